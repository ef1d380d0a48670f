//! The tuned constants of the searches on cutting trees.

/// Looking at about this many nodes takes as long as an evaluation of the overlap search.
pub const WORK_PER_EVALUATION: u64 = 60;

pub const RUIN: Ruin = Ruin {
    same_sheet: 0.3,
    item_alone: 0.3,
    largest_branch: 60,
    most_retried: 24,
    disorder: 0.1,
    blink: 0.02,
    opening_blink: 0.2,
    window: 80,
    area_exponent: 1.3,
    reweighing: 50,
    growth: 0.03,
};

pub struct Ruin {
    /// The chance that a removal is from the same sheet as the one before,
    pub same_sheet: f64,
    /// and that it takes a node's own item and leaves its children.
    pub item_alone: f64,
    /// No removal takes more nodes.
    pub largest_branch: usize,
    /// Of the items that were left out before, in one iteration.
    pub most_retried: usize,
    /// Items go back largest first, but each has this chance to jump the queue.
    pub disorder: f64,
    /// The chance that a better place is passed over: on a sheet in use, and on a new one.
    pub blink: f32,
    pub opening_blink: f32,
    /// One iteration looks at no more sheets, so that its time does not grow with the order.
    pub window: usize,
    /// An item's first penalty for being left out is this power of its area, since large ones are hard to place.
    pub area_exponent: f64,
    /// After every so many iterations, the penalties of those left out grow by this share.
    pub reweighing: usize,
    pub growth: f64,
}

pub const DESCENT: Descent = Descent { iterations: 8, turns_for_sheets: 2, free_repeats: 8, shrink: 1e-4 };

pub struct Descent {
    /// In one step.
    pub iterations: usize,
    /// Cheaper sheets get at least this many times the offcut's work.
    pub turns_for_sheets: u64,
    /// Of one pattern of the first plan, the sheets that may be recut.
    pub free_repeats: u32,
    /// The share of its length that the last sheet must save.
    pub shrink: f64,
}

pub const COLUMNS: Columns = Columns {
    most_rows: 300,
    least_copies: 3,
    least_sheets: 8.0,
    retired: 400,
    climbs: 30,
    most_ruined: 3,
    most_blink: 0.8,
    same_again: 0.3,
    patience: 100,
    least_gain: 0.05,
};

pub struct Columns {
    /// It is used on orders of no more items and bins than this,
    pub most_rows: usize,
    /// with this many copies of an item on average, and the area of this many sheets.
    pub least_copies: u32,
    pub least_sheets: f64,
    /// The patterns that are kept outside the basis.
    pub retired: usize,
    /// The tries of one hill climb, and the nodes that each removes.
    pub climbs: usize,
    pub most_ruined: usize,
    /// The chance that an item that fits is passed over is drawn from up to this.
    pub most_blink: f32,
    /// The chance that the item just placed is placed again.
    pub same_again: f64,
    /// The solution is rounded after this many climbs in a row without a gain,
    pub patience: u32,
    /// if it has gained this share of the dearest sheet since it last was.
    pub least_gain: f64,
}
