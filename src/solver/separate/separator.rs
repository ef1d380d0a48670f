//! Guided local search that pushes the overlap out of stock of a fixed size.

use std::ops::ControlFlow;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Random;
use super::bays::Bays;
use super::contacts::Contacts;
use super::haunts::Haunts;
use super::mover::{Mover, Tariff, anywhere_in, clamp};
use super::tuning::{GAIN, Patience, TURN_EXPONENT, TWINS};
use super::twins::{Follower, Twins};
use crate::place::{Board, PieceId, Spot};
use crate::search::operators::below;

/// Spots for every piece, with their overlap.
#[derive(Clone, Debug, Default)]
pub struct Attempt {
    pub spots: Vec<Spot>,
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
    pub twins: Twins,
    contacts: Contacts,
    tariff: Tariff,
    haunts: Haunts,
    weights: Vec<f64>,
    samples: usize,
    growth: f64,
    pub may_tilt: bool,
    bays: Bays,
    /// The pieces still to move in this sweep.
    queue: Vec<PieceId>,
    last_moved: Option<PieceId>,
    least: Attempt,
    patience: Patience,
    idle_sweeps: u32,
    idle_rounds: u32,
    cost_at_round_start: f64,
}

impl Separator {
    pub fn new(board: Board, random: Random, samples: usize, growth: f64) -> Self {
        Self {
            twins: Twins::new(&board),
            contacts: Contacts::default(),
            tariff: Tariff::new(&board),
            haunts: Haunts::new(board.job().parts().len()),
            weights: Vec::new(),
            board,
            random,
            samples,
            growth,
            may_tilt: false,
            bays: Bays::default(),
            queue: Vec::new(),
            last_moved: None,
            least: Attempt::default(),
            patience: Patience { rounds: 0, sweeps: 0 },
            idle_sweeps: 0,
            idle_rounds: 0,
            cost_at_round_start: 0.0,
        }
    }

    pub fn bays(&self) -> &Bays {
        &self.bays
    }

    pub fn board_and_bays(&mut self) -> (&mut Board, &Bays) {
        (&mut self.board, &self.bays)
    }

    pub fn last_moved(&self) -> Option<PieceId> {
        self.last_moved
    }

    pub fn overlaps(&self) -> impl Iterator<Item = (PieceId, PieceId)> {
        self.contacts.overlapping().map(|(piece, contact)| (piece, contact.other))
    }

    /// The least overlap since the last `begin`.
    pub fn least(&self) -> &Attempt {
        &self.least
    }

    pub fn forget_weights(&mut self) {
        self.contacts.forget();
    }

    /// Starts from these spots, pushed into these bays. The weights carry over.
    pub fn begin(&mut self, spots: &[Spot], bays: Bays, patience: Patience) {
        (self.bays, self.patience) = (bays, patience);
        self.twins.centre_on(self.bays.last());
        let bodies = self.board.bodies().len();
        if bodies != self.weights.len() {
            self.contacts.make_room(bodies);
            (self.weights, self.tariff) = (vec![1.0; bodies], Tariff::new(&self.board));
        }
        (self.idle_sweeps, self.idle_rounds) = (0, 0);
        self.least.spots.clear();
        for (piece, &spot) in self.board.pieces().zip(spots) {
            let stays = self.board.is_fixed(piece) || !spot.is_placed();
            let spot = match self.twins.of(piece).and_then(|twin| self.least.spots.get(twin.0)) {
                Some(&earlier_twin) => self.twins.opposite(earlier_twin, &self.board),
                None if stays => spot,
                None => self.housed(spot),
            };
            self.least.spots.push(spot);
        }
        self.restore_least();
        self.least.cost = self.contacts.total_cost();
        self.cost_at_round_start = self.least.cost;
        self.start_sweep();
    }

    /// A piece too long for its bay turns, or else goes to another.
    fn housed(&mut self, spot: Spot) -> Spot {
        let (board, areas) = (&self.board, self.bays.areas());
        let fitting = |area| {
            let mut shapes =
                std::iter::once(spot.shape).chain(board.shapes().of(board.shapes()[spot.shape].part));
            shapes.find_map(|shape| Some((shape, board.room(shape, area)?)))
        };
        if let Some((shape, room)) = self.bays.under(board, spot).and_then(fitting) {
            return Spot { shape, at: clamp(spot.at, room) };
        }
        let (earlier, later) = areas.split_at(below(areas.len(), &mut self.random));
        let found = later.iter().chain(earlier).copied().find_map(fitting);
        found.map_or(spot, |(shape, room)| Spot { shape, at: anywhere_in(room, &mut self.random) })
    }

