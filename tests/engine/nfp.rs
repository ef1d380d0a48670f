use nestlab::formats::read_nfp_pairs;
use nestlab::geometry::{Point, Polygon, Vec2, convex_hull, edges, signed_area};
use nestlab::nfp::{Nfp, NfpError, convex_nfp, inner_fit, minkowski_nfp};
use rand::RngExt;

use crate::figures::{Figure, grid, polygon, random, ring, square};

const CASES: &str = include_str!("../fixtures/nfp-cases.json");
const ROUNDING: f64 = 1e-7;

pub fn says_overlap(nfp: &Nfp, shift: Vec2) -> bool {
    nfp.clearance(shift.to_point()) < -ROUNDING
}

/// The ends and middles of everything that an NFP lists.
fn landmarks(nfp: &Nfp) -> Vec<Vec2> {
    let lines =
        nfp.loops.iter().flat_map(|ring| edges(ring)).chain(nfp.segments.iter().map(|&[a, b]| (a, b)));
    lines
        .flat_map(|(a, b)| [a, a.midpoint(b), b])
        .chain(nfp.points.iter().copied())
        .map(Point::to_vec2)
        .collect()
}

fn check(seed: u64, fixed: &Figure, orbiting: &Figure, shifts: impl Iterator<Item = Vec2>) -> Nfp {
    let nfp = minkowski_nfp(&fixed.polygon(), &orbiting.polygon()).unwrap();
    for shift in shifts {
        let overlaps = fixed.penetration(orbiting, shift) > ROUNDING;
        assert_eq!(says_overlap(&nfp, shift), overlaps, "seed {seed} at {shift:?}\n{fixed:?}\n{orbiting:?}");
    }
    for shift in landmarks(&nfp) {
        assert!(fixed.penetration(orbiting, shift).abs() < ROUNDING, "seed {seed}: no contact at {shift:?}");
    }
    assert!(signed_area(&nfp.loops[0]) > 0.0 && nfp.loops[1..].iter().all(|ring| signed_area(ring) < 0.0));
    nfp
}

#[test]
fn the_awkward_cases_are_right() {
    let expected: Vec<serde_json::Value> = serde_json::from_str(CASES).unwrap();
    let pairs = read_nfp_pairs("cases", CASES.as_bytes()).unwrap();
    // Loops, segments and points, worked out on paper.
    let counts = [
        (1, 0, 0),
        (1, 0, 0),
        (1, 0, 0),
        (1, 1, 0),
        (2, 0, 0),
        (2, 0, 0),
        (1, 0, 1),
        (1, 0, 1),
        (2, 0, 0),
        (1, 4, 0),
        (1, 0, 0),
        (1, 1, 0),
    ];
    assert_eq!(pairs.len(), counts.len());
    for ((pair, case), count) in pairs.iter().zip(&expected).zip(counts) {
        let nfp = minkowski_nfp(&pair.fixed, &pair.orbiting).unwrap();
        let shifts = |key: &str| serde_json::from_value::<Vec<(f64, f64)>>(case[key].clone()).unwrap();
        assert!(
            shifts("touching").into_iter().all(|at| nfp.clearance(at.into()).abs() < 1e-12),
            "{}",
            pair.label
        );
        assert!(shifts("overlapping").into_iter().all(|at| says_overlap(&nfp, at.into())), "{}", pair.label);
        assert_eq!((nfp.loops.len(), nfp.segments.len(), nfp.points.len()), count, "{}", pair.label);
    }
}

#[test]
fn tiled_figures_agree_with_direct_overlap() {
    let mut found = [0; 3];
    for seed in 0..600 {
        let random = &mut random(seed);
        let (large, small) = (Figure::tiled(random, 5), Figure::tiled(random, 1 + seed as u32 % 3));
        let small = if seed % 5 < 2 { small.mapped(|p| Point::new(p.x / 2.0, p.y / 2.0)) } else { small };
        let (fixed, orbiting) = if seed % 2 == 0 { (&large, &small) } else { (&small, &large) };
        let nfp = check(seed, fixed, orbiting, grid(5.0, 0.5));
        found = [found[0] + nfp.loops.len() - 1, found[1] + nfp.segments.len(), found[2] + nfp.points.len()];
    }
    assert!(found.iter().all(|&count| count > 50), "too few inner loops, segments or points: {found:?}");
}

