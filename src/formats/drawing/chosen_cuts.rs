//! Open lines that the user gives the role cut divide the parts that they cross, in whatever pen they are drawn. So
//! do those of a layer that is named for cutting.

use std::collections::BTreeSet;

use super::arrangement::{Junctions, arrange};
use super::assembly::Assembly;
use super::dividing::is_sliver;
use super::figure::Figure;
use super::findings::Finding;
use super::origin::Purpose;
use super::roles::{Basis, Meaning, are_alike, is_dashed};
use super::sorting::{Place, Sorted};

/// In millimetres: how far short of an edge such a line may stop.
const REACH: f64 = 0.5;

impl<'a> Assembly<'a> {
    pub fn divide_along_chosen(&mut self, sorted: Sorted<'a>, marks: &mut Vec<Figure>) -> Sorted<'a> {
        let is_chosen = |line: &mut Figure| {
            !line.is_closed
                && line.meaning.is_cut()
                && (line.meaning.basis == Basis::User || self.is_named_cut(line, &sorted))
        };
        let chosen: Vec<Figure> = marks.extract_if(.., is_chosen).collect();
        let is_grouped = |edge: &Figure| edge.faces.iter().any(|face| self.choices.group_of(face).is_some());
        let near = chosen.iter().flat_map(|line| sorted.loops.within_reach(line, REACH));
        let edges: BTreeSet<usize> = near
            .filter(|&edge| matches!(sorted.places[edge], Place::Part | Place::Hole(_)))
            .filter(|&edge| !is_grouped(&sorted.loops.figures[edge]))
            .collect();
        let edge_pens: BTreeSet<_> = edges.iter().map(|&edge| sorted.loops.figures[edge].pen()).collect();
        let copies =
            edges.iter().map(|&edge| Figure { faces: Vec::new(), ..sorted.loops.figures[edge].clone() });
        let figures = copies.chain(chosen.iter().cloned()).collect();
        let arranged = arrange(figures, self.gap.max(REACH), Junctions::OfOpenLines, self.spare_effort);
        let is_material = |face: &Figure| sorted.is_on_material(face);
        if !arranged.iter().any(|outline| outline.faces.iter().any(is_material)) {
            marks.extend(chosen);
            return sorted;
        }
        let whole_lines: BTreeSet<String> = chosen.iter().map(Figure::id).collect();
        let guessed = chosen.iter().filter(|line| line.meaning.basis != Basis::User);
        let guessed_pens: BTreeSet<_> = guessed.map(Figure::pen).collect();
        let mut closed = Vec::new();
        for mut figure in arranged {
            let faces = std::mem::take(&mut figure.faces);
            if faces.iter().any(is_material) {
                let largest = faces.iter().map(Figure::area).fold(0.0, f64::max);
                for mut face in faces {
                    // Its holes are judged by the pen that it starts with.
                    let start = face.strokes.iter().position(|stroke| edge_pens.contains(&stroke.pen));
                    face.strokes.rotate_left(start.unwrap_or(0));
                    match (is_material(&face), is_sliver(&face, largest)) {
                        (true, false) => {
                            if face.strokes.iter().any(|stroke| guessed_pens.contains(&stroke.pen)) {
                                self.findings.add(Finding::SharedEdge, &face);
                            }
                            closed.push(face);
                        }
                        (true, true) => self.ignore(face, Some(Finding::Sliver)),
                        (false, _) => self.ignore(face, None),
                    }
                }
            } else if figure.is_closed {
                marks.append(&mut figure.dividers);
                closed.push(figure);
            } else if whole_lines.contains(&figure.id()) || is_material(&figure) {
                marks.push(figure);
            } else {
                self.ignore(figure, Some(Finding::Overshoot));
            }
        }
        let others = sorted.loops.figures.into_iter().enumerate().filter(|(index, _)| !edges.contains(index));
        closed.extend(others.map(|(_, figure)| figure));
        let closed = self.set_aside(closed, marks);
        self.sort(closed, marks, None)
    }

    /// Whether a line is in a layer named for cutting, on a part of its colour from a layer that is not.
    fn is_named_cut(&self, line: &Figure, sorted: &Sorted) -> bool {
        let is_host = |part: usize| {
            let outline = &sorted.loops.figures[part];
            sorted.places[part] == Place::Part
                && outline.meaning.basis == Basis::Geometry
                && are_alike(outline.origin().pen.stroke, line.origin().pen.stroke)
        };
        self.method.is_none()
            && line.meaning == Meaning { basis: Basis::LayerName, purpose: Purpose::Cut }
            && !is_dashed(&line.origin().pen)
            && sorted.loops.near(line).any(is_host)
    }
}
