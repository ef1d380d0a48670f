//! Guided local search that pushes the overlap out of a strip of fixed length.

use std::ops::ControlFlow;

use rand::seq::SliceRandom;

use super::Random;
use super::contacts::Contacts;
use super::mover::{Mover, Tariff, clamp};
use super::tuning::{GAIN, Patience};
use crate::place::{Board, PieceId, Spot};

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
    contacts: Contacts,
    tariff: Tariff,
    weights: Vec<f64>,
    samples: usize,
    growth: f64,
    length: f64,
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
        let pieces = board.pieces().len();
        Self {
            contacts: Contacts::new(pieces),
            tariff: Tariff::new(&board),
            weights: vec![1.0; pieces],
            board,
            random,
            samples,
            growth,
            length: 0.0,
            queue: Vec::new(),
            last_moved: None,
            least: Attempt::default(),
            patience: Patience { rounds: 0, sweeps: 0 },
            idle_sweeps: 0,
            idle_rounds: 0,
            cost_at_round_start: 0.0,
        }
    }

    pub fn length(&self) -> f64 {
        self.length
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

    /// Starts from these spots, pushed onto a strip of this length. The weights carry over.
    pub fn begin(&mut self, spots: &[Spot], length: f64, patience: Patience) {
        (self.length, self.patience) = (length, patience);
        (self.idle_sweeps, self.idle_rounds) = (0, 0);
        self.least.spots.clear();
        for &spot in spots {
            let spot = self.on_strip(spot);
            self.least.spots.push(spot);
        }
        self.restore_least();
        self.least.cost = self.contacts.total_cost();
        self.cost_at_round_start = self.least.cost;
        self.start_sweep();
    }

    /// A piece too long for the strip turns. The strip is never shorter than the lower bound.
    fn on_strip(&self, spot: Spot) -> Spot {
        let others = self.board.shapes().of(self.board.shapes()[spot.shape].part);
        let mut shapes = std::iter::once(spot.shape).chain(others);
        let fitted = |shape| Some(Spot { shape, at: clamp(spot.at, self.board.room(shape, self.length)?) });
        shapes.find_map(fitted).unwrap_or(spot)
    }

    fn restore_least(&mut self) {
        for piece in self.board.pieces() {
            self.board.lift(piece);
            self.contacts.release(piece);
        }
        for piece in self.board.pieces() {
            self.put(piece, self.least.spots[piece.0]);
        }
    }

    fn put(&mut self, piece: PieceId, spot: Spot) {
        let _: ControlFlow<()> = self.board.visit_overlaps(spot, |other, way_out| {
            self.contacts.record(piece, other, self.tariff.cost(piece, other, way_out.length()));
            ControlFlow::Continue(())
        });
        self.board.put(piece, spot);
    }

    fn start_sweep(&mut self) {
        self.queue.clear();
        self.queue.extend(self.board.pieces().filter(|&piece| self.contacts.overlaps_any(piece)));
        self.queue.shuffle(&mut self.random);
    }

    /// Moves one piece, and says how the attempt ended if it has.
    pub fn step(&mut self) -> Option<Outcome> {
        if let Some(piece) = self.queue.pop() {
            self.relocate(piece);
        }
        while self.queue.pop_if(|piece| !self.contacts.overlaps_any(*piece)).is_some() {}
        if self.queue.is_empty() { self.end_sweep() } else { None }
    }

    fn relocate(&mut self, piece: PieceId) {
        self.board.lift(piece);
        let mover = Mover {
            board: &mut self.board,
            random: &mut self.random,
            tariff: &self.tariff,
            weights: &mut self.weights,
            piece,
            length: self.length,
        };
        let spot = mover.find_spot(self.contacts.of(piece), self.samples);
        self.contacts.release(piece);
        self.put(piece, spot);
        self.last_moved = Some(piece);
    }

    fn end_sweep(&mut self) -> Option<Outcome> {
        let cost = self.contacts.total_cost();
        if cost == 0.0 {
            return Some(Outcome::Separated);
        }
        self.idle_sweeps = if cost < GAIN * self.least.cost { 0 } else { self.idle_sweeps + 1 };
        if cost < self.least.cost {
            self.least.cost = cost;
            self.least.spots.copy_from_slice(self.board.spots());
        }
        self.contacts.reweigh(self.growth);
        if self.idle_sweeps >= self.patience.sweeps {
            let has_gained = self.least.cost < GAIN * self.cost_at_round_start;
            self.idle_rounds = if has_gained { 0 } else { self.idle_rounds + 1 };
            if self.idle_rounds >= self.patience.rounds {
                return Some(Outcome::GaveUp);
            }
            (self.idle_sweeps, self.cost_at_round_start) = (0, self.least.cost);
            self.restore_least();
        }
        self.start_sweep();
        None
    }
}
