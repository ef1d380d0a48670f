//! The NFP of two convex polygons, by sorting their edges (Kendall's thesis, §4.2).

use super::boundary::{Boundary, Stretch};
use super::lattice::{Frame, Node};
use super::operand::{Corner, Operand, Piece};
use super::rational::Fraction;
use super::{Nfp, NfpError, Owner};
use crate::geometry::{Point, Polygon};

/// One edge of a convex sum: an edge of one piece, carried to a vertex of the other.
#[derive(Clone, Copy)]
pub struct SumEdge<'a> {
    pub owner: Owner,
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
pub fn sum_edges<'a>(fixed: &'a Piece, orbiting: &'a Piece) -> impl Iterator<Item = SumEdge<'a>> {
    let mut next = (0, 0);
    std::iter::from_fn(move || next_edge(&fixed.corners, &orbiting.corners, &mut next))
}

/// One step of merging two lists that are sorted already.
#[inline]
fn next_edge<'a>(
    fixed: &'a [Corner],
    orbiting: &'a [Corner],
    (i, j): &mut (usize, usize),
) -> Option<SumEdge<'a>> {
    let (a, b) = (fixed.get(*i), orbiting.get(*j));
    if let Some(along) = a.filter(|a| b.is_none_or(|b| a.edge.cross(b.edge) >= 0)) {
        *i += 1;
        return Some(SumEdge { owner: Owner::Fixed, along, against: b.unwrap_or(&orbiting[0]) });
    }
    let along = b?;
    *j += 1;
    Some(SumEdge { owner: Owner::Orbiting, along, against: a.unwrap_or(&fixed[0]) })
}

/// One edge, taken in its turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SortedEdge {
    pub owner: Owner,
    /// On its own polygon. An orbiting edge is reversed, so that it points the way that it is laid.
    pub source: [Point; 2],
    /// On the NFP.
    pub laid: [Point; 2],
}

/// The edge sort, an edge at a time.
pub struct EdgeSort {
    operands: [Operand; 2],
    laid: Vec<Stretch>,
    next: (usize, usize),
}

impl EdgeSort {
    pub fn new(fixed: &Polygon, orbiting: &Polygon) -> Result<Self, NfpError> {
        if fixed.convex_pieces().len() > 1 || orbiting.convex_pieces().len() > 1 {
            return Err(NfpError::NotConvex);
        }
        Ok(Self { operands: Operand::pair(fixed, orbiting)?, laid: Vec::new(), next: (0, 0) })
    }

    fn frame(&self) -> Frame {
        self.operands[0].frame.plus(self.operands[1].frame)
    }

    pub fn finish(mut self) -> Nfp {
        self.by_ref().for_each(drop);
        let frame = self.frame();
        Boundary::assemble(self.laid, frame).to_nfp()
    }
}

impl Iterator for EdgeSort {
    type Item = SortedEdge;

    fn next(&mut self) -> Option<SortedEdge> {
        let [one, other] = self.operands.each_ref().map(|operand| &operand.pieces[0].corners[..]);
        let edge = next_edge(one, other, &mut self.next)?;
        let (start, run) = (edge.start(), edge.run());
        self.laid.push(Stretch::new(start, run, (Fraction::whole(0), Fraction::whole(1))));
        let own_frame = self.operands[edge.owner as usize].frame;
        Some(SortedEdge {
            owner: edge.owner,
            source: match [edge.along.at, edge.along.at + run]
                .map(|end| edge.owner.as_drawn(own_frame.point(end)))
            {
                [from, to] if edge.owner == Owner::Orbiting => [to, from],
                ends => ends,
            },
            laid: [start, start + run].map(|end| self.frame().point(end)),
        })
    }
}

/// Linear in the number of edges, for convex polygons only.
pub fn convex_nfp(fixed: &Polygon, orbiting: &Polygon) -> Result<Nfp, NfpError> {
    EdgeSort::new(fixed, orbiting).map(EdgeSort::finish)
}
