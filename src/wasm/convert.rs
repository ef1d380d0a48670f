//! Values crossing the border. What is drawn every frame goes as typed arrays.

use std::fmt::Display;

use js_sys::Float64Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize, Serializer};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::JobFile;
use crate::geometry::{Orientation, Point, Polygon, Vec2};
use crate::job::{Layout, PartId, Placement};
use crate::nfp::Nfp;

pub fn error(cause: impl Display) -> JsError {
    JsError::new(&cause.to_string())
}

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    serde_wasm_bindgen::to_value(value).map_err(error)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsError> {
    serde_wasm_bindgen::from_value(value).map_err(error)
}

/// A point or a vector.
#[derive(Clone, Copy, Deserialize, Serialize, Tsify)]
pub struct Xy {
    x: f64,
    y: f64,
}

impl From<Point> for Xy {
    fn from(Point { x, y }: Point) -> Self {
        Self { x, y }
    }
}

impl From<Xy> for Point {
    fn from(Xy { x, y }: Xy) -> Self {
        Self { x, y }
    }
}

pub fn xys(points: &[Point]) -> Vec<Xy> {
    points.iter().copied().map(Xy::from).collect()
}

/// An outer ring and its holes, as `Xy[][]`.
pub fn rings(value: JsValue) -> Result<Vec<Vec<Point>>, JsError> {
    let rings: Vec<Vec<Xy>> = from_js(value)?;
    Ok(rings.into_iter().map(|ring| ring.into_iter().map(Point::from).collect()).collect())
}

pub fn polygon(value: JsValue) -> Result<Polygon, JsError> {
    Polygon::new(&rings(value)?).map_err(error)
}

#[wasm_bindgen(typescript_custom_section)]
const FLOATS: &str = "export type Floats = Float64Array;";

/// Arrives as a `Float64Array`.
pub struct Floats(pub Vec<f64>);

impl Serialize for Floats {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_wasm_bindgen::preserve::serialize(&Float64Array::from(&self.0[..]), serializer)
    }
}

impl Floats {
    /// x and y by turns.
    pub fn points(points: &[Point]) -> Self {
        Self(points.iter().flat_map(|point| [point.x, point.y]).collect())
    }

    pub fn rings(rings: &[Vec<Point>]) -> Vec<Self> {
        rings.iter().map(|ring| Self::points(ring)).collect()
    }

    /// For each piece: its part, degrees, 1 if mirrored, x and y.
    pub fn layout(layout: &[Placement]) -> Self {
        let numbers = |&Placement { part, orientation, translation }: &Placement| {
            [
                part.0 as f64,
                orientation.degrees,
                f64::from(orientation.mirrored),
                translation.x,
                translation.y,
            ]
        };
        Self(layout.iter().flat_map(numbers).collect())
    }
}

/// The reverse of `Floats::layout`.
pub fn layout(numbers: &[f64]) -> Layout {
    let placement = |&[part, degrees, mirrored, x, y]: &[f64; 5]| Placement {
        part: PartId(part as usize),
        orientation: Orientation { degrees, mirrored: mirrored != 0.0 },
        translation: Vec2::new(x, y),
    };
    numbers.as_chunks().0.iter().map(placement).collect()
}

#[derive(Serialize, Tsify)]
pub struct NfpShape {
    loops: Vec<Floats>,
    segments: Vec<Floats>,
    points: Floats,
}

impl From<&Nfp> for NfpShape {
    fn from(nfp: &Nfp) -> Self {
        Self {
            loops: Floats::rings(&nfp.loops),
            segments: nfp.segments.iter().map(|ends| Floats::points(ends)).collect(),
            points: Floats::points(&nfp.points),
        }
    }
}

/// A file, in our own JSON.
#[derive(Serialize, Tsify)]
pub struct Reading {
    json: String,
    warnings: Vec<String>,
    /// Those of the warnings that seldom need an answer.
    routine: Vec<String>,
    /// SVG path data of what a drawing gave, and of what was skipped in it.
    preview: Option<(String, String)>,
}

impl From<JobFile> for Reading {
    fn from(file: JobFile) -> Self {
        Self {
            json: file.to_unverified_json(),
            warnings: file.warnings,
            routine: file.routine,
            preview: file.preview.map(Into::into),
        }
    }
}
