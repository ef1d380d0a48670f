use std::ops::Range;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::orders::Orders;
use super::problem::{CostedOrder, OrderMove, SmallOrdering};
use crate::search::genetic::fitness;
use crate::search::operators::pmx;
use crate::search::{Breeding, Genetic, Insight, Memetic, Proposal, Random, Search};
use crate::wasm::convert::{error, from_js, to_js};

/// The thesis's settings (§5.4.3 and §6.3).
const CROSSOVER: f64 = 0.8;
const ELITISM: f64 = 0.05;
const CLIMBING_NEIGHBOURS: usize = 5;

#[derive(Deserialize, Tsify)]
struct BreedOptions {
    seed: u32,
    generations: u16,
    population: u8,
    mutation: f64,
    /// Hill-climbing steps from each new member. Any at all make the search memetic.
    climbs: u8,
}

#[derive(Serialize, Tsify)]
struct Generation {
    /// The best first.
    members: Vec<CostedOrder>,
    /// Each member's share of the roulette wheel.
    shares: Vec<f64>,
    /// The share of places at which two members hold the same piece, over all pairs.
    likeness: f64,
    /// Orders evaluated up to here.
    evaluations: u32,
    /// Their children. The best members fill the rest of the next generation.
    births: Vec<Birth>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Birth {
    /// Places among the members. The child starts as a copy of the first.
    parents: (usize, usize),
    spins: (f64, f64),
    /// The places taken from the second parent: the first, and one past the last. None for a plain copy.
    span: Option<(usize, usize)>,
    /// The child before the crossover, and after each place of the span.
    stages: Vec<Vec<usize>>,
    is_mutated: bool,
    child: CostedOrder,
    /// What joined the population, if the child was evaluated: itself, or the end of its climb.
    joined: Option<CostedOrder>,
}

/// The genetic algorithm, keeping a record of its children.
struct Recorder {
    genetic: Genetic<usize>,
    births: Vec<Birth>,
    proposed: Vec<usize>,
}

impl Search<SmallOrdering> for Recorder {
    fn propose(
        &mut self,
        problem: &mut SmallOrdering,
        random: &mut Random,
        _: Option<f64>,
    ) -> Proposal<usize> {
        let mut born = Vec::new();
        let mut span = None;
        let proposal = self.genetic.propose_observed(&*problem, random, |selection, child, is_mutated| {
            // Children come in pairs, from one crossover.
            if born.len().is_multiple_of(2) {
                span = problem.crossed.take();
            }
            born.push((selection, span.clone(), child.to_vec(), is_mutated));
        });
        for ([(base, base_spin), (donor, donor_spin)], span, child, is_mutated) in born {
            let [one, other] = [base, donor].map(|place| &self.genetic.parents[place].genes);
            let Range { start, end } = span.clone().unwrap_or_default();
            self.births.push(Birth {
                parents: (base, donor),
                spins: (base_spin, donor_spin),
                span: span.map(|_| (start, end)),
                stages: (start..=end).map(|done| pmx(one, other, start..done, |piece| piece)).collect(),
                is_mutated,
                child: problem.costed(child),
                joined: None,
            });
        }
        self.proposed.clone_from(&proposal.genes);
        proposal
    }

    fn tell(&mut self, order: Vec<usize>, cost: f64, random: &mut Random) {
        let is_proposed = |birth: &&mut Birth| birth.joined.is_none() && birth.child.order == self.proposed;
        if let Some(birth) = self.births.iter_mut().filter(is_proposed).max_by_key(|birth| birth.is_new()) {
            birth.joined = Some(CostedOrder { order: order.clone(), cost });
        }
        Search::<SmallOrdering>::tell(&mut self.genetic, order, cost, random);
    }

    /// Counts the first population too.
    fn iterations(&self) -> u64 {
        Search::<SmallOrdering>::iterations(&self.genetic) + u64::from(!self.genetic.parents.is_empty())
    }

    fn insight(&self) -> Insight {
        Search::<SmallOrdering>::insight(&self.genetic)
    }
}

impl Birth {
    fn is_new(&self) -> bool {
        self.span.is_some() || self.is_mutated
    }
}

fn likeness(members: &[CostedOrder]) -> f64 {
    let pairs =
        members.iter().enumerate().flat_map(|(k, one)| members[..k].iter().map(move |other| (one, other)));
    let places: Vec<bool> =
        pairs.flat_map(|(one, other)| one.order.iter().zip(&other.order).map(|(a, b)| a == b)).collect();
    places.iter().filter(|&&is_same| is_same).count() as f64 / places.len() as f64
}

#[wasm_bindgen]
impl Orders {
    /// The genetic algorithm from a random population, with selection by rank.
    #[wasm_bindgen(unchecked_return_type = "Generation[]")]
    pub fn breed(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "BreedOptions")] options: JsValue,
    ) -> Result<JsValue, JsError> {
        let BreedOptions { seed, generations, population, mutation, climbs } = from_js(options)?;
        if population < 2 || !(0.0..=1.0).contains(&mutation) {
            return Err(error("it needs two members or more, and a chance of mutation from 0 to 1"));
        }
        let (problem, mut random) = self.begin(OrderMove::Random, seed);
        let genetic = Genetic::new(Breeding {
            population: population.into(),
            crossover: CROSSOVER,
            mutation,
            is_ranked: true,
            elitism: ELITISM,
        });
        let recorder = Box::new(Recorder { genetic, births: Vec::new(), proposed: Vec::new() });
        let mut memetic: Memetic<SmallOrdering, Recorder> =
            Memetic::new(recorder, climbs.into(), CLIMBING_NEIGHBOURS, true);
        let mut history: Vec<Generation> = Vec::new();
        let mut evaluations = 0;
        for done in 0..=u64::from(generations) {
            while memetic.iterations() == done {
                let search: &mut dyn Search<_> = if climbs > 0 { &mut memetic } else { &mut *memetic.outer };
                problem.serve(search, &mut random);
                evaluations += 1;
            }
            if let Some(parents) = history.last_mut() {
                parents.births = std::mem::take(&mut memetic.outer.births);
            }
            let members: Vec<_> = memetic.outer.genetic.parents.iter().map(CostedOrder::from).collect();
            let wheel = fitness(&members.iter().map(|member| member.cost).collect::<Vec<_>>(), true);
            let shares = wheel.iter().map(|weight| weight / wheel.iter().sum::<f64>()).collect();
            let likeness = likeness(&members);
            history.push(Generation { members, shares, likeness, evaluations, births: Vec::new() });
        }
        to_js(&history)
    }
}
