//! Which sheets of a layout are cut alike.

use std::collections::BTreeMap;

use super::{Job, Placement, UsedSheet};
use crate::arrange::Arrange;

/// Numbers the patterns from 0, in the order of the sheets, and returns how many there are.
pub(super) fn number_patterns(job: &Job, layout: &[Placement], sheets: &mut [UsedSheet]) -> usize {
    let step = job.width() * 1e-6;
    let mut numbers = BTreeMap::new();
    for sheet in sheets {
        let key = |&piece: &usize| {
            let Placement { part, orientation, translation } = job.on_sheet(layout[piece]).placement;
            let [x, y] = [translation.x, translation.y].map(|along| (along / step).round() as i64);
            [x, y, 2 * part.0 as i64 + i64::from(orientation.mirrored), orientation.degrees.to_bits() as i64]
        };
        let mut pieces: Vec<[i64; 4]> = sheet.pieces.iter().map(key).collect();
        pieces.arrange();
        let next = numbers.len();
        sheet.pattern = *numbers.entry((sheet.id.kind, pieces)).or_insert(next);
    }
    numbers.len()
}
