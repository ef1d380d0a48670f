//! Sorts the exposed stretches of a sum into loop edges, exact-fit segments and exact-fit points.

use super::Nfp;
use super::lattice::{Frame, Node};
use super::loops::trace_loops;
use super::rational::{ExactPoint, Fraction, Line};
use crate::arrange::Arrange;
use crate::geometry::{Point, signed_area};

/// A closed piece of a line, perhaps a single point, with overlap on its left.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub line: Line,
    pub from: ExactPoint,
    pub to: ExactPoint,
}

impl Stretch {
    pub fn new(start: Node, run: Node, (from, to): (Fraction, Fraction)) -> Self {
        let (from, to) = (ExactPoint::along(start, run, from), ExactPoint::along(start, run, to));
        Self { line: Line::through(start, run), from, to }
    }

    pub fn heading(&self) -> Node {
        if self.from < self.to { self.line.direction } else { -self.line.direction }
    }

    pub fn contains(&self, point: ExactPoint) -> bool {
        self.line.contains(point) && (self.from.min(self.to)..=self.from.max(self.to)).contains(&point)
    }
}

/// An NFP as loose edges, which is all that a depth query needs.
pub struct Boundary {
    edges: Vec<Stretch>,
    segments: Vec<Stretch>,
    points: Vec<ExactPoint>,
    frame: Frame,
}

impl Boundary {
    pub(super) fn assemble(stretches: Vec<Stretch>, frame: Frame) -> Self {
        let (dots, mut stretches): (Vec<_>, Vec<_>) = stretches.into_iter().partition(|s| s.from == s.to);
        let mut points: Vec<ExactPoint> = dots.iter().map(|dot| dot.from).collect();
        points.sort_unstable();
        points.dedup();
        points.retain(|&point| !stretches.iter().any(|stretch| stretch.contains(point)));

        let mut boundary = Self { edges: Vec::new(), segments: Vec::new(), points, frame };
        stretches.sort_unstable_by_key(|stretch| stretch.line);
        for collinear in stretches.chunk_by(|a, b| a.line == b.line) {
            boundary.merge(collinear);
        }
        boundary
    }

    /// Walks along one line. Where stretches run both ways there is overlap on both sides: an exact fit.
    fn merge(&mut self, collinear: &[Stretch]) {
        if let [only] = collinear {
            return self.edges.push(*only);
        }
        let line = collinear[0].line;
        let mut events = Vec::with_capacity(2 * collinear.len());
        for &Stretch { from, to, .. } in collinear {
            let way = usize::from(from > to);
            events.extend([(from.min(to), way, 1), (from.max(to), way, -1)]);
        }
        events.sort_unstable();
        let mut running = [0_i32; 2];
        let mut since = events[0].0;
        for coincident in events.chunk_by(|a, b| a.0 == b.0) {
            let (here, before) = (coincident[0].0, running.map(|count| count > 0));
            for &(_, way, change) in coincident {
                running[way] += change;
            }
            if before != running.map(|count| count > 0) {
                match before {
                    [true, true] => self.segments.push(Stretch { line, from: since, to: here }),
                    [true, false] => self.edges.push(Stretch { line, from: since, to: here }),
                    [false, true] => self.edges.push(Stretch { line, from: here, to: since }),
                    [false, false] => {}
                }
                since = here;
            }
        }
    }

    fn ends(&self, stretch: &Stretch) -> [Point; 2] {
        [self.frame.point(stretch.from), self.frame.point(stretch.to)]
    }

    /// The edges of all loops, in no order.
    pub fn loop_edges(&self) -> impl Iterator<Item = [Point; 2]> {
        self.edges.iter().map(|edge| self.ends(edge))
    }

    /// The exact-fit segments, and the points as segments of no length.
    pub fn exact_fits(&self) -> impl Iterator<Item = [Point; 2]> {
        let points = self.points.iter().map(|&point| [self.frame.point(point); 2]);
        self.segments.iter().map(|segment| self.ends(segment)).chain(points)
    }

    pub fn to_nfp(&self) -> Nfp {
        let positions = |points: &[ExactPoint]| points.iter().map(|&point| self.frame.point(point)).collect();
        let mut loops: Vec<Vec<Point>> =
            trace_loops(&self.edges).iter().map(|ring| positions(ring)).collect();
        loops.arrange_by(|a, b| signed_area(b).abs().total_cmp(&signed_area(a).abs()));
        Nfp {
            loops,
            segments: self.segments.iter().map(|segment| self.ends(segment)).collect(),
            points: positions(&self.points),
        }
    }
}
