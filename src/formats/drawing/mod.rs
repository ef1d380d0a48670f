//! What SVG and DXF have in common: lines on a page, which become parts in three steps. A reader parses them
//! into a [`Drawing`], `roles` gives each pen a role, and `assembly` makes parts of the lines that are cut.
//! All of it is in millimetres, with y up.

mod arrangement;
mod assembly;
mod bodies;
mod border;
mod chosen_cuts;
mod closing;
mod contacts;
mod containment;
mod corrections;
mod cover;
mod curve;
mod dividing;
mod doubtful_parts;
mod drawn;
mod duplicates;
mod figure;
mod findings;
mod flatten;
mod frames;
mod gaps;
mod grouping;
mod join;
mod layers;
mod lettering;
mod marks_on_parts;
mod nearby;
mod open_outlines;
mod origin;
mod outline;
mod ownership;
mod parts;
pub mod path_data;
mod proportions;
mod quantities;
mod reading;
mod redrawing;
mod references;
mod regions;
mod review;
mod roles;
mod sets;
mod silhouettes;
mod sorting;
mod spares;
mod stacking;
mod strokes;
mod tabs;
mod through;
mod windows;

use std::collections::BTreeMap;

pub use self::corrections::{Corrections, Method, RegionRole, Role, Source};
pub use self::curve::{Arc, Chain, Segment};
pub use self::origin::{Group, GroupId, Hint, Origin, Piece, Purpose};
pub use self::outline::{material_within, overlay};
pub use self::proportions::Proportions;
pub use self::review::{Outcome, Review, ReviewedPen, ReviewedRegion, ReviewedShape};
pub use self::roles::{WORDS_FOR_LAYER, purpose_of_layer};
use super::art::{Label, MarkedPoint, Unit};
use crate::geometry::{MAX_COORDINATE, Point, Rect};

pub const MAX_SEGMENTS: usize = 500_000;
/// Shapes and groups, counted each time that a reference repeats them.
pub const MAX_ELEMENTS: usize = 200_000;
/// Of groups and references within one another.
pub const MAX_DEPTH: usize = 200;
const USUAL_GAP: f64 = 0.1;

#[derive(Default)]
pub struct Drawing {
    lines: Vec<(Chain, Origin)>,
    labels: Vec<(Label, Origin)>,
    points: Vec<(MarkedPoint, Origin)>,
    groups: Vec<Group>,
    /// How often each kind of thing was skipped, with whether that is routine.
    skipped: BTreeMap<(String, bool), usize>,
    /// What may make a part wrong. Each says what was done and how to change it.
    pub warnings: Vec<String>,
    /// A doubt about its unit, which is told first.
    pub unit_warning: Option<String>,
    /// Notices that are true of most files and seldom need an answer.
    pub routine: Vec<String>,
    /// Whatever names the program that wrote the file: its comments, metadata and namespaces.
    pub producer: String,
    /// The millimetres in one of the file's units.
    pub file_unit: f64,
    pub shown_in: Option<Unit>,
    /// Whether it is a technical drawing, which may show a part from several sides.
    pub has_dimensions: bool,
    /// What a viewer shows of it.
    pub page: Option<Rect>,
    elements: usize,
    segments: usize,
}

impl Drawing {
    pub fn has_lines(&self) -> bool {
        !self.lines.is_empty()
    }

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
        if !chain.segments.is_empty() {
            self.lines.push((chain, origin.clone()));
        }
        Ok(())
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
