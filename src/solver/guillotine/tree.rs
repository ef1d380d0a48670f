//! A sheet's cutting tree: each node is a panel, and its children are the strips that are cut off it.

use rand::RngExt;

use super::defects::{Panel, sound_panels};
use super::problem::{Extent, Problem, area};
use crate::search::Random;

const NO_VARIANT: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Node {
    size: Extent,
    /// What is left along its axis, after its item and its children.
    free: f64,
    /// The item that lies first on it.
    variant: u32,
    /// Of the cuts between its children.
    stage: u32,
    depth: u32,
    axis: u8,
}

impl Node {
    #[inline]
    fn axis(&self) -> usize {
        usize::from(self.axis & 1)
    }

    #[inline]
    fn offcut(&self) -> Extent {
        if self.axis == 0 { [self.free, self.size[1]] } else { [self.size[0], self.free] }
    }

    fn variant(&self) -> Option<usize> {
        (self.variant != NO_VARIANT).then_some(self.variant as usize)
    }

    /// Takes a strip of this length off its offcut.
    fn split_off(&mut self, length: f64) -> Self {
        let (mut size, across) = (self.size, 1 - self.axis());
        (size[self.axis()], self.free) = (length, self.free - length);
        Self {
            size,
            free: size[across],
            variant: NO_VARIANT,
            stage: self.stage + 1,
            depth: self.depth + 1,
            axis: across as u8,
        }
    }

    fn holding(self, variant: usize, size: Extent) -> Self {
        Self { variant: variant as u32, free: self.free - size[self.axis()], ..self }
    }
}

/// A place for an item: in a node's offcut, with the first cut parallel to that node's own or across them.
#[derive(Clone, Copy, Debug)]
pub struct Insertion {
    node: usize,
    variant: usize,
    is_across: bool,
    /// The fall in the tree's worth.
    pub loss: f64,
}

/// Nodes hold sizes and no positions, so what an item leaves joins its panel's one offcut.
#[derive(Debug, Default)]
pub struct Tree {
    pub bin: usize,
    /// Parents before their children. There is a root for each sound panel.
    nodes: Vec<Node>,
    corners: Vec<Extent>,
    /// The area of its items.
    pub filled: f64,
    /// The sum of the offcuts' squared areas, so that one large offcut is worth more than two small ones.
    pub worth: f64,
    /// No offcut is longer, or wider.
    largest: Extent,
}

impl Clone for Tree {
    fn clone(&self) -> Self {
        Self { nodes: self.nodes.clone(), corners: self.corners.clone(), ..*self }
    }

    /// Keeps its memory, since the search copies trees all the time.
    fn clone_from(&mut self, other: &Self) {
        self.nodes.clone_from(&other.nodes);
        self.corners.clone_from(&other.corners);
        (self.bin, self.filled, self.worth, self.largest) =
            (other.bin, other.filled, other.worth, other.largest);
    }
}

impl Tree {
    /// Makes it the first `length` of a bin, with nothing on it.
    pub fn open(&mut self, problem: &Problem, bin: usize, length: f64, random: &mut Random) {
        let (defects, size) = (&problem.bins[bin].defects, [length, problem.bins[bin].size[1]]);
        self.close();
        let mut add = |Panel { corner, size, axis, stage }| {
            self.nodes.push(Node {
                size,
                free: size[axis],
                variant: NO_VARIANT,
                stage,
                depth: 0,
                axis: axis as u8,
            });
            self.corners.push(corner);
        };
        let whole = Panel { corner: [0.0; 2], size, axis: 0, stage: 1 };
        if defects.is_empty() {
            add(whole);
        } else {
            // A roll is cut across, or it could not be shortened.
            let whole = Panel { axis: usize::from(!problem.job.is_roll() && random.random()), ..whole };
            sound_panels(whole, defects, problem.stages, problem.tolerance, random).into_iter().for_each(add);
        }
        self.bin = bin;
        self.appraise(problem);
    }

    pub fn close(&mut self) {
        self.nodes.clear();
        self.corners.clear();
        (self.filled, self.worth, self.largest) = (0.0, 0.0, [f64::NEG_INFINITY; 2]);
    }

    pub fn is_empty(&self) -> bool {
        self.filled == 0.0
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn items<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = usize> + 'a {
        self.nodes.iter().filter_map(Node::variant).map(|variant| problem.variants[variant].item)
    }

    fn appraise(&mut self, problem: &Problem) {
        (self.filled, self.worth, self.largest) = (0.0, 0.0, [f64::NEG_INFINITY; 2]);
        for node in &self.nodes {
            self.filled +=
                node.variant().map_or(0.0, |variant| problem.items[problem.variants[variant].item].area);
            if node.stage <= problem.stages && node.free > problem.tolerance {
                let offcut = node.offcut();
                self.worth += area(offcut).powi(2);
                self.largest = [0, 1].map(|axis| {
                    if offcut[axis] > self.largest[axis] { offcut[axis] } else { self.largest[axis] }
                });
            }
        }
    }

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

    /// Where the node's descendants end.
    fn end_of(&self, index: usize) -> usize {
        let depth = self.nodes[index].depth;
        (index + 1..self.nodes.len())
            .find(|&next| self.nodes[next].depth <= depth)
            .unwrap_or(self.nodes.len())
    }

