//! What an overlap costs, before its weight.

use crate::place::{Board, PieceId};
use crate::solver::separate::tuning::{SIZE_EXPONENT, TOUCH_PENALTY};

pub struct OverlapPenalty {
    /// By piece: its share of the depth added to any overlap, and its factor in the cost.
    by_piece: Vec<(f64, f64)>,
}

impl OverlapPenalty {
    pub fn new(board: &Board) -> Self {
        let sizes = board.bodies().map(|body| board.size(body));
        Self { by_piece: sizes.map(|size| (TOUCH_PENALTY * size, size.powf(SIZE_EXPONENT))).collect() }
    }

    /// Of a unit of depth.
    pub fn price(&self, one: PieceId, other: PieceId) -> f64 {
        self.by_piece[one.0].1 * self.by_piece[other.0].1
    }

    #[inline]
    pub fn cost(&self, one: PieceId, other: PieceId, depth: f64) -> f64 {
        let (one, other) = (self.by_piece[one.0], self.by_piece[other.0]);
        (depth + one.0 + other.0) * one.1 * other.1
    }
}
