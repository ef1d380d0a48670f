//! Guided local search that pushes the overlap out of stock of a fixed size.

#[cfg(debug_assertions)]
mod check;
mod contacts;
mod mover;
mod penalty;
mod position_memory;
mod settling;
mod swap;
mod symmetry;

use std::ops::ControlFlow;

use rand::seq::SliceRandom;

use self::contacts::Contacts;
pub use self::mover::anywhere_in;
use self::mover::{Mover, clamp};
use self::penalty::OverlapPenalty;
use self::position_memory::PositionMemory;
use self::symmetry::Follower;
pub use self::symmetry::SymmetricPairs;
use crate::place::{BUILDING_ALLOWANCE, Board, PieceId, ShapePlacement};
use crate::search::Random;
use crate::search::operators::below;
use crate::solver::separate::open_sheets::OpenSheets;
use crate::solver::separate::tuning::{GAIN, Patience, SYMMETRY};

/// Placements for every piece, with their overlap.
#[derive(Clone, Debug, Default)]
pub struct Overlapping {
    pub placements: Vec<ShapePlacement>,
    pub cost: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Separated,
    GaveUp,
}

pub struct Separator {
    pub board: Board,
    pub random: Random,
    pub symmetry: SymmetricPairs,
    contacts: Contacts,
    penalty: OverlapPenalty,
    memory: PositionMemory,
    /// By body; all 1 between moves.
    weights: Vec<f64>,
    samples: usize,
    growth: f64,
    /// Whether a move also tries the next of a long list of angles.
    pub tries_next_angle: bool,
    /// Whether the next attempt tests its pairs directly, on fine outlines and at any angle.
    pub is_fine: bool,
    /// A limit on the patience of the next attempt.
    pub most_sweeps: u32,
    open: OpenSheets,
    /// The pieces still to move in this sweep.
    queue: Vec<PieceId>,
    last_moved: Option<PieceId>,
    least: Overlapping,
    patience: Patience,
    idle_sweeps: u32,
    idle_rounds: u32,
    cost_at_round_start: f64,
}

impl Separator {
    pub fn new(board: Board, random: Random, samples: usize, growth: f64) -> Self {
        Self {
            symmetry: SymmetricPairs::new(&board),
            contacts: Contacts::default(),
            penalty: OverlapPenalty::new(&board),
            memory: PositionMemory::new(board.job().parts().len()),
            weights: Vec::new(),
            board,
            random,
            samples,
            growth,
            tries_next_angle: false,
            is_fine: false,
            most_sweeps: u32::MAX,
            open: OpenSheets::default(),
            queue: Vec::new(),
            last_moved: None,
            least: Overlapping::default(),
            patience: Patience { rounds: 0, sweeps: 0 },
            idle_sweeps: 0,
            idle_rounds: 0,
            cost_at_round_start: 0.0,
        }
    }

    pub fn open(&self) -> &OpenSheets {
        &self.open
    }

    pub fn board_and_sheets(&mut self) -> (&mut Board, &OpenSheets) {
        (&mut self.board, &self.open)
    }

    pub fn last_moved(&self) -> Option<PieceId> {
        self.last_moved
    }

    pub fn overlaps(&self) -> impl Iterator<Item = (PieceId, PieceId)> {
        self.contacts.overlapping().map(|(piece, contact)| (piece, contact.other))
    }

    /// The least overlap since the last `begin`.
    pub fn least(&self) -> &Overlapping {
        &self.least
    }

    pub fn forget_weights(&mut self) {
        self.contacts.forget();
    }

