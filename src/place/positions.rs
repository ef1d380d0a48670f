//! Where one more piece goes within an area: by the two bottom-left rules, or near a wanted place.
//!
//! The free positions are the inner-fit rectangle less the NFPs of the pieces already down, so
//! the best one lies on an edge of one of those, and holes and exact fits are found like any other.

use std::ops::ControlFlow;

use kurbo::{Line, ParamCurveNearest};

use super::board::{Board, PieceId, ShapePlacement};
use super::shapes::ShapeId;
use crate::arrange::Arrange;
use crate::geometry::{Point, Rect, Vec2};

/// Without fill: from the far corner, slide to the start and then down, by turns, until it sticks.
pub fn slid_in(board: &mut Board, shape: ShapeId, placed: &[PieceId], area: Rect) -> Option<Point> {
    let inner_fit = board.inner_fit(shape, area)?;
    if !board.is_free(ShapePlacement { shape, at: Vec2::new(inner_fit.x1, inner_fit.y1) }) {
        return None;
    }
    let mut edges = Vec::new();
    placed.iter().for_each(|&piece| edges.extend(board.nfp_edges(shape, piece)));
    let mut slide = |from: Point, wall: Point| {
        let slack = board.touching();
        let meetings = edges.iter().filter_map(|&edge| meeting(from, wall, edge, slack));
        let mut shares: Vec<f64> =
            meetings.filter(|share| (0.0..1.0).contains(share)).chain([0.0, 1.0]).collect();
        shares.arrange_by(f64::total_cmp);
        let is_blocked = |span: &&[f64]| {
            !board.is_free(ShapePlacement { shape, at: from.lerp(wall, span[0].midpoint(span[1])).to_vec2() })
        };
        shares.windows(2).find(is_blocked).map_or(wall, |span| from.lerp(wall, span[0]))
    };
    let mut at = Point::new(inner_fit.x1, inner_fit.y1);
    // Down a slanted channel the slides would get ever shorter without end.
    for _ in 0..placed.len() + 20 {
        let before = at;
        at = slide(at, Point::new(inner_fit.x0, at.y));
        at = slide(at, Point::new(at.x, inner_fit.y0));
        if at == before {
            break;
        }
    }
    Some(at)
}

/// With fill: the free position nearest the start. None lies before `frontier`. If the board
/// becomes overdue, the answer is not final.
pub fn first_free(
    board: &mut Board,
    shape: ShapeId,
    placed: &[PieceId],
    area: Rect,
    frontier: f64,
) -> Option<Point> {
    let own = board.shapes()[shape].bounds;
    let mut inner_fit = board.inner_fit(shape, area)?;
    inner_fit.x0 = inner_fit.x0.max(frontier - board.touching()).min(inner_fit.x1);
    let mut search = Search { shape, inner_fit, aim: None, best: None };
    for wall in walls(inner_fit) {
        search.walk(board, wall);
    }
    let mut ahead: Vec<_> = placed.iter().map(|&piece| (board.reach(piece), piece)).collect();
    ahead.retain(|(other, _)| other.x1 - own.x0 >= inner_fit.x0);
    ahead.arrange_by(|a, b| a.0.x0.total_cmp(&b.0.x0));
    for (other, piece) in ahead {
        if board.is_overdue() || search.best.is_some_and(|best| other.x0 - own.x1 > best.x) {
            break;
        }
        search.walk_round(board, piece);
    }
    search.best
}

/// The free position nearest to a wanted one.
pub fn nearest_free(
    board: &mut Board,
    wanted: ShapePlacement,
    placed: &[PieceId],
    area: Rect,
) -> Option<Point> {
    let (shape, aim, own) = (wanted.shape, wanted.at.to_point(), board.bounds(wanted));
    let inner_fit = board.inner_fit(shape, area)?;
    if inner_fit.union_pt(aim) == inner_fit && board.is_free(wanted) {
        return Some(aim);
    }
    let mut search = Search { shape, inner_fit, aim: Some(aim), best: None };
    for wall in walls(inner_fit) {
        search.walk(board, wall);
    }
    let gap = |other: Rect| {
        (other.x0 - own.x1).max(own.x0 - other.x1).max(other.y0 - own.y1).max(own.y0 - other.y1)
    };
    let mut around: Vec<_> = placed.iter().map(|&piece| (gap(board.reach(piece)), piece)).collect();
    around.arrange_by(|a, b| a.0.total_cmp(&b.0));
    for (gap, piece) in around {
        if search.best.is_some_and(|best| gap > best.distance(aim)) {
            break;
        }
        search.walk_round(board, piece);
    }
    search.best
}

fn walls(inner_fit: Rect) -> [[Point; 2]; 4] {
    let [a, b, c, d] = [
        (inner_fit.x0, inner_fit.y0),
        (inner_fit.x0, inner_fit.y1),
        (inner_fit.x1, inner_fit.y0),
        (inner_fit.x1, inner_fit.y1),
    ]
    .map(Point::from);
    [[a, b], [a, c], [b, d], [c, d]]
}

/// Nearer the start of the strip, or level with it and lower.
pub fn comes_before(one: Point, other: Point, level: f64) -> bool {
    one.x < other.x - level || (one.x <= other.x + level && one.y < other.y - level)
}

/// The hunt for one shape's best free position.
struct Search {
    shape: ShapeId,
    inner_fit: Rect,
    /// What it should be near. With none, it should come first.
    aim: Option<Point>,
    best: Option<Point>,
}

impl Search {
    fn walk_round(&mut self, board: &mut Board, piece: PieceId) {
        for edge in board.nfp_edges(self.shape, piece).collect::<Vec<_>>() {
            self.walk(board, edge);
        }
    }

    /// Tries an edge from its best point onwards.
    fn walk(&mut self, board: &mut Board, [a, b]: [Point; 2]) {
        match self.aim {
            None if comes_before(b, a, board.touching()) => self.follow(board, b, a),
            None => self.follow(board, a, b),
            Some(aim) => {
                let foot = a.lerp(b, Line::new(a, b).nearest(aim, 0.0).t);
                self.follow(board, foot, a);
                self.follow(board, foot, b);
            }
        }
    }

    fn would_gain(&self, at: Point, slack: f64) -> bool {
        self.best.is_none_or(|best| match self.aim {
            None => comes_before(at, best, slack),
            Some(aim) => at.distance_squared(aim) < best.distance_squared(aim),
        })
    }

    /// Goes along a line, hopping over each NFP that covers it.
    fn follow(&mut self, board: &mut Board, from: Point, to: Point) {
        let slack = board.touching();
        let Some((mut share, last)) =
            shares_within(self.inner_fit.inflate(slack / 4.0, slack / 4.0), from, to)
        else {
            return;
        };
        while share <= last {
            let on_edge = from.lerp(to, share);
            let at = Point::new(
                on_edge.x.clamp(self.inner_fit.x0, self.inner_fit.x1),
                on_edge.y.clamp(self.inner_fit.y0, self.inner_fit.y1),
            );
            if !self.would_gain(at, slack) {
                return;
            }
            let placement = ShapePlacement { shape: self.shape, at: at.to_vec2() };
            let ControlFlow::Break(blocker) =
                board.visit_overlaps(placement, |piece, _| ControlFlow::Break(piece))
            else {
                self.best = Some(at);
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
