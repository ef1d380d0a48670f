//! The NFPs around one piece of a layout, for showing why it cannot move.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::outlines::{OrientedPart, Outlines};
use crate::geometry::{Point, Rect};
use crate::job::{Job, PartId, Placement};
use crate::nfp::{Nfp, inner_fit_rectangle};

/// Pieces further off than this share of the piece's size are not shown.
const REACH: f64 = 0.25;

/// Where a piece's reference point may not go. All of it is in the layout's coordinates.
#[derive(Clone, Debug, PartialEq)]
pub struct NearbyNfps {
    /// The centre of the piece's bounds.
    pub reference: Point,
    /// Outside this, the piece leaves the stock's bounds.
    pub inner_fit: Rect,
    /// Each near neighbour's place in the layout, and its NFP.
    pub neighbours: Vec<(usize, Nfp)>,
}

/// Keeps the NFPs that it has made, since it is asked again every frame.
pub struct Neighbourhood {
    job: Rc<Job>,
    outlines: Outlines,
    known: BTreeMap<(PartId, OrientedPart), Nfp>,
}

impl Neighbourhood {
    pub fn new(job: Rc<Job>) -> Self {
        Self { outlines: Outlines::new(job.clone()), job, known: BTreeMap::new() }
    }

    /// None if the layout has no such piece, or is not of this job.
    pub fn around(&mut self, layout: &[Placement], piece: usize, length: f64) -> Option<NearbyNfps> {
        let job = &self.job;
        let bounds = |placement: &Placement| {
            let part = job.parts().get(placement.part.0).filter(|part| part.quantity > 0)?;
            Some(part.outline.bounds_in(placement.orientation) + placement.translation)
        };
        let own = layout.get(piece)?;
        let own_bounds = bounds(own)?;
        let reference = own_bounds.center();
        let reach = REACH * own_bounds.area().sqrt() + job.spacing();

        let mut neighbours = Vec::new();
        for (index, other) in layout.iter().enumerate() {
            if index == piece || !bounds(other)?.overlaps(own_bounds.inflate(reach, reach)) {
                continue;
            }
            let oriented = OrientedPart::new(own.part, own.orientation.relative_to(other.orientation));
            let nfp = self.known.entry((other.part, oriented));
            let nfp = nfp.or_insert_with(|| self.outlines.boundary(other.part, oriented).0.to_nfp());
            let (frame, shift) =
                (other.orientation.linear(), other.translation + reference.to_vec2() - own.translation);
            let nfp = nfp.mapped(|point| frame * point + shift);
            if nfp.clearance(reference) <= reach {
                neighbours.push((index, nfp));
            }
        }
        let usable = job.usable(job.on_sheet(*own).sheet);
        let stock = if job.is_roll() { Rect { x1: length - job.margin(), ..usable } } else { usable };
        Some(NearbyNfps {
            reference,
            inner_fit: inner_fit_rectangle(stock, own_bounds - reference.to_vec2()),
            neighbours,
        })
    }
}
