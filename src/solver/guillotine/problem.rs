//! A job as rectangles. Each piece and each sheet is one kerf longer and wider, so that boxes may touch.

use std::ops::Range;
use std::rc::Rc;

use super::defects::{Defect, defects};
use crate::arrange::Arrange;
use crate::geometry::{Orientation, Point, convex_hull, edges};
use crate::job::{Job, Part, PartId, Placement, SheetId, Turns, Verified};

/// Along the stock, then across it.
pub type Extent = [f64; 2];

/// The boxes that one part may go by.
const MOST_VARIANTS: usize = 4;
/// A part that turns freely is tried lying on this many of its hull's longest edges.
const MOST_BASES: usize = 64;
/// The share of a sheet's shorter side by which rounding may leave a piece too large.
const TOLERANCE: f64 = 1e-9;

/// One way for an item to lie.
pub struct Variant {
    pub item: usize,
    pub size: Extent,
    /// With the box's low corner at the origin.
    pub placements: Vec<Placement>,
}

/// What is cut as one box.
pub struct Item {
    pub variants: Range<usize>,
    pub demand: u32,
    /// Of its smallest box.
    pub area: f64,
}

/// A kind of sheet, the roll, or one sheet with pinned pieces on it.
pub struct Bin {
    pub kind: usize,
    /// Which sheet it is, if it has pins. It is then in use whatever else is placed.
    pub pinned: Option<SheetId>,
    pub count: u32,
    /// Its cost, with a trace of its area to settle ties.
    pub price: f64,
    /// In the sheet's own coordinates.
    pub corner: Point,
    pub size: Extent,
    pub defects: Vec<Defect>,
}

impl Bin {
    /// That of cutting round its defects.
    pub fn opening_work(&self) -> u64 {
        200 * self.defects.len() as u64
    }
}

pub struct Problem {
    pub job: Rc<Job>,
    /// The largest first.
    pub items: Vec<Item>,
    pub variants: Vec<Variant>,
    pub bins: Vec<Bin>,
    pub stages: u32,
    pub tolerance: f64,
}

impl Problem {
    pub fn new(job: Rc<Job>) -> Self {
        let mut demands: Vec<u32> = job.parts().iter().map(|part| part.quantity).collect();
        job.pins().iter().for_each(|pin| demands[pin.part.0] -= 1);
        let wanted = demands.into_iter().enumerate().filter(|&(_, demand)| demand > 0);
        let mut ways: Vec<(Vec<Variant>, u32)> =
            wanted.map(|(part, demand)| (least_boxes(&job, PartId(part)), demand)).collect();
        ways.arrange_by(|a, b| area(b.0[0].size).total_cmp(&area(a.0[0].size)));

        let (mut items, mut variants) = (Vec::new(), Vec::new());
        let mut end_to_end = 0.0;
        for (item, (own, demand)) in ways.into_iter().enumerate() {
            end_to_end += f64::from(demand) * own.iter().map(|variant| variant.size[0]).fold(0.0, f64::max);
            items.push(Item {
                variants: variants.len()..variants.len() + own.len(),
                demand,
                area: area(own[0].size),
            });
            variants.extend(own.into_iter().map(|variant| Variant { item, ..variant }));
        }
        let bins = bins(&job, end_to_end);
        let sides = bins.iter().flat_map(|bin| bin.size).chain(job.is_roll().then(|| job.lower_bound()));
        let stages = job.guillotine().and_then(|saw| saw.stages).unwrap_or(u32::MAX - 2);
        Self {
            tolerance: TOLERANCE * sides.fold(f64::INFINITY, f64::min),
            job,
            items,
            variants,
            bins,
            stages,
        }
    }

    pub fn demands(&self) -> Vec<u32> {
        self.items.iter().map(|item| item.demand).collect()
    }

    /// In the terms of the bins, with room for rounding.
    pub fn price_of(&self, layout: &Verified) -> f64 {
        let bin = |sheet: SheetId| {
            self.bins.iter().find(|bin| bin.pinned.map_or(bin.kind == sheet.kind, |own| own == sheet))
        };
        layout.sheets().iter().filter_map(|sheet| bin(sheet.id)).map(|bin| bin.price).sum::<f64>() + 1e-9
    }

