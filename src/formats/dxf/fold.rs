//! A symmetric piece of a garment is drawn as one half and a mirror line. It is cut whole.

use kurbo::{Affine, Line};

use crate::formats::art::MarkedPoint;
use crate::formats::drawing::{Chain, Segment};
use crate::geometry::Point;

/// A point within this many millimetres of the mirror line is on it. Graded sizes miss it by a little.
const REACH: f64 = 0.8;
/// In millimetres. An edge that is further from the mirror line may be a seam allowance or a facing.
const WIDEST_MISS: f64 = 5.0;

pub struct Fold {
    axis: Line,
    /// The layer and start of each line or point that belongs to one half only.
    unmirrored: Vec<(String, Point)>,
}

fn offset(axis: Line, point: Point) -> f64 {
    (axis.p1 - axis.p0).normalize().cross(point - axis.p0)
}

/// Whether a boundary reaches about as far on both sides of its mirror line, as a whole piece does.
pub fn is_balanced(axis: Line, boundary: &[Point]) -> bool {
    let reach = |side: f64| boundary.iter().map(|&point| side * offset(axis, point)).fold(0.0, f64::max);
    (0.9..1.1).contains(&(reach(1.0) / reach(-1.0)))
}

/// Whether a boundary reaches the axis and stays on one side, as it does not if it is drawn whole.
pub fn is_edge(axis: Line, boundary: &[Point]) -> bool {
    let offsets = || boundary.iter().map(|&point| offset(axis, point));
    let is_one_sided = offsets().all(|offset| offset >= -REACH) != offsets().all(|offset| offset <= REACH);
    is_one_sided && offsets().filter(|offset| offset.abs() <= REACH).count() >= 2
}

/// The straight edge that a mirror line was meant to lie on, if the piece stays on one side of that.
pub fn edge_beside(axis: Line, edges: &[Segment]) -> Option<Line> {
    let is_beside = |edge: &Line| {
        edge.length() > axis.length() / 2.0
            && [edge.p0, edge.p1].into_iter().all(|end| offset(axis, end).abs() <= WIDEST_MISS)
    };
    let lines =
        edges.iter().filter_map(|edge| if let Segment::Line(line) = edge { Some(*line) } else { None });
    let longest = lines.filter(is_beside).max_by(|a, b| a.length().total_cmp(&b.length()))?;
    is_edge(longest, &edges.iter().flat_map(Segment::landmarks).collect::<Vec<_>>()).then_some(longest)
}

impl Fold {
    pub fn new(axis: Line, boundary: &[Point], unmirrored: Vec<(String, Point)>) -> Option<Self> {
        is_edge(axis, boundary).then_some(Self { axis, unmirrored })
    }

    fn holds(&self, point: Point) -> bool {
        offset(self.axis, point).abs() <= REACH
    }

    fn mirror(&self) -> Affine {
        Affine::reflect(self.axis.p0, self.axis.p1 - self.axis.p0)
    }

    fn is_unmirrored(&self, layer: &str, start: Point) -> bool {
        self.unmirrored.iter().any(|(own, at)| own == layer && at.distance(start) < 0.01)
    }

    /// Both halves of a line that goes round the piece, without its stretch along the fold.
    pub fn opened(&self, chain: &Chain, layer: &str) -> Vec<Chain> {
        let is_on_fold = |segment: &Segment| segment.landmarks().into_iter().all(|point| self.holds(point));
        if !chain.segments.iter().flat_map(Segment::landmarks).any(|point| self.holds(point)) {
            return self.doubled(chain, layer);
        }
        // The halves must meet exactly.
        let settled =
            |point: Point| if self.holds(point) { point.midpoint(self.mirror() * point) } else { point };
        let settle = |segment: &Segment| match segment {
            Segment::Line(line) => Segment::line(settled(line.p0), settled(line.p1)),
            other => *other,
        };
        let runs = chain.segments.split(is_on_fold).filter(|run| !run.is_empty());
        let halves = runs.map(|run| Chain::open(run.iter().map(settle).collect()));
        halves.flat_map(|half| [half.mapped(self.mirror()), half]).collect()
    }

    /// A line inside the piece, and its image in the other half.
    pub fn doubled(&self, chain: &Chain, layer: &str) -> Vec<Chain> {
        let is_on_fold = chain.segments.iter().flat_map(Segment::landmarks).all(|point| self.holds(point));
        let is_single = is_on_fold
            || chain.segments.first().is_some_and(|first| self.is_unmirrored(layer, first.at(0.0)));
        [chain.clone()].into_iter().chain((!is_single).then(|| chain.mapped(self.mirror()))).collect()
    }

    pub fn image(&self, point: &MarkedPoint, layer: &str) -> Option<MarkedPoint> {
        let at = Point::new(point.at[0], point.at[1]);
        (!self.holds(at) && !self.is_unmirrored(layer, at)).then(|| point.mapped(self.mirror()))
    }
}
