//! Binds pieces of one part in pairs, each the other turned half round the middle of the strip.
//!
//! That halves the pieces to place. Such layouts are on the whole no denser than others, but they
//! differ more from one another, so the best of many is.

use std::ops::ControlFlow;

use super::contacts::Contact;
use super::penalty::OverlapPenalty;
use crate::geometry::{Rect, Vec2};
use crate::place::{Board, PieceId, ShapePlacement};
use crate::solver::separate::tuning::SYMMETRY;

#[derive(Default)]
pub struct SymmetricPairs {
    pub are_bound: bool,
    /// By piece.
    partners: Vec<Option<PieceId>>,
    /// The pieces left over, which always move alone.
    singles: Vec<PieceId>,
    share_of_budget: f64,
    middle: Vec2,
}

impl SymmetricPairs {
    pub fn new(board: &Board) -> Self {
        let (shapes, mut symmetry) = (board.shapes(), Self::default());
        let mut pieces = board.pieces().peekable();
        while let Some(piece) = pieces.next() {
            let part = board.part(piece);
            let may_turn =
                !board.is_fixed(piece) && shapes.of(part).all(|shape| shapes.half_turned(shape).is_some());
            match pieces.next_if(|&next| may_turn && board.part(next) == part && !board.is_fixed(next)) {
                Some(partner) => symmetry.partners.extend([Some(partner), Some(piece)]),
                None => {
                    symmetry.partners.push(None);
                    symmetry.singles.push(piece);
                }
            }
        }
        if symmetry.singles.len() <= SYMMETRY.most_singles && symmetry.partners.len() <= SYMMETRY.most_pieces
        {
            let area = |piece| board.job().part(board.part(piece)).outline.area();
            let single_share = symmetry.singles.iter().copied().map(area).sum::<f64>()
                / board.pieces().map(area).sum::<f64>();
            symmetry.share_of_budget = SYMMETRY.budget * (1.0 - single_share / SYMMETRY.most_single_area);
        }
        symmetry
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

    pub fn with_partner(&self, piece: PieceId) -> impl Iterator<Item = PieceId> + use<> {
        self.of(piece).into_iter().chain([piece])
    }

    /// Whether some placements are of pairs that lie about opposite each other in an area.
    pub fn holds_for(&mut self, placements: &[ShapePlacement], area: Rect, board: &Board) -> bool {
        let middle = std::mem::replace(&mut self.middle, area.center().to_vec2());
        let is_opposite = |(&placement, partner): (&ShapePlacement, &Option<PieceId>)| {
            partner.is_none_or(|partner| {
                let wanted = self.opposite(placements[partner.0], board);
                let found = board.lap_beside(placement, wanted);
                found.shape == wanted.shape && (found.at - wanted.at).length() < board.mean_size()
            })
        };
        let holds = placements.iter().zip(&self.partners).all(is_opposite);
        self.middle = middle;
        holds
    }

    /// Where the partner of a piece at this placement lies.
    #[inline]
    pub fn opposite(&self, placement: ShapePlacement, board: &Board) -> ShapePlacement {
        let shape = board.shapes().half_turned(placement.shape).unwrap_or(placement.shape);
        let centres =
            board.bounds(placement).center().to_vec2() + board.shapes().bounds(shape).center().to_vec2();
        ShapePlacement { shape, at: 2.0 * self.middle - centres }
    }
}

/// The partner of a piece that is being moved.
pub struct Follower<'a> {
    pub symmetry: &'a SymmetricPairs,
    pub piece: PieceId,
    pub leader: PieceId,
    pub contacts: &'a [Contact],
}

impl Follower<'_> {
    /// Its overlaps with other pairs only repeat the leader's. This tells `charge` the cost of the rest, with the
    /// leader at `placement`, and the leader's penetration vector with each.
    pub fn visit_own_overlaps(
        &self,
        placement: ShapePlacement,
        board: &mut Board,
        penalty: &OverlapPenalty,
        mut charge: impl FnMut(f64, Vec2) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let cost = |other: PieceId, penetration: Vec2| {
            let contact = self.contacts.iter().find(|contact| contact.other == other);
            contact.map_or(1.0, |contact| contact.weight)
                * penalty.cost(self.piece, other, penetration.length())
        };
        let own = self.symmetry.opposite(placement, board);
        if let Some(penetration) = board.overlap(placement, own) {
            // Each of the two bears half, and moves half the way.
            charge(cost(self.leader, penetration) / 2.0, penetration / 2.0)?;
        }
        for &single in &self.symmetry.singles {
            if let Some(penetration) = board.overlap(own, board.placement(single)) {
                charge(cost(single, penetration), -penetration)?;
            }
        }
        ControlFlow::Continue(())
    }
}
