//! The outlines that solvers search on, and the NFPs between them.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::geometry::{Allowance, Orientation, Polygon, Vec2, enclosing_outline};
use crate::job::{Job, PartId};
use crate::nfp::{Boundary, Lattice, Operand};

/// Outlines up to this detail are searched as they are, which keeps their exact fits.
const EXACT_VERTICES: usize = 40;
const MOST_VERTICES: usize = 120;
const ADDED_AREA: f64 = 0.002;

/// A part as seen from another: what an NFP depends on, since turning both only turns the NFP.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lie {
    part: PartId,
    degree_bits: u64,
    mirrored: bool,
}

impl Lie {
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
    working: BTreeMap<PartId, (Polygon, Operand)>,
    orbiting: BTreeMap<Lie, Operand>,
}

impl Outlines {
    pub fn new(job: Rc<Job>) -> Self {
        let wanted = job.parts().iter().filter(|part| part.quantity > 0).map(|part| &part.outline);
        let smallest_area = wanted.clone().map(Polygon::area).fold(f64::INFINITY, f64::min);
        let lattice = Lattice::covering(wanted);
        Self { job, lattice, smallest_area, working: BTreeMap::new(), orbiting: BTreeMap::new() }
    }

    /// The NFP around `fixed`, lying as drawn.
    pub fn boundary(&mut self, fixed: PartId, orbiting: Lie) -> Boundary {
        self.working(fixed);
        self.working(orbiting.part);
        let operand = self.orbiting.entry(orbiting).or_insert_with(|| {
            let turned = self.working[&orbiting.part].0.placed(orbiting.orientation(), Vec2::ZERO);
            Operand::orbiting(turned.convex_pieces(), self.lattice)
        });
        Boundary::of_sum(&self.working[&fixed].1, operand)
    }

    /// Lets go of what grows with the number of orientations.
    pub fn forget(&mut self) {
        self.orbiting.clear();
    }

    pub fn working(&mut self, part: PartId) -> &Polygon {
        let (outline, _) = self.working.entry(part).or_insert_with(|| {
            let allowance = Allowance {
                enough_vertices: EXACT_VERTICES,
                added_area: ADDED_AREA,
                most_vertices: MOST_VERTICES,
                // A hair less, so that rounding cannot fill a hole that a part fits exactly.
                smallest_hole: self.smallest_area * 0.999,
            };
            let outline = enclosing_outline(&self.job.part(part).outline, allowance);
            let operand = Operand::fixed(outline.convex_pieces(), self.lattice);
            (outline, operand)
        });
        outline
    }
}
