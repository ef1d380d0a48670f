//! The sizes of what a drawing holds, from which a wrong or missing unit can be told.

use super::Drawing;
use super::drawn::Body;
use super::figure::{Figure, Stroke, is_upright};
use super::frames::is_sheet_in_centimetres;
use super::join::join;
use super::nearby::Effort;
use super::roles::Meaning;

/// A drawing that needs more is not measured.
const MOST_POINTS: usize = 400_000;
/// Loose ends meet within this share of the drawing's size, since its unit is not known yet.
const GAP_SHARE: f64 = 1e-4;
/// In millimetres. A drawing whose largest part is outside these is probably in another unit.
const LIKELY_SIZES: [f64; 2] = [5.0, 3100.0];
/// In the file's units: the longest common sheet, and the widest slot for one, if those are inches.
const SHEET_IN_INCHES: [f64; 2] = [122.0, 1.5];
/// Of an outline with finger joints.
const FEWEST_CORNERS: usize = 20;

/// What to tell the user, if the parts suggest that the unit is wrong. If that `is_told` already, only a part
/// that fits no sheet is worth another warning.
pub fn doubt_of_size(bodies: &[&Body], stock: &[Figure], file_unit: f64, is_told: bool) -> Option<String> {
    if file_unit == 1.0 && !is_told && stock.iter().any(is_sheet_in_centimetres) {
        return Some("its sheet has a common size in centimetres, but is read in millimetres: if that is wrong, give the file's unit".into());
    }
    let largest = bodies.iter().map(|body| body.outline.size()).fold(0.0, f64::max);
    let holes = || bodies.iter().flat_map(|body| &body.holes);
    let is_narrow =
        |hole: &&Figure| hole.bounds.size().min_side() <= SHEET_IN_INCHES[1].min(hole.size() / 2.0);
    let narrow = holes().filter(is_narrow).count();
    let may_be_inches =
        file_unit == 1.0 && largest <= SHEET_IN_INCHES[0] && narrow >= 2 && 2 * narrow > holes().count();
    let size = if largest > 1e3 { format!("{:.2} m", largest / 1e3) } else { format!("{largest:.2} mm") };
    let holes = if may_be_inches { ", and most holes are slots under 1.5 mm wide" } else { "" };
    (largest > LIKELY_SIZES[1] || (!is_told && (may_be_inches || largest < LIKELY_SIZES[0])))
        .then(|| format!("its largest part is {size} long{holes}: if that is wrong, give the file's unit"))
}

/// In the file's own units.
pub struct Proportions {
    /// The longer side of the whole drawing.
    pub size: f64,
    /// The longer side of each closed line, rising.
    pub loops: Vec<f64>,
    /// The shorter side of each.
    pub widths: Vec<f64>,
    /// The diameters of those that are round.
    pub circles: Vec<f64>,
    /// How deep the fingers are, for each that has finger joints.
    pub fingers: Vec<f64>,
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
        let kept = || closed.iter().chain(&joined).filter(|own| own.size() > GAP_SHARE * size);
        let mut loops: Vec<f64> = kept().map(|own| own.size() / self.file_unit).collect();
        loops.sort_by(f64::total_cmp);
        let widths = kept().map(|own| own.bounds.size().min_side() / self.file_unit).collect();
        let circles = kept().filter(|own| own.is_round()).map(|own| own.size() / self.file_unit).collect();
        let fingers = kept().filter_map(finger_depth).map(|depth| depth / self.file_unit).collect();
        Some(Proportions { size: size / self.file_unit, loops, widths, circles, fingers })
    }
}

/// The short side that an outline of many right angles has most of.
fn finger_depth(outline: &Figure) -> Option<f64> {
    let corners = outline.sharp_corners();
    if !outline.is_closed || corners.len() < FEWEST_CORNERS || !is_upright([outline]) {
        return None;
    }
    let mut sides: Vec<f64> = corners.windows(2).map(|pair| pair[0].distance(pair[1])).collect();
    sides.sort_by(f64::total_cmp);
    Some(sides[sides.len() / 4])
}
