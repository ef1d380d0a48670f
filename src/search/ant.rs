//! The ant system (§2.3.3 and §6.2): one ant starts at each item.

use rand::RngExt;

use super::operators::roulette;
use super::{Insight, Problem, Proposal, Random, Search};

const FIRST_TRAIL: f64 = 0.1;
/// Keeps a trail that nobody walks from fading to exactly nothing, and a perfect tour's finite.
const LEAST: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub struct Colony {
    /// The weight of the trail.
    pub alpha: f64,
    /// The weight of visibility.
    pub beta: f64,
    /// The share of a trail that lasts from one round of tours to the next.
    pub rho: f64,
    /// What a tour lays, divided by its cost.
    pub q: f64,
}

pub struct Ants {
    colony: Colony,
    items: usize,
    /// A square matrix, by the item left and then the item reached.
    pub trails: Vec<f64>,
    /// The same, of what this round's ants have laid so far.
    laid: Vec<f64>,
    /// Of the ants that are home from this round, and of the last whole round.
    costs: Vec<f64>,
    last_costs: Vec<f64>,
    rounds: u64,
}

impl Ants {
    pub fn new(colony: Colony, items: usize) -> Self {
        let (trails, laid) = (vec![FIRST_TRAIL; items * items], vec![0.0; items * items]);
        Self { colony, items, trails, laid, costs: Vec::new(), last_costs: Vec::new(), rounds: 0 }
    }

    /// The numerator of formula 2.6.
    pub(super) fn appeal(&self, from: usize, to: usize, visibility: f64) -> f64 {
        self.trails[from * self.items + to].powf(self.colony.alpha) * visibility.powf(self.colony.beta)
    }

    /// The trail that a tour of this cost lays on each of its steps.
    pub fn deposit(&self, cost: f64) -> f64 {
        self.colony.q / cost.max(LEAST)
    }

    /// The next ant's order. At each choice the observer is given the items left, their appeals and the spin.
    pub fn tour<P: Problem>(
        &self,
        problem: &mut P,
        random: &mut Random,
        mut observe: impl FnMut(&[usize], &[f64], f64),
    ) -> Vec<P::Gene> {
        let mut waiting: Vec<usize> = (0..self.items).collect();
        let mut at = waiting.swap_remove(self.costs.len());
        let mut genes = vec![problem.gene(at, random)];
        while !waiting.is_empty() {
            let wheel: Vec<f64> =
                waiting.iter().map(|&to| self.appeal(at, to, problem.visibility(at, to))).collect();
            let spin = random.random();
            observe(&waiting, &wheel, spin);
            at = waiting.swap_remove(roulette(&wheel, spin));
            genes.push(problem.gene(at, random));
        }
        genes
    }
}

impl<P: Problem> Search<P> for Ants {
    fn propose(&mut self, problem: &mut P, random: &mut Random, _: Option<f64>) -> Proposal<P::Gene> {
        Proposal::in_full(self.tour(problem, random, |_, _, _| {}))
    }

    fn tell(&mut self, genes: Vec<P::Gene>, cost: f64, _: &mut Random) {
        for pair in genes.windows(2) {
            self.laid[P::item(pair[0]) * self.items + P::item(pair[1])] += self.deposit(cost);
        }
        self.costs.push(cost);
        if self.costs.len() == self.items {
            for (trail, laid) in self.trails.iter_mut().zip(&mut self.laid) {
                *trail = (self.colony.rho * *trail + std::mem::take(laid)).max(LEAST);
            }
            self.last_costs = std::mem::take(&mut self.costs);
            self.rounds += 1;
        }
    }

    fn iterations(&self) -> u64 {
        self.rounds
    }

    fn insight(&self) -> Insight {
        let mean = self.last_costs.iter().sum::<f64>() / self.last_costs.len() as f64;
        let trails = self.trails.iter().map(|&trail| trail as f32).collect();
        Insight { trails, population: self.last_costs.clone(), ..Insight::of([("Mean cost", mean)]) }
    }
}
