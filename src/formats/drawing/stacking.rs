//! Parts that lie on one another, as some programs write them. The order of the file says which holes are whose.

use std::collections::BTreeSet;

use super::containment::Loops;
use super::figure::Figure;
use super::nearby::Lying;
use super::origin::Purpose;
use super::roles::{Basis, Meaning};
use super::sorting::{Place, Sorted};

/// The parts that overlap another, by their places among the loops.
pub struct Stacks {
    parts: BTreeSet<usize>,
    /// Whether each outline is drawn before its holes, and not after them.
    outlines_lead: bool,
}

impl Stacks {
    pub fn new(figures: &[Figure], parents: &[Option<(usize, Lying)>]) -> Self {
        let first = (0..figures.len()).min_by_key(|&index| figures[index].origin().element);
        let is_hole = |first: usize| matches!(parents[first], Some((_, Lying::Within)));
        Self { parts: BTreeSet::new(), outlines_lead: !first.is_some_and(is_hole) }
    }

    pub fn add(&mut self, parts: [usize; 2]) {
        self.parts.extend(parts);
    }

    pub fn holds(&self, part: usize) -> bool {
        self.parts.contains(&part)
    }

    /// Of the stacked parts among some loops, the nearest to an element in the file, on the side where outlines are.
    pub fn drawn_with(
        &self,
        element: usize,
        loops: impl Iterator<Item = usize>,
        figures: &[Figure],
    ) -> Option<usize> {
        let distance = |part: usize| match figures[part].origin().element {
            own if self.outlines_lead => element.checked_sub(own),
            own => own.checked_sub(element),
        };
        let parts = loops.filter(|&part| self.holds(part)).filter_map(|part| Some((distance(part)?, part)));
        parts.min_by_key(|&(distance, _)| distance).map(|(_, part)| part)
    }
}

/// Makes an outside cut of every loop in a part's pen, unless it lies within the outline that it was drawn with.
pub fn unstacked(sorted: Sorted) -> Vec<Figure> {
    let Sorted { loops, places, .. } = sorted;
    let parts = loops.figures.iter().zip(&places).filter(|(_, place)| **place == Place::Part);
    let pens: BTreeSet<_> = parts.map(|(figure, _)| figure.pen()).collect();
    let mut order: Vec<usize> = (0..places.len()).collect();
    order.retain(|&index| {
        !matches!(places[index], Place::Frame | Place::Ignored) && pens.contains(&loops.figures[index].pen())
    });
    // The subpaths of one shape stay in the order of their sizes.
    let element = |index: &usize| loops.figures[*index].origin().element;
    order.sort_by_key(element);
    let forwards = outlines(&order, &loops);
    order.sort_by_key(|index| std::cmp::Reverse(element(index)));
    let chosen = std::cmp::min_by_key(forwards, outlines(&order, &loops), Vec::len);
    let mut figures = loops.figures;
    for index in chosen {
        figures[index].meaning = Meaning { basis: Basis::User, purpose: Purpose::OuterCut };
    }
    figures
}

/// The loops that lie in none of the outlines just before them in an order.
fn outlines(order: &[usize], loops: &Loops) -> Vec<usize> {
    let mut outlines: Vec<usize> = Vec::new();
    for &index in order {
        let (figure, element) = (&loops.figures[index], |of: usize| loops.figures[of].origin().element);
        let last = outlines.last().map(|&outline| element(outline));
        let mut recent = outlines.iter().rev().take_while(|&&outline| Some(element(outline)) == last);
        let encloses = |outline: usize| {
            loops.figures[outline].bounds.contains_rect(figure.bounds)
                && loops.judge(outline, &figure.points, figure.tolerance) == Lying::Within
        };
        if !recent.any(|&outline| encloses(outline)) {
            outlines.push(index);
        }
    }
    outlines
}
