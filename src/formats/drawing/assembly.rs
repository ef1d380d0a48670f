//! Sorts every line into an outline, a hole, a mark on some part, the stock, or what is ignored.

use std::collections::BTreeMap;

use super::corrections::ShapeChoices;
use super::figure::Figure;
use super::findings::{Finding, Findings};
use super::gaps::shown_gaps;
use super::grouping::group;
use super::nearby::{Effort, Lying};
use super::origin::{Origin, Piece, Purpose};
use super::roles::{Basis, Meaning, PenId, is_dashed};
use super::sorting::{Place, Sorted};
use super::strokes::pair_edges;
use crate::formats::art::{Label, MarkedPoint};
use crate::geometry::Point;

/// A face with less than this share of its largest neighbour's area may be a notch, a dart or waste.
const MINOR_SHARE: f64 = 0.03;
/// In millimetres. A minor face that is thinner is waste, such as the squares between finger joints.
const THINNEST_FACE: f64 = 3.1;
/// In millimetres: how far from a part's edge a notch's point may lie.
const NOTCH_REACH: f64 = 1.0;

pub enum Content {
    Label(Label),
    Point(MarkedPoint),
}

/// Text or a point.
pub struct Note {
    pub content: Content,
    pub origin: Origin,
    pub pen: PenId,
    pub meaning: Meaning,
}

impl Note {
    pub fn at(&self) -> Point {
        let (Content::Label(Label { at: [x, y], .. }) | Content::Point(MarkedPoint { at: [x, y], .. })) =
            self.content;
        Point::new(x, y)
    }
}

pub struct Marking {
    pub figure: Figure,
    pub overhangs: bool,
    /// Whether it runs into a hole that is large enough to nest in.
    pub enters_hole: bool,
}

/// One outline, with all that is on it.
pub struct Body {
    pub outline: Figure,
    /// The largest first.
    pub holes: Vec<Figure>,
    pub marks: Vec<Marking>,
    pub notes: Vec<Note>,
    /// The ids by which corrections name it.
    pub ids: Vec<String>,
}

/// One piece as it is drawn.
pub struct Drawn {
    /// Several if they must stay together, the largest first.
    pub bodies: Vec<Body>,
    pub piece: Option<Piece>,
}

#[derive(Default)]
pub struct Assembled {
    pub drawn: Vec<Drawn>,
    pub stock: Vec<Figure>,
    pub ignored: Vec<Figure>,
    pub ignored_notes: Vec<Note>,
    /// The ends of each gap that the user may close.
    pub gaps: Vec<[Point; 2]>,
}

