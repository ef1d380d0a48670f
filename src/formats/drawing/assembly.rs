//! Sorts every line into an outline, a hole, a mark on some part, the stock, or what is ignored. The steps
//! are in `closing`, `strokes`, `sorting`, `stacking`, `silhouettes`, `references`, `dividing`, `chosen_cuts`, `lettering`,
//! `redrawing`, `bodies` and `grouping`.

use std::collections::BTreeMap;

use super::corrections::{Method, ShapeChoices};
use super::drawn::{Assembled, Drawn, Note};
use super::figure::Figure;
use super::findings::{Finding, Findings};
use super::grouping::group;
use super::nearby::Effort;
use super::origin::{Hint, Piece, Purpose};
use super::roles::{Basis, Meaning, are_alike};
use super::silhouettes::with_steps_marked;
use super::sorting::{Place, Sorted};
use super::stacking::unstacked;
use super::strokes::pair_edges;

pub struct Assembly<'a> {
    pub gap: f64,
    /// Whether the outlines are sheets to nest on.
    pub is_stock: bool,
    pub has_dimensions: bool,
    pub method: Option<Method>,
    /// Whether regions are wanted, for the review or its corrections.
    pub has_regions: bool,
    pub choices: &'a ShapeChoices<'a>,
    pub effort: &'a Effort,
    /// For the searches that a drawing can be read without.
    pub spare_effort: &'a Effort,
    pub findings: Findings,
    pub result: Assembled,
}

impl<'a> Assembly<'a> {
    pub fn ignore(&mut self, figure: Figure, finding: Option<Finding>) {
        finding.inspect(|&finding| self.findings.add(finding, &figure));
        self.result.ignored.push(figure);
    }

    /// Assembles one piece of a pattern, or all the lines that are in none.
    pub fn add(&mut self, mut figures: Vec<Figure>, notes: Vec<Note>, piece: Option<&Piece>) {
        self.choices.give_roles(&mut figures);
        let is_solid =
            |line: &&Figure| line.origin().hint == Some(Hint::SOLID) && line.meaning.basis != Basis::User;
        figures.iter().filter(is_solid).for_each(|solid| self.findings.add(Finding::Solid, solid));
        if self.method == Some(Method::Faces) {
            cut_main_colour(&mut figures);
        }
        let [figures, unshared] = self.close_outlines(figures);
        let mut marks = Vec::new();
        let closed = pair_edges(self.set_aside(figures, &mut marks), self.choices, self.spare_effort);
        let mut sorted = self.sort(closed, &marks, piece);
        if piece.is_none() && self.method == Some(Method::Outlines) {
            sorted = self.sort(unstacked(sorted), &marks, piece);
        }
        if piece.is_none() && self.method == Some(Method::Silhouettes) {
            let closed = self.set_aside(with_steps_marked(sorted), &mut marks);
            sorted = self.sort(closed, &marks, piece);
        }
        if piece.is_none() && !self.is_stock {
            sorted = self.ignore_references(sorted, &mut marks);
        }
        if sorted.loops.figures.iter().any(|figure| !figure.faces.is_empty()) {
            let figures = self.divide(sorted, piece.is_some());
            let closed = self.set_aside(figures, &mut marks);
            sorted = self.sort(closed, &marks, piece);
        }
        if piece.is_none() {
            sorted = self.divide_along_chosen(sorted, &mut marks);
            sorted = self.cut_out_inlays(sorted, &marks);
            sorted = self.ignore_lettering(sorted, &mut marks);
            sorted = self.redraw(sorted, unshared, &mut marks);
        }
        let (bodies, overlaps) = self.bodies(sorted, marks, notes, piece.is_some());
        let groups = match piece {
            Some(_) => Vec::from_iter((!bodies.is_empty()).then_some(bodies)),
            None => group(bodies, &overlaps, self.choices, &mut self.findings, self.spare_effort),
        };
        self.result.drawn.extend(groups.into_iter().map(|bodies| Drawn { bodies, piece: piece.cloned() }));
    }

