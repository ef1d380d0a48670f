//! Loose lines into closed outlines. They are taken as a plane graph, whose faces are traced.

use std::collections::BTreeMap;

use super::figure::Figure;
use super::nearby::{Boxes, Effort, around};
use crate::geometry::{Point, Vec2, signed_area};

/// Ends closer than this share of the gap are one point, however many lines meet there.
const COINCIDENT: f64 = 1e-3;
/// In millimetres: how far from a point the lines that meet there are put in order.
const FAN_RADIUS: f64 = 1.5;

/// Line `end / 2`, leaving from its start if even and from its end if odd.
pub type End = usize;

/// How far apart two ends may be, and still meet.
#[derive(Clone, Copy)]
pub struct Reach {
    /// For any ends.
    pub snap: f64,
    /// For an end that meets nothing nearer.
    pub gap: f64,
}

impl Reach {
    pub fn new(gap: f64) -> Self {
        Self { snap: (COINCIDENT * gap).max(1e-7), gap }
    }
}

/// The boundary of a face, or the outside of some faces that share edges.
pub struct Cycle {
    pub ends: Vec<End>,
    pub is_outer: bool,
}

impl Cycle {
    /// Whether it is no wider than the gaps that close it, as two neighbours in a hatching are.
    pub fn is_only_gaps(&self, lines: &[Figure]) -> bool {
        let at = |end: End| lines[end / 2].ends()[end % 2];
        let joints = self.ends.iter().zip(self.ends.iter().cycle().skip(1));
        let widest = joints.map(|(&end, &next)| at(end ^ 1).distance(at(next))).fold(0.0, f64::max);
        let perimeter: f64 = self.ends.iter().map(|end| lines[end / 2].length()).sum();
        area_within(&self.ends, lines).abs() <= 0.51 * widest * perimeter
    }

    pub fn figure(&self, lines: &[Figure]) -> Figure {
        Figure::looped(self.ends.iter().map(|&end| leaving(lines, end)).collect())
    }
}

/// A line, in the direction in which it leaves one of its ends.
pub fn leaving(lines: &[Figure], end: End) -> Figure {
    if end.is_multiple_of(2) { lines[end / 2].clone() } else { lines[end / 2].reversed() }
}

/// The outer cycles as closed figures, and the lines that are left.
pub fn join(lines: Vec<Figure>, gap: f64, effort: &Effort) -> (Vec<Figure>, Vec<Figure>) {
    let (mut loops, mut is_used) = (Vec::new(), vec![false; lines.len()]);
    for cycle in cycles(&lines, Reach::new(gap), effort)
        .iter()
        .filter(|cycle| cycle.is_outer && !cycle.is_only_gaps(&lines))
    {
        cycle.ends.iter().for_each(|end| is_used[end / 2] = true);
        loops.push(cycle.figure(&lines));
    }
    (loops, lines.into_iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|(line, _)| line).collect())
}

pub fn cycles(lines: &[Figure], reach: Reach, effort: &Effort) -> Vec<Cycle> {
    let nodes = nodes(lines, reach, effort);
    let following = following(lines, &nodes);
    let (mut is_walked, mut cycles) = (vec![false; nodes.len()], Vec::new());
    for first in 0..nodes.len() {
        let (mut walk, mut places, mut end) = (Vec::new(), BTreeMap::new(), first);
        while !std::mem::replace(&mut is_walked[end], true) {
            places.insert(nodes[end], walk.len());
            walk.push(end);
            // Back at a point already passed, the walk has closed a loop or retraced a dead end.
            if let Some(&place) = places.get(&nodes[end ^ 1]) {
                let ends = walk.split_off(place);
                ends.iter().for_each(|&passed| _ = places.remove(&nodes[passed]));
                let area = area_within(&ends, lines);
                if area.abs() > 1e-3 * reach.gap * reach.gap + 1e-12 {
                    cycles.push(Cycle { ends, is_outer: area < 0.0 });
                }
            }
            end = following[end];
        }
    }
    cycles
}

fn area_within(cycle: &[End], lines: &[Figure]) -> f64 {
    if matches!(cycle, [there, back] if there ^ 1 == *back) {
        return 0.0;
    }
    let mut points: Vec<Point> = Vec::new();
    for &end in cycle {
        let own = &lines[end / 2].points;
        if end % 2 == 0 { points.extend(own) } else { points.extend(own.iter().rev()) }
    }
    signed_area(&points)
}

