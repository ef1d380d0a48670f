use super::{Circle, Point, Vec2};
use crate::arrange::Arrange;

/// The smallest circle round some points (Welzl's method, unrolled).
pub fn enclosing_circle(points: &[Point]) -> Circle {
    // Taken in a scattered order, since neighbours along an outline are its worst case.
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.arrange_by_key(|index| index.reverse_bits());
    let points: Vec<Point> = order.into_iter().map(|index| points[index]).collect();
    let misses = |circle: Circle, point: Point| circle.center.distance(point) > circle.radius * (1.0 + 1e-12);

    let mut circle = Circle::new(points.first().copied().unwrap_or_default(), 0.0);
    for (i, &a) in points.iter().enumerate() {
        if !misses(circle, a) {
            continue;
        }
        circle = Circle::new(a, 0.0);
        for (j, &b) in points[..i].iter().enumerate() {
            if !misses(circle, b) {
                continue;
            }
            circle = Circle::new(a.midpoint(b), a.distance(b) / 2.0);
            for &c in &points[..j] {
                if misses(circle, c) {
                    circle = through(a, b, c).unwrap_or(circle);
                }
            }
        }
    }
    circle
}

fn through(a: Point, b: Point, c: Point) -> Option<Circle> {
    let (ab, ac) = (b - a, c - a);
    let reach: Vec2 = (ac * ab.hypot2() - ab * ac.hypot2()).turn_90() / (-2.0 * ab.cross(ac));
    reach.is_finite().then(|| Circle::new(a + reach, reach.length()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_rests_on_two_points_or_on_three() {
        let circle =
            |points: &[(f64, f64)]| enclosing_circle(&points.iter().map(|&p| p.into()).collect::<Vec<_>>());
        assert_eq!(circle(&[(0., 0.), (5., 1.), (10., 0.)]), Circle::new((5., 0.), 5.));
        let acute = circle(&[(-3., -4.), (1., 1.), (3., -4.), (0., 5.)]);
        assert!(acute.center.distance(Point::ZERO) < 1e-12 && (acute.radius - 5.0).abs() < 1e-12);
    }
}
