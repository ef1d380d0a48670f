//! Placements where each part has lately fitted well. They touch their neighbours already, so they make the best samples.

use rand::seq::IndexedRandom;

use crate::job::PartId;
use crate::place::ShapePlacement;
use crate::search::Random;
use crate::search::operators::below;
use crate::solver::separate::tuning::POSITIONS_REMEMBERED;

pub struct PositionMemory {
    by_part: Vec<Vec<ShapePlacement>>,
}

impl PositionMemory {
    pub fn new(parts: usize) -> Self {
        Self { by_part: vec![Vec::new(); parts] }
    }

    pub fn remember(&mut self, part: PartId, placement: ShapePlacement, random: &mut Random) {
        let placements = &mut self.by_part[part.0];
        if placements.len() < POSITIONS_REMEMBERED {
            placements.push(placement)
        } else {
            placements[below(POSITIONS_REMEMBERED, random)] = placement
        }
    }

    #[inline]
    pub fn recall(&self, part: PartId, random: &mut Random) -> Option<ShapePlacement> {
        self.by_part[part.0].choose(random).copied()
    }
}
