//! Ruin and recreate: fits all the items on a given allowance of stock, by taking some off and putting them back.

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::problem::Problem;
use super::tree::{Insertion, Tree};
use super::tuning::RUIN;
use crate::search::Random;
use crate::search::operators::below;

/// What the user can set.
#[derive(Clone, Copy, Default)]
pub struct Ruining {
    pub most_removals: usize,
    pub history: usize,
}

/// Sheets that may be opened.
#[derive(Clone, Copy)]
pub struct Supply {
    pub bin: usize,
    pub length: f64,
    /// Those not in use.
    pub spare: u32,
}

/// Lower is better, first figure first: the area left out, then the negative of the offcuts' worth.
type Cost = [f64; 2];

/// A sheet, with the supply that it is from. An empty tree is a place for another.
#[derive(Clone, Default)]
struct Slot {
    tree: Tree,
    supply: usize,
}

#[derive(Default)]
pub struct RuinAndRecreate {
    most_removals: usize,
    slots: Vec<Slot>,
    supplies: Vec<Supply>,
    /// What is left to pay for more sheets.
    budget: f64,
    left_out: Vec<usize>,
    /// By item: what it costs to leave it out. That starts from its area, and grows while it is.
    penalties: Vec<f64>,
    cost: Cost,
    /// The costs of so many iterations ago.
    history: Vec<Cost>,
    iterations: usize,
    /// The slots that this iteration has changed, and by the same order what they held.
    changed: Vec<usize>,
    before: Vec<Slot>,
    /// The slots that this iteration looks at.
    window: Vec<usize>,
    waiting: Vec<usize>,
    /// Nodes looked at.
    pub work: u64,
}

impl RuinAndRecreate {
    /// `trees` are each with their supply, whose `spare` excludes them. Sheets may be opened for up to `budget`
    /// more. If that is negative, the emptiest are cleared until it is not.
    pub fn new(
        trees: Vec<(Tree, usize)>,
        supplies: Vec<Supply>,
        budget: f64,
        left_out: Vec<usize>,
        ruining: Ruining,
        problem: &Problem,
    ) -> Self {
        let slots = trees.into_iter().map(|(tree, supply)| Slot { tree, supply }).collect();
        let largest = problem.items.first().map_or(1.0, |item| item.area);
        let penalties =
            problem.items.iter().map(|item| (item.area / largest).powf(RUIN.area_exponent)).collect();
        let mut search = Self {
            most_removals: ruining.most_removals,
            penalties,
            slots,
            supplies,
            budget,
            left_out,
            ..Self::default()
        };
        for index in 0..search.slots.len() {
            search.release_if_empty(index, problem);
        }
        while search.budget < 0.0 {
            let value = |slot: &Slot| slot.tree.filled / problem.bins[slot.tree.bin].price;
            let used = search.slots.iter().enumerate().filter(|(_, slot)| !slot.tree.is_empty());
            let Some((index, _)) = used.min_by(|a, b| value(a.1).total_cmp(&value(b.1))) else { break };
            search.left_out.extend(search.slots[index].tree.items(problem));
            search.slots[index].tree.filled = 0.0;
            search.release_if_empty(index, problem);
        }
        let area = search.left_out.iter().map(|&item| search.penalties[item]).sum();
        search.cost = [area, -search.trees().map(|tree| tree.worth).sum::<f64>()];
        search.history = vec![search.cost; ruining.history];
        search
    }

    pub fn trees(&self) -> impl Iterator<Item = &Tree> {
        self.slots.iter().map(|slot| &slot.tree).filter(|tree| !tree.is_empty())
    }

    pub fn left_out(&self) -> &[usize] {
        &self.left_out
    }

