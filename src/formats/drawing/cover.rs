//! The one polygon that covers a piece with all its bodies and overhanging marks, so that nothing is nested on them.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use kurbo::Affine;

use super::drawn::{Body, Marking};
use super::figure::Figure;
use super::nearby::lines;
use super::outline::{Compromise, Ring, anticlockwise, outline, overlay};
use crate::geometry::{OutlineFault, Point, Polygon, bounds, convex_hull};

/// In millimetres: the room kept on each side of an overhanging line.
const CLEARANCE: f64 = 0.02;
/// A mark with more points is covered by its convex hull.
const MOST_POINTS: usize = 200;

pub fn cover(bodies: &[Body], map: Affine) -> Result<(Polygon, Option<Compromise>), OutlineFault> {
    let mut covers = bodies.iter().map(|body| cover_body(body, map)).collect::<Result<Vec<_>, _>>()?;
    if covers.len() == 1 {
        return Ok(covers.remove(0));
    }
    let rings: Vec<Ring> = covers.iter().flat_map(|(polygon, _)| polygon.rings()).cloned().collect();
    let compromise = covers.iter().find_map(|&(_, compromise)| compromise);
    if let [union] = &overlay(&rings, &[], OverlayRule::Subject, FillRule::Positive)[..]
        && let Ok(polygon) = Polygon::new(union)
    {
        return Ok((polygon, compromise));
    }
    // Apart, they are covered by their hull, which keeps the largest one's holes where no other lies.
    let is_clear = |hole: &&Ring| {
        let area = bounds(hole.iter().copied());
        covers[1..].iter().all(|(other, _)| !other.bounds().overlaps(area))
    };
    let hull = convex_hull(rings.iter().flatten().copied());
    let holed: Vec<Ring> =
        [&hull].into_iter().chain(covers[0].0.holes().iter().filter(is_clear)).cloned().collect();
    Ok((Polygon::new(&holed).or_else(|_| Polygon::new(&[hull]))?, compromise))
}

fn cover_body(body: &Body, map: Affine) -> Result<(Polygon, Option<Compromise>), OutlineFault> {
    let rings: Vec<&Figure> = [&body.outline].into_iter().chain(&body.holes).collect();
    let (polygon, compromise) = outline(&rings, map, false)?;
    let bands_of = |is_chosen: fn(&Marking) -> bool| -> Vec<Ring> {
        body.marks.iter().filter(|mark| is_chosen(mark)).flat_map(|mark| bands(&mark.figure, map)).collect()
    };
    let (outside, inside) = (bands_of(|mark| mark.overhangs), bands_of(|mark| mark.enters_hole));
    if outside.is_empty() && inside.is_empty() {
        return Ok((polygon, compromise));
    }
    let hull = || convex_hull(polygon.outer().iter().chain(outside.iter().flatten()).copied());
    let mut rings = match &overlay(&polygon.rings()[..1], &outside, OverlayRule::Union, FillRule::NonZero)[..]
    {
        _ if outside.is_empty() => vec![polygon.outer().to_vec()],
        [union] => vec![union[0].clone()],
        _ => vec![hull()],
    };
    for hole in polygon.holes() {
        let area = bounds(hole.iter().copied());
        let meets = |band: &&Ring| bounds(band.iter().copied()).overlaps(area);
        let is_large = area.size().max_side() > super::sorting::LARGEST_LETTER;
        let near: Vec<Ring> = inside.iter().take_while(|_| is_large).filter(meets).cloned().collect();
        if near.is_empty() {
            rings.push(hole.clone());
        } else if let Some([clear]) =
            overlay(std::slice::from_ref(hole), &near, OverlayRule::Difference, FillRule::NonZero)
                .first()
                .map(Vec::as_slice)
        {
            rings.push(clear.clone());
        }
    }
    Ok((
        Polygon::new(&rings).or_else(|_| Polygon::new(&rings[..1])).or_else(|_| Polygon::new(&[hull()]))?,
        compromise,
    ))
}

/// Anticlockwise rings that cover a line between them.
fn bands(figure: &Figure, map: Affine) -> Vec<Ring> {
    let reach = figure.tolerance + CLEARANCE;
    let points: Vec<Point> = figure.points.iter().map(|&point| map * point).collect();
    let band = |line: kurbo::Line| {
        let along = (line.p1 - line.p0).normalize() * reach;
        let (from, to, across) = (line.p0 - along, line.p1 + along, along.turn_90());
        anticlockwise(&[from - across, to - across, to + across, from + across])
    };
    let bands = lines(&points).filter(|line| line.length() > 1e-9).map(band);
    if points.len() > MOST_POINTS { vec![convex_hull(bands.flatten())] } else { bands.collect() }
}
