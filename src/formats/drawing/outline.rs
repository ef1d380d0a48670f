//! The polygon that stands for a drawn part while it is nested.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use kurbo::Affine;

use super::USUAL_GAP;
use super::curve::Chain;
use super::figure::Figure;
use super::flatten::{flatten, tidied, tolerance};
use crate::geometry::{
    MAX_OUTLINE_VERTICES, OutlineFault, Point, Polygon, Rect, bounds, convex_hull, signed_area,
};

/// A part with very many curves is followed less closely.
const COARSENINGS: [f64; 4] = [1.0, 4.0, 16.0, 64.0];
/// Loops of a crossed outline that are smaller than this share of it are slips of the pen.
const SLIP_SHARE: f64 = 1e-3;
/// In millimetres.
const LONGEST_SLIP: f64 = 1.0;

pub type Ring = Vec<Point>;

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
    Some(uncrossed(&rings.iter().map(|ring| anticlockwise(ring)).collect::<Vec<_>>(), true)?.0)
}

pub fn anticlockwise(ring: &[Point]) -> Ring {
    if signed_area(ring) < 0.0 { ring.iter().rev().copied().collect() } else { ring.to_vec() }
}

fn outer_area(shape: &[Ring]) -> f64 {
    signed_area(&shape[0]).abs()
}

/// Each resulting shape as its outer ring and its holes, the largest first.
pub fn overlay(subject: &[Ring], clip: &[Ring], rule: OverlayRule, fill: FillRule) -> Vec<Vec<Ring>> {
    let plain = |rings: &[Ring]| -> Vec<Vec<[f64; 2]>> {
        rings.iter().map(|ring| ring.iter().map(|point| [point.x, point.y]).collect()).collect()
    };
    let ring = |ring: Vec<[f64; 2]>| ring.into_iter().map(|[x, y]| Point::new(x, y)).collect();
    let shapes = plain(subject).overlay(&plain(clip), rule, fill);
    let mut shapes: Vec<Vec<Ring>> =
        shapes.into_iter().map(|shape| shape.into_iter().map(ring).collect()).collect();
    shapes.sort_by(|a, b| outer_area(b).total_cmp(&outer_area(a)));
    shapes
}

fn uncrossed(rings: &[Ring], inwards: bool) -> Option<(Polygon, Option<Compromise>)> {
    let shapes = overlay(&rings[..1], &rings[1..], OverlayRule::Difference, FillRule::NonZero);
    let (largest, others) = shapes.split_first()?;
    if inwards {
        return Some((Polygon::new(largest).ok()?, None));
    } else if let Some(polygon) = with_slips_covered(largest, others) {
        return Some((polygon, None));
    }
    Some((Polygon::new(&[convex_hull(rings[0].iter().copied())]).ok()?, Some(Compromise::Crossed)))
}

/// None if the other shapes of a crossed outline are more than slips.
fn with_slips_covered(largest: &[Ring], others: &[Vec<Ring>]) -> Option<Polygon> {
    let mut covers = Vec::new();
    for other in others {
        let area = bounds(other[0].iter().copied());
        if area.size().max_side() > LONGEST_SLIP || outer_area(other) >= SLIP_SHARE * outer_area(largest) {
            return None;
        } else if area.size().max_side() >= 2.0 * USUAL_GAP {
            let Rect { x0, y0, x1, y1 } = area.inflate(USUAL_GAP, USUAL_GAP);
            covers.push([(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from).to_vec());
        }
    }
    if covers.is_empty() {
        return Polygon::new(largest).ok();
    }
    match &overlay(largest, &covers, OverlayRule::Union, FillRule::NonZero)[..] {
        [whole] => Polygon::new(whole).ok(),
        _ => None,
    }
}
