//! DXF: any version from R12 on is read, as text or binary, and R2007 text is written.

mod colours;
mod fold;
mod garment;
mod geometry;
mod groups;
mod hatch;
mod header;
mod labels;
mod reader;
mod scale;
mod skeleton;
mod spline;
mod tables;
mod units;
mod wording;
mod writer;

pub use self::garment::is_grade_rule_table;
pub use groups::is_recognised;
pub use reader::read;
pub use writer::write;

/// The application name under which an entity carries its part's name.
const APPLICATION: &str = "NESTLAB";
