//! A polygon made ready for Minkowski sums: convex pieces on the lattice.

use std::cmp::Reverse;

use super::NfpError;
use super::lattice::{Frame, Lattice, Node, NodeBox};
use crate::arrange::Arrange;
use crate::geometry::{Point, Polygon, bounds, convex_hull, edges};

/// A vertex of a convex piece, with the edge that leaves it.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub at: Node,
    pub edge: Node,
    /// False for a cut between two pieces.
    pub edge_is_outline: bool,
    /// The outline's edges into and out of this vertex, unless it passes here twice.
    wedge: Option<(Node, Node)>,
}

impl Corner {
    /// Whether the polygon near this vertex lies wholly left of a line in this direction.
    pub fn can_slide_along(&self, direction: Node) -> bool {
        self.wedge.is_none_or(|(into, out)| {
            into.cross(out) >= 0 && into.cross(direction) >= 0 && direction.cross(out) >= 0
        })
    }
}

#[derive(Clone, Debug)]
pub struct Piece {
    /// Anticlockwise from the lowest of the leftmost, so the edges are sorted by angle.
    pub corners: Vec<Corner>,
    pub bounds: NodeBox,
}

#[derive(Clone, Debug)]
pub struct Operand {
    /// Largest first: their sums hide the most.
    pub(super) pieces: Vec<Piece>,
    pub(super) frame: Frame,
}

impl Operand {
    /// For the polygon that stays still, given as convex pieces.
    pub fn fixed(pieces: &[Vec<Point>], lattice: Lattice) -> Self {
        Self::new(pieces, 1.0, lattice)
    }

    /// For the polygon that moves, which the sum takes turned half round.
    pub fn orbiting(pieces: &[Vec<Point>], lattice: Lattice) -> Self {
        Self::new(pieces, -1.0, lattice)
    }

    /// Two polygons on the lattice that suits them.
    pub(super) fn pair(fixed: &Polygon, orbiting: &Polygon) -> Result<[Self; 2], NfpError> {
        let lattice = Lattice::covering([fixed, orbiting]);
        let pair =
            [Self::fixed(fixed.convex_pieces(), lattice), Self::orbiting(orbiting.convex_pieces(), lattice)];
        if pair.iter().any(|operand| operand.pieces.is_empty()) { Err(NfpError::TooThin) } else { Ok(pair) }
    }

    pub(crate) fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    fn new(pieces: &[Vec<Point>], sign: f64, lattice: Lattice) -> Self {
        let low = bounds(pieces.iter().flatten().copied()).origin();
        // Rounding can dent a piece or flatten it, so each is replaced by its hull.
        let snap = |piece: &Vec<Point>| -> Vec<Node> {
            let nodes = piece.iter().map(|&point| lattice.snap((point - low) * sign));
            let hull = convex_hull(nodes.map(|node| Point::new(node.x as f64, node.y as f64)));
            hull.iter().map(|point| Node { x: point.x as i64, y: point.y as i64 }).collect()
        };
        let mut rings: Vec<Vec<Node>> = pieces.iter().map(snap).filter(|ring| ring.len() >= 3).collect();
        rings.arrange_by_key(|ring| {
            Reverse(edges(ring).map(|(a, b)| (a - ring[0]).cross(b - ring[0])).sum::<i64>())
        });
        Self { pieces: describe(&rings), frame: Frame { lattice, origin: low.to_vec2() * sign } }
    }
}

/// Works out which edges and vertices of the pieces can take part in a contact.
fn describe(rings: &[Vec<Node>]) -> Vec<Piece> {
    let sorted = |mut edges: Vec<(Node, Node)>| {
        edges.arrange();
        edges
    };
    let all = sorted(rings.iter().flat_map(|ring| edges(ring)).collect());
    let is_outline = |from: Node, to: Node| all.binary_search(&(to, from)).is_err();
    let leaving: Vec<_> = all.iter().copied().filter(|&(from, to)| is_outline(from, to)).collect();
    let arriving = sorted(leaving.iter().map(|&(from, to)| (to, from)).collect());
    let only_neighbour = |edges: &[(Node, Node)], at: Node| match edges
        [edges.partition_point(|edge| edge.0 < at)..edges.partition_point(|edge| edge.0 <= at)]
    {
        [(_, neighbour)] => Some(neighbour),
        _ => None,
    };
    let corner = |(at, to): (Node, Node)| Corner {
        at,
        edge: to - at,
        edge_is_outline: is_outline(at, to),
        wedge: only_neighbour(&arriving, at).zip(only_neighbour(&leaving, at)).map(|(a, b)| (at - a, b - at)),
    };
    let piece = |ring: &Vec<Node>| Piece {
        corners: edges(ring).map(corner).collect(),
        bounds: NodeBox::around(ring[0], ring.iter().copied()),
    };
    rings.iter().map(piece).collect()
}
