//! How the budget is shared between the stages of the search.

use super::tuning::{CYCLES, SCOUTING_UNTIL, SQUEEZING_SHARE, TILTING_FROM};

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    /// As scouting, on layouts that look the same upside down.
    Twinning,
    /// Bold cuts, and a new trail whenever the present one stalls.
    Scouting,
    /// Bold cuts from the best layout.
    Exploring,
    /// Ever smaller cuts from it.
    Squeezing,
}

/// A place in the budget, or with no limit in the present cycle.
#[derive(Clone, Copy, Default)]
pub struct Schedule {
    passed: f64,
    pub may_tilt: bool,
}

impl Schedule {
    pub fn at(progress: Option<f64>, evaluations: f64) -> Self {
        Self {
            passed: progress.unwrap_or_else(|| cycle_progress(evaluations)),
            may_tilt: progress.map_or(evaluations > CYCLES.last, |share| share > TILTING_FROM),
        }
    }

    /// Twinning takes this share of the budget.
    pub fn stage(self, twinning: f64) -> Stage {
        match self.passed {
            passed if passed < twinning => Stage::Twinning,
            passed if passed < SCOUTING_UNTIL => Stage::Scouting,
            passed if passed < 1.0 - SQUEEZING_SHARE => Stage::Exploring,
            _ => Stage::Squeezing,
        }
    }

    /// The share of the squeezing that has passed.
    pub fn squeezed(self) -> f64 {
        (1.0 - (1.0 - self.passed) / SQUEEZING_SHARE).clamp(0.0, 1.0)
    }
}

fn cycle_progress(evaluations: f64) -> f64 {
    let doubling = CYCLES.last - CYCLES.first;
    let cycles = if evaluations < doubling {
        (1.0 + evaluations / CYCLES.first).log2()
    } else {
        (evaluations - doubling) / CYCLES.last
    };
    cycles.fract()
}
