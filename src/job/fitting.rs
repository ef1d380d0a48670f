//! Which orientations of a part fit the stock, judged by their bounds.

use super::{JobError, Part, Turns};
use crate::geometry::{Orientation, Point, Size, bounds, convex_hull};

/// Over all parts. The solvers keep a table for each.
pub(super) const MAX_ORIENTATIONS: usize = 80_000;
/// The share of the room by which rounding may leave a part too large.
const FIT_TOLERANCE: f64 = 1e-9;
/// The angles tried in a half turn for a part that fits a sheet only aslant.
const SLANTS: u32 = 720;

pub(crate) fn fits(size: Size, room: Size) -> bool {
    size.width <= room.width * (1.0 + FIT_TOLERANCE) && size.height <= room.height * (1.0 + FIT_TOLERANCE)
}

/// By part: the orientations that fit one of the sizes.
pub(super) fn fitting_orientations(
    parts: &[Part],
    sizes: &[Size],
) -> Result<Vec<Vec<Orientation>>, JobError> {
    let (mut all, mut count) = (Vec::new(), 0);
    let area: f64 = parts.iter().map(|part| f64::from(part.quantity) * part.outline.area()).sum();
    for part in parts {
        let mut fitting = if part.quantity == 0 { Vec::new() } else { fitting(part, sizes)? };
        if let [roll] = sizes
            && roll.width.is_infinite()
            && part.turns == Turns::Any
        {
            fitting.extend(shortest_lean(part, &fitting, roll.height, area / roll.height));
        }
        count += fitting.len();
        if count > MAX_ORIENTATIONS {
            return Err(JobError::TooManyOrientations);
        }
        all.push(fitting);
    }
    Ok(all)
}

fn fitting(part: &Part, sizes: &[Size]) -> Result<Vec<Orientation>, JobError> {
    let mut orientations = part.orientations();
    if orientations.iter().any(|orientation| !orientation.degrees.is_finite()) {
        return Err(JobError::Rotation(part.name.clone()));
    } else if orientations.len() > MAX_ORIENTATIONS {
        return Err(JobError::TooManyOrientations);
    }
    let hull = convex_hull(part.outline.outer().iter().copied());
    let has_room = |&orientation: &Orientation| {
        let size = size_in(&hull, orientation);
        sizes.iter().any(|&room| fits(size, room))
    };
    orientations.retain(has_room);
    if orientations.is_empty() && part.turns == Turns::Any {
        let slants = (0..SLANTS).map(|step| Orientation::turned(180.0 * f64::from(step) / f64::from(SLANTS)));
        let found: Vec<Orientation> = slants.filter(has_room).collect();
        let ends = found.first().into_iter().chain(found.last());
        orientations.extend(
            ends.flat_map(|&orientation| [orientation, Orientation::turned(orientation.degrees + 180.0)]),
        );
    }
    Ok(orientations)
}

fn size_in(hull: &[Point], orientation: Orientation) -> Size {
    let linear = orientation.linear();
    bounds(hull.iter().map(|&point| linear * point)).size()
}

/// For a freely turning part that would alone make a roll longer than `enough` in all its listed orientations: the
/// angle at which it is shortest, if that is another. No small turns lead there, since they first make it longer.
fn shortest_lean(part: &Part, listed: &[Orientation], width: f64, enough: f64) -> Option<Orientation> {
    let lengths = listed.iter().map(|&orientation| part.outline.bounds_in(orientation).width());
    let to_beat = lengths.reduce(f64::min).filter(|&length| length > enough)?;
    let hull = convex_hull(part.outline.outer().iter().copied());
    let length = |degrees: f64| {
        let size = size_in(&hull, Orientation::turned(degrees));
        if size.height <= width { size.width } else { f64::INFINITY }
    };
    let shortest =
        |angles: &mut dyn Iterator<Item = f64>| angles.min_by(|&a, &b| length(a).total_cmp(&length(b)));
    let mut step = 180.0 / f64::from(SLANTS);
    let mut best = shortest(&mut (0..SLANTS).map(|count| f64::from(count) * step))?;
    while step > 1e-9 {
        step /= 2.0;
        best = shortest(&mut [best, best - step, best + step].into_iter())?;
    }
    (length(best) < to_beat * (1.0 - 1e-6)).then(|| Orientation::turned(best.rem_euclid(360.0)))
}

/// The narrowest strip that takes a part.
pub(super) fn least_width(part: &Part) -> f64 {
    part.orientations()
        .iter()
        .map(|&orientation| part.outline.bounds_in(orientation).height())
        .fold(f64::INFINITY, f64::min)
}
