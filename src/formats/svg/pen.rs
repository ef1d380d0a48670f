//! The pen that an element is drawn with.

use std::rc::Rc;

use roxmltree::Node;

use super::context::Context;
use super::css::Declared;
use crate::formats::art::{Attribute, FillRule, Pen, Unit};
use crate::formats::text::short_name;

const MAX_ATTRIBUTES: usize = 16;
/// An attribute that is not SVG's own is kept if its name or its namespace has one of these in it.
const MACHINE_WORDS: [&str; 9] =
    ["shapertools", "depth", "cuttype", "kerf", "power", "speed", "passes", "feedrate", "tooldia"];

/// The instructions for a machine that an element carries, and then those that it inherits.
pub fn attributes(node: Node, inherited: &Rc<[Attribute]>) -> Rc<[Attribute]> {
    let is_for_machines = |text: &str| {
        let text = short_name(text).to_ascii_lowercase().replace(['-', '_'], "");
        MACHINE_WORDS.iter().any(|word| text.contains(word))
    };
    let own = node.attributes().filter_map(|found| {
        let (namespace, name) = (found.namespace().unwrap_or_default(), found.name());
        let is_foreign = !namespace.is_empty() || name.starts_with("data-");
        let is_short = namespace == short_name(namespace) && name == short_name(name);
        (is_foreign && is_short && (is_for_machines(name) || is_for_machines(namespace))).then(|| Attribute {
            namespace: namespace.into(),
            name: match node.lookup_prefix(namespace) {
                _ if namespace.contains("shapertools") => format!("shaper:{name}"),
                _ if namespace.is_empty() => name.into(),
                prefix => format!("{}:{name}", prefix.map_or("machine", short_name)),
            },
            value: short_name(found.value()).into(),
        })
    });
    let own: Vec<Attribute> = own.take(MAX_ATTRIBUTES).collect();
    if own.is_empty() {
        return inherited.clone();
    }
    let kept = inherited.iter().filter(|outer| own.iter().all(|inner| inner.name != outer.name));
    own.iter().chain(kept).take(MAX_ATTRIBUTES).cloned().collect()
}

pub fn pen(context: &Context) -> Pen {
    let (style, [stroke, fill]) = (&context.style, context.style.stroke_and_fill());
    // CAD programs write a width of zero for their thinnest line. Beside a fill it means no line, as specified.
    let stroke = stroke.filter(|_| style.stroke_width > 0.0 || fill.is_none());
    let is_in_screen_pixels = is_unscaled(&context.declared);
    let scale =
        if is_in_screen_pixels { Unit::Px.millimetres() } else { context.map.determinant().abs().sqrt() };
    let is_hairline = stroke.is_some()
        && (style.is_hairline || style.stroke_width <= if is_in_screen_pixels { 1.0 } else { 0.0 });
    let stroked = |length: f64| {
        Some((length * scale * 1e4).round() / 1e4).filter(|length| stroke.is_some() && length.is_finite())
    };
    Pen {
        layer: context.layer.to_string(),
        stroke,
        fill,
        width: stroked(style.stroke_width).filter(|_| !is_hairline),
        is_hairline,
        fill_rule: if fill.is_some() { style.fill_rule } else { FillRule::default() },
        dashes: style.dashes.iter().filter_map(|&length| stroked(length)).collect(),
        attributes: context.attributes.to_vec(),
        ..Pen::default()
    }
}

fn is_unscaled(declared: &Declared) -> bool {
    declared.keyword("vector-effect", &[("non-scaling-stroke", true), ("none", false)]) == Some(true)
}
