//! For parts whose area is exactly that of some sheets: fills each sheet with no waste, by backtracking.
//!
//! In such a layout every corner of the bare region is covered by a corner of some piece, with an edge of each
//! along the same line. So the search needs no NFP: it takes the corner that the fewest pieces fit, and tries those.

mod outlines;
mod pieces;
mod region;
mod stock;

use std::rc::Rc;

use rand::{RngExt, SeedableRng};

use self::outlines::MitredOutlines;
use self::pieces::Pieces;
use self::region::{Corner, Region};
use self::stock::{StartingRegions, sheets_of_equal_area};
use super::{Insight, Ledger, Snapshot, Solver};
use crate::arrange::Arrange;
use crate::geometry::Vec2;
use crate::job::{Job, Layout, Placement, SheetId};
use crate::search::Random;
use crate::search::operators::below;

/// As a share of the stock's shorter side. It is well below what the verifier allows.
const TOLERANCE: f64 = 1e-7;
/// Of all the pieces, in all their orientations. Larger jobs would not be finished.
const MOST_VERTICES: u64 = 30_000;
/// The pieces laid in the shortest try at one sheet. Longer tries come by Luby's sequence.
const SHORTEST_TRY: u64 = 60;
/// A choice counts as one edge better or worse by chance.
const NOISE: f64 = 1.5;
/// Testing about this many edges takes as long as an evaluation.
const EDGES_PER_EVALUATION: u64 = 40;

#[derive(Clone, Copy)]
struct Laid {
    shape: usize,
    at: Vec2,
}

/// The pieces still to try in one corner, the most promising last, each with the region that it would leave.
type Choices = Vec<(Laid, Region)>;

pub struct ExactFit {
    job: Rc<Job>,
    regions: StartingRegions,
    pieces: Pieces,
    random: Random,
    tolerance: f64,
    /// By part: the pieces that are on no sheet.
    spare: Vec<u32>,
    full: Vec<(SheetId, Vec<Laid>)>,
    /// The last is being filled.
    bare: Vec<SheetId>,
    laid: Vec<Laid>,
    /// One for each piece that is laid, and one for the next.
    choices: Vec<Choices>,
    tries: u64,
    /// The tries in a row that have filled no sheet.
    failures: u64,
    steps_left: u64,
    work: u64,
    is_finished: bool,
}

impl ExactFit {
    /// None unless some sheets have just the area of the pieces, with their spacing and margins.
    pub fn new(job: Rc<Job>, seed: u64) -> Option<Self> {
        let vertices_of =
            |part| job.part(part).outline.rings().iter().map(|ring| ring.len() as u64).sum::<u64>();
        let vertices: u64 =
            job.pieces().map(|part| vertices_of(part) * job.orientations(part).len() as u64).sum();
        let has_zones = job.sheets().iter().any(|sheet| !sheet.zones.is_empty());
        if has_zones || vertices > MOST_VERTICES {
            return None;
        }
        let mut bare = sheets_of_equal_area(&job)?;
        let outlines = MitredOutlines::new(&job)?;
        let pieces = Pieces::new(&job, &outlines);
        let sides = job.sheets().iter().map(|sheet| sheet.outline.bounds().size().min_side());
        let tolerance = TOLERANCE * sides.fold(f64::INFINITY, f64::min);
        let regions = StartingRegions::new(&job, &outlines, &pieces, tolerance);
        bare.retain(|&sheet| !regions.of(sheet).edges.is_empty());
        (!bare.is_empty()).then(|| Self {
            pieces,
            regions,
            random: Random::seed_from_u64(seed),
            tolerance,
            spare: job.loose_quantities(),
            job,
            full: Vec::new(),
            bare,
            laid: Vec::new(),
            choices: Vec::new(),
            tries: 0,
            failures: 0,
            steps_left: 0,
            work: 0,
            is_finished: false,
        })
    }

    /// The spare pieces that fit a corner, or more than `enough` of them.
    fn fitting(&mut self, region: &Region, corner: Corner, enough: usize) -> Vec<Laid> {
        let mut found = Vec::new();
        for vertex in &self.pieces.vertices[corner.leaving.direction] {
            let (shape, at) = (&self.pieces.shapes[vertex.shape], corner.leaving.from - vertex.at);
            self.work += 1;
            if self.spare[shape.part.0] > 0 && vertex.angle <= corner.angle {
                self.work += (region.edges.len() * shape.sides.len()) as u64;
                found.extend(
                    region.holds(shape, at, self.tolerance).then_some(Laid { shape: vertex.shape, at }),
                );
                if found.len() > enough {
                    break;
                }
            }
        }
        found
    }

