//! Compaction by annealing the pieces' positions. Its cost is the enclosing rectangle's area.

mod energy;
mod table;
#[cfg(all(target_arch = "wasm32", feature = "engine"))]
pub mod trace;

use std::rc::Rc;

use rand::SeedableRng;

use self::energy::{Energy, enclosing};
use self::table::Table;
use super::algorithm::only_bare_strips;
use super::searches::{CHAIN, FACTOR};
use super::settings::Settings;
use super::{Algorithm, Insight, Ledger, Parameter, Snapshot, Solver};
use crate::geometry::{Point, Vec2};
use crate::job::Job;
use crate::place::{PieceId, ShapePlacement};
use crate::search::operators::below;
use crate::search::{Random, accepts};

/// A measured start is this many times the largest change seen in one chain of free moves.
const MEASURED_MARGIN: f64 = 10.0;

const START: Parameter =
    Parameter::number("start", 0.0, 1e9, "20").about("The first temperature; 0 is the greedy schedule.");
const MEASURE: Parameter = Parameter::switch("measure", "off")
    .about("Set the first temperature from the largest change that a move makes.");
const PATIENCE: Parameter =
    Parameter::whole("patience", 1, 100_000, "60").about("Stop after this many chains with no lower energy.");
const W1: Parameter =
    Parameter::number("w1", 0.0, 1000.0, "10").about("The weight of the enclosing rectangle's size.");
const W2: Parameter =
    Parameter::number("w2", 0.0, 1000.0, "2").about("The weight of the distances from the board's centre.");
const W3: Parameter =
    Parameter::number("w3", 0.0, 1000.0, "0.5").about("The weight of the reward for close neighbours.");
const ASPECT: Parameter = Parameter::number("aspect", 0.01, 100.0, "1")
    .about("The length over the width of the shape in which pieces gather.");
const GRID: Parameter =
    Parameter::whole("grid", 1, 1000, "8").about("The least number of grid steps across the smallest part.");

pub const ALGORITHM: Algorithm = Algorithm {
    name: "compact",
    help: "Scatters the pieces, then shifts, turns and mirrors them at random, never overlapping, while cooling draws them together.",
    source: "Marques et al., \"A System for the Compaction of Two-Dimensional Irregular Shapes based on Simulated Annealing\"",
    is_random: true,
    has_own_cost: true,
    groups: &[&[
        START,
        MEASURE,
        FACTOR.usually("0.99"),
        CHAIN.usually("10000"),
        PATIENCE,
        W1,
        W2,
        W3,
        ASPECT,
        GRID,
    ]],
    suits: |job, _| only_bare_strips(job),
    create: |job, settings, seed| Box::new(Compact::new(job, settings, seed)),
};

struct Compact {
    table: Table,
    energy: Energy,
    random: Random,
    factor: f64,
    chain_length: usize,
    patience: usize,
    /// Infinite while it is being measured.
    temperature: f64,
    /// From the starting state's.
    level: f64,
    lowest: f64,
    chain: Chain,
    acceptance: f64,
    idle_chains: usize,
    last_moved: Option<usize>,
    moves: u64,
}

#[derive(Default)]
struct Chain {
    moves: usize,
    accepted: usize,
    largest_change: f64,
}

impl Compact {
    fn new(job: Rc<Job>, settings: &Settings, seed: u64) -> Self {
        let table = Table::new(job, settings.number(&GRID));
        let energy = Energy {
            weights: [W1, W2, W3].map(|weight| settings.number(&weight)),
            centre: Point::new(table.length / 2.0, table.board.width() / 2.0),
            aspect: settings.number(&ASPECT),
            pitch: table.pitch,
        };
        Self {
            table,
            energy,
            random: Random::seed_from_u64(seed),
            factor: settings.number(&FACTOR),
            chain_length: settings.whole(&CHAIN),
            patience: settings.whole(&PATIENCE),
            temperature: if settings.is_on(&MEASURE) { f64::INFINITY } else { settings.number(&START) },
            level: 0.0,
            lowest: 0.0,
            chain: Chain::default(),
            acceptance: f64::NAN,
            idle_chains: 0,
            last_moved: None,
            moves: 0,
        }
    }

