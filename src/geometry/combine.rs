use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;

use super::{Point, Polygon};

/// The rings of two polygons taken as one (Kendall's thesis, §7.6), with the material on their
/// left. Gaps that the two close off are holes, and where they meet at a point the rings touch.
pub fn combine(one: &Polygon, other: &Polygon) -> Vec<Vec<Point>> {
    let rings = one.rings().iter().chain(other.rings());
    let contours: Vec<Vec<[f64; 2]>> =
        rings.map(|ring| ring.iter().map(|point| [point.x, point.y]).collect()).collect();
    let united = contours.simplify_shape(FillRule::NonZero).into_iter().flatten();
    united.map(|ring| ring.into_iter().map(|[x, y]| Point::new(x, y)).collect()).collect()
}
