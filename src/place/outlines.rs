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

/// The same for a search with a fine stage, on a job that needs very many NFPs.
const COARSE_VERTICES: usize = 12;
const COARSE_ADDED_AREA: f64 = 0.008;
/// The same for the direct test, whose speed depends far less on the detail.
const MOST_FINE_VERTICES: usize = 400;
const FINE_ADDED_AREA: f64 = 0.0003;

const STEPS_PER_DEGREE: f64 = (1 << 30) as f64;

/// A part as seen from another: what an NFP depends on, since turning both only turns the NFP.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct OrientedPart {
    part: PartId,
    degree_bits: u64,
    mirrored: bool,
}

impl OrientedPart {
    pub fn new(part: PartId, orientation: Orientation) -> Self {
        // Differences of angles that are equal but for rounding must share one NFP.
        let degrees = (orientation.degrees * STEPS_PER_DEGREE).round() / STEPS_PER_DEGREE % 360.0;
        Self { part, degree_bits: degrees.to_bits(), mirrored: orientation.mirrored }
    }

    fn orientation(self) -> Orientation {
        Orientation { degrees: f64::from_bits(self.degree_bits), mirrored: self.mirrored }
    }
}

/// How near the working outlines are to the true ones.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Exact,
    Simplified,
    Coarse,
}

fn is_detailed(outline: &Polygon) -> bool {
    outline.rings().iter().map(Vec::len).sum::<usize>() > EXACT_VERTICES
}

/// Everything here is made on first use.
pub struct Outlines {
    job: Rc<Job>,
    lattice: Lattice,
    smallest_area: f64,
    has_detail: bool,
    /// It must be set before any outline is made.
    pub is_coarse: bool,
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
        let has_detail = bodies.clone().any(|(outline, _)| is_detailed(outline));
        let with_gap = |(outline, gap): (&Polygon, f64)| {
            (gap > 0.0).then(|| Polygon::rectangle(outline.bounds().inflate(gap, gap)).ok()).flatten()
        };
        let roomier: Vec<Polygon> = bodies.clone().filter_map(with_gap).collect();
        let lattice = Lattice::covering(bodies.map(|(outline, _)| outline).chain(&roomier));
        let (working, fixed, orbiting) = Default::default();
        Self { job, lattice, smallest_area, has_detail, is_coarse: false, working, fixed, orbiting }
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

    pub fn detail(&self) -> Detail {
        match self.has_detail {
            false => Detail::Exact,
            true if self.is_coarse => Detail::Coarse,
            true => Detail::Simplified,
        }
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

    /// For the direct test, grown by a gap.
    pub fn fine(&self, part: PartId, gap: f64) -> Polygon {
        let allowance =
            Allowance { added_area: FINE_ADDED_AREA, most_vertices: MOST_FINE_VERTICES, ..self.allowance() };
        let outline = enclosing_outline(self.body(part).0, allowance);
        if gap > 0.0 { enclosing_outline(&grown(&outline, gap), allowance) } else { outline }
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
        let coarse =
            Allowance { enough_vertices: COARSE_VERTICES, added_area: COARSE_ADDED_AREA, ..self.allowance() };
        enclosing_outline(
            outline,
            if self.is_coarse && is_detailed(outline) { coarse } else { self.allowance() },
        )
    }

    fn allowance(&self) -> Allowance {
        Allowance {
            enough_vertices: EXACT_VERTICES,
            added_area: ADDED_AREA,
            most_vertices: MOST_VERTICES,
            // A hair less, so that rounding cannot fill a hole that a part fits exactly.
            smallest_hole: self.smallest_area * 0.999,
        }
    }
}
