//! For orders with many copies: makes patterns for one sheet, and chooses how often to repeat each.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::plan::{Plan, Remainder, yields};
use super::problem::{Extent, Problem, area};
use super::simplex::{Column, Simplex};
use super::tree::Tree;
use super::tuning::COLUMNS;
use crate::arrange::Arrange;
use crate::search::Random;
use crate::search::operators::below;

/// A column must promise to save more than this share of the dearest sheet.
const LEAST_GAIN: f64 = 1e-6;
/// What an item that is not cut costs, in the dearest sheets, if it is the largest.
const SHORTAGE_COST: f64 = 1e3;

/// The master problem has a row for each item's demand, then one for each bin's stock. The columns that stand
/// for a shortage, a surplus or unused stock have no pattern.
pub struct ColumnGeneration {
    master: Simplex<Option<Tree>>,
    /// Patterns that have left the basis, and may be worth bringing back.
    retired: Vec<(Tree, Column)>,
    /// Nodes, items and cells looked at.
    pub work: u64,
}

impl ColumnGeneration {
    /// None unless the order has few items, with enough copies to fill sheet after sheet.
    pub fn new(problem: &Problem, random: &mut Random) -> Option<Self> {
        let (items, bins) = (&problem.items, &problem.bins);
        let pieces: u32 = items.iter().map(|item| item.demand).sum();
        let total: f64 = items.iter().map(|item| f64::from(item.demand) * item.area).sum();
        let largest_bin = bins.iter().map(|bin| area(bin.size)).fold(0.0, f64::max);
        if items.len() + bins.len() > COLUMNS.most_rows
            || pieces < COLUMNS.least_copies * items.len() as u32
            || total < COLUMNS.least_sheets * largest_bin
        {
            return None;
        }
        let shortages =
            items.iter().map(|item| (SHORTAGE_COST * (item.area / items[0].area).max(0.01), item.demand));
        let unused = bins.iter().map(|bin| (0.0, bin.count));
        // A trace more of each, so that no two rows tie and the simplex cannot cycle.
        let unit =
            |(cost, amount): (f64, u32)| (None, cost, f64::from(amount) + 1e-5 * random.random::<f64>());
        Some(Self {
            master: Simplex::new(shortages.chain(unused).map(unit).collect()),
            retired: Vec::new(),
            work: 0,
        })
    }

    /// The price of the order if sheets could be cut in fractions.
    pub fn price(&self) -> f64 {
        self.master.cost()
    }

    /// The sheets that that takes.
    pub fn sheets(&self) -> f64 {
        self.master.basis.iter().filter(|column| column.0.is_some()).map(|column| column.2).sum()
    }

    /// Looks for one column that lowers the price, and says whether it found one. After Gilmore and Gomory,
    /// "Multistage cutting stock problems of two and more dimensions", with a search in place of their exact pricing.
    pub fn step(&mut self, problem: &Problem, random: &mut Random) -> bool {
        let (rows, items) = (self.master.duals.len(), problem.items.len());
        self.work += (rows + 4 * self.retired.len()) as u64;
        let spare = |row| Column { cost: 0.0, entries: vec![(row, if row < items { -1.0 } else { 1.0 })] };
        let is_gain = |column: &Column| self.master.reduced_cost(column) < -LEAST_GAIN;
        let is_spare =
            |&row: &usize| self.master.duals[row] * if row < items { -1.0 } else { 1.0 } > LEAST_GAIN;
        let (pattern, column) = if let Some(row) = (0..rows).find(is_spare) {
            (None, spare(row))
        } else if let Some(place) = self.retired.iter().position(|(_, column)| is_gain(column)) {
            let (pattern, column) = self.retired.remove(place);
            (Some(pattern), column)
        } else {
            let pattern = self.valuable_pattern(problem, random);
            let column = column_of(&pattern, problem);
            if self.master.reduced_cost(&column) >= -LEAST_GAIN {
                return false;
            }
            (Some(pattern), column)
        };
        self.work += (rows * rows / 4) as u64;
        if let Some(Some(old)) = self.master.enter(pattern, &column) {
            if self.retired.len() == COLUMNS.retired {
                self.retired.remove(0);
            }
            let column = column_of(&old, problem);
            self.retired.push((old, column));
        }
        true
    }

