//! The JSON of jagua-rs and sparrow, with our additions. docs/formats.md lists them.
//!
//! TypeScript's types for a job are generated from these. They describe it as we write it.

use std::borrow::Cow;

use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer, Serialize};

use super::art::Art;
use super::jagua_orientation::EitherTransformation;

/// Raised when a file that we write would be misread by an earlier release.
pub const FORMAT_VERSION: u64 = 3;

/// A whole number, which some programs write as `1.0`.
#[derive(Clone, Copy, Default, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(try_from = "serde_json::Number")]
pub struct Whole(pub u64);

impl TryFrom<serde_json::Number> for Whole {
    type Error = String;

    fn try_from(number: serde_json::Number) -> Result<Self, String> {
        let rounded = number.as_f64().filter(|&value| value == value as u64 as f64).map(|value| value as u64);
        number.as_u64().or(rounded).map(Self).ok_or_else(|| format!("{number} is not a whole number"))
    }
}

#[cfg_attr(target_arch = "wasm32", tsify::declare)]
pub type Ring = Vec<[f64; 2]>;

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "type", content = "data", rename_all = "snake_case")]
pub enum Shape {
    #[serde(skip_serializing)]
    Rectangle {
        x_min: f64,
        y_min: f64,
        width: f64,
        height: f64,
    },
    SimplePolygon(Ring),
    Polygon(Region),
    #[serde(skip_serializing)]
    MultiPolygon(Vec<Region>),
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Region {
    pub outer: Ring,
    #[serde(default)]
    pub inner: Vec<Ring>,
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(expecting = "an item with an id, a demand and a shape")]
pub struct Item {
    pub id: Whole,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub name: Option<String>,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
    pub demand: serde_json::Number,
    /// Wanted too, but left out of the solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unplaced: Option<Whole>,
    /// The part's quantity, where `demand` counts the pieces that a fill or an optional part came to.
    #[serde(default, deserialize_with = "skipped", skip_serializing_if = "Option::is_none")]
    pub ordered: Option<Whole>,
    #[serde(default, deserialize_with = "skipped", skip_serializing_if = "String::is_empty")]
    pub material: String,
    #[serde(default, deserialize_with = "skipped", skip_serializing_if = "std::ops::Not::not")]
    pub optional: bool,
    /// Without it, the part turns freely.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allowed_orientations: Option<Vec<f64>>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub allow_mirror: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_quality: Option<Whole>,
    pub shape: Shape,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub art: Option<Art>,
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(expecting = "a bin with an id and a shape")]
pub struct Bin {
    pub id: Whole,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
    pub stock: Option<Whole>,
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "number"))]
    pub cost: Option<serde_json::Number>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub cost_is_area: bool,
    #[serde(default, deserialize_with = "skipped", skip_serializing_if = "String::is_empty")]
    pub material: String,
    /// It is a material's roll, and only its width counts.
    #[serde(default, deserialize_with = "skipped", skip_serializing_if = "std::ops::Not::not")]
    pub roll: bool,
    pub shape: Shape,
    #[serde(default)]
    pub zones: Vec<BinZone>,
}

/// For the fields of [`Additions`]. `skip_deserializing` would also leave them out of TypeScript's types.
fn skipped<'de, D: Deserializer<'de>, T: Default>(deserializer: D) -> Result<T, D::Error> {
    IgnoredAny::deserialize(deserializer).map(|_| T::default())
}

/// Fields of an item or a bin that are read only from our own files, since other programs use such names too.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Additions {
    pub ordered: Option<Whole>,
    pub material: String,
    pub optional: bool,
    pub roll: bool,
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BinZone {
    pub quality: Whole,
    pub shape: Shape,
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Pin {
    #[serde(default)]
    pub container_id: Whole,
    #[serde(default)]
    pub copy: Whole,
    pub item_id: Whole,
    pub transformation: Transformation,
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SheetLayout {
    #[serde(default)]
    pub container_id: Whole,
    /// Which of that bin's sheets. By default the next.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub copy: Option<Whole>,
    pub placed_items: Vec<PlacedItem>,
    #[serde(default)]
    pub density: f64,
    /// A saw's, in order. They are not read, since the verifier finds them again.
    #[serde(default, skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    pub cuts: Vec<SawCut>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SawCut {
    pub stage: u32,
    pub from: [f64; 2],
    pub to: [f64; 2],
}

/// Every cut must run from edge to edge.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Saw {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stages: Option<u32>,
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PlacedItem {
    pub item_id: Whole,
    pub transformation: Transformation,
}

#[derive(Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(from = "EitherTransformation")]
pub struct Transformation {
    pub rotation: f64,
    pub translation: [f64; 2],
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mirrored: bool,
}

/// Keeps the message of a JSON error, and words the two ways that programs write a non-finite number.
pub fn explain(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    match cause {
        "number out of range" | "invalid type: null, expected f64" => "a value is not a finite number".into(),
        _ => cause.replace("f64", "a number").replace("u64", "a whole number"),
    }
}

/// Python and JavaScript write `NaN` and `Infinity`, which JSON lacks. As a number out of
/// range they get through the first pass, so that the message can name the part.
pub fn with_non_finite_as_overflow(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    let mut cleaned = String::with_capacity(text.len());
    let (mut rest, mut in_string) = (text, false);
    while let Some(first) = rest.chars().next() {
        let word =
            ["NaN", "-Infinity", "Infinity"].into_iter().find(|word| !in_string && rest.starts_with(word));
        let escaped =
            if in_string && first == '\\' { rest[1..].chars().next().map_or(0, char::len_utf8) } else { 0 };
        let (taken, after) = rest.split_at(word.map_or(first.len_utf8() + escaped, str::len));
        cleaned.push_str(if word.is_some() { "1e999" } else { taken });
        in_string ^= first == '"';
        rest = after;
    }
    cleaned.into()
}

/// For an error in the file as a whole, where the position is of use.
pub fn explain_with_position(error: &serde_json::Error) -> String {
    let lead = if error.is_data() { "" } else { "malformed JSON: " };
    format!("{lead}{} at line {}, column {}", explain(error), error.line(), error.column())
}
