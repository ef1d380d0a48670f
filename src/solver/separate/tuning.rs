//! The tuned constants of the overlap search. Tolerances and limits stand beside the code that they guard.
//!
//! A piece's size is the square root of its hull's area.

// The cost of an overlap.

/// Added to any depth, as a share of each piece's size, so that one overlap beats two half as deep.
pub const TOUCH_PENALTY: f64 = 0.025;
/// Overlaps between large pieces cost more, since those are the hardest to move elsewhere.
pub const SIZE_EXPONENT: f64 = 0.65;

// The weights, after each sweep.

/// The slightest overlap's share of the worst one's growth.
pub const LEAST_GROWTH: f64 = 0.5;
pub const FADE: f64 = 0.95;
/// Keeps weighted costs finite.
pub const HEAVIEST: f64 = 1e100;

// One move. Distances are shares of the piece's shorter side.

/// Past this multiple of the mean size, a piece takes no more samples.
pub const MOST_RELATIVE_SIZE: f64 = 3.0;
pub const NEAR_SHARE: f64 = 0.25;
/// Of the other samples, this share comes from the part's position memory, which holds
pub const REMEMBERED_SHARE: f32 = 0.35;
/// placements that it has left, or that lost a move by less than this factor.
pub const RUNNER_UP: f64 = 2.0;
pub const POSITIONS_REMEMBERED: usize = 8;
pub const FINALISTS: usize = 3;
pub const SAME_PLACEMENT: f64 = 0.05;
pub const REFINING_STEPS: Steps = Steps { first: 0.25, last: 0.05 };
pub const STEP_GROWTH: f64 = 1.1;
pub const STEP_DECAY: f64 = 0.4;
pub const MOST_REFINEMENTS: usize = 100;
/// A squared sine: two edges closer to parallel meet too far away to slide to.
pub const NEARLY_PARALLEL: f64 = 0.002;

/// Parts with more angles than are sampled try a neighbouring one in this share of their moves,
pub const NEXT_ANGLE_CHANCE: f64 = 0.5;
/// once this share of the run has passed.
pub const NEXT_ANGLES_FROM: f64 = 0.3;

// Swaps, after a move that has left the piece overlapping.

pub const SWAPS: Swaps = Swaps { tries: 4, draws: 12, size_ratio: 2.0, worth_refining: 1.5 };

pub struct Swaps {
    /// With pieces from anywhere.
    pub tries: u32,
    /// For each try, to find one whose size is within this factor of the piece's.
    pub draws: u32,
    pub size_ratio: f64,
    /// A piece is not refined in its new place if it costs more than this multiple of what it must come down to.
    pub worth_refining: f64,
}

#[derive(Clone, Copy)]
pub struct Steps {
    pub first: f64,
    pub last: f64,
}

// One attempt at one length.

/// Overlap must fall below this share of the least so far to count as a gain.
pub const GAIN: f64 = 0.98;
pub const EXPLORING: Patience = Patience { rounds: 1, sweeps: 220 };
pub const COMPRESSING: Patience = Patience { rounds: 2, sweeps: 20 };
/// With fewer evaluations than this for each piece in the whole budget, the sweeps fall with their root, down to a least.
pub const AMPLE_EVALUATIONS: f64 = 600_000.0;
pub const FEWEST_SWEEPS: f64 = 70.0;

/// When to give up: after this many rounds in a row, each ended by this many sweeps without a gain.
#[derive(Clone, Copy, Debug)]
pub struct Patience {
    pub rounds: u32,
    pub sweeps: u32,
}

// Compaction, after each attempt. Distances are shares of the pieces' mean size.

pub const COMPACTION: CompactionTuning = CompactionTuning {
    last_push: 1e-7,
    easing: 0.2,
    calm: 0.01,
    hope: 10.0,
    least_gain: 1e-6,
    most_correction: 0.05,
    most_turn: 0.1,
};

pub struct CompactionTuning {
    pub last_push: f64,
    /// The push falls by this factor each round once the end travels less than `calm` times it.
    pub easing: f64,
    pub calm: f64,
    /// A round is hopeless unless this many at its speed would beat the best.
    pub hope: f64,
    /// Less is not worth the rounding that it brings to round coordinates.
    pub least_gain: f64,
    /// In one round, since a facet stands for an outline only nearby: the depth made good, and a turn in radians.
    pub most_correction: f64,
    pub most_turn: f64,
}

pub const NFP_ROUNDS: Rounds =
    Rounds { first_push: 0.01, passes: 20, pushing: 60, most: 150, hopeless: 1, reach: 0.02, idle: u32::MAX };
/// Shorter and more, since each finds only one point of contact for each pair.
pub const DIRECT_ROUNDS: Rounds =
    Rounds { first_push: 0.004, passes: 10, pushing: 150, most: 250, hopeless: 4, reach: 0.005, idle: 3 };

pub struct Rounds {
    /// How far the end would travel in one pass if nothing held it.
    pub first_push: f64,
    /// In each round.
    pub passes: usize,
    pub pushing: u32,
    pub most: u32,
    /// It is given up after this many hopeless rounds in a row.
    pub hopeless: u32,
    /// A constraint that bears no force is dropped once its bodies are this far apart, or after this many rounds.
    pub reach: f64,
    pub idle: u32,
}

// The lengths tried, as shares taken off the incumbent's.

