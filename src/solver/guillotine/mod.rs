//! Searches on cutting trees, in which every cut runs from edge to edge. They need no NFP.
//!
//! They plan for a saw, and give the default solver its layouts of rectangles. docs/sheets.md describes them.

mod columns;
mod defects;
mod descent;
mod greedy;
mod plan;
mod problem;
mod ruin;
mod simplex;
mod tree;
mod tuning;

use std::rc::Rc;

use rand::SeedableRng;

use self::columns::ColumnGeneration;
use self::descent::Descent;
use self::plan::{Plan, Remainder};
use self::problem::Problem;
use self::ruin::Ruining;
use self::tuning::{COLUMNS, WORK_PER_EVALUATION};
use super::{Algorithm, Insight, Ledger, Parameter, Snapshot, Solver};
use crate::job::{Job, Verified};
use crate::search::Random;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "guillotine",
    help: "Plans cuts from edge to edge: takes some pieces off their sheets and puts them back, and repeats good patterns. Pieces go by their bounding rectangles.",
    source: "Gardeyn and Wauters, \"A goal-driven ruin and recreate heuristic for the 2D variable-sized bin packing problem with guillotine constraints\"",
    is_random: true,
    has_own_cost: false,
    groups: &[&[REMOVALS, HISTORY, REPEATS]],
    suits: |_, _| Ok(()),
    create: |job, settings, seed| {
        let ruin = Ruining { most_removals: settings.whole(&REMOVALS), history: settings.whole(&HISTORY) };
        Box::new(GuillotineSearch::with(job, ruin, settings.is_on(&REPEATS), seed))
    },
};

const REMOVALS: Parameter =
    Parameter::whole("removals", 2, 100, "8").about("The most pieces or strips that one ruin takes off.");
const HISTORY: Parameter = Parameter::whole("history", 1, 100_000, "10")
    .about("Late acceptance: a change is kept if it is no worse than the plan of this many iterations ago.");
const REPEATS: Parameter = Parameter::switch("repeats", "on")
    .about("Whether a large order's patterns are chosen by column generation.");

/// If no piece has found a place after this much effort, defects leave none.
const PATIENCE: u64 = 100_000;
/// Verifying one piece takes about as long as this many evaluations.
const EFFORT_PER_PIECE: u64 = 10;

/// Column generation, and a descent on what its whole sheets leave.
struct Repeating {
    columns: ColumnGeneration,
    idle_steps: u32,
    /// The work at which it is rounded even if it is still gaining.
    due: u64,
    /// With the fractional price that it was rounded from.
    descent: Option<(Descent, f64)>,
}

pub struct GuillotineSearch {
    problem: Problem,
    random: Random,
    /// On the whole order.
    descent: Descent,
    repeating: Option<Repeating>,
    /// By descent: whether it has a plan that the ledger has not seen.
    has_news: [bool; 2],
    /// The next offer waits for this much effort, so that verifying a large order does not take all the time.
    next_offer: u64,
    work: u64,
    offering_effort: u64,
    is_finished: bool,
}

impl GuillotineSearch {
    /// With the default settings.
    pub fn new(job: Rc<Job>, seed: u64) -> Self {
        let usual = |parameter: Parameter| parameter.default.parse().unwrap_or(1);
        Self::with(job, Ruining { most_removals: usual(REMOVALS), history: usual(HISTORY) }, true, seed)
    }

    fn with(job: Rc<Job>, ruining: Ruining, repeats: bool, seed: u64) -> Self {
        let (problem, mut random) = (Problem::new(job), Random::seed_from_u64(seed));
        let columns = ColumnGeneration::new(&problem, &mut random).filter(|_| repeats);
        Self {
            descent: Descent::new(Plan::default(), Remainder::all(&problem), ruining),
            repeating: columns.map(|columns| Repeating {
                columns,
                idle_steps: 0,
                due: 1 << 24,
                descent: None,
            }),
            problem,
            random,
            has_news: [false; 2],
            next_offer: 0,
            work: 0,
            offering_effort: 0,
            is_finished: false,
        }
    }

    /// The descent that is ahead.
    fn leader(&self) -> &Descent {
        let rounded = self.repeating.as_ref().and_then(|repeating| repeating.descent.as_ref());
        let is_ahead = |rival: &&Descent| rival.price(&self.problem) <= self.descent.price(&self.problem);
        rounded.map(|(descent, _)| descent).filter(is_ahead).unwrap_or(&self.descent)
    }

