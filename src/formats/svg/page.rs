//! Lengths and viewports: what one user unit is.

use std::str::FromStr;

use kurbo::Affine;
use roxmltree::{Document, Node};
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use super::INKSCAPE;
use crate::formats::art::Unit;
use crate::geometry::{Rect, Size, Vec2};

const PIXELS_PER_INCH: f64 = 96.0;

/// In user units. A percentage is of `whole`.
pub fn length(text: &str, whole: f64, font_size: f64) -> Option<f64> {
    let Length { number, unit } = text.trim().parse().ok()?;
    let factor = match unit {
        LengthUnit::Percent => whole / 100.0,
        LengthUnit::Em => font_size,
        LengthUnit::Ex => font_size / 2.0,
        _ => millimetres(unit).map_or(1.0, |millimetres| millimetres / Unit::Px.millimetres()),
    };
    Some(number * factor)
}

fn millimetres(unit: LengthUnit) -> Option<f64> {
    Some(match unit {
        LengthUnit::In => Unit::In.millimetres(),
        LengthUnit::Cm => Unit::Cm.millimetres(),
        LengthUnit::Mm => 1.0,
        LengthUnit::Pt => Unit::Pt.millimetres(),
        LengthUnit::Pc => 12.0 * Unit::Pt.millimetres(),
        _ => return None,
    })
}

pub fn view_box(node: Node) -> Option<Rect> {
    let ViewBox { x, y, w, h } = node.attribute("viewBox")?.parse().ok()?;
    Some(Rect::new(x, y, x + w, y + h))
}

/// Takes an element's view box into a viewport of this size.
pub fn fitted(node: Node, view: Rect, port: Size) -> Affine {
    let given = node.attribute("preserveAspectRatio").and_then(|text| AspectRatio::from_str(text).ok());
    let AspectRatio { align, slice, .. } = given.unwrap_or_default();
    let (along, across) = (port.width / view.width(), port.height / view.height());
    let even = if slice { along.max(across) } else { along.min(across) };
    let (scale, anchor) = match align {
        Align::None => (Vec2::new(along, across), (0.0, 0.0)),
        Align::XMinYMin => (Vec2::splat(even), (0.0, 0.0)),
        Align::XMidYMin => (Vec2::splat(even), (0.5, 0.0)),
        Align::XMaxYMin => (Vec2::splat(even), (1.0, 0.0)),
        Align::XMinYMid => (Vec2::splat(even), (0.0, 0.5)),
        Align::XMidYMid => (Vec2::splat(even), (0.5, 0.5)),
        Align::XMaxYMid => (Vec2::splat(even), (1.0, 0.5)),
        Align::XMinYMax => (Vec2::splat(even), (0.0, 1.0)),
        Align::XMidYMax => (Vec2::splat(even), (0.5, 1.0)),
        Align::XMaxYMax => (Vec2::splat(even), (1.0, 1.0)),
    };
    let spare = Vec2::new(port.width - scale.x * view.width(), port.height - scale.y * view.height());
    Affine::translate(-view.origin().to_vec2())
        .then_scale_non_uniform(scale.x, scale.y)
        .then_translate(Vec2::new(spare.x * anchor.0, spare.y * anchor.1))
}

pub struct Page {
    /// From user units to millimetres, with y still down.
    pub map: Affine,
    /// In user units.
    pub area: Option<Rect>,
    pub is_in_inches: bool,
    pub assumption: Option<String>,
}

impl Page {
    pub fn of(document: &Document, forced: Option<Unit>) -> Self {
        let root = document.root_element();
        let side = |name: &str| {
            let in_style =
                root.attribute("style").into_iter().flat_map(simplecss::DeclarationTokenizer::from);
            let texts = in_style
                .filter(|found| found.name == name)
                .map(|found| found.value)
                .chain(root.attribute(name));
            let mut lengths = texts.filter_map(|text| Length::from_str(text.trim()).ok());
            lengths.find(|length| length.number > 0.0 && length.unit != LengthUnit::Percent)
        };
        let (sides, view) = ([side("width"), side("height")], view_box(root));
        let (per_inch, reason) = pixels_per_inch(document);
        let pixel = Unit::In.millimetres() / per_inch;
        let [width, height] =
            sides.map(|side| side.map(|side| side.number * millimetres(side.unit).unwrap_or(pixel)));
        let map = match (forced, view, width, height) {
            (Some(unit), ..) => Affine::scale(unit.millimetres()),
            (_, Some(view), Some(width), Some(height)) => fitted(root, view, Size::new(width, height)),
            (_, Some(view), Some(width), None) => Affine::scale(width / view.width()),
            (_, Some(view), None, Some(height)) => Affine::scale(height / view.height()),
            _ => Affine::scale(pixel),
        };
        let is_physical =
            view.is_some() && sides.iter().flatten().any(|side| millimetres(side.unit).is_some());
        let assumption =
            format!("it gives no physical unit, so {per_inch} px to the inch is assumed{reason}");
        Self {
            map,
            area: view.or(width
                .zip(height)
                .map(|(width, height)| Rect::new(0.0, 0.0, width / pixel, height / pixel))),
            is_in_inches: forced
                .map_or(sides[0].is_some_and(|side| side.unit == LengthUnit::In), |unit| unit == Unit::In),
            assumption: (forced.is_none() && !is_physical).then_some(assumption),
        }
    }
}

fn pixels_per_inch(document: &Document) -> (f64, &'static str) {
    let root = document.root_element();
    let mut comments = document.root().children().chain(root.children()).filter(Node::is_comment);
    let inkscape = root.attribute((INKSCAPE, "version"));
    if inkscape.is_some_and(|version| version.starts_with("0.4") || version.starts_with("0.91")) {
        (90.0, ", as Inkscape wrote them before 0.92")
    } else if inkscape.is_none()
        && comments.any(|comment| comment.text().is_some_and(|text| text.contains("Illustrator")))
    {
        (72.0, ", as Illustrator writes them")
    } else {
        (PIXELS_PER_INCH, "")
    }
}
