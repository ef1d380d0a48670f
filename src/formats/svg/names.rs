//! The names that an author gave to layers, groups and shapes.

use std::rc::Rc;

use roxmltree::Node;

use super::INKSCAPE;
use super::element::{DRAWN, attribute, tag};
use super::producer::AFFINITY;
use crate::formats::drawing::WORDS_FOR_LAYER;
use crate::formats::text::short_name;

/// What programs number their elements with, besides the elements' own tags.
const ID_STEMS: [&str; 7] = ["XMLID", "SVGID", "tspan", "surface", "page", "fs", ""];

fn without_number(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || ['-', '_', ' ', '.'].contains(&c))
}

/// Such as "Layer 2", which tells layers apart but says nothing of a part.
pub fn is_unnamed_layer(name: &str) -> bool {
    WORDS_FOR_LAYER.contains(&without_number(name).to_lowercase().as_str())
}

/// Such as "p-12" or "part3": one of a series that a program counted out.
pub fn is_numbered(name: &str) -> bool {
    name.ends_with(|c: char| c.is_ascii_digit())
}

/// Not one that a program made up, such as `path1234`.
pub fn name_of(node: Node) -> Option<Rc<str>> {
    let is_made_up = |id: &str| {
        let stem = without_number(id);
        stem.len() < id.len() && (DRAWN.contains(&stem) || ID_STEMS.contains(&stem))
    };
    let title =
        node.first_element_child().filter(|&child| tag(child) == "title").and_then(|title| title.text());
    let labels = [
        node.attribute((INKSCAPE, "label")),
        node.attribute((AFFINITY, "id")),
        title,
        attribute(node, "data-name"),
    ];
    let id = || attribute(node, "id").map(short_name).filter(|id| !is_made_up(id)).map(unescaped);
    let label = labels.into_iter().flatten().map(short_name).find(|name| !name.is_empty());
    label.map(Rc::from).or_else(|| id().filter(|id| !id.is_empty()).map(Rc::from))
}

/// Illustrator and CorelDRAW write a character that an id cannot hold as `_x20_`.
/// Illustrator also ends a name that is used twice with a long number between underscores.
fn unescaped(id: &str) -> String {
    let is_serial = |digits: &str| digits.len() > 20 && digits.bytes().all(|byte| byte.is_ascii_digit());
    let split = id.strip_suffix('_').and_then(|id| id.rsplit_once('_'));
    let mut rest = split.filter(|(_, digits)| is_serial(digits)).map_or(id, |(name, _)| name);
    let mut name = String::new();
    while let Some((before, after)) = rest.split_once("_x") {
        let escape = after.split_once('_').filter(|(code, _)| [2, 4].contains(&code.len()));
        let decoded = escape
            .and_then(|(code, tail)| Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, tail)));
        name.push_str(before);
        match decoded.filter(|(character, _)| !character.is_control()) {
            Some((character, tail)) => {
                name.push(character);
                rest = tail;
            }
            None => {
                name.push_str("_x");
                rest = after;
            }
        }
    }
    (name + rest).trim().into()
}
