//! SVG, as drawing programs and CAD programs write it.

mod page;
mod reader;
mod shapes;
mod style;
mod writer;

pub use reader::read;
pub use writer::write;

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
