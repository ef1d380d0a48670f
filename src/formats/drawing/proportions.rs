//! The sizes of what a drawing holds, from which a wrong or missing unit can be told.

use super::Drawing;
use super::figure::{Figure, Stroke};
use super::join::join;
use super::nearby::Effort;
use super::roles::Meaning;

/// A drawing that needs more is not measured.
const MOST_POINTS: usize = 400_000;
/// Loose ends meet within this share of the drawing's size, since its unit is not known yet.
const GAP_SHARE: f64 = 1e-4;

/// In the file's own units.
pub struct Proportions {
    /// The longer side of the whole drawing.
    pub size: f64,
    /// The longer side of each closed line, rising.
    pub loops: Vec<f64>,
}

impl Drawing {
    /// None if it has no lines, or too many.
    pub fn proportions(&self) -> Option<Proportions> {
        let (mut figures, mut points_left) = (Vec::new(), MOST_POINTS);
        for (chain, origin) in &self.lines {
            let stroke = Stroke { chain: chain.clone(), origin: origin.clone(), pen: 0, is_tab: false };
            let figure = Figure::of_at_most(stroke, Meaning::UNKNOWN, points_left)?;
            points_left = points_left.checked_sub(figure.points.len())?;
            figures.push(figure);
        }
        let size = figures.iter().map(|figure| figure.bounds).reduce(|a, b| a.union(b))?.size().max_side();
        let (closed, open): (Vec<_>, _) = figures.into_iter().partition(|figure| figure.is_closed);
        let (joined, _) = join(open, GAP_SHARE * size, &Effort::default());
        // What is smaller still is debris.
        let sizes = closed.iter().chain(&joined).map(Figure::size).filter(|&own| own > GAP_SHARE * size);
        let mut loops: Vec<f64> = sizes.map(|own| own / self.file_unit).collect();
        loops.sort_by(f64::total_cmp);
        Some(Proportions { size: size / self.file_unit, loops })
    }
}
