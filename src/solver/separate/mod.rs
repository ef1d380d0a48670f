//! The default solver: shorten the stock, let pieces overlap, and push the overlap out.

mod bays;
mod best;
mod contacts;
mod haunts;
mod leaps;
mod mover;
mod press;
mod restart;
mod separator;
mod tiler;
mod tuning;

use std::rc::Rc;

use rand::SeedableRng;

use self::best::Best;
use self::leaps::Leaps;
use self::press::{Press, Pressed};
use self::restart::Failures;
use self::separator::{Outcome, Separator};
use self::tiler::Tiler;
use self::tuning::{
    CUT_GROWTH, CYCLES, EXPLORING, EXPLORING_CUTS, JIGSAW_FAILURES, JIGSAW_GAP, LEAP_TURNS, PRESS, SQUEEZING,
    SQUEEZING_CUTS, SQUEEZING_SHARE, TILING_STEP, TILING_TURN, TILTING_FROM,
};
use super::bottom_left::filling_snapshot;
use super::settings::Settings;
use super::{Algorithm, Insight, Ledger, Parameter, Snapshot, Solver};
use crate::geometry::Rect;
use crate::job::{Job, Verified};
use crate::place::{Board, BottomLeft, Order, PieceId, can_shelve, shelve};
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

const SAMPLES: Parameter = Parameter::whole("samples", 1, 10_000, "16")
    .about("Random positions tried each time a piece of middling size moves.");
const GROWTH: Parameter = Parameter::number("growth", 0.01, 10.0, "0.45")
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
    press: Press,
    /// While the press is at work: how the attempt before it ended.
    pressing: Option<Outcome>,
    tiler: Option<Tiler>,
    /// The tiler has the turn until its effort reaches this.
    tiling_until: u64,
    best: Best,
    leaps: Leaps,
    exploring_cut: f64,
    failures: Failures,
    /// Failures at the smallest cut since the last success.
    setbacks: u32,
    /// While a leap is tried: the attempts left for it.
    leap_attempts: Option<u32>,
    /// Since the last one that succeeded.
    has_leap_failed: bool,
}

/// The share of the present cycle that has passed.
fn cycle_progress(evaluations: f64) -> f64 {
    let doubling = CYCLES.last - CYCLES.first;
    let cycles = if evaluations < doubling {
        (1.0 + evaluations / CYCLES.first).log2()
    } else {
        (evaluations - doubling) / CYCLES.last
    };
    cycles.fract()
}

impl Separate {
    fn new(job: Rc<Job>, settings: &Settings, seed: u64) -> Self {
        let mut board = Board::new(job);
        let phase = Phase::Filling(BottomLeft::new(&mut board, Order::Area, true));
        let random = Random::seed_from_u64(seed);
        Self {
            tiler: Tiler::new(&board),
            tiling_until: 0,
            separator: Separator::new(board, random, settings.whole(&SAMPLES), settings.number(&GROWTH)),
            phase,
            press: Press::default(),
            pressing: None,
            best: Best::default(),
            leaps: Leaps::default(),
            exploring_cut: EXPLORING_CUTS.first,
            failures: Failures::default(),
            setbacks: 0,
            leap_attempts: None,
            has_leap_failed: false,
        }
    }

    fn is_rounding(&self, length: f64) -> bool {
        length <= 10.0 * self.separator.board.touching()
    }

    fn overlaps(&self) -> Vec<(PieceId, PieceId)> {
        if self.pressing.is_some() {
            self.press.overlaps().to_vec()
        } else {
            self.separator.overlaps().collect()
        }
    }

    fn may_be_jigsaw(&self) -> bool {
        self.best.slack() < JIGSAW_GAP * self.best.span && self.best.least_end > self.best.bays.last().x0
    }

    fn follow_schedule(&mut self, progress: Option<f64>) {
        let evaluations = self.evaluations() as f64;
        self.separator.may_tilt = progress.map_or(evaluations > CYCLES.last, |share| share > TILTING_FROM);
        let squeezed =
            1.0 - (1.0 - progress.unwrap_or_else(|| cycle_progress(evaluations))) / SQUEEZING_SHARE;
        let was_squeezing = matches!(self.phase, Phase::Squeezing(_));
        self.phase = if squeezed >= 0.0 { Phase::Squeezing(squeezed.min(1.0)) } else { Phase::Exploring };
        if was_squeezing != (squeezed >= 0.0) {
            self.shorten_best();
        }
    }

