//! Chooses each attempt from how the last ones went: where it starts, and how much stock it gets.

use super::best::Best;
use super::leaps::Leaps;
use super::restart::Failures;
use super::schedule::{Schedule, Stage};
use super::scout::Scout;
use super::separator::{Outcome, Separator};
use super::tiler::Tiler;
use super::tuning::{
    CUT_GROWTH, EXPLORING, EXPLORING_CUTS, JIGSAW_FAILURES, JIGSAW_GAP, LEAP_TURNS, SQUEEZING,
    SQUEEZING_CUTS, TRAILS,
};
use crate::geometry::Rect;
use crate::job::{Layout, Verified};

pub struct Course {
    pub separator: Separator,
    /// Nothing is left to try.
    pub is_over: bool,
    schedule: Schedule,
    /// Of the present trail.
    best: Best,
    scout: Option<Scout>,
    tiler: Option<Tiler>,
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

impl Course {
    pub fn new(separator: Separator) -> Self {
        let tiler = Tiler::new(&separator.board);
        Self {
            // The tiler makes fresh starts of its own.
            scout: Scout::new(separator.board.job()).filter(|_| tiler.is_none()),
            tiler,
            separator,
            is_over: false,
            schedule: Schedule::default(),
            best: Best::default(),
            leaps: Leaps::default(),
            exploring_cut: EXPLORING_CUTS.first,
            failures: Failures::default(),
            setbacks: 0,
            leap_attempts: None,
            has_leap_failed: false,
        }
    }

    pub fn effort(&self) -> u64 {
        self.separator.board.effort() + self.tiler.as_ref().map_or(0, Tiler::effort)
    }

    pub fn activity(&self) -> &'static str {
        match self.stage() {
            _ if self.is_over => "finished",
            _ if self.is_tiling() => "fitting rectangles edge to edge",
            _ if self.separator.twins.are_bound => "pushing overlaps apart, in pairs",
            Stage::Squeezing => "squeezing the best layout",
            _ => "pushing overlaps apart",
        }
    }

    /// The present attempt's, as a share of the run's best. Below zero on a trail that is behind.
    pub fn cut(&self) -> f64 {
        let best = self.scout.as_ref().map_or(&self.best, Scout::record);
        let cut = (best.end() - self.separator.bays().last().x1) / best.span;
        if self.leap_attempts.is_some() || !cut.is_finite() { 0.0 } else { cut }
    }

    pub fn is_rounding(&self, length: f64) -> bool {
        length <= 10.0 * self.separator.board.touching()
    }

    pub fn is_tiling(&self) -> bool {
        self.tiler.as_ref().is_some_and(Tiler::has_turn)
    }

    pub fn tile(&mut self) -> Option<Layout> {
        self.tiler.as_mut()?.step(&self.separator.board, &mut self.separator.random)
    }

    /// Where the last bay must end for a pressed layout to be of use.
    pub fn end_to_beat(&self, outcome: Outcome) -> f64 {
        if outcome == Outcome::Separated || self.leap_attempts.is_some() {
            self.separator.bays().last().x1
        } else {
            self.best.end()
        }
    }

    pub fn follow_schedule(&mut self, progress: Option<f64>) {
        let before = self.stage();
        self.schedule = Schedule::at(progress, self.separator.board.evaluations() as f64);
        self.separator.may_tilt = self.schedule.may_tilt;
        let stage = self.stage();
        if stage == before {
            return;
        }
        if let Some(scout) = &mut self.scout {
            self.best = scout.return_to_record(&self.best, &mut self.separator);
        } else if stage != Stage::Squeezing && before != Stage::Squeezing {
            return;
        }
        self.shorten_best();
    }

    /// Goes on from the board if it is a gain for the present trail but not for the run, and says whether it was.
    pub fn catch_up(&mut self) -> bool {
        let Some(scout) = &mut self.scout else { return false };
        let next = self.best.as_on(&self.separator.board);
        if next.end() < scout.record().end() || next.end() >= self.best.end() {
            return false;
        }
        self.advance_to(next);
        true
    }

    /// Before a layout from elsewhere takes its place.
    pub fn leave_trail(&mut self) {
        if let Some(scout) = &mut self.scout {
            scout.end_trail(&self.best, &mut self.separator);
        }
    }

    /// It is the run's best.
    pub fn continue_from(&mut self, layout: &Verified) {
        let next = Best::new(&mut self.separator.board, layout);
        self.leaps = Leaps::from(&next, &self.separator.board);
        self.has_leap_failed &=
            self.leap_attempts.is_none() && self.best.bays.sheets().len() == layout.sheets().len();
        self.tiler.iter_mut().for_each(Tiler::end_turn);
        self.is_over = false;
        self.advance_to(next);
    }

