//! The colour of a fill or a stroke.

use std::collections::HashMap;

use roxmltree::{Document, Node};
use svgtypes::{Color, Paint, PaintFallback};

use super::css::{Cascade, Declared};
use super::element::{Ids, attribute, tag};
use crate::formats::art::Rgb;

/// For what is painted in no one colour that we can name.
const GREY: Rgb = [128; 3];
/// Of gradients that take their stops from one another.
const MAX_LINKS: usize = 8;
/// The spaces of `color()` whose channels are near enough to sRGB's to tell pens apart.
const RGB_SPACES: [&str; 6] = ["srgb", "srgb-linear", "display-p3", "a98-rgb", "prophoto-rgb", "rec2020"];

#[derive(Clone, Copy)]
pub enum Ink {
    Nothing,
    Current,
    Plain(Rgb),
    /// That of the element which uses this one.
    ContextFill,
    ContextStroke,
}

impl From<Color> for Ink {
    fn from(Color { red, green, blue, alpha }: Color) -> Self {
        if alpha == 0 { Self::Nothing } else { Self::Plain([red, green, blue]) }
    }
}

/// One colour for each gradient and pattern, by its id. Inkscape's swatches are gradients with one stop.
pub struct PaintServers<'a>(HashMap<&'a str, Rgb>);

impl<'a> PaintServers<'a> {
    pub fn of(document: &'a Document, ids: &Ids<'a>, cascade: &mut Cascade<'a>) -> Result<Self, String> {
        let is_server = |&node: &Node| ["linearGradient", "radialGradient", "pattern"].contains(&tag(node));
        let servers = || document.descendants().filter(is_server);
        let first_stops: HashMap<_, _> = (servers())
            .filter_map(|server| Some((server.id(), server.children().find(|&child| tag(child) == "stop")?)))
            .collect();
        let mut colours = HashMap::new();
        for (server, id) in servers().filter_map(|server| Some((server, attribute(server, "id")?))) {
            let linked = std::iter::successors(Some(server), |&node| ids.target_of(node));
            let stop = linked.take(MAX_LINKS).find_map(|node| first_stops.get(&node.id()));
            let declared = stop.map(|&stop| cascade.declared(stop, None)).transpose()?;
            colours
                .entry(id)
                .or_insert(declared.and_then(|stop| colour(&stop, "stop-color")).unwrap_or(GREY));
        }
        Ok(Self(colours))
    }

    /// A colour that is not understood leaves a weaker one standing. With none, the shape is still painted.
    pub fn ink(&self, declared: &Declared, name: &str) -> Option<Ink> {
        declared
            .get(name, |text| self.parse(text))
            .or_else(|| declared.get(name, nearest_colour).map(Ink::Plain))
    }

    fn parse(&self, text: &str) -> Option<Ink> {
        if let Some((_, ink)) = [("none", Ink::Nothing), ("currentcolor", Ink::Current)]
            .into_iter()
            .find(|(word, _)| text.eq_ignore_ascii_case(word))
        {
            return Some(ink);
        }
        Some(match Paint::from_str(without_print_colour(text)).ok()? {
            Paint::Color(colour) => colour.into(),
            Paint::FuncIRI(id, fallback) => match (self.0.get(id), fallback) {
                (Some(&colour), _) => Ink::Plain(colour),
                (None, Some(PaintFallback::Color(colour))) => colour.into(),
                (None, Some(PaintFallback::CurrentColor)) => Ink::Current,
                (None, _) => Ink::Nothing,
            },
            Paint::CurrentColor => Ink::Current,
            Paint::ContextFill => Ink::ContextFill,
            Paint::ContextStroke => Ink::ContextStroke,
            Paint::None | Paint::Inherit => Ink::Nothing,
        })
    }
}

pub fn colour(declared: &Declared, name: &str) -> Option<Rgb> {
    let parse = |text: &str| without_print_colour(text).parse().ok();
    declared.get(name, parse).map(|Color { red, green, blue, .. }| [red, green, blue])
}

/// A colour for printers may follow the one for screens, as in `#f00 icc-color(...)`.
fn without_print_colour(text: &str) -> &str {
    [" icc-", " device-", " cielab", " cielch"]
        .iter()
        .find_map(|start| text.split_once(start))
        .map_or(text, |(rgb, _)| rgb)
}

/// For a colour function of a wider space than sRGB.
fn nearest_colour(text: &str) -> Option<Rgb> {
    let text = text.to_ascii_lowercase();
    let (function, arguments) = text.strip_suffix(')')?.split_once('(')?;
    let channel = |word: &str| {
        let (number, whole) = word.strip_suffix('%').map_or((word, 1.0), |number| (number, 100.0));
        number.parse().ok().map(|number: f64| (255.0 * number / whole).round() as u8)
    };
    match (function, &arguments.split([' ', '/']).filter(|word| !word.is_empty()).collect::<Vec<_>>()[..]) {
        ("color", [space, red, green, blue, ..]) if RGB_SPACES.contains(space) => {
            Some([channel(red)?, channel(green)?, channel(blue)?])
        }
        ("color" | "color-mix" | "lab" | "lch" | "oklab" | "oklch" | "device-cmyk" | "rgb" | "rgba", _) => {
            Some(GREY)
        }
        _ => None,
    }
}
