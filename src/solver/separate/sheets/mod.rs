//! The overlap search on sheets: shrink the emptiest, and between shrinks try a cheaper set of sheets.

mod moves;

use self::moves::SheetMoves;
use super::attempt::Attempt;
use super::construction::Construction;
use super::incumbent::Incumbent;
use super::schedule::{Phase, Schedule};
use super::separator::Separator;
use super::shrinking::{AfterFailure, Shrinking};
use super::tuning::{EXPLORATION_SHRINKS, EXPLORING, SHEET_MOVE_TURNS};
use crate::job::Verified;
use crate::solver::{Insight, Ledger, Snapshot, Solver};

enum State {
    Constructing(Construction),
    /// An attempt with less of the last sheet.
    Shrinking,
    /// An attempt on other sheets, or with one more piece.
    Moving {
        attempts_left: u32,
    },
    /// Nothing is left to try.
    Finished,
}

pub struct SheetSearch {
    state: State,
    attempt: Attempt,
    schedule: Schedule,
    shrinking: Shrinking,
    moves: SheetMoves,
    /// Since the sheets in use last changed.
    has_move_failed: bool,
}

impl SheetSearch {
    pub fn new(mut separator: Separator) -> Self {
        Self {
            state: State::Constructing(Construction::new(&mut separator.board)),
            attempt: Attempt::new(separator),
            schedule: Schedule::default(),
            shrinking: Shrinking::new(Incumbent::default(), EXPLORATION_SHRINKS.first),
            moves: SheetMoves::default(),
            has_move_failed: false,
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
        self.attempt.separator.may_tilt = self.schedule.may_tilt;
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

    fn after_failure(&mut self) {
        if let State::Moving { attempts_left } = &mut self.state {
            (*attempts_left, self.has_move_failed) = (*attempts_left - 1, true);
            return if *attempts_left == 0 { self.shrink() } else { self.shrinking.retry(&mut self.attempt) };
        }
        let shrinks =
            if self.moves.are_promising(&self.shrinking.incumbent) { 1 } else { SHEET_MOVE_TURNS.shrinks };
        match self.shrinking.note_failure(self.schedule.phase(), EXPLORATION_SHRINKS.last) {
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
        match &mut self.state {
            State::Constructing(construction) => {
                if construction.step(&mut self.attempt.separator.board, ledger) {
                    self.state = State::Finished;
                    ledger.best().into_iter().for_each(|first| self.continue_from(first));
                }
            }
            State::Shrinking | State::Moving { .. } => self.step_attempt(ledger),
            State::Finished => {}
        }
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
