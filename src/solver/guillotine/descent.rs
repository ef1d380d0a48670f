//! Sets ruin and recreate one goal after another: all items in, then cheaper sheets and a larger offcut by turns.

use super::greedy::Greedy;
use super::plan::{Plan, Remainder, layout};
use super::problem::{Problem, area};
use super::ruin::{RuinAndRecreate, Ruining, Supply};
use super::tree::Tree;
use super::tuning::DESCENT;
use crate::job::Layout;
use crate::search::Random;

/// Prices differ by more than this, unless they are the same.
const PRICE_ROUNDING: f64 = 1e-9;

enum State {
    Constructing(Greedy),
    /// Some items have no place yet, and any sheet may be opened for them. Holds the least area left out so far.
    Completing(Box<RuinAndRecreate>, f64),
    /// None where a bound shows that the goal cannot be reached.
    Improving {
        cheaper: Option<Box<RuinAndRecreate>>,
        shorter: Option<Box<RuinAndRecreate>>,
    },
}

pub struct Descent {
    pub ruining: Ruining,
    state: State,
    /// Sheets that are left as they are.
    fixed: Plan,
    /// By bin: those that are not fixed.
    stock: Vec<u32>,
    /// The best of the others.
    best: Vec<Tree>,
    /// Spent on cheaper sheets, and on the offcut.
    work: [u64; 2],
}

impl Descent {
    pub fn new(fixed: Plan, remainder: Remainder, ruining: Ruining) -> Self {
        let stock = remainder.stock.clone();
        Self {
            ruining,
            state: State::Constructing(Greedy::new(remainder)),
            fixed,
            stock,
            best: Vec::new(),
            work: [0; 2],
        }
    }

    pub fn work(&self) -> u64 {
        self.work[0] + self.work[1]
    }

    pub fn is_constructing(&self) -> bool {
        matches!(self.state, State::Constructing(_))
    }

    pub fn is_finished(&self) -> bool {
        matches!(self.state, State::Improving { cheaper: None, shorter: None })
    }

    /// Of the best plan. Infinite until all items are in.
    pub fn price(&self, problem: &Problem) -> f64 {
        let price = self
            .best_patterns()
            .map(|(tree, repeats)| f64::from(repeats) * problem.bins[tree.bin].price)
            .sum();
        if matches!(self.state, State::Improving { .. }) { price } else { f64::INFINITY }
    }

    fn best_patterns(&self) -> impl Iterator<Item = (&Tree, u32)> {
        self.fixed
            .0
            .iter()
            .map(|(tree, repeats)| (tree, *repeats))
            .chain(self.best.iter().map(|tree| (tree, 1)))
    }

    pub fn best_layout(&self, problem: &Problem) -> Layout {
        layout(self.best_patterns(), problem)
    }

    /// What it is doing, the sheets that it is working on, and how many items have no place on them.
    pub fn view(&self, problem: &Problem) -> (&'static str, Layout, usize) {
        let (activity, search) = match &self.state {
            State::Constructing(greedy) => {
                return (
                    "filling sheets one by one",
                    layout(greedy.plan.0.iter().map(|(tree, _)| (tree, 1)), problem),
                    0,
                );
            }
            State::Completing(search, _) => ("making room for the pieces left out", search),
            State::Improving { cheaper: Some(search), .. } => ("recutting panels to save a sheet", search),
            State::Improving { shorter: Some(search), .. } => ("recutting panels to use less length", search),
            State::Improving { .. } => return ("finished", self.best_layout(problem), 0),
        };
        (activity, layout(search.trees().map(|tree| (tree, 1)), problem), search.left_out().len())
    }

    /// Says whether there is a new best plan. `has_least_cost` is whether no cheaper sheets are worth looking for.
    pub fn step(&mut self, has_least_cost: bool, problem: &Problem, random: &mut Random) -> bool {
        let (search, goal) = match &mut self.state {
            State::Constructing(greedy) => {
                let has_added = greedy.step(problem, random);
                self.work[0] += 1 + std::mem::take(&mut greedy.work);
                if !has_added {
                    let (plan, demands) =
                        (std::mem::take(&mut greedy.plan), greedy.remainder.demands.clone());
                    self.start_from(plan, &demands, problem);
                }
                return !has_added;
            }
            State::Completing(search, _) => (search, 0),
            State::Improving { cheaper, shorter } => {
                cheaper.take_if(|_| has_least_cost);
                // With many sheets, one offcut is a small share of the stock.
                let turns = DESCENT.turns_for_sheets * (1 + self.best.len() as u64 / 4);
                match (cheaper, shorter) {
                    (Some(_), Some(search)) if self.work[0] > turns * self.work[1] => (search, 1),
                    (Some(search), _) => (search, 0),
                    (None, Some(search)) => (search, 1),
                    (None, None) => return false,
                }
            }
        };
        let is_met = (0..DESCENT.iterations).any(|_| {
            search.iterate(problem, random);
            search.left_out().is_empty()
        });
        self.work[goal] += 1 + std::mem::take(&mut search.work);
        if is_met {
            let sheets = std::mem::replace(&mut self.best, search.trees().cloned().collect()).len();
            self.set_goals(goal == 0 || self.best.len() < sheets, problem);
            return true;
        }
        let State::Completing(search, least) = &mut self.state else { return false };
        let left_out: f64 = search.left_out().iter().map(|&item| problem.items[item].area).sum();
        let has_gained = left_out < *least * (1.0 - 1e-9);
        if has_gained {
            (*least, self.best) = (left_out, search.trees().cloned().collect());
        }
        has_gained
    }

