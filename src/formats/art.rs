//! What a part's drawing holds besides its outline, as job files store it. Solvers never see it.

use std::sync::Arc;

use kurbo::Affine;
use serde::{Deserialize, Serialize};

use crate::geometry::{Point, Vec2};

/// As a share of a font's size.
pub const CAP_HEIGHT: f64 = 0.72;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    Mm,
    Cm,
    M,
    In,
    Ft,
    Pt,
    Px,
}

impl Unit {
    #[cfg(all(target_arch = "wasm32", feature = "nest"))]
    pub(crate) const ALL: [Self; 7] = [Self::Mm, Self::Cm, Self::M, Self::In, Self::Ft, Self::Pt, Self::Px];

    pub fn millimetres(self) -> f64 {
        match self {
            Self::Mm => 1.0,
            Self::Cm => 10.0,
            Self::M => 1000.0,
            Self::In => 25.4,
            Self::Ft => 304.8,
            Self::Pt => 25.4 / 72.0,
            Self::Px => 25.4 / 96.0,
        }
    }
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Art {
    /// The file that it came from.
    pub file: String,
    /// The millimetres that one of that file's units is taken for.
    pub file_unit: f64,
    /// Takes the marks' coordinates to the part's. It changes when the unit is corrected.
    pub scale: f64,
    /// Every line to be cut or drawn, the outline included. With none, the part's polygon is cut.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<Mark>,
}

impl Art {
    /// Whether a reader of job files of version 2 would export it wrongly, as with a dashed fold drawn solid.
    pub fn needs_version_3(&self) -> bool {
        self.marks.iter().any(|Mark { pen, point, path, picture, .. }| {
            let has_subpaths = path.matches('M').nth(1).is_some();
            let is_plain = pen.dashes.is_empty() && pen.line_type.is_empty() && pen.attributes.is_empty();
            !is_plain
                || pen.is_hairline
                || point.is_some()
                || picture.is_some()
                || (pen.fill_rule == FillRule::NonZero && has_subpaths)
        })
    }
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mark {
    pub pen: Pen,
    /// SVG path data, with y up.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub path: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<Label>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub point: Option<MarkedPoint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picture: Option<Picture>,
}

/// A bitmap to be engraved or printed.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Picture {
    /// As a `data:` URL. Every copy of its part shares it.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub data: Arc<str>,
    /// Of the box that it is fitted into, as SVG's `preserveAspectRatio` says in `fit`.
    pub size: [f64; 2],
    pub fit: String,
    /// Takes that box, with y down from its corner, to its place.
    pub frame: [f64; 6],
}

impl Picture {
    /// Whether a URL holds a bitmap and nothing else, so that it can neither run a script nor fetch a file.
    pub fn is_bitmap(url: &str) -> bool {
        let Some((kind, data)) = url.strip_prefix("data:image/").and_then(|rest| rest.split_once(";base64,"))
        else {
            return false;
        };
        ["png", "jpeg", "jpg", "gif", "webp", "bmp"].contains(&kind)
            && data.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte))
    }

    pub fn mapped(&self, map: Affine) -> Self {
        Self { frame: (map * Affine::new(self.frame)).as_coeffs(), ..self.clone() }
    }
}

#[cfg_attr(target_arch = "wasm32", tsify::declare)]
pub type Rgb = [u8; 3];

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Pen {
    pub layer: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stroke: Option<Rgb>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill: Option<Rgb>,
    /// Of the stroke.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<f64>,
    /// The colour's number in a DXF file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<u8>,
    /// The stroke is as thin as the device can draw, whatever its width.
    #[serde(default, skip_serializing_if = "is_default")]
    pub is_hairline: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub fill_rule: FillRule,
    /// The lengths of dashes and gaps by turns, from a dash. A dot has length 0. Empty for a solid line.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dashes: Vec<f64>,
    /// Its name in a DXF file, such as `CENTER`. Empty for a solid line.
    #[serde(default, skip_serializing_if = "is_default")]
    pub line_type: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub attributes: Vec<Attribute>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Pen {
    pub fn scaled(&self, scale: f64) -> Self {
        let dashes = self.dashes.iter().map(|length| length * scale).collect();
        Self { width: self.width.map(|width| width * scale), dashes, ..self.clone() }
    }
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum FillRule {
    #[default]
    EvenOdd,
    NonZero,
}

/// An instruction for the machine that a line carries, such as `shaper:cutDepth="6mm"`.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Attribute {
    /// The address of its XML namespace. Empty if it has none.
    pub namespace: String,
    /// With its prefix.
    pub name: String,
    pub value: String,
}

/// A point that is drawn, such as a drill hole or a garment's notch.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct MarkedPoint {
    pub at: [f64; 2],
    /// The direction of a notch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degrees: Option<f64>,
    /// A notch's depth or a drill hole's diameter, which DXF gives as the point's z.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<f64>,
    /// A notch's width, which DXF gives as the point's thickness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<f64>,
}

impl MarkedPoint {
    pub fn mapped(&self, map: Affine) -> Self {
        let (at, scale) = (map * Point::new(self.at[0], self.at[1]), map.determinant().abs().sqrt());
        let turned = |degrees: f64| {
            let along = map.with_translation(Vec2::ZERO) * Vec2::from_angle(degrees.to_radians()).to_point();
            along.to_vec2().angle().to_degrees().rem_euclid(360.0)
        };
        let [depth, width] = [self.depth, self.width].map(|length| length.map(|length| length * scale));
        Self { at: [at.x, at.y], degrees: self.degrees.map(turned), depth, width }
    }
}

/// One line of text.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Label {
    pub text: String,
    pub at: [f64; 2],
    /// Of a capital letter.
    pub height: f64,
    pub degrees: f64,
    pub mirrored: bool,
    /// As in DXF: left, centre or right as 0 to 2; baseline, bottom, middle or top as 0 to 3.
    pub align: [u8; 2],
}

impl Label {
    /// `frame` takes text of height 1 at the origin to its place. Any stretch or slant is dropped.
    pub fn new(text: String, frame: Affine, align: [u8; 2]) -> Self {
        let ([a, b, _, _, x, y], mirrored) = (frame.as_coeffs(), frame.determinant() < 0.0);
        let along = if mirrored { -Vec2::new(a, b) } else { Vec2::new(a, b) };
        let (height, degrees) =
            (frame.determinant().abs() / along.length(), along.angle().to_degrees() + 0.0);
        Self { text, at: [x, y], height, degrees, mirrored, align }
    }

    pub fn frame(&self) -> Affine {
        let size =
            Affine::scale_non_uniform(if self.mirrored { -self.height } else { self.height }, self.height);
        size.then_rotate(self.degrees.to_radians()).then_translate(Vec2::new(self.at[0], self.at[1]))
    }

    pub fn mapped(&self, map: Affine) -> Self {
        Self::new(self.text.clone(), map * self.frame(), self.align)
    }
}
