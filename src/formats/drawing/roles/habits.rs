//! What the lines of a pen show it to be for, when they are taken together.

use std::collections::{BTreeMap, BTreeSet};

use super::names::is_only_numbered;
use super::{Basis, PenId, are_alike, is_dashed};
use crate::formats::drawing::Purpose;
use crate::formats::drawing::figure::Figure;

/// In millimetres. Whatever is nested in a larger shape could spoil much, if that shape is only engraved.
const LARGEST: f64 = 40.0;
const FEWEST_COPIES: usize = 4;
/// Of a pen's shapes. Lettering repeats its shapes less.
const REPEATED_SHARE: f64 = 0.75;
/// In millimetres: the sizes of holes for screws and shafts.
const SCREWS: std::ops::RangeInclusive<f64> = 1.5..=13.0;
/// Of a pen's shapes. Lettering has fewer round ones.
const SCREW_SHARE: f64 = 0.25;
/// In millimetres, for the letters of a note.
const LARGEST_LETTER: f64 = 10.0;
/// Or painted letters.
const FEWEST_STROKES: usize = 12;
const FEWEST_OUTLINES: usize = 3;

/// A closed line, with the one that it lies in.
pub struct Nested<'a> {
    pub figure: &'a Figure,
    pub around: Option<&'a Figure>,
    /// The last of those that it lies in, or itself.
    pub outermost: &'a Figure,
    /// Whether `around` lies in nothing, or is known to be an outside cut.
    pub is_on_outline: bool,
    pub is_empty: bool,
}

impl Nested<'_> {
    /// Whether it holds nothing, and is larger than a full stop.
    fn is_bare(&self) -> bool {
        self.is_empty && self.figure.size() >= *SCREWS.start()
    }
}

#[derive(Default)]
pub struct Habits {
    /// The pens that draw cut-outs on parts of another pen.
    pub cut_outs: BTreeSet<PenId>,
    /// Those that draw the outlines of several parts.
    pub outlines: BTreeSet<PenId>,
    /// Those that draw on parts, and never beside them.
    pub engraving: BTreeSet<PenId>,
    /// Those whose loops are all letters: painted ones, or the few that single strokes make.
    pub lettering: BTreeSet<PenId>,
}

/// The closed lines of each key, with how many open ones it has.
fn gather<'a, K: Ord>(
    closed: &'a [Nested<'a>],
    marks: &[Figure],
    key: impl Fn(&Figure) -> K,
) -> impl Iterator<Item = (Vec<&'a Nested<'a>>, usize)> {
    let mut by_key: BTreeMap<K, (Vec<&Nested>, usize)> = BTreeMap::new();
    closed.iter().for_each(|nested| by_key.entry(key(nested.figure)).or_default().0.push(nested));
    for line in marks.iter().filter(|line| !line.is_closed) {
        by_key.entry(key(line)).and_modify(|(_, open)| *open += 1);
    }
    by_key.into_values()
}

impl Habits {
    pub fn of(closed: &[Nested], marks: &[Figure]) -> Self {
        let mut habits = Self::default();
        let has_large_part = closed.iter().any(|nested| nested.figure.size() > 3.0 * LARGEST_LETTER);
        for (shapes, open) in gather(closed, marks, Figure::pen) {
            let Figure { meaning, .. } = shapes[0].figure;
            let pen = (meaning.basis == Basis::Geometry).then(|| shapes[0].figure.pen());
            let are_letters = shapes.iter().all(|shape| shape.figure.size() <= LARGEST_LETTER);
            let is_painted =
                shapes.len() >= FEWEST_STROKES && shapes.iter().all(|shape| shape.figure.is_fill());
            if has_large_part && are_letters && (is_painted || open >= FEWEST_STROKES.max(2 * shapes.len())) {
                habits.lettering.extend(pen);
            }
            if shapes.iter().all(|shape| shape.around.is_some())
                && shapes.iter().any(|shape| shape.is_on_outline)
            {
                habits.engraving.extend(pen);
            }
            let is_outline =
                |shape: &&&Nested| shape.around.is_none() && !shape.is_empty && is_plain(shape.figure);
            if shapes.iter().filter(is_outline).count() >= FEWEST_OUTLINES {
                habits.outlines.insert(shapes[0].figure.pen());
            }
        }
        habits.find_cut_outs(closed, marks, Figure::pen);
        // Some drawings have a layer for each part, and a colour for each kind of cut.
        habits.find_cut_outs(closed, marks, |figure| figure.origin().pen.stroke);
        habits.engraving.retain(|pen| !habits.cut_outs.contains(pen));
        habits
    }

