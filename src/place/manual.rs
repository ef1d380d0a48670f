//! Moving one piece of a layout by hand.

use std::rc::Rc;

use super::board::{Board, PieceId};
use super::positions::nearest_free;
use crate::geometry::Rect;
use crate::job::{Job, Placement, SheetId};

/// Keeps its NFPs, since it is asked again at every move of the pointer.
pub struct ManualPlacer(Board);

impl ManualPlacer {
    pub fn new(job: Rc<Job>) -> Self {
        Self(Board::new(job))
    }

    /// The free placement on a sheet that is nearest to the wanted one. Where that is blocked the answer
    /// lies on an NFP, so a dragged piece slides along its neighbours.
    pub fn nearest_free(
        &mut self,
        others: &[Placement],
        wanted: Placement,
        on: SheetId,
    ) -> Option<Placement> {
        let board = &mut self.0;
        let job = board.job().clone();
        let is_known = |at: &Placement| job.parts().get(at.part.0).is_some_and(|part| part.quantity > 0);
        if !(job.has(on)
            && is_known(&wanted)
            && wanted.translation.is_finite()
            && others.iter().all(is_known))
        {
            return None;
        }
        board.pieces().for_each(|piece| board.lift(piece));
        let mut bodies: Vec<PieceId> = board.obstacles_on(on).collect();
        for (piece, &other) in board.pieces().zip(others.iter().filter(|&&at| job.on_sheet(at).sheet == on)) {
            let placement = board.shape_placement(other);
            board.put(piece, placement);
            bodies.push(piece);
        }
        let (placement, usable) = (board.shape_placement(wanted), job.usable(on));
        let own = board.bounds(placement);
        let end = bodies.iter().map(|&body| board.reach(body).x1).fold(own.x1.max(usable.x0), f64::max);
        let at =
            nearest_free(board, placement, &bodies, Rect { x1: usable.x1.min(end + own.width()), ..usable })?;
        Some(Placement { translation: at.to_vec2(), ..wanted })
    }
}