    #[inline]
    pub fn fits(&self, size: Extent, space: Extent) -> bool {
        (size[0] <= space[0] + self.tolerance) & (size[1] <= space[1] + self.tolerance)
    }
}

#[inline]
pub fn area([length, width]: Extent) -> f64 {
    length * width
}

/// The orientations in which a freely turning part has its least bounding rectangle.
fn snuggest_turns(part: &Part) -> impl Iterator<Item = Orientation> {
    let hull = convex_hull(part.outline.outer().iter().copied());
    let mut bases: Vec<_> = edges(&hull).map(|(from, to)| to - from).collect();
    bases.arrange_by(|a, b| b.hypot2().total_cmp(&a.hypot2()));
    let turns = bases.iter().take(MOST_BASES).map(|base| (-base.angle().to_degrees()).rem_euclid(90.0));
    let boxed = turns.map(|degrees| (degrees, part.outline.bounds_in(Orientation::turned(degrees)).area()));
    let least = boxed.min_by(|a, b| a.1.total_cmp(&b.1));
    least.into_iter().flat_map(|(degrees, _)| [degrees, degrees + 90.0].map(Orientation::turned))
}

/// The smallest first. None is larger both ways than another.
fn least_boxes(job: &Job, id: PartId) -> Vec<Variant> {
    let (part, kerf) = (job.part(id), job.spacing());
    let mut orientations = job.orientations(id).to_vec();
    if part.turns == Turns::Any {
        orientations.extend(snuggest_turns(part));
    }
    let mut boxes: Vec<_> = orientations.into_iter().map(|way| (way, part.outline.bounds_in(way))).collect();
    boxes.retain(|(_, bounds)| job.has_sheet_for(bounds.size()));
    // Rounded, so that of equal boxes the one listed first is kept.
    boxes.arrange_by(|a, b| (a.1.area() as f32).total_cmp(&(b.1.area() as f32)));
    let mut kept: Vec<Variant> = Vec::new();
    for (orientation, bounds) in boxes {
        let size = [bounds.width() + kerf, bounds.height() + kerf];
        let is_within = |other: &Variant| (0..2).all(|axis| other.size[axis] <= size[axis] * (1.0 + 1e-12));
        if kept.len() < MOST_VARIANTS && !kept.iter().any(is_within) {
            let placement = Placement { part: id, orientation, translation: Point::ZERO - bounds.origin() };
            kept.push(Variant { item: 0, size, placements: vec![placement] });
        }
    }
    kept
}

/// A roll is a sheet that is long enough for all the items, which are this long end to end.
fn bins(job: &Job, end_to_end: f64) -> Vec<Bin> {
    let mut pinned: Vec<SheetId> = job.pins().iter().map(|&pin| job.on_sheet(pin).sheet).collect();
    pinned.arrange();
    pinned.dedup();
    let kinds = 0..job.sheet_row().kinds();
    let most =
        |figure: usize| (0..job.sheets().len()).map(|kind| job.price(kind)[figure]).fold(0.0, f64::max);
    let (most_cost, most_area) = (if most(0) > 0.0 { most(0) } else { 1.0 }, most(1));
    let bin = |kind: usize, pinned: Option<SheetId>, count: usize| {
        let usable = job.sheet_row().own_bounds(kind).inflate(-job.margin(), -job.margin());
        let defects = defects(job, kind, pinned, usable.origin());
        let mut size = [usable.width(), usable.height()].map(|side| side + job.spacing());
        let mut price = 1.0;
        if job.is_roll() {
            size[0] = end_to_end + defects.iter().map(|pin| pin.high[0]).fold(0.0, f64::max);
        } else {
            price = job.price(kind)[0] / most_cost + 1e-6 * job.price(kind)[1] / most_area;
        }
        let price = if pinned.is_some() { 0.0 } else { price };
        Bin { kind, pinned, count: count as u32, price, corner: usable.origin(), size, defects }
    };
    let plain = kinds.map(|kind| {
        bin(kind, None, job.count(kind) - pinned.iter().filter(|sheet| sheet.kind == kind).count())
    });
    let all = pinned.iter().map(|&sheet| bin(sheet.kind, Some(sheet), 1)).chain(plain);
    all.filter(|bin| bin.count > 0 && bin.size.iter().all(|&side| side > job.spacing())).collect()
}
