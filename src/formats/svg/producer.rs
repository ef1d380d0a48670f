//! Which program wrote a file.

use roxmltree::{Document, Node};

use super::INKSCAPE;
use super::element::{attribute, classes, tag};
use super::names::is_unnamed_layer;
use crate::formats::text::short_name;

pub const AFFINITY: &str = "http://www.serif.com/";

/// The programs whose files need more than the specification to be read as they were meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Producer {
    Affinity,
    CorelDraw,
    FreeSewing,
    Illustrator,
    Inkscape,
    /// Before 0.92.
    OldInkscape,
    OpenScad,
    Qcad,
    Other,
}

impl Producer {
    /// The last to save it, as far as that can be told.
    pub fn of(document: &Document) -> Self {
        let (root, signature) = (document.root_element(), signature(document).to_lowercase());
        // Illustrator's "Export As" leaves no comment, but names the root after its layer.
        let is_named_as_layer = attribute(root, "data-name").is_some()
            || attribute(root, "id").is_some_and(|id| id.contains('_') && is_unnamed_layer(id));
        // Each keeps the other's marks, but only Inkscape declares its files standalone.
        let is_standalone = short_name(document.input_text()).contains("standalone");
        match root.attribute((INKSCAPE, "version")) {
            _ if classes(root).any(|class| class == "freesewing") => Self::FreeSewing,
            _ if signature.contains("generator: adobe illustrator") && !is_standalone => Self::Illustrator,
            Some(version) if version.starts_with("0.4") || version.starts_with("0.91") => Self::OldInkscape,
            Some(_) => Self::Inkscape,
            None if signature.contains("namespaces/freesewing") => Self::FreeSewing,
            None if signature.contains("illustrator") || is_named_as_layer => Self::Illustrator,
            // Its plain SVG gives no version, but has had a view box since 0.92.
            None if signature.contains("created with inkscape") && attribute(root, "viewBox").is_none() => {
                Self::OldInkscape
            }
            None if signature.contains(AFFINITY) => Self::Affinity,
            None if signature.contains("coreldraw") => Self::CorelDraw,
            None if signature.contains("openscad model") => Self::OpenScad,
            None if signature.contains("qcad") => Self::Qcad,
            None => Self::Other,
        }
    }

    /// Whether it writes each layer as a plain group at the top of the file.
    pub fn writes_layers_as_groups(self) -> bool {
        matches!(self, Self::Affinity | Self::CorelDraw | Self::Illustrator)
    }
}

/// Whether Inkscape has edited a file from a program whose pixel has another size.
pub fn is_edited_import(document: &Document) -> bool {
    let signature = signature(document).to_lowercase();
    document.root_element().has_attribute((INKSCAPE, "version"))
        && ["illustrator", AFFINITY, "openscad"].iter().any(|name| signature.contains(name))
}

/// Where programs put their names: the first comments, the title and description, and the root's namespaces.
pub fn signature(document: &Document) -> String {
    let root = document.root_element();
    let comments = document.descendants().filter(Node::is_comment).take(4);
    let headings = root.children().filter(|&child| ["title", "desc"].contains(&tag(child))).take(2);
    let texts = comments.chain(headings).filter_map(|node| node.text());
    texts.chain(root.namespaces().map(|space| space.uri())).collect::<Vec<_>>().join(" ")
}