/// By end: the point of the graph that it is at. Only loose ends reach across a gap, the nearest first,
/// so lines shorter than the gap keep their shape.
pub fn nodes(lines: &[Figure], Reach { snap, gap }: Reach, effort: &Effort) -> Vec<usize> {
    let ends: Vec<Point> = lines.iter().flat_map(Figure::ends).collect();
    let boxes = Boxes::new(ends.iter().map(|&end| around(end, 0.0)));
    let may_meet = |one: End, other: End, reach: f64| {
        let apart = ends[one].distance(ends[other]);
        one != other && apart <= reach && (one ^ 1 != other || lines[one / 2].size() > 4.0 * apart)
    };
    let (mut nodes, mut is_loose): (Vec<usize>, _) = ((0..ends.len()).collect(), vec![true; ends.len()]);
    for end in 0..ends.len() {
        if is_loose[end] {
            for other in
                boxes.meeting(around(ends[end], snap), effort).filter(|&other| may_meet(end, other, snap))
            {
                if std::mem::take(&mut is_loose[other]) {
                    (nodes[other], is_loose[end]) = (end, false);
                }
            }
        }
    }
    let mut pairs: Vec<(f64, End, End)> = Vec::new();
    for end in (0..ends.len()).filter(|&end| is_loose[end]) {
        let near = boxes.meeting(around(ends[end], gap), effort).filter(|&other| may_meet(end, other, gap));
        pairs.extend(
            near.take_while(|_| effort.spend(8)).map(|other| (ends[end].distance(ends[other]), end, other)),
        );
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    for needs_both_loose in [true, false] {
        for &(_, end, other) in &pairs {
            if is_loose[end] && (is_loose[other] || !needs_both_loose) {
                (nodes[end], is_loose[end], is_loose[other]) = (nodes[other], false, false);
            }
        }
    }
    nodes
}

/// The direction in which a line leaves an end.
pub fn heading(lines: &[Figure], end: End) -> Vec2 {
    let segments = &lines[end / 2].strokes[0].chain.segments;
    let segment = if end.is_multiple_of(2) { segments[0] } else { segments[segments.len() - 1].reversed() };
    segment.at(0.01) - segment.at(0.0)
}

/// The angle at which a line leaves a circle round one of its ends.
fn bearing(lines: &[Figure], end: End, centre: Point, radius: f64) -> f64 {
    let points = &lines[end / 2].points;
    let at =
        |step: usize| points[if end.is_multiple_of(2) { step } else { points.len() - 1 - step }] - centre;
    let step = (1..points.len()).find(|&step| at(step).length() >= radius).unwrap_or(points.len() - 1);
    let (inner, along) = (at(step - 1), at(step) - at(step - 1));
    let (ahead, spare) = (inner.dot(along), radius * radius - inner.hypot2());
    let share = ((ahead * ahead + along.hypot2() * spare).sqrt() - ahead) / along.hypot2();
    (inner + along * if share.is_finite() { share.min(1.0) } else { 1.0 }).angle()
}

/// By end: the next along the face on its left.
fn following(lines: &[Figure], nodes: &[usize]) -> Vec<End> {
    let mut ends: Vec<(usize, f64, End)> = (0..nodes.len()).map(|end| (nodes[end], 0.0, end)).collect();
    ends.sort_by_key(|&(node, ..)| node);
    let mut following = vec![0; nodes.len()];
    for fan in ends.chunk_by_mut(|a, b| a.0 == b.0) {
        // Curves that leave on one tangent are drawn too roughly to be ordered by it, so all are compared further on.
        let radius = fan.iter().map(|&(.., end)| lines[end / 2].size()).fold(FAN_RADIUS, f64::min);
        let centre = lines[fan[0].0 / 2].ends()[fan[0].0 % 2];
        fan.iter_mut().for_each(|(_, angle, end)| *angle = bearing(lines, *end, centre, radius));
        fan.sort_by(|a, b| a.1.total_cmp(&b.1));
        for (index, &(_, _, end)) in fan.iter().enumerate() {
            following[end ^ 1] = fan[(index + fan.len() - 1) % fan.len()].2;
        }
    }
    following
}
