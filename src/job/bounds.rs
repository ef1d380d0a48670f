//! Lower bounds on the stock that a job needs. A layout that meets them is proved to be optimal.

use super::{Job, PartId, SheetId, Turns, UsedSheet};
use crate::arrange::Arrange;
use crate::geometry::Size;

/// The share by which rounding may leave a figure off its bound.
const ROUNDING: f64 = 1e-7;
/// After this many mixes of sheets, the search for the cheapest settles for a weaker bound.
const MOST_MIXES: u32 = 20_000;

/// What is known of a layout's quality, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Proof {
    None,
    /// No cheaper sheets hold all the pieces.
    LeastCost,
    /// Nor is there a larger offcut, or a shorter strip.
    Optimal,
}

/// The least that each piece of a part takes up, whichever way it lies.
struct Footprint {
    quantity: f64,
    area: f64,
    length: f64,
    /// In each orientation, if the part goes by its bounds. Otherwise empty.
    boxes: Vec<Size>,
}

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    /// Of the sheets, and their area.
    pub price: [f64; 2],
    /// What is added to each piece and sheet, both ways, to stand for the spacing.
    gap: f64,
    area: f64,
    /// Of the parts, along the stock.
    shortest: f64,
    longest: f64,
}

impl Bounds {
    pub fn new(job: &Job) -> Self {
        // Free cuts let pieces come closer corner to corner than side by side.
        let gap =
            job.spacing() * if job.guillotine().is_some() { 1.0 } else { std::f64::consts::FRAC_1_SQRT_2 };
        let wanted = job.required_parts();
        let mut footprints: Vec<Footprint> = wanted.clone().map(|part| footprint(job, part, gap)).collect();
        let gap = if footprints.iter().all(|part| !part.boxes.is_empty()) { gap } else { 0.0 };
        if gap == 0.0 {
            footprints = wanted.map(|part| footprint(job, part, 0.0)).collect();
        }
        let lengths = || footprints.iter().map(|part| part.length);
        let mut bounds = Self {
            price: [0.0; 2],
            gap,
            area: footprints.iter().map(|part| part.quantity * part.area).sum(),
            shortest: lengths().fold(f64::INFINITY, f64::min),
            longest: lengths().fold(0.0, f64::max),
        };
        bounds.price = match kinds_in_stock(job)[..] {
            [] => [0.0; 2],
            [kind] => {
                let by_area = bounds.area / bounds.capacity(job, kind);
                let sheets = by_area.max(sheets_by_size(&footprints, bounds.usable(job, kind)));
                job.price(kind).map(|figure| figure * (sheets * (1.0 - ROUNDING)).ceil())
            }
            _ => [0, 1].map(|figure| bounds.cheapest_cover(job, figure)),
        };
        bounds
    }

    fn usable(&self, job: &Job, kind: usize) -> Size {
        let size = job.usable(SheetId { kind, copy: 0 }).size();
        Size::new(size.width.max(0.0) + self.gap, size.height.max(0.0) + self.gap)
    }

    fn capacity(&self, job: &Job, kind: usize) -> f64 {
        let usable = self.usable(job, kind).area();
        if self.gap > 0.0 { usable } else { usable.min(job.price(kind)[1]) }
    }

    /// The least cost, or area, of sheets that have the pieces' area between them.
    fn cheapest_cover(&self, job: &Job, figure: usize) -> f64 {
        let offer = |kind| Offer {
            price: job.price(kind)[figure],
            capacity: self.capacity(job, kind),
            count: job.count(kind),
        };
        let mut offers: Vec<Offer> =
            kinds_in_stock(job).into_iter().map(offer).filter(|offer| offer.capacity > 0.0).collect();
        offers.arrange_by(|a, b| (a.price / a.capacity).total_cmp(&(b.price / b.capacity)));
        let mut search = CoverSearch { least: f64::INFINITY, mixes_left: MOST_MIXES };
        search.branch(&offers, self.area * (1.0 - ROUNDING), 0.0);
        search.least
    }

    /// No roll that holds the pieces is shorter.
    #[cfg(all(target_arch = "wasm32", feature = "nest"))]
    pub fn roll_length(&self, job: &Job) -> f64 {
        (self.area / self.usable(job, 0).height).max(self.longest) - self.gap + 2.0 * job.margin()
    }

    /// No more whole sets than this have room on all the stock.
    pub fn most_sets(&self, job: &Job) -> u32 {
        let of_kind = |kind: usize| job.count(kind) as f64 * self.capacity(job, kind);
        let by_area = kinds_in_stock(job).into_iter().map(of_kind).sum::<f64>() / self.area;
        (by_area * (1.0 + ROUNDING)) as u32
    }

