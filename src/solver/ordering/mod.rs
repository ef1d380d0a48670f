//! Burke and Kendall's approach: search over the order of the pieces, and place each order by a rule.

pub mod algorithms;
mod problem;
#[cfg(all(target_arch = "wasm32", feature = "engine"))]
pub mod supplied;

use std::rc::Rc;

use rand::SeedableRng;

use self::problem::Ordering;
use super::searches::{Boxed, has_ended};
use super::{Insight, Ledger, Moment, Snapshot, Solver};
use crate::place::ordering::{Entry, Progress, Stage, replay};
use crate::search::Random;

/// Placing a piece by hulls takes about as long as testing this many positions.
const EFFORT_PER_PIECE: u64 = 20;

struct OrderSearch {
    problem: Ordering,
    search: Boxed<Ordering>,
    random: Random,
    /// For ties and the cache, apart from the search's, so that cutting an evaluation short changes no move.
    tie_breaker: Random,
    iterations: usize,
    is_partial: bool,
    /// The order being evaluated.
    order: Option<Vec<Entry>>,
    best: Option<Rc<Stage>>,
    evaluations: u64,
}

impl OrderSearch {
    fn new(
        problem: Ordering,
        search: Boxed<Ordering>,
        seed: u64,
        iterations: usize,
        is_partial: bool,
    ) -> Self {
        let mut random = Random::seed_from_u64(seed);
        let tie_breaker = Random::from_rng(&mut random);
        Self {
            problem,
            search,
            random,
            tie_breaker,
            iterations,
            is_partial,
            order: None,
            best: None,
            evaluations: 0,
        }
    }
}

impl Solver for OrderSearch {
    /// Places one piece.
    fn step(&mut self, ledger: &mut Ledger) {
        let order = self.order.take().unwrap_or_else(|| {
            let proposal = self.search.propose(&mut self.problem, &mut self.random, ledger.progress());
            let to_beat = if self.is_partial { proposal.to_beat } else { f64::INFINITY };
            self.problem.evaluator.begin(&proposal.genes, to_beat, &mut self.tie_breaker);
            proposal.genes
        });
        let evaluator = &mut self.problem.evaluator;
        let cost = match evaluator.advance(&mut self.tie_breaker) {
            Progress::Placing => return self.order = Some(order),
            Progress::Complete(cost) => cost,
            Progress::Abandoned => f64::INFINITY,
        };
        if let Some(stage) = evaluator.stage()
            && ledger.offer_costed(cost, || evaluator.layout(stage))
        {
            self.best = Some(stage.clone());
        }
        self.evaluations += 1;
        self.search.tell(order, cost, &mut self.random);
    }

    fn is_finished(&self) -> bool {
        has_ended(&*self.search, self.iterations)
    }

    fn evaluations(&self) -> u64 {
        self.evaluations
    }

    fn effort(&self) -> u64 {
        let evaluator = &self.problem.evaluator;
        EFFORT_PER_PIECE * (evaluator.pieces_placed() + self.evaluations) + evaluator.placer.board.effort()
    }

    fn snapshot(&self) -> Snapshot {
        let evaluator = &self.problem.evaluator;
        let (layout, length) =
            evaluator.stage().map(|stage| (evaluator.layout(stage), stage.length())).unwrap_or_default();
        let job = evaluator.placer.board.job();
        let length = if job.is_roll() { length } else { job.end_of(&layout) };
        let last_moved = layout.len().checked_sub(1);
        Snapshot { activity: "evaluating an order", layout, length, overlaps: Vec::new(), last_moved }
    }

    fn insight(&self) -> Insight {
        let (mut insight, evaluator) = (self.search.insight(), &self.problem.evaluator);
        insight.gauges.push(("Cache hit rate, %", 100.0 * evaluator.hit_rate()));
        insight.gauges.push(("Cache entries", evaluator.cache_entries() as f64));
        insight
    }

    fn replay(&mut self) -> Vec<Moment> {
        self.best.as_ref().map(|best| replay(&mut self.problem.evaluator.placer, best)).unwrap_or_default()
    }
}
