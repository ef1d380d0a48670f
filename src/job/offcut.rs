//! How much of a sheet lies beyond its last piece.

use super::Sheet;
use crate::geometry::{Point, bounds, edges, signed_area};

/// The area of the sheet's last `length`, and its extent across the sheet.
pub(super) fn measure(sheet: &Sheet, length: f64) -> (f64, f64) {
    let extent = sheet.outline.bounds();
    if sheet.is_rectangle() && sheet.outline.holes().is_empty() {
        return (length * extent.height(), extent.height());
    }
    let rings: Vec<Vec<Point>> =
        sheet.outline.rings().iter().map(|ring| beyond(ring, extent.x1 - length)).collect();
    let area: f64 = rings.iter().map(|ring| signed_area(ring)).sum();
    (area.max(0.0), bounds(rings[0].iter().copied()).height().max(0.0))
}

/// Sutherland and Hodgman's clipping, by one side. The ring may then run along that side twice, which adds no area.
fn beyond(ring: &[Point], x: f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (from, to) in edges(ring) {
        kept.extend((from.x > x).then_some(from));
        kept.extend(((from.x > x) != (to.x > x)).then(|| from.lerp(to, (x - from.x) / (to.x - from.x))));
    }
    kept
}
