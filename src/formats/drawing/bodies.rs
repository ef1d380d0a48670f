//! Gathers each outline's holes, marks and notes.

use std::collections::BTreeMap;

use super::assembly::Assembly;
use super::drawn::{Body, Content, Marking, Note};
use super::figure::Figure;
use super::findings::Finding;
use super::gaps::shown_gaps;
use super::nearby::Lying;
use super::origin::Purpose;
use super::roles::{Basis, Meaning, is_dashed};
use super::sorting::{Place, Sorted};
use super::through::cuts_through;

/// In millimetres: how far from a part's edge a notch's point may lie.
const NOTCH_REACH: f64 = 1.0;
/// In millimetres. A line on a part whose ends are closer than this may be a hole that was left open.
const WIDEST_HOLE_GAP: f64 = 2.0;
/// In millimetres. A slit is drawn less far past the edge.
const LONGEST_OVERRUN: f64 = 10.0;

/// By the place of the outline among the loops.
type Bodies = BTreeMap<usize, Body>;

/// How a mark lies on its part.
#[derive(Clone, Copy, Default)]
struct Fit {
    part: usize,
    overhangs: bool,
    enters_hole: bool,
}

impl Fit {
    fn of(mark: &Figure, part: usize, sorted: &Sorted, is_one_piece: bool) -> Self {
        // The marks of a pattern piece are only drawn, and no machine follows a dashed line across a hole.
        let needs_room = !is_one_piece || mark.meaning.is_cut();
        Self {
            part,
            overhangs: needs_room && sorted.loops.judge(part, &mark.points, mark.tolerance) == Lying::Beyond,
            enters_hole: !is_dashed(&mark.origin().pen) && sorted.enters_large_hole(mark, part),
        }
    }
}

