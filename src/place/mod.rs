//! Putting pieces on the stock: overlap queries answered by NFPs, and placements built on them.

mod board;
mod bottom_left;
mod box_index;
mod direct;
mod filling;
mod manual;
mod neighbourhood;
pub(crate) mod ordering;
mod outlines;
mod pairs;
mod positions;
mod shapes;
mod shelves;
mod tilt;
mod turning;

pub(crate) use board::{AreaSide, BUILDING_ALLOWANCE, Board, Contact, PieceId, ShapePlacement};
pub(crate) use bottom_left::{BottomLeft, Order, kinds_by_value};
pub(crate) use direct::{NEXT_FACET, Touch};
pub(crate) use filling::{FillRule, Filling};
pub use manual::ManualPlacer;
pub use neighbourhood::{NearbyNfps, Neighbourhood};
pub(crate) use outlines::Detail;
pub(crate) use shapes::{ShapeId, Shapes, silhouette};
pub(crate) use shelves::{can_shelve, shelve, shelve_boxes};

#[deprecated = "renamed to `ManualPlacer`"]
pub type Hand = ManualPlacer;
#[deprecated = "renamed to `NearbyNfps`"]
pub type Hemming = NearbyNfps;
