//! Exact positions of crossings between lattice edges.

use std::cmp::Ordering;

use super::lattice::Node;
use crate::geometry::{Side, Vec2};

/// A ratio with a positive denominator.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    pub above: i64,
    pub below: i64,
}

impl Fraction {
    pub const fn whole(value: i64) -> Self {
        Self { above: value, below: 1 }
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        (i128::from(self.above) * i128::from(other.below))
            .cmp(&(i128::from(other.above) * i128::from(self.below)))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fraction {}

/// A whole number and a proper fraction, kept apart so that comparing two fits an `i128`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Mixed {
    whole: i64,
    rest: Fraction,
}

impl Mixed {
    fn along(start: i64, run: i64, share: Fraction) -> Self {
        if share.below == 1 {
            return Self { whole: start + run * share.above, rest: Fraction::whole(0) };
        }
        let (travel, below) = (i128::from(run) * i128::from(share.above), i128::from(share.below));
        let whole = travel.div_euclid(below);
        let rest = Fraction { above: (travel - whole * below) as i64, below: share.below };
        Self { whole: start + whole as i64, rest }
    }

    fn rounded(self) -> f64 {
        // In lowest terms, equal values round alike, and edges that meet exactly still meet.
        let common = gcd(self.rest.above, self.rest.below);
        self.whole as f64 + (self.rest.above / common) as f64 / (self.rest.below / common) as f64
    }
}

/// A point with rational coordinates. Points on one line sort in their order along it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ExactPoint {
    x: Mixed,
    y: Mixed,
}

impl ExactPoint {
    /// `start + share × run`
    pub fn along(start: Node, run: Node, share: Fraction) -> Self {
        Self { x: Mixed::along(start.x, run.x, share), y: Mixed::along(start.y, run.y, share) }
    }

    /// Where the segment from `start` meets a line, unless it misses it or lies along it.
    pub fn meeting(start: Node, run: Node, line: Line) -> Option<Self> {
        let (before, gain) = (line.direction.cross(start) - line.offset, line.direction.cross(run));
        let share = Fraction { above: -before * gain.signum(), below: gain.abs() };
        (gain != 0 && (0..=share.below).contains(&share.above)).then(|| Self::along(start, run, share))
    }

    /// The node at or below and left of it.
    pub fn floor(self) -> Node {
        Node { x: self.x.whole, y: self.y.whole }
    }

    /// The D-function: its side of the line that leaves `start` along `run`.
    pub fn side(self, start: Node, run: Node) -> Side {
        self.side_given(run, run.cross(start))
    }

    fn side_given(self, run: Node, offset: i64) -> Side {
        // Both coordinates have the denominator of the share that made them.
        let (x, y) = (self.x.rest, self.y.rest);
        let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
        let wholes = product(run.cross(self.floor()) - offset, x.below);
        Side::of((wholes + product(run.x, y.above) - product(run.y, x.above)).signum() as i64)
    }

    pub fn rounded(self) -> Vec2 {
        Vec2::new(self.x.rounded(), self.y.rounded())
    }
}

impl From<Node> for ExactPoint {
    fn from(node: Node) -> Self {
        Self::along(node, Node::ZERO, Fraction::whole(0))
    }
}

/// A lattice line in its one standard form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    /// The shortest lattice step along it, the way that points sort.
    pub direction: Node,
    offset: i64,
}

impl Line {
    pub fn through(start: Node, run: Node) -> Self {
        let common = gcd(run.x.abs(), run.y.abs());
        let step = Node { x: run.x / common, y: run.y / common };
        let direction = step.max(-step);
        Self { direction, offset: direction.cross(start) }
    }

    pub fn contains(self, point: ExactPoint) -> bool {
        point.side_given(self.direction, self.offset) == Side::On
    }
}

fn gcd(mut a: i64, mut b: i64) -> i64 {
    while a != 0 {
        (a, b) = (b % a, a);
    }
    b
}
