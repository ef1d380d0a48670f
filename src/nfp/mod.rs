//! No-fit polygons: the translations at which one polygon overlaps another.

mod boundary;
mod convex;
mod field;
mod inner_fit;
mod lattice;
mod loops;
mod minkowski;
mod operand;
mod rational;

pub(crate) use boundary::Boundary;
pub use convex::convex_nfp;
pub(crate) use field::DepthField;
pub use inner_fit::inner_fit;
pub(crate) use inner_fit::inner_fit_rectangle;
pub(crate) use lattice::Lattice;
pub use minkowski::minkowski_nfp;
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
    #[error("one outline is too small or thin to be measured against the other")]
    TooThin,
    #[error("sorting edges needs two convex outlines")]
    NotConvex,
}

impl Nfp {
    /// The distance from a point to the nearest loop, segment or point: negative inside the loops.
    pub fn clearance(&self, at: Point) -> f64 {
        let loop_edges = self.loops.iter().flat_map(|ring| edges(ring));
        let passes_right = |&(a, b): &(Point, Point)| {
            (a.y <= at.y) != (b.y <= at.y) && (side(a, b, at) == Side::Left) == (a.y < b.y)
        };
        let is_inside = loop_edges.clone().filter(passes_right).count() % 2 == 1;
        let lines = loop_edges.chain(self.segments.iter().map(|&[a, b]| (a, b)));
        let to_lines = lines.map(|(a, b)| Line::new(a, b).nearest(at, 0.0).distance_sq);
        let to_points = self.points.iter().map(|point| point.distance_squared(at));
        let distance = to_lines.chain(to_points).fold(f64::INFINITY, f64::min).sqrt();
        if is_inside { -distance } else { distance }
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
