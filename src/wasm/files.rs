//! The readers and writers, and whatever else needs the libraries that they bring.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{NfpShape, Reading, error, from_js, polygon, to_js, xys};
use crate::formats::{self, JobFile, Review, Unit, read_nfp_pairs};
use crate::geometry;
use crate::job::{Job, Part, Verified};
use crate::nfp::minkowski_nfp;
use crate::nfp::orbit::orbit_nfp;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ReadOptions {
    #[tsify(optional)]
    unit: Option<Unit>,
    #[tsify(optional)]
    gap: Option<f64>,
    #[tsify(optional)]
    is_stock: Option<bool>,
}

#[wasm_bindgen(js_name = readFile, unchecked_return_type = "Reading")]
pub fn read_file(
    file: &str,
    bytes: &[u8],
    #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
) -> Result<JsValue, JsError> {
    to_js(&Reading::from(JobFile::read(file, bytes, read_options(options)?).map_err(error)?))
}

fn read_options(value: JsValue) -> Result<formats::ReadOptions, JsError> {
    let ReadOptions { unit, gap, is_stock } = from_js(value)?;
    Ok(formats::ReadOptions { unit, gap, is_stock: is_stock == Some(true) })
}

#[derive(Serialize, Tsify)]
struct CorrectedReading {
    reading: Reading,
    /// Only a drawing has one. If it holds a refusal, the reading has no parts.
    review: Option<Review>,
}

/// `corrections` is JSON, in which a misspelt field is an error. Without `has_shapes` the review lists no
/// shapes or regions.
#[wasm_bindgen(js_name = readCorrected, unchecked_return_type = "CorrectedReading")]
pub fn read_corrected(
    file: &str,
    bytes: &[u8],
    #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
    corrections: &str,
    has_shapes: bool,
) -> Result<JsValue, JsError> {
    let corrections = serde_json::from_str(corrections)
        .map_err(|cause| error(format!("{file}: its corrections cannot be read: {cause}")))?;
    let mut read =
        JobFile::read_corrected(file, bytes, read_options(options)?, &corrections).map_err(error)?;
    let review = read.review.take().map(|review| {
        if has_shapes { review } else { Review { shapes: Vec::new(), regions: Vec::new(), ..review } }
    });
    to_js(&CorrectedReading { reading: read.into(), review })
}

#[derive(Serialize, Tsify)]
pub struct PartSummary {
    name: String,
    quantity: u32,
    area: f64,
    holes: usize,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    material: String,
}

impl From<&Part> for PartSummary {
    fn from(Part { name, quantity, outline, .. }: &Part) -> Self {
        Self {
            name: name.clone(),
            quantity: *quantity,
            area: outline.area(),
            holes: outline.holes().len(),
            material: String::new(),
        }
    }
}