/// While exploring, the share halves at each failure and grows at each success.
pub const EXPLORATION_SHRINKS: Steps = Steps { first: 0.02, last: 0.003 };
pub const SHRINK_GROWTH: f64 = 1.3;
/// A perfect fit is often easier to find than an almost perfect one. So within this share of the lower bound,
pub const EXACT_FIT_GAP: f64 = 0.08;
/// runs of this many failures take turns at the smallest shrink and at the bound itself.
pub const EXACT_FIT_FAILURES: u32 = 12;
/// In the compression phase, it falls with the time left.
pub const COMPRESSION_SHRINKS: Steps = Steps { first: 0.002, last: 0.0001 };
pub const COMPRESSION_SHARE: f64 = 0.04;
/// That two large pieces change places before a failure is tried again.
pub const SWAP_CHANCE: f64 = 0.7;
pub const FAILURES_KEPT: usize = 4;
/// With no limit, the phases repeat in cycles of evaluations. These double in length,
/// but only so far, so that the best layout is compressed every so often.
pub const CYCLES: Steps = Steps { first: 2e6, last: 32e6 };

// The fine stage, which ends each run or cycle.

/// Its share of the budget if the search has simplified any outline, or any part turns freely,
pub const FINE_SHARE: f64 = 0.06;
/// and what it gets besides, times the share of the area that turns freely and is not rectangular.
pub const FREE_TURNING_SHARE: f64 = 0.3;
/// On sheets, which pieces share one matters more than how closely they lie.
pub const FREE_TURNING_SHARE_ON_SHEETS: f64 = 0.04;
/// Its whole share after coarse outlines.
pub const FINE_SHARE_AFTER_COARSE: f64 = 0.5;
/// Its evaluations are slower, so its attempts shrink by this share of the usual, and end after fewer sweeps.
pub const FINE_SHRINK: f64 = 0.3;
pub const FINE_SWEEPS: u32 = 80;
/// Of a freely turning piece's samples there: those elsewhere that lay an edge along another piece's,
pub const EDGE_TO_EDGE_SHARE: f64 = 0.3;
/// and those nearby that keep its angle.
pub const SAME_TILT_SHARE: f64 = 0.3;
pub const SETTLING: Settling =
    Settling { rounds: 6, misses: 3, reach: 0.25, overshoot: 0.001, side_reach: 0.1 };

/// How such a piece refines a sample. Distances are shares of its shorter side.
pub struct Settling {
    pub rounds: u32,
    /// It ends after this many rounds that have not gained.
    pub misses: u32,
    /// How far the cheapest overlap can push it in a round.
    pub reach: f64,
    /// It aims this far clear, since it turns along an arc.
    pub overshoot: f64,
    /// A side of the stock that is this near counts as a wall.
    pub side_reach: f64,
}

// Restarts, on a roll. Lengths are shares of the strip's.

pub const MULTI_START_UNTIL: f64 = 0.9;
pub const RESTARTS: Restarts = Restarts {
    patience: 0.4,
    least_patience: 12.0,
    hopeless: 0.05,
    gain: 0.001,
    same: 1e-6,
    elites: 6,
    bias: 3,
    fresh: 0.35,
    fresh_slack: 0.03,
    elite_slack: 0.005,
    stretch: 0.15,
    first_shrink: 0.01,
    least_shrink: 0.2,
    smallest_least_shrink: 0.0015,
    largest_least_shrink: 0.007,
};

pub struct Restarts {
    /// The leading descent ends after this many failures without a gain, for each piece or symmetric pair.
    pub patience: f64,
    pub least_patience: f64,
    /// One that is behind gets fewer, and none when this far behind.
    pub hopeless: f64,
    /// Less does not count as a gain.
    pub gain: f64,
    /// Layouts closer in length than this are taken to be the same.
    pub same: f64,
    /// The size of the elite pool,
    pub elites: usize,
    /// and how strongly its best are favoured.
    pub bias: i32,
    /// The chance of a start from nothing.
    pub fresh: f64,
    /// The room added for a first attempt.
    pub fresh_slack: f64,
    pub elite_slack: f64,
    /// What a restart from the elite pool scatters.
    pub stretch: f64,
    pub first_shrink: f64,
    /// The smallest shrink, times the number of pieces.
    pub least_shrink: f64,
    pub smallest_least_shrink: f64,
    pub largest_least_shrink: f64,
}

pub const SYMMETRY: Symmetry =
    Symmetry { budget: 0.6, most_single_area: 0.4, most_singles: 24, most_pieces: 128, growth: 1.8 };

pub struct Symmetry {
    /// The share of symmetric layouts when every piece has a partner. It falls to none as the singles near this share of the area,
    pub budget: f64,
    pub most_single_area: f64,
    /// and is none with more singles than this, since each evaluation looks at them all.
    pub most_singles: usize,
    /// A start from nothing would not catch up with the first layout of a larger job.
    pub most_pieces: usize,
    /// Times the setting.
    pub growth: f64,
}

// The skyline search, for rectangles.

/// Its effort after each failure at the smallest shrink, and in each step.
pub const SKYLINE_TURN: u64 = 100_000;
pub const SKYLINE_STEP: u64 = 2000;
/// It starts afresh after this many orders for each piece without a gain.
pub const SKYLINE_PATIENCE: usize = 20;
/// One order takes time in the square of the pieces.
pub const MOST_SKYLINE_PIECES: usize = 500;

// Sheet exchanges and insertions.

/// Shrinks and these moves take turns, for this many failures each.
pub const SHEET_MOVE_TURNS: Turns = Turns { shrinks: 6, moves: 3 };
/// Cheaper sheets are tried if they need to be this much fuller than the best at most, or no fuller than this.
pub const EXCHANGE_FILL: Fill = Fill { gain: 0.08, least: 0.8 };

/// How strongly the first in the lists of exchanges and of pieces to insert are favoured.
pub const SHEET_MOVE_BIAS: i32 = 4;

pub struct Turns {
    pub shrinks: u32,
    pub moves: u32,
}

pub struct Fill {
    pub gain: f64,
    pub least: f64,
}
