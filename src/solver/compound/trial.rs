//! A search on a job that is derived from another, with a ledger of its own.

use std::rc::Rc;

use super::{Create, solver_for};
use crate::job::{Job, Layout, Spec, Verified};
use crate::solver::{Ledger, Solver};

/// What a first trial may evaluate for each piece, and the factor from each round of trials to the next.
pub const FIRST_EFFORT: u64 = 500;
pub const EFFORT_GROWTH: u64 = 3;

pub struct Trial {
    pub job: Rc<Job>,
    pub search: Box<dyn Solver>,
    pub ledger: Ledger,
    /// In evaluations.
    allowance: u64,
    /// Of making the job.
    setup_effort: u64,
}

impl Trial {
    pub fn new(job: Rc<Job>, create: &Create, seed: u64, effort_per_piece: u64) -> Self {
        let pieces = job.pieces().count() as u64;
        Self {
            search: solver_for(job.clone(), create, seed),
            ledger: Ledger::new(job.clone()),
            allowance: effort_per_piece.saturating_mul(pieces),
            setup_effort: 50 * job.parts().len() as u64 + pieces,
            job,
        }
    }

    /// None if the spec makes no job.
    pub fn of(spec: Spec, create: &Create, seed: u64, effort_per_piece: u64) -> Option<Self> {
        Some(Self::new(Rc::new(Job::from_spec(spec).ok()?), create, seed, effort_per_piece))
    }

    pub fn best(&self) -> Option<&Verified> {
        self.ledger.best()
    }

    /// Says whether the best layout has changed.
    pub fn step(&mut self, progress: Option<f64>) -> bool {
        let improvements = self.ledger.improvements();
        self.ledger.progress = progress;
        self.search.step(&mut self.ledger);
        self.ledger.improvements() != improvements
    }

    pub fn step_within_allowance(&mut self) -> bool {
        self.step(Some(self.share_spent()))
    }

    /// It outlasts its allowance until it has a layout, within reason.
    pub fn is_over(&self) -> bool {
        self.search.is_finished() || self.share_spent() >= if self.best().is_some() { 1.0 } else { 100.0 }
    }

    pub fn is_complete(&self) -> bool {
        self.best().is_some_and(Verified::is_complete)
    }

    pub fn adopt(&mut self, layout: Layout) {
        if self.ledger.offer(layout) == Ok(true)
            && let Some(best) = self.ledger.best()
        {
            self.search.adopt(best);
        }
    }

    pub fn work(&self) -> Work {
        // The set-up counts, or trials that end at once would never spend a budget of evaluations.
        let [evaluations, effort] =
            [self.search.evaluations(), self.search.effort()].map(|own| own + self.setup_effort);
        Work { evaluations, effort }
    }

    fn share_spent(&self) -> f64 {
        self.search.evaluations() as f64 / self.allowance.max(1) as f64
    }
}

#[derive(Clone, Copy, Default)]
pub struct Work {
    pub evaluations: u64,
    pub effort: u64,
}

impl Work {
    pub fn with(self, trial: Option<&Trial>) -> Self {
        let more = trial.map(Trial::work).unwrap_or_default();
        Self { evaluations: self.evaluations + more.evaluations, effort: self.effort + more.effort }
    }
}