    /// Only a few sheets of each pattern are recut, so that a large order keeps its repeats.
    fn start_from(&mut self, plan: Plan, demands: &[u32], problem: &Problem) {
        for (tree, repeats) in plan.0 {
            let free = repeats.min(DESCENT.free_repeats);
            self.best.extend(std::iter::repeat_n(tree.clone(), free as usize));
            self.stock[tree.bin] -= repeats - free;
            self.fixed.0.extend((repeats > free).then_some((tree, repeats - free)));
        }
        let left_out: Vec<usize> = demands
            .iter()
            .enumerate()
            .flat_map(|(item, &count)| std::iter::repeat_n(item, count as usize))
            .collect();
        if left_out.is_empty() {
            return self.set_goals(true, problem);
        }
        let area = left_out.iter().map(|&item| problem.items[item].area).sum();
        self.state = State::Completing(self.on_any_sheets(f64::INFINITY, left_out, problem), area);
    }

    fn set_goals(&mut self, has_new_sheets: bool, problem: &Problem) {
        let cheaper = match &mut self.state {
            State::Improving { cheaper, .. } if !has_new_sheets => cheaper.take(),
            _ => {
                self.may_be_cheaper(problem).then(|| self.on_any_sheets(-PRICE_ROUNDING, Vec::new(), problem))
            }
        };
        self.work[0] += self.best.iter().map(|tree| tree.node_count() as u64).sum::<u64>();
        self.state = State::Improving { cheaper, shorter: self.with_less_length(problem) };
    }

    /// Going by area, and the best value in stock.
    fn may_be_cheaper(&self, problem: &Problem) -> bool {
        let bins =
            || problem.bins.iter().zip(&self.stock).filter(|&(_, &count)| count > 0).map(|(bin, _)| bin);
        let paid: f64 = self.best.iter().map(|tree| problem.bins[tree.bin].price).sum();
        let filled: f64 = self.best.iter().map(|tree| tree.filled).sum::<f64>() * (1.0 - 1e-9);
        let least = match bins().collect::<Vec<_>>()[..] {
            [only] => only.price * (filled / area(only.size)).ceil(),
            _ => filled * bins().map(|bin| bin.price / area(bin.size)).fold(f64::INFINITY, f64::min),
        };
        paid > least + PRICE_ROUNDING
    }

    /// From the best plan, with this much more to spend.
    fn on_any_sheets(&self, budget: f64, left_out: Vec<usize>, problem: &Problem) -> Box<RuinAndRecreate> {
        let supply = |(bin, &spare): (usize, &u32)| Supply { bin, length: problem.bins[bin].size[0], spare };
        let mut supplies: Vec<Supply> = self.stock.iter().enumerate().map(supply).collect();
        self.best.iter().for_each(|tree| supplies[tree.bin].spare -= 1);
        let trees = self.best.iter().map(|tree| (tree.clone(), tree.bin)).collect();
        Box::new(RuinAndRecreate::new(trees, supplies, budget, left_out, self.ruining, problem))
    }

    /// From the best plan, on the same sheets, with the emptiest ending a little earlier.
    fn with_less_length(&self, problem: &Problem) -> Option<Box<RuinAndRecreate>> {
        let size = |tree: &Tree| problem.bins[tree.bin].size;
        let spare = |tree: &Tree| area(size(tree)) - tree.filled;
        let (emptiest, tree) =
            self.best.iter().enumerate().max_by(|a, b| spare(a.1).total_cmp(&spare(b.1)))?;
        let length = tree.reach(problem) * (1.0 - DESCENT.shrink) - 2.0 * problem.tolerance;
        let elsewhere = self.best.iter().map(spare).sum::<f64>() - spare(tree);
        if length <= 0.0 || length * size(tree)[1] + elsewhere < tree.filled {
            return None;
        }
        let whole = |bin: usize| Supply { bin, length: problem.bins[bin].size[0], spare: 0 };
        let supplies: Vec<Supply> =
            (0..problem.bins.len()).map(whole).chain([Supply { bin: tree.bin, length, spare: 0 }]).collect();
        let mut trees: Vec<(Tree, usize)> = self.best.iter().map(|tree| (tree.clone(), tree.bin)).collect();
        let mut left_out = Vec::new();
        trees[emptiest].0.shorten(length, problem, &mut left_out);
        trees[emptiest].1 = problem.bins.len();
        Some(Box::new(RuinAndRecreate::new(trees, supplies, f64::INFINITY, left_out, self.ruining, problem)))
    }
}