    /// An inlay is a hole, and what falls out of it is a part. So is a hole or closed mark that the user sets apart.
    fn cut_out_inlays(&mut self, sorted: Sorted<'a>, marks: &[Figure]) -> Sorted<'a> {
        let mut chosen = Vec::new();
        for (index, figure) in sorted.loops.figures.iter().enumerate() {
            let is_on_part = matches!(sorted.places[index], Place::Hole(_) | Place::Mark(_));
            let is_apart = is_on_part && self.choices.is_apart(figure);
            let is_guessed = !is_apart && sorted.findings[index] == Some(Finding::Inlay);
            if is_guessed {
                self.findings.add(Finding::Inlay, figure);
            }
            chosen.push(is_apart || is_guessed);
        }
        if !chosen.contains(&true) {
            return sorted;
        }
        let mut figures = Vec::new();
        for (figure, is_chosen) in sorted.loops.figures.into_iter().zip(chosen) {
            if is_chosen {
                let copy =
                    |purpose| Figure { meaning: Meaning { basis: Basis::User, purpose }, ..figure.clone() };
                figures.extend([Purpose::InnerCut, Purpose::OuterCut].map(copy));
            } else {
                figures.push(figure);
            }
        }
        self.sort(figures, marks, None)
    }

    pub fn sort(&self, closed: Vec<Figure>, marks: &[Figure], piece: Option<&Piece>) -> Sorted<'a> {
        let has_frames = piece.is_none() && !self.is_stock && self.method != Some(Method::Silhouettes);
        Sorted::new(closed, marks, self.choices, has_frames, self.effort)
    }

    /// Returns the closed cut lines, and puts every other figure where its role says.
    pub fn set_aside(&mut self, mut figures: Vec<Figure>, marks: &mut Vec<Figure>) -> Vec<Figure> {
        self.choices.give_roles(&mut figures);
        let mut closed = Vec::new();
        for mut figure in figures {
            let Meaning { purpose, basis } = figure.meaning;
            if self.is_stock && purpose == Purpose::Stock && basis == Basis::User {
                figure.meaning.purpose = Purpose::Cut;
            }
            if !figure.meaning.is_cut() {
                let list = if purpose == Purpose::Mark { &mut *marks } else { &mut self.result.ignored };
                list.extend(figure.inner_edge.take().map(|inner| *inner));
                marks.append(&mut figure.dividers);
            }
            match (figure.meaning.purpose, basis) {
                (Purpose::Ignore, Basis::User) => self.ignore(figure, None),
                (Purpose::Ignore, Basis::Stated) => self.ignore(figure, Some(Finding::Background)),
                (Purpose::Ignore, _) => self.ignore(figure, Some(Finding::IgnoredPen)),
                (Purpose::Stock, _) => {
                    if basis < Basis::Stated {
                        self.findings.add(Finding::StockPen, &figure);
                    }
                    self.result.stock.push(figure);
                }
                _ if figure.is_closed && figure.meaning.is_cut() => closed.push(figure),
                _ => marks.push(figure),
            }
        }
        closed
    }
}

/// Takes the colour that draws most of the long lines for a cutting layer, so that its own layers divide and
/// pierce one another.
fn cut_main_colour(figures: &mut [Figure]) {
    let is_unknown = |figure: &Figure| figure.meaning == Meaning::UNKNOWN && !figure.is_fill();
    let mut weights = BTreeMap::new();
    for figure in figures.iter().filter(|figure| is_unknown(figure)) {
        *weights.entry(figure.origin().pen.stroke).or_insert(0.0) += figure.length() * figure.size().sqrt();
    }
    let main = weights.into_iter().max_by(|a, b| f64::total_cmp(&a.1, &b.1)).and_then(|(colour, _)| colour);
    for figure in figures.iter_mut().filter(|figure| is_unknown(figure)) {
        if are_alike(figure.origin().pen.stroke, main) {
            figure.meaning.basis = Basis::LayerName;
        }
    }
}
