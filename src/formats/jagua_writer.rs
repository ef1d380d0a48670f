use std::collections::BTreeMap;

use serde::Serialize;

use super::JobFile;
use super::art::{Art, Unit};
use super::drawing::Source;
use super::jagua::{
    Bin, BinZone, FORMAT_VERSION, Item, Pin, PlacedItem, Region, Ring, Saw, SawCut, Shape, SheetLayout,
    Transformation, Whole,
};
use crate::geometry::{Point, Polygon, Rect};
use crate::job::{
    Job, Part, PartId, Placement, Sheet, SheetId, SheetPlacement, Spec, Stock, Turns, Verified,
};

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct JobData<'a> {
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    nestlab_format: u64,
    name: &'a str,
    /// What sizes are shown in. With one, all coordinates are millimetres.
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<Unit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    spacing: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    guillotine: Option<Saw>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    fill: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    parts_in_holes: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    strip_height: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    bins: Vec<Bin>,
    items: Vec<Item>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pins: Vec<Pin>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    drawings: Vec<Source>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<StoredSolution>,
}

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StoredSolution {
    #[serde(skip_serializing_if = "Option::is_none")]
    strip_width: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<u64>,
    density: f64,
    run_time_sec: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    layout: Option<SheetLayout>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    layouts: Vec<SheetLayout>,
}

/// The job and its solution, as sparrow writes them. `seconds` is the time that the search took.
pub fn write_json(job: &Job, result: &Verified, seconds: f64) -> String {
    JobFile::from(job).to_solved_json(job, result, seconds)
}

/// The job alone. It reads back to the last bit.
pub fn write_job(job: &Job) -> String {
    JobFile::from(job).to_json()
}

impl JobFile {
    /// Without any solution.
    pub fn to_json(&self) -> String {
        text(&self.file())
    }

    /// `job` is the one made from this file. Pieces that are left out count as `unplaced`, not as demand.
    pub fn to_solved_json(&self, job: &Job, result: &Verified, seconds: f64) -> String {
        if self.spec.needs_split() && self.spec.stock.as_ref() != Some(job.stock()) {
            let spec = Spec { stock: Some(job.stock().clone()), ..self.spec.clone() };
            return Self { spec, ..self.clone() }.to_solved_json(job, result, seconds);
        }
        let mut file = self.file();
        for ((item, part), placed) in
            file.items.iter_mut().zip(&self.spec.parts).zip(job.count_pieces(result.layout()))
        {
            item.ordered = (item.optional || self.spec.fills_stock).then_some(Whole(part.quantity.into()));
            item.demand = placed.into();
        }
        for left in result.left_out() {
            file.items[left.part.0].unplaced = Some(Whole(left.quantity.into()));
            file.nestlab_format = file.nestlab_format.max(2);
        }
        // Other programs then measure a roll's density on the length that is used.
        for used in result.sheets() {
            if let Some(roll) = job.sheets().get(used.id.kind).filter(|sheet| sheet.is_roll)
                && let Ok(outline) = Polygon::rectangle(Rect { x1: used.reach, ..roll.outline.bounds() })
            {
                file.bins[used.id.kind] = bin(&Sheet { outline, ..roll.clone() });
            }
        }
        let layouts = result.sheets().iter().map(|sheet| {
            let placements = sheet.pieces.iter().map(|&piece| job.on_sheet(result.layout()[piece]).placement);
            SheetLayout {
                density: sheet.covered / sheet.area,
                cuts: sheet
                    .cuts
                    .iter()
                    .map(|cut| SawCut {
                        stage: cut.stage,
                        from: [cut.from.x, cut.from.y],
                        to: [cut.to.x, cut.to.y],
                    })
                    .collect(),
                ..sheet_layout(&self.spec, sheet.id, placements)
            }
        });
        let prices =
            result.sheets().iter().filter_map(|sheet| file.bins.get(sheet.id.kind)?.cost.as_ref()?.as_f64());
        file.solution = Some(StoredSolution {
            strip_width: job.is_roll().then(|| result.length()),
            cost: prices.reduce(|a, b| a + b).map(|cost| cost.round() as u64),
            density: result.density(),
            run_time_sec: seconds as u64,
            ..solution(&self.spec, layouts.collect())
        });
        text(&file)
    }