    /// One ruin and one recreation, accepted if no worse than now or than some iterations ago. After Gardeyn and
    /// Wauters, "A goal-driven ruin and recreate heuristic for the 2D variable-sized bin packing problem with
    /// guillotine constraints".
    pub fn iterate(&mut self, problem: &Problem, random: &mut Random) {
        let budget = self.budget;
        self.changed.clear();
        self.waiting.clear();
        self.choose_window(random);
        self.ruin(problem, random);
        let mut area = self.cost[0] + self.waiting.iter().map(|&item| self.penalties[item]).sum::<f64>();

        // Only some of a long list get their turn. They are kept at its end until the iteration is accepted.
        let kept = self.left_out.len().saturating_sub(RUIN.most_retried);
        for place in (kept..self.left_out.len()).rev().filter(|_| kept > 0) {
            self.left_out.swap(place, below(place + 1, random));
        }
        self.waiting.extend(&self.left_out[kept..]);
        let place = self.iterations % self.history.len();
        let most = self.cost[0].max(self.history[place][0]);
        let is_complete = self.recreate(&mut area, most, problem, random);

        let gain = |(&slot, old): (&usize, &Slot)| self.slots[slot].tree.worth - old.tree.worth;
        // Sums of the same areas in another order must compare as equal.
        let rounding = 1e-11 * most;
        let area = [self.cost[0], self.history[place][0], 0.0]
            .into_iter()
            .find(|old| (area - old).abs() < rounding)
            .unwrap_or(area);
        let cost = [area, self.cost[1] - self.changed.iter().zip(&self.before).map(gain).sum::<f64>()];
        if is_complete && (cost <= self.cost || cost <= self.history[place]) {
            self.left_out.truncate(kept);
            self.left_out.extend(&self.waiting);
            self.cost = cost;
        } else {
            self.undo();
            self.budget = budget;
        }
        if self.cost < self.history[place] {
            self.history[place] = self.cost;
        }
        self.iterations += 1;
        if self.iterations.is_multiple_of(RUIN.reweighing) {
            self.reweigh();
        }
    }

    /// Items that stay left out grow dearer, until it pays to leave others out in their place.
    fn reweigh(&mut self) {
        if self.left_out.len() > RUIN.most_retried {
            return;
        }
        self.left_out
            .iter()
            .for_each(|&item| self.penalties[item] = (self.penalties[item] * (1.0 + RUIN.growth)).min(1e100));
        let area = self.left_out.iter().map(|&item| self.penalties[item]).sum();
        let rise = area - self.cost[0];
        self.history.iter_mut().for_each(|old| {
            *old = if old[0] == self.cost[0] { [area, old[1]] } else { [old[0] + rise, old[1]] }
        });
        self.cost[0] = area;
    }

    fn choose_window(&mut self, random: &mut Random) {
        if self.slots.len() <= RUIN.window {
            self.window.extend(self.window.len()..self.slots.len());
        } else {
            self.window.clear();
            self.window.extend((0..RUIN.window).map(|_| below(self.slots.len(), random)));
        }
    }

    fn ruin(&mut self, problem: &Problem, random: &mut Random) {
        let mut index = 0;
        for removal in 0..2 + below(self.most_removals - 1, random) {
            if removal == 0 || !random.random_bool(RUIN.same_sheet) {
                // Of two sheets, the one with more to gain.
                let Some(two) = self.two_slots(random) else { return };
                index = if self.slots[two[0]].tree.worth > self.slots[two[1]].tree.worth {
                    two[0]
                } else {
                    two[1]
                };
            }
            if self.slots[index].tree.is_empty() {
                continue;
            }
            self.save(index);
            let tree = &mut self.slots[index].tree;
            let most = if random.random_bool(RUIN.item_alone) { 0 } else { RUIN.largest_branch };
            self.work += tree.node_count() as u64;
            tree.remove(below(tree.node_count(), random), most, problem, &mut self.waiting);
            self.release_if_empty(index, problem);
        }
    }

    fn two_slots(&self, random: &mut Random) -> Option<[usize; 2]> {
        (!self.window.is_empty()).then(|| [(); 2].map(|()| self.window[below(self.window.len(), random)]))
    }

    /// Leaves those that found no place in `waiting`, and takes the others off `area`. Gives up, and says
    /// false, once that can no longer come down to `most`.
    fn recreate(&mut self, area: &mut f64, most: f64, problem: &Problem, random: &mut Random) -> bool {
        self.waiting.sort_unstable();
        for place in 1..self.waiting.len() {
            if random.random_bool(RUIN.disorder) {
                self.waiting.swap(place, below(place, random));
            }
        }
        let mut hope: f64 = self.waiting.iter().map(|&item| self.penalties[item]).sum();
        let mut unplaced = 0;
        for place in 0..self.waiting.len() {
            let item = self.waiting[place];
            hope -= self.penalties[item];
            if self.insert(item, problem, random) {
                *area -= self.penalties[item];
            } else if *area - hope > most * (1.0 + 1e-9) {
                return false;
            } else {
                self.waiting[unplaced] = item;
                unplaced += 1;
            }
        }
        self.waiting.truncate(unplaced);
        true
    }

