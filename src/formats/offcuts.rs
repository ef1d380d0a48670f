//! What a layout leaves of its sheets, as stock for later jobs.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;

use super::JobFile;
use super::drawing::overlay;
use crate::arrange::Arrange;
use crate::geometry::{Orientation, Point, Polygon, Rect};
use crate::job::{Job, Sheet, Stock, UsedSheet, Verified, Zone};

/// The last sheet of each material gives an offcut. Any other does if this share of it is left.
const WORTH_KEEPING: f64 = 0.25;
const MOST_OFFCUTS: usize = 20;
/// The edge that faces the pieces has this many steps at most, so that it has no narrow tongues.
const STEPS: usize = 12;
/// An offcut is no narrower than this share of the sheet's width.
const NARROWEST: f64 = 0.02;

impl JobFile {
    /// A file with no parts, whose sheets are the offcuts. Each has its lower left corner at the origin, and keeps its
    /// material and defects. If its sheet had a price, it costs nothing.
    pub fn offcuts(&self, job: &Job, result: &Verified) -> Result<Self, String> {
        let of_kind = |used: &UsedSheet| job.sheets().get(used.id.kind).filter(|sheet| !sheet.is_roll);
        let mut kept: Vec<(usize, Sheet)> = Vec::new();
        for (index, used) in result.sheets().iter().enumerate() {
            let Some(sheet) = of_kind(used) else { continue };
            let next = result.sheets().get(index + 1).and_then(of_kind);
            let is_last =
                next.is_none_or(|next| job.by_material().len() > 1 && next.material != sheet.material);
            let least = if is_last { 0.0 } else { WORTH_KEEPING * used.area };
            if let Some((_, same)) = kept.iter_mut().find(|(pattern, _)| *pattern == used.pattern) {
                same.count += 1;
            } else if used.area - used.covered > least {
                let offcut = offcut(job, result, used, sheet).filter(|offcut| offcut.outline.area() > least);
                kept.extend(offcut.map(|offcut| (used.pattern, offcut)));
            }
        }
        kept.arrange_by(|a, b| b.1.outline.area().total_cmp(&a.1.outline.area()));
        let numbered = kept.into_iter().zip(0..).map(|((_, sheet), number)| Sheet { number, ..sheet });
        let sheets: Vec<Sheet> = numbered.take(MOST_OFFCUTS).collect();
        if sheets.is_empty() {
            let is_roll = result.sheets().iter().all(|used| of_kind(used).is_none());
            return Err(if is_roll {
                "a roll has no offcut"
            } else {
                "the sheets are full, so there is no offcut"
            }
            .into());
        }
        let mut file = Self { unit: self.unit, ..Self::default() };
        (file.spec.name, file.spec.stock) =
            (format!("offcut of {}", job.name()), Some(Stock::Sheets(sheets)));
        Ok(file)
    }
}

fn offcut(job: &Job, result: &Verified, used: &UsedSheet, sheet: &Sheet) -> Option<Sheet> {
    let extent = sheet.outline.bounds();
    let narrowest = NARROWEST * extent.size().min_side();
    let outline = match job.guillotine() {
        Some(_) => within(sheet, largest_waste_panel(job, result, used, extent)?),
        None => within(sheet, beyond_pieces(job, result, used, extent, narrowest)),
    };
    let outline = outline.filter(|left| left.area() >= narrowest * left.bounds().size().max_side())?;
    let (bounds, upright) = (outline.bounds(), Orientation::default());
    let to_origin = -bounds.origin().to_vec2();
    let zones = sheet.zones.iter().filter(|zone| zone.outline.bounds().overlaps(bounds));
    let own_material = result.layout().get(used.pieces[0]).map(|piece| job.material_of(piece.part));
    Some(Sheet {
        zones: zones.map(|zone| Zone { outline: zone.outline.placed(upright, to_origin), ..*zone }).collect(),
        cost: sheet.cost.map(|_| 0.0),
        material: own_material.filter(|name| !name.is_empty()).unwrap_or(&sheet.material).into(),
        ..Sheet::new(0, outline.placed(upright, to_origin), 1)
    })
}

