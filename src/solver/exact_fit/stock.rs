//! Which sheets the pieces would fill with no waste, and what there is to fill on each.

use std::collections::BTreeMap;

use super::outlines::{Mitre, MitredOutlines};
use super::pieces::Pieces;
use super::region::Region;
use crate::arrange::Arrange;
use crate::job::{Job, SheetId, SheetPlacement};

/// The mixes of sheets that are looked at for one with the parts' area.
const MOST_MIXES: u32 = 20_000;

/// The sheets that have pins, and the cheapest mix that is found for the rest. Of equal mixes, that with the largest sheets.
pub fn sheets_of_equal_area(job: &Job) -> Option<Vec<SheetId>> {
    let pinned = &job.pinned_sheets();
    let part_areas: Vec<f64> = Mitre::of_parts(job).map(Mitre::area).collect();
    let sheet_areas: Vec<f64> = Mitre::of_sheets(job).map(Mitre::area).collect();
    let size = |kind: usize| sheet_areas[kind];
    let spare = |kind: usize| job.count(kind) - pinned.of_kind(kind).count();
    let mut kinds: Vec<usize> = (0..job.sheets().len()).filter(|&kind| spare(kind) > 0).collect();
    kinds.arrange_by(|&a, &b| size(b).total_cmp(&size(a)));
    let (pieces, area) = (job.pieces().count(), job.pieces().map(|part| part_areas[part.0]).sum::<f64>());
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
    let copies = |(kind, count)| (0..count).map(move |rank| pinned.nth_unpinned(kind, rank));
    Some(kinds.into_iter().zip(best?.1).flat_map(copies).chain(pinned.iter()).collect())
}

/// The region of each sheet before any loose piece is laid.
pub struct StartingRegions {
    /// By kind.
    whole: Vec<Region>,
    beside_pins: BTreeMap<SheetId, Region>,
}

impl StartingRegions {
    pub fn new(job: &Job, outlines: &MitredOutlines, pieces: &Pieces, tolerance: f64) -> Self {
        let whole = outlines.sheets.iter().map(|sheet| Region { edges: pieces.boundary(sheet) }).collect();
        let mut regions = Self { whole, beside_pins: BTreeMap::new() };
        for (&pin, shape) in job.pins().iter().zip(&pieces.pins) {
            let SheetPlacement { sheet, placement } = job.on_sheet(pin);
            let rest = regions.of(sheet).without(shape, placement.translation, &pieces.directions, tolerance);
            regions.beside_pins.insert(sheet, rest);
        }
        regions
    }

    pub fn of(&self, sheet: SheetId) -> &Region {
        self.beside_pins.get(&sheet).unwrap_or(&self.whole[sheet.kind])
    }
}