    /// Gives one step to whichever has had the least work for its share.
    fn search(&mut self, least_price: Option<f64>) {
        let (problem, random) = (&self.problem, &mut self.random);
        let mut advance = |descent: &mut Descent, has_news: &mut bool| {
            let (before, has_least_cost) =
                (descent.work(), least_price.is_some_and(|least| descent.price(problem) <= least));
            *has_news |= descent.step(has_least_cost, problem, random);
            descent.work() - before
        };
        let is_own_turn = |_: &&mut Repeating| {
            !self.descent.is_constructing()
                && (self.descent.is_finished() || 5 * self.descent.work() > self.work)
        };
        let Some(repeating) = self.repeating.as_mut().filter(is_own_turn) else {
            return self.work += advance(&mut self.descent, &mut self.has_news[0]);
        };
        let before = repeating.columns.work;
        match &mut repeating.descent {
            Some((descent, _)) if !descent.is_finished() && 3 * before > self.work => {
                self.work += advance(descent, &mut self.has_news[1])
            }
            _ => {
                repeating.step(problem, self.descent.ruining, random);
                self.work += repeating.columns.work - before;
            }
        }
    }

    fn offer_news(&mut self, ledger: &mut Ledger) {
        let rounded = self
            .repeating
            .as_ref()
            .and_then(|repeating| repeating.descent.as_ref())
            .map(|rounded| &rounded.0);
        let mut effort = 0;
        for (descent, has_news) in
            [Some(&self.descent), rounded].into_iter().zip(std::mem::take(&mut self.has_news))
        {
            let is_behind =
                |descent: &Descent| descent.price(&self.problem) > self.leader().price(&self.problem);
            let Some(descent) =
                descent.filter(|descent| has_news && !descent.is_constructing() && !is_behind(descent))
            else {
                continue;
            };
            let layout = descent.best_layout(&self.problem);
            effort += EFFORT_PER_PIECE * layout.len() as u64;
            if !layout.is_empty() {
                let _ = ledger.offer(layout);
            }
        }
        self.offering_effort += effort;
        self.next_offer = self.effort() + if effort > 5000 { 2 * effort } else { 0 };
    }
}

impl Repeating {
    fn step(&mut self, problem: &Problem, ruining: Ruining, random: &mut Random) {
        self.idle_steps = if self.columns.step(problem, random) { 0 } else { self.idle_steps + 1 };
        if self.idle_steps == COLUMNS.patience || self.columns.work > self.due {
            self.due = 2 * self.columns.work;
            let price = self.columns.price();
            if self.descent.as_ref().is_none_or(|&(_, before)| price < before - COLUMNS.least_gain) {
                let (fixed, remainder) = self.columns.rounded_down(problem);
                self.descent = Some((Descent::new(fixed, remainder, ruining), price));
            }
        }
    }
}

impl Solver for GuillotineSearch {
    fn step(&mut self, ledger: &mut Ledger) {
        let least_price =
            ledger.best().filter(|best| best.has_least_cost()).map(|best| self.problem.price_of(best));
        self.search(least_price);
        let is_exhausted = self.descent.is_finished() && self.repeating.is_none();
        if self.has_news.contains(&true) && (is_exhausted || self.effort() >= self.next_offer) {
            self.offer_news(ledger);
        }
        let has_no_place =
            ledger.best().is_none() && !self.descent.is_constructing() && self.effort() > PATIENCE;
        self.is_finished = is_exhausted || has_no_place || ledger.best().is_some_and(Verified::is_optimal);
    }

    fn is_finished(&self) -> bool {
        self.is_finished
    }

    fn evaluations(&self) -> u64 {
        self.work / WORK_PER_EVALUATION
    }

    fn effort(&self) -> u64 {
        self.evaluations() + self.offering_effort
    }

    fn snapshot(&self) -> Snapshot {
        let (activity, layout, _) = self.leader().view(&self.problem);
        let length = self.problem.job.end_of(&layout);
        Snapshot {
            activity: if self.is_finished { "finished" } else { activity },
            layout,
            length,
            overlaps: Vec::new(),
            last_moved: None,
        }
    }

    fn insight(&self) -> Insight {
        let (.., waiting) = self.leader().view(&self.problem);
        let fractional = self.repeating.as_ref().filter(|repeating| repeating.descent.is_some());
        Insight::of([
            ("Pieces without a place", waiting as f64),
            (
                "Sheets, if cut in fractions",
                fractional.map_or(f64::NAN, |repeating| repeating.columns.sheets()),
            ),
        ])
    }
}
