//! Where a tree's items lie on their sheet, and how much of it they need.

use super::{Node, Tree};
use crate::solver::guillotine::problem::{Extent, Problem};

impl Tree {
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
