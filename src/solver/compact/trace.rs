//! The compaction with the reasons for single moves, for its lesson.

use std::rc::Rc;

use rand::RngExt;

use super::energy::{Body, enclosing};
use super::{ALGORITHM, Compact};
use crate::geometry::{Circle, Point, Rect, Vec2};
use crate::job::{Job, Layout, Placement};
use crate::place::{PieceId, ShapePlacement};
use crate::search::anneal::chance;
use crate::solver::SettingError;

/// One move, and the state that it started from.
pub struct Attempt {
    pub layout: Layout,
    pub circles: Vec<Circle>,
    pub enclosing: Rect,
    /// The board's length.
    pub length: f64,
    pub centre: Point,
    pub temperature: f64,
    pub piece: usize,
    pub wanted: Placement,
    /// The energy's terms, each times its weight.
    pub terms: [f64; 3],
    /// What they would become. None if the piece would overlap another.
    pub terms_after: Option<[f64; 3]>,
    /// For a move that raises the energy: its chance, and the number drawn.
    pub dice: Option<(f64, f64)>,
    pub is_accepted: bool,
}

pub struct Trace(Compact);

impl Trace {
    pub fn new(job: Rc<Job>, settings: &[(String, String)], seed: u64) -> Result<Self, SettingError> {
        let settings = ALGORITHM.settings(settings)?;
        (ALGORITHM.suits)(&job, &settings)
            .map_err(|cause| SettingError::Unsuited { algorithm: ALGORITHM.name, cause })?;
        let mut compact = Compact::new(job, &settings, seed);
        while !compact.table.is_full() {
            compact.table.scatter_next(&mut compact.random);
        }
        Ok(Self(compact))
    }

    /// Tries this many moves.
    pub fn skip(&mut self, moves: u32) {
        for _ in 0..moves {
            let (piece, wanted) = self.0.propose();
            self.0.decide(piece, wanted);
        }
    }

    /// Tries one move. None if it would have left the piece where it was.
    pub fn attempt(&mut self) -> Option<Attempt> {
        let (piece, wanted) = self.0.propose();
        let home = self.0.table.board.placement(piece);
        let attempt = wanted.filter(|&wanted| wanted != home).map(|wanted| self.foresee(piece, wanted));
        let is_accepted = self.0.decide(piece, wanted);
        attempt.map(|attempt| Attempt { is_accepted, ..attempt })
    }

    fn foresee(&mut self, piece: PieceId, wanted: ShapePlacement) -> Attempt {
        let Compact { table, energy, random, temperature, .. } = &mut self.0;
        let mut moved: Vec<Body> = table.bodies.clone();
        moved[piece.0] = table.body(wanted);
        let is_legal = table.is_legal(piece, wanted);
        let rise = energy.share_of(&moved, piece.0) - energy.share_of(&table.bodies, piece.0);
        Attempt {
            layout: table.layout(Vec2::ZERO),
            circles: table.bodies.iter().map(|body| body.circle).collect(),
            enclosing: enclosing(&table.bodies),
            length: table.length,
            centre: energy.centre,
            temperature: *temperature,
            piece: piece.0,
            wanted: table.board.part_placement(wanted),
            terms: energy.terms(&table.bodies),
            terms_after: is_legal.then(|| energy.terms(&moved)),
            // The generator's next number is the one that Metropolis's rule will draw.
            dice: (is_legal && rise > 0.0).then(|| (chance(rise, *temperature), random.clone().random())),
            is_accepted: false,
        }
    }
}
