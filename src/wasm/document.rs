use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::Job;
use super::convert::{Floats, error, to_js};
use super::files::PartSummary;
use crate::formats;
use crate::job::{self, Turns};

/// What one or more files say, for a build that has both the readers and the solvers.
#[wasm_bindgen(js_name = JobDocument)]
pub struct Document(formats::Document);

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Contents {
    parts: Vec<PartSummary>,
    warnings: Vec<String>,
    width: Option<f64>,
    suggested_width: f64,
    /// A stored solution, not yet verified.
    layout: Option<Floats>,
}

#[wasm_bindgen(js_class = JobDocument)]
impl Document {
    #[wasm_bindgen(constructor)]
    pub fn new(file: &str, bytes: &[u8]) -> Result<Self, JsError> {
        formats::read(file, bytes).map(Self).map_err(error)
    }

    /// Takes over the other document, which cannot be used again.
    pub fn append(&mut self, other: Self) {
        self.0.append(other.0);
    }

    #[wasm_bindgen(unchecked_return_type = "Contents")]
    pub fn contents(&self) -> Result<JsValue, JsError> {
        to_js(&Contents {
            parts: self.0.parts.iter().map(PartSummary::from).collect(),
            warnings: self.0.warnings.clone(),
            width: self.0.width,
            suggested_width: self.0.suggested_width(),
            layout: self.0.layout.as_deref().map(Floats::layout),
        })
    }

    /// `rotations`, in degrees, replace those of every part.
    #[wasm_bindgen(js_name = toJob)]
    pub fn to_job(&self, width: f64, rotations: Option<Vec<f64>>) -> Result<Job, JsError> {
        let mut parts = self.0.parts.clone();
        if let Some(rotations) = rotations {
            parts.iter_mut().for_each(|part| part.turns = Turns::Listed(rotations.clone()));
        }
        job::Job::new(self.0.name.clone(), parts, width).map(Job::from).map_err(error)
    }
}
