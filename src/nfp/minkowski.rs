//! The NFP of any two polygons, as the Minkowski sum of one and the other turned half round.
//!
//! Two polygons overlap exactly when the translation is strictly inside the sum of some two of
//! their convex pieces. So the NFP's boundary is what is left of the sums' edges once the open
//! sums are taken away, and in exact arithmetic that includes every exact fit.

use super::boundary::{Boundary, Stretch};
use super::convex::sum_edges;
use super::lattice::{Frame, Node, NodeBox};
use super::operand::{Operand, Piece};
use super::rational::Fraction;
use super::sum_index::SumIndex;
use super::{Nfp, NfpError, Owner};
use crate::geometry::{Point, Polygon};

pub fn minkowski_nfp(fixed: &Polygon, orbiting: &Polygon) -> Result<Nfp, NfpError> {
    Minkowski::new(fixed, orbiting).map(Minkowski::finish)
}

impl Boundary {
    pub fn of_sum(fixed: &Operand, orbiting: &Operand) -> Self {
        Construction::new([fixed, orbiting]).finish([fixed, orbiting])
    }
}

/// What one pair of convex pieces adds.
#[derive(Clone, Debug, PartialEq)]
pub struct PieceSum {
    pub fixed: Vec<Point>,
    pub orbiting: Vec<Point>,
    pub sum: Vec<Point>,
    /// The stretches of its edges that no other sum hides. Some may be single points.
    pub exposed: Vec<[Point; 2]>,
}

/// The construction, a pair of convex pieces at a time.
pub struct Minkowski {
    operands: [Operand; 2],
    construction: Construction,
}

impl Minkowski {
    pub fn new(fixed: &Polygon, orbiting: &Polygon) -> Result<Self, NfpError> {
        let operands = Operand::pair(fixed, orbiting)?;
        Ok(Self { construction: Construction::new(operands.each_ref()), operands })
    }

    pub fn finish(self) -> Nfp {
        self.construction.finish(self.operands.each_ref()).to_nfp()
    }
}

impl Iterator for Minkowski {
    type Item = PieceSum;

    fn next(&mut self) -> Option<PieceSum> {
        let known = self.construction.stretches.len();
        let pieces = self.construction.step(self.operands.each_ref())?;
        let frame = self.construction.frame;
        let ring = |owner: Owner| {
            let frame = self.operands[owner as usize].frame;
            pieces[owner as usize]
                .corners
                .iter()
                .map(|corner| owner.as_drawn(frame.point(corner.at)))
                .collect()
        };
        let ends = |stretch: &Stretch| [stretch.from, stretch.to].map(|end| frame.point(end));
        Some(PieceSum {
            fixed: ring(Owner::Fixed),
            orbiting: ring(Owner::Orbiting),
            sum: sum_edges(pieces[0], pieces[1]).map(|edge| frame.point(edge.start())).collect(),
            exposed: self.construction.stretches[known..].iter().map(ends).collect(),
        })
    }
}

type Operands<'a> = [&'a Operand; 2];
/// Shares of the way along an edge.
type Span = (Fraction, Fraction);

/// The pieces of the pair with this number.
fn pieces_of([fixed, orbiting]: Operands<'_>, pair: usize) -> Option<[&Piece; 2]> {
    let count = orbiting.pieces.len();
    Some([fixed.pieces.get(pair.checked_div(count)?)?, &orbiting.pieces[pair % count]])
}

const RECENT_HIDERS: usize = 4;

struct Construction {
    frame: Frame,
    /// The bounds of each pair's sum.
    sums: Vec<NodeBox>,
    index: SumIndex,
    /// The pairs that lately hid an edge wholly, the latest first. The next edge lies near that one.
    hiders: [usize; RECENT_HIDERS],
    pairs_done: usize,
    stretches: Vec<Stretch>,
    /// Of the edge in hand.
    exposed: Vec<Span>,
}

impl Construction {
    fn new(operands: Operands) -> Self {
        let [fixed, orbiting] = operands;
        let sums_with = |a: &Piece| {
            let NodeBox { low, high } = a.bounds;
            orbiting
                .pieces
                .iter()
                .map(move |b| NodeBox { low: low + b.bounds.low, high: high + b.bounds.high })
        };
        let sums: Vec<NodeBox> = fixed.pieces.iter().flat_map(sums_with).collect();
        Self {
            frame: fixed.frame.plus(orbiting.frame),
            index: SumIndex::new(&sums),
            sums,
            hiders: [0; RECENT_HIDERS],
            pairs_done: 0,
            stretches: Vec::new(),
            exposed: Vec::new(),
        }
    }

    fn step<'a>(&mut self, operands: Operands<'a>) -> Option<[&'a Piece; 2]> {
        let [fixed, orbiting] = pieces_of(operands, self.pairs_done)?;
        self.pairs_done += 1;
        for edge in sum_edges(fixed, orbiting) {
            if edge.along.edge_is_outline && edge.against.can_slide_along(edge.run()) {
                self.find_exposed(operands, edge.start(), edge.run());
                self.stretches
                    .extend(self.exposed.iter().map(|&span| Stretch::new(edge.start(), edge.run(), span)));
            }
        }
        Some([fixed, orbiting])
    }

    fn finish(mut self, operands: Operands) -> Boundary {
        while self.step(operands).is_some() {}
        Boundary::assemble(self.stretches, self.frame)
    }

    /// Finds the closed spans of an edge that are strictly inside no sum.
    fn find_exposed(&mut self, operands: Operands, start: Node, run: Node) {
        let Self { sums, index, hiders, exposed, .. } = self;
        exposed.clear();
        exposed.push((Fraction::whole(0), Fraction::whole(1)));
        let reach = NodeBox::around(start, [start + run]);
        let mut hides_the_rest = |pair: usize| {
            let pieces = sums[pair].is_entered_by(&reach).then(|| pieces_of(operands, pair)).flatten();
            pieces
                .and_then(|pieces| hidden_span(pieces, start, run))
                .is_some_and(|span| take_away(span, exposed))
        };
        if let Some(place) = hiders.iter().position(|&pair| hides_the_rest(pair)) {
            return hiders.swap(place, 0);
        }
        let probe = index.probe(&reach);
        for word in 0..index.words() {
            let mut hits = index.hits(&probe, word);
            while hits != 0 {
                let pair = 64 * word + hits.trailing_zeros() as usize;
                hits &= hits - 1;
                if hides_the_rest(pair) {
                    hiders.copy_within(..RECENT_HIDERS - 1, 1);
                    return hiders[0] = pair;
                }
            }
        }
    }
}

/// Takes an open span from some closed ones, and says whether none is left.
fn take_away((from, to): Span, exposed: &mut Vec<Span>) -> bool {
    for span in (0..exposed.len()).rev() {
        let (low, high) = exposed[span];
        if from < high && to > low {
            exposed.swap_remove(span);
            exposed.extend((low <= from).then_some((low, from)));
            exposed.extend((to <= high).then_some((to, high)));
        }
    }
    exposed.is_empty()
}

/// The open span of an edge that lies strictly inside a sum. It runs past an end that is inside.
fn hidden_span([fixed, orbiting]: [&Piece; 2], start: Node, run: Node) -> Option<Span> {
    let (mut from, mut to) = (Fraction::whole(-1), Fraction::whole(2));
    for wall in sum_edges(fixed, orbiting) {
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
