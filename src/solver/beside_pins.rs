//! Keeps the sheets that have pins as the best layout fills them, and nests the rest of the order as a job with none.
//!
//! The searches for large orders repeat whole sheets, so they cannot keep a pin themselves.

use std::rc::Rc;

use super::compound::{Create, EFFORT_GROWTH, FIRST_EFFORT, Trial, Work};
use super::{Ledger, Snapshot, Solver};
use crate::job::{Job, Layout, PinnedSheets, Placement, SheetPlacement, Stock, Verified};

pub struct BesidePins {
    job: Rc<Job>,
    create: Create,
    seed: u64,
    pinned_sheets: PinnedSheets,
    /// What lies on them,
    kept: Layout,
    /// and the search for the rest.
    trial: Option<Trial>,
    effort_per_piece: u64,
    earlier_work: Work,
    is_finished: bool,
}

impl BesidePins {
    pub fn new(job: Rc<Job>, create: Create, seed: u64) -> Self {
        Self {
            pinned_sheets: job.pinned_sheets(),
            job,
            create,
            seed,
            kept: Layout::new(),
            trial: None,
            effort_per_piece: FIRST_EFFORT,
            earlier_work: Work::default(),
            is_finished: false,
        }
    }

    fn begin_round(&mut self, best: Option<&Verified>) {
        let is_kept = |piece: &&Placement| self.pinned_sheets.contains(self.job.on_sheet(**piece).sheet);
        self.kept = best.map_or(self.job.pins(), Verified::layout).iter().filter(is_kept).copied().collect();
        let (mut spec, mut sheets) = (self.job.spec(), self.job.sheets().to_vec());
        self.kept.iter().for_each(|piece| spec.parts[piece.part.0].quantity -= 1);
        self.pinned_sheets.iter().for_each(|sheet| sheets[sheet.kind].count -= 1);
        (spec.pins, spec.stock) = (Vec::new(), Some(Stock::Sheets(sheets)));
        self.earlier_work = self.work();
        self.trial = Trial::of(spec, &self.create, self.seed, self.effort_per_piece);
        self.is_finished = self.trial.is_none();
        (self.seed, self.effort_per_piece) =
            (self.seed.wrapping_add(1), self.effort_per_piece.saturating_mul(EFFORT_GROWTH));
    }

    /// The kept pieces, and the trial's on the sheets that have no pins.
    fn joined(&self, trial: &Trial, layout: &[Placement]) -> Layout {
        let place = |&piece: &Placement| {
            let SheetPlacement { sheet, placement } = trial.job.on_sheet(piece);
            let sheet = self.pinned_sheets.nth_unpinned(sheet.kind, sheet.copy);
            self.job.placement(SheetPlacement { sheet, placement })
        };
        self.kept.iter().copied().chain(layout.iter().filter_map(place)).collect()
    }

    fn work(&self) -> Work {
        self.earlier_work.with(self.trial.as_ref())
    }
}

impl Solver for BesidePins {
    fn step(&mut self, ledger: &mut Ledger) {
        let Some(trial) = self.trial.as_mut().filter(|trial| !trial.is_over()) else {
            return self.begin_round(ledger.best());
        };
        if trial.step_within_allowance()
            && let Some(trial) = &self.trial
            && let Some(best) = trial.best()
        {
            let _ = ledger.offer(self.joined(trial, best.layout()));
        }
    }

    fn is_finished(&self) -> bool {
        self.is_finished
    }

    fn evaluations(&self) -> u64 {
        self.work().evaluations
    }

    fn effort(&self) -> u64 {
        self.work().effort
    }

    fn snapshot(&self) -> Snapshot {
        let found = self.trial.as_ref().and_then(|trial| Some(self.joined(trial, trial.best()?.layout())));
        let layout = found.unwrap_or_else(|| self.kept.clone());
        let length = self.job.end_of(&layout);
        Snapshot::of("nesting the sheets that have no pins", layout, length)
    }
}
