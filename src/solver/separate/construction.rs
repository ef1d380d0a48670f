//! The first layouts, from which the search starts.

use crate::place::{Board, BottomLeft, Order, ShapePlacement, can_shelve, shelve};
use crate::solver::bottom_left::filling_snapshot;
use crate::solver::{Ledger, Snapshot};

/// Bounding boxes on shelves, which are there at once, and then bottom-left-fill, which is closer.
pub struct Construction(BottomLeft);

impl Construction {
    pub fn new(board: &mut Board) -> Self {
        Self(BottomLeft::new(board, Order::Area, true))
    }

    /// Says whether it is done. The ledger then has a layout, unless nothing could be placed.
    pub fn step(&mut self, board: &mut Board, ledger: &mut Ledger) -> bool {
        if ledger.best().is_none() && can_shelve(board) && ledger.offer(shelve(board)).is_ok() {
            let bound = board.job().lower_bound();
            return ledger.best().is_some_and(|shelves| board.is_rounding(shelves.length() - bound));
        }
        self.0.advance(board);
        if self.0.is_complete() && board.placements().iter().any(ShapePlacement::is_placed) {
            // Should this fail, the shelves are there to start from.
            let _ = ledger.offer(board.layout());
        }
        self.0.is_complete()
    }

    pub fn snapshot(&self, board: &Board) -> Snapshot {
        filling_snapshot(&self.0, board)
    }
}
