//! Patterns, each with the number of sheets that are cut by it.

use std::collections::BTreeMap;

use super::problem::Problem;
use super::tree::Tree;
use crate::arrange::Arrange;
use crate::geometry::Vec2;
use crate::job::{Layout, Placement, SheetId};

#[derive(Clone, Default)]
pub struct Plan(pub Vec<(Tree, u32)>);

/// What a plan leaves to be done, and to do it with.
#[derive(Clone)]
pub struct Remainder {
    /// By item.
    pub demands: Vec<u32>,
    /// By bin.
    pub stock: Vec<u32>,
}

impl Remainder {
    pub fn all(problem: &Problem) -> Self {
        Self { demands: problem.demands(), stock: problem.bins.iter().map(|bin| bin.count).collect() }
    }

    /// Cuts a pattern as often as the demands and the stock allow, up to `most` times, and says how often.
    pub fn cut(&mut self, pattern: &Tree, most: u32, problem: &Problem) -> u32 {
        let yields = yields(pattern, problem);
        let repeats = yields
            .iter()
            .map(|&(item, count)| self.demands[item] / count)
            .fold(most.min(self.stock[pattern.bin]), u32::min);
        yields.iter().for_each(|&(item, count)| self.demands[item] -= repeats * count);
        self.stock[pattern.bin] -= repeats;
        repeats
    }
}

/// A pattern's items in order, each with how many it gives.
pub fn yields(pattern: &Tree, problem: &Problem) -> Vec<(usize, u32)> {
    let mut items: Vec<usize> = pattern.items(problem).collect();
    items.arrange();
    items.chunk_by(usize::eq).map(|same| (same[0], same.len() as u32)).collect()
}

/// With the pins. Sheets that have the same items are all cut by the shortest of their patterns.
pub fn layout<'a>(patterns: impl Iterator<Item = (&'a Tree, u32)>, problem: &Problem) -> Layout {
    let mut alike: BTreeMap<(usize, Vec<(usize, u32)>), usize> = BTreeMap::new();
    let mut distinct: Vec<(&Tree, u32)> = Vec::new();
    for (tree, repeats) in patterns.filter(|(tree, _)| !tree.is_empty()) {
        let place = *alike.entry((tree.bin, yields(tree, problem))).or_insert(distinct.len());
        match distinct.get_mut(place) {
            Some(old) => {
                *old =
                    (if tree.reach(problem) < old.0.reach(problem) { tree } else { old.0 }, old.1 + repeats)
            }
            None => distinct.push((tree, repeats)),
        }
    }
    let (job, mut next_copies) = (&problem.job, vec![0; problem.job.sheet_row().kinds()]);
    let pinned: Vec<SheetId> = problem.bins.iter().filter_map(|bin| bin.pinned).collect();
    let mut layout = job.pins().to_vec();
    for (tree, repeats) in distinct {
        let (bin, positions) = (&problem.bins[tree.bin], tree.positions(problem));
        for _ in 0..repeats {
            let sheet = bin.pinned.unwrap_or_else(|| {
                let is_free = |sheet: &SheetId| !pinned.contains(sheet);
                let free = (next_copies[bin.kind]..)
                    .map(|copy| SheetId { kind: bin.kind, copy })
                    .find(is_free)
                    .unwrap_or_default();
                next_copies[bin.kind] = free.copy + 1;
                free
            });
            let shift = job.sheet_row().shift(sheet);
            for &(_, variant, [x, y]) in &positions {
                let corner = bin.corner.to_vec2() + Vec2::new(x, y);
                let moved = |&piece: &Placement| Placement {
                    translation: piece.translation + corner + shift,
                    ..piece
                };
                layout.extend(problem.variants[variant].placements.iter().map(moved));
            }
        }
    }
    layout
}
