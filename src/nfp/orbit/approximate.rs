use super::contacts::{Outlines, Overlap};
use crate::arrange::Arrange;
use crate::geometry::{Point, Polygon};
use crate::nfp::lattice::Node;
use crate::nfp::{NfpError, Owner};

/// A translation that puts a vertex of one polygon on a vertex of the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VertexOnVertex {
    pub at: Point,
    pub overlap: Option<Overlap>,
}

/// Kendall's thesis, §8.3. The approximate NFP is those of these positions that have no overlap.
pub fn approximate_nfp(fixed: &Polygon, orbiting: &Polygon) -> Result<Vec<VertexOnVertex>, NfpError> {
    let outlines = Outlines::new(fixed, orbiting, false)?;
    let pairs = outlines.tracks().filter(|track| track.edge_owner == Owner::Fixed);
    let mut positions: Vec<_> = pairs.map(|track| track.start()).collect();
    positions.arrange();
    positions.dedup();
    let judge =
        |at: Node| VertexOnVertex { at: outlines.frame().point(at), overlap: outlines.overlap(at.into()) };
    Ok(positions.into_iter().map(judge).collect())
}
