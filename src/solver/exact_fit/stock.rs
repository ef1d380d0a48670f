//! Which sheets the pieces would fill with no waste.

use super::outlines::Outlines;
use crate::arrange::Arrange;
use crate::job::{Job, SheetId};

/// The mixes of sheets that are looked at for one with the parts' area.
const MOST_MIXES: u32 = 20_000;

/// The sheets that have pins, and the cheapest mix that is found for the rest. Of equal mixes, that with the largest sheets.
pub fn sheets_of_equal_area(job: &Job, outlines: &Outlines) -> Option<Vec<SheetId>> {
    let pinned = job.pinned_sheets();
    let size = |kind: usize| outlines.sheets[kind].area();
    let spare = |kind: usize| job.count(kind) - pinned.iter().filter(|sheet| sheet.kind == kind).count();
    let mut kinds: Vec<usize> = (0..job.sheets().len()).filter(|&kind| spare(kind) > 0).collect();
    kinds.arrange_by(|&a, &b| size(b).total_cmp(&size(a)));
    let (pieces, area) =
        (job.pieces().count(), job.pieces().map(|part| outlines.parts[part.0].area()).sum::<f64>());
    let (rounding, mut best) = (1e-9 * area, None::<(f64, Vec<usize>)>);
    let rest = area - pinned.iter().map(|sheet| size(sheet.kind)).sum::<f64>();
    let mut waiting = vec![(Vec::<usize>::new(), rest, 0.0)];
    for _ in 0..MOST_MIXES {
        let Some((counts, area, cost)) = waiting.pop() else { break };
        if best.as_ref().is_some_and(|best| cost >= best.0 * (1.0 - 1e-9)) {
            continue;
        } else if area.abs() <= rounding {
            best = Some((cost, counts));
        } else if let Some(&kind) = kinds.get(counts.len()).filter(|_| area > 0.0) {
            let (price, size) = (job.price(kind)[0], size(kind));
            let with = |count: usize| {
                ([&counts[..], &[count]].concat(), area - count as f64 * size, cost + count as f64 * price)
            };
            waiting.extend((0..=spare(kind).min(((area + rounding) / size) as usize).min(pieces)).map(with));
        }
    }
    let copies = |(kind, count)| {
        (0..).map(move |copy| SheetId { kind, copy }).filter(|sheet| !pinned.contains(sheet)).take(count)
    };
    Some(kinds.into_iter().zip(best?.1).flat_map(copies).chain(pinned.iter().copied()).collect())
}
