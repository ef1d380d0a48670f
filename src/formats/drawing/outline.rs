//! The polygon that stands for a drawn part while it is nested.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use kurbo::Affine;

use super::curve::Chain;
use super::figure::Figure;
use super::flatten::{flatten, tidied, tolerance};
use crate::geometry::{MAX_OUTLINE_VERTICES, OutlineFault, Point, Polygon, convex_hull, signed_area};

/// A part with very many curves is followed less closely.
const COARSENINGS: [f64; 4] = [1.0, 4.0, 16.0, 64.0];
/// Loops of a crossed outline that are smaller than this share of it are slips of the pen.
const SLIP_SHARE: f64 = 1e-3;

/// What had to be given up.
#[derive(Clone, Copy, PartialEq)]
pub enum Compromise {
    Crossed,
    HolesFilled,
}

/// `rings` are the outline and then its holes, the largest first. With `inwards` the polygon lies within
/// the material, as stock needs; otherwise it covers the material.
pub fn outline(
    rings: &[&Figure],
    map: Affine,
    inwards: bool,
) -> Result<(Polygon, Option<Compromise>), OutlineFault> {
    let directed = |(index, figure): (usize, &&Figure)| {
        let keeps_left = (signed_area(&figure.points) > 0.0) == ((index == 0) != inwards);
        let ring = figure.ring().mapped(map);
        if keeps_left { ring } else { ring.reversed() }
    };
    let chains: Vec<Chain> = rings.iter().enumerate().map(directed).collect();
    let mut flat: Vec<Vec<Point>> = Vec::new();
    let count = |flat: &[Vec<Point>]| flat.iter().map(Vec::len).sum::<usize>();
    for coarsening in COARSENINGS {
        let points =
            |chain: &Chain| flatten(chain, coarsening * tolerance(chain), usize::MAX).unwrap_or_default();
        flat = chains.iter().map(|chain| tidied(&points(chain))).collect();
        if count(&flat) <= MAX_OUTLINE_VERTICES {
            break;
        }
    }
    let (mut compromise, mut vertices) = (None, count(&flat));
    while !inwards && flat.len() > 1 && vertices > MAX_OUTLINE_VERTICES {
        vertices -= flat.pop().map_or(0, |hole| hole.len());
        compromise = Some(Compromise::HolesFilled);
    }
    match Polygon::new(&flat) {
        Err(fault @ (OutlineFault::Crossing(_) | OutlineFault::Tangled(_))) => {
            uncrossed(&flat, inwards).ok_or(fault)
        }
        made => made.map(|polygon| (polygon, compromise)),
    }
}

/// The largest piece that is left of an outline, when its holes overlap it or one another.
pub fn material_within(rings: &[Vec<Point>]) -> Option<Polygon> {
    Polygon::new(rings.get(..1)?).ok()?;
    let anticlockwise = |ring: &Vec<Point>| {
        if signed_area(ring) < 0.0 { ring.iter().rev().copied().collect() } else { ring.clone() }
    };
    Some(uncrossed(&rings.iter().map(anticlockwise).collect::<Vec<_>>(), true)?.0)
}

fn uncrossed(rings: &[Vec<Point>], inwards: bool) -> Option<(Polygon, Option<Compromise>)> {
    let plain = |rings: &[Vec<Point>]| -> Vec<Vec<[f64; 2]>> {
        rings.iter().map(|ring| ring.iter().map(|point| [point.x, point.y]).collect()).collect()
    };
    let ring = |ring: Vec<[f64; 2]>| ring.into_iter().map(|[x, y]| Point::new(x, y)).collect();
    let shapes = plain(&rings[..1]).overlay(&plain(&rings[1..]), OverlayRule::Difference, FillRule::NonZero);
    let mut shapes: Vec<Vec<Vec<Point>>> =
        shapes.into_iter().map(|shape| shape.into_iter().map(ring).collect()).collect();
    let area = |shape: &[Vec<Point>]| signed_area(&shape[0]).abs();
    shapes.sort_by(|a, b| area(b).total_cmp(&area(a)));
    let (largest, others) = shapes.split_first()?;
    let is_whole = others.iter().all(|other| area(other) < SLIP_SHARE * area(largest));
    let reach = |shape: &[Vec<Point>]| crate::geometry::bounds(shape[0].iter().copied()).size().max_side();
    if inwards || (is_whole && others.iter().all(|other| reach(other) < 2.0 * super::USUAL_GAP)) {
        if let Ok(polygon) = Polygon::new(largest) {
            return Some((polygon, None));
        } else if inwards {
            return None;
        }
    }
    Some((Polygon::new(&[convex_hull(rings[0].iter().copied())]).ok()?, Some(Compromise::Crossed)))
}