    fn insert(&mut self, item: usize, problem: &Problem, random: &mut Random) -> bool {
        let mut best: Option<(usize, Insertion)> = None;
        for variant in problem.items[item].variants.clone() {
            let size = problem.variants[variant].size;
            self.work += self.window.len() as u64 / 2;
            for &slot in self.window.iter().filter(|&&slot| self.slots[slot].tree.may_take(size, problem)) {
                let (tree, to_beat) =
                    (&self.slots[slot].tree, best.map_or(f64::INFINITY, |(_, best)| best.loss));
                self.work += tree.node_count() as u64;
                let found =
                    tree.best_insertion(variant, problem, to_beat, || random.random::<f32>() < RUIN.blink);
                best = found.map(|insertion| (slot, insertion)).or(best);
            }
        }
        let Some((slot, insertion)) = best.or_else(|| self.open_for(item, problem, random)) else {
            return false;
        };
        self.save(slot);
        self.slots[slot].tree.insert(insertion, problem);
        self.work += 8 + self.slots[slot].tree.node_count() as u64;
        true
    }

    /// Opens a random sheet that the budget allows and that takes the item.
    fn open_for(
        &mut self,
        item: usize,
        problem: &Problem,
        random: &mut Random,
    ) -> Option<(usize, Insertion)> {
        let first = below(self.supplies.len(), random);
        for supply in (first..self.supplies.len()).chain(0..first) {
            let Supply { bin, length, spare } = self.supplies[supply];
            let space = [length, problem.bins[bin].size[1]];
            let fitting = problem.items[item]
                .variants
                .clone()
                .filter(|&variant| problem.fits(problem.variants[variant].size, space));
            if spare == 0 || problem.bins[bin].price > self.budget {
                continue;
            }
            let Some(variant) = fitting.choose(random) else { continue };
            let slot = self.vacant_slot();
            let tree = &mut self.slots[slot].tree;
            tree.open(problem, bin, length, random);
            self.work += problem.bins[bin].opening_work();
            let Some(insertion) = tree.best_insertion(variant, problem, f64::INFINITY, || {
                random.random::<f32>() < RUIN.opening_blink
            }) else {
                tree.close();
                continue;
            };
            self.slots[slot].supply = supply;
            self.supplies[supply].spare -= 1;
            self.budget -= problem.bins[bin].price;
            return Some((slot, insertion));
        }
        None
    }

    /// It is saved, and in the window.
    fn vacant_slot(&mut self) -> usize {
        let is_vacant = |&slot: &usize| self.slots[slot].tree.node_count() == 0;
        let slot = self
            .window
            .iter()
            .copied()
            .chain(0..self.slots.len())
            .find(is_vacant)
            .unwrap_or(self.slots.len());
        if slot == self.slots.len() {
            self.slots.push(Slot::default());
            self.slots[slot].tree.close();
        }
        if !self.window.contains(&slot) {
            self.window.push(slot);
        }
        self.save(slot);
        slot
    }

    fn release_if_empty(&mut self, index: usize, problem: &Problem) {
        let Slot { tree, supply } = &mut self.slots[index];
        if tree.is_empty() {
            self.supplies[*supply].spare += 1;
            self.budget += problem.bins[tree.bin].price;
            tree.close();
        }
    }

    fn save(&mut self, index: usize) {
        if !self.changed.contains(&index) {
            if self.before.len() == self.changed.len() {
                self.before.push(Slot::default());
            }
            let (old, slot) = (&mut self.before[self.changed.len()], &self.slots[index]);
            old.tree.clone_from(&slot.tree);
            old.supply = slot.supply;
            self.changed.push(index);
            self.work += 8 + slot.tree.node_count() as u64 / 2;
        }
    }

    fn undo(&mut self) {
        for (&index, old) in self.changed.iter().zip(&mut self.before) {
            let slot = &mut self.slots[index];
            self.supplies[slot.supply].spare += u32::from(!slot.tree.is_empty());
            std::mem::swap(slot, old);
        }
        for slot in self.changed.iter().map(|&index| &self.slots[index]) {
            self.supplies[slot.supply].spare -= u32::from(!slot.tree.is_empty());
        }
    }
}
