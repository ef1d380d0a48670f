//! A sheet of views may be drawn to a scale. Its dimensions then multiply what they measure by a factor.

use std::collections::HashMap;

use super::groups::Record;

/// The group of a dimension style that holds the factor, DIMLFAC.
const FACTOR: i16 = 144;
/// Kinds of dimension, in the low bits of group 70.
const ANGULAR: [i32; 2] = [2, 5];
/// In millimetres, like the next.
pub const METRE: f64 = 1000.0;
/// A drawing that is smaller, and whose dimensions turn metres into millimetres, is in metres.
const LARGEST_IN_METRES: f64 = 20.0;

/// The factor of each dimension that measures a length.
fn factors(entities: &[Record], tables: &[Record]) -> Vec<f64> {
    let styles = tables.iter().filter(|record| record.kind() == "DIMSTYLE");
    let by_style: HashMap<&[u8], f64> =
        styles.filter_map(|style| Some((style.bytes(2), style.number(FACTOR, 1.0).ok()?))).collect();
    let is_length = |entity: &&Record| {
        entity.kind() == "DIMENSION"
            && entity.whole(67, 0) == Ok(0)
            && entity.whole(70, 0).is_ok_and(|kind| !ANGULAR.contains(&(kind & 7)))
    };
    let factor = |dimension: &Record| {
        let own = dimension.split(1070).find(|setting| setting.whole(1070, 0) == Ok(FACTOR.into()));
        let own = own.and_then(|setting| setting.numbers(1040).ok()?.first().copied());
        // A negative factor applies only in paper space.
        own.or(by_style.get(dimension.bytes(3)).copied()).filter(|&factor| factor > 0.0).unwrap_or(1.0)
    };
    entities.iter().filter(is_length).map(factor).collect()
}

/// What to multiply its lengths by, and what to tell the user. None if it is drawn at full size. `size` is that of
/// the whole drawing in millimetres, as its header has it.
pub fn of_views(entities: &[Record], tables: &[Record], size: f64) -> Option<(f64, String)> {
    let factors = factors(entities, tables);
    let is_near = |one: f64, other: f64| (one / other - 1.0).abs() < 1e-3;
    // These only show millimetres as inches, or inches as millimetres.
    let &factor =
        factors.iter().find(|&&own| ![1.0, 25.4, 1.0 / 25.4].iter().any(|&plain| is_near(own, plain)))?;
    let said = format!("its dimensions read {} times what is drawn", (factor * 1e4).round() / 1e4);
    Some(if !factors.iter().all(|&other| is_near(other, factor)) {
        (
            1.0,
            format!(
                "some of {said}, but all views are read as drawn: ignore those that are not at full size"
            ),
        )
    } else if is_near(factor, METRE) && size < LARGEST_IN_METRES {
        (METRE, format!("{said}, so it is taken to be in metres: to read it as drawn, give the file's unit"))
    } else if is_near(factor, 10.0_f64.powf(factor.log10().round())) || !(0.01..=100.0).contains(&factor) {
        (
            1.0,
            format!(
                "{said}, which is taken for a change of unit: if the size is wrong, give the file's unit"
            ),
        )
    } else {
        (factor, format!("{said}, so it is scaled to match them: to read it as drawn, give the file's unit"))
    })
}
