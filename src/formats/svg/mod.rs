//! SVG, as drawing programs and CAD programs write it.

mod context;
mod css;
mod element;
mod freesewing;
mod lengths;
mod measuring;
mod names;
mod page;
mod paint;
mod pen;
mod picture;
mod producer;
mod reader;
mod shapes;
mod structure;
mod style;
mod text;
mod transform;
mod writer;

pub use reader::read;
pub use writer::write;

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