impl Assembly<'_> {
    /// The bodies, the largest first, and the pairs of them that overlap.
    pub fn bodies(
        &mut self,
        sorted: Sorted,
        marks: Vec<Figure>,
        notes: Vec<Note>,
        is_one_piece: bool,
    ) -> (Vec<Body>, Vec<[usize; 2]>) {
        let mark_fit = |mark: &Figure| {
            let may_lie_beside =
                !is_one_piece && !mark.meaning.is_cut() && mark.meaning.basis >= Basis::Stated;
            let part = (sorted.owner(&mark.points, mark.tolerance, mark.origin().element))
                .or_else(|| sorted.owner_across_edge(mark))
                .or_else(|| may_lie_beside.then(|| sorted.owner_beside(mark))?)?;
            (!is_traced(mark, &sorted)).then(|| Fit::of(mark, part, &sorted, is_one_piece))
        };
        let loop_fit = |(figure, place): (&Figure, &Place)| match *place {
            Place::Mark(part) => Some(Fit::of(figure, part, &sorted, is_one_piece)),
            _ => None,
        };
        let mark_fits: Vec<_> = marks.iter().map(mark_fit).collect();
        let loop_fits: Vec<_> = sorted.loops.figures.iter().zip(&sorted.places).map(loop_fit).collect();
        let note_owners: Vec<_> = notes.iter().map(|note| note_owner(&sorted, note)).collect();
        self.show_gaps(&marks, &mark_fits, &sorted);
        for (mark, fit) in marks.iter().zip(&mark_fits).filter(|_| !is_one_piece) {
            if fit.is_some_and(|fit| sorted.is_crossed_by(fit.part, mark, self.gap)) {
                self.findings.add(Finding::Undivided, mark);
            }
        }

        let mut bodies = Bodies::new();
        for (index, (figure, fit)) in sorted.loops.figures.into_iter().zip(loop_fits).enumerate() {
            self.tell_of_loop(&figure, sorted.places[index], sorted.findings[index]);
            self.add_loop(&mut bodies, index, figure, sorted.places[index], fit);
        }
        for (mark, fit) in marks.into_iter().zip(mark_fits) {
            match (fit, mark.meaning.is_cut()) {
                (Some(fit), _) => self.add_mark(&mut bodies, mark, fit),
                (None, _) if mark.origin().picture.is_some() => {
                    self.ignore(mark, Some(Finding::StrayPicture))
                }
                (None, true) => self.ignore(mark, Some(Finding::OpenLine)),
                (None, false) if is_one_piece => self.ignore(mark, Some(Finding::StrayNote)),
                (None, false) => self.ignore(mark, Some(Finding::StrayMark)),
            }
        }
        for (note, owner) in notes.into_iter().zip(note_owners) {
            self.add_note(note, owner.and_then(|part| bodies.get_mut(&part)), is_one_piece);
        }
        self.tell_of_doubtful_parts(&bodies.values().collect::<Vec<_>>());
        let places: BTreeMap<usize, usize> = bodies.keys().copied().zip(0..).collect();
        let overlaps = sorted.overlaps.iter().map(|pair| pair.map(|part| places.get(&part).copied()));
        (bodies.into_values().collect(), overlaps.filter_map(|[one, other]| Some([one?, other?])).collect())
    }

    fn tell_of_loop(&mut self, figure: &Figure, place: Place, finding: Option<Finding>) {
        let is_grouped = place == Place::Part && self.choices.group_of(figure).is_some();
        finding.filter(|_| !is_grouped).inspect(|&finding| self.findings.add(finding, figure));
        // The gaps in engraved letters are no tabs.
        if !matches!(finding, Some(Finding::OtherPen | Finding::Lettering)) {
            self.result.gaps.extend(&figure.tabs);
        }
        if matches!(place, Place::Part | Place::Hole(_)) {
            figure.tabs.iter().for_each(|tab| self.findings.add_at(Finding::Tabs, figure.pen(), tab[0]));
            if figure.inner_edge.is_some() {
                self.findings.add(Finding::OutlinedStroke, figure);
            }
        }
    }

    /// Of the two edges of an outlined stroke, the one that leaves more material is the outline or the hole.
    fn add_loop(
        &mut self,
        bodies: &mut Bodies,
        index: usize,
        mut figure: Figure,
        place: Place,
        fit: Option<Fit>,
    ) {
        let mut other_edge = figure.inner_edge.take().map(|inner| *inner);
        let part = match place {
            Place::Part => {
                let ids = figure.named().iter().map(Figure::id).collect();
                bodies.insert(
                    index,
                    Body { outline: figure, holes: vec![], marks: vec![], notes: vec![], ids },
                );
                index
            }
            Place::Hole(part) => {
                if let Some(inner) = &mut other_edge {
                    std::mem::swap(inner, &mut figure);
                }
                bodies.get_mut(&part).expect("a part comes before its holes").holes.push(figure);
                part
            }
            Place::Mark(part) => {
                self.add_mark(bodies, figure, Fit { part, ..fit.unwrap_or_default() });
                part
            }
            Place::Frame | Place::Ignored => {
                self.result.ignored.extend(other_edge);
                let list =
                    if place == Place::Frame { &mut self.result.stock } else { &mut self.result.ignored };
                return list.push(figure);
            }
        };
        if let Some(edge) = other_edge {
            self.add_mark(bodies, edge, Fit { part, ..Fit::default() });
        }
    }

    fn add_mark(&mut self, bodies: &mut Bodies, figure: Figure, Fit { part, overhangs, enters_hole }: Fit) {
        let body = bodies.get_mut(&part).expect("a part comes before its marks");
        if overhangs {
            let is_stray = !figure.is_closed
                && figure.meaning == Meaning::UNKNOWN
                && !body
                    .outline
                    .bounds
                    .inflate(LONGEST_OVERRUN, LONGEST_OVERRUN)
                    .contains_rect(figure.bounds);
            self.findings.add(if is_stray { Finding::Overrun } else { Finding::Overhang }, &figure);
        }
        if figure.origin().picture.is_some() && figure.meaning.basis != Basis::User {
            self.findings.add(Finding::Picture, &figure);
        }
        body.marks.push(Marking { figure, overhangs, enters_hole });
    }

    /// All gaps between cut lines that lie on no part, and on a part those that keep a hole open.
    fn show_gaps(&mut self, marks: &[Figure], fits: &[Option<Fit>], sorted: &Sorted) {
        let may_be_edge = |(mark, fit): &(&Figure, &Option<Fit>)| {
            let is_engraved = fit.is_some_and(|fit| !cuts_through(mark, &sorted.loops.figures[fit.part]));
            mark.meaning.is_cut() && !mark.is_closed && !is_engraved
        };
        let cut = marks.iter().zip(fits).filter(may_be_edge);
        let (lines, is_on_part): (Vec<Figure>, Vec<bool>) =
            cut.map(|(line, fit)| (line.clone(), fit.is_some())).unzip();
        for gap in shown_gaps(&lines, self.gap) {
            let width = gap.ends[0].distance(gap.ends[1]);
            if gap.lines.iter().all(|&line| !is_on_part[line]) {
                self.result.gaps.push(gap.ends);
            } else if gap.closes_loop && width < WIDEST_HOLE_GAP {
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

/// Whether a picture has its middle on no part, as a photograph that a hole was traced from has.
fn is_traced(mark: &Figure, sorted: &Sorted) -> bool {
    mark.origin().picture.is_some()
        && mark.meaning.basis != Basis::User
        && sorted.owner(&[mark.bounds.center()], 0.0, mark.origin().element).is_none()
}

fn note_owner(sorted: &Sorted, note: &Note) -> Option<usize> {
    let is_point = matches!(note.content, Content::Point(_));
    let owner_within = |reach| sorted.owner(&[note.at()], reach, note.origin.element);
    owner_within(0.0).or_else(|| is_point.then(|| owner_within(NOTCH_REACH))?)
}
