//! How the budget is shared between the phases of the search.

use super::separator::Separator;
use super::tuning::{
    AMPLE_EVALUATIONS, COMPRESSION_SHARE, CYCLES, EXPLORING, FEWEST_SWEEPS, FINE_SHARE,
    FINE_SHARE_AFTER_COARSE, FINE_SWEEPS, FREE_TURNING_SHARE, FREE_TURNING_SHARE_ON_SHEETS,
    MULTI_START_UNTIL, NEXT_ANGLES_FROM,
};
use crate::place::{Board, Detail};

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
    /// And that which goes to the fine stage.
    fine_share: f64,
    passed: f64,
    /// In the whole budget, at the pace so far.
    expected_evaluations: f64,
    tries_next_angle: bool,
}

impl Schedule {
    /// Symmetric layouts get their share of what the fine stage leaves.
    pub fn new(symmetric_share: f64, fine_share: f64) -> Self {
        let symmetric_share = symmetric_share * ((1.0 - fine_share) / MULTI_START_UNTIL).min(1.0);
        Self { symmetric_share, fine_share, ..Self::default() }
    }

    /// Gives the phase that has ended, if one has.
    pub fn advance(&mut self, progress: Option<f64>, evaluations: u64) -> Option<Phase> {
        let (before, evaluations) = (self.phase(), evaluations as f64);
        self.passed = progress.unwrap_or_else(|| cycle_progress(evaluations));
        self.expected_evaluations = progress.map_or(f64::INFINITY, |share| evaluations / share.max(1e-9));
        self.tries_next_angle = progress.map_or(evaluations > CYCLES.last, |share| share > NEXT_ANGLES_FROM);
        (self.phase() != before).then_some(before)
    }

    pub fn is_fine(self) -> bool {
        self.fine_share > 0.0 && self.passed >= 1.0 - self.fine_share
    }

    /// Says whether that begins or ends the fine stage.
    pub fn instruct(self, separator: &mut Separator) -> bool {
        separator.tries_next_angle = self.tries_next_angle;
        separator.most_sweeps = if self.is_fine() { FINE_SWEEPS } else { self.affordable_sweeps(separator) };
        std::mem::replace(&mut separator.is_fine, self.is_fine()) != self.is_fine()
    }

    /// On a roll, a short budget is better spent on many hasty attempts than on a few patient ones.
    fn affordable_sweeps(self, separator: &Separator) -> u32 {
        if !separator.board.job().is_roll() {
            return EXPLORING.sweeps;
        }
        let for_each_piece = self.expected_evaluations / separator.board.pieces().len() as f64;
        (f64::from(EXPLORING.sweeps) * (for_each_piece / AMPLE_EVALUATIONS).sqrt()).max(FEWEST_SWEEPS) as u32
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

/// What the fine stage is worth on a job.
pub fn fine_share(board: &Board) -> f64 {
    let (job, shapes) = (board.job(), board.shapes());
    let turning_area = |part| {
        let area = job.part(part).outline.area();
        let is_rectangle = shapes.of(part).any(|shape| shapes[shape].bounds.area() < 1.001 * area);
        if shapes.turns_freely(part) && !is_rectangle { area } else { 0.0 }
    };
    match board.detail() {
        Detail::Coarse => return FINE_SHARE_AFTER_COARSE,
        Detail::Exact if !job.pieces().any(|part| shapes.turns_freely(part)) => return 0.0,
        _ => {}
    }
    let for_turning = if job.is_roll() { FREE_TURNING_SHARE } else { FREE_TURNING_SHARE_ON_SHEETS };
    FINE_SHARE + for_turning * job.pieces().map(turning_area).sum::<f64>() / job.area()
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
        let mut schedule = Schedule::new(0.5, 0.0);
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
