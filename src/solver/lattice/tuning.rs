//! The tuned constants of the lattice fill.

pub const LATTICE: Lattices = Lattices {
    least_copies: 12,
    climbs: 10,
    climb_steps: 400,
    random_steps: 60,
    upright: 0.5,
    kept: 8,
    trials: 150,
    disorder: 0.3,
};

pub struct Lattices {
    /// A part with fewer pieces left to place goes by bottom-left-fill.
    pub least_copies: usize,
    /// For each part in each pass. A climb's first steps are random guesses.
    pub climbs: usize,
    pub climb_steps: usize,
    pub random_steps: usize,
    /// The share of the climbs that keep one vector along an axis.
    pub upright: f64,
    /// The densest lattices of a part that are kept.
    pub kept: usize,
    /// The lattices and shifts that are tried for one stretch of a sheet.
    pub trials: usize,
    /// After the first pass, a part's size counts up to this share more or less in the order of the parts.
    pub disorder: f64,
}
