//! Loose lines into closed outlines. They are taken as a plane graph, whose outer faces are traced.

use std::collections::BTreeMap;

use super::figure::Figure;
use super::nearby::{Boxes, Effort, around};
use crate::geometry::{Point, signed_area};

/// Ends closer than this share of the gap are one point, however many lines meet there.
const COINCIDENT: f64 = 1e-3;

/// Line `end / 2`, leaving from its start if even and from its end if odd.
type End = usize;

#[derive(Default)]
pub struct Joined {
    pub loops: Vec<Figure>,
    pub loose: Vec<Figure>,
    /// Lines that split an outline in two, as between parts that share an edge.
    pub dividers: usize,
}

pub fn join(lines: Vec<Figure>, gap: f64, effort: &Effort) -> Joined {
    let nodes = nodes(&lines, gap, effort);
    let following = following(&lines, &nodes);
    let (mut is_walked, mut is_used) = (vec![false; nodes.len()], vec![false; lines.len()]);
    let (mut joined, mut inner_sides) = (Joined::default(), vec![0; lines.len()]);
    for first in 0..nodes.len() {
        let (mut walk, mut places, mut end) = (Vec::new(), BTreeMap::new(), first);
        while !std::mem::replace(&mut is_walked[end], true) {
            places.insert(nodes[end], walk.len());
            walk.push(end);
            // Back at a point already passed, the walk has closed a loop or retraced a dead end.
            if let Some(&place) = places.get(&nodes[end ^ 1]) {
                let cycle = walk.split_off(place);
                cycle.iter().for_each(|&passed| _ = places.remove(&nodes[passed]));
                let area = area_within(&cycle, &lines);
                if area < -1e-3 * gap * gap - 1e-12 {
                    cycle.iter().for_each(|end| is_used[end / 2] = true);
                    let directed = |&end: &End| {
                        if end % 2 == 0 { lines[end / 2].clone() } else { lines[end / 2].reversed() }
                    };
                    joined.loops.push(Figure::looped(cycle.iter().map(directed).collect()));
                } else if area > 0.0 {
                    cycle.iter().for_each(|end| inner_sides[end / 2] += 1);
                }
            }
            end = following[end];
        }
    }
    joined.dividers = inner_sides.iter().filter(|&&sides| sides == 2).count();
    joined.loose =
        lines.into_iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|(line, _)| line).collect();
    joined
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
fn nodes(lines: &[Figure], gap: f64, effort: &Effort) -> Vec<usize> {
    let ends: Vec<Point> = lines.iter().flat_map(Figure::ends).collect();
    let boxes = Boxes::new(ends.iter().map(|&end| around(end, 0.0)));
    let may_meet = |one: End, other: End, reach: f64| {
        let apart = ends[one].distance(ends[other]);
        one != other && apart <= reach && (one ^ 1 != other || lines[one / 2].size() > 4.0 * apart)
    };
    let (mut nodes, mut is_loose): (Vec<usize>, _) = ((0..ends.len()).collect(), vec![true; ends.len()]);
    let exact = (COINCIDENT * gap).max(1e-7);
    for end in 0..ends.len() {
        if is_loose[end] {
            for other in
                boxes.meeting(around(ends[end], exact), effort).filter(|&other| may_meet(end, other, exact))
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

/// By end: the next along the face on its left.
fn following(lines: &[Figure], nodes: &[usize]) -> Vec<End> {
    let heading = |end: End| {
        let (chain, _) = &lines[end / 2].strokes[0];
        let segment = if end.is_multiple_of(2) {
            chain.segments[0]
        } else {
            chain.segments[chain.segments.len() - 1].reversed()
        };
        // A little way along, so that curves which leave on one tangent are told apart.
        (segment.at(0.01) - segment.at(0.0)).angle()
    };
    let mut ends: Vec<(usize, f64, End)> =
        (0..nodes.len()).map(|end| (nodes[end], heading(end), end)).collect();
    ends.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let mut following = vec![0; nodes.len()];
    for fan in ends.chunk_by(|a, b| a.0 == b.0) {
        for (index, &(_, _, end)) in fan.iter().enumerate() {
            following[end ^ 1] = fan[(index + fan.len() - 1) % fan.len()].2;
        }
    }
    following
}
