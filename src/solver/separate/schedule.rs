//! How the budget is shared between the phases of the search.

use super::tuning::{COMPRESSION_SHARE, CYCLES, MULTI_START_UNTIL, TILTING_FROM};

/// In order. A search that makes no restarts treats the first three alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    /// As the next, on layouts that look the same upside down.
    SymmetricMultiStart,
    /// Large shrinks, and a restart whenever the present descent stalls.
    MultiStart,
    /// Large shrinks of the best layout.
    Exploration,
    /// Ever smaller shrinks of it.
    Compression,
}

/// A place in the budget, or with no limit in the present cycle.
#[derive(Clone, Copy, Default)]
pub struct Schedule {
    /// The share of the budget that goes to symmetric layouts.
    symmetric_share: f64,
    passed: f64,
    pub may_tilt: bool,
}

impl Schedule {
    pub fn new(symmetric_share: f64) -> Self {
        Self { symmetric_share, ..Self::default() }
    }

    /// Gives the phase that has ended, if one has.
    pub fn advance(&mut self, progress: Option<f64>, evaluations: u64) -> Option<Phase> {
        let (before, evaluations) = (self.phase(), evaluations as f64);
        self.passed = progress.unwrap_or_else(|| cycle_progress(evaluations));
        self.may_tilt = progress.map_or(evaluations > CYCLES.last, |share| share > TILTING_FROM);
        (self.phase() != before).then_some(before)
    }

    pub fn phase(self) -> Phase {
        match self.passed {
            passed if passed < self.symmetric_share => Phase::SymmetricMultiStart,
            passed if passed < MULTI_START_UNTIL => Phase::MultiStart,
            passed if passed < 1.0 - COMPRESSION_SHARE => Phase::Exploration,
            _ => Phase::Compression,
        }
    }

    /// The share of the compression phase that has passed.
    pub fn compression_passed(self) -> f64 {
        (1.0 - (1.0 - self.passed) / COMPRESSION_SHARE).clamp(0.0, 1.0)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_budget_passes_through_each_phase_once() {
        let mut schedule = Schedule::new(0.5);
        let ended: Vec<_> =
            (0..=100).filter_map(|step| schedule.advance(Some(f64::from(step) / 100.0), 0)).collect();
        assert_eq!(ended, [Phase::SymmetricMultiStart, Phase::MultiStart, Phase::Exploration]);
        assert_eq!((schedule.phase(), schedule.compression_passed()), (Phase::Compression, 1.0));
    }

    #[test]
    fn with_no_limit_compression_comes_round_in_every_cycle() {
        let mut schedule = Schedule::default();
        let moments = (0..20_000).map(|step| (f64::from(step) * CYCLES.last / 2000.0) as u64);
        let ends: Vec<_> =
            moments.filter(|&now| schedule.advance(None, now) == Some(Phase::Compression)).collect();
        assert!(
            ends.len() > 10 && ends.windows(2).all(|two| ((two[1] - two[0]) as f64) < 1.01 * CYCLES.last)
        );
    }
}
