//! Outlines that only tell the reader something: a plate seen from its side, a square to check the scale by, and the
//! arrowheads of dimensions.

use std::collections::BTreeSet;

use super::assembly::Assembly;
use super::figure::Figure;
use super::findings::Finding;
use super::frames::is_rectangle;
use super::nearby::{is_near, lines};
use super::roles::{Basis, are_alike, is_hidden_line};
use super::sorting::{Place, Sorted};

/// In millimetres, like the next four.
const THICKEST_PLATE: f64 = 26.0;
const LONGEST_ARROWHEAD: f64 = 8.0;
const ALIGNED: f64 = 0.05;
const TEST_SQUARES: [f64; 5] = [25.4, 50.0, 50.8, 100.0, 101.6];
/// Some programs count a stroke's width in the size of a shape.
const WIDEST_STROKE: f64 = 1.0;
/// Of the plate's width.
const THICKEST_SHARE: f64 = 0.25;
/// Each is compared with every other, and a sheet of views has few.
const MOST_OUTLINES: usize = 200;

impl<'a> Assembly<'a> {
    /// Whatever is drawn on them is ignored with them.
    pub fn ignore_references(&mut self, sorted: Sorted<'a>, marks: &mut Vec<Figure>) -> Sorted<'a> {
        let holed: BTreeSet<usize> = sorted.places.iter().filter_map(|place| place.holed_part()).collect();
        let parts =
            sorted.loops.figures.iter().enumerate().filter(|&(index, _)| sorted.places[index] == Place::Part);
        let outlines: Vec<_> = parts.map(|(index, figure)| (figure, holed.contains(&index))).collect();
        let mut areas = Vec::new();
        for ((figure, _), finding) in outlines.iter().zip(find(&outlines, marks, self.has_dimensions)) {
            if let Some(finding) = finding {
                self.findings.add(finding, figure);
                areas.push(figure.bounds.inflate(self.gap, self.gap));
            }
        }
        if areas.is_empty() {
            return sorted;
        }
        let is_on_one = |figure: &mut Figure| {
            figure.meaning.basis != Basis::User && areas.iter().any(|area| area.contains_rect(figure.bounds))
        };
        let mut closed = sorted.loops.figures;
        for mut figure in closed.extract_if(.., is_on_one).chain(marks.extract_if(.., is_on_one)) {
            self.result.ignored.append(&mut figure.dividers);
            self.result.ignored.extend(figure.inner_edge.take().map(|inner| *inner));
            self.ignore(figure, None);
        }
        self.sort(closed, marks, None)
    }
}

/// By outline: why it is no part, if it is none. Each comes with whether it has holes.
fn find(outlines: &[(&Figure, bool)], marks: &[Figure], has_dimensions: bool) -> Vec<Option<Finding>> {
    let judge = |&(figure, has_holes): &(&Figure, bool)| {
        let others =
            || outlines.iter().map(|&(other, _)| other).filter(|&other| !std::ptr::eq(other, figure));
        let has_hidden_lines = || {
            let area = figure.bounds.inflate(ALIGNED, ALIGNED);
            marks.iter().any(|mark| area.contains_rect(mark.bounds) && is_hidden_line(&mark.origin().pen))
        };
        if outlines.len() > MOST_OUTLINES || has_holes || figure.meaning.basis >= Basis::Stated {
            None
        } else if !is_rectangle(figure) {
            let is_beside_part = || others().any(|other| other.size() > 2.0 * figure.size());
            (is_arrowhead(figure, marks) && is_beside_part()).then_some(Finding::Arrowhead)
        } else if others().any(|plate| is_edge_on(figure, plate)) && (has_dimensions || has_hidden_lines()) {
            Some(Finding::SideView)
        } else {
            let has_own_colour = others().all(|other| !are_alike(colour(other), colour(figure)));
            (is_test_square(figure) && has_own_colour && others().count() >= 2).then_some(Finding::TestSquare)
        }
    };
    outlines.iter().map(judge).collect()
}

/// A small triangle that a line runs through, or into.
fn is_arrowhead(figure: &Figure, marks: &[Figure]) -> bool {
    let reach = figure.mean_width().max(WIDEST_STROKE / 2.0);
    let is_shaft = |line: &Figure| {
        let runs_through = || lines(&line.points).any(|side| is_near(side, figure.bounds.center(), reach));
        let runs_into = line.ends().iter().any(|&end| figure.bounds.inflate(ALIGNED, ALIGNED).contains(end));
        !line.is_closed && line.size() > figure.size() && (runs_into || runs_through())
    };
    figure.size() <= LONGEST_ARROWHEAD && figure.sharp_corners().len() == 3 && marks.iter().any(is_shaft)
}

fn colour(figure: &Figure) -> Option<[u8; 3]> {
    figure.origin().pen.stroke.or(figure.origin().pen.fill)
}

fn is_test_square(figure: &Figure) -> bool {
    let sides = [figure.bounds.width(), figure.bounds.height()];
    !figure.is_fill()
        && TEST_SQUARES.iter().any(|usual| sides.iter().all(|side| (side - usual).abs() <= WIDEST_STROKE))
}

/// Whether a strip is projected from a plate, so that both their ends are in line.
fn is_edge_on(strip: &Figure, plate: &Figure) -> bool {
    let [own, theirs] = [strip, plate].map(|figure| {
        let area = figure.bounds;
        [[area.x0, area.x1], [area.y0, area.y1]]
    });
    let reach = ALIGNED + plate.tolerance;
    let span = |[from, to]: [f64; 2]| to - from;
    [[0, 1], [1, 0]].into_iter().any(|[along, across]| {
        own[along].iter().zip(theirs[along]).all(|(one, other)| (one - other).abs() <= reach)
            && span(own[across]) <= THICKEST_PLATE.min(THICKEST_SHARE * span(theirs[across]))
    })
}
