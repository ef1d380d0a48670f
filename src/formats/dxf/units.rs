//! Whether a file is in millimetres or in inches, where its header is silent or cannot be trusted.

use super::header::Header;
use crate::formats::art::Unit;
use crate::formats::drawing::Proportions;

/// All of these are in the file's own units. No whole drawing is smaller in millimetres.
const LEAST_MILLIMETRES: f64 = 5.0;
/// A smaller drawing with no unit may as well be in inches.
const LEAST_SURE_MILLIMETRES: f64 = 20.0;
/// Holes smaller than this are rare in millimetres, and usual in inches.
const FINE_HOLE: f64 = 1.0;
/// Up to this size, fine holes are enough to tell inches.
const MOST_SURE_INCHES: f64 = 50.0;
/// The length of the longest common sheet.
const MOST_INCHES: f64 = 122.0;
/// A drawing with nothing smaller than an M2 screw's hole, and larger than the next, may be in millimetres.
const SMALLEST_SCREW: f64 = 1.9;
const LEAST_DOUBTFUL_INCHES: f64 = 24.0;

/// The unit to read a file in instead, if any, and what to tell the user. None if there is no doubt.
pub fn doubt(header: &Header, drawn: &Proportions) -> Option<(Option<Unit>, String)> {
    let Proportions { size, ref loops } = *drawn;
    let fine = loops.iter().filter(|&&own| own < FINE_HOLE).count();
    let has_fine_holes = fine >= 2 && 2 * fine >= loops.len() && size <= MOST_INCHES;
    let (smallest, largest) = (*loops.first()?, *loops.last()?);
    let is_stated = |unit: Unit| header.unit == Some(unit.millimetres());
    let is_open = header.unit.is_none() && !header.is_metric;
    let (unit, reason) = if is_open
        && (size < LEAST_MILLIMETRES || (has_fine_holes && size <= MOST_SURE_INCHES))
    {
        (
            Some(Unit::In),
            "it gives no unit and would be too fine to cut in millimetres, so inches are assumed",
        )
    } else if is_open && size < LEAST_SURE_MILLIMETRES {
        (None, "it gives no unit and is small, but millimetres are assumed")
    } else if (header.unit.is_none() || is_stated(Unit::Mm)) && has_fine_holes {
        (None, "it is read in millimetres, although most of its shapes are then under 1 mm")
    } else if !is_stated(Unit::In) || !header.is_from_inch_template {
        return None;
    } else if largest > MOST_INCHES && smallest >= FINE_HOLE {
        (
            Some(Unit::Mm),
            "its header has the default of inches, in which it would fit no sheet, so millimetres are assumed",
        )
    } else if largest > LEAST_DOUBTFUL_INCHES && smallest >= SMALLEST_SCREW {
        (None, "it is read in inches, but that is only its header's default, and it may be in millimetres")
    } else {
        return None;
    };
    Some((unit, format!("{reason}: if the size is wrong, give the file's unit")))
}
