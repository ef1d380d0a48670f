//! Finding what lies near what, with a bound on the work.

use std::cell::Cell;

use kurbo::{Line, ParamCurveNearest};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::geometry::{Point, Rect, bounds};

/// Comparisons of one line with another, for a whole file. Only lines heaped on one another need so many.
const MOST_COMPARISONS: u64 = 12_000_000;

#[derive(Default)]
pub struct Effort(Cell<u64>);

impl Effort {
    /// Once this is false, searches find nothing and `check` fails.
    pub fn spend(&self, amount: usize) -> bool {
        self.0.set(self.0.get() + amount as u64);
        self.0.get() <= MOST_COMPARISONS
    }

    pub fn check(&self) -> Result<(), String> {
        if self.spend(0) {
            Ok(())
        } else {
            Err("too many of its lines lie on one another to be sorted into parts: the limit is 12 million comparisons".into())
        }
    }
}

pub struct Boxes(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

impl Boxes {
    pub fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        let entry =
            |(index, rect): (usize, Rect)| GeomWithData::new(Rectangle::from_aabb(envelope(rect)), index);
        Self(RTree::bulk_load(boxes.enumerate().map(entry).collect()))
    }

    /// The places in the list of those that meet an area.
    pub fn meeting(&self, area: Rect, effort: &Effort) -> impl Iterator<Item = usize> {
        self.0
            .locate_in_envelope_intersecting(envelope(area))
            .map(|entry| entry.data)
            .take_while(|_| effort.spend(1))
    }
}

fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners([rect.x0, rect.y0], [rect.x1, rect.y1])
}

pub fn around(point: Point, reach: f64) -> Rect {
    Rect::from_points(point, point).inflate(reach, reach)
}

pub fn lines(points: &[Point]) -> impl Iterator<Item = Line> {
    points.windows(2).map(|pair| Line::new(pair[0], pair[1]))
}

pub fn is_near(line: Line, point: Point, reach: f64) -> bool {
    line.nearest(point, 0.0).distance_sq <= reach * reach
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lying {
    Within,
    /// Within, and on the boundary somewhere.
    Touching,
    /// Outside, at least in part.
    Beyond,
}

/// A closed line, ready to be asked what it encloses.
pub struct Fence {
    lines: Vec<Line>,
    boxes: Boxes,
    end: f64,
}

impl Fence {
    pub fn new(points: &[Point]) -> Self {
        let lines: Vec<Line> =
            lines(points).chain([Line::new(points[points.len() - 1], points[0])]).collect();
        let boxes = Boxes::new(lines.iter().map(|line| Rect::from_points(line.p0, line.p1)));
        Self { lines, boxes, end: bounds(points.iter().copied()).x1 }
    }

    /// Whether a line passes from one side to the other, by more than `reach`.
    pub fn is_crossed_by(&self, points: &[Point], reach: f64, effort: &Effort) -> bool {
        let near = |area: Rect| self.boxes.meeting(area, effort).map(|index| self.lines[index]);
        let straddles = |one: Line, other: Line| {
            let [a, b] = [other.p0, other.p1].map(|end| (one.p1 - one.p0).cross(end - one.p0));
            a * b < 0.0 && a.abs().min(b.abs()) > reach * one.length()
        };
        let crosses = |own: Line| {
            near(Rect::from_points(own.p0, own.p1)).any(|edge| straddles(own, edge) && straddles(edge, own))
        };
        lines(points).any(crosses)
    }

    /// Whatever is within `reach` of the boundary touches it.
    pub fn judge(&self, points: &[Point], reach: f64, effort: &Effort) -> Lying {
        let near = |area: Rect| self.boxes.meeting(area, effort).map(|index| self.lines[index]);
        // A line can change sides only by crossing or touching, so few points need the full test.
        let (mut lying, mut is_known_inside) = (Lying::Within, false);
        for point in lines(points).flat_map(|line| [line.p0, line.midpoint()]).chain(points.last().copied()) {
            if near(around(point, reach)).any(|edge| is_near(edge, point, reach)) {
                (lying, is_known_inside) = (Lying::Touching, false);
            } else if !is_known_inside {
                let passes = |&Line { p0, p1 }: &Line| {
                    (p0.y > point.y) != (p1.y > point.y)
                        && ((p1 - p0).cross(point - p0) > 0.0) == (p1.y > p0.y)
                };
                is_known_inside =
                    near(Rect::new(point.x, point.y, self.end, point.y)).filter(passes).count() % 2 == 1;
                if !is_known_inside {
                    return Lying::Beyond;
                }
            }
        }
        if self.is_crossed_by(points, reach, effort) { Lying::Beyond } else { lying }
    }
}
