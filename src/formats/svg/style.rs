//! The properties that children inherit.

use std::rc::Rc;

use svgtypes::FontShorthand;

use super::css::Declared;
use super::lengths::Lengths;
use super::paint::{Ink, PaintServers, colour};
use crate::formats::art::{FillRule, Rgb};

const MAX_DASHES: usize = 32;
const MARKERS: [&str; 4] = ["marker", "marker-start", "marker-mid", "marker-end"];
/// As a label's alignments.
const ANCHORS: [(&str, u8); 3] = [("start", 0), ("middle", 1), ("end", 2)];
const BASELINES: [(&str, u8); 8] = [
    ("auto", 0),
    ("alphabetic", 0),
    ("ideographic", 1),
    ("text-after-edge", 1),
    ("middle", 2),
    ("central", 2),
    ("hanging", 3),
    ("text-before-edge", 3),
];

#[derive(Clone)]
pub struct Style {
    colour: Rgb,
    fill: Ink,
    stroke: Ink,
    is_fill_transparent: bool,
    is_stroke_transparent: bool,
    pub lengths: Lengths,
    pub stroke_width: f64,
    pub fill_rule: FillRule,
    pub dashes: Rc<[f64]>,
    pub is_hairline: bool,
    pub has_markers: bool,
    pub text_alignment: [u8; 2],
    pub is_visible: bool,
}

impl Style {
    pub fn initial(lengths: Lengths) -> Self {
        Self {
            colour: [0; 3],
            fill: Ink::Plain([0; 3]),
            stroke: Ink::Nothing,
            is_fill_transparent: false,
            is_stroke_transparent: false,
            lengths,
            stroke_width: 1.0,
            fill_rule: FillRule::NonZero,
            dashes: Rc::default(),
            is_hairline: false,
            has_markers: false,
            text_alignment: [0; 2],
            is_visible: true,
        }
    }

    pub fn with(&self, declared: &Declared, servers: &PaintServers) -> Self {
        let ink = |name: &str, inherited: Ink| match servers.ink(declared, name).unwrap_or(inherited) {
            Ink::ContextFill => self.fill,
            Ink::ContextStroke => self.stroke,
            ink => ink,
        };
        let font_size =
            |text: &str| self.lengths.parse(text, self.lengths.font_size).filter(|&size| size >= 0.0);
        let font_size = (declared.get("font-size", font_size)).or_else(|| {
            declared.get("font", |text| font_size(FontShorthand::from_str(text).ok()?.font_size))
        });
        let lengths = Lengths { font_size: font_size.unwrap_or(self.lengths.font_size), ..self.lengths };
        let width = |text: &str| lengths.parse(text, lengths.diagonal()).filter(|&width| width >= 0.0);
        let markers =
            MARKERS.iter().filter_map(|name| declared.get(name, |text| Some(text.starts_with("url("))));
        let [anchor, baseline] = self.text_alignment;
        Self {
            colour: colour(declared, "color").unwrap_or(self.colour),
            fill: ink("fill", self.fill),
            stroke: ink("stroke", self.stroke),
            is_fill_transparent: declared.is_transparent("fill-opacity").unwrap_or(self.is_fill_transparent),
            is_stroke_transparent: declared
                .is_transparent("stroke-opacity")
                .unwrap_or(self.is_stroke_transparent),
            lengths,
            stroke_width: declared.get("stroke-width", width).unwrap_or(self.stroke_width),
            fill_rule: declared
                .keyword("fill-rule", &[("evenodd", FillRule::EvenOdd), ("nonzero", FillRule::NonZero)])
                .unwrap_or(self.fill_rule),
            dashes: (declared.get("stroke-dasharray", |text| dashes(text, &lengths)))
                .unwrap_or_else(|| self.dashes.clone()),
            is_hairline: declared
                .keyword("-inkscape-stroke", &[("hairline", true), ("none", false)])
                .unwrap_or(self.is_hairline),
            has_markers: markers.reduce(|one, other| one || other).unwrap_or(self.has_markers),
            text_alignment: [
                declared.keyword("text-anchor", &ANCHORS).unwrap_or(anchor),
                declared.keyword("dominant-baseline", &BASELINES).unwrap_or(baseline),
            ],
            is_visible: declared
                .keyword("visibility", &[("visible", true), ("hidden", false), ("collapse", false)])
                .unwrap_or(self.is_visible),
        }
    }

    pub fn stroke_and_fill(&self) -> [Option<Rgb>; 2] {
        [(self.stroke, self.is_stroke_transparent), (self.fill, self.is_fill_transparent)].map(|paint| {
            match paint {
                (Ink::Plain(colour), false) => Some(colour),
                (Ink::Current, false) => Some(self.colour),
                _ => None,
            }
        })
    }
}

/// Empty if the list leaves no gap.
fn dashes(text: &str, lengths: &Lengths) -> Option<Rc<[f64]>> {
    if text.eq_ignore_ascii_case("none") {
        return Some(Rc::default());
    }
    let words = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
    let length = |word| lengths.parse(word, lengths.diagonal()).filter(|length| (0.0..1e9).contains(length));
    let given = words.take(MAX_DASHES).map(length).collect::<Option<Vec<f64>>>()?;
    let dashes = given.repeat(1 + given.len() % 2);
    Some(if dashes.iter().skip(1).step_by(2).any(|&gap| gap > 0.0) { dashes.into() } else { Rc::default() })
}
