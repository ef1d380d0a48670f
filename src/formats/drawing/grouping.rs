//! Outlines that must stay together, and those that the user may want to.

use std::collections::BTreeMap;

use super::corrections::ShapeChoices;
use super::drawn::Body;
use super::figure::Figure;
use super::findings::{Finding, Findings};
use super::frames::is_rectangle;
use super::nearby::{Boxes, Effort, Fence, around, is_near, lines};
use super::roles::Basis;
use super::sets::Sets;
use crate::geometry::Vec2;

/// In millimetres, like the next two.
const WIDEST_BEND: f64 = 6.0;
/// Some programs write all their parts as one path, and a larger shape there is a part like the others.
const LARGEST_SATELLITE: f64 = 50.0;
const TOUCHING: f64 = 0.01;

/// `bodies` come the largest first, and each of `overlaps` is a body and a larger one that it lies partly on.
pub fn group(
    bodies: Vec<Body>,
    overlaps: &[[usize; 2]],
    choices: &ShapeChoices,
    findings: &mut Findings,
    effort: &Effort,
) -> Vec<Vec<Body>> {
    let outlines: Vec<&Figure> = bodies.iter().map(|body| &body.outline).collect();
    let mut sets = Sets::new(bodies.len());
    let mut firsts = BTreeMap::new();
    for (index, outline) in outlines.iter().enumerate() {
        let named = outline.faces.iter().chain([*outline]);
        for group in named.filter_map(|figure| choices.group_of(figure)) {
            sets.unite(index, *firsts.entry(group).or_insert(index));
        }
    }
    let is_apart: Vec<bool> = outlines.iter().map(|outline| choices.is_apart(outline)).collect();
    let is_open = |pair: &[usize; 2]| pair.iter().all(|&body| !is_apart[body]);
    let boxes = Boxes::new(outlines.iter().map(|outline| outline.bounds));
    let mut neighbours = Vec::new();
    for (index, outline) in outlines.iter().enumerate() {
        let area = outline.bounds.inflate(1.5 * outline.size(), 1.5 * outline.size());
        neighbours.extend(
            boxes.meeting(area, effort).filter(|&other| other < index).take(32).map(|other| [index, other]),
        );
    }
    let cross = |&[one, other]: &[usize; 2]| {
        let [one, other] = [outlines[one], outlines[other]];
        one.bounds.overlaps(other.bounds)
            && effort.spend(one.points.len())
            && Fence::new(&one.points).is_crossed_by(&other.points, one.tolerance + other.tolerance, effort)
    };
    let is_painting = |&[one, other]: &[usize; 2]| is_one_painting(outlines[one], outlines[other]);
    let crossing = neighbours.iter().filter(|pair| is_painting(pair) && cross(pair));
    for &[one, other] in
        overlaps.iter().filter(|pair| is_painting(pair)).chain(crossing).filter(|pair| is_open(pair))
    {
        if sets.first(one) != sets.first(other) {
            findings.add(Finding::Merged, outlines[one]);
            sets.unite(one, other);
        }
    }
    for (strip, _) in
        bodies.iter().enumerate().filter(|&(strip, body)| body.holes.is_empty() && !is_apart[strip])
    {
        if let Some(flanges) = flanges(outlines[strip], &outlines, &boxes, effort).filter(is_open) {
            findings.add(Finding::Bend, outlines[strip]);
            flanges.into_iter().for_each(|flange| sets.unite(strip, flange));
        }
    }
    let is_one_group = outlines.iter().all(|outline| outline.origin().group == outlines[0].origin().group);
    let mut tell = |finding: Finding, pairs: &mut dyn Iterator<Item = &[usize; 2]>| {
        let mut told = None;
        for &[one, other] in pairs.filter(|pair| is_open(pair)) {
            if sets.first(one) != sets.first(other) && told.replace(one) != Some(one) {
                findings.add(finding, outlines[one]);
            }
        }
    };
    let is_guessed =
        |pair: &&[usize; 2]| pair.iter().any(|&body| outlines[body].meaning.basis != Basis::User);
    tell(Finding::Stacked, &mut overlaps.iter().filter(is_guessed));
    let belongs = |&&[one, other]: &&[usize; 2]| is_satellite(outlines[one], outlines[other], is_one_group);
    tell(Finding::Satellite, &mut neighbours.iter().filter(belongs));
    sets.gather(bodies)
}

/// The outlines on both sides of a strip, if it is a bend as unfolded sheet metal is drawn.
fn flanges(strip: &Figure, outlines: &[&Figure], boxes: &Boxes, effort: &Effort) -> Option<[usize; 2]> {
    let (area, width) = (strip.bounds, strip.bounds.size().min_side());
    if width > WIDEST_BEND
        || strip.size() < 4.0 * width
        || strip.meaning.basis == Basis::User
        || !is_rectangle(strip)
    {
        return None;
    }
    let across = if area.width() < area.height() { Vec2::new(width, 0.0) } else { Vec2::new(0.0, width) };
    let flange = |side: f64| {
        let at = area.center() + across * side;
        boxes.meeting(around(at, TOUCHING), effort).find(|&other| {
            let other = outlines[other];
            other.bounds.size().min_side() > 3.0 * width
                && other.pen() == strip.pen()
                && effort.spend(other.points.len() / 8)
                && lines(&other.points).any(|line| is_near(line, at, TOUCHING))
        })
    };
    Some([flange(-0.5)?, flange(0.5)?]).filter(|[one, other]| one != other)
}

/// Subpaths of one painted shape, or shapes of several colours in one group.
fn is_one_painting(one: &Figure, other: &Figure) -> bool {
    let [own, theirs] = [one, other].map(Figure::origin);
    let is_artwork = own.group.is_some() && own.group == theirs.group && own.pen.fill != theirs.pen.fill;
    one.is_fill() && other.is_fill() && (own.element == theirs.element || is_artwork)
}

/// Whether a small outline seems to belong to a larger one near it.
fn is_satellite(small: &Figure, large: &Figure, is_all_one_group: bool) -> bool {
    let ([own, theirs], dot, stem) = ([small, large].map(Figure::origin), small.bounds, large.bounds);
    let is_painted = own.pen.fill.is_some() && theirs.pen.fill.is_some();
    let is_plain = !is_all_one_group && small.meaning.basis == Basis::Geometry;
    let is_grouped = own.group.is_some() && own.group == theirs.group && (is_painted || is_plain);
    let is_kin = is_grouped || (own.element == theirs.element && is_painted);
    let apart = (dot.y0 - stem.y1).max(stem.y0 - dot.y1);
    let is_dot = (stem.x0..stem.x1).contains(&dot.center().x)
        && apart > 0.0
        && stem.width() < 3.0 * dot.width()
        && stem.height() > (2.0 * dot.height()).max(1.5 * stem.width())
        && dot.size().min_side() > 0.7 * small.size();
    (is_dot && small.meaning.basis < Basis::Stated)
        || (is_kin
            && small.size() <= LARGEST_SATELLITE
            && small.area() < if is_painted { 0.5 } else { 0.1 } * large.area())
}
