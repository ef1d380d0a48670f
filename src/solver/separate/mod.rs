//! The default solver: shorten the stock, let pieces overlap, and push the overlap out.

mod bays;
mod best;
mod contacts;
mod course;
mod haunts;
mod leaps;
mod mover;
mod press;
mod restart;
mod schedule;
mod scout;
mod separator;
mod tiler;
mod tuning;
mod twins;

use std::rc::Rc;

use rand::SeedableRng;

use self::course::Course;
use self::press::{Press, Pressed};
use self::separator::{Outcome, Separator};
use super::bottom_left::filling_snapshot;
use super::settings::Settings;
use super::{Algorithm, Insight, Ledger, Parameter, Snapshot, Solver};
use crate::job::{Job, Layout, Verified};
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

/// What the next step works on.
enum Task {
    /// Making a first layout by bottom-left-fill.
    Filling(BottomLeft),
    Separating,
    /// Holds how the attempt before it ended.
    Pressing(Outcome),
}

struct Separate {
    task: Task,
    course: Course,
    press: Press,
}

impl Separate {
    fn new(job: Rc<Job>, settings: &Settings, seed: u64) -> Self {
        let mut board = Board::new(job);
        let task = Task::Filling(BottomLeft::new(&mut board, Order::Area, true));
        let random = Random::seed_from_u64(seed);
        let separator = Separator::new(board, random, settings.whole(&SAMPLES), settings.number(&GROWTH));
        Self { task, course: Course::new(separator), press: Press::default() }
    }

    fn overlaps(&self) -> Vec<(PieceId, PieceId)> {
        match self.task {
            Task::Pressing(_) => self.press.overlaps().to_vec(),
            _ => self.course.separator.overlaps().collect(),
        }
    }

    fn fill(&mut self, ledger: &mut Ledger) {
        let (Task::Filling(fill), board) = (&mut self.task, &mut self.course.separator.board) else { return };
        if ledger.best().is_none() && can_shelve(board) && ledger.offer(shelve(board)).is_ok() {
            let bound = board.job().lower_bound();
            if let Some(perfect) = ledger.best().filter(|best| self.course.is_rounding(best.length() - bound))
            {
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
                None => (self.task, self.course.is_over) = (Task::Separating, true),
            }
        }
    }

    fn separate(&mut self, ledger: &mut Ledger) {
        if self.course.is_tiling() {
            if let Some(layout) = self.course.tile() {
                self.offer(layout, ledger);
            }
            return;
        }
        self.course.follow_schedule(ledger.progress());
        let Some(outcome) = self.course.separator.step() else { return };
        // Even a failure may be pressed into a layout that beats the best.
        let to_beat = self.course.end_to_beat(outcome);
        let (board, bays) = self.course.separator.board_and_bays();
        self.press.begin(board, bays, to_beat);
        self.task = Task::Pressing(outcome);
    }

    fn press(&mut self, outcome: Outcome, ledger: &mut Ledger) {
        let Some(pressed) = self.press.step(&mut self.course.separator.board) else { return };
        self.task = Task::Separating;
        if pressed == Pressed::Shorter && self.take_board(ledger) {
            return;
        }
        if outcome == Outcome::Separated {
            self.course.separator.restore_least();
            if self.take_board(ledger) {
                return;
            }
        }
        self.course.try_again();
    }

    /// Says whether the search goes on from the board, which must be free of overlap.
    fn take_board(&mut self, ledger: &mut Ledger) -> bool {
        self.course.catch_up() || self.offer(self.course.separator.board.layout(), ledger)
    }

    /// Says whether it was the best yet.
    fn offer(&mut self, layout: Layout, ledger: &mut Ledger) -> bool {
        let is_best = ledger.offer(layout) == Ok(true);
        ledger.best().filter(|_| is_best).map(|best| self.continue_from(best)).is_some()
    }

    fn continue_from(&mut self, layout: &Verified) {
        self.task = Task::Separating;
        self.course.continue_from(layout);
    }
}

impl Solver for Separate {
    fn step(&mut self, ledger: &mut Ledger) {
        match self.task {
            Task::Filling(_) => self.fill(ledger),
            Task::Separating => self.separate(ledger),
            Task::Pressing(outcome) => self.press(outcome, ledger),
        }
    }

    fn is_finished(&self) -> bool {
        self.course.is_over
    }

    fn evaluations(&self) -> u64 {
        self.course.separator.board.evaluations()
    }

    fn effort(&self) -> u64 {
        self.course.effort() + self.press.effort()
    }

    fn snapshot(&self) -> Snapshot {
        let separator = &self.course.separator;
        let (activity, end) = match &self.task {
            Task::Filling(fill) => return filling_snapshot(fill, &separator.board),
            Task::Separating => (self.course.activity(), separator.bays().last().x1),
            Task::Pressing(_) => ("pressing all the pieces together", self.press.end()),
        };
        // Pieces that are set aside have no place in the layout, and nor have obstacles.
        let mut next = 0..;
        let spots = separator.board.spots().iter();
        let places: Vec<_> = spots.map(|spot| spot.is_placed().then(|| next.next()).flatten()).collect();
        let place = |body: PieceId| places.get(body.0).copied().flatten();
        Snapshot {
            activity,
            layout: separator.board.layout(),
            length: end + separator.board.job().margin(),
            overlaps: self.overlaps().into_iter().filter_map(|(a, b)| place(a).zip(place(b))).collect(),
            last_moved: separator.last_moved().and_then(place),
        }
    }

    fn insight(&self) -> Insight {
        Insight::of([
            ("Overlapping pairs", self.overlaps().len() as f64),
            ("Cut from the best length, %", 100.0 * self.course.cut()),
        ])
    }

    fn adopt(&mut self, layout: &Verified) {
        // Only filling takes new sheets into use, so it must have its chance with the missing pieces.
        if layout.is_complete() || !matches!(self.task, Task::Filling(_)) {
            self.course.leave_trail();
            self.continue_from(layout);
        }
    }
}
