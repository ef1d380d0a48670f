//! As many whole sets as the stock takes.
//!
//! Each trial nests a fixed number of sets. A round finds the most that its effort can place by bisection,
//! and the next round has more effort.

use std::rc::Rc;

use super::Create;
use super::trial::{EFFORT_GROWTH, FIRST_EFFORT, Trial, Work};
use crate::job::{Job, Layout, MAX_PIECES, PartId, Placement, Spec, Stock, Verified};
use crate::solver::{Insight, Ledger, Snapshot, Solver};

pub struct Fill {
    job: Rc<Job>,
    create: Create,
    seed: u64,
    /// With its number of sets.
    trial: Option<(Trial, u32)>,
    /// By the stock's area, and the limit on pieces.
    most_sets: u32,
    /// The most that this round has yet to fail with.
    ceiling: u32,
    effort_per_piece: u64,
    spent: Work,
    is_finished: bool,
}

impl Fill {
    pub fn new(job: Rc<Job>, create: Create, seed: u64) -> Self {
        let pieces: u64 = job.required_parts().map(|part| u64::from(job.part(part).quantity)).sum();
        let optional = job.pieces().count() as u64 - pieces;
        let most_sets = job.most_sets().min(((MAX_PIECES - optional) / pieces) as u32).max(1);
        Self {
            job,
            create,
            seed,
            trial: None,
            most_sets,
            ceiling: most_sets,
            effort_per_piece: FIRST_EFFORT,
            spent: Work::default(),
            is_finished: false,
        }
    }

    /// Optional parts only join a trial of as many sets as have been placed.
    fn spec_for(&self, sets: u32, has_optional: bool) -> Spec {
        let mut spec = Spec { fills_stock: false, ..self.job.spec() };
        for (index, part) in spec.parts.iter_mut().enumerate() {
            let id = PartId(index);
            let is_pinned = || self.job.pins().iter().any(|pin| pin.part == id);
            let is_wanted = has_optional || !self.job.is_optional(id) || is_pinned();
            part.quantity = if is_wanted { self.job.allowed(id, sets) } else { 0 };
        }
        if let Some(Stock::Sheets(sheets)) = &mut spec.stock {
            sheets.iter_mut().enumerate().for_each(|(kind, sheet)| sheet.count = self.job.count(kind) as u32);
        }
        spec
    }

    fn start_trial(&mut self, best: Option<&Verified>) {
        let placed = best.map_or(0, Verified::sets);
        let is_round_over = best.is_some() && placed >= self.ceiling;
        let sets = match best {
            None => 1,
            // With nothing more to try in this round, the sets that fit are packed more closely.
            Some(_) if is_round_over => placed.max(1),
            // After the first round, only a few more are likely.
            Some(_) if self.effort_per_piece > FIRST_EFFORT => {
                (placed + self.ceiling).div_ceil(2).min(placed + 1 + placed / 20)
            }
            Some(_) => (placed + self.ceiling).div_ceil(2),
        };
        self.seed = self.seed.wrapping_add(1);
        let spec = self.spec_for(sets, is_round_over);
        self.trial =
            Trial::of(spec, &self.create, self.seed, self.effort_per_piece).map(|trial| (trial, sets));
        self.is_finished = self.trial.is_none();
        if let (Some((trial, _)), Some(best), true) = (&mut self.trial, best, is_round_over) {
            trial.adopt(best.layout().to_vec());
            self.effort_per_piece = self.effort_per_piece.saturating_mul(EFFORT_GROWTH);
            self.ceiling = self.most_sets;
        }
    }

    /// Drops the pieces beyond the last whole set, from the far end of the stock.
    fn whole_sets_of(&self, result: &Verified) -> Layout {
        let sets = self.job.whole_sets(&self.job.count_pieces(result.layout()));
        let in_order =
            result.sheets().iter().flat_map(|sheet| &sheet.pieces).map(|&piece| result.layout()[piece]);
        let unpinned = in_order.filter(|piece| !self.job.pins().contains(piece));
        let mut counts = vec![0; self.job.parts().len()];
        let is_wanted = |piece: &Placement| {
            counts[piece.part.0] += 1;
            counts[piece.part.0] <= self.job.allowed(piece.part, sets)
        };
        self.job.pins().iter().copied().chain(unpinned).filter(is_wanted).collect()
    }
}

impl Solver for Fill {
    fn step(&mut self, ledger: &mut Ledger) {
        let Some((mut trial, sets)) = self.trial.take() else { return self.start_trial(ledger.best()) };
        let before = ledger.best().map_or(0, Verified::sets);
        if !trial.is_over()
            && trial.step_within_allowance()
            && let Some(result) = trial.best()
        {
            let _ = ledger.offer(self.whole_sets_of(result));
        }
        let placed = ledger.best().map_or(0, Verified::sets);
        if !trial.is_over() && placed <= sets && (placed < sets || placed == before) {
            return self.trial = Some((trial, sets));
        }
        self.spent = self.spent.with(Some(&trial));
        if placed < sets {
            self.ceiling = self.ceiling.min(sets - 1);
        }
        let is_settled = trial.search.is_finished() && before == self.most_sets;
        self.is_finished = is_settled || ledger.best().is_none();
    }

    fn is_finished(&self) -> bool {
        self.is_finished
    }

    fn evaluations(&self) -> u64 {
        self.spent.with(self.trial.as_ref().map(|(trial, _)| trial)).evaluations
    }

    fn effort(&self) -> u64 {
        self.spent.with(self.trial.as_ref().map(|(trial, _)| trial)).effort
    }

    fn snapshot(&self) -> Snapshot {
        let between = || Snapshot::of("choosing a number of sets", Layout::new(), 0.0);
        self.trial.as_ref().map_or_else(between, |(trial, _)| trial.search.snapshot())
    }

    fn insight(&self) -> Insight {
        let Some((trial, sets)) = &self.trial else { return Insight::default() };
        let mut insight = trial.search.insight();
        insight.gauges.push(("Sets being tried", f64::from(*sets)));
        insight
    }
}
