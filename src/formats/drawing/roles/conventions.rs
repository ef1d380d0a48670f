//! What the pens of particular programs and services stand for.

use crate::formats::art::{Pen, Rgb};
use crate::formats::drawing::Purpose::{self, Cut, Ignore, InnerCut, Mark, OuterCut};
use Test::{Always, Attribute, Fill, Layer, Producer, Stroke};

/// Text is in lower case, and may match any part of the producer or the layer's name.
enum Test {
    Producer(&'static str),
    Layer(&'static str),
    Stroke(Rgb),
    Fill(Rgb),
    /// Its name without the prefix, and its value.
    Attribute(&'static str, &'static str),
    Always,
}

pub struct Convention {
    pub name: &'static str,
    /// It applies to a drawing in which some pen passes one of these.
    signs: &'static [Test],
    /// The first that a pen passes counts.
    rules: &'static [(Test, Purpose)],
    /// Whether a layer's name ends in the depth of its cut, as in `TOP-CUT-INSIDE_18MM`.
    has_depths_in_layers: bool,
    /// Whether one sheet is drawn three times, side by side: its front, its back, and both at once.
    pub has_three_views: bool,
}

/// The colour of its guides.
const SHAPER_BLUE: Rgb = [0, 104, 255];

const CONVENTIONS: [Convention; 4] = [
    Convention {
        name: "Boxes.py",
        signs: &[Producer("boxes.py")],
        rules: &[(Stroke([0, 0, 0]), Cut), (Stroke([0, 0, 255]), InnerCut), (Always, Mark)],
        has_depths_in_layers: false,
        has_three_views: false,
    },
    Convention {
        name: "Opendesk",
        signs: &[Layer("top-cut-outside"), Layer("bottom-cut-outside")],
        rules: &[
            (Layer("cut-outside"), OuterCut),
            (Layer("cut-inside"), InnerCut),
            (Layer("-hole"), InnerCut),
            (Layer("top-"), Mark),
            (Layer("bottom-"), Mark),
        ],
        has_depths_in_layers: true,
        has_three_views: true,
    },
    Convention {
        name: "Shaper",
        signs: &[
            Producer("shapertools"),
            Attribute("cutType", "outside"),
            Stroke(SHAPER_BLUE),
            Fill(SHAPER_BLUE),
        ],
        rules: &[
            (Attribute("cutType", "outside"), OuterCut),
            (Attribute("cutType", "inside"), InnerCut),
            (Attribute("cutType", "pocket"), Mark),
            (Attribute("cutType", "online"), Mark),
            (Attribute("cutType", "guide"), Mark),
            (Attribute("cutType", "anchor"), Ignore),
            (Fill([255, 255, 255]), InnerCut),
            (Fill([255, 0, 0]), Ignore),
            (Fill([0, 0, 255]), Mark),
            (Stroke([0, 0, 255]), Mark),
            (Fill(SHAPER_BLUE), Mark),
            (Stroke(SHAPER_BLUE), Mark),
        ],
        has_depths_in_layers: false,
        has_three_views: false,
    },
    Convention {
        name: "Ponoko",
        signs: &[Producer("ponoko"), Layer("ponoko")],
        rules: &[
            (Stroke([0, 0, 255]), Cut),
            (Stroke([255, 0, 0]), Mark),
            (Stroke([0, 255, 0]), Mark),
            (Stroke([255, 0, 255]), Mark),
        ],
        has_depths_in_layers: false,
        has_three_views: false,
    },
];

pub fn attribute<'a>(pen: &'a Pen, name: &str) -> Option<&'a str> {
    let found = pen.attributes.iter().find(|attribute| attribute.name.rsplit(':').next() == Some(name));
    found.map(|attribute| attribute.value.trim())
}

impl Test {
    fn passes(&self, producer: &str, pen: &Pen) -> bool {
        match *self {
            Producer(words) => producer.contains(words),
            Layer(words) => pen.layer.to_lowercase().contains(words),
            Stroke(colour) => pen.stroke == Some(colour),
            Fill(colour) => pen.fill == Some(colour),
            Attribute(name, value) => attribute(pen, name) == Some(value),
            Always => true,
        }
    }
}

impl Convention {
    pub fn of(producer: &str, pens: &[&Pen]) -> Option<&'static Self> {
        let producer = producer.to_lowercase();
        let is_shown = |sign: &Test| {
            let count = if matches!(sign, Producer(_)) { 1 } else { pens.len() };
            pens.iter().take(count).any(|pen| sign.passes(&producer, pen))
        };
        CONVENTIONS.iter().find(|convention| convention.signs.iter().any(is_shown))
    }

    pub fn purpose(&self, pen: &Pen) -> Option<Purpose> {
        self.rules.iter().find(|(test, _)| test.passes("", pen)).map(|&(_, purpose)| purpose)
    }

    /// Of the cut, in millimetres.
    pub fn depth(&self, pen: &Pen) -> Option<f64> {
        let in_layer = pen.layer.rsplit('_').next().filter(|_| self.has_depths_in_layers);
        let text = attribute(pen, "cutDepth").or(in_layer)?.to_lowercase();
        let [metric, inches] = ["mm", "in"].map(|unit| text.strip_suffix(unit)?.trim().parse::<f64>().ok());
        metric.or(inches.map(|inches| inches * 25.4))
    }
}
