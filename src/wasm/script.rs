//! What a user's script is told of a job, and the run that takes its orders.

use js_sys::Function;
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{error, from_js, to_js};
use super::run::read_options;
use super::{Job, Run};
use crate::job::PartId;
use crate::place::Shapes;
use crate::solver::{self, SuppliedOrder};

#[derive(Serialize, Tsify)]
struct ScriptJob {
    width: f64,
    parts: Vec<ScriptPart>,
    /// The part of each piece.
    pieces: Vec<usize>,
}

#[derive(Serialize, Tsify)]
struct ScriptPart {
    area: f64,
    outline: Vec<(f64, f64)>,
    /// Those that differ from one another.
    orientations: Vec<ScriptOrientation>,
}

#[derive(Serialize, Tsify)]
struct ScriptOrientation {
    degrees: f64,
    mirrored: bool,
    length: f64,
    width: f64,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ScriptOrder {
    order: Vec<usize>,
    #[tsify(optional)]
    orientations: Option<Vec<usize>>,
    #[tsify(optional)]
    to_beat: Option<f64>,
}

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(js_name = forScript, unchecked_return_type = "ScriptJob")]
    pub fn for_script(&self) -> Result<JsValue, JsError> {
        let (job, shapes) = (&self.job, Shapes::new(&self.job));
        let describe = |part: PartId| {
            let orientations = shapes.of(part).map(|shape| shapes[shape]).map(|shape| ScriptOrientation {
                degrees: shape.orientation.degrees,
                mirrored: shape.orientation.mirrored,
                length: shape.bounds.width(),
                width: shape.bounds.height(),
            });
            let outline = &job.part(part).outline;
            ScriptPart {
                area: outline.area(),
                outline: outline.outer().iter().map(|point| (point.x, point.y)).collect(),
                orientations: orientations.collect(),
            }
        };
        to_js(&ScriptJob {
            width: job.width(),
            parts: (0..job.parts().len()).map(PartId).map(describe).collect(),
            pieces: job.pieces().map(|part| part.0).collect(),
        })
    }
}

#[wasm_bindgen]
impl Run {
    /// It has the settings of `random`. It ends when `next` throws, or gives anything but an order.
    #[wasm_bindgen(js_name = ofScript)]
    pub fn of_script(
        job: &Job,
        #[wasm_bindgen(unchecked_param_type = "RunOptions")] options: JsValue,
        #[wasm_bindgen(
            unchecked_param_type = "(cost?: number, progress?: number) => ScriptOrder | undefined"
        )]
        next: Function,
    ) -> Result<Self, JsError> {
        let supplier = move |cost: Option<f64>, progress: Option<f64>| {
            let given = next.call2(&JsValue::UNDEFINED, &cost.into(), &progress.into()).ok()?;
            let ScriptOrder { order, orientations, to_beat } = from_js::<Option<_>>(given).ok()??;
            Some(SuppliedOrder { pieces: order, orientations: orientations.unwrap_or_default(), to_beat })
        };
        let options = read_options(options)?;
        Self::of(solver::Run::supplied(job.job.clone(), &options, Box::new(supplier)).map_err(error)?)
    }
}