    /// Starts from these placements, pushed into these open sheets. The weights carry over.
    pub fn begin(&mut self, placements: &[ShapePlacement], open: OpenSheets, patience: Patience) {
        (self.open, self.patience) = (open, patience);
        self.board.test_directly(self.is_fine);
        self.wrap_round();
        self.patience.sweeps = patience.sweeps.min(self.most_sweeps);
        self.symmetry.centre_on(self.open.last());
        let bodies = self.board.bodies().len();
        if bodies != self.weights.len() {
            self.contacts.make_room(bodies);
            (self.weights, self.penalty) = (vec![1.0; bodies], OverlapPenalty::new(&self.board));
        }
        (self.idle_sweeps, self.idle_rounds) = (0, 0);
        self.least.placements.clear();
        for (piece, &placement) in self.board.pieces().zip(placements) {
            let stays = self.board.is_fixed(piece) || !placement.is_placed();
            let placement =
                match self.symmetry.of(piece).and_then(|partner| self.least.placements.get(partner.0)) {
                    Some(&earlier_partner) => self.symmetry.opposite(earlier_partner, &self.board),
                    None if stays => placement,
                    None => self.within_open_sheets(placement),
                };
            self.least.placements.push(placement);
        }
        self.restore_least();
        self.least.cost = self.contacts.total_cost();
        self.cost_at_round_start = self.least.cost;
        self.start_sweep();
    }

    /// A piece too long for its sheet turns, or else goes to another. If none takes it, it is set aside.
    fn within_open_sheets(&mut self, placement: ShapePlacement) -> ShapePlacement {
        let (board, areas) = (&self.board, self.open.areas());
        let fitting = |area| {
            let mut shapes = std::iter::once(placement.shape)
                .chain(board.shapes().of(board.shapes().part(placement.shape)));
            shapes.find_map(|shape| Some((shape, board.inner_fit(shape, area)?)))
        };
        if let Some((shape, inner_fit)) = self.open.under(board, placement).and_then(fitting) {
            return ShapePlacement { shape, at: clamp(placement.at, inner_fit) };
        }
        let (earlier, later) = areas.split_at(below(areas.len(), &mut self.random));
        let found = later.iter().chain(earlier).copied().find_map(fitting);
        found.map_or(placement.set_aside(), |(shape, inner_fit)| ShapePlacement {
            shape,
            at: anywhere_in(inner_fit, &mut self.random),
        })
    }

    /// Lays the board out with the least overlap since the last `begin`.
    pub fn restore_least(&mut self) {
        self.wrap_round();
        for piece in self.board.pieces() {
            // The pinned go down first: each overlap is recorded by the later of its two pieces.
            if self.board.is_fixed(piece) {
                self.put(piece, self.least.placements[piece.0])
            } else {
                self.board.lift(piece)
            }
            self.contacts.release(piece);
        }
        for piece in self.board.pieces() {
            self.put(piece, self.least.placements[piece.0]);
        }
    }

    /// A compaction may have left a cylinder with another period.
    fn wrap_round(&mut self) {
        if self.board.period().is_some() {
            self.board.wrap_round(self.open.last().x1);
        }
    }

    fn put(&mut self, piece: PieceId, placement: ShapePlacement) {
        let placement = self.board.first_lap(placement);
        if placement.is_placed() && !self.board.is_fixed(piece) {
            let _: ControlFlow<()> = self.board.visit_overlaps(placement, |other, penetration| {
                self.contacts.record(piece, other, self.penalty.cost(piece, other, penetration.length()));
                ControlFlow::Continue(())
            });
        }
        self.board.put(piece, placement);
    }

    fn start_sweep(&mut self) {
        self.queue.clear();
        let overlaps = |piece| self.contacts.overlaps_any(piece);
        let follows = |piece: PieceId| {
            self.symmetry.of(piece).is_some_and(|partner| partner.0 < piece.0 && overlaps(partner))
        };
        let must_move = |&piece: &PieceId| overlaps(piece) && !self.board.is_fixed(piece) && !follows(piece);
        self.queue.extend(self.board.pieces().filter(must_move));
        self.queue.shuffle(&mut self.random);
    }

