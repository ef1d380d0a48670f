//! How many pieces of each part a layout must hold.

use super::{Job, LayoutFault, PartId, Placement};

pub(super) struct Tally {
    /// By part: the pieces that found no room. An optional part has none.
    pub missing: Vec<u32>,
    /// How often the layout holds the whole order. At most 1, unless the job fills its stock.
    pub sets: u32,
    /// Of the optional pieces that are placed.
    pub optional_area: f64,
}

impl Job {
    /// Solvers take only such jobs: of one material, with a fixed number of each part.
    pub(crate) fn is_plain(&self) -> bool {
        !self.is_split && !self.fills_stock && !self.has_optional_pieces()
    }

    pub(crate) fn fills_stock(&self) -> bool {
        self.fills_stock
    }

    pub(crate) fn is_optional(&self, part: PartId) -> bool {
        self.optional.contains(&part)
    }

    pub(crate) fn has_optional_pieces(&self) -> bool {
        self.optional.iter().any(|part| self.parts.get(part.0).is_some_and(|part| part.quantity > 0))
    }

    /// Those that have pieces, and are not optional.
    pub(crate) fn required_parts(&self) -> impl Iterator<Item = PartId> + Clone {
        (0..self.parts.len()).map(PartId).filter(|&id| self.part(id).quantity > 0 && !self.is_optional(id))
    }

    pub(super) fn has_required_pieces(&self) -> bool {
        self.required_parts().next().is_some()
    }

    /// By part.
    pub(crate) fn count_pieces(&self, layout: &[Placement]) -> Vec<u32> {
        let mut counts = vec![0; self.parts.len()];
        layout.iter().for_each(|piece| counts[piece.part.0] += 1);
        counts
    }

    /// By part: the pieces that are not pinned.
    pub(crate) fn loose_quantities(&self) -> Vec<u32> {
        self.parts
            .iter()
            .zip(self.count_pieces(&self.pins))
            .map(|(part, pinned)| part.quantity - pinned)
            .collect()
    }

    /// How often some counts of pieces hold every part that is not optional.
    pub(crate) fn whole_sets(&self, counts: &[u32]) -> u32 {
        let sets = self.required_parts().map(|part| counts[part.0] / self.part(part).quantity).min();
        sets.unwrap_or(0).min(if self.fills_stock { u32::MAX } else { 1 })
    }

    /// No layout holds more whole sets, for want of area.
    pub(crate) fn most_sets(&self) -> u32 {
        let of_materials = self.by_material.iter().map(|material| material.job.most_sets()).min();
        of_materials.unwrap_or_else(|| self.bounds().most_sets(self))
    }

    /// The most pieces of a part that a layout of so many sets may hold.
    pub(crate) fn allowed(&self, part: PartId, sets: u32) -> u32 {
        self.part(part).quantity * if self.is_optional(part) { 1 } else { sets.max(1) }
    }

    pub(super) fn tally(&self, layout: &[Placement], needs_all: bool) -> Result<Tally, LayoutFault> {
        let counts = self.count_pieces(layout);
        let mut tally = Tally { missing: Vec::new(), sets: self.whole_sets(&counts), optional_area: 0.0 };
        for ((id, part), placed) in (0..).map(PartId).zip(&self.parts).zip(counts) {
            let wanted = self.allowed(id, tally.sets);
            let fault = || LayoutFault::Count { part: part.name.clone(), placed, wanted };
            let mut missing = wanted.checked_sub(placed).ok_or_else(fault)?;
            if self.is_optional(id) && !layout.is_empty() {
                tally.optional_area += f64::from(placed) * part.outline.area();
                missing = 0;
            }
            if missing > 0 && needs_all {
                return Err(fault());
            }
            tally.missing.push(missing);
        }
        Ok(tally)
    }
}
