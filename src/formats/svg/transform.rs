//! The `transform` attribute, and the CSS properties that extend it.

use kurbo::Affine;
use svgtypes::{Angle, TransformOrigin};

use super::css::Declared;
use super::lengths::Lengths;
use crate::geometry::{Rect, Size, Vec2};

/// What a transform's origin and percentages refer to.
#[derive(Clone, Copy, PartialEq)]
pub enum ReferenceBox {
    View,
    Fill,
    Stroke,
}

impl ReferenceBox {
    pub fn of(declared: &Declared) -> Self {
        let words = [
            ("view-box", Self::View),
            ("fill-box", Self::Fill),
            ("content-box", Self::Fill),
            ("stroke-box", Self::Stroke),
            ("border-box", Self::Stroke),
        ];
        declared.keyword("transform-box", &words).unwrap_or(Self::View)
    }
}

/// None if no declaration of it can be read.
pub fn transform(declared: &Declared, lengths: &Lengths, reference: Rect) -> Option<Affine> {
    let map = declared.get("transform", |text| {
        let as_attribute =
            text.parse().map(|svgtypes::Transform { a, b, c, d, e, f }| Affine::new([a, b, c, d, e, f]));
        as_attribute.ok().or_else(|| css_functions(&text.to_ascii_lowercase(), lengths, reference.size()))
    })?;
    let offset = declared.get("transform-origin", |text| {
        let TransformOrigin { x_offset, y_offset, .. } = text.to_ascii_lowercase().parse().ok()?;
        Some(Vec2::new(
            lengths.resolve(x_offset, reference.width()),
            lengths.resolve(y_offset, reference.height()),
        ))
    });
    let origin = reference.origin().to_vec2() + offset.unwrap_or_default();
    Some(Affine::translate(origin) * map * Affine::translate(-origin))
}

fn css_functions(text: &str, lengths: &Lengths, whole: Size) -> Option<Affine> {
    if text == "none" {
        return Some(Affine::IDENTITY);
    }
    text.strip_suffix(')')?.split(')').try_fold(Affine::IDENTITY, |map, function| {
        let (name, arguments) = function.split_once('(')?;
        let is_separator = |c: char| c == ',' || c.is_whitespace();
        let arguments: Vec<&str> = arguments.split(is_separator).filter(|word| !word.is_empty()).collect();
        Some(map * css_function(name.trim_matches(is_separator), &arguments, lengths, whole)?)
    })
}

/// Movements along z change nothing that is seen.
fn css_function(name: &str, arguments: &[&str], lengths: &Lengths, whole: Size) -> Option<Affine> {
    let shift =
        |x, y| Some(Affine::translate((lengths.parse(x, whole.width)?, lengths.parse(y, whole.height)?)));
    let factor = |text: &str| match text.strip_suffix('%') {
        Some(percent) => percent.parse().ok().map(|percent: f64| percent / 100.0),
        None => text.parse().ok(),
    };
    let scale = |x, y| Some(Affine::scale_non_uniform(factor(x)?, factor(y)?));
    let angle = |text: &str| text.parse().ok().map(|angle: Angle| angle.to_degrees().to_radians());
    let skew = |x, y| Some(Affine::skew(angle(x)?.tan(), angle(y)?.tan()));
    let matrix = |cells: [&str; 6]| {
        Some(Affine::new(
            cells.iter().map(|cell| cell.parse().ok()).collect::<Option<Vec<_>>>()?.try_into().ok()?,
        ))
    };
    match (name, arguments) {
        ("translate" | "translatex", &[x]) => shift(x, "0"),
        ("translatey", &[y]) => shift("0", y),
        ("translate", &[x, y]) | ("translate3d", &[x, y, _]) => shift(x, y),
        ("translatez" | "scalez", [_]) => Some(Affine::IDENTITY),
        ("scale", &[both]) => scale(both, both),
        ("scalex", &[x]) => scale(x, "1"),
        ("scaley", &[y]) => scale("1", y),
        ("scale", &[x, y]) | ("scale3d", &[x, y, _]) => scale(x, y),
        ("rotate" | "rotatez", &[turn]) => angle(turn).map(Affine::rotate),
        ("rotate", &[turn, x, y]) => {
            Some(shift(x, y)? * Affine::rotate(angle(turn)?) * shift(x, y)?.inverse())
        }
        ("rotatex", &[turn]) => Some(Affine::scale_non_uniform(1.0, angle(turn)?.cos())),
        ("rotatey", &[turn]) => Some(Affine::scale_non_uniform(angle(turn)?.cos(), 1.0)),
        ("skew" | "skewx", &[x]) => skew(x, "0"),
        ("skewy", &[y]) => skew("0", y),
        ("skew", &[x, y]) => skew(x, y),
        ("matrix", &[a, b, c, d, e, f]) | ("matrix3d", &[a, b, _, _, c, d, _, _, _, _, _, _, e, f, _, _]) => {
            matrix([a, b, c, d, e, f])
        }
        _ => None,
    }
}
