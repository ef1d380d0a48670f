//! The cascade: attributes, style sheets and inline styles.

use std::collections::HashMap;
use std::rc::Rc;

use roxmltree::{Document, Node, NodeId};
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, Element, PseudoClass, StyleSheet};
use svgtypes::{Color, Paint};

use super::page::length;
use crate::formats::art::{FillRule, Rgb};

/// Rules times elements, since each is tried on each.
const MAX_MATCHES: usize = 30_000_000;

/// What an element's styles declare, the weakest first.
#[derive(Clone)]
pub struct Declared<'a> {
    node: Node<'a, 'a>,
    declarations: Rc<[Declaration<'a>]>,
}

impl<'a> Declared<'a> {
    pub fn get(&self, name: &str) -> Option<&'a str> {
        let declared = self.declarations.iter().rfind(|found| found.name.eq_ignore_ascii_case(name));
        declared
            .map(|found| found.value)
            .or(self.node.attribute(name))
            .map(str::trim)
            .filter(|&value| value != "inherit")
    }

    pub fn is_zero(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value.trim_end_matches('%').parse() == Ok(0.0))
    }
}

pub struct Cascade<'a> {
    sheet: StyleSheet<'a>,
    known: HashMap<NodeId, Declared<'a>>,
}

impl<'a> Cascade<'a> {
    pub fn new(document: &'a Document) -> Result<Self, String> {
        let mut sheet = StyleSheet::new();
        let styles = document.descendants().filter(|node| node.tag_name().name() == "style");
        for text in
            styles.flat_map(|style| style.children()).filter(Node::is_text).filter_map(|node| node.text())
        {
            sheet.parse_more(text);
        }
        if sheet.rules.len().saturating_mul(document.descendants().filter(Node::is_element).count())
            > MAX_MATCHES
        {
            return Err(format!(
                "its style rules times its elements come to more than the limit of {MAX_MATCHES}"
            ));
        }
        // Matching backtracks, so a long chain of descendants could take for ever.
        sheet.rules.retain(|rule| rule.selector.to_string().split_whitespace().count() <= 5);
        Ok(Self { sheet, known: HashMap::new() })
    }

    pub fn declared(&mut self, node: Node<'a, 'a>) -> Declared<'a> {
        let declare = || {
            let rules = self.sheet.rules.iter().filter(|rule| rule.selector.matches(&Styled(node)));
            let inline = node.attribute("style").into_iter().flat_map(DeclarationTokenizer::from);
            let mut all: Vec<Declaration> =
                rules.flat_map(|rule| rule.declarations.iter().copied()).chain(inline).collect();
            all.sort_by_key(|declaration| (declaration.name, declaration.important));
            let strongest = all.chunk_by(|a, b| a.name == b.name).filter_map(<[_]>::last);
            Declared { node, declarations: strongest.copied().take(200).collect() }
        };
        self.known.entry(node.id()).or_insert_with(declare).clone()
    }
}

struct Styled<'a>(Node<'a, 'a>);

impl Element for Styled<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.0.prev_sibling_element().is_none()
    }
}

/// The properties that children inherit.
#[derive(Clone)]
pub struct Style {
    colour: Rgb,
    /// Each with whether it is opaque at all.
    fill: (Ink, bool),
    stroke: (Ink, bool),
    pub stroke_width: f64,
    pub font_size: f64,
    pub fill_rule: FillRule,
    pub dashes: Vec<f64>,
    pub is_hairline: bool,
    /// Start, middle or end, as 0 to 2.
    pub anchor: u8,
    pub is_visible: bool,
}

#[derive(Clone, Copy)]
enum Ink {
    Nothing,
    Current,
    Plain(Rgb),
}

impl Style {
    pub const INITIAL: Self = Self {
        colour: [0; 3],
        fill: (Ink::Plain([0; 3]), true),
        stroke: (Ink::Nothing, true),
        stroke_width: 1.0,
        font_size: 16.0,
        fill_rule: FillRule::NonZero,
        dashes: Vec::new(),
        is_hairline: false,
        anchor: 0,
        is_visible: true,
    };

    pub fn with(&self, declared: &Declared) -> Self {
        let rgb = |colour: Color| [colour.red, colour.green, colour.blue];
        let ink = |name: &str, opacity: &str, (ink, is_opaque): (Ink, bool)| {
            let ink = match declared.get(name).map(Paint::from_str) {
                Some(Ok(Paint::None | Paint::Color(Color { alpha: 0, .. }))) => Ink::Nothing,
                Some(Ok(Paint::CurrentColor)) => Ink::Current,
                Some(Ok(Paint::Color(colour))) => Ink::Plain(rgb(colour)),
                // A gradient or a pattern.
                Some(Ok(Paint::FuncIRI(..))) => Ink::Plain([128; 3]),
                _ => ink,
            };
            (ink, declared.get(opacity).map_or(is_opaque, |_| !declared.is_zero(opacity)))
        };
        let size =
            |name: &str| declared.get(name).and_then(|text| length(text, self.font_size, self.font_size));
        let anchor =
            ["start", "middle", "end"].iter().position(|&word| declared.get("text-anchor") == Some(word));
        Self {
            colour: declared.get("color").and_then(|text| text.parse().ok()).map_or(self.colour, rgb),
            fill: ink("fill", "fill-opacity", self.fill),
            stroke: ink("stroke", "stroke-opacity", self.stroke),
            stroke_width: size("stroke-width").unwrap_or(self.stroke_width),
            font_size: size("font-size").unwrap_or(self.font_size),
            fill_rule: match declared.get("fill-rule") {
                Some("evenodd") => FillRule::EvenOdd,
                Some("nonzero") => FillRule::NonZero,
                _ => self.fill_rule,
            },
            dashes: declared
                .get("stroke-dasharray")
                .map_or_else(|| self.dashes.clone(), |text| dashes(text, self.font_size)),
            is_hairline: declared
                .get("-inkscape-stroke")
                .map_or(self.is_hairline, |value| value == "hairline"),
            anchor: anchor.map_or(self.anchor, |place| place as u8),
            is_visible: declared.get("visibility").map_or(self.is_visible, |value| value == "visible"),
        }
    }

    pub fn stroke_and_fill(&self) -> [Option<Rgb>; 2] {
        [self.stroke, self.fill].map(|paint| match paint {
            (Ink::Plain(colour), true) => Some(colour),
            (Ink::Current, true) => Some(self.colour),
            _ => None,
        })
    }
}

/// Empty if the list leaves no gap, or cannot be read.
fn dashes(text: &str, font_size: f64) -> Vec<f64> {
    let words = text.split([',', ' ']).filter(|word| !word.is_empty()).take(32);
    let lengths = words.map(|word| length(word, 0.0, font_size).filter(|length| (0.0..1e9).contains(length)));
    let lengths = lengths.collect::<Option<Vec<f64>>>().unwrap_or_default();
    let lengths = lengths.repeat(1 + lengths.len() % 2);
    if lengths.iter().skip(1).step_by(2).any(|&gap| gap > 0.0) { lengths } else { Vec::new() }
}