#[test]
fn exact_fits_survive_slanted_decimal_and_binary_coordinates() {
    let mut checked = 0;
    for seed in 0..200 {
        let random = &mut random(seed);
        let unit = if seed % 2 == 0 { 0.1 } else { 1023.0 / 4096.0 };
        let skew = |v: Vec2| Vec2::new(3.0 * v.x + v.y, 2.0 * v.y - v.x) * unit;
        let [fixed, orbiting] = [4, 2].map(|cells| {
            Figure::tiled(random, cells).mapped(|p| skew(p.to_vec2() + Vec2::new(70.0, 7.0)).to_point())
        });
        // Rounding makes some rings that touched cross.
        if Polygon::new(&fixed.rings).is_ok() && Polygon::new(&orbiting.rings).is_ok() {
            check(seed, &fixed, &orbiting, grid(4.0, 0.5).map(skew));
            checked += 1;
        }
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn integer_stars_agree_with_direct_overlap() {
    for seed in 0..400 {
        let random = &mut random(seed);
        let (fixed, orbiting) =
            (Figure::star(random, 9, 6.0, 1.0), Figure::star(random, 3 + seed as u32 % 4, 3.0, 1.0));
        check(seed, &fixed, &orbiting, grid(9.0, 0.5));
    }
}

#[test]
fn float_stars_agree_with_direct_overlap() {
    for seed in 0..200 {
        let random = &mut random(seed);
        let (fixed, orbiting) = (Figure::star(random, 24, 6.0, 1e-15), Figure::star(random, 9, 2.0, 1e-15));
        let shifts =
            (0..300).map(|_| Vec2::new(random.random_range(-7.0..7.0), random.random_range(-7.0..7.0)));
        check(seed, &fixed, &orbiting, shifts);
    }
}

#[test]
fn sorting_edges_gives_the_hull_of_all_differences() {
    for seed in 0..200 {
        let random = &mut random(seed);
        let [one, other] = [8, 5].map(|n| convex_hull(Figure::star(random, n, 6.0, 1.0).rings.remove(0)));
        let expected = convex_hull(one.iter().flat_map(|&a| other.iter().map(move |&b| (a - b).to_point())));
        let nfp = convex_nfp(&Polygon::new(&[one]).unwrap(), &Polygon::new(&[other]).unwrap()).unwrap();
        assert_eq!(nfp, Nfp { loops: vec![expected], ..Nfp::default() }, "seed {seed}");
    }
}

#[test]
fn unusable_pairs_are_refused() {
    let ell = polygon(&[(0., 0.), (2., 0.), (2., 1.), (1., 1.), (1., 2.), (0., 2.)]);
    assert_eq!(convex_nfp(&ell, &ell), Err(NfpError::NotConvex));
    assert_eq!(minkowski_nfp(&ell, &Polygon::new(&[square(0.0, 1e-12)]).unwrap()), Err(NfpError::TooThin));
}

#[test]
fn the_inner_fit_of_rectangles_is_a_rectangle_a_segment_a_point_or_nothing() {
    let room = Polygon::new(&[square(0.0, 4.0)]).unwrap();
    let fit = |x: f64, y: f64| inner_fit(&room, &polygon(&[(0., 0.), (x, 0.), (x, y), (0., y)])).unwrap();
    assert_eq!(fit(1.0, 1.0).loops.iter().map(|ring| signed_area(ring)).collect::<Vec<_>>(), [9.0]);
    assert_eq!(fit(1.0, 4.0).segments.concat(), ring(&[(0., 0.), (3., 0.)]));
    assert_eq!(fit(4.0, 4.0), Nfp { points: vec![Point::ZERO], ..Nfp::default() });
    assert_eq!(fit(4.0, 4.1), Nfp::default());
    let surrounding = Polygon::new(&[square(0.0, 50.0), square(1.0, 49.0)]).unwrap();
    assert_eq!(inner_fit(&room, &surrounding), Ok(Nfp::default()));
}

#[test]
fn inner_fits_agree_with_direct_containment() {
    let mut fits = 0;
    for seed in 0..200 {
        let random = &mut random(seed);
        let (container, part) = (Figure::tiled(random, 5), Figure::tiled(random, 1 + seed as u32 % 2));
        let fit = inner_fit(&container.polygon(), &part.polygon()).unwrap();
        for shift in grid(3.0, 0.5).map(|shift| shift + Vec2::new(2.0, 2.0)) {
            let is_inside = container.uncovered(&part, shift) < ROUNDING;
            assert_eq!(fit.clearance(shift.to_point()) < ROUNDING, is_inside, "seed {seed} at {shift:?}");
            fits += usize::from(is_inside);
        }
    }
    assert!(fits > 1000);
}
