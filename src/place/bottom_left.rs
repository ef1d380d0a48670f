//! Bottom-left with fill: each piece in turn takes the free position nearest the strip's start.
//!
//! The free positions are the inner-fit rectangle less the NFPs of the pieces already down, so
//! the best one lies on an edge of one of those, and holes and exact fits are found like any other.

use std::ops::ControlFlow;

use super::board::{Board, PieceId, Spot};
use super::shapes::ShapeId;
use crate::geometry::{Point, Rect};
use crate::job::Layout;

/// Which pieces go first: the greatest by this measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Area,
    Length,
    Width,
    Given,
}

pub struct BottomLeftFill {
    order: Vec<PieceId>,
    placed: usize,
    length: f64,
    /// By shape: no free position lies before this x. Space only ever gets less.
    frontiers: Vec<f64>,
}

impl BottomLeftFill {
    /// For an empty board.
    pub fn new(board: &Board, order: Order) -> Self {
        let measure = |piece: &PieceId| match order {
            Order::Area => board.shapes().size(board.part(*piece)),
            Order::Length => board.bounds(board.spot(*piece)).width(),
            Order::Width => board.bounds(board.spot(*piece)).height(),
            Order::Given => 0.0,
        };
        let mut order: Vec<PieceId> = board.pieces().collect();
        order.sort_by(|a, b| measure(b).total_cmp(&measure(a)));
        Self { order, placed: 0, length: 0.0, frontiers: vec![f64::NEG_INFINITY; board.shapes().count()] }
    }

    pub fn is_complete(&self) -> bool {
        self.placed == self.order.len()
    }

    pub fn length(&self) -> f64 {
        self.length
    }

    /// The pieces placed so far, in that order.
    pub fn layout(&self, board: &Board) -> Layout {
        self.order[..self.placed].iter().map(|&piece| board.placement(board.spot(piece))).collect()
    }

    /// Places the next piece, in the orientation that ends nearest the start.
    pub fn place_next(&mut self, board: &mut Board) {
        let Some(&piece) = self.order.get(self.placed) else { return };
        let mut best: Option<(Spot, Point)> = None;
        for shape in board.shapes().of(board.part(piece)) {
            let Some(at) = self.first_free(board, shape) else { continue };
            self.frontiers[shape.0] = at.x;
            let spot = Spot { shape, at: at.to_vec2() };
            let corner = Point::new(board.bounds(spot).x1, board.bounds(spot).y0);
            if best.is_none_or(|(_, best_corner)| comes_before(corner, best_corner, board.touching())) {
                best = Some((spot, corner));
            }
        }
        if let Some((spot, corner)) = best {
            board.put(piece, spot);
            self.length = self.length.max(corner.x);
        }
        self.placed += 1;
    }

    fn first_free(&self, board: &mut Board, shape: ShapeId) -> Option<Point> {
        let own = board.shapes()[shape].bounds;
        let mut room = board.room(shape, self.length + own.width())?;
        room.x0 = room.x0.max(self.frontiers[shape.0] - board.touching());
        let mut search = Search { shape, room, best: Point::new(room.x1, room.y0) };

        let (low, high) = (room.origin(), Point::new(room.x0, room.y1));
        for wall in [[low, high], [low, search.best], [high, Point::new(room.x1, room.y1)]] {
            search.walk(board, wall);
        }
        let bounds_of = |&piece: &PieceId| (board.bounds(board.spot(piece)), piece);
        let mut ahead: Vec<_> = self.order[..self.placed].iter().map(bounds_of).collect();
        ahead.retain(|(other, _)| other.x1 - own.x0 >= room.x0);
        ahead.sort_by(|a, b| a.0.x0.total_cmp(&b.0.x0));
        let mut edges = Vec::new();
        for (other, piece) in ahead {
            if other.x0 - own.x1 > search.best.x {
                break;
            }
            edges.extend(board.nfp_edges(shape, piece));
            for edge in edges.drain(..) {
                search.walk(board, edge);
            }
        }
        Some(search.best)
    }
}

/// Nearer the start of the strip, or level with it and lower.
fn comes_before(one: Point, other: Point, level: f64) -> bool {
    one.x < other.x - level || (one.x <= other.x + level && one.y < other.y - level)
}

/// The hunt for one shape's first free position.
struct Search {
    shape: ShapeId,
    room: Rect,
    best: Point,
}

impl Search {
    /// Follows an edge from its earlier end, hopping over each NFP that covers it.
    fn walk(&mut self, board: &mut Board, [a, b]: [Point; 2]) {
        let slack = board.touching();
        let (from, to) = if comes_before(b, a, slack) { (b, a) } else { (a, b) };
        let Some((mut share, last)) = shares_within(self.room.inflate(slack / 4.0, slack / 4.0), from, to)
        else {
            return;
        };
        while share <= last {
            let on_edge = from.lerp(to, share);
            let at = Point::new(on_edge.x.max(self.room.x0), on_edge.y.clamp(self.room.y0, self.room.y1));
            if !comes_before(at, self.best, slack) {
                return;
            }
            let spot = Spot { shape: self.shape, at: at.to_vec2() };
            let ControlFlow::Break(blocker) =
                board.visit_overlaps(spot, |piece, _| ControlFlow::Break(piece))
            else {
                self.best = at;
                return;
            };
            let meetings =
                board.nfp_edges(self.shape, blocker).filter_map(|edge| meeting(from, to, edge, slack));
            share = meetings.filter(|&meeting| meeting > share).fold(f64::INFINITY, f64::min);
        }
    }
}

/// The shares of the way from `from` to `to` between which it is inside `area`.
fn shares_within(area: Rect, from: Point, to: Point) -> Option<(f64, f64)> {
    let (mut first, mut last) = (0.0_f64, 1.0_f64);
    for (start, end, low, high) in [(from.x, to.x, area.x0, area.x1), (from.y, to.y, area.y0, area.y1)] {
        if start.max(end) < low || start.min(end) > high {
            return None;
        }
        let reaching = |value: f64| (value.clamp(low, high) - start) / (end - start);
        if start != end {
            (first, last) = (first.max(reaching(start)), last.min(reaching(end)));
        }
    }
    Some((first, last))
}

/// The share of the way from `from` to `to` at which that line meets an edge.
fn meeting(from: Point, to: Point, [a, b]: [Point; 2], slack: f64) -> Option<f64> {
    let run = to - from;
    let (near, side_a, side_b) = (slack / 2.0 * run.length(), run.cross(a - from), run.cross(b - from));
    let point = if side_a.abs() <= near {
        a
    } else if side_b.abs() <= near {
        b
    } else if (side_a > 0.0) != (side_b > 0.0) {
        a.lerp(b, side_a / (side_a - side_b))
    } else {
        return None;
    };
    Some((point - from).dot(run) / run.hypot2())
}