pub struct Assembly<'a> {
    pub gap: f64,
    /// Whether the outlines are sheets to nest on.
    pub is_stock: bool,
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
        let figures = self.close_outlines(figures);
        let mut marks = Vec::new();
        let closed = pair_edges(self.set_aside(figures, &mut marks), self.choices, self.effort);
        let mut sorted = self.sort(closed, piece);
        if sorted.loops.figures.iter().any(|figure| !figure.faces.is_empty()) {
            let figures = self.divide(sorted, piece.is_some());
            let closed = self.set_aside(figures, &mut marks);
            sorted = self.sort(closed, piece);
        }
        let (bodies, overlaps) = self.bodies(sorted, marks, notes, piece.is_some());
        let groups = match piece {
            Some(_) => Vec::from_iter((!bodies.is_empty()).then_some(bodies)),
            None => group(bodies, &overlaps, self.choices, &mut self.findings, self.spare_effort),
        };
        self.result.drawn.extend(groups.into_iter().map(|bodies| Drawn { bodies, piece: piece.cloned() }));
    }

    fn sort(&self, closed: Vec<Figure>, piece: Option<&Piece>) -> Sorted<'a> {
        Sorted::new(closed, self.choices, piece.is_none() && !self.is_stock, self.effort)
    }

    /// Returns the closed cut lines, and puts every other figure where its role says.
    fn set_aside(&mut self, mut figures: Vec<Figure>, marks: &mut Vec<Figure>) -> Vec<Figure> {
        self.choices.give_roles(&mut figures);
        let mut closed = Vec::new();
        for mut figure in figures {
            let Meaning { purpose, basis } = figure.meaning;
            if self.is_stock && purpose == Purpose::Stock && basis == Basis::User {
                figure.meaning.purpose = Purpose::Cut;
            }
            if !figure.meaning.is_cut() {
                marks.extend(
                    figure.inner_edge.take().map(|inner| *inner).filter(|_| purpose == Purpose::Mark),
                );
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

    /// Replaces each part that has several faces by those faces, unless it is to stay whole.
    fn divide(&mut self, sorted: Sorted, is_one_piece: bool) -> Vec<Figure> {
        let mut figures = Vec::new();
        for (mut figure, place) in sorted.loops.figures.into_iter().zip(sorted.places) {
            let (faces, dividers) = (std::mem::take(&mut figure.faces), std::mem::take(&mut figure.dividers));
            let largest = faces.iter().map(Figure::area).fold(0.0, f64::max);
            let is_major = |face: &Figure| face.area() >= MINOR_SHARE * largest;
            let is_part = |face: &Figure| is_major(face) || face.mean_width() > THINNEST_FACE;
            let groups: Vec<_> =
                faces.iter().filter(|face| is_part(face)).map(|face| self.choices.group_of(face)).collect();
            let is_grouped = groups.iter().all(|&group| group.is_some() && group == groups[0]);
            let is_apart = faces.iter().filter(|face| self.choices.is_apart(face)).count() > 0;
            let may_divide =
                place == Place::Part && !is_one_piece && figure.meaning.purpose != Purpose::Allowance;
            if may_divide
                && !is_grouped
                && (is_apart || faces.iter().filter(|face| is_major(face)).count() > 1)
            {
                for face in faces {
                    if !is_part(&face) {
                        self.ignore(face, Some(Finding::Sliver));
                        continue;
                    } else if !is_apart {
                        self.findings.add(Finding::SharedEdge, &face);
                    }
                    figures.push(face);
                }
                continue;
            }
            if may_divide && !is_grouped {
                self.findings.add(Finding::Divider, &figure);
            }
            figure.faces = faces.into_iter().filter(is_part).collect();
            figures.extend(dividers.into_iter().chain([figure]));
        }
        figures
    }

    /// The bodies, the largest first, and the pairs of them that overlap.
    fn bodies(
        &mut self,
        sorted: Sorted,
        marks: Vec<Figure>,
        notes: Vec<Note>,
        is_one_piece: bool,
    ) -> (Vec<Body>, Vec<[usize; 2]>) {
        let fit = |mark: &Figure, part: usize| {
            // Dashed lines across a hole are drafting, and no machine follows them.
            let enters_hole = !is_dashed(&mark.origin().pen) && sorted.enters_large_hole(mark, part);
            // The marks of a pattern piece are only drawn, so they need no room.
            let needs_room = !is_one_piece || mark.meaning.is_cut();
            (
                part,
                needs_room && sorted.loops.judge(part, &mark.points, mark.tolerance) == Lying::Beyond,
                enters_hole,
            )
        };
        let owner = |mark: &Figure| {
            sorted.owner(&mark.points, mark.tolerance).or_else(|| sorted.owner_across_edge(mark))
        };
        let mark_fits: Vec<_> = marks.iter().map(|mark| owner(mark).map(|part| fit(mark, part))).collect();
        let fit_of_loop = |(figure, place): (&Figure, &Place)| match *place {
            Place::Mark(part) => Some(fit(figure, part)),
            _ => None,
        };
        let loop_fits: Vec<_> = sorted.loops.figures.iter().zip(&sorted.places).map(fit_of_loop).collect();
        let note_owners: Vec<_> = notes.iter().map(|note| note_owner(&sorted, note)).collect();
        self.show_gaps(&marks, &mark_fits.iter().map(Option::is_some).collect::<Vec<_>>());

        let (mut bodies, mut fitted) = (BTreeMap::<usize, Body>::new(), Vec::new());
        let sorted_loops =
            sorted.loops.figures.into_iter().zip(sorted.places).zip(sorted.findings).zip(loop_fits);
        for (index, (((mut figure, place), finding), fit)) in sorted_loops.enumerate() {
            let is_settled = place == Place::Part && self.choices.group_of(&figure).is_some();
            finding.filter(|_| !is_settled).inspect(|&finding| self.findings.add(finding, &figure));
            self.note_outline(&figure, place);
            let inner_edge = figure.inner_edge.take().map(|inner| *inner);
            match (place, inner_edge) {
                (Place::Part, inner_edge) => {
                    let named =
                        if figure.faces.is_empty() { std::slice::from_ref(&figure) } else { &figure.faces };
                    let ids = named.iter().map(Figure::id).collect();
                    bodies.insert(
                        index,
                        Body { outline: figure, holes: vec![], marks: vec![], notes: vec![], ids },
                    );
                    fitted.extend(inner_edge.map(|inner| (inner, Some((index, false, false)))));
                }
                (Place::Hole(part), inner_edge) => {
                    let hole = match inner_edge {
                        Some(inner) => {
                            fitted.push((figure, Some((part, false, false))));
                            inner
                        }
                        None => figure,
                    };
                    if let Some(body) = bodies.get_mut(&part) {
                        body.holes.push(hole);
                    }
                }
                (Place::Mark(_), inner_edge) => {
                    fitted.extend([figure].into_iter().chain(inner_edge).map(|mark| (mark, fit)));
                }
                (Place::Frame, inner_edge) => {
                    self.result.stock.push(figure);
                    self.result.ignored.extend(inner_edge);
                }
                (Place::Sliver, inner_edge) => {
                    self.result.ignored.extend([figure].into_iter().chain(inner_edge))
                }
            }
        }
        for (figure, fit) in fitted.into_iter().chain(marks.into_iter().zip(mark_fits)) {
            match fit.and_then(|fit| Some((bodies.get_mut(&fit.0)?, fit))) {
                Some((body, (_, overhangs, enters_hole))) => {
                    if overhangs {
                        self.findings.add(Finding::Overhang, &figure);
                    }
                    body.marks.push(Marking { figure, overhangs, enters_hole });
                }
                None => {
                    let finding = match (figure.meaning.is_cut(), is_one_piece) {
                        (true, _) => Finding::OpenLine,
                        (false, false) => Finding::StrayMark,
                        (false, true) => Finding::StrayNote,
                    };
                    self.ignore(figure, Some(finding));
                }
            }
        }
        for (note, owner) in notes.into_iter().zip(note_owners) {
            self.add_note(note, owner.and_then(|part| bodies.get_mut(&part)), is_one_piece);
        }
        let places: BTreeMap<usize, usize> = bodies.keys().copied().zip(0..).collect();
        let overlaps =
            sorted.overlaps.iter().filter_map(|[one, other]| Some([*places.get(one)?, *places.get(other)?]));
        (bodies.into_values().collect(), overlaps.collect())
    }

    fn note_outline(&mut self, figure: &Figure, place: Place) {
        self.result.gaps.extend(&figure.tabs);
        if matches!(place, Place::Part | Place::Hole(_)) {
            figure.tabs.iter().for_each(|tab| self.findings.add_at(Finding::Tabs, figure.pen(), tab[0]));
            if figure.inner_edge.is_some() {
                self.findings.add(Finding::OutlinedStroke, figure);
            }
        }
    }

    /// All gaps between cut lines that lie on no part, and on a part those that keep a hole open.
    fn show_gaps(&mut self, marks: &[Figure], is_on_part: &[bool]) {
        let cut = marks.iter().zip(is_on_part).filter(|(mark, _)| mark.meaning.is_cut() && !mark.is_closed);
        let (lines, is_on_part): (Vec<Figure>, Vec<bool>) =
            cut.map(|(line, &is_on)| (line.clone(), is_on)).unzip();
        for gap in shown_gaps(&lines, self.gap) {
            let width = gap.ends[0].distance(gap.ends[1]);
            if gap.lines.iter().all(|&line| !is_on_part[line]) {
                self.result.gaps.push(gap.ends);
            } else if gap.closes_loop && width < 2.0 {
                self.findings.add_at(Finding::Flap, lines[gap.lines[0]].pen(), gap.ends[0]);
                self.result.gaps.push(gap.ends);
            }
        }
    }

    fn add_note(&mut self, note: Note, body: Option<&mut Body>, is_one_piece: bool) {
        let is_text = matches!(note.content, Content::Label(_));
        let finding = match body {
            _ if note.meaning.purpose >= Purpose::Ignore => None,
            Some(_) => is_text.then_some(Finding::Text),
            None if is_text && !is_one_piece && note.meaning.is_cut() => Some(Finding::StrayText),
            None => Some(Finding::StrayNote),
        };
        finding.inspect(|&finding| self.findings.add_at(finding, note.pen, note.at()));
        match body.filter(|_| note.meaning.purpose < Purpose::Ignore) {
            Some(body) => body.notes.push(note),
            None => self.result.ignored_notes.push(note),
        }
    }
}

fn note_owner(sorted: &Sorted, note: &Note) -> Option<usize> {
    let is_point = matches!(note.content, Content::Point(_));
    sorted.owner(&[note.at()], 0.0).or_else(|| is_point.then(|| sorted.owner(&[note.at()], NOTCH_REACH))?)
}
