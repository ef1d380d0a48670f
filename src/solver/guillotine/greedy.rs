//! A first plan at once: fill one sheet with the largest items that fit, and repeat it while the demands last.

use super::plan::{Plan, Remainder};
use super::problem::{Extent, Problem, area};
use super::tree::Tree;
use crate::search::Random;

/// Once a sheet has an item, an offcut is offered to no more items than this.
const MOST_OFFERS: usize = 300;

pub struct Greedy {
    pub plan: Plan,
    pub remainder: Remainder,
    /// The items that are still wanted, the largest first.
    wanted: Vec<usize>,
    /// By bin: whether it takes none of them.
    is_useless: Vec<bool>,
    /// Nodes and items looked at.
    pub work: u64,
}

impl Greedy {
    pub fn new(remainder: Remainder) -> Self {
        let (wanted, is_useless) =
            ((0..remainder.demands.len()).collect(), vec![false; remainder.stock.len()]);
        Self { plan: Plan::default(), remainder, wanted, is_useless, work: 0 }
    }

    /// Adds the pattern that holds the most for its price. False if there is none.
    pub fn step(&mut self, problem: &Problem, random: &mut Random) -> bool {
        self.wanted.retain(|&item| self.remainder.demands[item] > 0);
        self.work += self.wanted.len() as u64 / 4;
        let mut best: Option<(Tree, f64)> = None;
        for (index, bin) in problem.bins.iter().enumerate() {
            if self.remainder.stock[index] > 0 && !self.is_useless[index] {
                let pattern = self.pattern(index, problem, random);
                let value = pattern.filled / bin.price;
                self.is_useless[index] = pattern.is_empty();
                if !pattern.is_empty() && best.as_ref().is_none_or(|best| value > best.1) {
                    best = Some((pattern, value));
                }
            }
        }
        let Some((pattern, _)) = best else { return false };
        let repeats = self.remainder.cut(&pattern, u32::MAX, problem);
        self.plan.0.push((pattern, repeats));
        true
    }

    fn pattern(&mut self, bin: usize, problem: &Problem, random: &mut Random) -> Tree {
        let (mut tree, mut most_offers, mut first_wanted) = (Tree::default(), usize::MAX, 0);
        let (demands, wanted, work) = (&mut self.remainder.demands, &self.wanted, &mut self.work);
        tree.open(problem, bin, problem.bins[bin].size[0], random);
        tree.fill(problem, |space| {
            first_wanted += wanted[first_wanted..].iter().take_while(|&&item| demands[item] == 0).count();
            let wanted = &wanted[first_wanted..];
            let small_enough =
                wanted.partition_point(|&item| problem.items[item].area > area(space) * (1.0 + 1e-6));
            let offers =
                wanted[small_enough..].iter().inspect(|_| *work += 1).filter(|&&item| demands[item] > 0);
            let variant = offers.take(most_offers).find_map(|&item| best_variant(item, space, problem))?;
            demands[problem.variants[variant].item] -= 1;
            most_offers = MOST_OFFERS;
            Some((variant, false))
        });
        tree.items(problem).for_each(|item| demands[item] += 1);
        *work += problem.bins[bin].opening_work() + 20 * tree.node_count() as u64;
        tree
    }
}

/// The way to lie in which a grid of the item would cover the most of a space.
pub fn best_variant(item: usize, space: Extent, problem: &Problem) -> Option<usize> {
    let copies = |&variant: &usize| {
        let size = problem.variants[variant].size;
        area([0, 1].map(|axis| ((space[axis] + problem.tolerance) / size[axis]).floor())) as u64
    };
    let variants = problem.items[item].variants.clone();
    variants.filter(|&variant| problem.fits(problem.variants[variant].size, space)).rev().max_by_key(copies)
}
