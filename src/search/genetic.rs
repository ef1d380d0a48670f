//! The genetic algorithm (§5.4.3).

use rand::RngExt;

use super::operators::roulette;
use super::{Insight, Problem, Proposal, Random, Scored, Search};
use crate::arrange::Arrange;

#[derive(Clone, Copy, Debug)]
pub struct Breeding {
    pub population: usize,
    pub crossover: f64,
    pub mutation: f64,
    /// Whether fitness goes by rank (linear normalisation) or by cost.
    pub is_ranked: bool,
    /// The share of the best that pass on unchanged.
    pub elitism: f64,
}

pub struct Genetic<Gene> {
    breeding: Breeding,
    /// The best first.
    pub parents: Vec<Scored<Gene>>,
    children: Vec<Scored<Gene>>,
    unevaluated: Vec<Vec<Gene>>,
    generations: u64,
}

/// Each parent's place in the population, with the spin that chose it. The child starts as a copy of the first.
pub type Selection = [(usize, f64); 2];

/// For costs in rising order.
pub fn fitness(costs: &[f64], is_ranked: bool) -> Vec<f64> {
    let of = |(rank, cost): (usize, &f64)| {
        if is_ranked { (costs.len() - rank) as f64 } else { 1.0 / cost.max(1e-12) }
    };
    costs.iter().enumerate().map(of).collect()
}

impl<Gene: Copy> Genetic<Gene> {
    pub fn new(breeding: Breeding) -> Self {
        Self { breeding, parents: Vec::new(), children: Vec::new(), unevaluated: Vec::new(), generations: 0 }
    }

    fn costs(&self) -> Vec<f64> {
        self.parents.iter().map(|parent| parent.cost).collect()
    }

    /// `Search::propose`, which also shows each child that it breeds to an observer.
    pub fn propose_observed<P: Problem<Gene = Gene>>(
        &mut self,
        problem: &P,
        random: &mut Random,
        observe: impl FnMut(Selection, &[Gene], bool),
    ) -> Proposal<Gene> {
        if self.parents.is_empty() {
            return Proposal::in_full(problem.random_solution(random));
        }
        if self.unevaluated.is_empty() {
            self.breed(problem, random, observe);
        }
        // A generation of copies evaluates one again, so that the budget still runs out.
        let genes = self.unevaluated.pop().or_else(|| self.children.pop().map(|child| child.genes));
        Proposal::in_full(genes.unwrap_or_default())
    }

    /// A child that is a plain copy keeps its parent's cost, and needs no evaluation.
    /// The observer is given each child's parents, its genes, and whether it mutated.
    fn breed<P: Problem<Gene = Gene>>(
        &mut self,
        problem: &P,
        random: &mut Random,
        mut observe: impl FnMut(Selection, &[Gene], bool),
    ) {
        let Breeding { population, crossover, mutation, is_ranked, elitism } = self.breeding;
        let wheel = fitness(&self.costs(), is_ranked);
        self.children =
            self.parents[..((elitism * population as f64).ceil() as usize).min(population)].to_vec();
        let mut room = population - self.children.len();
        while room > 0 {
            let mut selection: Selection =
                [(); 2].map(|()| random.random()).map(|spin| (roulette(&wheel, spin), spin));
            let pair = selection.map(|(place, _)| &self.parents[place]);
            let is_crossed = random.random_bool(crossover);
            let born = if is_crossed {
                problem.cross(pair.map(|p| &p.genes[..]), random)
            } else {
                pair.map(|p| p.genes.clone())
            };
            for (mut genes, parent) in born.into_iter().zip(pair).take(room) {
                let is_mutated = random.random_bool(mutation);
                if is_mutated {
                    problem.mutate(&mut genes, random);
                }
                observe(selection, &genes, is_mutated);
                selection.reverse();
                if is_crossed || is_mutated {
                    self.unevaluated.push(genes);
                } else {
                    self.children.push(Scored { genes, cost: parent.cost });
                }
                room -= 1;
            }
        }
    }
}

impl<P: Problem> Search<P> for Genetic<P::Gene> {
    fn propose(&mut self, problem: &mut P, random: &mut Random, _: Option<f64>) -> Proposal<P::Gene> {
        self.propose_observed(problem, random, |_, _, _| {})
    }

    fn tell(&mut self, genes: Vec<P::Gene>, cost: f64, _: &mut Random) {
        self.children.push(Scored { genes, cost });
        if self.children.len() == self.breeding.population {
            self.generations += u64::from(!self.parents.is_empty());
            self.parents = std::mem::take(&mut self.children);
            self.parents.arrange_by(|a, b| a.cost.total_cmp(&b.cost));
        }
    }

    fn iterations(&self) -> u64 {
        self.generations
    }

    fn insight(&self) -> Insight {
        let population = self.costs();
        let mean = population.iter().sum::<f64>() / population.len() as f64;
        let spread = population.last().zip(population.first()).map_or(f64::NAN, |(worst, best)| worst - best);
        Insight { population, ..Insight::of([("Mean cost", mean), ("Spread of costs", spread)]) }
    }
}
