//! The default solver: shorten the strip, let pieces overlap, and push the overlap out.

mod contacts;
mod mover;
mod restart;
mod separator;
mod tuning;

use std::rc::Rc;

use rand::SeedableRng;

use self::restart::{Failures, shortened};
use self::separator::{Outcome, Separator};
use self::tuning::{
    CUT_GROWTH, EXPLORING, EXPLORING_CUTS, FIRST_CYCLE, JIGSAW_FAILURES, JIGSAW_GAP, SQUEEZING,
    SQUEEZING_CUTS, SQUEEZING_SHARE,
};
use super::bottom_left::filling_snapshot;
use super::settings::Settings;
use super::{Algorithm, Insight, Ledger, Parameter, Snapshot, Solver};
use crate::job::{Job, Verified};
use crate::place::{Board, BottomLeft, Order, Spot, shelve};
use crate::search::Random;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "separate",
    help: "Shortens the strip, lets pieces overlap, and pushes them apart along their no-fit polygons.",
    source: "Guided local search, after Umetani et al. and Gardeyn's sparrow",
    is_random: true,
    has_own_cost: false,
    groups: &[&[SAMPLES, GROWTH]],
    suits: |_| Ok(()),
    create: |job, settings, seed| Box::new(Separate::new(job, settings, seed)),
};

const SAMPLES: Parameter =
    Parameter::whole("samples", 1, 10_000, "14").about("Random positions tried each time a piece moves.");
const GROWTH: Parameter = Parameter::number("growth", 0.01, 10.0, "0.65")
    .about("How fast a lasting overlap grows dearer: the worst one's weight gains this share each sweep.");

enum Phase {
    /// Making a first layout by bottom-left-fill.
    Filling(BottomLeft),
    /// Bold cuts, and restarts from disturbed layouts.
    Exploring,
    /// Ever smaller cuts from the best layout. Holds the share of this phase that has passed.
    Squeezing(f64),
    Finished,
}

struct Separate {
    separator: Separator,
    phase: Phase,
    lower_bound: f64,
    best: Vec<Spot>,
    best_length: f64,
    exploring_cut: f64,
    failures: Failures,
    /// Failures at the smallest cut since the last success.
    setbacks: u32,
}

impl Separate {
    fn new(job: Rc<Job>, settings: &Settings, seed: u64) -> Self {
        let lower_bound = job.lower_bound();
        let board = Board::new(job);
        let phase = Phase::Filling(BottomLeft::new(&board, Order::Area, true));
        let random = Random::seed_from_u64(seed);
        Self {
            separator: Separator::new(board, random, settings.whole(&SAMPLES), settings.number(&GROWTH)),
            phase,
            lower_bound,
            best: Vec::new(),
            best_length: f64::INFINITY,
            exploring_cut: EXPLORING_CUTS.first,
            failures: Failures::default(),
            setbacks: 0,
        }
    }

    fn is_optimal(&self, layout: &Verified) -> bool {
        layout.length() <= self.lower_bound + 10.0 * self.separator.board.touching()
    }

    fn may_be_jigsaw(&self) -> bool {
        self.lower_bound > self.best_length * (1.0 - JIGSAW_GAP)
    }

    fn follow_schedule(&mut self, progress: Option<f64>) {
        let progress =
            progress.unwrap_or_else(|| (1.0 + self.evaluations() as f64 / FIRST_CYCLE).log2().fract());
        let squeezed = 1.0 - (1.0 - progress) / SQUEEZING_SHARE;
        let was_squeezing = matches!(self.phase, Phase::Squeezing(_));
        self.phase = if squeezed >= 0.0 { Phase::Squeezing(squeezed.min(1.0)) } else { Phase::Exploring };
        if was_squeezing != (squeezed >= 0.0) {
            self.shorten_best();
        }
    }

