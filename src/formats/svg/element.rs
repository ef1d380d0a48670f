//! What SVG itself says of an element. Other programs' elements and attributes may have the same names.

use std::collections::HashMap;

use roxmltree::{Document, Node};

const SVG: &str = "http://www.w3.org/2000/svg";
pub const XLINK: &str = "http://www.w3.org/1999/xlink";

/// The elements that are drawn where they stand.
pub const DRAWN: [&str; 15] = [
    "svg", "g", "a", "switch", "use", "text", "image", "flowRoot", "path", "rect", "circle", "ellipse",
    "line", "polyline", "polygon",
];

/// Empty if it is no SVG element. Scripts often leave the namespace out, or misspell it on the root.
pub fn tag<'a>(node: Node<'a, 'a>) -> &'a str {
    let is_svg =
        |space: &str| space == SVG || Some(space) == node.document().root_element().tag_name().namespace();
    let name = node.tag_name();
    if name.namespace().is_none_or(|space| space.is_empty() || is_svg(space)) { name.name() } else { "" }
}

pub fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    let found = node.attributes().find(|found| found.name() == name && found.namespace().is_none());
    found.map(|found| found.value())
}

pub fn classes<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
    attribute(node, "class").unwrap_or_default().split_ascii_whitespace()
}

pub fn link<'a>(node: Node<'a, 'a>) -> &'a str {
    attribute(node, "href").or(node.attribute((XLINK, "href"))).unwrap_or_default().trim()
}

/// Whether a viewer in English, with no extensions, draws it.
pub fn meets_conditions(node: Node) -> bool {
    let is_english =
        |tag: &str| tag.trim().split('-').next().is_some_and(|tag| tag.eq_ignore_ascii_case("en"));
    attribute(node, "requiredExtensions").is_none()
        && attribute(node, "systemLanguage").is_none_or(|tags| tags.split(',').any(is_english))
}

/// Elements by their ids. Of several with one id, the first counts.
pub struct Ids<'a>(HashMap<&'a str, Node<'a, 'a>>);

impl<'a> Ids<'a> {
    pub fn of(document: &'a Document) -> Self {
        Self(document.descendants().rev().filter_map(|node| Some((attribute(node, "id")?, node))).collect())
    }

    pub fn get(&self, id: &str) -> Option<Node<'a, 'a>> {
        self.0.get(id).copied()
    }

    /// The element that its `href` names.
    pub fn target_of(&self, node: Node) -> Option<Node<'a, 'a>> {
        self.get(link(node).strip_prefix('#')?)
    }
}
