//! The NFP of any two polygons, as the Minkowski sum of one and the other turned half round.
//!
//! Two polygons overlap exactly when the translation is strictly inside the sum of some two of
//! their convex pieces. So the NFP's boundary is what is left of the sums' edges once the open
//! sums are taken away, and in exact arithmetic that includes every exact fit.

use super::boundary::{Boundary, Stretch};
use super::convex::sum_edges;
use super::lattice::{Lattice, Node, NodeBox};
use super::operand::{Operand, Piece};
use super::rational::Fraction;
use super::{Nfp, NfpError};
use crate::geometry::Polygon;

pub fn minkowski_nfp(fixed: &Polygon, orbiting: &Polygon) -> Result<Nfp, NfpError> {
    let lattice = Lattice::covering([fixed, orbiting]);
    let fixed = Operand::fixed(fixed.convex_pieces(), lattice);
    let orbiting = Operand::orbiting(orbiting.convex_pieces(), lattice);
    if fixed.pieces.is_empty() || orbiting.pieces.is_empty() {
        return Err(NfpError::TooThin);
    }
    Ok(Boundary::of_sum(&fixed, &orbiting).to_nfp())
}

impl Boundary {
    pub fn of_sum(fixed: &Operand, orbiting: &Operand) -> Self {
        let pairs = fixed.pieces.iter().flat_map(|a| orbiting.pieces.iter().map(move |b| (a, b)));
        let mut sums: Vec<Sum> = pairs.clone().map(|(a, b)| Sum::new(a, b)).collect();
        let mut stretches = Vec::new();
        let mut exposed = Vec::new();
        for edge in pairs.flat_map(|(a, b)| sum_edges(a, b)) {
            if edge.along.edge_is_outline && edge.against.can_slide_along(edge.run()) {
                find_exposed(edge.start(), edge.run(), &mut sums, &mut exposed);
                stretches.extend(exposed.iter().map(|&span| Stretch::new(edge.start(), edge.run(), span)));
            }
        }
        Self::assemble(stretches, fixed, orbiting)
    }
}

/// Shares of the way along an edge.
type Span = (Fraction, Fraction);

/// Sets `exposed` to the closed spans of an edge that are strictly inside no sum.
fn find_exposed(start: Node, run: Node, sums: &mut [Sum], exposed: &mut Vec<Span>) {
    exposed.clear();
    exposed.push((Fraction::whole(0), Fraction::whole(1)));
    let reach = NodeBox::around(start, [start + run]);
    for index in 0..sums.len() {
        if !sums[index].bounds.is_entered_by(&reach) {
            continue;
        }
        let Some((from, to)) = sums[index].hidden_span(start, run) else { continue };
        for span in (0..exposed.len()).rev() {
            let (low, high) = exposed[span];
            if from < high && to > low {
                exposed.swap_remove(span);
                exposed.extend((low <= from).then_some((low, from)));
                exposed.extend((to <= high).then_some((to, high)));
            }
        }
        if exposed.is_empty() {
            // Edges come in runs that the same few sums hide, so try this one early next time.
            sums.swap(index, index / 8);
            return;
        }
    }
}

/// The sum of two convex pieces.
struct Sum<'a> {
    bounds: NodeBox,
    one: &'a Piece,
    other: &'a Piece,
}

impl<'a> Sum<'a> {
    fn new(one: &'a Piece, other: &'a Piece) -> Self {
        let (a, b) = (one.bounds, other.bounds);
        Self { bounds: NodeBox { low: a.low + b.low, high: a.high + b.high }, one, other }
    }

    /// The open span of an edge that lies strictly inside. It runs past an end that is inside.
    fn hidden_span(&self, start: Node, run: Node) -> Option<Span> {
        let (mut from, mut to) = (Fraction::whole(-1), Fraction::whole(2));
        for wall in sum_edges(self.one, self.other) {
            let at_start = wall.run().cross(start - wall.start());
            let gain = wall.run().cross(run);
            match (at_start > 0, at_start + gain > 0) {
                (true, true) => {}
                (false, false) => return None,
                (false, true) => from = from.max(Fraction { above: -at_start, below: gain }),
                (true, false) => to = to.min(Fraction { above: at_start, below: -gain }),
            }
        }
        (from < to).then_some((from, to))
    }
}