    fn shorten_best(&mut self) {
        let (share, patience) = match self.phase {
            Phase::Squeezing(passed) => {
                // Old weights would drive the pieces away from the layout that is to be kept.
                self.separator.forget_weights();
                (SQUEEZING_CUTS.first * (SQUEEZING_CUTS.last / SQUEEZING_CUTS.first).powf(passed), SQUEEZING)
            }
            _ if self.may_be_jigsaw() && (self.setbacks / JIGSAW_FAILURES) % 2 == 1 => (1.0, EXPLORING),
            _ => (self.exploring_cut, EXPLORING),
        };
        let length = (self.best_length * (1.0 - share)).max(self.lower_bound);
        let Separator { board, random, .. } = &mut self.separator;
        let spots = shortened(board, random, &self.best, self.best_length, self.best_length - length);
        self.separator.begin(&spots, length, patience);
        self.failures = Failures::default();
    }

    fn try_again(&mut self) {
        if matches!(self.phase, Phase::Squeezing(_)) {
            self.shorten_best();
        } else if self.exploring_cut > EXPLORING_CUTS.last {
            self.exploring_cut = (self.exploring_cut / 2.0).max(EXPLORING_CUTS.last);
            self.shorten_best();
        } else {
            self.setbacks += 1;
            if self.may_be_jigsaw() && self.setbacks.is_multiple_of(JIGSAW_FAILURES) {
                return self.shorten_best();
            }
            let failure = self.separator.least().clone();
            let spots = self.failures.retry(failure, &self.separator.board, &mut self.separator.random);
            self.separator.begin(&spots, self.separator.length(), EXPLORING);
        }
    }
}

impl Solver for Separate {
    fn step(&mut self, ledger: &mut Ledger) {
        if let Phase::Filling(fill) = &mut self.phase {
            let board = &mut self.separator.board;
            if ledger.best().is_none() && ledger.offer(shelve(board)).is_ok() {
                if let Some(perfect) = ledger.best().filter(|best| self.is_optimal(best)) {
                    self.adopt(perfect);
                }
                return;
            }
            fill.place_next(board);
            if fill.is_complete() {
                // Should this fail, the shelves are there to start from.
                let _ = ledger.offer(board.layout());
                match ledger.best() {
                    Some(best) => self.adopt(best),
                    None => self.phase = Phase::Finished,
                }
            }
            return;
        }
        self.follow_schedule(ledger.progress());
        let Some(outcome) = self.separator.step() else { return };
        let is_best =
            outcome == Outcome::Separated && ledger.offer(self.separator.board.layout()) == Ok(true);
        match ledger.best().filter(|_| is_best) {
            Some(best) => self.adopt(best),
            None => self.try_again(),
        }
    }

    fn is_finished(&self) -> bool {
        matches!(self.phase, Phase::Finished)
    }

    fn evaluations(&self) -> u64 {
        self.separator.board.evaluations()
    }

    fn effort(&self) -> u64 {
        self.separator.board.effort()
    }

    fn snapshot(&self) -> Snapshot {
        let separator = &self.separator;
        let activity = match &self.phase {
            Phase::Filling(fill) => return filling_snapshot(fill, &separator.board),
            Phase::Exploring => "pushing overlaps apart",
            Phase::Squeezing(_) => "squeezing the best layout",
            Phase::Finished => "finished",
        };
        Snapshot {
            activity,
            layout: separator.board.layout(),
            length: separator.length(),
            overlaps: separator.overlaps().map(|(a, b)| (a.0, b.0)).collect(),
            last_moved: separator.last_moved().map(|piece| piece.0),
        }
    }

    fn insight(&self) -> Insight {
        let cut = 100.0 * (1.0 - self.separator.length() / self.best_length);
        Insight::of([
            ("Overlapping pairs", self.separator.overlaps().count() as f64),
            ("Cut from the best length, %", cut),
        ])
    }

    fn adopt(&mut self, layout: &Verified) {
        self.best = self.separator.board.spots_of(layout.layout());
        self.best_length = layout.length();
        self.exploring_cut = (self.exploring_cut * CUT_GROWTH).min(EXPLORING_CUTS.first);
        self.setbacks = 0;
        if self.is_optimal(layout) {
            self.phase = Phase::Finished;
        } else if matches!(self.phase, Phase::Filling(_)) {
            self.phase = Phase::Exploring;
        }
        if self.is_finished() {
            self.separator.begin(&self.best, self.best_length, EXPLORING);
        } else {
            self.shorten_best();
        }
    }
}