    /// For a layout of all the pieces. `price` is that of its sheets, of which the last has the largest offcut.
    pub fn proof(&self, job: &Job, sheets: &[UsedSheet], price: [f64; 2]) -> Proof {
        let meets = |figure: f64, bound: f64| figure <= bound * (1.0 + ROUNDING);
        let (has_several_kinds, has_least_area) =
            (kinds_in_stock(job).len() > 1, meets(price[1], self.price[1]));
        // Sheets of one kind may cost nothing, and must still be the fewest.
        let has_least_cost = meets(price[0], self.price[0]) && (has_several_kinds || has_least_area);
        let Some((last, full)) = sheets.split_last().filter(|_| has_least_cost) else { return Proof::None };
        let elsewhere: f64 = full.iter().map(|sheet| self.capacity(job, sheet.id.kind)).sum();
        let by_area = (self.area - elsewhere) / self.usable(job, last.id.kind).height;
        let by_length = if full.is_empty() { self.longest } else { self.shortest };
        let is_optimal = if job.has_optional_pieces() {
            false
        } else if has_several_kinds {
            // Other sheets of the same cost could leave a larger offcut, unless there is no waste at all.
            let used = price[1] - last.offcut_area;
            has_least_area && meets(used, job.area()) && job.sheets()[last.id.kind].is_rectangle()
        } else {
            meets(last.reach, by_area.max(by_length) - self.gap + 2.0 * job.margin())
        };
        match is_optimal {
            true => Proof::Optimal,
            false if job.is_roll() => Proof::None,
            false => Proof::LeastCost,
        }
    }
}

fn kinds_in_stock(job: &Job) -> Vec<usize> {
    (0..job.sheets().len()).filter(|&kind| job.count(kind) > 0).collect()
}

fn footprint(job: &Job, id: PartId, gap: f64) -> Footprint {
    let (part, area) = (job.part(id), job.part(id).outline.area());
    let (quantity, is_free) = (f64::from(part.quantity), part.turns == Turns::Any);
    if is_free {
        return Footprint { quantity, area, length: 0.0, boxes: Vec::new() };
    }
    let sizes: Vec<Size> =
        job.orientations(id).iter().map(|&way| part.outline.bounds_in(way).size()).collect();
    let length = sizes.iter().map(|size| size.width).fold(f64::INFINITY, f64::min);
    if job.guillotine().is_none() && sizes.iter().any(|size| size.area() > area * (1.0 + 1e-9)) {
        return Footprint { quantity, area, length, boxes: Vec::new() };
    }
    let boxes: Vec<Size> = sizes.into_iter().map(|size| size + Size::new(gap, gap)).collect();
    let area = boxes.iter().map(|size| size.area()).fold(f64::INFINITY, f64::min);
    Footprint { quantity, area, length: length + gap, boxes }
}

/// The area bound after the sides have been rounded in ways that keep every layout valid: the dual feasible
/// functions of Fekete and Schepers, "A general framework for bounds for higher-dimensional orthogonal
/// packing problems". So two pieces that are over half the sheet both ways count as two sheets.
fn sheets_by_size(parts: &[Footprint], sheet: Size) -> f64 {
    const THRESHOLDS: usize = 10;
    const ROUNDINGS: usize = 4 + THRESHOLDS;
    let rounded = |share: f64| -> [f64; ROUNDINGS] {
        let share = share * (1.0 - ROUNDING);
        std::array::from_fn(|index| match index.checked_sub(THRESHOLDS) {
            Some(steps) => (((steps + 2) as f64 * share).ceil() - 1.0).max(0.0) / (steps + 1) as f64,
            None => match index as f64 / (2 * THRESHOLDS) as f64 {
                small if share > 1.0 - small => 1.0,
                small if share < small => 0.0,
                _ => share,
            },
        })
    };
    let mut totals = [[0.0; ROUNDINGS]; ROUNDINGS];
    for part in parts.iter().filter(|part| !part.boxes.is_empty()) {
        let ways: Vec<_> = part
            .boxes
            .iter()
            .map(|size| [size.width / sheet.width, size.height / sheet.height].map(rounded))
            .collect();
        for (along, row) in totals.iter_mut().enumerate() {
            for (across, total) in row.iter_mut().enumerate() {
                *total += part.quantity
                    * ways.iter().map(|[x, y]| x[along] * y[across]).fold(f64::INFINITY, f64::min);
            }
        }
    }
    totals.into_iter().flatten().fold(0.0, f64::max)
}

struct Offer {
    price: f64,
    capacity: f64,
    count: usize,
}

/// Branch and bound over how many of each kind are taken, the best value first.
struct CoverSearch {
    least: f64,
    mixes_left: u32,
}

impl CoverSearch {
    fn branch(&mut self, offers: &[Offer], area: f64, spent: f64) {
        if area <= 0.0 {
            return self.least = self.least.min(spent);
        }
        let Some((offer, dearer)) = offers.split_first() else { return };
        let bound = spent + area * offer.price / offer.capacity;
        for count in (0..=offer.count.min((area / offer.capacity).ceil() as usize)).rev() {
            if self.mixes_left == 0 || bound >= self.least {
                return self.least = self.least.min(bound);
            }
            self.mixes_left -= 1;
            self.branch(dearer, area - count as f64 * offer.capacity, spent + count as f64 * offer.price);
        }
    }
}
