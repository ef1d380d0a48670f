//! For long rolls: nests one section of the order on a cylinder, and repeats it along the roll.
//!
//! One search over thousands of pieces spreads itself too thin. A section that is nested on a cylinder interlocks
//! with its own copies, so the roll has no seams. Its `ends` are nested apart.

mod ends;
mod size;

use std::rc::Rc;

use self::ends::Ends;
use self::size::least_period;
pub use self::size::{Division, divisions};
use super::compound::{Create, Work};
use super::separate::{Section, StripSearch, Tuning};
use super::{Insight, Ledger, Snapshot, Solver};
use crate::job::{Job, Verified};
use crate::place::{Board, can_shelve, shelve};

/// The last part of the budget goes to the ends: this share, times the root of their share of the pieces.
const ENDS_SHARE: f64 = 0.5;
/// Or this share, to the seams between straight sections.
const SEAMS_SHARE: f64 = 0.15;
/// Until then they are nested roughly, so that there is a result to show. That takes this much of the section's effort.
const DRAFTS_SHARE: f64 = 0.05;
/// Verifying a long roll takes time, so this much effort for each piece is spent between two that are handed in.
const EFFORT_BETWEEN_OFFERS: u64 = 300;
/// From this share of the budget on, none is held back, lest the run end first.
const OFFERS_AT_ONCE_FROM: f64 = 0.97;

pub struct Sections {
    job: Rc<Job>,
    create: Create,
    seed: u64,
    division: Division,
    /// For one section.
    search: StripSearch,
    /// For its layouts as a strip. On a cylinder, only the first is one.
    own_ledger: Ledger,
    ends: Option<Ends>,
    /// The period that `ends` is for.
    ends_period: f64,
    /// The share of the budget at which the section was left as it is.
    settled_at: Option<f64>,
    ends_share: f64,
    /// Of a layout that it was given before it began.
    stored_length: Option<f64>,
    /// Of the ends before these.
    earlier_work: Work,
    pieces: u64,
    /// The effort at which better ends are next handed in.
    next_offer: u64,
    has_news: bool,
}

impl Sections {
    pub fn new(job: Rc<Job>, division: Division, tuning: Tuning, seed: u64) -> Option<Self> {
        let (Division { repeats, is_straight }, mut spec) = (division, job.spec());
        spec.pins.clear();
        spec.parts
            .iter_mut()
            .zip(job.loose_quantities())
            .for_each(|(part, loose)| part.quantity = loose / repeats);
        let (section, pieces) = (Rc::new(Job::from_spec(spec).ok()?), job.pieces().count() as u64);
        let in_sections = section.area() * f64::from(repeats - 1) / job.area();
        Some(Self {
            create: Rc::new(move |job, seed| Box::new(StripSearch::new(job, tuning, seed))),
            search: if is_straight {
                StripSearch::new(section.clone(), tuning, seed)
            } else {
                StripSearch::on_cylinder(section.clone(), least_period(&job), tuning, seed)?
            },
            own_ledger: Ledger::new(section),
            job,
            seed,
            division,
            ends: None,
            ends_period: f64::INFINITY,
            settled_at: None,
            stored_length: None,
            ends_share: if is_straight { SEAMS_SHARE } else { ENDS_SHARE * (1.0 - in_sections).sqrt() },
            earlier_work: Work::default(),
            pieces,
            next_offer: 0,
            has_news: false,
        })
    }

    /// Of the best section so far, or infinite.
    fn period(&self) -> f64 {
        let straight = |best: &Verified| best.length() - 2.0 * self.job.margin() + self.job.spacing();
        let on_cylinder = self.search.section().map(|section| section.period);
        on_cylinder
            .or(self.own_ledger.best().filter(|_| self.division.is_straight).map(straight))
            .unwrap_or(f64::INFINITY)
    }

    fn section(&self) -> Option<Section> {
        let straight =
            || Some(Section { layout: self.own_ledger.best()?.layout().to_vec(), period: self.period() });
        if self.division.is_straight { straight() } else { self.search.section().cloned() }
    }

    fn work_on_ends(&self) -> Work {
        self.earlier_work.with(self.ends.as_ref().map(|ends| &ends.trial))
    }

    /// Starts on the ends of the best section, with an allowance of evaluations.
    fn begin_ends(&mut self, allowance: f64) {
        let Some(section) = self.section() else { return };
        let per_piece = allowance as u64 / (2 * section.layout.len() as u64) + 1;
        (self.earlier_work, self.ends_period) = (self.work_on_ends(), section.period);
        let (Division { repeats, is_straight }, search) =
            (self.division, (&self.create, self.seed, per_piece));
        self.ends = if is_straight {
            let laps = (0..repeats).flat_map(|lap| section.lap_at(f64::from(lap) * section.period));
            Some(Ends::whole(self.job.clone(), laps.collect(), search))
        } else {
            Ends::new(&self.job, section, repeats, search)
        };
        (self.has_news, self.next_offer) = (is_straight, 0);
    }

