//! Closed chains of points, whose last point joins the first.

use super::{Point, Rect, Side, side};

pub fn edges<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> + Clone {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Positive for an anticlockwise ring.
pub fn signed_area(ring: &[Point]) -> f64 {
    // Measured from a vertex, so that a ring far from the origin loses no digits.
    edges(ring).map(|(a, b)| (a - ring[0]).cross(b - ring[0])).sum::<f64>() / 2.0
}

/// The smallest upright box around some points. With no points it is inside out.
pub fn bounds(points: impl IntoIterator<Item = Point>) -> Rect {
    let nothing = Rect::new(f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);
    points.into_iter().fold(nothing, |bounds, point| bounds.union_pt(point))
}

/// The same ring without repeated vertices, collinear vertices or spikes of no width.
pub fn corners(ring: &[Point]) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::with_capacity(ring.len());
    for &point in ring {
        while matches!(kept[..], [.., a, b] if side(a, b, point) == Side::On) {
            kept.pop();
        }
        if kept.last() != Some(&point) {
            kept.push(point);
        }
    }
    let mut ends = &kept[..];
    loop {
        ends = match *ends {
            [first, .., before, last] if side(before, last, first) == Side::On => &ends[..ends.len() - 1],
            [first, second, .., last] if side(last, first, second) == Side::On => &ends[1..],
            _ => return ends.to_vec(),
        };
    }
}