    /// With the solution as it was read, for whoever will verify it.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn to_unverified_json(&self) -> String {
        let solution = self.solution.as_ref().map(|pieces| unverified_solution(&self.spec, pieces));
        text(&JobData { solution, ..self.file() })
    }

    /// The value of the field `solution` that would store these pieces.
    #[cfg(all(target_arch = "wasm32", feature = "nest"))]
    pub(crate) fn solution_json(&self, pieces: &[SheetPlacement]) -> String {
        text(&unverified_solution(&self.spec, pieces))
    }

    /// The value of the field `pins` that would pin these pieces.
    #[cfg(all(target_arch = "wasm32", feature = "nest"))]
    pub(crate) fn pins_json(&self, pieces: &[SheetPlacement]) -> String {
        text(&pins(&self.spec, pieces))
    }

    /// The oldest format that holds all of this job, so that older releases open what they can read rightly.
    fn least_version(&self) -> u64 {
        let spec = &self.spec;
        let has_gaps = spec.spacing != 0.0 || spec.margin != 0.0;
        if spec.guillotine.is_some()
            || spec.fills_stock
            || spec.keeps_holes_empty
            || !spec.optional.is_empty()
            || !spec.materials.is_empty()
            || sheets(spec).iter().any(|sheet| sheet.is_roll || !sheet.material.is_empty())
            || !self.drawings.is_empty()
            || self.art.values().any(Art::needs_version_3)
        {
            FORMAT_VERSION
        } else if has_gaps || self.unit.is_some() || !sheets(spec).is_empty() || !spec.pins.is_empty() {
            2
        } else {
            1
        }
    }

    fn file(&self) -> JobData<'_> {
        let spec = &self.spec;
        let item = |(index, part): (usize, &Part)| Item {
            id: Whole(part.number),
            name: Some(part.name.clone()),
            demand: part.quantity.into(),
            unplaced: None,
            ordered: None,
            material: spec.material_of(index).into(),
            optional: spec.optional.contains(&PartId(index)),
            allowed_orientations: if let Turns::Listed(angles) = &part.turns {
                Some(angles.clone())
            } else {
                None
            },
            allow_mirror: part.may_mirror,
            min_quality: spec.min_quality.get(&PartId(index)).map(|&quality| Whole(quality.into())),
            shape: shape(&part.outline),
            art: self.art.get(&PartId(index)).cloned(),
        };
        let [spacing, margin] = [spec.spacing, spec.margin].map(|gap| (gap != 0.0).then_some(gap));
        JobData {
            nestlab_format: self.least_version(),
            name: &spec.name,
            unit: self.unit,
            spacing,
            margin,
            guillotine: spec.guillotine.map(|saw| Saw { stages: saw.stages }),
            fill: spec.fills_stock,
            parts_in_holes: spec.keeps_holes_empty.then_some(false),
            strip_height: if let Some(Stock::Roll { width }) = spec.stock { Some(width) } else { None },
            bins: sheets(spec).iter().map(bin).collect(),
            items: spec.parts.iter().enumerate().map(item).collect(),
            pins: pins(spec, &spec.pins),
            drawings: self.drawings.clone(),
            solution: None,
        }
    }
}

fn text(data: &impl Serialize) -> String {
    serde_json::to_string(data).expect("plain data always serialises") + "\n"
}

fn sheets(spec: &Spec) -> &[Sheet] {
    spec.stock.as_ref().map_or(&[], Stock::sheets)
}

fn solution(spec: &Spec, mut layouts: Vec<SheetLayout>) -> StoredSolution {
    StoredSolution {
        layout: layouts.pop_if(|_| sheets(spec).is_empty()),
        layouts,
        ..StoredSolution::default()
    }
}

fn unverified_solution(spec: &Spec, pieces: &[SheetPlacement]) -> StoredSolution {
    let mut by_sheet: BTreeMap<SheetId, Vec<Placement>> = BTreeMap::new();
    for piece in pieces {
        by_sheet.entry(piece.sheet).or_default().push(piece.placement);
    }
    solution(
        spec,
        by_sheet.into_iter().map(|(id, placed)| sheet_layout(spec, id, placed.into_iter())).collect(),
    )
}

fn pins(spec: &Spec, pieces: &[SheetPlacement]) -> Vec<Pin> {
    let pin = |&SheetPlacement { sheet, placement }: &SheetPlacement| {
        let SheetLayout { container_id, copy, .. } = sheet_layout(spec, sheet, [].into_iter());
        let PlacedItem { item_id, transformation } = placed(spec, placement);
        Pin { container_id, copy: copy.unwrap_or_default(), item_id, transformation }
    };
    pieces.iter().map(pin).collect()
}

fn sheet_layout(spec: &Spec, id: SheetId, placements: impl Iterator<Item = Placement>) -> SheetLayout {
    let sheet = sheets(spec).get(id.kind);
    SheetLayout {
        container_id: Whole(sheet.map_or(0, |sheet| sheet.number)),
        copy: sheet.map(|_| Whole(id.copy as u64)),
        placed_items: placements.map(|placement| placed(spec, placement)).collect(),
        density: 0.0,
        cuts: Vec::new(),
    }
}

fn placed(spec: &Spec, Placement { part, orientation, translation }: Placement) -> PlacedItem {
    let (rotation, mirrored) = (orientation.degrees, orientation.mirrored);
    PlacedItem {
        item_id: Whole(spec.parts[part.0].number),
        transformation: Transformation { rotation, translation: [translation.x, translation.y], mirrored },
    }
}

/// jagua-rs needs a whole cost, so a sheet without one is given its area.
fn bin(sheet: &Sheet) -> Bin {
    let cost = sheet.cost.unwrap_or_else(|| sheet.outline.area().ceil());
    let zone = |zone: &crate::job::Zone| BinZone {
        quality: Whole(zone.quality.into()),
        shape: shape(&zone.outline),
    };
    Bin {
        id: Whole(sheet.number),
        stock: Some(Whole(sheet.count.into())),
        cost: if cost.fract() == 0.0 {
            Some((cost as u64).into())
        } else {
            serde_json::Number::from_f64(cost)
        },
        cost_is_area: sheet.cost.is_none(),
        material: sheet.material.clone(),
        roll: sheet.is_roll,
        shape: shape(&sheet.outline),
        zones: sheet.zones.iter().map(zone).collect(),
    }
}

fn shape(outline: &Polygon) -> Shape {
    let ring = |ring: &[Point]| -> Ring { ring.iter().map(|point| [point.x, point.y]).collect() };
    let (outer, inner): (_, Vec<Ring>) =
        (ring(outline.outer()), outline.holes().iter().map(|hole| ring(hole)).collect());
    if inner.is_empty() { Shape::SimplePolygon(outer) } else { Shape::Polygon(Region { outer, inner }) }
}
