//! Which closed lines are parts, which are holes, and which are marks.

use std::collections::BTreeMap;

use super::containment::Loops;
use super::corrections::ShapeChoices;
use super::figure::Figure;
use super::findings::Finding;
use super::frames::{is_blank, is_construction_circle, is_frame, is_pitch_circle, sheets_with_margins};
use super::nearby::{Effort, Lying};
use super::origin::Purpose;
use super::roles::{Basis, Habits, Meaning, Nested};
use super::stacking::Stacks;
use super::through::{cuts_through, is_screw_hole};
use super::windows::{are_cut_outs, is_recess};
use crate::formats::art::FillRule;
use crate::geometry::{Point, Rect, signed_area};

/// In millimetres. What lies in a hole up to this size stays with the hole's part.
pub const LARGEST_LETTER: f64 = 30.0;
/// So many small shapes beside the sheet are a note, not parts.
const FEWEST_LETTERS: usize = 12;
/// In millimetres. A wider gap in a hole may be the hinge of a flap.
const WIDEST_HOLE_TAB: f64 = 1.5;
/// A sliver is thinner than this many millimetres, and than this share of the widest part.
const SLIVER: [f64; 2] = [0.25, 0.02];
/// A shape across a part's edge is a mark only if this share of it lies on the part.
pub const ON_PART_SHARE: f64 = 0.2;
/// Of a part's area. A larger shape that lies against its edge from within is another part.
const LARGEST_OPENING_SHARE: f64 = 0.25;

/// What a closed line has become. The numbers are places among the loops.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Part,
    Hole(usize),
    Mark(usize),
    Frame,
    Ignored,
}

impl Place {
    pub fn holed_part(self) -> Option<usize> {
        if let Self::Hole(part) = self { Some(part) } else { None }
    }
}

pub struct Sorted<'a> {
    pub loops: Loops<'a>,
    pub places: Vec<Place>,
    /// By loop: what the user should be told of it.
    pub findings: Vec<Option<Finding>>,
    /// Parts that lie partly on a larger one, with that one.
    pub overlaps: Vec<[usize; 2]>,
    stacks: Stacks,
    parents: Vec<Option<(usize, Lying)>>,
    children: Vec<Vec<usize>>,
    habits: Habits,
}

impl<'a> Sorted<'a> {
    pub fn new(
        closed: Vec<Figure>,
        marks: &[Figure],
        choices: &ShapeChoices,
        has_frames: bool,
        effort: &'a Effort,
    ) -> Self {
        let loops = Loops::new(closed, effort);
        let parents = loops.parents();
        let mut children: Vec<Vec<usize>> = vec![Vec::new(); parents.len()];
        for (index, parent) in parents.iter().enumerate() {
            parent.inspect(|&(parent, _)| children[parent].push(index));
        }
        let widest = loops.figures.iter().map(Figure::mean_width).fold(0.0, f64::max);
        let is_letter = |figure: &Figure| figure.size() <= LARGEST_LETTER;
        let free = loops.figures.iter().zip(&parents).filter(|(_, parent)| parent.is_none());
        let has_lettering = free.filter(|(figure, _)| is_letter(figure)).count() >= FEWEST_LETTERS;
        let mut frames: Vec<Rect> = Vec::new();
        // A loop comes after those that it lies in.
        let mut outermost: Vec<&Figure> = Vec::new();
        for (figure, parent) in loops.figures.iter().zip(&parents) {
            outermost.push(parent.map_or(figure, |(parent, _)| outermost[parent]));
        }
        let nested = |(index, figure): (usize, _)| Nested {
            figure,
            around: parents[index].map(|(parent, _)| &loops.figures[parent]),
            outermost: outermost[index],
            is_on_outline: parents[index].is_some_and(|(parent, _)| {
                parents[parent].is_none() || loops.figures[parent].meaning.purpose == Purpose::OuterCut
            }),
            is_empty: children[index].is_empty(),
        };
        let habits = Habits::of(&loops.figures.iter().enumerate().map(nested).collect::<Vec<_>>(), marks);
        let margined = sheets_with_margins(&loops.figures, &children);
        let (places, findings, overlaps) = Default::default();
        let stacks = Stacks::new(&loops.figures, &parents);
        let mut sorted = Self { loops, places, findings, overlaps, stacks, parents, children, habits };
        for index in 0..sorted.children.len() {
            let (mut place, mut finding) = sorted.place(index, choices);
            let (figures, children) = (&sorted.loops.figures, &sorted.children);
            if place == Place::Part && figures[index].meaning.basis != Basis::User {
                let within = |outer: usize| children[outer].iter().map(|&inner| &figures[inner]).collect();
                let contents: Vec<_> =
                    children[index].iter().map(|&inner| (&figures[inner], within(inner))).collect();
                let is_margin = sorted.parents[index].is_some_and(|(outer, _)| {
                    margined.contains(&outer) && sorted.places[outer] == Place::Frame
                });
                if figures[index].mean_width() < SLIVER[0].min(SLIVER[1] * widest) {
                    (place, finding) = (Place::Ignored, Some(Finding::Sliver));
                } else if is_margin
                    || is_construction_circle(&figures[index], &contents)
                    || is_blank(&figures[index], &sorted.loops)
                    || is_pitch_circle(&figures[index], &sorted.loops)
                {
                    (place, finding) = (Place::Ignored, Some(Finding::Guide));
                } else if has_frames && (margined.contains(&index) || is_frame(&figures[index], &contents)) {
                    (place, finding) = (Place::Frame, Some(Finding::Frame));
                    frames.push(figures[index].bounds);
                } else if sorted.habits.lettering.contains(&figures[index].pen())
                    || (has_lettering
                        && is_letter(&figures[index])
                        && !frames.is_empty()
                        && !frames.iter().any(|frame| frame.overlaps(figures[index].bounds)))
                {
                    (place, finding) = (Place::Ignored, Some(Finding::Lettering));
                }
            } else if finding == Some(Finding::OtherPen)
                && sorted.habits.outlines.contains(&figures[index].pen())
                && sorted.parents[index].is_some_and(|(_, lying)| lying == Lying::Within)
                && children[index].iter().any(|&inner| cuts_through(&figures[inner], &figures[index]))
            {
                finding = Some(Finding::Inlay);
            }
            sorted.places.push(place);
            sorted.findings.push(finding);
        }
        sorted
    }

