//! What SVG and DXF have in common: lines on a page, which are sorted here into parts.
//! All of it is in millimetres, with y up.

mod curve;
mod figure;
mod flatten;
mod join;
mod nearby;
#[allow(dead_code)]
mod origin;
mod outline;
mod parts;
pub mod path_data;
mod sorting;

use std::collections::BTreeMap;

pub use self::curve::{Arc, Chain, Segment};
use self::figure::Figure;
#[allow(unused_imports)]
pub use self::origin::{Group, GroupId, Hint, Origin, Piece, Purpose};
pub use self::outline::material_within;
use super::art::{Label, MarkedPoint, Unit};
use crate::geometry::{MAX_COORDINATE, Point};

pub const MAX_SEGMENTS: usize = 500_000;
/// Shapes and groups, counted each time that a reference repeats them.
pub const MAX_ELEMENTS: usize = 200_000;
/// Of groups and references within one another.
pub const MAX_DEPTH: usize = 200;
const MAX_POINTS: usize = 4_000_000;
const USUAL_GAP: f64 = 0.1;
const FRAME_NAMES: [&str; 5] = ["stock", "sheet", "frame", "border", "defpoints"];

#[derive(Default)]
pub struct Drawing {
    lines: Vec<(Chain, Origin)>,
    /// Backgrounds, frames and unpainted shapes. They count only if there is nothing else.
    backdrop: Vec<(Chain, Origin)>,
    labels: Vec<(Label, Origin)>,
    points: Vec<(MarkedPoint, Origin)>,
    groups: Vec<Group>,
    /// How often each kind of thing was skipped, with whether that is routine.
    skipped: BTreeMap<(String, bool), usize>,
    /// What may make a part wrong. Each says what was done and how to change it.
    pub warnings: Vec<String>,
    /// Notices that are true of most files and seldom need an answer.
    pub routine: Vec<String>,
    /// Whatever names the program that wrote the file: its comments, metadata and namespaces.
    #[allow(dead_code)]
    pub producer: String,
    /// The millimetres in one of the file's units.
    pub file_unit: f64,
    pub shown_in: Option<Unit>,
    elements: usize,
    segments: usize,
}

impl Drawing {
    /// Counts one more element against the limits, and returns its number.
    pub fn visit(&mut self, depth: usize) -> Result<usize, String> {
        self.elements += 1;
        if depth > MAX_DEPTH {
            Err(format!("its groups and references nest deeper than the limit of {MAX_DEPTH}"))
        } else if self.elements > MAX_ELEMENTS {
            Err(format!("with its references expanded, it has more shapes than the limit of {MAX_ELEMENTS}"))
        } else {
            Ok(self.elements)
        }
    }

    /// For work that is repeated with each reference, and may yield no line.
    pub fn count_segments(&mut self, count: usize) -> Result<(), String> {
        self.segments += count;
        if self.segments > MAX_SEGMENTS {
            return Err(format!(
                "with its references expanded, it has more segments than the limit of {MAX_SEGMENTS}"
            ));
        }
        Ok(())
    }

    /// Counts something that is not read, and that the user may have meant to cut.
    pub fn skip(&mut self, what: &str) {
        *self.skipped.entry((what.into(), false)).or_default() += 1;
    }

    /// Counts something that is not read, and that nobody means to cut.
    pub fn skip_routinely(&mut self, what: &str) {
        *self.skipped.entry((what.into(), true)).or_default() += 1;
    }

    /// Its parent must have been added before it.
    pub fn add_group(&mut self, group: Group) -> GroupId {
        self.groups.push(group);
        GroupId(self.groups.len() - 1)
    }

    pub fn add_point(&mut self, point: MarkedPoint, origin: &Origin) -> Result<(), String> {
        self.count_segments(1)?;
        let mut numbers = [point.degrees, point.depth, point.width].into_iter().flatten().chain(point.at);
        if numbers.all(|number| number.abs() <= MAX_COORDINATE) {
            self.points.push((point, origin.clone()));
        } else {
            self.skip("points with faulty numbers");
        }
        Ok(())
    }

    pub fn add(&mut self, mut chain: Chain, origin: &Origin) -> Result<(), String> {
        self.count_segments(chain.segments.len())?;
        let is_sound = |segment: &Segment| {
            let centre = if let Segment::Arc(arc) = segment { arc.centre() } else { Point::ZERO };
            segment.landmarks().into_iter().chain([centre]).all(is_in_range)
        };
        if !chain.segments.iter().all(is_sound) {
            return Err(format!(
                "a coordinate is not a finite number, or is beyond the limit of {MAX_COORDINATE:e}"
            ));
        }
        chain.segments.retain(|segment| {
            let [start, rest @ ..] = segment.landmarks();
            rest.iter().any(|point| point.distance(start) > 1e-9)
        });
        if chain.segments.is_empty() {
            return Ok(());
        }
        let is_frame = FRAME_NAMES.iter().any(|name| origin.pen.layer.eq_ignore_ascii_case(name))
            || origin.name.as_deref() == Some("stock");
        let is_backdrop = origin.hint.is_some_and(|hint| hint.purpose >= Purpose::Ignore);
        let list = if is_backdrop || is_frame { &mut self.backdrop } else { &mut self.lines };
        list.push((chain, origin.clone()));
        Ok(())
    }

    /// The lines, and the backdrop. They are flattened only now, so that the other limits are met quickly.
    fn take_figures(&mut self) -> Result<[Vec<Figure>; 2], String> {
        if self.lines.is_empty() {
            std::mem::swap(&mut self.lines, &mut self.backdrop);
        }
        let mut points_left = MAX_POINTS;
        let mut figure = |(chain, origin): (Chain, Origin)| {
            let tolerance = flatten::tolerance(&chain);
            let points = flatten::flatten(&chain, tolerance, points_left)
                .ok_or_else(|| format!("its curves need more points than the limit of {MAX_POINTS}"))?;
            points_left = points_left.saturating_sub(points.len());
            Ok(Figure::new(vec![(chain, origin)], points, tolerance))
        };
        let lines = self.lines.drain(..).map(&mut figure).collect::<Result<_, String>>()?;
        Ok([lines, self.backdrop.drain(..).map(figure).collect::<Result<_, String>>()?])
    }

    pub fn add_label(&mut self, label: Label, origin: &Origin) -> Result<(), String> {
        let is_sound = is_in_range(Point::new(label.at[0], label.at[1]))
            && is_in_range(Point::new(label.height, label.degrees));
        self.count_segments(1 + label.text.len() / 16)?;
        if is_sound && !label.text.trim().is_empty() {
            self.labels.push((label, origin.clone()));
        }
        Ok(())
    }
}

fn is_in_range(point: Point) -> bool {
    point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE
}
