//! The tuned constants of the search on a few sheets at a time.

pub const SUBSETS: Subsets = Subsets {
    effort: 3.0,
    turn: 1e6,
    most_sheets: 4,
    bias: 3,
    with_last: 0.3,
    per_offcut: 2.0,
    emptiness: 0.3,
    restart: 0.2,
    restart_slack: 0.1,
    least_shrink: 0.005,
    setbacks: 3,
    sweeps: 60,
};

pub struct Subsets {
    /// As a multiple of the effort on all the sheets together.
    pub effort: f64,
    /// They get a turn once they are owed this much.
    pub turn: f64,
    pub most_sheets: usize,
    /// How strongly the emptiest sheets are favoured.
    pub bias: i32,
    /// The chance that the layout's last sheet is one of them, and its rise with the largest offcut of the others.
    pub with_last: f64,
    pub per_offcut: f64,
    /// In choosing the sheet to shrink, its waste counts this much beside its offcut.
    pub emptiness: f64,
    /// The chance that the pieces are scattered first, and the share of the length that they then get extra.
    pub restart: f64,
    pub restart_slack: f64,
    pub least_shrink: f64,
    /// It ends after this many failures in a row at that shrink.
    pub setbacks: u32,
    /// An attempt gives up after this many sweeps without a gain. Many short ones do better than a few long.
    pub sweeps: u32,
}