    /// A short hill climb on one sheet, with the duals as the items' values.
    fn valuable_pattern(&mut self, problem: &Problem, random: &mut Random) -> Tree {
        let values = &self.master.duals[..problem.items.len()];
        let value = |tree: &Tree| tree.items(problem).map(|item| values[item]).sum::<f64>();
        let mut best = Tree::default();
        match self
            .master
            .basis
            .choose(random)
            .and_then(|column| column.0.as_ref())
            .filter(|_| random.random())
        {
            Some(pattern) => best.clone_from(pattern),
            None => {
                let bin = below(problem.bins.len(), random);
                best.open(problem, bin, problem.bins[bin].size[0], random);
                self.work += problem.bins[bin].opening_work();
            }
        }
        // From the most valuable first to the most valuable for its area first.
        let exponent: f64 = random.random::<f64>().sqrt();
        let merits: Vec<f64> =
            problem.items.iter().zip(values).map(|(item, value)| value / item.area.powf(exponent)).collect();
        let mut order: Vec<usize> = (0..values.len()).filter(|&item| values[item] > 0.0).collect();
        order.arrange_by(|&a, &b| merits[b].total_cmp(&merits[a]));
        self.work += 30 * values.len() as u64;

        let (mut trial, mut best_value, mut removed) = (Tree::default(), value(&best), Vec::new());
        let mut wanted = problem.demands();
        for _ in 0..COLUMNS.climbs {
            trial.clone_from(&best);
            for _ in 0..=below(COLUMNS.most_ruined, random) {
                if trial.node_count() > 0 {
                    trial.remove(below(trial.node_count(), random), usize::MAX, problem, &mut removed);
                }
            }
            trial.items(problem).for_each(|item| wanted[item] -= 1);
            let (blink, mut previous) = (random.random::<f32>() * COLUMNS.most_blink, None);
            trial.fill(problem, |space| {
                // Copies of one item tile well, so it is often taken again.
                let again = previous.filter(|&variant: &usize| {
                    let variant = &problem.variants[variant];
                    problem.fits(variant.size, space) && wanted[variant.item] > 0
                });
                let mut choice = None;
                for &item in order.iter().filter(|&&item| wanted[item] > 0) {
                    self.work += 1;
                    let Some(variant) = any_variant(item, space, problem, random) else { continue };
                    choice = Some(variant);
                    if random.random::<f32>() >= blink {
                        break;
                    }
                }
                previous = again.filter(|_| random.random_bool(COLUMNS.same_again)).or(choice);
                wanted[problem.variants[previous?].item] -= 1;
                Some((previous?, random.random()))
            });
            trial.items(problem).for_each(|item| wanted[item] += 1);
            self.work += 20 + 8 * trial.node_count() as u64;
            let trial_value = value(&trial);
            if trial_value >= best_value {
                std::mem::swap(&mut best, &mut trial);
                best_value = trial_value;
            }
        }
        best
    }

    /// The whole sheets of the fractional solution, and what they leave.
    pub fn rounded_down(&self, problem: &Problem) -> (Plan, Remainder) {
        let (mut plan, mut remainder) = (Plan::default(), Remainder::all(problem));
        for (pattern, _, amount) in &self.master.basis {
            let Some(mut pattern) = pattern.clone() else { continue };
            let mut sheets = *amount as u32;
            // A pattern that is cut only once saves no setting up, and is better left free to change.
            while sheets > 1 && !pattern.is_empty() {
                let repeats = remainder.cut(&pattern, sheets, problem);
                plan.0.extend((repeats > 0).then(|| (pattern.clone(), repeats)));
                sheets -= repeats;
                // The solution may give more of an item than is wanted. Its other sheets do without.
                let surplus = yields(&pattern, problem)
                    .into_iter()
                    .find(|&(item, count)| count > remainder.demands[item]);
                let Some((item, _)) = surplus else { break };
                pattern.remove_item(item, problem);
            }
        }
        (plan, remainder)
    }
}

fn any_variant(item: usize, space: Extent, problem: &Problem, random: &mut Random) -> Option<usize> {
    problem.items[item]
        .variants
        .clone()
        .filter(|&variant| problem.fits(problem.variants[variant].size, space))
        .choose(random)
}

fn column_of(pattern: &Tree, problem: &Problem) -> Column {
    let items = yields(pattern, problem).into_iter().map(|(item, count)| (item, f64::from(count)));
    Column {
        cost: problem.bins[pattern.bin].price,
        entries: items.chain([(problem.items.len() + pattern.bin, 1.0)]).collect(),
    }
}