    /// For the corner with the fewest. Those that leave the simplest region come first.
    fn choices_in(&mut self, region: &Region) -> Choices {
        let mut corners: Vec<Corner> = region.corners(&self.pieces.directions, self.tolerance).collect();
        self.work += (region.edges.len().pow(2) / 2) as u64;
        // Corners on a slant or a short edge are the likeliest to have no piece at all.
        let promise = |corner: &Corner| {
            self.pieces.vertices[corner.leaving.direction].len() as f64
                * corner.leaving.length.min(corner.arriving.length)
        };
        corners.arrange_by(|a, b| promise(a).total_cmp(&promise(b)));
        let mut fewest: Option<Vec<Laid>> = None;
        for corner in corners {
            let enough = fewest.as_ref().map_or(usize::MAX, Vec::len);
            let found = self.fitting(region, corner, enough.saturating_sub(1));
            if found.is_empty() {
                return Vec::new();
            }
            fewest = if found.len() < enough { Some(found) } else { fewest };
        }
        let mut scored = Vec::new();
        for laid in fewest.unwrap_or_default() {
            let shape = &self.pieces.shapes[laid.shape];
            let rest = region.without(shape, laid.at, &self.pieces.directions, self.tolerance);
            self.work += (20 + shape.edges.len() * region.edges.len()) as u64;
            let share = self.job.part(shape.part).outline.area()
                / self.job.price(self.bare[self.bare.len() - 1].kind)[1];
            let score = rest.edges.len() as f64 - shape.edges.len() as f64 / 2.0 - share
                + NOISE * self.random.random::<f64>();
            scored.push((score, (laid, rest)));
        }
        scored.arrange_by(|a, b| b.0.total_cmp(&a.0));
        scored.into_iter().map(|(_, choice)| choice).collect()
    }

    fn lift(&mut self, laid: Laid) {
        self.spare[self.pieces.shapes[laid.shape].part.0] += 1;
    }

    /// Clears the sheet in hand and starts on a bare one. If that keeps failing, the pieces that it needs are
    /// probably on the full sheets, so some of those are cleared too.
    fn start_try(&mut self, was_exhaustive: bool) {
        std::mem::take(&mut self.laid).into_iter().for_each(|laid| self.lift(laid));
        if self.failures > 0 && (was_exhaustive || self.failures.is_multiple_of(32)) {
            if self.full.is_empty() && was_exhaustive {
                return self.is_finished = true;
            }
            for _ in 0..self.full.len().min(1 + below(3, &mut self.random)) {
                let (sheet, pieces) = self.full.swap_remove(below(self.full.len(), &mut self.random));
                pieces.into_iter().for_each(|laid| self.lift(laid));
                self.bare.push(sheet);
            }
        }
        let (last, chosen) = (self.bare.len() - 1, below(self.bare.len(), &mut self.random));
        self.bare.swap(chosen, last);
        let region = self.regions.of(self.bare[last]).clone();
        self.choices = vec![self.choices_in(&region)];
        (self.tries, self.failures) = (self.tries + 1, self.failures + 1);
        self.steps_left = SHORTEST_TRY * luby(self.tries);
    }

    fn layout(&self) -> Layout {
        let sheets = self
            .full
            .iter()
            .map(|(sheet, laid)| (sheet, laid))
            .chain(self.bare.last().map(|sheet| (sheet, &self.laid)));
        let place = |sheet: SheetId, laid: &Laid| {
            let shape = &self.pieces.shapes[laid.shape];
            Placement {
                part: shape.part,
                orientation: shape.orientation,
                translation: laid.at + self.job.sheet_row().shift(sheet),
            }
        };
        let loose = sheets.flat_map(|(&sheet, laid)| laid.iter().map(move |laid| place(sheet, laid)));
        self.job.pins().iter().copied().chain(loose).collect()
    }
}

impl Solver for ExactFit {
    /// Lays one piece, or takes one back.
    fn step(&mut self, ledger: &mut Ledger) {
        self.work += EDGES_PER_EVALUATION;
        let Some(choices) = self.choices.last_mut().filter(|_| self.steps_left > 0) else {
            return self.start_try(self.choices.is_empty());
        };
        let Some((laid, region)) = choices.pop() else {
            self.choices.pop();
            return self.laid.pop().into_iter().for_each(|laid| self.lift(laid));
        };
        self.steps_left -= 1;
        self.spare[self.pieces.shapes[laid.shape].part.0] -= 1;
        self.laid.push(laid);
        if !region.edges.is_empty() {
            let choices = self.choices_in(&region);
            return self.choices.push(choices);
        }
        self.full.extend(self.bare.pop().map(|sheet| (sheet, std::mem::take(&mut self.laid))));
        (self.failures, self.steps_left) = (0, 0);
        if self.bare.is_empty() {
            let _ = ledger.offer(self.layout());
            self.is_finished = true;
        }
    }

    fn is_finished(&self) -> bool {
        self.is_finished
    }

    fn evaluations(&self) -> u64 {
        self.work / EDGES_PER_EVALUATION
    }

    fn effort(&self) -> u64 {
        self.evaluations()
    }

    fn snapshot(&self) -> Snapshot {
        let sheets = self.full.iter().map(|(sheet, _)| sheet).chain(self.bare.last());
        let length = sheets.map(|&sheet| self.job.usable(sheet).x1).fold(0.0, f64::max);
        let layout = self.layout();
        let last_moved = layout.len().checked_sub(1);
        Snapshot {
            activity: "matching corners, for a fit with no waste",
            layout,
            length,
            overlaps: Vec::new(),
            last_moved,
        }
    }

    fn insight(&self) -> Insight {
        Insight::of([("Sheets filled with no waste", self.full.len() as f64)])
    }
}

/// 1, 1, 2, 1, 1, 2, 4 and so on, from Luby, Sinclair and Zuckerman, "Optimal speedup of Las Vegas algorithms".
fn luby(mut place: u64) -> u64 {
    while !(place + 1).is_power_of_two() {
        place -= (1 << place.ilog2()) - 1;
    }
    place.div_ceil(2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn tries_lengthen_by_the_published_sequence() {
        assert_eq!(
            (1..=15).map(super::luby).collect::<Vec<_>>(),
            [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]
        );
    }
}
