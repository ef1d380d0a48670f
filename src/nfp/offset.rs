//! Growing a polygon, as its Minkowski sum with one that holds a disc.

use std::f64::consts::{FRAC_PI_8, PI};

use super::minkowski_nfp;
use crate::geometry::{Point, Polygon, Vec2, convex_hull};

/// Holds every point within `distance` of the polygon. Edges along the axes move by exactly that, so
/// rectangles keep their exact fits; others move a little further, since the disc is a polygon round the true one.
pub fn grown(polygon: &Polygon, distance: f64) -> Polygon {
    let [near, far] =
        [PI / 16.0, PI / 16.0 + FRAC_PI_8].map(|angle| Vec2::from_angle(angle) / (PI / 16.0).cos());
    let eighth = [Vec2::new(1.0, near.y), far].map(|corner| corner * distance);
    let quarter = eighth.into_iter().flat_map(|corner| [corner, Vec2::new(corner.y, corner.x)]);
    let disc: Vec<Vec2> =
        quarter.flat_map(|corner| [corner, corner.turn_90(), -corner, -corner.turn_90()]).collect();
    let around = |points: &[Point]| {
        Polygon::new(&[convex_hull(points.iter().flat_map(|&point| disc.iter().map(move |&to| point + to)))])
            .ok()
    };
    let summed = || {
        let loops = minkowski_nfp(polygon, &around(&[Point::ZERO])?).ok()?.loops;
        Polygon::new(&loops).or_else(|_| Polygon::new(&loops[..loops.len().min(1)])).ok()
    };
    // The hull is for outlines that rounding has left crossed, and for a disc too small for the lattice.
    let is_convex = polygon.convex_pieces().len() == 1;
    (if is_convex { None } else { summed() })
        .or_else(|| around(polygon.outer()))
        .unwrap_or_else(|| polygon.clone())
}
