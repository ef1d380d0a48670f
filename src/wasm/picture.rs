//! What the page draws of a job and of its results.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::Floats;
use crate::formats::PALETTE;
use crate::geometry::{Orientation, Polygon, Rect, label_box};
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
    /// What lower bounds say of the stock of each material that has pieces.
    needs: Vec<Need>,
    /// If the job fills its stock: no more sets have room.
    most_sets: Option<u32>,
}

/// The least stock that can hold the parts of one material that are not optional.
#[derive(Serialize, Tsify)]
struct Need {
    /// Its kinds of sheet. A lone roll is kind 0.
    kinds: Vec<usize>,
    area: f64,
    /// Of sheets. It is their area, unless all have a price.
    cost: f64,
}

impl Need {
    fn of(job: &Job, kinds: Vec<usize>) -> Self {
        let bounds = job.bounds();
        let [cost, area] =
            if job.is_roll() { [0.0, bounds.roll_length(job) * job.width()] } else { bounds.price };
        Self { kinds, area, cost }
    }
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
    /// Where its name can be written: x0, y0, x1, y1.
    room: Option<(f64, f64, f64, f64)>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct SheetPicture {
    /// A roll's is a little longer than its pieces need.
    outline: Outline,
    is_roll: bool,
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
            room: label_box(&part.outline).map(|room| (room.x0, room.y0, room.x1, room.y1)),
        };
        let shortened = |kind: usize, roll: &Sheet| {
            let own = job.by_material().iter().find(|material| material.kinds == [kind]);
            let x1 = own.map_or(job.width(), |material| 1.25 * material.job.lower_bound());
            Polygon::rectangle(Rect { x1, ..roll.outline.bounds() }).ok().filter(|_| roll.is_roll)
        };
        let sheet = |(kind, sheet): (usize, &Sheet)| SheetPicture {
            outline: shortened(kind, sheet).as_ref().unwrap_or(&sheet.outline).into(),
            is_roll: sheet.is_roll,
            zones: sheet.zones.iter().map(|zone| (zone.quality, (&zone.outline).into())).collect(),
        };
        Self {
            name: job.name().into(),
            width: job.width(),
            lower_bound: job.lower_bound(),
            parts: job.parts().iter().zip(PALETTE.iter().cycle()).map(part).collect(),
            sheets: job.sheets().iter().enumerate().map(sheet).collect(),
            pitch: job.sheet_row().pitch(),
            pins: Floats::layout(job.pins()),
            needs: match job.by_material() {
                [] => vec![Need::of(job, (0..job.sheet_row().kinds()).collect())],
                materials => materials.iter().map(|own| Need::of(&own.job, own.kinds.clone())).collect(),
            },
            most_sets: job.fills_stock().then(|| job.most_sets()),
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
    /// How often it holds every part that is not optional.
    sets: u32,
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
#[serde(rename_all = "camelCase")]
struct SheetUse {
    kind: usize,
    copy: usize,
    pieces: usize,
    reach: f64,
    offcut: f64,
    offcut_area: f64,
    offcut_width: f64,
    /// Of the whole sheet, or of a roll as far as it is used.
    area: f64,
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
        let sheet = |&UsedSheet {
                         id,
                         ref pieces,
                         reach,
                         offcut,
                         offcut_area,
                         offcut_width,
                         area,
                         covered,
                         pattern,
                         ref cuts,
                     }: &UsedSheet| {
            SheetUse {
                kind: id.kind,
                copy: id.copy,
                pieces: pieces.len(),
                reach,
                offcut,
                offcut_area,
                offcut_width,
                area,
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
            sets: verified.sets(),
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