    /// Lifts a piece, and says where it is to try.
    fn propose(&mut self) -> (PieceId, Option<ShapePlacement>) {
        let piece = PieceId(below(self.table.bodies.len(), &mut self.random));
        self.table.board.lift(piece);
        (piece, self.table.random_move(piece, &mut self.random))
    }

    /// Puts the lifted piece down, there or where it was. Says whether it moved.
    fn decide(&mut self, piece: PieceId, wanted: Option<ShapePlacement>) -> bool {
        let table = &mut self.table;
        let (home, body) = (table.board.placement(piece), table.bodies[piece.0]);
        let accepted = wanted
            .filter(|&placement| placement != home && table.is_legal(piece, placement))
            .filter(|&placement| {
                let before = self.energy.share_of(&table.bodies, piece.0);
                table.bodies[piece.0] = table.body(placement);
                let rise = self.energy.share_of(&table.bodies, piece.0) - before;
                self.chain.largest_change = self.chain.largest_change.max(rise.abs());
                let is_accepted = accepts(rise, self.temperature, &mut self.random);
                self.level += if is_accepted { rise } else { 0.0 };
                is_accepted
            });
        table.board.put(piece, accepted.unwrap_or(home));
        match accepted {
            Some(_) => self.last_moved = Some(piece.0),
            None => table.bodies[piece.0] = body,
        }
        self.moves += 1;
        self.chain.moves += 1;
        self.chain.accepted += usize::from(accepted.is_some());
        // The margin is above the rounding that the running sum gathers.
        if self.level < self.lowest - 1e-6 {
            (self.lowest, self.idle_chains) = (self.level, 0);
        }
        if self.chain.moves == self.chain_length {
            self.end_chain();
        }
        accepted.is_some()
    }

    fn end_chain(&mut self) {
        let Chain { moves, accepted, largest_change } = std::mem::take(&mut self.chain);
        self.acceptance = accepted as f64 / moves as f64;
        self.temperature = if self.temperature.is_finite() {
            self.temperature * self.factor
        } else {
            MEASURED_MARGIN * largest_change
        };
        // While a move of one step is mere noise, a lack of gains says nothing yet.
        let is_molten = self.temperature > self.energy.weights.iter().sum();
        self.idle_chains += usize::from(!is_molten);
    }
}

impl Solver for Compact {
    /// Tries one move.
    fn step(&mut self, ledger: &mut Ledger) {
        let has_changed = if self.table.is_full() {
            let (piece, wanted) = self.propose();
            self.decide(piece, wanted)
        } else {
            self.table.scatter_next(&mut self.random);
            self.table.is_full()
        };
        if has_changed {
            ledger.offer_costed(enclosing(&self.table.bodies).area(), || self.table.result());
        }
    }

    fn is_finished(&self) -> bool {
        self.idle_chains > self.patience
    }

    fn evaluations(&self) -> u64 {
        self.moves
    }

    fn effort(&self) -> u64 {
        let pieces = self.table.bodies.len() as u64;
        (self.moves + pieces) * (1 + pieces / 16) + self.table.board.effort()
    }

    fn snapshot(&self) -> Snapshot {
        let (layout, length) = (self.table.layout(Vec2::ZERO), self.table.length);
        Snapshot { activity: "cooling", layout, length, overlaps: Vec::new(), last_moved: self.last_moved }
    }

    fn insight(&self) -> Insight {
        let [size, distance, closeness] = self.energy.terms(&self.table.bodies);
        Insight::of([
            ("Temperature", self.temperature),
            ("Moves accepted, %", 100.0 * self.acceptance),
            ("Energy 1: enclosing rectangle", size),
            ("Energy 2: distance from centre", distance),
            ("Energy 3: close neighbours", closeness),
        ])
    }
}
