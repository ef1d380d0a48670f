//! A sheet's cutting tree: each node is a panel, and its children are the strips that are cut off it.

mod insertion;
mod positions;

use rand::RngExt;

pub use self::insertion::Insertion;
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
}
