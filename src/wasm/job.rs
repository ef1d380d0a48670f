use std::rc::Rc;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{self, Floats, error, to_js, xys};
use super::nfp::NfpShape;
use crate::formats::{self, PALETTE};
use crate::geometry::{Allowance, enclosing_outline};
use crate::job::{self, Verified, verify};
use crate::place::Neighbourhood;

#[wasm_bindgen]
pub struct Job {
    pub(super) job: Rc<job::Job>,
    neighbourhood: Neighbourhood,
}

impl From<job::Job> for Job {
    fn from(job: job::Job) -> Self {
        let job = Rc::new(job);
        Self { neighbourhood: Neighbourhood::new(job.clone()), job }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct JobPicture {
    name: String,
    width: f64,
    lower_bound: f64,
    parts: Vec<PartPicture>,
}

#[derive(Serialize, Tsify)]
struct PartPicture {
    name: String,
    quantity: u32,
    colour: String,
    rings: Vec<Floats>,
    /// x0, y0, x1, y1
    bounds: (f64, f64, f64, f64),
}

/// A layout that the verifier has passed.
#[derive(Serialize, Tsify)]
pub struct Solution {
    layout: Floats,
    length: f64,
    density: f64,
    /// By the solver's own measure, if it has one.
    pub cost: Option<f64>,
}

impl From<&Verified> for Solution {
    fn from(verified: &Verified) -> Self {
        Self {
            layout: Floats::layout(verified.layout()),
            length: verified.length(),
            density: verified.density(),
            cost: None,
        }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Hemming {
    reference: (f64, f64),
    /// x0, y0, x1, y1
    inner_fit: (f64, f64, f64, f64),
    neighbours: Vec<(usize, NfpShape)>,
}

#[wasm_bindgen]
impl Job {
    /// The reverse of `serialize`.
    pub fn deserialize(text: &str) -> Result<Self, JsError> {
        let document = formats::read("job", text.as_bytes()).map_err(error)?;
        job::Job::new(document.name, document.parts, document.width.unwrap_or(f64::NAN))
            .map(Self::from)
            .map_err(error)
    }

    /// For sending to a worker.
    pub fn serialize(&self) -> String {
        formats::write_job(&self.job)
    }

    #[wasm_bindgen(unchecked_return_type = "JobPicture")]
    pub fn picture(&self) -> Result<JsValue, JsError> {
        let picture = |(part, colour): (&job::Part, &&str)| {
            let bounds = part.outline.bounds();
            PartPicture {
                name: part.name.clone(),
                quantity: part.quantity,
                colour: (*colour).into(),
                rings: Floats::rings(part.outline.rings()),
                bounds: (bounds.x0, bounds.y0, bounds.x1, bounds.y1),
            }
        };
        to_js(&JobPicture {
            name: self.job.name().into(),
            width: self.job.width(),
            lower_bound: self.job.lower_bound(),
            parts: self.job.parts().iter().zip(PALETTE.iter().cycle()).map(picture).collect(),
        })
    }

    /// A part's rings. With more than `most_vertices` it is simplified outwards.
    #[wasm_bindgen(unchecked_return_type = "Xy[][]")]
    pub fn outline(&self, part: usize, most_vertices: usize) -> Result<JsValue, JsError> {
        let part = self.job.parts().get(part).ok_or_else(|| error("there is no such part"))?;
        let allowance =
            Allowance { enough_vertices: most_vertices, most_vertices, added_area: 0.0, smallest_hole: 0.0 };
        to_js(
            &enclosing_outline(&part.outline, allowance)
                .rings()
                .iter()
                .map(|ring| xys(ring))
                .collect::<Vec<_>>(),
        )
    }

    /// Throws the fault, if the layout has one.
    #[wasm_bindgen(unchecked_return_type = "Solution")]
    pub fn verify(&self, layout: &[f64]) -> Result<JsValue, JsError> {
        to_js(&Solution::from(&self.verified(layout)?))
    }

    #[wasm_bindgen(js_name = toJson)]
    pub fn to_json(&self, layout: &[f64], seconds: f64) -> Result<String, JsError> {
        Ok(formats::write_json(&self.job, &self.verified(layout)?, seconds))
    }

    #[wasm_bindgen(js_name = toSvg)]
    pub fn to_svg(&self, layout: &[f64]) -> Result<String, JsError> {
        Ok(formats::write_svg(&self.job, &self.verified(layout)?))
    }

    /// The NFPs that hem in one piece of a layout, on a strip of this length.
    #[wasm_bindgen(unchecked_return_type = "Hemming | undefined")]
    pub fn hemming(&mut self, layout: &[f64], piece: usize, length: f64) -> Result<JsValue, JsError> {
        to_js(&self.neighbourhood.around(&convert::layout(layout), piece, length).map(|found| Hemming {
            reference: found.reference.into(),
            inner_fit: (found.inner_fit.x0, found.inner_fit.y0, found.inner_fit.x1, found.inner_fit.y1),
            neighbours: found.neighbours.iter().map(|(piece, nfp)| (*piece, nfp.into())).collect(),
        }))
    }

    fn verified(&self, layout: &[f64]) -> Result<Verified, JsError> {
        verify(&self.job, convert::layout(layout)).map_err(error)
    }
}
