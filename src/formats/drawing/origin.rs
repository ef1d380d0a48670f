//! What a reader knows of a line besides its shape.

use std::rc::Rc;

use crate::formats::art::{Pen, Picture};
use crate::geometry::Vec2;

/// Where a line comes from.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub pen: Rc<Pen>,
    pub name: Option<Rc<str>>,
    /// The same for the subpaths of one shape, and rising through the file.
    pub element: usize,
    /// The innermost group or block reference that holds it.
    pub group: Option<GroupId>,
    pub hint: Option<Hint>,
    /// The picture that the line is the edge of.
    pub picture: Option<Rc<Picture>>,
}

/// What the file itself says that a line is for. It overrides every guess, but not the user's choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hint {
    pub purpose: Purpose,
    /// What such lines are called, such as "sew line". Lines with different hints are different pens.
    pub name: &'static str,
}

impl Hint {
    pub const BACKGROUND: Self = Self { purpose: Purpose::Ignore, name: "background" };
    pub const PICTURE: Self = Self { purpose: Purpose::Mark, name: "picture" };
    pub const SOLID: Self = Self { purpose: Purpose::Mark, name: "solid fill" };
    pub const UNPAINTED: Self = Self { purpose: Purpose::Ignore, name: "unpainted" };
}

/// A role, with the kinds of cut told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// An outline or a hole, by what it lies in.
    Cut,
    /// Never a hole.
    OuterCut,
    /// Never an outline, if it lies on a part.
    InnerCut,
    /// A seam allowance: it widens the part that it meets or surrounds, whose own outline becomes a mark.
    Allowance,
    Mark,
    Ignore,
    Stock,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct GroupId(pub(super) usize);

/// An SVG group that is no layer, or one reference to a DXF block.
#[derive(Clone, Debug, Default)]
pub struct Group {
    pub parent: Option<GroupId>,
    pub piece: Option<Piece>,
}

/// Says that a group is one piece of a pattern. Its lines make one part, whatever else they lie on.
#[derive(Clone, Debug, Default)]
pub struct Piece {
    pub name: Option<String>,
    /// How many are cut as drawn, and how many as its mirror image. Without it, one as drawn.
    pub quantities: Option<[u32; 2]>,
    /// Whether the solver may turn it over.
    pub may_mirror: bool,
    /// In the drawing's coordinates. The part is turned so that this runs along x, and makes only half turns.
    pub grain: Option<Vec2>,
    /// The garment's size, such as "M". The user may choose among the sizes of a drawing.
    pub size: Option<String>,
}
