//! Viewports, and the size of one user unit on the page.

use std::str::FromStr;

use kurbo::Affine;
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, LengthUnit, ViewBox};

use super::css::Declared;
use super::element::attribute;
use super::lengths::{self, Lengths, USUAL_FONT_SIZE, millimetres};
use super::producer::{Producer, is_edited_import};
use crate::formats::art::Unit;
use crate::geometry::{Rect, Size, Vec2};

const CSS_PIXELS_PER_INCH: f64 = 96.0;
/// The resolutions that pages are laid out at, the likeliest first. At the last, a pixel is a millimetre.
const RESOLUTIONS: [f64; 6] = [72.0, 96.0, 300.0, 150.0, 600.0, 25.4];
/// In millimetres, the shorter side first.
const PAPERS: [(&str, [f64; 2]); 9] = [
    ("A4", [210.0, 297.0]),
    ("A3", [297.0, 420.0]),
    ("A5", [148.0, 210.0]),
    ("A2", [420.0, 594.0]),
    ("A1", [594.0, 841.0]),
    ("A0", [841.0, 1189.0]),
    ("US Letter", [215.9, 279.4]),
    ("US Legal", [215.9, 355.6]),
    ("US Tabloid", [279.4, 431.8]),
];

pub fn view_box(node: Node) -> Option<Rect> {
    let ViewBox { x, y, w, h } = attribute(node, "viewBox")?.parse().ok()?;
    Some(Rect::new(x, y, x + w, y + h))
}

/// Takes an element's view box into a viewport of this size.
pub fn fitted(node: Node, view: Rect, port: Size) -> Affine {
    let given = attribute(node, "preserveAspectRatio").and_then(|text| AspectRatio::from_str(text).ok());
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
    pub lengths: Lengths,
    pub is_in_inches: bool,
    pub assumption: Option<String>,
    /// Whether the assumption is the only size of pixel that the file's program has.
    pub is_sure: bool,
}

impl Page {
    pub fn of(root: &Declared, producer: Producer, forced: Option<Unit>) -> Self {
        let side = |text: &str| {
            lengths::parse(text).filter(|length| length.number > 0.0 && length.unit != LengthUnit::Percent)
        };
        let (sides, view) = (["width", "height"].map(|name| root.get(name, side)), view_box(root.node));
        let has_physical_side = sides.iter().flatten().any(|side| millimetres(side.unit).is_some());
        let in_pixels = match sides {
            _ if has_physical_side => None,
            [Some(width), Some(height)] => Some(Size::new(width.number, height.number)),
            [None, None] => view.map(|view| view.size()),
            _ => None,
        };
        let (per_inch, reason) = pixels_per_inch(producer, in_pixels);
        let pixel = Unit::In.millimetres() / per_inch;
        let [width, height] =
            sides.map(|side| side.map(|side| side.number * millimetres(side.unit).unwrap_or(pixel)));
        let map = match (forced, view, width, height) {
            (Some(unit), ..) => Affine::scale(unit.millimetres()),
            (_, Some(view), Some(width), Some(height)) => fitted(root.node, view, Size::new(width, height)),
            (_, Some(view), Some(width), None) => Affine::scale(width / view.width()),
            (_, Some(view), None, Some(height)) => Affine::scale(height / view.height()),
            _ => Affine::scale(pixel),
        };
        let is_physical = view.is_some() && has_physical_side;
        // A length in millimetres stays so, whatever a pixel is assumed or said to be.
        let user_pixel =
            if is_physical { Unit::Px.millimetres() } else { forced.map_or(pixel, Unit::millimetres) };
        let size = width.zip(height).map(|(width, height)| Size::new(width, height));
        let area =
            view.or(size.map(|size| (size / if has_physical_side { user_pixel } else { pixel }).to_rect()));
        let viewport = area.map_or(Size::new(100.0, 100.0), |area| area.size());
        let assumption =
            format!("it gives no physical unit, so {per_inch} px to the inch is assumed{reason}");
        Self {
            map,
            area,
            lengths: Lengths { viewport, font_size: USUAL_FONT_SIZE, per_millimetre: 1.0 / user_pixel },
            is_in_inches: forced
                .map_or(sides[0].is_some_and(|side| side.unit == LengthUnit::In), |unit| unit == Unit::In),
            assumption: (forced.is_none() && !is_physical)
                .then(|| format!("{assumption}: if the size is wrong, give the file's unit")),
            is_sure: matches!(producer, Producer::Illustrator | Producer::Inkscape | Producer::OldInkscape)
                && !is_edited_import(root.node.document()),
        }
    }
}

/// With the reason, as the end of a sentence.
fn pixels_per_inch(producer: Producer, page: Option<Size>) -> (f64, String) {
    let (per_inch, reason) = match (producer, page.and_then(paper_of)) {
        (Producer::OldInkscape, _) => (90.0, ", as Inkscape wrote them before 0.92"),
        (Producer::Inkscape, _) => (CSS_PIXELS_PER_INCH, ""),
        (Producer::Illustrator, _) => (72.0, ", as Illustrator writes them"),
        (Producer::OpenScad, _) => (25.4, ", since OpenSCAD draws in millimetres"),
        (Producer::Qcad, _) => {
            (25.4, ", since QCAD writes the drawing's own unit, which is usually millimetres")
        }
        (_, Some((per_inch, paper))) => return (per_inch, format!(", which makes its page {paper}")),
        (Producer::Affinity, None) => (72.0, ", as Affinity usually writes them"),
        _ => (CSS_PIXELS_PER_INCH, ""),
    };
    (per_inch, reason.into())
}

/// The resolution at which a page of so many pixels is a standard sheet of paper, and that paper's name.
fn paper_of(page: Size) -> Option<(f64, &'static str)> {
    RESOLUTIONS.into_iter().find_map(|per_inch| {
        let per_millimetre = per_inch / Unit::In.millimetres();
        // Programs round a page to whole pixels, up or down.
        let fits = |pixels: f64, side: f64| (pixels - side * per_millimetre).abs() < 1.0;
        let paper = PAPERS
            .iter()
            .find(|(_, [short, long])| fits(page.min_side(), *short) && fits(page.max_side(), *long));
        paper.map(|&(name, _)| (per_inch, name))
    })
}
