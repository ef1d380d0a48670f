//! What the page, the command line and the library need to handle a job as JSON.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{self, Reading, Xy, error, to_js};
use crate::formats::{self, JobFile, Unit};
use crate::geometry::{OutlineFault, Polygon};
use crate::job::MAX_PIECES;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct JobConstants {
    format_version: u64,
    /// Each with its length in millimetres.
    units: Vec<(Unit, f64)>,
    /// No job has more, so this many sheets never run out.
    most_pieces: u64,
    /// The largest file that the readers take.
    most_bytes: usize,
}

#[wasm_bindgen(js_name = jobConstants, unchecked_return_type = "JobConstants")]
pub fn job_constants() -> Result<JsValue, JsError> {
    to_js(&JobConstants {
        format_version: formats::FORMAT_VERSION,
        units: Unit::ALL.map(|unit| (unit, unit.millimetres())).into(),
        most_pieces: MAX_PIECES,
        most_bytes: formats::MAX_BYTES,
    })
}

/// Any jagua-rs JSON as we would write it, without the module of readers.
#[wasm_bindgen(js_name = readJson, unchecked_return_type = "Reading")]
pub fn read_json(text: &str) -> Result<JsValue, JsError> {
    to_js(&Reading::from(JobFile::from_json(text).map_err(error)?))
}

/// For a job file that gives no stock.
#[wasm_bindgen(js_name = suggestedWidth)]
pub fn suggested_width(text: &str) -> Result<f64, JsError> {
    Ok(formats::Document::from(JobFile::from_json(text).map_err(error)?).suggested_width())
}

/// Several job files as one.
#[wasm_bindgen(js_name = mergeJobs, unchecked_return_type = "Reading")]
pub fn merge_jobs(texts: Vec<String>) -> Result<JsValue, JsError> {
    let mut files = texts.iter().map(|text| JobFile::from_json(text).map_err(error));
    let mut merged = files.next().ok_or_else(|| error("there is no job to merge"))??;
    for file in files {
        merged.append(file?);
    }
    to_js(&Reading::from(merged))
}

#[derive(Serialize, Tsify)]
struct Fault {
    message: String,
    at: Option<Xy>,
}

/// Why some rings are not a polygon; nothing if they are.
#[wasm_bindgen(js_name = outlineFault, unchecked_return_type = "Fault | undefined")]
pub fn outline_fault(
    #[wasm_bindgen(unchecked_param_type = "Xy[][]")] rings: JsValue,
) -> Result<JsValue, JsError> {
    to_js(&Polygon::new(&convert::rings(rings)?).err().map(|fault| Fault {
        message: fault.to_string(),
        at: if let OutlineFault::Crossing(at) | OutlineFault::Tangled(at) = fault {
            Some(at.into())
        } else {
            None
        },
    }))
}
