//! The pieces that assembly finds in a drawing, and what is left over.

use super::figure::Figure;
use super::origin::{Origin, Piece};
use super::roles::{Meaning, PenId};
use crate::formats::art::{Label, MarkedPoint};
use crate::geometry::Point;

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
    /// The faces of the arrangement of all cut lines, where several lines meet.
    pub regions: Vec<Figure>,
    /// The ends of each gap that the user may close.
    pub gaps: Vec<[Point; 2]>,
}
