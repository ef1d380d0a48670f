use std::rc::Rc;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{self, Floats, NfpShape, error, to_js, xys};
use super::picture::{JobPicture, SheetPlacement, Solution};
use crate::formats::{self, JobFile};
use crate::geometry::{Allowance, enclosing_outline};
use crate::job::{self, Placement, SheetId, Verified, verify};
use crate::place::{ManualPlacer, Neighbourhood};

#[wasm_bindgen]
pub struct Job {
    pub(super) job: Rc<job::Job>,
    file: JobFile,
    neighbourhood: Neighbourhood,
    manual_placer: Option<ManualPlacer>,
}

impl Job {
    fn of(job: job::Job, file: JobFile) -> Self {
        let job = Rc::new(job);
        Self { neighbourhood: Neighbourhood::new(job.clone()), job, file, manual_placer: None }
    }
}

impl From<job::Job> for Job {
    fn from(job: job::Job) -> Self {
        let file = JobFile::from(&job);
        Self::of(job, file)
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Surroundings {
    reference: (f64, f64),
    /// x0, y0, x1, y1
    inner_fit: (f64, f64, f64, f64),
    /// Each with the other piece's place in the layout.
    neighbours: Vec<(usize, NfpShape)>,
}

#[wasm_bindgen]
impl Job {
    /// From a job file, such as `serialize` gives.
    pub fn deserialize(text: &str) -> Result<Self, JsError> {
        let file = JobFile::from_json(text).map_err(error)?;
        Ok(Self::of(file.job().map_err(error)?, file))
    }

    /// Only what a solver needs, for sending to a worker.
    pub fn serialize(&self) -> String {
        formats::write_job(&self.job)
    }

    #[wasm_bindgen(unchecked_return_type = "JobPicture")]
    pub fn picture(&self) -> Result<JsValue, JsError> {
        to_js(&JobPicture::from(&*self.job))
    }

    /// The file's own solution. Throws its fault, if it has one.
    #[wasm_bindgen(unchecked_return_type = "Solution | undefined")]
    pub fn stored(&self) -> Result<JsValue, JsError> {
        let stored = self
            .file
            .verify_solution(&self.job)
            .transpose()
            .map_err(|fault| error(fault.explained(&self.job)))?;
        if stored
            .as_ref()
            .is_some_and(|stored| !self.job.pins().iter().all(|pin| stored.layout().contains(pin)))
        {
            return Err(error("it moves a pinned piece"));
        }
        to_js(&stored.as_ref().map(Solution::from))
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
        Ok(self.file.to_solved_json(&self.job, &self.verified(layout)?, seconds))
    }

    #[cfg(feature = "files")]
    #[wasm_bindgen(js_name = toSvg)]
    pub fn to_svg(&self, layout: &[f64]) -> Result<String, JsError> {
        Ok(self.file.to_svg(&self.job, &self.verified(layout)?, formats::PlotOptions::default()))
    }

    /// Each piece of a layout in its own sheet's coordinates.
    #[wasm_bindgen(js_name = onSheets, unchecked_return_type = "SheetPlacement[]")]
    pub fn on_sheets(&self, layout: &[f64]) -> Result<JsValue, JsError> {
        to_js(&self.sheet_placements(layout)?.into_iter().map(SheetPlacement::from).collect::<Vec<_>>())
    }

    /// A layout, unverified, as the JSON of a job file's `solution`.
    #[wasm_bindgen(js_name = solutionJson)]
    pub fn solution_json(&self, layout: &[f64]) -> Result<String, JsError> {
        Ok(self.file.solution_json(&self.sheet_placements(layout)?))
    }

    /// Some pieces as the JSON of a job file's `pins`.
    #[wasm_bindgen(js_name = pinsJson)]
    pub fn pins_json(&self, layout: &[f64]) -> Result<String, JsError> {
        Ok(self.file.pins_json(&self.sheet_placements(layout)?))
    }

    /// The reverse of `onSheets`.
    #[wasm_bindgen(js_name = layoutOf)]
    pub fn layout_of(
        &self,
        #[wasm_bindgen(unchecked_param_type = "SheetPlacement[]")] pieces: JsValue,
    ) -> Result<Vec<f64>, JsError> {
        let pieces: Vec<SheetPlacement> = convert::from_js(pieces)?;
        let layout = self.job.layout_of(pieces.into_iter().map(Into::into)).map_err(error)?;
        Ok(Floats::layout(&layout).0)
    }

    /// The free place on a sheet that is nearest to the wanted one. Each is a layout of one piece.
    #[wasm_bindgen(js_name = nearestFree)]
    pub fn nearest_free(
        &mut self,
        others: &[f64],
        wanted: &[f64],
        kind: usize,
        copy: usize,
    ) -> Option<Vec<f64>> {
        let wanted: Placement =
            *convert::layout(wanted).first().filter(|piece| self.job.is_of_material(piece.part, kind))?;
        let placer = self.manual_placer.get_or_insert_with(|| ManualPlacer::new(self.job.clone()));
        Some(
            Floats::layout(&[placer.nearest_free(
                &convert::layout(others),
                wanted,
                SheetId { kind, copy },
            )?])
            .0,
        )
    }

    /// The NFPs of one piece of a layout with the pieces around it, on a strip of this length.
    #[wasm_bindgen(unchecked_return_type = "Surroundings | undefined")]
    pub fn surroundings(&mut self, layout: &[f64], piece: usize, length: f64) -> Result<JsValue, JsError> {
        to_js(&self.neighbourhood.around(&convert::layout(layout), piece, length).map(|found| Surroundings {
            reference: found.reference.into(),
            inner_fit: (found.inner_fit.x0, found.inner_fit.y0, found.inner_fit.x1, found.inner_fit.y1),
            neighbours: found.neighbours.iter().map(|(piece, nfp)| (*piece, nfp.into())).collect(),
        }))
    }

    fn sheet_placements(&self, layout: &[f64]) -> Result<Vec<job::SheetPlacement>, JsError> {
        let layout = convert::layout(layout);
        if layout.iter().any(|placement| placement.part.0 >= self.job.parts().len()) {
            return Err(error(job::LayoutFault::UnknownPart));
        }
        Ok(layout.into_iter().map(|placement| self.job.on_sheet(placement)).collect())
    }

    fn verified(&self, layout: &[f64]) -> Result<Verified, JsError> {
        verify(&self.job, convert::layout(layout)).map_err(|fault| error(fault.explained(&self.job)))
    }
}

impl Job {
    #[deprecated(note = "renamed to `on_sheets`")]
    pub fn seats(&self, layout: &[f64]) -> Result<JsValue, JsError> {
        self.on_sheets(layout)
    }

    #[deprecated(note = "renamed to `surroundings`")]
    pub fn hemming(&mut self, layout: &[f64], piece: usize, length: f64) -> Result<JsValue, JsError> {
        self.surroundings(layout, piece, length)
    }
}
