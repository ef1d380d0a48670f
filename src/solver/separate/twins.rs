//! Binds pieces of one part in pairs, each the other turned half round the middle of the strip.
//!
//! That halves the pieces to place. Such layouts are on the whole no denser than others, but they
//! differ more from one another, so the best of many is.

use std::ops::ControlFlow;

use super::contacts::Contact;
use super::mover::Tariff;
use super::tuning::TWINS;
use crate::geometry::{Rect, Vec2};
use crate::place::{Board, PieceId, Spot};

#[derive(Default)]
pub struct Twins {
    pub are_bound: bool,
    /// By piece.
    partners: Vec<Option<PieceId>>,
    /// The pieces left over, which always move alone.
    singles: Vec<PieceId>,
    share_of_budget: f64,
    middle: Vec2,
}

impl Twins {
    pub fn new(board: &Board) -> Self {
        let (shapes, mut twins) = (board.shapes(), Self::default());
        let mut pieces = board.pieces().peekable();
        while let Some(piece) = pieces.next() {
            let part = board.part(piece);
            let may_turn = shapes.of(part).all(|shape| shapes.half_turned(shape).is_some());
            match pieces.next_if(|&next| may_turn && board.part(next) == part) {
                Some(twin) => twins.partners.extend([Some(twin), Some(piece)]),
                None => {
                    twins.partners.push(None);
                    twins.singles.push(piece);
                }
            }
        }
        if twins.singles.len() <= TWINS.most_singles && twins.partners.len() <= TWINS.most_pieces {
            let area = |piece| board.job().part(board.part(piece)).outline.area();
            let single_share =
                twins.singles.iter().copied().map(area).sum::<f64>() / board.pieces().map(area).sum::<f64>();
            twins.share_of_budget = TWINS.budget * (1.0 - single_share / TWINS.most_single_area);
        }
        twins
    }

    /// What is worth spending on them: zero or less if they do not suit the job.
    pub fn share_of_budget(&self) -> f64 {
        self.share_of_budget
    }

    pub fn centre_on(&mut self, area: Rect) {
        self.middle = area.center().to_vec2();
    }

    #[inline]
    pub fn of(&self, piece: PieceId) -> Option<PieceId> {
        if self.are_bound { self.partners[piece.0] } else { None }
    }

    /// Where the twin of a piece at this spot lies.
    #[inline]
    pub fn opposite(&self, spot: Spot, board: &Board) -> Spot {
        let shape = board.shapes().half_turned(spot.shape).unwrap_or(spot.shape);
        let centres = board.bounds(spot).center().to_vec2() + board.shapes()[shape].bounds.center().to_vec2();
        Spot { shape, at: 2.0 * self.middle - centres }
    }
}

/// The twin of a piece that is being moved.
pub struct Follower<'a> {
    pub twins: &'a Twins,
    pub piece: PieceId,
    pub leader: PieceId,
    pub contacts: &'a [Contact],
}

impl Follower<'_> {
    /// Its overlaps with other twins only repeat the leader's. This tells `charge` the cost of the rest, with the
    /// leader at `spot`, and the leader's way out of each.
    pub fn visit_own_overlaps(
        &self,
        spot: Spot,
        board: &mut Board,
        tariff: &Tariff,
        mut charge: impl FnMut(f64, Vec2) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let cost = |other: PieceId, way_out: Vec2| {
            let contact = self.contacts.iter().find(|contact| contact.other == other);
            contact.map_or(1.0, |contact| contact.weight) * tariff.cost(self.piece, other, way_out.length())
        };
        let own = self.twins.opposite(spot, board);
        if let Some(way_out) = board.overlap(spot, own) {
            // Each of the two bears half, and moves half the way.
            charge(cost(self.leader, way_out) / 2.0, way_out / 2.0)?;
        }
        for &single in &self.twins.singles {
            if let Some(way_out) = board.overlap(own, board.spot(single)) {
                charge(cost(single, way_out), -way_out)?;
            }
        }
        ControlFlow::Continue(())
    }
}
