//! Starting again from a failed attempt.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::separator::{Overlapping, SymmetricPairs};
use super::tuning::{FAILURES_KEPT, SWAP_CHANCE};
use crate::arrange::Arrange;
use crate::place::{Board, PieceId, ShapePlacement};
use crate::search::Random;
use crate::search::operators::below;

/// Attempts that failed at the present length, least overlap first.
#[derive(Default)]
pub struct Failures(Vec<Overlapping>);

impl Failures {
    /// Adds a failure, and returns one of the better ones, perhaps with two large pieces swapped.
    pub fn retry(
        &mut self,
        latest: Overlapping,
        symmetry: &SymmetricPairs,
        board: &Board,
        random: &mut Random,
    ) -> Vec<ShapePlacement> {
        self.0.insert(self.0.partition_point(|other| other.cost < latest.cost), latest);
        self.0.truncate(FAILURES_KEPT);
        let mut placements = self.0[below(self.0.len(), random)].placements.clone();
        if random.random_bool(SWAP_CHANCE)
            && let Some((one, other)) = two_large_pieces(board, &placements, random)
        {
            let apart = board.bounds(placements[other.0]).center() - board.bounds(placements[one.0]).center();
            placements[one.0].at += apart;
            placements[other.0].at -= apart;
            for piece in [one, other] {
                if let Some(partner) = symmetry.of(piece) {
                    placements[partner.0] = symmetry.opposite(placements[piece.0], board);
                }
            }
        }
        placements
    }
}

/// Of different parts, since swapping copies changes nothing.
fn two_large_pieces(
    board: &Board,
    placements: &[ShapePlacement],
    random: &mut Random,
) -> Option<(PieceId, PieceId)> {
    let can_move = |&piece: &PieceId| placements[piece.0].is_placed() && !board.is_fixed(piece);
    let mut pieces: Vec<PieceId> = board.pieces().filter(can_move).collect();
    pieces.arrange_by(|&a, &b| board.size(b).total_cmp(&board.size(a)));
    let mut from_larger_half =
        |pieces: &[PieceId]| pieces[..pieces.len().div_ceil(2)].choose(random).copied();
    let one = from_larger_half(&pieces)?;
    pieces.retain(|&piece| board.part(piece) != board.part(one));
    Some((one, from_larger_half(&pieces)?))
}
