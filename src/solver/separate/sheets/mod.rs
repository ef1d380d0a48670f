//! The overlap search on sheets: shrink the emptiest, and between shrinks try a cheaper set of sheets or
//! search a few sheets on their own.

mod moves;
mod subset;
mod tuning;

use std::rc::Rc;

use self::moves::SheetMoves;
use self::subset::SubsetDescent;
use self::tuning::SUBSETS;
use super::Tuning;
use super::attempt::Attempt;
use super::construction::Construction;
use super::incumbent::Incumbent;
use super::schedule::{Phase, Schedule, fine_share};
use super::separator::Separator;
use super::shrinking::{AfterFailure, Shrinking};
use super::tuning::{EXPLORATION_SHRINKS, EXPLORING, SHEET_MOVE_TURNS};
use crate::job::{Job, Verified, verify};
use crate::solver::{Insight, Ledger, Snapshot, Solver};

enum State {
    Constructing(Construction),
    /// An attempt with less of the last sheet.
    Shrinking,
    /// An attempt on other sheets, or with one more piece.
    Moving {
        attempts_left: u32,
    },
    /// On a few of the sheets, since the effort was this.
    InSubset(Box<SubsetDescent>, u64),
    /// Nothing is left to try.
    Finished,
}

pub struct SheetSearch {
    state: State,
    attempt: Attempt,
    schedule: Schedule,
    /// The ledger's improvements that it has gone on from. Other searches may make more.
    improvements_seen: u32,
    shrinking: Shrinking,
    moves: SheetMoves,
    /// As good as the best layout, but subsets may have gathered the waste of its other sheets.
    current: Option<Verified>,
    subset_effort: u64,
    /// Since the sheets in use last changed.
    has_move_failed: bool,
}

impl SheetSearch {
    pub fn new(job: Rc<Job>, tuning: Tuning, seed: u64) -> Self {
        let mut separator = tuning.separator(job, seed);
        Self {
            state: State::Constructing(Construction::new(&mut separator.board)),
            schedule: Schedule::new(0.0, fine_share(&separator.board)),
            attempt: Attempt::new(separator),
            improvements_seen: 0,
            shrinking: Shrinking::new(Incumbent::default(), EXPLORATION_SHRINKS.first),
            moves: SheetMoves::default(),
            has_move_failed: false,
            current: None,
            subset_effort: 0,
        }
    }

    fn step_attempt(&mut self, ledger: &mut Ledger) {
        if self.attempt.is_separating() {
            self.follow_schedule(ledger.progress());
        }
        let is_shrinking = matches!(self.state, State::Shrinking);
        let useful_end = if is_shrinking { self.shrinking.incumbent.end() } else { self.attempt.end() };
        let Some(layouts) = self.attempt.step(useful_end) else { return };
        for layout in layouts {
            self.attempt.lay_out(layout);
            if ledger.offer(self.attempt.board().layout()) == Ok(true) {
                return ledger.best().into_iter().for_each(|best| self.continue_from(best));
            }
        }
        self.after_failure();
    }

    fn follow_schedule(&mut self, progress: Option<f64>) {
        let ended = self.schedule.advance(progress, self.evaluations());
        self.schedule.instruct(&mut self.attempt.separator);
        if ended.is_some_and(|ended| [ended, self.schedule.phase()].contains(&Phase::Compression)) {
            self.shrink();
        }
    }

    fn continue_from(&mut self, best: &Verified) {
        let next = Incumbent::new(&mut self.attempt.separator.board, best);
        self.moves = SheetMoves::from(&next, self.attempt.board());
        self.has_move_failed &= matches!(self.state, State::Shrinking)
            && self.shrinking.incumbent.open.sheets().len() == best.sheets().len();
        self.shrinking.advance_to(next);
        self.current = Some(best.clone());
        if self.moves.are_promising(&self.shrinking.incumbent) && !self.has_move_failed {
            self.begin_move()
        } else {
            self.shrink()
        }
    }

    fn shrink(&mut self) {
        if self.attempt.board().is_rounding(self.shrinking.incumbent.slack()) {
            return self.begin_move();
        }
        self.shrinking.begin(self.schedule, &mut self.attempt);
        self.state = State::Shrinking;
    }

    fn begin_move(&mut self) {
        let Separator { board, random, .. } = &mut self.attempt.separator;
        self.shrinking.forget_failures();
        if let Some((placements, open)) = self.moves.start(&self.shrinking.incumbent, board, random) {
            self.attempt.begin(&placements, open, EXPLORING);
            self.state = State::Moving { attempts_left: SHEET_MOVE_TURNS.moves };
        } else {
            self.attempt.show(&self.shrinking.incumbent);
            self.state = State::Finished;
        }
    }

