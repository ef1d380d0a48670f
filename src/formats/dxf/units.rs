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

/// The unit to read a file in instead, if any, and why there is doubt.
type Doubt = (Option<Unit>, &'static str);

/// The unit to read a file in instead, if any, and what to tell the user. None if there is no doubt.
pub fn doubt(header: &Header, drawn: &Proportions) -> Option<(Option<Unit>, String)> {
    let largest = *drawn.loops.last()?;
    let (unit, reason) = match header.unit {
        None if !header.is_metric => {
            doubt_of_no_unit(drawn, largest).or_else(|| doubt_of_millimetres(drawn, largest))?
        }
        None => doubt_of_millimetres(drawn, largest)?,
        Some(unit) if unit == Unit::Mm.millimetres() => doubt_of_millimetres(drawn, largest)?,
        Some(unit) if unit == Unit::In.millimetres() => doubt_of_inches(header, drawn, largest)?,
        Some(unit) => doubt_of_other_unit(unit, drawn, largest)?,
    };
    Some((unit, format!("{reason}: if the size is wrong, give the file's unit")))
}

fn doubt_of_no_unit(drawn: &Proportions, largest: f64) -> Option<Doubt> {
    let is_small = largest < LEAST_SURE_MILLIMETRES && drawn.size <= MOST_SURE_INCHES;
    let suits_inches = is_small && count_fine(&drawn.widths) > 0 && are_round_in_inches(&drawn.widths);
    if is_speck(drawn) || is_too_fine(drawn) || suits_inches {
        let reason = "it gives no unit and would be too fine to cut in millimetres, so inches are assumed";
        return Some((Some(Unit::In), reason));
    }
    is_small.then_some((None, "it gives no unit and is small, but millimetres are assumed"))
}

fn doubt_of_millimetres(drawn: &Proportions, largest: f64) -> Option<Doubt> {
    if is_too_fine(drawn) && largest < LONE_PART_SHARE * drawn.size {
        Some(if are_round_in_inches(&[&drawn.widths[..], &drawn.fingers].concat()) {
            (Some(Unit::In), "its parts would be too fine to cut in millimetres, so inches are assumed")
        } else {
            (Some(Unit::Cm), "its parts would be too fine to cut in millimetres, so centimetres are assumed")
        })
    } else if has_fine_holes(drawn) || is_too_fine(drawn) {
        Some((None, "it is read in millimetres, although much of it is then under 1 mm"))
    } else {
        (drawn.size < LEAST_SURE_MILLIMETRES)
            .then_some((None, "it is read in millimetres, although it is then very small"))
    }
}

fn doubt_of_inches(header: &Header, drawn: &Proportions, largest: f64) -> Option<Doubt> {
    let Proportions { loops, circles, fingers, .. } = drawn;
    let (is_default, fine) = (header.is_from_inch_template, count_fine(loops));
    let is_coarse = loops[0] >= SMALLEST_SCREW;
    let screws = circles.iter().filter(|own| (SMALLEST_SCREW..=LARGEST_SCREW).contains(own)).count();
    let overruled = |reason| Some((Some(Unit::Mm), reason));
    if is_default && largest > MOST_INCHES && fine == 0 {
        overruled(
            "its header has the default of inches, in which it would fit no sheet, so millimetres are assumed",
        )
    } else if largest > ABSURD_INCHES && 2 * fine < loops.len() {
        overruled("its header says inches, in which it would fit no sheet, so millimetres are assumed")
    } else if fingers.len() >= 2 && fingers.iter().all(|depth| BOARDS.contains(depth)) && fine == 0 {
        overruled(
            "its header says inches, but its finger joints suit a board in millimetres, so millimetres are assumed",
        )
    } else if !is_coarse || largest <= if is_default { LEAST_DOUBTFUL_INCHES } else { LONGEST_USUAL_INCHES } {
        None
    } else if !is_default {
        let reason =
            "it is read in inches as its header says, but it is large and coarse, and may be in millimetres";
        Some((None, reason))
    } else if screws >= FEWEST_ALIKE {
        overruled(
            "its header has the default of inches, but its holes suit metric screws, so millimetres are assumed",
        )
    } else {
        let reason =
            "it is read in inches, but that is only its header's default, and it may be in millimetres";
        Some((None, reason))
    }
}

/// `unit` is in millimetres.
fn doubt_of_other_unit(unit: f64, drawn: &Proportions, largest: f64) -> Option<Doubt> {
    if unit < 1.0 && drawn.size * unit < LEAST_MILLIMETRES {
        return Some(if is_speck(drawn) || is_too_fine(drawn) {
            (Some(Unit::In), "in its header's unit it would be too fine to cut, so inches are assumed")
        } else {
            (Some(Unit::Mm), "in its header's unit it would be too fine to cut, so millimetres are assumed")
        });
    }
    (unit > Unit::In.millimetres() && largest * unit > ABSURD_MILLIMETRES)
        .then_some((Some(Unit::Mm), "in its header's unit it would fit no sheet, so millimetres are assumed"))
}

fn count_fine(sizes: &[f64]) -> usize {
    sizes.iter().filter(|&&own| own < FINE_HOLE).count()
}

fn has_fine_holes(drawn: &Proportions) -> bool {
    let fine = count_fine(&drawn.loops);
    fine >= 2 && 2 * fine >= drawn.loops.len() && drawn.size <= MOST_INCHES
}

/// Whether it could not be cut, if it were in millimetres.
fn is_too_fine(drawn: &Proportions) -> bool {
    let narrow = count_fine(&drawn.widths);
    let has_fine_slots = narrow >= FEWEST_ALIKE && 2 * narrow >= drawn.loops.len();
    let has_fine_fingers =
        !drawn.fingers.is_empty() && drawn.fingers.iter().all(|&depth| depth < FINE_FINGER);
    (has_fine_holes(drawn) || has_fine_slots || has_fine_fingers) && drawn.size <= MOST_SURE_INCHES
}

fn is_speck(Proportions { size, widths, .. }: &Proportions) -> bool {
    *size < LEAST_MILLIMETRES
        || (*size < LEAST_SURE_MILLIMETRES && widths.iter().all(|&width| width < SMALLEST_SCREW))
}

/// Whether many of some lengths are sixteenths of an inch, and fewer are tenths of a centimetre.
fn are_round_in_inches(lengths: &[f64]) -> bool {
    let multiples_of = |step: f64| {
        lengths.iter().filter(|&length| (length - (length / step).round() * step).abs() < 0.001).count()
    };
    multiples_of(1.0 / 16.0) > multiples_of(0.1).max(lengths.len() / 4)
}