    pub fn try_again(&mut self) {
        let (stage, least_cut) =
            (self.stage(), self.scout.as_ref().map_or(EXPLORING_CUTS.last, Scout::least_cut));
        // A trail lasts at least until it has had its tries at the lower bound.
        let awaits_jigsaw = self.may_be_jigsaw() && self.setbacks < 2 * JIGSAW_FAILURES;
        if let Some(scout) = &mut self.scout
            && (scout.is_starting() || !awaits_jigsaw)
            && scout.gives_up(&self.best, self.separator.twins.are_bound, stage)
        {
            self.best = scout.start_trail(&self.best, stage, &mut self.separator);
            (self.exploring_cut, self.setbacks) = (TRAILS.first_cut, 0);
            self.failures = Failures::default();
        } else if let Some(left) = &mut self.leap_attempts {
            (*left, self.has_leap_failed) = (*left - 1, true);
            if *left == 0 { self.shorten_best() } else { self.disturb_failure() }
        } else if stage == Stage::Squeezing {
            self.shorten_best();
        } else if self.exploring_cut > least_cut {
            self.exploring_cut = (self.exploring_cut / 2.0).max(least_cut);
            self.shorten_best();
        } else {
            self.suffer_setback();
        }
    }

    fn stage(&self) -> Stage {
        self.schedule.stage(self.separator.twins.share_of_budget())
    }

    fn may_be_jigsaw(&self) -> bool {
        self.best.slack() < JIGSAW_GAP * self.best.span && self.best.least_end > self.best.bays.last().x0
    }

    fn advance_to(&mut self, next: Best) {
        if let Some(scout) = &mut self.scout {
            scout.note_gain(&self.best, &next);
        }
        (self.best, self.setbacks) = (next, 0);
        self.exploring_cut = (self.exploring_cut * CUT_GROWTH).min(EXPLORING_CUTS.first);
        if self.leaps.are_pressing(&self.best) && !self.has_leap_failed {
            self.leap()
        } else {
            self.shorten_best()
        }
    }

    fn shorten_best(&mut self) {
        if self.is_rounding(self.best.slack()) {
            return self.leap();
        }
        let (share, patience) = if self.stage() == Stage::Squeezing {
            // Old weights would drive the pieces away from the layout that is to be kept.
            self.separator.forget_weights();
            let shrinking = (SQUEEZING_CUTS.last / SQUEEZING_CUTS.first).powf(self.schedule.squeezed());
            (SQUEEZING_CUTS.first * shrinking, SQUEEZING)
        } else if self.may_be_jigsaw() && (self.setbacks / JIGSAW_FAILURES) % 2 == 1 {
            (1.0, EXPLORING)
        } else {
            (self.exploring_cut, EXPLORING)
        };
        let Separator { board, random, twins, .. } = &mut self.separator;
        let (spots, bays) = self.best.shortened(share, twins.are_bound, board, random);
        self.separator.begin(&spots, bays, patience);
        (self.failures, self.leap_attempts) = (Failures::default(), None);
    }

    /// With none to try, and nothing left to cut, the search is over.
    fn leap(&mut self) {
        let Separator { board, random, .. } = &mut self.separator;
        let start = self.leaps.start(&self.best, board, random);
        self.is_over = start.is_none();
        let (spots, bays) = start.unwrap_or_else(|| (self.best.spots.clone(), self.best.bays.clone()));
        self.separator.begin(&spots, bays, EXPLORING);
        (self.failures, self.leap_attempts) = (Failures::default(), Some(LEAP_TURNS.leaps));
    }

    fn suffer_setback(&mut self) {
        self.setbacks += 1;
        if let Some(tiler) = &mut self.tiler {
            // It aims at the lower bound and at the present cut, by turns.
            let cut = self.separator.bays().last();
            tiler.begin_turn(if self.setbacks % 2 == 1 {
                Rect { x1: self.best.least_end, ..cut }
            } else {
                cut
            });
        }
        let cuts = if self.leaps.are_pressing(&self.best) { 1 } else { LEAP_TURNS.cuts };
        if !self.leaps.are_none() && self.setbacks.is_multiple_of(cuts) {
            self.leap();
        } else if self.may_be_jigsaw() && self.setbacks.is_multiple_of(JIGSAW_FAILURES) {
            self.shorten_best();
        } else {
            self.disturb_failure();
        }
    }

    fn disturb_failure(&mut self) {
        let failure = self.separator.least().clone();
        let Separator { board, random, twins, .. } = &mut self.separator;
        let spots = self.failures.retry(failure, twins, board, random);
        self.separator.begin(&spots, self.separator.bays().clone(), EXPLORING);
    }
}
