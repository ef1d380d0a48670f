use std::rc::Rc;

use crate::job::{Job, Layout, LayoutFault, Verified, verify};

/// What a solver is told of its run, and the only way for it to hand in a result.
pub struct Ledger {
    job: Rc<Job>,
    best: Option<Verified>,
    cost: Option<f64>,
    improvements: u32,
    rejections: u32,
    pub(super) progress: Option<f64>,
}

impl Ledger {
    pub(super) fn new(job: Rc<Job>) -> Self {
        Self { job, best: None, cost: None, improvements: 0, rejections: 0, progress: None }
    }

    /// Verifies a layout, and keeps it if it is the best yet and leaves the pins in place. Says whether it was.
    pub fn offer(&mut self, layout: Layout) -> Result<bool, LayoutFault> {
        let verified = verify(&self.job, layout).inspect_err(|_| self.rejections += 1)?;
        Ok(self.consider(&verified))
    }

    /// The same for a layout of this job that has passed already.
    pub(super) fn consider(&mut self, verified: &Verified) -> bool {
        let is_best = self.best.as_ref().is_none_or(|best| verified.rank() < best.rank())
            && self.job.pins().iter().all(|pin| verified.layout().contains(pin));
        if is_best {
            self.best = Some(verified.clone());
            self.improvements += 1;
        }
        is_best
    }

    /// For a solver with a cost of its own: keeps the layout if that is the lowest yet, and it passes.
    pub fn offer_costed(&mut self, cost: f64, layout: impl FnOnce() -> Layout) -> bool {
        // The margin keeps rounding from passing as an improvement.
        if cost >= self.cost.map_or(f64::INFINITY, |lowest| lowest * (1.0 - 1e-12)) {
            return false;
        }
        let Ok(verified) = verify(&self.job, layout()).inspect_err(|_| self.rejections += 1) else {
            return false;
        };
        (self.best, self.cost) = (Some(verified), Some(cost));
        self.improvements += 1;
        true
    }

    /// The best layout's, if the solver has a cost of its own.
    pub fn cost(&self) -> Option<f64> {
        self.cost
    }

    pub fn best(&self) -> Option<&Verified> {
        self.best.as_ref()
    }

    /// The best layout, if it has changed since there were this many improvements.
    pub(super) fn best_since(&self, improvements: u32) -> Option<&Verified> {
        self.best().filter(|_| self.improvements != improvements)
    }

    /// How often the best layout has changed.
    pub fn improvements(&self) -> u32 {
        self.improvements
    }

    /// How many layouts the verifier has turned down.
    pub fn rejections(&self) -> u32 {
        self.rejections
    }

    /// The share of the run's budget that is spent, if it has one.
    pub fn progress(&self) -> Option<f64> {
        self.progress
    }
}
