//! Strokes that were converted to outlines, so that each line is a thin ring.

use super::containment::Loops;
use super::corrections::ShapeChoices;
use super::figure::Figure;
use super::nearby::{Effort, Lying};

/// In millimetres: the widest such ring that one painted shape makes, and that any two lines of one pen make.
const WIDEST_PAINTED: f64 = 1.6;
const WIDEST_DRAWN: f64 = 0.55;
/// The widest again, as shares of the ring's size, which keep a drawing that is read too small from merging.
const PAINTED_SHARE: f64 = 0.15;
const DRAWN_SHARE: f64 = 0.05;

/// Makes the inner edge of each such ring a part of the outer edge's figure.
pub fn pair_edges(closed: Vec<Figure>, choices: &ShapeChoices, effort: &Effort) -> Vec<Figure> {
    let loops = Loops::new(closed, effort);
    let mut partners: Vec<Option<usize>> = vec![None; loops.figures.len()];
    for (index, inner) in loops.figures.iter().enumerate() {
        let is_outer_edge = |other: usize| {
            let outer = &loops.figures[other];
            let is_painted = outer.is_fill() && outer.origin().element == inner.origin().element;
            let widest = match is_painted {
                true => WIDEST_PAINTED.min(PAINTED_SHARE * outer.size()),
                false => WIDEST_DRAWN.min(DRAWN_SHARE * outer.size()),
            };
            other < index
                && partners[other].is_none()
                && outer.pen() == inner.pen()
                && inner.bounds.inflate(2.0 * widest, 2.0 * widest).contains_rect(outer.bounds)
                && outer.area() - inner.area() < widest * inner.length()
                // A wide painted ring is a washer or a letter, unless it is also slender.
                && outer.area() - inner.area() < WIDEST_DRAWN.max(0.02 * outer.size()) * inner.length()
                && outer.faces.is_empty()
                && !choices.is_apart(outer)
        };
        if let Some((outer, Lying::Within | Lying::Touching)) =
            loops.enclosing(&inner.points, inner.tolerance, is_outer_edge)
        {
            (partners[outer], partners[index]) = (Some(index), Some(outer));
        }
    }
    let mut figures: Vec<Option<Figure>> = loops.figures.into_iter().map(Some).collect();
    let mut paired = Vec::new();
    for (index, partner) in partners.into_iter().enumerate() {
        if let Some(outer) = figures[index].take() {
            paired.push(Figure {
                inner_edge: partner.and_then(|inner| figures[inner].take()).map(Box::new),
                ..outer
            });
        }
    }
    paired
}
