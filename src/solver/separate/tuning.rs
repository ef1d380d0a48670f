//! Every constant of the search. A piece's size is the square root of its hull's area.

// The cost of an overlap.

/// Added to any depth, as a share of each piece's size, so that one overlap beats two half as deep.
pub const TOUCH_PENALTY: f64 = 0.025;
/// Overlaps between large pieces cost more, since those are the hardest to rehouse.
pub const SIZE_EXPONENT: f64 = 0.75;

// The weights, after each sweep.

/// The slightest overlap's share of the worst one's growth.
pub const LEAST_GROWTH: f64 = 0.2;
pub const FADE: f64 = 0.97;
/// Keeps weighted costs finite.
pub const HEAVIEST: f64 = 1e100;

// One move. Distances are shares of the piece's shorter side.

pub const NEAR_SHARE: f64 = 0.25;
pub const FINALISTS: usize = 3;
pub const TWIN_DISTANCE: f64 = 0.05;
pub const REFINING_STEPS: Steps = Steps { first: 0.25, last: 0.05 };
pub const STEP_GROWTH: f64 = 1.1;
pub const STEP_DECAY: f64 = 0.4;
pub const MOST_REFINEMENTS: usize = 100;
/// A squared sine: two edges closer to parallel meet too far away to slide to.
pub const NEARLY_PARALLEL: f64 = 0.002;

/// Parts with more angles than are sampled try a neighbouring one in this share of their moves,
pub const TILT_CHANCE: f64 = 0.5;
/// once this share of the run has passed.
pub const TILTING_FROM: f64 = 0.3;

#[derive(Clone, Copy)]
pub struct Steps {
    pub first: f64,
    pub last: f64,
}

// One attempt at one length.

/// Overlap must fall below this share of the least so far to count as a gain.
pub const GAIN: f64 = 0.98;
pub const EXPLORING: Patience = Patience { rounds: 1, sweeps: 500 };
pub const SQUEEZING: Patience = Patience { rounds: 2, sweeps: 20 };

/// When to give up: after this many rounds in a row, each ended by this many sweeps without a gain.
#[derive(Clone, Copy, Debug)]
pub struct Patience {
    pub rounds: u32,
    pub sweeps: u32,
}

// The lengths tried, as shares cut from the best.

/// While exploring, the cut halves at each failure and grows at each success.
pub const EXPLORING_CUTS: Steps = Steps { first: 0.02, last: 0.0025 };
pub const CUT_GROWTH: f64 = 1.3;
/// A jigsaw closes more readily than it nearly closes. So within this share of the lower bound,
pub const JIGSAW_GAP: f64 = 0.08;
/// runs of this many failures take turns at the smallest cut and at the bound itself.
pub const JIGSAW_FAILURES: u32 = 12;
/// While squeezing, it shrinks with the time left.
pub const SQUEEZING_CUTS: Steps = Steps { first: 0.002, last: 0.0001 };
pub const SQUEEZING_SHARE: f64 = 0.12;
pub const FAILURES_KEPT: usize = 4;
/// How strongly restarts favour the failures with the least overlap.
pub const FAILURE_BIAS: i32 = 4;
/// With no limit, exploring and squeezing take turns in cycles of evaluations. These double in length,
/// but only so far, so that the best layout is never long unsqueezed.
pub const CYCLES: Steps = Steps { first: 2e6, last: 32e6 };

// Leaps, on sheets.

/// Cuts and leaps take turns, for this many failures each.
pub const LEAP_TURNS: Turns = Turns { cuts: 6, leaps: 3 };
/// Cheaper sheets are tried if they need to be this much fuller than the best at most, or no fuller than this.
pub const LEAP_FILL: Fill = Fill { gain: 0.08, least: 0.8 };

pub struct Turns {
    pub cuts: u32,
    pub leaps: u32,
}

pub struct Fill {
    pub gain: f64,
    pub least: f64,
}
