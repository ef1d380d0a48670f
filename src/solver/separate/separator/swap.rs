//! Lets two pieces change places. Neither could go first alone, since the other would be in its way.

use super::Separator;
use crate::geometry::Point;
use crate::place::PieceId;
use crate::search::operators::below;
use crate::solver::separate::tuning::SWAPS;

impl Separator {
    /// While a piece overlaps, tries it with a few others of about its size, and then with a neighbour.
    pub(super) fn try_swaps(&mut self, piece: PieceId) {
        for _ in 0..SWAPS.tries {
            if !self.contacts.overlaps_any(piece) || self.board.is_overdue() {
                return;
            }
            let Some(other) = self.draw_like(piece) else { break };
            let pair = self.larger_first(piece, other);
            let [first, second] = pair.map(|piece| self.board.bounds(self.board.placement(piece)).center());
            if self.swap(pair, [second, first]) {
                break;
            }
        }
        if self.contacts.overlaps_any(piece) {
            self.swap_with_neighbour(piece);
        }
    }

    /// The two are mirrored in the middle of their joint bounds, so they need not be of one size.
    fn swap_with_neighbour(&mut self, piece: PieceId) {
        let contacts = self.contacts.of(piece);
        let other = contacts[below(contacts.len(), &mut self.random)].other;
        if self.may_swap(piece, other) {
            let pair = self.larger_first(piece, other);
            let own = self.board.placement(pair[0]);
            let beside = self.board.lap_beside(self.board.placement(pair[1]), own);
            let bounds = [own, beside].map(|placement| self.board.bounds(placement));
            let middle = bounds[0].union(bounds[1]).center();
            self.swap(pair, bounds.map(|bounds| middle + (middle - bounds.center())));
        }
    }

    /// The larger is the likelier not to fit, which ends the try soonest.
    fn larger_first(&self, one: PieceId, other: PieceId) -> [PieceId; 2] {
        if self.board.size(other) > self.board.size(one) { [other, one] } else { [one, other] }
    }

    /// The cost of a piece with a partner stands for two, and cannot be weighed against that of a single one.
    fn may_swap(&self, piece: PieceId, other: PieceId) -> bool {
        !self.board.is_fixed(other)
            && self.board.placement(other).is_placed()
            && self.symmetry.of(piece) != Some(other)
            && self.symmetry.of(piece).is_some() == self.symmetry.of(other).is_some()
    }

    /// A piece of another part and of a like size.
    fn draw_like(&mut self, piece: PieceId) -> Option<PieceId> {
        let sizes = self.board.size(piece) / SWAPS.size_ratio..self.board.size(piece) * SWAPS.size_ratio;
        (0..SWAPS.draws).find_map(|_| {
            let other = self.open.bodies()[below(self.open.bodies().len(), &mut self.random)];
            let is_like =
                self.board.part(other) != self.board.part(piece) && sizes.contains(&self.board.size(other));
            (is_like && self.may_swap(piece, other)).then_some(other)
        })
    }

    /// Moves two pieces to new centres if that lowers their cost, and says whether it did.
    fn swap(&mut self, pair: [PieceId; 2], centres: [Point; 2]) -> bool {
        let ([first, second], to_beat) = (pair, self.contacts.weighted_cost(pair));
        let home = self.board.placement(first);
        pair.into_iter().for_each(|piece| self.lift_with_partner(piece));
        if let Some(one) = self.with_mover(first, |mover| mover.fit_at(centres[0], to_beat)) {
            self.board.put(first, self.board.first_lap(one.placement));
            if let Some(other) = self.with_mover(second, |mover| mover.fit_at(centres[1], to_beat - one.cost))
            {
                self.board.lift(first);
                self.move_to([(first, one.placement), (second, other.placement)]);
                return true;
            }
        }
        for piece in [first, second].map(|piece| self.symmetry.with_partner(piece)).into_iter().flatten() {
            self.board.put(piece, if piece == first { home } else { self.board.placement(piece) });
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use crate::place::PieceId;
    use crate::solver::separate::fixtures::bars_on_two_rows;

    #[test]
    fn two_pieces_change_rows_if_then_both_fit() {
        // The gaps are 1.5 long in the lower row and 2 in the upper.
        let mut separator = bars_on_two_rows([[3.5, 2.0], [3.0, 1.5]], 5.0);
        assert!(separator.contacts.total_cost() > 0.0);
        (0..10).for_each(|_| separator.try_swaps(PieceId(1)));
        let places = [1, 3].map(|piece| separator.board.placement(PieceId(piece)).at);
        assert_eq!(separator.contacts.total_cost(), 0.0);
        assert!(
            (places[0] - (3.0, 1.0).into()).length() + (places[1] - (3.5, 0.0).into()).length() < 1e-6,
            "{places:?}"
        );
    }

    #[test]
    fn a_swap_that_would_not_help_leaves_everything_as_it_was() {
        let mut separator = bars_on_two_rows([[3.1, 2.0], [3.5, 1.5]], 5.0);
        let before = (separator.board.placements().to_vec(), separator.contacts.total_cost());
        (0..10).for_each(|_| separator.try_swaps(PieceId(1)));
        assert!(separator.board.evaluations() > 15 && before.1 > 0.0);
        assert_eq!((separator.board.placements().to_vec(), separator.contacts.total_cost()), before);
        #[cfg(debug_assertions)]
        separator.check_against_recomputation();
    }
}
