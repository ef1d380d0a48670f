//! Simulated annealing (§5.4.1 and §8.4.2).

use rand::RngExt;

use super::{Insight, Problem, Proposal, Random, Scored, Search};

/// Calibration takes every move for this long, or for this share of the budget if that is less.
const CALIBRATION: (u32, f64) = (500, 0.1);
/// The share of worse moves that a calibrated start accepts.
const START_ACCEPTANCE: f64 = 0.6;
/// Geometric cooling never reaches zero; it ends at this share of the start.
const FROZEN: f64 = 1e-5;
/// With neither a decrement nor a budget to fit one to.
const UNBUDGETED_CHAINS: f64 = 200.0;

#[derive(Clone, Copy, Debug)]
pub enum Cooling {
    /// By this much after each chain; with none, so as to reach zero as the budget ends.
    Linear(Option<f64>),
    Geometric(f64),
}

#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    /// With none it is calibrated.
    pub start: Option<f64>,
    pub cooling: Cooling,
    /// The moves at each temperature.
    pub chain: u32,
}

/// The chance that a move which raises the cost is taken.
pub fn chance(rise: f64, temperature: f64) -> f64 {
    (-rise / temperature).exp()
}

/// Metropolis's rule. It draws one number, and only for a worse move.
pub fn accepts(rise: f64, temperature: f64, random: &mut Random) -> bool {
    rise <= 0.0 || random.random::<f64>() < chance(rise, temperature)
}

pub struct Anneal<Gene> {
    schedule: Schedule,
    pub current: Scored<Gene>,
    pub temperature: f64,
    progress: Option<f64>,
    chains: u64,
    /// In this chain, or in the calibration.
    tally: Tally,
    acceptance: f64,
}

#[derive(Default)]
struct Tally {
    moves: u32,
    worse: u32,
    worse_accepted: u32,
    total_rise: f64,
}

impl<Gene: Copy> Anneal<Gene> {
    pub fn new(schedule: Schedule) -> Self {
        let temperature = schedule.start.unwrap_or(f64::INFINITY);
        Self {
            schedule,
            current: Scored::none(),
            temperature,
            progress: None,
            chains: 0,
            tally: Tally::default(),
            acceptance: f64::NAN,
        }
    }

    fn calibrate(&mut self) {
        if self.tally.moves >= CALIBRATION.0 || self.progress.is_some_and(|share| share >= CALIBRATION.1) {
            let Tally { total_rise, worse, .. } = std::mem::take(&mut self.tally);
            let mean_rise = if worse > 0 { total_rise / f64::from(worse) } else { 1.0 };
            self.temperature = -mean_rise / START_ACCEPTANCE.ln();
            self.schedule.start = Some(self.temperature);
        }
    }

    fn cool(&mut self, start: f64) {
        let Tally { worse, worse_accepted, .. } = std::mem::take(&mut self.tally);
        self.acceptance = f64::from(worse_accepted) / f64::from(worse);
        self.chains += 1;
        let chains = self.chains as f64;
        self.temperature = match self.schedule.cooling {
            Cooling::Linear(Some(decrement)) => start - chains * decrement,
            Cooling::Linear(None) => start * (1.0 - self.progress.unwrap_or(chains / UNBUDGETED_CHAINS)),
            Cooling::Geometric(factor) => self.temperature * factor,
        }
        .max(0.0);
    }
}

impl<P: Problem> Search<P> for Anneal<P::Gene> {
    fn propose(&mut self, problem: &mut P, random: &mut Random, progress: Option<f64>) -> Proposal<P::Gene> {
        self.progress = progress;
        Proposal::in_full(self.current.neighbour(problem, random).0)
    }

    fn tell(&mut self, genes: Vec<P::Gene>, cost: f64, random: &mut Random) {
        let rise = cost - self.current.cost;
        let is_accepted = accepts(rise, self.temperature, random);
        if is_accepted {
            self.current = Scored { genes, cost };
        }
        self.tally.moves += 1;
        if rise > 0.0 {
            self.tally.worse += 1;
            self.tally.worse_accepted += u32::from(is_accepted);
            self.tally.total_rise += rise;
        }
        match self.schedule.start {
            None => self.calibrate(),
            Some(start) if self.tally.moves >= self.schedule.chain => self.cool(start),
            Some(_) => {}
        }
    }

    fn iterations(&self) -> u64 {
        self.chains
    }

    fn is_finished(&self) -> bool {
        self.schedule.start.is_some_and(|start| self.temperature <= FROZEN * start)
    }

    fn insight(&self) -> Insight {
        let accepted = ("Worse moves accepted, %", 100.0 * self.acceptance);
        Insight::of([("Current cost", self.current.cost), ("Temperature", self.temperature), accepted])
    }
}
