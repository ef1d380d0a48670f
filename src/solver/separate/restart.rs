//! Starting again from a failed attempt.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Random;
use super::separator::Attempt;
use super::tuning::{EXCHANGE_CHANCE, FAILURE_BIAS, FAILURES_KEPT};
use super::twins::Twins;
use crate::arrange::Arrange;
use crate::place::{Board, PieceId, Spot};
use crate::search::operators::early;

/// Attempts that failed at the present length, least overlap first.
#[derive(Default)]
pub struct Failures(Vec<Attempt>);

impl Failures {
    /// Adds a failure, and returns one of the better ones, perhaps with two large pieces exchanged.
    pub fn retry(&mut self, latest: Attempt, twins: &Twins, board: &Board, random: &mut Random) -> Vec<Spot> {
        self.0.insert(self.0.partition_point(|other| other.cost < latest.cost), latest);
        self.0.truncate(FAILURES_KEPT);
        let mut spots = self.0[early(self.0.len(), FAILURE_BIAS, random)].spots.clone();
        if random.random_bool(EXCHANGE_CHANCE)
            && let Some((one, other)) = two_large_pieces(board, &spots, random)
        {
            let apart = board.bounds(spots[other.0]).center() - board.bounds(spots[one.0]).center();
            spots[one.0].at += apart;
            spots[other.0].at -= apart;
            for piece in [one, other] {
                if let Some(twin) = twins.of(piece) {
                    spots[twin.0] = twins.opposite(spots[piece.0], board);
                }
            }
        }
        spots
    }
}

/// Of different parts, since exchanging copies changes nothing.
fn two_large_pieces(board: &Board, spots: &[Spot], random: &mut Random) -> Option<(PieceId, PieceId)> {
    let can_move = |&piece: &PieceId| spots[piece.0].is_placed() && !board.is_fixed(piece);
    let mut pieces: Vec<PieceId> = board.pieces().filter(can_move).collect();
    let size = |piece| board.shapes().size(board.part(piece));
    pieces.arrange_by(|&a, &b| size(b).total_cmp(&size(a)));
    let mut from_larger_half =
        |pieces: &[PieceId]| pieces[..pieces.len().div_ceil(2)].choose(random).copied();
    let one = from_larger_half(&pieces)?;
    pieces.retain(|&piece| board.part(piece) != board.part(one));
    Some((one, from_larger_half(&pieces)?))
}
