//! Which pieces overlap, and the weights that guided local search puts on those pairs.

use crate::place::PieceId;
use crate::solver::separate::tuning::{FADE, HEAVIEST, LEAST_GROWTH};

/// A pair as one of its two pieces records it.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub other: PieceId,
    /// Zero when the two are apart.
    pub cost: f64,
    pub weight: f64,
}

/// Holds only pairs that overlap or still carry weight, so it grows with the pieces, not their square.
#[derive(Default)]
pub struct Contacts {
    by_piece: Vec<Vec<Contact>>,
}

impl Contacts {
    pub fn make_room(&mut self, bodies: usize) {
        self.by_piece.resize(bodies, Vec::new());
    }

    pub fn of(&self, piece: PieceId) -> &[Contact] {
        &self.by_piece[piece.0]
    }

    pub fn overlaps_any(&self, piece: PieceId) -> bool {
        self.of(piece).iter().any(|contact| contact.cost > 0.0)
    }

    /// Each overlapping pair once, with its cost.
    pub fn overlapping(&self) -> impl Iterator<Item = (PieceId, &Contact)> {
        self.by_piece.iter().enumerate().flat_map(|(piece, contacts)| {
            contacts
                .iter()
                .filter(move |c| c.cost > 0.0 && c.other.0 > piece)
                .map(move |c| (PieceId(piece), c))
        })
    }

    /// Without weights, so that totals from different sweeps compare.
    pub fn total_cost(&self) -> f64 {
        self.overlapping().map(|(_, contact)| contact.cost).sum()
    }

    /// Of all the overlaps that two pieces have, with their weights.
    pub fn weighted_cost(&self, [one, other]: [PieceId; 2]) -> f64 {
        let contacts =
            self.of(one).iter().chain(self.of(other).iter().filter(|contact| contact.other != one));
        contacts.map(|contact| contact.cost * contact.weight).sum()
    }

    /// Marks a piece as apart from all others, and keeps the weights.
    pub fn release(&mut self, piece: PieceId) {
        for index in 0..self.of(piece).len() {
            let Contact { other, cost, .. } = self.of(piece)[index];
            if cost > 0.0 {
                self.record(piece, other, 0.0);
            }
        }
    }

    pub fn record(&mut self, one: PieceId, other: PieceId, cost: f64) {
        for (piece, other) in [(one, other), (other, one)] {
            let contacts = &mut self.by_piece[piece.0];
            match contacts.iter_mut().find(|contact| contact.other == other) {
                Some(contact) => contact.cost = cost,
                None => contacts.push(Contact { other, cost, weight: 1.0 }),
            }
        }
    }

    pub fn forget(&mut self) {
        self.by_piece.iter_mut().for_each(Vec::clear);
    }

    /// Makes lasting overlaps dearer, the worst most of all, and lets the others fade.
    pub fn reweigh(&mut self, growth: f64) {
        let worst = self.overlapping().map(|(_, contact)| contact.cost).fold(0.0, f64::max);
        for contacts in &mut self.by_piece {
            contacts.retain_mut(|contact| {
                let overlaps = contact.cost > 0.0;
                let share = LEAST_GROWTH + (1.0 - LEAST_GROWTH) * contact.cost / worst;
                let factor = if overlaps { 1.0 + growth * share } else { FADE };
                contact.weight = (contact.weight * factor).min(HEAVIEST);
                overlaps || contact.weight > 1.0
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_weight_grows_with_its_overlap_and_fades_once_the_pair_is_apart() {
        let (mut contacts, [a, b, c]) = (Contacts::default(), [0, 1, 2].map(PieceId));
        contacts.make_room(3);
        contacts.record(a, b, 4.0);
        contacts.record(a, c, 1.0);
        contacts.reweigh(0.5);
        let [worst, slight] = [b, c].map(|piece| contacts.of(piece)[0].weight);
        assert!(worst == 1.5 && 1.0 < slight && slight < worst);
        assert_eq!(contacts.total_cost(), 5.0);

        contacts.release(b);
        assert_eq!((contacts.total_cost(), contacts.of(b)[0].weight), (1.0, worst));
        (0..100).for_each(|_| contacts.reweigh(0.5));
        assert!(contacts.of(b).is_empty() && contacts.of(a).len() == 1);
    }
}