    /// Lays the board out with the least overlap since the last `begin`.
    pub fn restore_least(&mut self) {
        for piece in self.board.pieces() {
            // The pinned go down first: each overlap is recorded by the later of its two pieces.
            if self.board.is_fixed(piece) {
                self.put(piece, self.least.spots[piece.0])
            } else {
                self.board.lift(piece)
            }
            self.contacts.release(piece);
        }
        for piece in self.board.pieces() {
            self.put(piece, self.least.spots[piece.0]);
        }
    }

    fn put(&mut self, piece: PieceId, spot: Spot) {
        if spot.is_placed() && !self.board.is_fixed(piece) {
            let _: ControlFlow<()> = self.board.visit_overlaps(spot, |other, way_out| {
                self.contacts.record(piece, other, self.tariff.cost(piece, other, way_out.length()));
                ControlFlow::Continue(())
            });
        }
        self.board.put(piece, spot);
    }

    fn start_sweep(&mut self) {
        self.queue.clear();
        let overlaps = |piece| self.contacts.overlaps_any(piece);
        let follows =
            |piece: PieceId| self.twins.of(piece).is_some_and(|twin| twin.0 < piece.0 && overlaps(twin));
        let must_move = |&piece: &PieceId| overlaps(piece) && !self.board.is_fixed(piece) && !follows(piece);
        self.queue.extend(self.board.pieces().filter(must_move));
        // A large piece waits for the small ones to get out of its way, since its move upsets many more.
        let size = |piece: PieceId| self.board.shapes().size(self.board.part(piece));
        let smallest = self.queue.iter().copied().map(size).fold(f64::INFINITY, f64::min);
        let exponent = if self.twins.are_bound { TWINS.turn_exponent } else { TURN_EXPONENT };
        self.queue.retain(|&piece| self.random.random::<f64>() < (smallest / size(piece)).powf(exponent));
        self.queue.shuffle(&mut self.random);
    }

    /// Moves one piece, and says how the attempt ended if it has. The board then holds its least overlap.
    pub fn step(&mut self) -> Option<Outcome> {
        if let Some(piece) = self.queue.pop() {
            self.relocate(piece);
        }
        while self.queue.pop_if(|piece| !self.contacts.overlaps_any(*piece)).is_some() {}
        if self.queue.is_empty() { self.end_sweep() } else { None }
    }

    fn relocate(&mut self, piece: PieceId) {
        let twin = self.twins.of(piece);
        twin.into_iter().chain([piece]).for_each(|piece| self.board.lift(piece));
        let follow = |twin| Follower {
            twins: &self.twins,
            piece: twin,
            leader: piece,
            contacts: self.contacts.of(twin),
        };
        let mover = Mover {
            board: &mut self.board,
            random: &mut self.random,
            tariff: &self.tariff,
            weights: &mut self.weights,
            haunts: &mut self.haunts,
            piece,
            follower: twin.map(follow),
            bays: &self.bays,
            may_tilt: self.may_tilt,
        };
        let spot = mover.find_spot(self.contacts.of(piece), self.samples);
        self.contacts.release(piece);
        if let Some(twin) = twin {
            self.contacts.release(twin);
            self.put(twin, self.twins.opposite(spot, &self.board));
        }
        self.put(piece, spot);
        self.last_moved = Some(piece);
    }

    fn end_sweep(&mut self) -> Option<Outcome> {
        let cost = self.contacts.total_cost();
        self.idle_sweeps = if cost < GAIN * self.least.cost { 0 } else { self.idle_sweeps + 1 };
        if cost < self.least.cost {
            self.least.cost = cost;
            self.least.spots.copy_from_slice(self.board.spots());
        }
        if cost == 0.0 {
            return Some(Outcome::Separated);
        }
        self.contacts.reweigh(if self.twins.are_bound { TWINS.growth * self.growth } else { self.growth });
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