    fn shorten_best(&mut self) {
        if self.is_rounding(self.best.slack()) {
            return self.leap();
        }
        let (share, patience) = match self.phase {
            Phase::Squeezing(passed) => {
                // Old weights would drive the pieces away from the layout that is to be kept.
                self.separator.forget_weights();
                (SQUEEZING_CUTS.first * (SQUEEZING_CUTS.last / SQUEEZING_CUTS.first).powf(passed), SQUEEZING)
            }
            _ if self.may_be_jigsaw() && (self.setbacks / JIGSAW_FAILURES) % 2 == 1 => (1.0, EXPLORING),
            _ => (self.exploring_cut, EXPLORING),
        };
        let (spots, bays) = self.best.shortened(share, &self.separator.board, &mut self.separator.random);
        self.separator.begin(&spots, bays, patience);
        (self.failures, self.leap_attempts) = (Failures::default(), None);
    }

    /// With none to try, and nothing left to cut, the search is over.
    fn leap(&mut self) {
        let Separator { board, random, .. } = &mut self.separator;
        let start = self.leaps.start(&self.best, board, random);
        if start.is_none() {
            self.phase = Phase::Finished;
        }
        let (spots, bays) = start.unwrap_or_else(|| (self.best.spots.clone(), self.best.bays.clone()));
        self.separator.begin(&spots, bays, EXPLORING);
        (self.failures, self.leap_attempts) = (Failures::default(), Some(LEAP_TURNS.leaps));
    }

    fn try_again(&mut self) {
        if let Some(left) = &mut self.leap_attempts {
            (*left, self.has_leap_failed) = (*left - 1, true);
            if *left == 0 { self.shorten_best() } else { self.disturb_failure() }
        } else if matches!(self.phase, Phase::Squeezing(_)) {
            self.shorten_best();
        } else if self.exploring_cut > EXPLORING_CUTS.last {
            self.exploring_cut = (self.exploring_cut / 2.0).max(EXPLORING_CUTS.last);
            self.shorten_best();
        } else {
            self.setbacks += 1;
            self.begin_tiling();
            let cuts = if self.leaps.are_pressing(&self.best) { 1 } else { LEAP_TURNS.cuts };
            if !self.leaps.are_none() && self.setbacks.is_multiple_of(cuts) {
                self.leap();
            } else if self.may_be_jigsaw() && self.setbacks.is_multiple_of(JIGSAW_FAILURES) {
                self.shorten_best();
            } else {
                self.disturb_failure();
            }
        }
    }

    /// Its turns aim at the lower bound and at the present cut, by turns.
    fn begin_tiling(&mut self) {
        let Some(tiler) = &mut self.tiler else { return };
        let cut = self.separator.bays().last();
        tiler.aim_at(if self.setbacks % 2 == 1 { Rect { x1: self.best.least_end, ..cut } } else { cut });
        self.tiling_until = tiler.effort() + TILING_TURN;
    }

    fn is_tiling(&self) -> bool {
        self.tiler.as_ref().is_some_and(|tiler| tiler.effort() < self.tiling_until)
    }

    fn tile(&mut self, ledger: &mut Ledger) {
        let Some(tiler) = &mut self.tiler else { return };
        let Separator { board, random, .. } = &mut self.separator;
        let enough = tiler.effort() + TILING_STEP;
        while tiler.effort() < enough {
            let Some(layout) = tiler.step(board, random) else { continue };
            self.tiling_until = 0;
            let is_best = ledger.offer(layout) == Ok(true);
            return ledger.best().filter(|_| is_best).into_iter().for_each(|best| self.continue_from(best));
        }
    }

    fn disturb_failure(&mut self) {
        let failure = self.separator.least().clone();
        let spots = self.failures.retry(failure, &self.separator.board, &mut self.separator.random);
        self.separator.begin(&spots, self.separator.bays().clone(), EXPLORING);
    }

    /// Where the last bay must end for a pressed layout to be of use.
    fn end_to_beat(&self, outcome: Outcome) -> f64 {
        let is_new = outcome == Outcome::Separated || self.leap_attempts.is_some();
        let bays = if is_new { self.separator.bays() } else { &self.best.bays };
        bays.last().x1 - PRESS.least_gain * self.separator.board.mean_size()
    }

    /// Even a failure may be pressed into a layout that beats the best.
    fn begin_pressing(&mut self, outcome: Outcome) {
        self.separator.restore_least();
        let (bays, to_beat) = (self.separator.bays().clone(), self.end_to_beat(outcome));
        self.press.begin(&mut self.separator.board, &bays, to_beat);
        self.pressing = Some(outcome);
    }