    /// Moves one piece, perhaps swaps it with another, and says how the attempt ended if it has. The board then holds its least overlap.
    ///
    /// After Umetani, Yagiura, Imahori, Imamichi, Nonobe and Ibaraki, "Solving the irregular strip packing
    /// problem via guided local search for overlap minimization".
    pub fn step(&mut self) -> Option<Outcome> {
        if let Some(piece) = self.queue.pop() {
            self.board.allow_building(BUILDING_ALLOWANCE);
            self.relocate(piece);
            // With the direct test, swaps gain no more than they cost.
            if !self.board.is_direct() {
                self.try_swaps(piece);
            }
        }
        while self.queue.pop_if(|piece| !self.contacts.overlaps_any(*piece)).is_some() {}
        if self.queue.is_empty() { self.end_sweep() } else { None }
    }

    /// Lends out the search for a lifted piece's placement.
    fn with_mover<T>(&mut self, piece: PieceId, search: impl FnOnce(Mover) -> T) -> T {
        let follow = |partner| Follower {
            symmetry: &self.symmetry,
            piece: partner,
            leader: piece,
            contacts: self.contacts.of(partner),
        };
        self.contacts.of(piece).iter().for_each(|contact| self.weights[contact.other.0] = contact.weight);
        let found = search(Mover {
            board: &mut self.board,
            random: &mut self.random,
            penalty: &self.penalty,
            weights: &self.weights,
            memory: &mut self.memory,
            piece,
            follower: self.symmetry.of(piece).map(follow),
            open: &self.open,
            tries_next_angle: self.tries_next_angle,
        });
        self.contacts.of(piece).iter().for_each(|contact| self.weights[contact.other.0] = 1.0);
        found
    }

    fn lift_with_partner(&mut self, piece: PieceId) {
        self.symmetry.with_partner(piece).for_each(|piece| self.board.lift(piece));
    }

    /// Puts lifted pieces down in new places, and their partners opposite.
    fn move_to<const COUNT: usize>(&mut self, moves: [(PieceId, ShapePlacement); COUNT]) {
        for (piece, _) in moves {
            self.symmetry.with_partner(piece).for_each(|piece| self.contacts.release(piece));
        }
        for (piece, placement) in moves {
            if let Some(partner) = self.symmetry.of(piece) {
                self.put(partner, self.symmetry.opposite(placement, &self.board));
            }
            self.put(piece, placement);
            self.last_moved = Some(piece);
        }
    }

    fn relocate(&mut self, piece: PieceId) {
        self.lift_with_partner(piece);
        let samples = self.samples;
        let placement = self.with_mover(piece, |mover| mover.find_placement(samples));
        self.move_to([(piece, placement)]);
    }

    fn end_sweep(&mut self) -> Option<Outcome> {
        let cost = self.contacts.total_cost();
        self.idle_sweeps = if cost < GAIN * self.least.cost { 0 } else { self.idle_sweeps + 1 };
        if cost < self.least.cost {
            self.least.cost = cost;
            self.least.placements.copy_from_slice(self.board.placements());
        }
        #[cfg(debug_assertions)]
        if cost == 0.0 || self.idle_sweeps >= self.patience.sweeps {
            self.check_against_recomputation();
        }
        if cost == 0.0 {
            return Some(Outcome::Separated);
        }
        self.contacts.reweigh(if self.symmetry.are_bound {
            SYMMETRY.growth * self.growth
        } else {
            self.growth
        });
        if self.idle_sweeps >= self.patience.sweeps {
            let has_gained = self.least.cost < GAIN * self.cost_at_round_start;
            self.idle_rounds = if has_gained { 0 } else { self.idle_rounds + 1 };
            self.restore_least();
            if self.idle_rounds >= self.patience.rounds {
                return Some(Outcome::GaveUp);
            }
            (self.idle_sweeps, self.cost_at_round_start) = (0, self.least.cost);
        }
        self.start_sweep();
        None
    }
}