    /// Whether no other loop lies in it.
    pub fn is_empty(&self, index: usize) -> bool {
        self.children[index].is_empty()
    }

    /// The smallest loop that it lies in, which comes before it.
    pub fn parent(&self, index: usize) -> Option<usize> {
        self.parents[index].map(|(parent, _)| parent)
    }

    pub fn is_edge(&self, index: usize) -> bool {
        matches!(self.places.get(index), Some(Place::Part | Place::Hole(_)))
    }

    fn place(&mut self, index: usize, choices: &ShapeChoices) -> (Place, Option<Finding>) {
        let figure = &self.loops.figures[index];
        let host = match self.parents[index] {
            Some((parent, lying)) if self.is_edge(parent) && self.overlaps.is_empty() => {
                Some((parent, lying))
            }
            Some((parent, _)) if !self.is_edge(parent) && self.findings[parent] == Some(Finding::Counter) => {
                return (self.places[parent], Some(Finding::Counter));
            }
            Some(_) => self.edge_round(&figure.points, figure.tolerance, figure.origin().element),
            None => None,
        };
        match host.map(|(outer, lying)| (outer, self.places[outer], lying)) {
            Some((hole, Place::Hole(part), _)) => self.place_in_hole(index, hole, part, choices),
            Some((part, _, lying)) => self.place_on_part(index, part, lying, choices),
            None => self.place_outside(index, choices),
        }
    }

