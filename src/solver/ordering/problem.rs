use std::collections::BTreeMap;

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::job::PartId;
use crate::place::ordering::{Entry, Evaluator};
use crate::place::{PieceId, ShapeId, Shapes};
use crate::search::operators::{below, collect, pmx, random_span, swap_any, swap_many, swap_next_door};
use crate::search::{Problem, Random};

#[derive(Clone, Copy, Debug)]
pub enum Move {
    Random,
    NextDoor,
    /// Where the chosen piece's kind is together already, a random swap instead.
    Collect,
    Heavy,
}

/// Nesting as the search for an order of the pieces.
pub struct Ordering {
    pub evaluator: Evaluator,
    /// By piece: its first orientation.
    as_drawn: Vec<ShapeId>,
    change: Move,
    mutation: Move,
    turn_chance: f64,
    visibilities: BTreeMap<(PartId, PartId), f64>,
}

impl Ordering {
    pub fn new(evaluator: Evaluator, change: Move, mutation: Move, turn_chance: f64) -> Self {
        let board = &evaluator.placer.board;
        let as_drawn = board.placements().iter().map(|placement| placement.shape).collect();
        let can_turn = board.pieces().any(|piece| board.shapes().of(board.part(piece)).len() > 1);
        let turn_chance = if can_turn { turn_chance } else { 0.0 };
        Self { evaluator, as_drawn, change, mutation, turn_chance, visibilities: BTreeMap::new() }
    }

    /// A piece in one of its part's distinct orientations, or in the first if there is no such one.
    #[cfg(all(target_arch = "wasm32", feature = "engine"))]
    pub fn entry(&self, piece: usize, orientation: usize) -> Entry {
        let first = self.as_drawn[piece];
        let shape = self.shapes().of(self.shapes()[first].part).nth(orientation).unwrap_or(first);
        Entry { piece: PieceId(piece), shape }
    }

    fn shapes(&self) -> &Shapes {
        self.evaluator.placer.board.shapes()
    }

    fn part(&self, entry: Entry) -> PartId {
        self.shapes()[entry.shape].part
    }

    /// To the piece's next orientation, which is a quarter turn where those are allowed (§8.4.1).
    fn turn_one(&self, order: &mut [Entry], random: &mut Random) -> Option<PieceId> {
        let can_turn: Vec<usize> =
            (0..order.len()).filter(|&k| self.shapes().of(self.part(order[k])).len() > 1).collect();
        let entry = &mut order[*can_turn.choose(random)?];
        entry.shape =
            self.shapes().of(self.part(*entry)).cycle().skip_while(|&shape| shape != entry.shape).nth(1)?;
        Some(entry.piece)
    }

    fn apply(&self, change: Move, order: &mut [Entry], random: &mut Random) -> PieceId {
        if random.random_bool(self.turn_chance)
            && let Some(turned) = self.turn_one(order, random)
        {
            return turned;
        }
        let place = below(order.len(), random);
        let chosen = order[place].piece;
        match change {
            Move::NextDoor => swap_next_door(order, place),
            Move::Heavy => swap_many(order, random),
            Move::Collect if collect(order, place, |entry| self.part(entry)) => {}
            Move::Collect | Move::Random => return order[swap_any(order, random)].piece,
        }
        chosen
    }
}

impl Problem for Ordering {
    type Gene = Entry;

    fn size(&self) -> usize {
        self.as_drawn.len()
    }

    fn item(entry: Entry) -> usize {
        entry.piece.0
    }

    fn gene(&self, item: usize, _: &mut Random) -> Entry {
        Entry { piece: PieceId(item), shape: self.as_drawn[item] }
    }

    fn step_to_neighbour(&self, order: &mut [Entry], random: &mut Random) -> usize {
        self.apply(self.change, order, random).0
    }

    fn mutate(&self, order: &mut [Entry], random: &mut Random) {
        self.apply(self.mutation, order, random);
    }

    fn cross(&self, [one, other]: [&[Entry]; 2], random: &mut Random) -> [Vec<Entry>; 2] {
        let span = random_span(one.len(), random);
        [pmx(one, other, span.clone(), Self::item), pmx(other, one, span, Self::item)]
    }

    fn visibility(&mut self, from: usize, to: usize) -> f64 {
        let (from, to) = (self.as_drawn[from], self.as_drawn[to]);
        let parts = (self.shapes()[from].part, self.shapes()[to].part);
        *self.visibilities.entry(parts).or_insert_with(|| self.evaluator.placer.visibility(from, to))
    }
}