/// Of a job file.
#[wasm_bindgen(js_name = listParts, unchecked_return_type = "PartSummary[]")]
pub fn list_parts(json: &str) -> Result<JsValue, JsError> {
    let spec = JobFile::from_json(json).map_err(error)?.spec;
    let summary =
        |(index, part)| PartSummary { material: spec.material_of(index).into(), ..PartSummary::from(part) };
    to_js(&spec.parts.iter().enumerate().map(summary).collect::<Vec<_>>())
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
enum DrawingFormat {
    Svg,
    Dxf,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct PlotOptions {
    format: DrawingFormat,
    /// A drawing for each sheet, instead of one for all.
    #[tsify(optional)]
    split: Option<bool>,
    #[tsify(optional)]
    outline: Option<bool>,
    /// Instead of millimetres.
    #[tsify(optional)]
    inches: Option<bool>,
    #[tsify(optional)]
    common_lines: Option<bool>,
    #[tsify(optional)]
    names: Option<bool>,
}

/// A job file, its job, and its solution once the verifier has passed it.
fn solved(json: &str) -> Result<(JobFile, Job, Verified), JsError> {
    let file = JobFile::from_json(json).map_err(error)?;
    let job = file.job().map_err(error)?;
    let result = file.verify_solution(&job).ok_or_else(|| error("there is no layout"))?.map_err(error)?;
    Ok((file, job, result))
}

/// The drawings of a job file's solution, once the verifier has passed it.
#[wasm_bindgen]
pub fn plot(
    json: &str,
    #[wasm_bindgen(unchecked_param_type = "PlotOptions")] options: JsValue,
) -> Result<Vec<String>, JsError> {
    let PlotOptions { format, split, outline, inches, common_lines, names } = from_js(options)?;
    let ((file, job, result), inches) = (solved(json)?, inches == Some(true));
    if inches && file.unit.is_none() {
        return Err(error("this job has no unit, so it cannot be drawn in inches"));
    }
    let (common_lines, names) = (common_lines == Some(true), names == Some(true));
    if common_lines && job.spacing() > 0.0 {
        return Err(error("pieces that keep a spacing share no lines: set the spacing to 0"));
    }
    let options = |sheet| formats::PlotOptions { sheet, outline, inches, common_lines, names };
    let draw = |sheet| match format {
        DrawingFormat::Svg => file.to_svg(&job, &result, options(sheet)),
        DrawingFormat::Dxf => file.to_dxf(&job, &result, options(sheet)),
    };
    Ok(if split == Some(true) {
        (0..result.sheets().len()).map(Some).map(draw).collect()
    } else {
        vec![draw(None)]
    })
}

/// The length of cutting that common lines save in a solved job file.
#[wasm_bindgen(js_name = commonLength)]
pub fn common_length(json: &str) -> Result<f64, JsError> {
    let (file, job, result) = solved(json)?;
    Ok(file.common_length(&job, &result))
}

/// What a solved job file leaves of its sheets: as a drawing, or without options as a job file that has only stock.
#[wasm_bindgen]
pub fn offcuts(
    json: &str,
    #[wasm_bindgen(unchecked_param_type = "PlotOptions | undefined")] options: JsValue,
) -> Result<String, JsError> {
    let (file, job, result) = solved(json)?;
    let stock = file.offcuts(&job, &result).map_err(error)?;
    Ok(match from_js(options)? {
        Some(PlotOptions { format, inches, .. }) => {
            stock.stock_drawing(matches!(format, DrawingFormat::Dxf), inches == Some(true))
        }
        None => stock.to_json(),
    })
}

#[derive(Serialize, Tsify)]
struct JaguaFile {
    text: String,
    /// Whatever that format cannot say.
    warnings: Vec<String>,
}

/// A solved job file in the JSON of jagua-rs 1.0 and later. `seconds` is the time that the search took.
#[wasm_bindgen(js_name = toJagua, unchecked_return_type = "JaguaFile")]
pub fn to_jagua(json: &str, seconds: f64) -> Result<JsValue, JsError> {
    let (file, job, result) = solved(json)?;
    let (text, warnings) = file.to_jagua_json(&job, &result, seconds);
    to_js(&JaguaFile { text, warnings })
}

/// The NFP of each pair in a JSON list.
#[wasm_bindgen(js_name = nfpsOfPairs, unchecked_return_type = "NfpShape[]")]
pub fn nfps_of_pairs(file: &str, bytes: &[u8], method: &str) -> Result<JsValue, JsError> {
    let build = match method {
        "minkowski" => minkowski_nfp,
        "orbit" => orbit_nfp,
        _ => return Err(error(format!("there is no NFP method \"{method}\"; choose orbit or minkowski"))),
    };
    let mut shapes = Vec::new();
    for pair in read_nfp_pairs(file, bytes).map_err(error)? {
        let nfp = build(&pair.fixed, &pair.orbiting)
            .map_err(|cause| error(format!("{file}: {}: {cause}", pair.label)))?;
        shapes.push(NfpShape::from(&nfp));
    }
    to_js(&shapes)
}

/// The rings of two polygons taken as one.
#[wasm_bindgen(unchecked_return_type = "Xy[][]")]
pub fn combine(
    #[wasm_bindgen(unchecked_param_type = "Xy[][]")] one: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Xy[][]")] other: JsValue,
) -> Result<JsValue, JsError> {
    let rings = geometry::combine(&polygon(one)?, &polygon(other)?);
    to_js(&rings.iter().map(|ring| xys(ring)).collect::<Vec<_>>())
}