    fn place_in_hole(
        &mut self,
        index: usize,
        hole: usize,
        part: usize,
        choices: &ShapeChoices,
    ) -> (Place, Option<Finding>) {
        let [figure, outer] = [index, hole].map(|index| &self.loops.figures[index]);
        let is_concentric = figure.is_concentric_with(outer);
        let is_washer = figure.is_round()
            && matches!(self.children[index][..], [bore] if is_screw_hole(&self.loops.figures[bore]));
        if figure.meaning.purpose == Purpose::OuterCut || choices.is_apart(&self.loops.figures[part]) {
            return (Place::Part, None);
        } else if outer.size() > LARGEST_LETTER && self.is_recess(hole, part) && !choices.has_role(outer) {
            (self.places[hole], self.findings[hole]) = (Place::Mark(part), Some(Finding::Recess));
            return (Place::Hole(part), None);
        } else if outer.size() > LARGEST_LETTER
            || (is_washer && !outer.is_round() && cuts_through(figure, outer))
        {
            // Nobody engraves or drills waste, but a hole in a painted shape is plainly empty.
            let is_engraved = self.habits.engraving.contains(&figure.pen()) && !cuts_through(figure, outer);
            let is_drilled = is_screw_hole(figure) && !is_concentric && self.is_empty(index);
            let is_panel = self.children[hole].first() == Some(&index) && self.holds_cut_outs(hole);
            if (is_engraved || is_drilled || is_panel) && !outer.is_fill() && !choices.has_role(outer) {
                self.findings[hole] = Some(Finding::Inlay);
            }
            let (place, finding) = self.place_outside(index, choices);
            return (place, if place == Place::Part { Some(Finding::Island) } else { finding });
        }
        // A counterbore, a recess for a nut, or a stepped slot.
        let is_bore = is_concentric
            && (figure.is_round() || is_inner_slot(figure, outer))
            && outer.is_convex()
            && cuts_through(figure, outer);
        if cuts_through(figure, outer) {
            (self.places[hole], self.findings[hole]) =
                (Place::Mark(part), (!is_bore).then_some(Finding::Counter));
        }
        (if is_bore { Place::Hole(part) } else { Place::Mark(part) }, Some(Finding::Counter))
    }

    /// A part with no other hole is more likely a ring, with its middle drawn as a second part.
    fn is_recess(&self, hole: usize, part: usize) -> bool {
        let figures = &self.loops.figures;
        self.children[part].len() > 1
            && matches!(self.children[hole][..], [window]
                if self.is_empty(window) && is_recess(&figures[hole], &figures[window], &figures[part]))
    }

    fn holds_cut_outs(&self, hole: usize) -> bool {
        let (within, figures) = (&self.children[hole], &self.loops.figures);
        let empty = within.iter().filter(|&&inner| self.is_empty(inner));
        let shapes: Vec<&Figure> = empty.map(|&inner| &figures[inner]).collect();
        10 * shapes.len() >= 9 * within.len() && are_cut_outs(&shapes, &figures[hole])
    }

    fn place_on_part(
        &mut self,
        index: usize,
        part: usize,
        lying: Lying,
        choices: &ShapeChoices,
    ) -> (Place, Option<Finding>) {
        let [figure, host] = [index, part].map(|index| &self.loops.figures[index]);
        let is_one_shape = figure.origin().element == host.origin().element;
        let is_guessed = figure.meaning.basis < Basis::Stated;
        // A pattern piece has one boundary, so another within it is a cut-out.
        let is_outside_cut =
            figure.meaning.purpose == Purpose::OuterCut && !is_guessed && figure.origin().hint.is_none();
        if host.meaning.purpose == Purpose::Allowance && figure.area() > 0.3 * host.area() {
            (Place::Mark(part), None)
        } else if is_outside_cut && !is_one_shape && lying == Lying::Within {
            self.stack(index, part)
        } else if is_one_shape && is_guessed && self.is_painted_over(index) {
            (Place::Mark(part), (lying == Lying::Within).then_some(Finding::PaintedOver))
        } else if !is_one_shape && !cuts_through(figure, host) {
            match self.habits.cut_outs.contains(&figure.pen()) {
                true => (Place::Hole(part), Some(Finding::CutOut)),
                false => (Place::Mark(part), Some(Finding::OtherPen)),
            }
        } else if figure.tabs.iter().any(|[from, to]| from.distance(*to) > WIDEST_HOLE_TAB) && is_guessed {
            (Place::Mark(part), Some(Finding::Flap))
        } else if lying == Lying::Within || is_one_shape || figure.meaning.purpose == Purpose::InnerCut {
            (Place::Hole(part), None)
        } else {
            self.place_across_edge(index, part, 1.0, choices)
        }
    }

    /// Whether the nonzero rule paints the inside of a subpath.
    fn is_painted_over(&self, index: usize) -> bool {
        let figure = &self.loops.figures[index];
        let around = std::iter::successors(Some(index), |&inner| Some(self.parents[inner]?.0));
        let subpaths = (around.take(super::MAX_DEPTH).map(|outer| &self.loops.figures[outer]))
            .filter(|outer| outer.origin().element == figure.origin().element);
        figure.is_fill()
            && figure.origin().pen.fill_rule == FillRule::NonZero
            && subpaths.map(|subpath| signed_area(&subpath.points).signum()).sum::<f64>() != 0.0
    }