fn boxes<'a>(job: &'a Job, result: &'a Verified, used: &'a UsedSheet) -> impl Iterator<Item = Rect> + 'a {
    used.pieces.iter().map(move |&piece| {
        let placed = job.on_sheet(result.layout()[piece]).placement;
        job.part(placed.part).outline.bounds_in(placed.orientation) + placed.translation
    })
}

/// The sheet's bounds, less all that lies before the end of a piece, as a ring.
fn beyond_pieces(job: &Job, result: &Verified, used: &UsedSheet, extent: Rect, narrowest: f64) -> Vec<Point> {
    let gap = job.spacing();
    let boxes: Vec<Rect> = boxes(job, result, used).map(|bounds| bounds.inflate(gap, gap)).collect();
    let top = boxes.iter().map(|bounds| bounds.y1).fold(extent.y0, f64::max);
    let top = if extent.y1 - top < narrowest { extent.y1 } else { top };
    let level = |step: usize| extent.y0 + (top - extent.y0) * step as f64 / STEPS as f64;
    let mut ring = vec![Point::new(extent.x1, extent.y1)];
    if top < extent.y1 {
        ring.extend([Point::new(extent.x0, extent.y1), Point::new(extent.x0, top)]);
    }
    for step in (0..STEPS).rev() {
        let (low, high) = (level(step), if step + 1 == STEPS { top } else { level(step + 1) });
        let level_with = boxes.iter().filter(|bounds| bounds.y1 > low && bounds.y0 < high);
        let x = level_with.map(|bounds| bounds.x1).fold(extent.x0, f64::max);
        let x = if extent.x1 - x < narrowest { extent.x1 } else { x };
        ring.extend([Point::new(x, high), Point::new(x, low)]);
    }
    ring.push(Point::new(extent.x1, extent.y0));
    ring
}

/// The largest of the rectangles that the saw's cuts leave with no piece on them, as a ring.
fn largest_waste_panel(job: &Job, result: &Verified, used: &UsedSheet, extent: Rect) -> Option<Vec<Point>> {
    let (mut panels, half) = (vec![extent], job.spacing() / 2.0);
    for cut in &used.cuts {
        let middle = cut.from.midpoint(cut.to);
        let Some(panel) = panels.iter_mut().find(|panel| panel.contains(middle)) else { continue };
        let mut rest = *panel;
        if cut.from.x == cut.to.x {
            (panel.x1, rest.x0) = (middle.x - half, middle.x + half);
        } else {
            (panel.y1, rest.y0) = (middle.y - half, middle.y + half);
        }
        panels.push(rest);
    }
    let centres: Vec<Point> = boxes(job, result, used).map(|bounds| bounds.center()).collect();
    panels.retain(|panel| panel.width() > 0.0 && !centres.iter().any(|&centre| panel.contains(centre)));
    let largest = panels.into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
    Some(Polygon::rectangle(largest).ok()?.outer().to_vec())
}

/// The largest stretch of the sheet within a ring.
fn within(sheet: &Sheet, ring: Vec<Point>) -> Option<Polygon> {
    let shapes = overlay(sheet.outline.rings(), &[ring], OverlayRule::Intersect, FillRule::NonZero);
    // The overlay works on a grid of its own, which leaves noise in the last digits.
    let fineness = 10.0_f64.powi(6 - sheet.outline.bounds().size().max_side().log10().ceil() as i32);
    let tidy = |point: &Point| (point.to_vec2() * fineness).round() / fineness;
    let rings: Vec<Vec<Point>> = shapes
        .first()?
        .iter()
        .map(|ring| ring.iter().map(|point| tidy(point).to_point()).collect())
        .collect();
    Polygon::new(&rings).ok()
}
