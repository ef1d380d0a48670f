//! A search that runs outside the engine, such as a user's script. The engine places and scores its orders.

use std::rc::Rc;

use super::algorithms::{RANDOM, solver};
use super::problem::Ordering;
use crate::job::Job;
use crate::search::{Insight, Problem, Proposal, Random, Search};
use crate::solver::{Run, RunOptions, SettingError};

pub struct SuppliedOrder {
    /// Every piece, once.
    pub pieces: Vec<usize>,
    /// By piece: which of its part's distinct orientations it has. The first, where this is too short.
    pub orientations: Vec<usize>,
    /// For partial evaluation. By default the best cost so far.
    pub to_beat: Option<f64>,
}

/// Given the last order's cost and the share of the budget that is spent, it gives the next order, if any.
pub type Supplier = Box<dyn FnMut(Option<f64>, Option<f64>) -> Option<SuppliedOrder>>;

struct Supplied {
    supplier: Supplier,
    piece_count: usize,
    /// Asked for one evaluation ahead, since a run must know that it has ended before it takes a step.
    next: Option<SuppliedOrder>,
    progress: Option<f64>,
    best: f64,
    latest: f64,
    orders: u64,
}

impl Supplied {
    /// What is not an order of all the pieces ends the search.
    fn ask(&mut self, cost: Option<f64>) {
        self.next = (self.supplier)(cost, self.progress).filter(|order| {
            let mut is_listed = vec![false; self.piece_count];
            let is_new =
                |&piece: &usize| is_listed.get_mut(piece).is_some_and(|it| !std::mem::replace(it, true));
            order.pieces.len() == self.piece_count && order.pieces.iter().all(is_new)
        });
    }
}

impl Search<Ordering> for Supplied {
    fn propose(
        &mut self,
        problem: &mut Ordering,
        _: &mut Random,
        progress: Option<f64>,
    ) -> Proposal<<Ordering as Problem>::Gene> {
        self.progress = progress;
        let order = self.next.as_ref().expect("a finished search takes no step");
        let entry =
            |&piece: &usize| problem.entry(piece, order.orientations.get(piece).copied().unwrap_or(0));
        Proposal {
            genes: order.pieces.iter().map(entry).collect(),
            to_beat: order.to_beat.unwrap_or(self.best),
        }
    }

    fn tell(&mut self, _: Vec<<Ordering as Problem>::Gene>, cost: f64, _: &mut Random) {
        (self.best, self.latest, self.orders) = (self.best.min(cost), cost, self.orders + 1);
        self.ask(Some(cost));
    }

    fn iterations(&self) -> u64 {
        self.orders
    }

    fn is_finished(&self) -> bool {
        self.next.is_none()
    }

    fn insight(&self) -> Insight {
        Insight::of([("Latest cost", self.latest)])
    }
}

impl Run {
    /// A run of `random`, with its settings, in which the supplier's orders replace the shuffled ones.
    pub(crate) fn supplied(
        job: Rc<Job>,
        options: &RunOptions,
        supplier: Supplier,
    ) -> Result<Self, SettingError> {
        if !job.is_plain() {
            let cause = "it cannot take several materials, fill the stock or add optional parts".into();
            return Err(SettingError::Unsuited { algorithm: "a search of your own", cause });
        }
        let options = RunOptions { algorithm: Some(RANDOM.name.into()), ..options.clone() };
        Self::with_solver(job.clone(), &options, |_, settings| {
            let mut search = Supplied {
                supplier,
                piece_count: job.pieces().count(),
                next: None,
                progress: None,
                best: f64::INFINITY,
                latest: f64::INFINITY,
                orders: 0,
            };
            search.ask(None);
            solver(job, settings, options.seed, Box::new(search))
        })
    }
}