    fn place_outside(&mut self, index: usize, choices: &ShapeChoices) -> (Place, Option<Finding>) {
        let figure = &self.loops.figures[index];
        let is_near_a_part = self.loops.near(figure).any(|other| self.is_edge(other));
        let overlap =
            is_near_a_part.then(|| self.most_on(&figure.samples(16), figure.tolerance, Lying::Within));
        let overlap = overlap.flatten().map(|(part, _)| {
            self.most_on(&self.loops.spread(figure), 0.0, Lying::Within).unwrap_or((part, 0.0))
        });
        match overlap {
            Some((part, share)) => self.place_across_edge(index, part, share, choices),
            None if figure.meaning == Meaning { basis: Basis::Stated, purpose: Purpose::InnerCut } => {
                (Place::Part, Some(Finding::StrayHole))
            }
            None => (Place::Part, None),
        }
    }

    /// `share` of the figure lies on the part.
    fn place_across_edge(
        &mut self,
        index: usize,
        part: usize,
        share: f64,
        choices: &ShapeChoices,
    ) -> (Place, Option<Finding>) {
        let [figure, host] = [index, part].map(|index| &self.loops.figures[index]);
        let is_one_painting = figure.is_fill() && figure.origin().element == host.origin().element;
        // Programs that lay nothing out draw every part from the origin.
        let starts_at_origin = |figure: &Figure| {
            let area = figure.bounds;
            area.x0.abs() < 0.01 && area.y0.abs().min(area.y1.abs()) < 0.01
        };
        let is_separate = is_one_painting
            || figure.meaning.purpose == Purpose::OuterCut
            || (starts_at_origin(figure) && starts_at_origin(host) && cuts_through(figure, host))
            || choices.is_apart(host);
        let (largest, finding) = match figure.meaning.purpose {
            Purpose::InnerCut => (1.0, None),
            _ if figure.is_fill() && host.origin().pen.fill.is_none() && share > 0.9 => {
                (1.0, Some(Finding::OtherPen))
            }
            // An opening for a socket or a bolt, drawn up to the edge.
            _ if cuts_through(figure, host) && share >= 1.0 && self.is_empty(index) => {
                (LARGEST_OPENING_SHARE, Some(Finding::EdgeCut))
            }
            _ if cuts_through(figure, host) => (0.1, Some(Finding::EdgeCut)),
            _ => (0.5, Some(Finding::EdgeCut)),
        };
        if !is_separate && share >= ON_PART_SHARE && figure.area() < largest * host.area() {
            return (Place::Mark(part), finding);
        }
        self.stack(index, part)
    }

    fn stack(&mut self, index: usize, part: usize) -> (Place, Option<Finding>) {
        self.overlaps.push([index, part]);
        self.stacks.add([index, part]);
        (Place::Part, None)
    }

    /// The smallest outline or hole round some points. Of parts that overlap, only the one that `element` was
    /// drawn with counts.
    pub fn edge_round(&self, points: &[Point], tolerance: f64, element: usize) -> Option<(usize, Lying)> {
        let mut edges = self.loops.all_enclosing(points, tolerance, |outer| self.is_edge(outer)).peekable();
        let part_of = |edge: usize| self.places[edge].holed_part().unwrap_or(edge);
        let smallest = *edges.peek()?;
        if !self.stacks.holds(part_of(smallest.0)) {
            return Some(smallest);
        }
        let edges: Vec<_> = edges.collect();
        let part = self.stacks.drawn_with(element, edges.iter().map(|&(edge, _)| edge), &self.loops.figures);
        edges.into_iter().find(|&(edge, _)| Some(part_of(edge)) == part).or(Some(smallest))
    }

    /// The part on whose material most of some points lie, with their share.
    pub fn most_on(&self, points: &[Point], tolerance: f64, least: Lying) -> Option<(usize, f64)> {
        let mut counts: BTreeMap<usize, u32> = BTreeMap::new();
        for &point in points {
            let found = self.loops.enclosing(&[point], tolerance, |outer| self.is_edge(outer));
            if let Some((part, _)) =
                found.filter(|&(outer, lying)| self.places[outer] == Place::Part && lying <= least)
            {
                *counts.entry(part).or_default() += 1;
            }
        }
        let (part, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
        Some((part, f64::from(count) / points.len() as f64))
    }
}

fn is_inner_slot(inner: &Figure, outer: &Figure) -> bool {
    let margins = outer.bounds.size() - inner.bounds.size();
    inner.is_convex()
        && inner.sharp_corners().is_empty()
        && (margins.width - margins.height).abs() < 0.01 * margins.width
}