    /// If the run began from a stored layout and no draft has beaten that, the last of the budget goes to it.
    fn begin_last_ends(&mut self, ledger: &Ledger) {
        if let Some(stored) = ledger.best().filter(|best| Some(best.length()) == self.stored_length) {
            self.earlier_work = self.work_on_ends();
            self.ends =
                Some(Ends::whole(self.job.clone(), stored.layout().to_vec(), (&self.create, self.seed, 0)));
        } else if self.ends.is_none() || self.period() < self.ends_period {
            self.begin_ends(f64::INFINITY);
        }
    }

    /// Until the section is settled: a step on it, or on a draft of its ends.
    fn step_unsettled(&mut self, progress: Option<f64>) {
        let share = if progress.is_some() { DRAFTS_SHARE } else { self.ends_share };
        let is_owed = self.work_on_ends().effort as f64 <= share * self.search.effort() as f64;
        if let Some(ends) = self.ends.as_mut().filter(|ends| !ends.trial.is_over()) {
            self.has_news |= ends.trial.step_within_allowance();
        } else if is_owed && self.period() < self.ends_period {
            self.begin_ends(share * self.search.evaluations() as f64 / 4.0);
        } else {
            self.own_ledger.progress = progress.map(|share| (share / (1.0 - self.ends_share)).min(1.0));
            self.search.step(&mut self.own_ledger);
        }
    }
}

impl Solver for Sections {
    fn step(&mut self, ledger: &mut Ledger) {
        if ledger.best().is_none() && self.effort() == 0 {
            let board = Board::new(self.job.clone());
            if can_shelve(&board) && ledger.offer(shelve(&board)).is_ok() {
                return;
            }
        }
        let progress = ledger.progress();
        let is_due =
            self.search.is_finished() || progress.is_some_and(|share| share >= 1.0 - self.ends_share);
        if !is_due || self.period().is_infinite() {
            self.settled_at = None;
            self.step_unsettled(progress);
        } else if let Some((from, ends)) = self.settled_at.zip(self.ends.as_mut()) {
            self.has_news |=
                ends.trial.step(progress.map(|share| ((share - from) / (1.0 - from).max(1e-9)).min(1.0)));
        } else {
            (self.settled_at, self.next_offer) = (Some(progress.unwrap_or(0.0)), 0);
            self.begin_last_ends(ledger);
        }
        let effort = self.effort();
        let is_due = effort >= self.next_offer || progress.is_some_and(|share| share >= OFFERS_AT_ONCE_FROM);
        if let Some(ends) =
            self.ends.as_ref().filter(|ends| self.has_news && (is_due || ends.trial.is_over()))
        {
            (self.has_news, self.next_offer) = (false, effort + EFFORT_BETWEEN_OFFERS * self.pieces);
            let _ = ends.joined(&self.job).map(|layout| ledger.offer(layout));
        }
    }

    fn is_finished(&self) -> bool {
        let are_ends_finished = || self.ends.as_ref().is_none_or(|ends| ends.trial.search.is_finished());
        if self.settled_at.is_some() {
            are_ends_finished()
        } else {
            self.search.is_finished() && self.period().is_infinite()
        }
    }

    fn evaluations(&self) -> u64 {
        self.search.evaluations() + self.work_on_ends().evaluations
    }

    fn effort(&self) -> u64 {
        self.search.effort() + self.work_on_ends().effort
    }

    fn snapshot(&self) -> Snapshot {
        match self.ends.as_ref().filter(|_| self.settled_at.is_some()) {
            Some(ends) => {
                Snapshot { activity: "nesting the ends of the roll", ..ends.trial.search.snapshot() }
            }
            None => Snapshot { activity: "nesting one section, to repeat it", ..self.search.snapshot() },
        }
    }

    fn insight(&self) -> Insight {
        let mut insight = self.search.insight();
        insight.gauges.push(("Repeats of this section", f64::from(self.division.repeats)));
        insight
    }

    /// Another worker's layout starts with its section and the next lap, unless its seams have been searched since.
    fn adopt(&mut self, layout: &Verified) {
        if self.effort() == 0 {
            self.stored_length = Some(layout.length());
        }
        let count = self.search.piece_count();
        let Some((first, second)) = layout.layout().get(..count).zip(layout.layout().get(count)) else {
            return;
        };
        if self.division.is_straight {
            // The search hears of it from its ledger.
            let _ = self.own_ledger.offer(first.to_vec());
        } else {
            let period = second.translation.x - first[0].translation.x;
            self.search.adopt_section(Section { layout: first.to_vec(), period });
        }
    }
}
