//! The NFP of two convex polygons, by sorting their edges (Kendall's thesis, §4.2).

use super::boundary::{Boundary, Stretch};
use super::lattice::{Lattice, Node};
use super::operand::{Corner, Operand, Piece};
use super::rational::Fraction;
use super::{Nfp, NfpError};
use crate::geometry::Polygon;

/// One edge of a convex sum: an edge of one piece, carried to a vertex of the other.
#[derive(Clone, Copy)]
pub struct SumEdge<'a> {
    pub along: &'a Corner,
    pub against: &'a Corner,
}

impl SumEdge<'_> {
    pub fn start(self) -> Node {
        self.along.at + self.against.at
    }

    pub fn run(self) -> Node {
        self.along.edge
    }
}

/// The edges of both pieces in order of angle, which laid end to end bound their sum.
pub fn sum_edges<'a>(one: &'a Piece, other: &'a Piece) -> impl Iterator<Item = SumEdge<'a>> {
    let (one, other) = (&one.corners, &other.corners);
    let (mut i, mut j) = (0, 0);
    (0..one.len() + other.len()).map(move |_| {
        let (a, b) = (one.get(i).unwrap_or(&one[0]), other.get(j).unwrap_or(&other[0]));
        if j == other.len() || (i < one.len() && a.edge.cross(b.edge) >= 0) {
            i += 1;
            SumEdge { along: a, against: b }
        } else {
            j += 1;
            SumEdge { along: b, against: a }
        }
    })
}

/// Linear in the number of edges, for convex polygons only.
pub fn convex_nfp(fixed: &Polygon, orbiting: &Polygon) -> Result<Nfp, NfpError> {
    if fixed.convex_pieces().len() > 1 || orbiting.convex_pieces().len() > 1 {
        return Err(NfpError::NotConvex);
    }
    let lattice = Lattice::covering([fixed, orbiting]);
    let fixed = Operand::fixed(fixed.convex_pieces(), lattice);
    let orbiting = Operand::orbiting(orbiting.convex_pieces(), lattice);
    let ([one], [other]) = (&fixed.pieces[..], &orbiting.pieces[..]) else {
        return Err(NfpError::TooThin);
    };
    let whole = (Fraction::whole(0), Fraction::whole(1));
    let stretches = sum_edges(one, other).map(|edge| Stretch::new(edge.start(), edge.run(), whole));
    Ok(Boundary::assemble(stretches.collect(), &fixed, &orbiting).to_nfp())
}
