//! Spots where each part has lately fitted well. They are snug already, so they make the best samples.

use rand::seq::IndexedRandom;

use super::Random;
use super::tuning::HAUNTS_KEPT;
use crate::job::PartId;
use crate::place::Spot;
use crate::search::operators::below;

pub struct Haunts {
    by_part: Vec<Vec<Spot>>,
}

impl Haunts {
    pub fn new(parts: usize) -> Self {
        Self { by_part: vec![Vec::new(); parts] }
    }

    pub fn remember(&mut self, part: PartId, spot: Spot, random: &mut Random) {
        let spots = &mut self.by_part[part.0];
        if spots.len() < HAUNTS_KEPT { spots.push(spot) } else { spots[below(HAUNTS_KEPT, random)] = spot }
    }

    #[inline]
    pub fn recall(&self, part: PartId, random: &mut Random) -> Option<Spot> {
        self.by_part[part.0].choose(random).copied()
    }
}
