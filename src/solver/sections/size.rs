//! Whether an order is nested in sections, and how many.

use super::ends::runs;
use crate::geometry::enclosing_circle;
use crate::job::Job;

/// Of a section.
const LEAST_PIECES: u32 = 20;
/// In the pieces' mean size. A shorter section leaves the search too few ways to lay them.
const LEAST_LENGTH: f64 = 4.0;
/// In the longest piece's length, so that no piece meets another on both sides of the cylinder.
const LEAST_PERIOD: f64 = 2.1;
/// Smaller orders are searched whole.
const LEAST_ORDER: usize = 150;
/// So few parts form regular patterns, which close only at certain counts, so several sizes of section are tried.
const FEW_PARTS: usize = 3;
const SIZES_TRIED: u32 = 3;
/// A section of half the size is worth leaving this share of the order over.
const REST_PER_HALVING: f64 = 0.03;
/// With so few, the ends of the roll would cost more than a cylinder gains.
const MOST_STRAIGHT_REPEATS: u32 = 4;
/// Of the order's area, on a cylinder.
const LEAST_IN_SECTIONS: f64 = 0.6;

/// The shortest lap that the cylinder may have.
pub fn least_period(job: &Job) -> f64 {
    let wanted = job.parts().iter().filter(|part| part.quantity > 0);
    let longest = wanted.map(|part| 2.0 * enclosing_circle(part.outline.outer()).radius).fold(0.0, f64::max);
    LEAST_PERIOD * (longest + job.spacing())
}

/// How an order is divided.
#[derive(Clone, Copy)]
pub struct Division {
    /// How often it holds a section.
    pub repeats: u32,
    /// Whether the section is nested as a strip, with straight ends, and not on a cylinder.
    pub is_straight: bool,
}

/// The divisions that are worth a search, the likeliest first. None if the job is better searched whole.
pub fn divisions(job: &Job) -> Vec<Division> {
    if job.pieces().count() < LEAST_ORDER || !job.is_roll() {
        return Vec::new();
    }
    let kinds = job.parts().iter().filter(|part| part.quantity > 0).count();
    let scales = 1..=if kinds <= FEW_PARTS { SIZES_TRIED } else { 1 };
    let mut all: Vec<Division> = scales.filter_map(|scale| division(job, scale)).collect();
    all.dedup_by_key(|division| division.repeats);
    all
}

/// The smallest section that leaves little over, and is at least `scale` times the least useful size.
fn division(job: &Job, scale: u32) -> Option<Division> {
    let pieces = job.pieces().count() as u32;
    let (quantities, length) = (job.loose_quantities(), job.area() / job.width());
    let least_length = least_period(job).max(LEAST_LENGTH * (job.area() / f64::from(pieces)).sqrt());
    let most = (pieces / LEAST_PIECES).min((length / least_length) as u32).min(*quantities.iter().max()?);
    let shares: Vec<f64> = job.parts().iter().map(|part| part.outline.area() / job.area()).collect();
    let left_over = |repeats: u32| -> f64 {
        quantities.iter().zip(&shares).map(|(quantity, share)| f64::from(quantity % repeats) * share).sum()
    };
    let loss = |repeats: u32| {
        let rest = left_over(repeats);
        // Any rest counts as one halving more: without one, the section is just a smaller order of the same mix.
        rest + REST_PER_HALVING * (f64::from(rest > 0.0) - f64::from(repeats).log2())
    };
    let (repeats, _) =
        (2..=most / scale).map(|count| (count, loss(count))).min_by(|a, b| a.1.total_cmp(&b.1))?;
    let rest = left_over(repeats);
    let is_straight = repeats <= MOST_STRAIGHT_REPEATS && rest == 0.0 && job.pins().is_empty();
    let laps: u32 = runs(job, length / f64::from(repeats), length, repeats).iter().map(|run| run.laps).sum();
    let in_sections = (1.0 - rest) * f64::from(laps) / f64::from(repeats);
    (is_straight || in_sections > LEAST_IN_SECTIONS).then_some(Division { repeats, is_straight })
}
