//! The search on a roll: shrink the strip again and again, and restart when that stalls.

mod cylinder;
mod multi_start;
mod skyline;
mod stages;
mod trading;

use std::rc::Rc;

pub use self::cylinder::Section;
use self::cylinder::{Cylinder, section_of};
use self::multi_start::MultiStart;
use self::skyline::Skyline;
use super::Tuning;
use super::attempt::Attempt;
use super::construction::{Construction, beats_shelves};
use super::incumbent::Incumbent;
use super::schedule::{Phase, Schedule, fine_share};
use super::separator::Separator;
use super::shrinking::{AfterFailure, Shrinking};
use super::tuning::{EXPLORATION_SHRINKS, RESTARTS, SKYLINE_TURN};
use crate::geometry::Rect;
use crate::job::{Job, Verified};
use crate::solver::{Insight, Ledger, Snapshot, Solver};

enum State {
    Constructing(Construction),
    /// An attempt to beat the present descent's incumbent.
    Shrinking,
    /// The first attempt of a new descent, which has no layout of its own yet.
    Restarting,
    /// Compacting one of the coarse stage's best layouts on fine outlines. These are still to come.
    Polishing(Vec<Incumbent>),
    /// The skyline search has the turn until its effort reaches this.
    Skyline {
        until: u64,
    },
    /// At the lower bound, or with no layout at all.
    Finished,
}

/// What gets the search out of a descent that has stalled.
enum Diversification {
    MultiStart(MultiStart),
    /// For rectangles. It makes fresh starts of its own.
    Skyline(Skyline),
}

pub struct StripSearch {
    state: State,
    attempt: Attempt,
    schedule: Schedule,
    /// The ledger's improvements that it has gone on from. Other searches may make more.
    improvements_seen: u32,
    shrinking: Shrinking,
    diversification: Diversification,
    /// The restarts of the fine stage during the coarse one, and the other way round.
    other_stage: MultiStart,
    /// Where the run's best layout ends.
    best_end: f64,
    cylinder: Option<Cylinder>,
}

impl StripSearch {
    pub fn new(job: Rc<Job>, tuning: Tuning, seed: u64) -> Self {
        let mut separator = tuning.separator(job, seed);
        let diversification = match Skyline::new(&separator.board) {
            Some(skyline) => Diversification::Skyline(skyline),
            None => Diversification::MultiStart(MultiStart::default()),
        };
        Self {
            state: State::Constructing(Construction::new(&mut separator.board)),
            schedule: Schedule::new(separator.symmetry.share_of_budget(), fine_share(&separator.board)),
            attempt: Attempt::new(separator),
            improvements_seen: 0,
            shrinking: Shrinking::new(Incumbent::default(), EXPLORATION_SHRINKS.first),
            diversification,
            other_stage: MultiStart::default(),
            best_end: f64::INFINITY,
            cylinder: None,
        }
    }

    fn step_attempt(&mut self, ledger: &mut Ledger) {
        if self.attempt.is_separating() {
            self.follow_schedule(ledger.progress());
        }
        let Some(layouts) = self.attempt.step(self.shrinking.incumbent.end()) else { return };
        for layout in layouts {
            self.attempt.lay_out(layout);
            if let Some(next) = self.gain_on_board(ledger) {
                return if matches!(self.state, State::Polishing(_)) {
                    self.polish_next(Some(next))
                } else {
                    self.advance_to(next)
                };
            }
        }
        if matches!(self.state, State::Polishing(_)) {
            self.polish_next(Some(self.shrinking.incumbent.clone()))
        } else {
            self.after_failure()
        }
    }

    fn step_skyline(&mut self, until: u64, ledger: &mut Ledger) {
        let Diversification::Skyline(skyline) = &mut self.diversification else { return };
        let Separator { board, random, .. } = &mut self.attempt.separator;
        let found = skyline.step(board, random);
        if found.is_some() || skyline.effort() >= until {
            self.state = State::Shrinking;
        }
        if found.is_some_and(|layout| ledger.offer(layout) == Ok(true)) {
            ledger.best().into_iter().for_each(|best| self.adopt(best));
        }
    }

    fn follow_schedule(&mut self, progress: Option<f64>) {
        let ended = self.schedule.advance(progress, self.evaluations());
        if self.schedule.instruct(&mut self.attempt.separator) {
            return self.change_stage();
        }
        let Some(ended) = ended.filter(|_| !matches!(self.state, State::Polishing(_))) else { return };
        let is_behind = |record: &Incumbent| self.shrinking.incumbent.end() > record.end();
        if let Diversification::MultiStart(starts) = &self.diversification {
            let record = starts.record().clone();
            if self.attempt.separator.symmetry.are_bound || is_behind(&record) {
                self.end_descent();
            }
            self.shrinking.incumbent = record;
            self.shrink();
        } else if ended == Phase::Compression || self.schedule.phase() == Phase::Compression {
            self.shrink();
        }
    }

    /// The board's layout, if it is a gain for the present descent. A gain for the run must pass the verifier too.
    fn gain_on_board(&mut self, ledger: &mut Ledger) -> Option<Incumbent> {
        let board = self.attempt.board();
        let next = self.shrinking.incumbent.as_on(board);
        if next.end() >= self.best_end {
            return (next.end() < self.shrinking.incumbent.end()).then_some(next);
        }
        let is_best = match &mut self.cylinder {
            Some(cylinder) => next.end() >= cylinder.least_period && cylinder.offer(section_of(&next, board)),
            None => ledger.offer(board.layout()) == Ok(true),
        };
        is_best.then(|| {
            self.best_end = next.end();
            Incumbent { span: next.end() + board.job().margin(), ..next }
        })
    }

