//! What cuts must go round on a sheet, as rectangles, and the sound panels that are left between them.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::problem::Extent;
use crate::arrange::Arrange;
use crate::geometry::{Point, Rect, edges};
use crate::job::{Job, PartId, SheetId};
use crate::search::Random;

/// The outline of a remnant is followed in at most this many steps.
const MOST_SLABS: usize = 24;

/// With a limit of up to this many stages, all cuts of one direction are made at once, to save stages.
const MOST_STAGES_SAVED: u32 = 8;

/// Measured from the bin's corner. It allows for the kerf that each box carries at its high sides.
#[derive(Clone, Copy, Debug)]
pub struct Defect {
    pub low: Extent,
    pub high: Extent,
    /// A cut may run through a defect, but not through a pinned piece.
    is_piece: bool,
}

/// A rectangle that cuts from edge to edge can free. Its next cuts are of this stage, across this axis.
#[derive(Clone, Copy, Debug)]
pub struct Panel {
    pub corner: Extent,
    pub size: Extent,
    pub axis: usize,
    pub stage: u32,
}

/// The sheet's holes, the zones that any part must avoid, what a remnant lacks, and the pins.
pub fn defects(job: &Job, kind: usize, pinned: Option<SheetId>, corner: Point) -> Vec<Defect> {
    let defect = |bounds: Rect, clearance: f64, is_piece: bool| {
        let Rect { x0, y0, x1, y1 } = bounds.inflate(clearance, clearance) - corner.to_vec2();
        Defect { low: [(x0 + job.spacing()).min(x1), (y0 + job.spacing()).min(y1)], high: [x1, y1], is_piece }
    };
    let mut found = Vec::new();
    let mut obstacles = job.obstacles().iter().filter(|obstacle| obstacle.kind == kind);
    if let Some(sheet) = job.sheets().get(kind).filter(|sheet| !sheet.is_rectangle()) {
        // The first obstacle of a remnant is its surroundings.
        obstacles.next();
        let outside = surroundings(sheet.outline.outer(), sheet.outline.bounds());
        found.extend(outside.into_iter().map(|bounds| defect(bounds, job.margin(), false)));
    }
    let parts = || (0..job.parts().len()).map(PartId).filter(|&part| job.part(part).quantity > 0);
    let avoided = obstacles.filter(|obstacle| parts().any(|part| job.must_avoid(part, obstacle)));
    found.extend(avoided.map(|obstacle| defect(obstacle.bounds, obstacle.clearance, false)));
    for pin in job.pins().iter().map(|&pin| job.on_sheet(pin)).filter(|pin| Some(pin.sheet) == pinned) {
        found.push(defect(pin.placement.outline(job).bounds(), job.spacing(), true));
    }
    found
}

/// Rectangles that cover all of `bounds` that is outside a ring.
fn surroundings(ring: &[Point], bounds: Rect) -> Vec<Rect> {
    let mut walls: Vec<f64> = ring.iter().map(|point| point.x).collect();
    walls.arrange_by(f64::total_cmp);
    walls.dedup();
    let is_stepped = edges(ring).all(|(a, b)| a.x == b.x || a.y == b.y);
    if !is_stepped || walls.len() > MOST_SLABS {
        walls = (0..=MOST_SLABS)
            .map(|slab| bounds.x0 + bounds.width() * slab as f64 / MOST_SLABS as f64)
            .collect();
    }
    let mut covers = Vec::new();
    for (&x0, &x1) in walls.iter().zip(&walls[1..]) {
        let height = |(a, b): (Point, Point), x: f64| a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x);
        let span = |(a, b): (Point, Point)| {
            let ends = [a, b].map(|end| {
                if (x0..=x1).contains(&end.x) { end.y } else { height((a, b), end.x.clamp(x0, x1)) }
            });
            [ends[0].min(ends[1]), ends[0].max(ends[1])]
        };
        let mut spans: Vec<[f64; 2]> =
            edges(ring).filter(|(a, b)| a.x.min(b.x) < x1 && a.x.max(b.x) > x0).map(span).collect();
        spans.arrange_by(|a, b| a[0].total_cmp(&b[0]));
        let is_inside = |y: f64| {
            let middle = x0.midpoint(x1);
            edges(ring)
                .filter(|&(a, b)| (a.x < middle) != (b.x < middle) && height((a, b), middle) < y)
                .count()
                % 2
                == 1
        };
        // Between the spans of the edges, the slab is all inside or all outside.
        let (mut covered_from, mut reached) = (bounds.y0, bounds.y0);
        for [low, high] in spans {
            if low > reached && is_inside(reached.midpoint(low)) {
                covers.push(Rect::new(x0, covered_from, x1, reached));
                covered_from = low;
            }
            reached = reached.max(high);
        }
        covers.push(Rect::new(x0, covered_from, x1, bounds.y1));
    }
    covers.retain(|cover| cover.height() > 0.0);
    covers
}

/// Cuts along the sides of the defects, in a random order, until the panels are free of them.
pub fn sound_panels(
    whole: Panel,
    defects: &[Defect],
    stages: u32,
    tolerance: f64,
    random: &mut Random,
) -> Vec<Panel> {
    let (mut sound, mut waiting) = (Vec::new(), vec![(whole, defects.to_vec(), false)]);
    while let Some((panel, mut inside, has_turned)) = waiting.pop() {
        let holds = |axis: usize, low: f64, high: f64| {
            high > panel.corner[axis] + tolerance && low < panel.corner[axis] + panel.size[axis] - tolerance
        };
        inside.retain(|defect| (0..2).all(|axis| holds(axis, defect.low[axis], defect.high[axis])));
        if panel.stage > stages {
            continue;
        } else if inside.is_empty() {
            sound.push(panel);
            continue;
        }
        let axis = panel.axis;
        let pins: Vec<&Defect> = inside.iter().filter(|defect| defect.is_piece).collect();
        let spares_pins = |at: f64| {
            let is_crossed = |pin: &Defect| pin.low[axis] + tolerance < at && at < pin.high[axis] - tolerance;
            !pins.iter().any(|pin| is_crossed(pin))
        };
        let sides = |defect: &Defect| [defect.low[axis], defect.high[axis]];
        let is_cut = |&at: &f64| holds(axis, at, at) && spares_pins(at);
        // Pins are parted as early as they can be, since that takes the fewest stages.
        let has_pins = !pins.is_empty();
        let choices: Vec<&Defect> = inside.iter().filter(|defect| sides(defect).iter().any(is_cut)).collect();
        let Some(at) = choices.choose(random).and_then(|defect| sides(defect).into_iter().find(is_cut))
        else {
            if !has_turned {
                waiting.push((Panel { axis: 1 - axis, stage: panel.stage + 1, ..panel }, inside, true));
            }
            continue;
        };
        let (mut near, mut far) = (panel, panel);
        near.size[axis] = at - panel.corner[axis];
        (far.corner[axis], far.size[axis]) = (at, panel.size[axis] - near.size[axis]);
        for half in [far, near] {
            let turns =
                !has_pins && stages > MOST_STAGES_SAVED && inside.len() > 1 && random.random_bool(0.5);
            let half = if turns { Panel { axis: 1 - axis, stage: half.stage + 1, ..half } } else { half };
            waiting.push((half, inside.clone(), false));
        }
    }
    sound
}
