//! What the page draws of a job and of its results.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::Floats;
use crate::formats::PALETTE;
use crate::geometry::{Orientation, Polygon};
use crate::job::{self, Job, LeftOut, Part, PartId, Placement, Sheet, SheetId, UsedSheet, Verified};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct JobPicture {
    name: String,
    width: f64,
    lower_bound: f64,
    parts: Vec<PartPicture>,
    /// By kind. A roll has none.
    sheets: Vec<SheetPicture>,
    /// Layouts have all sheets in one row, the kinds by turns, this far apart.
    pitch: f64,
    /// Those that the verifier has passed, as a layout.
    pins: Floats,
}

#[derive(Serialize, Tsify)]
struct Outline {
    rings: Vec<Floats>,
    /// x0, y0, x1, y1
    bounds: (f64, f64, f64, f64),
}

#[derive(Serialize, Tsify)]
struct PartPicture {
    name: String,
    /// 0 if it is too large for the stock.
    quantity: u32,
    colour: &'static str,
    outline: Outline,
}

#[derive(Serialize, Tsify)]
struct SheetPicture {
    outline: Outline,
    /// Each with its quality.
    zones: Vec<(u32, Outline)>,
}

impl From<&Polygon> for Outline {
    fn from(polygon: &Polygon) -> Self {
        let bounds = polygon.bounds();
        Self { rings: Floats::rings(polygon.rings()), bounds: (bounds.x0, bounds.y0, bounds.x1, bounds.y1) }
    }
}

impl From<&Job> for JobPicture {
    fn from(job: &Job) -> Self {
        let part = |(part, &colour): (&Part, &&'static str)| PartPicture {
            name: part.name.clone(),
            quantity: part.quantity,
            colour,
            outline: (&part.outline).into(),
        };
        let sheet = |sheet: &Sheet| SheetPicture {
            outline: (&sheet.outline).into(),
            zones: sheet.zones.iter().map(|zone| (zone.quality, (&zone.outline).into())).collect(),
        };
        Self {
            name: job.name().into(),
            width: job.width(),
            lower_bound: job.lower_bound(),
            parts: job.parts().iter().zip(PALETTE.iter().cycle()).map(part).collect(),
            sheets: job.sheets().iter().map(sheet).collect(),
            pitch: job.sheet_row().pitch(),
            pins: Floats::layout(job.pins()),
        }
    }
}

/// A layout that the verifier has passed.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Solution {
    layout: Floats,
    length: f64,
    density: f64,
    /// For `outranks`.
    rank: Vec<f64>,
    /// A roll counts as one.
    sheets: Vec<SheetUse>,
    left_out: Vec<Unplaced>,
    /// Lower bounds prove that no cheaper sheets hold the pieces.
    has_least_cost: bool,
    /// They prove that no layout uses less stock.
    is_optimal: bool,
    /// By the solver's own measure, if it has one.
    pub cost: Option<f64>,
}

/// Whether one layout is better than another, by the order that the solvers use.
#[wasm_bindgen]
pub fn outranks(rank: &[f64], other_rank: &[f64]) -> bool {
    rank < other_rank
}

#[derive(Serialize, Tsify)]
struct SheetUse {
    kind: usize,
    copy: usize,
    pieces: usize,
    reach: f64,
    offcut: f64,
    density: f64,
    /// The same for sheets that are cut alike.
    pattern: usize,
    /// For each of a saw's cuts, in order: its stage, then x and y of its two ends on the sheet.
    cuts: Floats,
}

#[derive(Serialize, Tsify)]
struct Unplaced {
    part: usize,
    quantity: u32,
    reason: String,
}

impl From<&Verified> for Solution {
    fn from(verified: &Verified) -> Self {
        let sheet =
            |&UsedSheet { id, ref pieces, reach, offcut, area, covered, pattern, ref cuts }: &UsedSheet| {
                SheetUse {
                    kind: id.kind,
                    copy: id.copy,
                    pieces: pieces.len(),
                    reach,
                    offcut,
                    density: covered / area,
                    pattern,
                    cuts: Floats(
                        cuts.iter()
                            .flat_map(|cut| [cut.stage.into(), cut.from.x, cut.from.y, cut.to.x, cut.to.y])
                            .collect(),
                    ),
                }
            };
        let unplaced = |left: &LeftOut| Unplaced {
            part: left.part.0,
            quantity: left.quantity,
            reason: left.reason.clone(),
        };
        Self {
            layout: Floats::layout(verified.layout()),
            length: verified.length(),
            density: verified.density(),
            rank: verified.rank().into(),
            sheets: verified.sheets().iter().map(sheet).collect(),
            left_out: verified.left_out().iter().map(unplaced).collect(),
            has_least_cost: verified.has_least_cost(),
            is_optimal: verified.is_optimal(),
            cost: None,
        }
    }
}

/// A piece in its sheet's own coordinates.
#[derive(Deserialize, Serialize, Tsify)]
pub struct SheetPlacement {
    part: usize,
    kind: usize,
    copy: usize,
    rotation: f64,
    mirrored: bool,
    translation: (f64, f64),
}

impl From<job::SheetPlacement> for SheetPlacement {
    fn from(job::SheetPlacement { sheet, placement }: job::SheetPlacement) -> Self {
        Self {
            part: placement.part.0,
            kind: sheet.kind,
            copy: sheet.copy,
            rotation: placement.orientation.degrees,
            mirrored: placement.orientation.mirrored,
            translation: placement.translation.into(),
        }
    }
}

impl From<SheetPlacement> for job::SheetPlacement {
    fn from(SheetPlacement { part, kind, copy, rotation, mirrored, translation }: SheetPlacement) -> Self {
        let orientation = Orientation { degrees: rotation, mirrored };
        let placement = Placement { part: PartId(part), orientation, translation: translation.into() };
        Self { sheet: SheetId { kind, copy }, placement }
    }
}
