//! No-fit polygons: the translations at which one polygon overlaps another.

mod boundary;
mod convex;
mod field;
mod inner_fit;
mod lattice;
mod loops;
mod minkowski;
mod offset;
mod operand;
pub mod orbit;
mod rational;
mod sum_index;

pub(crate) use boundary::Boundary;
pub use convex::{EdgeSort, SortedEdge, convex_nfp};
pub use field::DepthField;
pub(crate) use inner_fit::inner_fit_rectangle;
pub use inner_fit::{free_region, inner_fit};
pub(crate) use lattice::Lattice;
pub use minkowski::{Minkowski, PieceSum, minkowski_nfp};
pub(crate) use offset::grown;
pub(crate) use operand::Operand;

use kurbo::{Line, ParamCurveNearest};

use crate::geometry::{Point, Side, edges, side};

/// Translations of an orbiting polygon. Strictly inside the loops, by the even-odd rule, it
/// overlaps the fixed polygon, except on the segments and points, where it fits exactly.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Nfp {
    /// The outer loop first and anticlockwise; inner loops are clockwise.
    pub loops: Vec<Vec<Point>>,
    pub segments: Vec<[Point; 2]>,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NfpError {
    #[error("an outline, or a feature of it, is too thin to be measured against the other")]
    TooThin,
    #[error("sorting edges needs two convex outlines")]
    NotConvex,
    #[error("an obstacle lies outside the container")]
    Outside,
}

/// One of the two polygons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Fixed,
    Orbiting,
}

impl Owner {
    fn other(self) -> Self {
        if self == Self::Fixed { Self::Orbiting } else { Self::Fixed }
    }

    /// Sums take the orbiting polygon turned half round. This turns a point of it back.
    fn as_drawn(self, point: Point) -> Point {
        if self == Self::Fixed { point } else { Point::ZERO - point.to_vec2() }
    }
}

impl Nfp {
    /// The nearest point of any loop, segment or point.
    pub fn nearest(&self, at: Point) -> Option<Point> {
        let lines =
            self.loops.iter().flat_map(|ring| edges(ring)).chain(self.segments.iter().map(|&[a, b]| (a, b)));
        let on_lines = lines.map(|(a, b)| a.lerp(b, Line::new(a, b).nearest(at, 0.0).t));
        on_lines
            .chain(self.points.iter().copied())
            .min_by(|a, b| a.distance_squared(at).total_cmp(&b.distance_squared(at)))
    }

    /// The distance to the nearest point: negative inside the loops.
    pub fn clearance(&self, at: Point) -> f64 {
        let passes_right = |&(a, b): &(Point, Point)| {
            (a.y <= at.y) != (b.y <= at.y) && (side(a, b, at) == Side::Left) == (a.y < b.y)
        };
        let is_inside = self.loops.iter().flat_map(|ring| edges(ring)).filter(passes_right).count() % 2 == 1;
        let distance = self.nearest(at).map_or(f64::INFINITY, |nearest| nearest.distance(at));
        if is_inside { -distance } else { distance }
    }

    /// The corners of the loops, the ends of the segments, and the points.
    pub fn vertices(&self) -> impl Iterator<Item = Point> {
        self.loops.iter().flatten().chain(self.segments.iter().flatten()).chain(&self.points).copied()
    }

    /// The same NFP with every point moved.
    pub fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        Self {
            loops: self.loops.iter().map(|ring| ring.iter().copied().map(&map).collect()).collect(),
            segments: self.segments.iter().map(|ends| ends.map(&map)).collect(),
            points: self.points.iter().copied().map(&map).collect(),
        }
    }
}
