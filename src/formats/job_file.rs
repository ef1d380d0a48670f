//! A job with everything that only files care about.

use std::collections::BTreeMap;

use super::art::{Art, Unit};
use super::drawing::Source;
use super::{Document, Review};
use crate::job::{
    Job, LayoutFault, PartId, SheetId, SheetPlacement, Spec, SpecError, Stock, Verified, verify,
};

/// What a file says, in full.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct JobFile {
    pub spec: Spec,
    /// Not yet verified.
    pub solution: Option<Vec<SheetPlacement>>,
    /// Whatever was skipped or assumed.
    pub warnings: Vec<String>,
    /// Those of the warnings that are true of most files, and seldom need an answer. A reader puts them
    /// only here, and [`JobFile::read`] repeats them at the end of `warnings`.
    pub(crate) routine: Vec<String>,
    /// What the user likes to read sizes in. With one, all coordinates are millimetres.
    pub(crate) unit: Option<Unit>,
    pub(crate) art: BTreeMap<PartId, Art>,
    /// SVG path data of what a drawing gave, and of what was skipped in it.
    pub(crate) preview: Option<[String; 2]>,
    pub(crate) review: Option<Review>,
    /// The drawings that its parts were read from.
    pub(crate) drawings: Vec<Source>,
}

impl JobFile {
    pub fn job(&self) -> Result<Job, SpecError> {
        Job::from_spec(self.spec.clone())
    }

    /// What each line became, for a drawing that came from [`read_corrected`](Self::read_corrected).
    pub fn review(&self) -> Option<&Review> {
        self.review.as_ref()
    }

    /// The warnings that may need an answer, without the routine ones.
    pub fn important_warnings(&self) -> impl Iterator<Item = &String> {
        self.warnings.iter().filter(|warning| !self.routine.contains(warning))
    }

    /// The stored solution, if there is one, as the verifier judges it.
    pub fn verify_solution(&self, job: &Job) -> Option<Result<Verified, LayoutFault>> {
        Some(job.layout_of(self.solution.as_ref()?.iter().copied()).and_then(|layout| verify(job, layout)))
    }
}

impl From<&Job> for JobFile {
    fn from(job: &Job) -> Self {
        Self { spec: job.spec(), ..Self::default() }
    }
}

impl From<Document> for JobFile {
    fn from(Document { name, parts, width, layout, warnings }: Document) -> Self {
        let on_sheet = |placement| SheetPlacement { sheet: SheetId::default(), placement };
        Self {
            spec: Spec { name, parts, stock: width.map(|width| Stock::Roll { width }), ..Spec::default() },
            solution: layout.map(|layout| layout.into_iter().map(on_sheet).collect()),
            warnings,
            ..Self::default()
        }
    }
}

/// Only the parts and the strip are kept.
impl From<JobFile> for Document {
    fn from(JobFile { spec, solution, mut warnings, .. }: JobFile) -> Self {
        let width = if let Some(Stock::Roll { width }) = spec.stock { Some(width) } else { None };
        let has_sheets = matches!(spec.stock, Some(Stock::Sheets(_)));
        if has_sheets || spec.spacing > 0.0 || spec.margin > 0.0 || !spec.pins.is_empty() {
            warnings
                .push("its sheets (\"bins\"), gaps and pins are ignored: parts are nested on a strip".into());
        }
        if spec.needs_split() {
            warnings.push("its materials are ignored: all are nested together".into());
        }
        if spec.fills_stock || spec.keeps_holes_empty || !spec.optional.is_empty() {
            warnings.push("its \"fill\", \"parts_in_holes\" and \"optional\" are ignored".into());
        }
        let layout = solution
            .filter(|_| !has_sheets)
            .map(|placed| placed.iter().map(|on_sheet| on_sheet.placement).collect());
        Self { name: spec.name, parts: spec.parts, width, layout, warnings }
    }
}
