//! Searches over permutations, written once for any problem. Section numbers are Kendall's thesis's.
//!
//! A search proposes a solution and is then told its cost, so evaluating can be as gradual as it likes.

pub mod anneal;
mod ant;
pub mod genetic;
mod hill;
mod memetic;
pub mod operators;
mod random;
mod tabu;

pub use anneal::{Anneal, Cooling, Schedule, accepts};
pub use ant::{Ants, Colony};
pub use genetic::{Breeding, Genetic};
pub use hill::Hill;
pub use memetic::Memetic;
pub use random::RandomSearch;
pub use tabu::{Tabu, TabuOn, TabuRules};

pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// A solution is an order of `size` items, each as a gene that may carry more than its item.
pub trait Problem {
    type Gene: Copy + 'static;

    fn size(&self) -> usize;

    fn item(gene: Self::Gene) -> usize;

    /// An item's gene in a new solution.
    fn gene(&self, item: usize, random: &mut Random) -> Self::Gene;

    /// Makes a small change, and returns the item that it chose to change.
    fn step_to_neighbour(&self, genes: &mut [Self::Gene], random: &mut Random) -> usize;

    fn mutate(&self, genes: &mut [Self::Gene], random: &mut Random);

    fn cross(&self, parents: [&[Self::Gene]; 2], random: &mut Random) -> [Vec<Self::Gene>; 2];

    /// From 0 to 1: how well one item suits following another. Only ants ask.
    fn visibility(&mut self, _from: usize, _to: usize) -> f64 {
        1.0
    }

    fn random_solution(&self, random: &mut Random) -> Vec<Self::Gene> {
        let mut genes: Vec<_> = (0..self.size()).map(|item| self.gene(item, random)).collect();
        rand::seq::SliceRandom::shuffle(&mut genes[..], random);
        genes
    }
}

pub struct Proposal<Gene> {
    pub genes: Vec<Gene>,
    /// The search has no use for a cost above this, and takes infinity in its place.
    pub to_beat: f64,
}

impl<Gene> Proposal<Gene> {
    fn in_full(genes: Vec<Gene>) -> Self {
        Self { genes, to_beat: f64::INFINITY }
    }
}

pub trait Search<P: Problem> {
    /// `progress` is the share of the budget that is spent, if there is one.
    fn propose(&mut self, problem: &mut P, random: &mut Random, progress: Option<f64>) -> Proposal<P::Gene>;

    /// Follows each proposal.
    fn tell(&mut self, genes: Vec<P::Gene>, cost: f64, random: &mut Random);

    /// Completed neighbourhoods, chains, generations or tours.
    fn iterations(&self) -> u64;

    /// Whether its own schedule is over.
    fn is_finished(&self) -> bool {
        false
    }

    fn insight(&self) -> Insight;
}

/// What is going on inside a search, for showing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Insight {
    pub gauges: Vec<(&'static str, f64)>,
    /// The newest first; each entry is a list of items.
    pub tabu_list: Vec<Vec<usize>>,
    /// The cost of each member.
    pub population: Vec<f64>,
    /// A square matrix, by the item left and then the item reached.
    pub trails: Vec<f32>,
}

impl Insight {
    pub fn of(gauges: impl IntoIterator<Item = (&'static str, f64)>) -> Self {
        Self {
            gauges: gauges.into_iter().filter(|(_, value)| value.is_finite()).collect(),
            ..Self::default()
        }
    }
}

/// A solution and its cost. Before the first evaluation it is empty, and any cost beats it.
#[derive(Clone)]
pub struct Scored<Gene> {
    pub genes: Vec<Gene>,
    pub cost: f64,
}

impl<Gene: Copy> Scored<Gene> {
    fn none() -> Self {
        Self { genes: Vec::new(), cost: f64::INFINITY }
    }

    /// A neighbour and the item changed, or a random solution if there is nothing yet.
    fn neighbour<P: Problem<Gene = Gene>>(&self, problem: &P, random: &mut Random) -> (Vec<Gene>, usize) {
        let mut genes =
            if self.genes.is_empty() { problem.random_solution(random) } else { self.genes.clone() };
        let item = problem.step_to_neighbour(&mut genes, random);
        (genes, item)
    }
}

#[cfg(test)]
mod tests;