    /// Begins the first descent.
    fn start_from(&mut self, first: &Verified) {
        let board = &mut self.attempt.separator.board;
        let mut next = Incumbent::new(board, first);
        if let Some(cylinder) = &mut self.cylinder {
            next = next.with(
                next.placements.clone(),
                (next.end() + board.job().spacing()).max(cylinder.least_period),
            );
            next.least_end = (board.job().area() / next.open.last().height()).max(cylinder.least_period);
            board.wrap_round(next.end());
            cylinder.offer(section_of(&next, board));
        }
        self.best_end = next.end();
        self.advance_to(next);
    }

    fn advance_to(&mut self, next: Incumbent) {
        if let Diversification::MultiStart(starts) = &mut self.diversification {
            starts.note_gain(&self.shrinking.incumbent, &next);
        }
        self.shrinking.advance_to(next);
        self.shrink();
    }

    fn shrink(&mut self) {
        let incumbent = &self.shrinking.incumbent;
        if self.attempt.board().is_rounding(incumbent.slack()) {
            self.attempt.show(incumbent);
            self.state = State::Finished;
        } else {
            self.shrinking.begin(self.schedule, &mut self.attempt);
            self.state = State::Shrinking;
        }
    }

    fn after_failure(&mut self) {
        let (phase, mut least_share) = (self.schedule.phase(), EXPLORATION_SHRINKS.last);
        if let Diversification::MultiStart(starts) = &mut self.diversification {
            let is_symmetric = self.attempt.separator.symmetry.are_bound;
            // A descent lasts at least until it has had its tries at the lower bound.
            if matches!(self.state, State::Restarting)
                || (!self.shrinking.awaits_exact_fit()
                    && starts.has_stalled(&self.shrinking.incumbent, is_symmetric, phase))
            {
                return self.restart();
            }
            least_share = starts.least_shrink();
        }
        let AfterFailure::Setback(setbacks) = self.shrinking.note_failure(phase, least_share) else {
            return self.shrink();
        };
        let failed = self.attempt.separator.open().last();
        if self.shrinking.changes_length() {
            self.shrink()
        } else {
            self.shrinking.retry(&mut self.attempt)
        }
        if let Diversification::Skyline(skyline) = &mut self.diversification {
            // It aims at the lower bound and at the length that has just failed, by turns.
            let bound = Rect { x1: self.shrinking.incumbent.least_end, ..failed };
            skyline.aim_at(if setbacks % 2 == 1 { bound } else { failed });
            self.state = State::Skyline { until: skyline.effort() + SKYLINE_TURN };
        }
    }

    fn end_descent(&mut self) {
        if let Diversification::MultiStart(starts) = &mut self.diversification {
            let was_symmetric = std::mem::take(&mut self.attempt.separator.symmetry.are_bound);
            let has_layout = matches!(self.state, State::Shrinking | State::Finished);
            starts.end_descent(has_layout.then_some(&self.shrinking.incumbent), was_symmetric);
        }
    }

    fn restart(&mut self) {
        self.end_descent();
        if let Diversification::MultiStart(starts) = &mut self.diversification {
            let to_beat =
                starts.restart(self.schedule.phase() == Phase::SymmetricMultiStart, &mut self.attempt);
            (self.shrinking, self.state) =
                (Shrinking::new(to_beat, RESTARTS.first_shrink), State::Restarting);
        }
    }
}

impl Solver for StripSearch {
    fn step(&mut self, ledger: &mut Ledger) {
        if let Some(best) = ledger.best_since(self.improvements_seen)
            && !matches!(self.state, State::Constructing(_))
        {
            self.adopt(best);
        }
        match &mut self.state {
            State::Constructing(construction) => {
                if construction.step(&mut self.attempt.separator.board, ledger) {
                    self.state = State::Finished;
                    ledger.best().into_iter().for_each(|first| self.start_from(first));
                }
            }
            State::Shrinking | State::Restarting | State::Polishing(_) => self.step_attempt(ledger),
            &mut State::Skyline { until } => self.step_skyline(until, ledger),
            State::Finished => {}
        }
        self.improvements_seen = ledger.improvements();
    }

    fn is_finished(&self) -> bool {
        matches!(self.state, State::Finished)
    }

    fn evaluations(&self) -> u64 {
        self.attempt.board().evaluations()
    }

    fn effort(&self) -> u64 {
        match &self.diversification {
            Diversification::Skyline(skyline) => self.attempt.effort() + skyline.effort(),
            Diversification::MultiStart(_) => self.attempt.effort(),
        }
    }

    fn snapshot(&self) -> Snapshot {
        self.attempt.snapshot(match &self.state {
            State::Constructing(construction) => return construction.snapshot(self.attempt.board()),
            State::Finished => "finished",
            State::Skyline { .. } => "fitting rectangles edge to edge",
            _ if self.attempt.separator.symmetry.are_bound => "pushing overlaps apart, in pairs",
            _ if self.schedule.phase() == Phase::Compression => "compressing the best layout",
            _ => "pushing overlaps apart",
        })
    }

    fn insight(&self) -> Insight {
        let best = match &self.diversification {
            Diversification::MultiStart(starts) => starts.record(),
            Diversification::Skyline(_) => &self.shrinking.incumbent,
        };
        self.attempt.insight((best.end() - self.attempt.end()) / best.span)
    }

    fn adopt(&mut self, layout: &Verified) {
        if matches!(self.state, State::Constructing(_)) {
            // Another worker's first layout must not cut the construction short. That ends with the best layout anyway.
            if self.evaluations() == 0 && beats_shelves(self.attempt.board(), layout) {
                self.start_from(layout);
            }
            return;
        }
        let best = Incumbent::new(&mut self.attempt.separator.board, layout);
        self.hear_of(best);
    }
}
