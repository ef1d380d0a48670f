//! Where lines cross one another, or end on one another.

use std::collections::BTreeMap;

use kurbo::{Line, ParamCurveNearest};

use super::curve::Segment;
use super::figure::Figure;
use super::join::Reach;
use super::nearby::{Boxes, Effort, around, lines};
use crate::geometry::Rect;

/// Chords follow a curve to about this many millimetres.
const CHORD_ERROR: f64 = 0.01;

/// A point on a figure.
#[derive(Clone, Copy)]
pub struct Position {
    pub figure: usize,
    /// Counted through all the figure's strokes.
    pub segment: usize,
    pub share: f64,
    /// The length of the figure before it, and after it.
    pub from_ends: [f64; 2],
}

struct Chord {
    line: Line,
    figure: usize,
    segment: usize,
    shares: [f64; 2],
    before: f64,
}

/// Each figure's chords in order, and each figure's length.
fn chords(figures: &[Figure], effort: &Effort) -> (Vec<Chord>, Vec<f64>) {
    let (mut chords, mut lengths) = (Vec::new(), Vec::new());
    for (figure, Figure { strokes, .. }) in figures.iter().enumerate() {
        let mut before = 0.0;
        for (segment, curve) in strokes.iter().flat_map(|stroke| &stroke.chain.segments).enumerate() {
            let length: f64 = lines(&curve.landmarks()).map(|line| line.length()).sum();
            let steps = match curve {
                Segment::Line(_) => 1.0,
                _ => (length / CHORD_ERROR).sqrt().ceil().clamp(4.0, 512.0),
            };
            for step in (0..steps as u32).take_while(|_| effort.spend(16)) {
                let shares = [step, step + 1].map(|step| f64::from(step) / steps);
                let line = Line::new(curve.at(shares[0]), curve.at(shares[1]));
                chords.push(Chord { line, figure, segment, shares, before });
                before += line.length();
            }
        }
        lengths.push(before);
    }
    (chords, lengths)
}

/// The shares of two lines at which they cross.
fn crossing(one: Line, other: Line) -> Option<[f64; 2]> {
    let (along, across, apart) = (one.p1 - one.p0, other.p1 - other.p0, other.p0 - one.p0);
    let sine = along.cross(across);
    let shares = [apart.cross(across) / sine, apart.cross(along) / sine];
    let is_parallel = sine.abs() <= 1e-6 * one.length() * other.length();
    (!is_parallel && shares.iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share))).then_some(shares)
}

pub fn contacts(figures: &[Figure], reach: Reach, effort: &Effort) -> Vec<[Position; 2]> {
    let (chords, lengths) = chords(figures, effort);
    let area = |chord: &Chord| Rect::from_points(chord.line.p0, chord.line.p1);
    let boxes = Boxes::new(chords.iter().map(area));
    let position = |&Chord { line, figure, segment, shares: [from, to], before }: &Chord, share: f64| {
        let before = before + share * line.length();
        Position {
            figure,
            segment,
            share: from + share * (to - from),
            from_ends: [before, lengths[figure] - before],
        }
    };
    // An open line may meet itself, but only far from where it just was.
    let is_contact = |[one, other]: &[Position; 2]| {
        one.figure != other.figure
            || (!figures[one.figure].is_closed
                && (one.from_ends[0] - other.from_ends[0]).abs() > 10.0 * reach.gap)
    };
    let mut contacts = Vec::new();
    for (index, chord) in chords.iter().enumerate() {
        let later =
            boxes.meeting(area(chord), effort).filter(|&other| other > index).map(|other| &chords[other]);
        let crossings = later.filter_map(|other| {
            crossing(chord.line, other.line)
                .map(|[own, theirs]| [position(chord, own), position(other, theirs)])
        });
        contacts.extend(crossings.filter(is_contact).take_while(|_| effort.spend(32)));
        for (share, vertex) in [(0.0, chord.line.p0), (1.0, chord.line.p1)] {
            let own = position(chord, share);
            if chord.shares[share as usize] != share {
                continue;
            }
            let is_end = !figures[chord.figure].is_closed && own.from_ends[share as usize] < 1e-9;
            let reach = if is_end { reach.gap.max(reach.snap) } else { reach.snap };
            // Only the nearest point of each figure.
            let mut nearest: BTreeMap<usize, (f64, [Position; 2])> = BTreeMap::new();
            for other in boxes.meeting(around(vertex, reach), effort).map(|other| &chords[other]) {
                let found = other.line.nearest(vertex, 0.0);
                let contact = [own, position(other, found.t)];
                let least = nearest.get(&other.figure).map_or(reach * reach, |best| best.0);
                if found.distance_sq <= least && is_contact(&contact) && effort.spend(16) {
                    nearest.insert(other.figure, (found.distance_sq, contact));
                }
            }
            contacts.extend(nearest.into_values().map(|(_, contact)| contact));
        }
    }
    contacts
}
