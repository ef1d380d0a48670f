//! Random polygons that know their own triangles, so that overlap can be judged with no engine code.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use nestlab::geometry::{Point, Polygon, Vec2};
use rand::{RngExt, SeedableRng};

pub type Random = rand_xoshiro::Xoshiro256PlusPlus;
pub type Triangle = [Point; 3];

pub fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

pub fn ring(points: &[(f64, f64)]) -> Vec<Point> {
    points.iter().map(|&point| point.into()).collect()
}

pub fn polygon(points: &[(f64, f64)]) -> Polygon {
    Polygon::new(&[ring(points)]).unwrap()
}

pub fn square(low: f64, high: f64) -> Vec<Point> {
    ring(&[(low, low), (high, low), (high, high), (low, high)])
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub rings: Vec<Vec<Point>>,
    pub triangles: Vec<Triangle>,
}

impl Figure {
    /// Whole and half cells of a small grid: full of holes, slots and rings that touch.
    pub fn tiled(random: &mut Random, cells: u32) -> Self {
        loop {
            let mut triangles = Vec::new();
            for (x, y) in (0..cells * cells).map(|cell| (f64::from(cell % cells), f64::from(cell / cells))) {
                let corner = |k: usize| Point::new(x, y) + [(0., 0.), (1., 0.), (1., 1.), (0., 1.)][k % 4];
                let half = |k: usize| [corner(k), corner(k + 1), corner(k + 2)];
                match random.random_range(0..20) {
                    k @ 0..4 => triangles.push(half(k)),
                    4..16 => triangles.extend([half(0), half(2)]),
                    _ => {}
                }
            }
            let contours: Vec<Vec<[f64; 2]>> =
                triangles.iter().map(|t| t.map(|p| [p.x, p.y]).to_vec()).collect();
            if let [rings] = &contours.simplify_shape(FillRule::NonZero)[..] {
                let rings = rings.iter().map(|ring| ring.iter().map(|&[x, y]| Point::new(x, y)).collect());
                return Self { rings: rings.collect(), triangles };
            }
        }
    }

    /// A fan about the origin, with its vertices rounded to multiples of `grain`.
    pub fn star(random: &mut Random, vertices: u32, radius: f64, grain: f64) -> Self {
        loop {
            let mut vertex = |k: u32| {
                let angle =
                    (f64::from(k) + random.random::<f64>()) / f64::from(vertices) * std::f64::consts::TAU;
                let at = Vec2::from_angle(angle) * radius * random.random_range(0.2..1.0);
                ((at / grain).round() * grain).to_point()
            };
            let ring: Vec<Point> = (0..vertices).map(&mut vertex).collect();
            let fan = (0..ring.len()).map(|k| [Point::ZERO, ring[k], ring[(k + 1) % ring.len()]]);
            let figure = Self { triangles: fan.collect(), rings: vec![ring] };
            if figure.triangles.iter().all(|&[a, b, c]| (b - a).cross(c - a) > 0.0) {
                return figure;
            }
        }
    }

    pub fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        Self {
            rings: self.rings.iter().map(|ring| ring.iter().copied().map(&map).collect()).collect(),
            triangles: self.triangles.iter().map(|triangle| triangle.map(&map)).collect(),
        }
    }

    pub fn polygon(&self) -> Polygon {
        Polygon::new(&self.rings).unwrap_or_else(|fault| panic!("{fault}: {:?}", self.rings))
    }

    pub fn area(&self) -> f64 {
        self.triangles.iter().map(|&[a, b, c]| (b - a).cross(c - a).abs() / 2.0).sum()
    }

    /// The deepest overlap between any two triangles; not above zero if the figures are apart.
    pub fn penetration(&self, other: &Self, shift: Vec2) -> f64 {
        let pairs = self.triangles.iter().flat_map(|a| other.triangles.iter().map(move |b| (a, b)));
        pairs.map(|(a, b)| triangle_penetration(*a, b.map(|p| p + shift))).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The area of `other`, shifted, that lies outside this figure.
    pub fn uncovered(&self, other: &Self, shift: Vec2) -> f64 {
        let pairs = self.triangles.iter().flat_map(|a| other.triangles.iter().map(move |b| (a, b)));
        other.area() - pairs.map(|(a, b)| shared_area(*a, b.map(|p| p + shift))).sum::<f64>()
    }
}

fn triangle_penetration(one: Triangle, other: Triangle) -> f64 {
    let mut least = f64::INFINITY;
    for (triangle, k) in [one, other].into_iter().flat_map(|t| (0..3).map(move |k| (t, k))) {
        let axis = (triangle[(k + 1) % 3] - triangle[k]).turn_90().normalize();
        let [a, b] = [one, other].map(|t| t.map(|p| p.to_vec2().dot(axis)));
        let gap = |a: [f64; 3], b: [f64; 3]| a[0].max(a[1]).max(a[2]) - b[0].min(b[1]).min(b[2]);
        least = least.min(gap(a, b)).min(gap(b, a));
        if least < -0.01 {
            break;
        }
    }
    least
}

/// Clips one anticlockwise triangle by another.
fn shared_area(window: Triangle, subject: Triangle) -> f64 {
    let mut ring = subject.to_vec();
    for k in 0..3 {
        let height = |p: Point| (window[(k + 1) % 3] - window[k]).cross(p - window[k]);
        let mut kept = Vec::new();
        for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            kept.extend((height(a) >= 0.0).then_some(a));
            kept.extend(
                (height(a) * height(b) < 0.0).then(|| a.lerp(b, height(a) / (height(a) - height(b)))),
            );
        }
        ring = kept;
    }
    ring.windows(2).map(|ends| (ends[0] - ring[0]).cross(ends[1] - ring[0]) / 2.0).sum()
}

/// Every multiple of `step` with both coordinates within `reach` of zero.
pub fn grid(reach: f64, step: f64) -> impl Iterator<Item = Vec2> {
    let steps = (reach / step) as i32;
    (-steps..=steps).flat_map(move |x| (-steps..=steps).map(move |y| Vec2::new(x.into(), y.into()) * step))
}