    /// Takes the items off a node and all that is cut from it. If that is over `most` nodes, or
    /// `most` is 0, it takes only the node's own item.
    pub fn remove(&mut self, mut index: usize, most: usize, problem: &Problem, removed: &mut Vec<usize>) {
        let mut end = self.end_of(index);
        if end - index > most.max(1) {
            let node = &mut self.nodes[index];
            if let Some(variant) = node.variant().map(|variant| &problem.variants[variant]) {
                removed.push(variant.item);
                (node.variant, node.free) = (NO_VARIANT, node.free + variant.size[node.axis()]);
            }
            return self.appraise(problem);
        }
        removed.extend(
            self.nodes[index..end]
                .iter()
                .filter_map(Node::variant)
                .map(|variant| problem.variants[variant].item),
        );
        // A parent that is left bare goes too.
        while self.nodes[index].depth > 0 {
            let node = self.nodes[index];
            let parent = self.nodes[..index].iter().rposition(|above| above.depth < node.depth).unwrap_or(0);
            self.nodes.drain(index..end);
            self.nodes[parent].free += node.size[1 - node.axis()];
            let has_children = self.nodes.get(parent + 1).is_some_and(|next| next.depth == node.depth);
            if has_children || self.nodes[parent].variant().is_some() {
                return self.appraise(problem);
            }
            (index, end) = (parent, parent + 1);
        }
        self.nodes.drain(index + 1..end);
        let root = &mut self.nodes[index];
        root.free = root.size[root.axis()];
        self.appraise(problem);
    }

    /// Takes one copy of an item off.
    pub fn remove_item(&mut self, item: usize, problem: &Problem) {
        let holds_it =
            |node: &Node| node.variant().is_some_and(|variant| problem.variants[variant].item == item);
        if let Some(index) = self.nodes.iter().rposition(holds_it) {
            self.remove(index, 0, problem, &mut Vec::new());
        }
    }

    /// By node: the extent of what is on it, pushed together.
    fn needs(&self, problem: &Problem) -> Vec<Extent> {
        let own = |node: &Node| node.variant().map_or([0.0; 2], |variant| problem.variants[variant].size);
        let mut needs: Vec<Extent> = self.nodes.iter().map(own).collect();
        let mut children: Vec<usize> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate().rev() {
            while let Some(child) = children.pop_if(|child| self.nodes[*child].depth > node.depth) {
                let (along, across) = (node.axis(), 1 - node.axis());
                needs[index][along] += needs[child][along];
                needs[index][across] = needs[index][across].max(needs[child][across]);
            }
            children.push(index);
        }
        needs
    }

    /// Each item's node, variant and low corner, with all pushed towards the bin's corner.
    pub fn positions(&self, problem: &Problem) -> Vec<(usize, usize, Extent)> {
        let (needs, mut corners) = (self.needs(problem), self.corners.iter());
        // By depth: where the next child goes.
        let (mut cursors, mut found): (Vec<Extent>, _) = (Vec::new(), Vec::new());
        for (index, node) in self.nodes.iter().enumerate() {
            cursors.truncate(node.depth as usize);
            let mut at = cursors.last().or_else(|| corners.next()).copied().unwrap_or_default();
            if let Some(cursor) = cursors.last_mut() {
                cursor[1 - node.axis()] += needs[index][1 - node.axis()];
            }
            if let Some(variant) = node.variant() {
                found.push((index, variant, at));
                at[node.axis()] += problem.variants[variant].size[node.axis()];
            }
            cursors.push(at);
        }
        found
    }

    /// How much of the bin's length its items take.
    pub fn reach(&self, problem: &Problem) -> f64 {
        let ends = self
            .positions(problem)
            .into_iter()
            .map(|(_, variant, at)| at[0] + problem.variants[variant].size[0]);
        ends.fold(0.0, f64::max)
    }

    /// Ends the sheet at `length`, and takes off the items that would stick out.
    pub fn shorten(&mut self, length: f64, problem: &Problem, removed: &mut Vec<usize>) {
        for (index, variant, at) in self.positions(problem).into_iter().rev() {
            if at[0] + problem.variants[variant].size[0] > length {
                self.remove(index, 0, problem, removed);
            }
        }
        let (needs, mut corners, mut path) = (self.needs(problem), self.corners.iter(), Vec::<usize>::new());
        for (index, need) in needs.into_iter().enumerate() {
            let Node { depth, mut size, variant, .. } = self.nodes[index];
            path.truncate(depth as usize);
            if let Some(&parent) = path.last() {
                let along = self.nodes[parent].axis();
                size = self.nodes[parent].split_off(need[along]).size;
            } else {
                size[0] = size[0].min(length - corners.next().map_or(0.0, |corner| corner[0])).max(0.0);
            }
            let node = &mut self.nodes[index];
            let own = problem.variants.get(variant as usize).map_or(0.0, |variant| variant.size[node.axis()]);
            (node.size, node.free) = (size, size[node.axis()] - own);
            path.push(index);
        }
        self.appraise(problem);
    }
}
