//! The outlines that solvers search on, and the NFPs between them.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::geometry::{Allowance, Orientation, Polygon, Vec2, enclosing_outline};
use crate::job::{Job, Obstacle, PartId};
use crate::nfp::{Boundary, Lattice, Operand, grown};

/// Outlines up to this detail are searched as they are, which keeps their exact fits.
const EXACT_VERTICES: usize = 40;
const MOST_VERTICES: usize = 120;
const ADDED_AREA: f64 = 0.002;

/// A part as seen from another: what an NFP depends on, since turning both only turns the NFP.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct OrientedPart {
    part: PartId,
    degree_bits: u64,
    mirrored: bool,
}

impl OrientedPart {
    pub fn new(part: PartId, orientation: Orientation) -> Self {
        Self { part, degree_bits: orientation.degrees.to_bits(), mirrored: orientation.mirrored }
    }

    fn orientation(self) -> Orientation {
        Orientation { degrees: f64::from_bits(self.degree_bits), mirrored: self.mirrored }
    }
}

/// Everything here is made on first use.
pub struct Outlines {
    job: Rc<Job>,
    lattice: Lattice,
    smallest_area: f64,
    working: BTreeMap<PartId, Polygon>,
    /// Grown by the gap that pieces keep from them.
    fixed: BTreeMap<PartId, Operand>,
    orbiting: BTreeMap<OrientedPart, Operand>,
}

impl Outlines {
    pub fn new(job: Rc<Job>) -> Self {
        let wanted = job.parts().iter().filter(|part| part.quantity > 0).map(|part| &part.outline);
        let smallest_area = wanted.clone().map(Polygon::area).fold(f64::INFINITY, f64::min);
        let bodies = wanted.map(|outline| (outline, job.spacing()));
        let bodies = bodies.chain(job.obstacles().iter().map(|found| (&found.outline, found.clearance)));
        let with_gap = |(outline, gap): (&Polygon, f64)| {
            (gap > 0.0).then(|| Polygon::rectangle(outline.bounds().inflate(gap, gap)).ok()).flatten()
        };
        let roomier: Vec<Polygon> = bodies.clone().filter_map(with_gap).collect();
        let lattice = Lattice::covering(bodies.map(|(outline, _)| outline).chain(&roomier));
        let (working, fixed, orbiting) = Default::default();
        Self { job, lattice, smallest_area, working, fixed, orbiting }
    }

    /// The NFP around `fixed`, lying as drawn, with the spacing or margin between them.
    /// Also how many sums of convex pieces it took.
    pub fn boundary(&mut self, fixed: PartId, orbiting: OrientedPart) -> (Boundary, usize) {
        let (lattice, gap) = (self.lattice, self.body(fixed).1);
        if !self.fixed.contains_key(&fixed) {
            let outline = self.working(fixed).clone();
            let outline = if gap > 0.0 { self.simplified(&grown(&outline, gap)) } else { outline };
            self.fixed.insert(fixed, Operand::fixed(outline.convex_pieces(), lattice));
        }
        if !self.orbiting.contains_key(&orbiting) {
            let turned = self.working(orbiting.part).placed(orbiting.orientation(), Vec2::ZERO);
            self.orbiting.insert(orbiting, Operand::orbiting(turned.convex_pieces(), lattice));
        }
        let (fixed, orbiting) = (&self.fixed[&fixed], &self.orbiting[&orbiting]);
        (Boundary::of_sum(fixed, orbiting), fixed.piece_count() * orbiting.piece_count())
    }

    /// Lets go of what grows with the number of orientations.
    pub fn forget(&mut self) {
        self.orbiting.clear();
    }

    pub fn working(&mut self, part: PartId) -> &Polygon {
        if !self.working.contains_key(&part) {
            self.working.insert(part, self.simplified(self.body(part).0));
        }
        &self.working[&part]
    }

    pub fn obstacle(&self, part: PartId) -> Option<&Obstacle> {
        self.job.obstacles().get(part.0.checked_sub(self.job.parts().len())?)
    }

    /// Whether `fixed` is a zone that the other accepts.
    pub fn may_overlap(&self, fixed: PartId, other: PartId) -> bool {
        self.obstacle(fixed).is_some_and(|obstacle| !self.job.must_avoid(other, obstacle))
    }

    fn body(&self, part: PartId) -> (&Polygon, f64) {
        match self.obstacle(part) {
            Some(obstacle) => (&obstacle.outline, obstacle.clearance),
            None => (self.job.body(part), self.job.spacing()),
        }
    }

    fn simplified(&self, outline: &Polygon) -> Polygon {
        let allowance = Allowance {
            enough_vertices: EXACT_VERTICES,
            added_area: ADDED_AREA,
            most_vertices: MOST_VERTICES,
            // A hair less, so that rounding cannot fill a hole that a part fits exactly.
            smallest_hole: self.smallest_area * 0.999,
        };
        enclosing_outline(outline, allowance)
    }
}
