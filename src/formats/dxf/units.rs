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
const FINE_FINGER: f64 = 0.7;
/// A stencil or a circuit board is truly fine, and its one outline spans this share of the drawing.
const LONE_PART_SHARE: f64 = 0.7;
/// Up to this size, fine holes are enough to tell inches.
const MOST_SURE_INCHES: f64 = 50.0;
/// The length of the longest common sheet.
const MOST_INCHES: f64 = 122.0;
/// A part this long is too long for inches whatever wrote the header, and even if the drawing has some fine lettering.
const ABSURD_INCHES: f64 = 200.0;
/// For a header that says feet, metres or more.
const ABSURD_MILLIMETRES: f64 = 20_000.0;
/// A drawing with nothing smaller than an M2 screw's hole, and larger than the next, may be in millimetres.
const SMALLEST_SCREW: f64 = 1.9;
const LARGEST_SCREW: f64 = 6.6;
/// So many slots or screw holes are no chance.
const FEWEST_ALIKE: usize = 4;
const LEAST_DOUBTFUL_INCHES: f64 = 24.0;
const LONGEST_USUAL_INCHES: f64 = 48.0;
/// Thicknesses that are usual in millimetres, and unheard of in inches.
const BOARDS: std::ops::RangeInclusive<f64> = 2.5..=25.0;

/// The unit to read a file in instead, if any, and what to tell the user. None if there is no doubt.
pub fn doubt(header: &Header, drawn: &Proportions) -> Option<(Option<Unit>, String)> {
    let Proportions { size, ref loops, ref widths, ref circles, ref fingers } = *drawn;
    let fine = loops.iter().filter(|&&own| own < FINE_HOLE).count();
    let has_fine_holes = fine >= 2 && 2 * fine >= loops.len() && size <= MOST_INCHES;
    let narrow = widths.iter().filter(|&&own| own < FINE_HOLE).count();
    let has_fine_slots = narrow >= FEWEST_ALIKE && 2 * narrow >= loops.len();
    let has_fine_fingers = !fingers.is_empty() && fingers.iter().all(|&depth| depth < FINE_FINGER);
    let is_too_fine = (has_fine_holes || has_fine_slots || has_fine_fingers) && size <= MOST_SURE_INCHES;
    let screws = circles.iter().filter(|own| (SMALLEST_SCREW..=LARGEST_SCREW).contains(own)).count();
    let (smallest, largest) = (*loops.first()?, *loops.last()?);
    let is_stated = |unit: Unit| header.unit == Some(unit.millimetres());
    let is_in_millimetres = header.unit.is_none() || is_stated(Unit::Mm);
    let is_open = header.unit.is_none() && !header.is_metric;
    let is_speck = size < LEAST_MILLIMETRES
        || (size < LEAST_SURE_MILLIMETRES && widths.iter().all(|&width| width < SMALLEST_SCREW));
    let is_microscopic = header.unit.is_some_and(|unit| unit < 1.0 && size * unit < LEAST_MILLIMETRES);
    let (unit, reason) = if is_microscopic && (is_speck || is_too_fine) {
        (Some(Unit::In), "in its header's unit it would be too fine to cut, so inches are assumed")
    } else if is_microscopic {
        (Some(Unit::Mm), "in its header's unit it would be too fine to cut, so millimetres are assumed")
    } else if is_open && (is_speck || is_too_fine) {
        (
            Some(Unit::In),
            "it gives no unit and would be too fine to cut in millimetres, so inches are assumed",
        )
    } else if is_open && size < LEAST_SURE_MILLIMETRES {
        (None, "it gives no unit and is small, but millimetres are assumed")
    } else if is_in_millimetres && is_too_fine && largest < LONE_PART_SHARE * size {
        match are_round_in_inches(&[&widths[..], fingers].concat()) {
            true => {
                (Some(Unit::In), "its parts would be too fine to cut in millimetres, so inches are assumed")
            }
            false => (
                Some(Unit::Cm),
                "its parts would be too fine to cut in millimetres, so centimetres are assumed",
            ),
        }
    } else if is_in_millimetres && (has_fine_holes || is_too_fine) {
        (None, "it is read in millimetres, although much of it is then under 1 mm")
    } else if is_in_millimetres && size < LEAST_SURE_MILLIMETRES {
        (None, "it is read in millimetres, although it is then very small")
    } else if header
        .unit
        .is_some_and(|unit| unit > Unit::In.millimetres() && largest * unit > ABSURD_MILLIMETRES)
    {
        (Some(Unit::Mm), "in its header's unit it would fit no sheet, so millimetres are assumed")
    } else if !is_stated(Unit::In) {
        return None;
    } else if header.is_from_inch_template && largest > MOST_INCHES && fine == 0 {
        (
            Some(Unit::Mm),
            "its header has the default of inches, in which it would fit no sheet, so millimetres are assumed",
        )
    } else if largest > ABSURD_INCHES && 2 * fine < loops.len() {
        (Some(Unit::Mm), "its header says inches, in which it would fit no sheet, so millimetres are assumed")
    } else if fingers.len() >= 2 && fingers.iter().all(|depth| BOARDS.contains(depth)) && fine == 0 {
        (
            Some(Unit::Mm),
            "its header says inches, but its finger joints suit a board in millimetres, so millimetres are assumed",
        )
    } else if largest > LONGEST_USUAL_INCHES && smallest >= SMALLEST_SCREW && !header.is_from_inch_template {
        (
            None,
            "it is read in inches as its header says, but it is large and coarse, and may be in millimetres",
        )
    } else if header.is_from_inch_template && largest > LEAST_DOUBTFUL_INCHES && smallest >= SMALLEST_SCREW {
        if screws >= FEWEST_ALIKE {
            (
                Some(Unit::Mm),
                "its header has the default of inches, but its holes suit metric screws, so millimetres are assumed",
            )
        } else {
            (
                None,
                "it is read in inches, but that is only its header's default, and it may be in millimetres",
            )
        }
    } else {
        return None;
    };
    Some((unit, format!("{reason}: if the size is wrong, give the file's unit")))
}

/// Whether many of some lengths are sixteenths of an inch, and fewer are tenths of a centimetre.
fn are_round_in_inches(lengths: &[f64]) -> bool {
    let multiples_of = |step: f64| {
        lengths.iter().filter(|&length| (length - (length / step).round() * step).abs() < 0.001).count()
    };
    multiples_of(1.0 / 16.0) > multiples_of(0.1).max(lengths.len() / 4)
}
