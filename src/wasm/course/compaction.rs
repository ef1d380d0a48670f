//! The fields are those of `solver::compact::trace::Attempt`.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::job::verify;
use crate::solver::compact::trace::Trace;
use crate::wasm::Job;
use crate::wasm::convert::{Floats, Xy, error, from_js, to_js};

/// A piece that has nowhere to go gives no move, and there may be no other.
const MOST_DRAWS: usize = 1000;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct CompactionMove {
    /// The verifier has passed it.
    layout: Floats,
    /// Each one's centre and radius.
    circles: Vec<(Xy, f64)>,
    /// x0, y0, x1, y1
    enclosing: (f64, f64, f64, f64),
    length: f64,
    centre: Xy,
    temperature: f64,
    piece: usize,
    /// A layout of one piece.
    wanted: Floats,
    terms: (f64, f64, f64),
    terms_after: Option<(f64, f64, f64)>,
    dice: Option<(f64, f64)>,
    is_accepted: bool,
}

#[wasm_bindgen]
pub struct Compaction {
    trace: Trace,
    job: std::rc::Rc<crate::job::Job>,
}

#[wasm_bindgen]
impl Compaction {
    /// The settings are those of the algorithm `compact`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        job: &Job,
        #[wasm_bindgen(unchecked_param_type = "[string, string][]")] settings: JsValue,
        seed: u32,
    ) -> Result<Self, JsError> {
        let settings: Vec<(String, String)> = from_js(settings)?;
        let trace = Trace::new(job.job.clone(), &settings, seed.into()).map_err(error)?;
        Ok(Self { trace, job: job.job.clone() })
    }

    /// Tries `unseen` moves, and then one more, which it describes.
    #[wasm_bindgen(unchecked_return_type = "CompactionMove")]
    pub fn step(&mut self, unseen: u32) -> Result<JsValue, JsError> {
        self.trace.skip(unseen);
        let attempt =
            (0..MOST_DRAWS).find_map(|_| self.trace.attempt()).ok_or_else(|| error("no piece can move"))?;
        verify(&self.job, attempt.layout.clone()).map_err(error)?;
        let bounds = attempt.enclosing;
        to_js(&CompactionMove {
            layout: Floats::layout(&attempt.layout),
            circles: attempt.circles.iter().map(|circle| (circle.center.into(), circle.radius)).collect(),
            enclosing: (bounds.x0, bounds.y0, bounds.x1, bounds.y1),
            length: attempt.length,
            centre: attempt.centre.into(),
            temperature: attempt.temperature,
            piece: attempt.piece,
            wanted: Floats::layout(&[attempt.wanted]),
            terms: attempt.terms.into(),
            terms_after: attempt.terms_after.map(Into::into),
            dice: attempt.dice,
            is_accepted: attempt.is_accepted,
        })
    }
}