    fn conclude(&mut self, outcome: Outcome, pressed: Pressed, ledger: &mut Ledger) {
        self.pressing = None;
        let has_gained = matches!(pressed, Pressed::ClearTo(end) if end < self.end_to_beat(outcome));
        let mut is_best = has_gained && ledger.offer(self.separator.board.layout()) == Ok(true);
        if !is_best && outcome == Outcome::Separated {
            self.separator.restore_least();
            is_best = ledger.offer(self.separator.board.layout()) == Ok(true);
        }
        match ledger.best().filter(|_| is_best) {
            Some(best) => self.continue_from(best),
            None => self.try_again(),
        }
    }

    fn continue_from(&mut self, layout: &Verified) {
        (self.pressing, self.tiling_until) = (None, 0);
        let before = std::mem::replace(&mut self.best, Best::new(&mut self.separator.board, layout));
        self.leaps = Leaps::from(&self.best, &self.separator.board);
        self.has_leap_failed &=
            self.leap_attempts.is_none() && before.bays.sheets().len() == layout.sheets().len();
        self.exploring_cut = (self.exploring_cut * CUT_GROWTH).min(EXPLORING_CUTS.first);
        self.setbacks = 0;
        if matches!(self.phase, Phase::Filling(_) | Phase::Finished) {
            self.phase = Phase::Exploring;
        }
        if self.leaps.are_pressing(&self.best) && !self.has_leap_failed {
            self.leap()
        } else {
            self.shorten_best()
        }
    }
}

impl Solver for Separate {
    fn step(&mut self, ledger: &mut Ledger) {
        if let Phase::Filling(fill) = &mut self.phase {
            let board = &mut self.separator.board;
            if ledger.best().is_none() && can_shelve(board) && ledger.offer(shelve(board)).is_ok() {
                let bound = board.job().lower_bound();
                if let Some(perfect) = ledger.best().filter(|best| self.is_rounding(best.length() - bound)) {
                    self.continue_from(perfect);
                }
                return;
            }
            fill.advance(board);
            if fill.is_complete() {
                // Should this fail, the shelves are there to start from.
                let _ = ledger.offer(board.layout());
                match ledger.best() {
                    Some(best) => self.continue_from(best),
                    None => self.phase = Phase::Finished,
                }
            }
            return;
        }
        if self.is_tiling() {
            return self.tile(ledger);
        }
        if let Some(outcome) = self.pressing {
            if let Some(pressed) = self.press.step(&mut self.separator.board) {
                self.conclude(outcome, pressed, ledger);
            }
            return;
        }
        self.follow_schedule(ledger.progress());
        if let Some(outcome) = self.separator.step() {
            self.begin_pressing(outcome);
        }
    }

    fn is_finished(&self) -> bool {
        matches!(self.phase, Phase::Finished)
    }

    fn evaluations(&self) -> u64 {
        self.separator.board.evaluations()
    }

    fn effort(&self) -> u64 {
        self.separator.board.effort() + self.press.effort() + self.tiler.as_ref().map_or(0, Tiler::effort)
    }

    fn snapshot(&self) -> Snapshot {
        let separator = &self.separator;
        let activity = match &self.phase {
            Phase::Filling(fill) => return filling_snapshot(fill, &separator.board),
            _ if self.is_tiling() => "fitting rectangles edge to edge",
            _ if self.pressing.is_some() => "pressing all the pieces together",
            Phase::Exploring => "pushing overlaps apart",
            Phase::Squeezing(_) => "squeezing the best layout",
            Phase::Finished => "finished",
        };
        // Pieces that are set aside have no place in the layout, and nor have obstacles.
        let mut next = 0..;
        let spots = separator.board.spots().iter();
        let places: Vec<_> = spots.map(|spot| spot.is_placed().then(|| next.next()).flatten()).collect();
        let place = |body: PieceId| places.get(body.0).copied().flatten();
        let end = if self.pressing.is_some() { self.press.end() } else { separator.bays().last().x1 };
        Snapshot {
            activity,
            layout: separator.board.layout(),
            length: end + separator.board.job().margin(),
            overlaps: self.overlaps().into_iter().filter_map(|(a, b)| place(a).zip(place(b))).collect(),
            last_moved: separator.last_moved().and_then(place),
        }
    }

    fn insight(&self) -> Insight {
        let cut = 100.0 * (self.best.bays.last().x1 - self.separator.bays().last().x1) / self.best.span;
        let cut = if self.leap_attempts.is_some() || !cut.is_finite() { 0.0 } else { cut };
        Insight::of([
            ("Overlapping pairs", self.overlaps().len() as f64),
            ("Cut from the best length, %", cut),
        ])
    }

    fn adopt(&mut self, layout: &Verified) {
        // Only filling takes new sheets into use, so it must have its chance with the missing pieces.
        if layout.is_complete() || !matches!(self.phase, Phase::Filling(_)) {
            self.continue_from(layout);
        }
    }
}
