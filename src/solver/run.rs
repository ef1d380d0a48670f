use std::rc::Rc;

use super::registry::find_algorithm;
use super::settings::Settings;
use super::{Algorithm, Insight, Ledger, Moment, SettingError, Snapshot, Solver, compound};
use crate::job::{Job, Layout, LayoutFault, Verified};

#[derive(Clone, Debug, Default)]
pub struct RunOptions {
    /// A name in the registry; by default the first.
    pub algorithm: Option<String>,
    /// Parameters by name, as typed.
    pub settings: Vec<(String, String)>,
    pub seed: u64,
    /// The run ends at the first step past this count at which it has a layout.
    pub evaluations: Option<u64>,
}

impl RunOptions {
    /// Finds any fault in the algorithm's name or settings, or in its use on a job, without starting a run.
    pub fn check(&self, job: Option<&Job>) -> Result<&'static Algorithm, SettingError> {
        let algorithm = find_algorithm(self.algorithm.as_deref())?;
        let settings = algorithm.settings(&self.settings)?;
        job.map_or(Ok(()), |job| compound::suits(algorithm, job, &settings))
            .map_err(|cause| SettingError::Unsuited { algorithm: algorithm.name, cause })?;
        Ok(algorithm)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    Finished,
}

/// One solver at work on one job, with its budget and its best verified layout.
pub struct Run {
    solver: Box<dyn Solver>,
    ledger: Ledger,
    evaluation_limit: Option<u64>,
    time_spent: Option<f64>,
    has_own_cost: bool,
}

impl Run {
    pub fn new(job: Rc<Job>, options: &RunOptions) -> Result<Self, SettingError> {
        Self::with_solver(job.clone(), options, |algorithm, settings| {
            compound::create(algorithm, job, settings.clone(), options.seed)
        })
    }

    pub(super) fn with_solver(
        job: Rc<Job>,
        options: &RunOptions,
        create: impl FnOnce(&'static Algorithm, &Settings) -> Box<dyn Solver>,
    ) -> Result<Self, SettingError> {
        let algorithm = options.check(Some(&job))?;
        let settings = algorithm.settings(&options.settings)?;
        Ok(Self {
            solver: create(algorithm, &settings),
            ledger: Ledger::new(job),
            evaluation_limit: options.evaluations,
            time_spent: None,
            has_own_cost: algorithm.has_own_cost,
        })
    }

    /// Takes one step, and more until about `budget` evaluations' worth of work is done.
    pub fn step(&mut self, budget: u64) -> Status {
        let enough = self.solver.effort().saturating_add(budget);
        while self.status() == Status::Running {
            self.ledger.progress = self.progress();
            self.solver.step(&mut self.ledger);
            if self.solver.effort() >= enough {
                break;
            }
        }
        self.status()
    }

    /// Tells the run what share of its time limit has passed, or that it has none.
    pub fn set_time_spent(&mut self, share: Option<f64>) {
        self.time_spent = share;
    }

    fn progress(&self) -> Option<f64> {
        let counted = self.evaluation_limit.map(|limit| self.evaluations() as f64 / limit.max(1) as f64);
        counted.into_iter().chain(self.time_spent).reduce(f64::max)
    }

    /// A run outlasts its budget until it has made a layout.
    pub fn status(&self) -> Status {
        let has_had_a_chance = self.best().is_some() || self.ledger.rejections() > 0;
        let is_spent = has_had_a_chance && self.progress().is_some_and(|share| share >= 1.0);
        if is_spent || self.solver.is_finished() { Status::Finished } else { Status::Running }
    }

    /// Continues from a layout found elsewhere, if it is better than the best so far. A solver with a
    /// cost of its own cannot judge it, and ignores it.
    pub fn adopt(&mut self, layout: Layout) -> Result<(), LayoutFault> {
        if !self.has_own_cost
            && self.ledger.offer(layout)?
            && let Some(best) = self.ledger.best()
        {
            self.solver.adopt(best);
        }
        Ok(())
    }

    pub fn best(&self) -> Option<&Verified> {
        self.ledger.best()
    }

    pub fn ledger(&self) -> &Ledger {
        &self.ledger
    }

    pub fn evaluations(&self) -> u64 {
        self.solver.evaluations()
    }

    pub fn snapshot(&self) -> Snapshot {
        self.solver.snapshot()
    }

    pub fn insight(&self) -> Insight {
        self.solver.insight()
    }

    pub fn replay(&mut self) -> Vec<Moment> {
        self.solver.replay()
    }
}