    /// Cut-outs are closed, and have nothing of their own inside them as letters have. A pen's own parts and
    /// their holes are not counted.
    fn find_cut_outs<K: Ord>(&mut self, closed: &[Nested], marks: &[Figure], key: impl Fn(&Figure) -> K) {
        let may_be_cut_out = |&&Nested { figure, around, .. }: &&Nested| {
            (figure.meaning.basis == Basis::Geometry || figure.meaning.purpose == Purpose::InnerCut)
                && is_plain(figure)
                && around.is_some_and(|around| key(around) != key(figure))
        };
        let is_of_own_part = |shape: &Nested| key(shape.outermost) == key(shape.figure);
        for (all, open) in gather(closed, marks, &key) {
            let (own, shapes): (Vec<&Nested>, Vec<_>) = all.iter().partition(|shape| is_of_own_part(shape));
            if open <= all.len()
                && shapes.iter().all(may_be_cut_out)
                && (are_repeated(&shapes)
                    || have_screw_holes(&shapes)
                    || are_panel_cut_outs(&shapes)
                    || are_in_cutting_pen(&shapes, has_free_part(&own, closed)))
            {
                self.cut_outs.extend(shapes.iter().map(|shape| shape.figure.pen()));
            }
        }
    }
}

fn is_plain(figure: &Figure) -> bool {
    figure.origin().pen.fill.is_none() && !is_dashed(&figure.origin().pen)
}

/// How many of some shapes have at least `fewest` of their area.
fn repeated<'a>(shapes: impl Iterator<Item = &'a Figure>, fewest: usize) -> f64 {
    let mut areas: Vec<f64> = shapes.map(Figure::area).collect();
    areas.sort_by(f64::total_cmp);
    let copies = areas.chunk_by(|a, b| b - a < 0.002 * b).map(<[f64]>::len);
    copies.filter(|&count| count >= fewest).sum::<usize>() as f64
}

fn are_repeated(shapes: &[&Nested]) -> bool {
    let figures = || shapes.iter().map(|shape| shape.figure);
    // A few may be long, as those for a keyboard's widest keys are.
    let small = figures().filter(|figure| figure.size() <= LARGEST).count();
    10 * small >= 9 * shapes.len()
        && figures().all(|figure| figure.bounds.size().min_side() <= LARGEST)
        && repeated(figures(), FEWEST_COPIES) >= REPEATED_SHARE * shapes.len() as f64
}

/// What holds another shape is more likely the engraved outline of something to be mounted there.
fn have_screw_holes(shapes: &[&Nested]) -> bool {
    let figures = shapes.iter().map(|shape| shape.figure);
    let screws = figures.filter(|figure| SCREWS.contains(&figure.size()) && figure.is_round());
    shapes.iter().all(|shape| shape.is_empty) && repeated(screws, 2) >= SCREW_SHARE * shapes.len() as f64
}

/// Circles, with perhaps some rectangles and slots, as switches and sockets need. Few engravings are so plain.
fn are_panel_cut_outs(shapes: &[&Nested]) -> bool {
    let is_for_shaft = |figure: &Figure| figure.is_round() && figure.size() <= LARGEST;
    shapes.len() >= 2
        && shapes.iter().all(|shape| shape.is_bare() && shape.is_on_outline && shape.figure.is_convex())
        && shapes.iter().any(|shape| is_for_shaft(shape.figure))
}

/// A pen that draws a part cuts. So does a layer in the outline's colour whose name says nothing, since lasers tell
/// cuts by their colour. In DXF the layer itself often tells the cut, and all colours are the default.
fn are_in_cutting_pen(shapes: &[&Nested], draws_a_part: bool) -> bool {
    shapes.iter().all(|shape| {
        let pen = &shape.figure.origin().pen;
        let is_alike = shape.around.is_some_and(|around| are_alike(around.origin().pen.stroke, pen.stroke));
        shape.is_bare() && (draws_a_part || (is_alike && pen.index.is_none() && is_only_numbered(&pen.layer)))
    })
}

/// Whether the largest of some outlines is a part, and no guide that runs over the edge of a larger one.
fn has_free_part(outlines: &[&Nested], closed: &[Nested]) -> bool {
    let largest = outlines.iter().map(|outline| outline.figure).max_by(|a, b| a.size().total_cmp(&b.size()));
    largest.filter(|part| part.size() > LARGEST && is_plain(part)).is_some_and(|part| {
        let mut larger = closed.iter().map(|other| other.figure).filter(|other| other.size() > part.size());
        !larger.any(|other| other.bounds.contains(part.bounds.center()))
    })
}