    /// Says whether it did, which is when subsets are owed more than this effort.
    fn begin_subset(&mut self, owed: f64) -> bool {
        let effort = self.attempt.effort();
        let is_due = self.subset_effort as f64 + owed < SUBSETS.effort * (effort - self.subset_effort) as f64
            && self.schedule.phase() != Phase::Compression;
        let layout = self.current.as_ref().filter(|layout| is_due && layout.is_complete());
        layout
            .map(|layout| {
                self.state =
                    State::InSubset(Box::new(SubsetDescent::begin(layout, &mut self.attempt)), effort)
            })
            .is_some()
    }

    fn step_subset(&mut self, ledger: &mut Ledger) {
        let State::InSubset(subset, since) = &mut self.state else { return };
        self.schedule.advance(ledger.progress(), self.attempt.board().evaluations());
        self.schedule.instruct(&mut self.attempt.separator);
        if let Some(found) =
            subset.step(&mut self.attempt).and_then(|layout| verify(self.attempt.board().job(), layout).ok())
        {
            ledger.consider(&found);
            self.current = Some(found);
        }
        if !subset.is_over() && self.schedule.phase() != Phase::Compression {
            return;
        }
        self.subset_effort += self.attempt.effort() - *since;
        if self.begin_subset(0.0) {
            return;
        }
        let Some(current) = self.current.take() else { return };
        self.attempt.separator.forget_weights();
        let next = Incumbent::new(&mut self.attempt.separator.board, &current);
        if next.open.sheets().len() == self.shrinking.incumbent.open.sheets().len() {
            self.moves = SheetMoves::from(&next, self.attempt.board());
            (self.shrinking.incumbent, self.current) = (next, Some(current));
            self.shrink();
        } else {
            self.continue_from(&current);
        }
    }

    fn after_failure(&mut self) {
        if let State::Moving { attempts_left } = &mut self.state {
            (*attempts_left, self.has_move_failed) = (*attempts_left - 1, true);
            return if *attempts_left == 0 { self.shrink() } else { self.shrinking.retry(&mut self.attempt) };
        }
        let shrinks =
            if self.moves.are_promising(&self.shrinking.incumbent) { 1 } else { SHEET_MOVE_TURNS.shrinks };
        match self.shrinking.note_failure(self.schedule.phase(), EXPLORATION_SHRINKS.last) {
            _ if self.begin_subset(SUBSETS.turn) => {}
            AfterFailure::Shrink => self.shrink(),
            AfterFailure::Setback(count) if !self.moves.are_none() && count.is_multiple_of(shrinks) => {
                self.begin_move()
            }
            AfterFailure::Setback(_) if self.shrinking.changes_length() => self.shrink(),
            AfterFailure::Setback(_) => self.shrinking.retry(&mut self.attempt),
        }
    }
}

impl Solver for SheetSearch {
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
                    ledger.best().into_iter().for_each(|first| self.continue_from(first));
                }
            }
            State::Shrinking | State::Moving { .. } => self.step_attempt(ledger),
            State::InSubset(..) => self.step_subset(ledger),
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
        self.attempt.effort()
    }

    fn snapshot(&self) -> Snapshot {
        self.attempt.snapshot(match &self.state {
            State::Constructing(construction) => return construction.snapshot(self.attempt.board()),
            State::InSubset(subset, _) => {
                let mut snapshot = self.attempt.snapshot("pushing overlaps apart, on a few sheets");
                snapshot.layout.extend(subset.others());
                snapshot.length = snapshot.length.max(self.attempt.board().job().end_of(subset.others()));
                return snapshot;
            }
            State::Finished => "finished",
            _ if self.schedule.phase() == Phase::Compression => "compressing the best layout",
            _ => "pushing overlaps apart",
        })
    }

    fn insight(&self) -> Insight {
        let (best, is_shrinking) = (&self.shrinking.incumbent, matches!(self.state, State::Shrinking));
        self.attempt.insight(if is_shrinking { (best.end() - self.attempt.end()) / best.span } else { 0.0 })
    }

    fn adopt(&mut self, layout: &Verified) {
        // Only the construction takes new sheets into use, so it must have its chance with the missing pieces.
        if layout.is_complete() || !matches!(self.state, State::Constructing(_)) {
            self.continue_from(layout);
        }
    }
}
