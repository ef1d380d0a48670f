//! Putting items in the offcuts of a tree.

use super::{Node, Tree};
use crate::solver::guillotine::problem::{Extent, Problem, area};

/// A place for an item: in a node's offcut, with the first cut parallel to that node's own or across them.
#[derive(Clone, Copy, Debug)]
pub struct Insertion {
    node: usize,
    variant: usize,
    is_across: bool,
    /// The fall in the tree's worth.
    pub loss: f64,
}

impl Tree {
    /// A root with nothing on it can change the direction of its cuts, which takes no stage.
    fn can_turn(node: &Node, problem: &Problem, bin: usize) -> bool {
        node.depth == 0 && node.free == node.size[node.axis()] && problem.bins[bin].defects.is_empty()
    }

    #[inline]
    pub fn may_take(&self, size: Extent, problem: &Problem) -> bool {
        problem.fits(size, self.largest)
    }

    /// The place for a variant that loses the least worth, if that is less than `to_beat`. It passes over a
    /// place for which `blinks` is true.
    #[inline]
    pub fn best_insertion(
        &self,
        variant: usize,
        problem: &Problem,
        mut to_beat: f64,
        mut blinks: impl FnMut() -> bool,
    ) -> Option<Insertion> {
        let (size, mut best) = (problem.variants[variant].size, None);
        for (index, node) in self.nodes.iter().enumerate() {
            let space = node.offcut();
            if !problem.fits(size, space) || node.stage > problem.stages {
                continue;
            }
            let (along, across) = (node.axis(), 1 - node.axis());
            let spare = [space[0] - size[0], space[1] - size[1]];
            let may_cross = (node.stage < problem.stages || Self::can_turn(node, problem, self.bin))
                && spare[0].min(spare[1]) > problem.tolerance;
            for (is_across, first, second) in [(false, along, across), (true, across, along)] {
                let left = (spare[first] * space[second]).powi(2) + (spare[second] * size[first]).powi(2);
                let loss = area(space).powi(2) - left;
                if loss < to_beat && (may_cross || !is_across) && !blinks() {
                    (to_beat, best) = (loss, Some(Insertion { node: index, variant, is_across, loss }));
                }
            }
        }
        best
    }

    /// The one or two nodes that put an item on a parent.
    fn cut_from(
        parent: &mut Node,
        variant: usize,
        is_across: bool,
        problem: &Problem,
        bin: usize,
    ) -> [Option<Node>; 2] {
        let size = problem.variants[variant].size;
        let turns = is_across && Self::can_turn(parent, problem, bin);
        if turns {
            parent.axis = 1 - parent.axis;
            parent.free = parent.size[parent.axis()];
        }
        if turns || !is_across {
            return [Some(parent.split_off(size[parent.axis()]).holding(variant, size)), None];
        }
        let mut rest = parent.split_off(parent.free);
        let strip = rest.split_off(size[rest.axis()]).holding(variant, size);
        [Some(rest), Some(strip)]
    }

    pub fn insert(&mut self, Insertion { node, variant, is_across, .. }: Insertion, problem: &Problem) {
        let added = Self::cut_from(&mut self.nodes[node], variant, is_across, problem, self.bin);
        for child in added.into_iter().rev().flatten() {
            self.nodes.insert(node + 1, child);
        }
        self.appraise(problem);
    }

    /// Fills every offcut, and those that this makes, for as long as `choose` names a variant that fits it.
    /// That also says whether it would like the first cut to run across.
    pub fn fill(&mut self, problem: &Problem, mut choose: impl FnMut(Extent) -> Option<(usize, bool)>) {
        let (mut filled, mut path) = (Vec::with_capacity(self.nodes.len() + 8), Vec::new());
        for &old in &self.nodes {
            path.push(filled.len());
            filled.push(old);
            while let Some(&index) = path.last() {
                let node: &mut Node = &mut filled[index];
                let is_open = node.stage <= problem.stages && node.free > problem.tolerance;
                let Some((variant, is_across)) = is_open.then(|| choose(node.offcut())).flatten() else {
                    path.pop();
                    continue;
                };
                let is_across =
                    is_across && (node.stage < problem.stages || Self::can_turn(node, problem, self.bin));
                for child in Self::cut_from(node, variant, is_across, problem, self.bin).into_iter().flatten()
                {
                    path.push(filled.len());
                    filled.push(child);
                }
            }
        }
        self.nodes = filled;
        self.appraise(problem);
    }
}
