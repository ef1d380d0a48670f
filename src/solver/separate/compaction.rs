//! Compaction: slides all the pieces at once, while the end of the stock pushes on them.
//!
//! Moving one piece at a time cannot close the slack along a chain of touching pieces. Here each touching
//! pair is constrained by a straight wall, an edge of its NFP, which makes the shortest layout a linear
//! program. The walls are renewed as the pieces slide.

use std::ops::ControlFlow;

use super::open_sheets::OpenSheets;
use super::tuning::COMPACTION;
use crate::geometry::{Rect, Vec2};
use crate::place::{Board, PieceId, ShapePlacement};

/// About this many projections take as long as an evaluation.
const PROJECTIONS_PER_EVALUATION: usize = 40;
/// Cosines: walls closer than these are the same one, or neighbouring facets of one curve.
const SAME_WALL: f64 = 0.9999;
const NEXT_FACET: f64 = 0.7;

/// Demands that `normal · (at[piece] − at[other])` be at least `least`.
#[derive(Clone, Copy)]
struct Constraint {
    piece: usize,
    other: usize,
    /// One if the other gives way too, and otherwise zero.
    give: f64,
    normal: Vec2,
    least: f64,
    force: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Compacted {
    /// Than it had to be, and with no overlap left.
    Shorter,
    Abandoned,
}

#[derive(Default)]
pub struct Compaction {
    /// The board's bodies, then the ground, which holds the open sheets' sides, then the last sheet's end.
    at: Vec<Vec2>,
    /// By body: the sum of the forces on it, which is its move in one pass.
    drift: Vec<Vec2>,
    /// By body: the `give` of a constraint on it.
    gives: Vec<f64>,
    /// In order of piece.
    constraints: Vec<Constraint>,
    /// The pieces that may slide, each with its sheet.
    loose: Vec<(PieceId, Rect)>,
    overlaps: Vec<(PieceId, PieceId)>,
    /// Of each other and of the sides.
    is_clear: bool,
    last_sheet: Rect,
    push: f64,
    to_beat: f64,
    end_before: f64,
    round: u32,
    calm_rounds: u32,
    effort: u64,
}

impl Compaction {
    /// Starts from the board as it lies, overlaps and all. It gives up if the end is unlikely to get below `to_beat`.
    pub fn begin(&mut self, board: &mut Board, open: &OpenSheets, to_beat: f64) {
        self.at.clear();
        self.at.extend(board.bodies().map(|body| board.placement(body).at));
        self.at.extend([Vec2::ZERO, Vec2::new(open.last().x1, 0.0)]);
        self.gives = board.bodies().map(|body| f64::from(!board.is_fixed(body))).chain([0.0, 1.0]).collect();
        let loose =
            board.pieces().filter(|&piece| !board.is_fixed(piece) && board.placement(piece).is_placed());
        self.loose.clear();
        self.loose
            .extend(loose.filter_map(|piece| Some((piece, open.under(board, board.placement(piece))?))));
        self.constraints.clear();
        (self.last_sheet, self.to_beat) = (open.last(), to_beat - COMPACTION.least_gain * board.mean_size());
        (self.push, self.end_before) = (COMPACTION.push.first * board.mean_size(), f64::INFINITY);
        (self.round, self.calm_rounds) = (0, 0);
        self.renew_constraints(board);
    }

    /// Where the last sheet ends now.
    pub fn end(&self) -> f64 {
        self.at.last().map_or(0.0, |end| end.x)
    }

    pub fn overlaps(&self) -> &[(PieceId, PieceId)] {
        &self.overlaps
    }

    /// The time spent sliding, counted in evaluations.
    pub fn effort(&self) -> u64 {
        self.effort
    }

    /// One round, after which the board shows the pieces' new placements. The linear program is that of Li and
    /// Milenkovic, "Compaction and separation algorithms for non-convex polygons and their applications".
    pub fn step(&mut self, board: &mut Board) -> Option<Compacted> {
        let (end, travel) = (self.end(), (self.end() - self.end_before).abs());
        if self.is_clear && self.push == 0.0 {
            return Some(if end < self.to_beat { Compacted::Shorter } else { Compacted::Abandoned });
        }
        let is_hopeless = self.round >= 2 && end - COMPACTION.hope * travel > self.to_beat;
        if is_hopeless || self.round >= COMPACTION.most_rounds {
            return Some(Compacted::Abandoned);
        }
        let is_calm = travel < COMPACTION.calm * self.push || self.round > COMPACTION.pushing_rounds;
        self.calm_rounds = if is_calm { self.calm_rounds + 1 } else { 0 };
        if self.calm_rounds >= 2 {
            self.ease_off(board.mean_size());
        }
        (self.round, self.end_before) = (self.round + 1, end);
        self.slide();
        self.renew_constraints(board);
        None
    }

    fn ease_off(&mut self, size: f64) {
        if self.push > 0.0 {
            let factor = if self.push < COMPACTION.push.last * size { 0.0 } else { COMPACTION.easing };
            self.push *= factor;
            self.constraints.iter_mut().for_each(|constraint| constraint.force *= factor);
        }
    }

    /// Projects on to one constraint after another, as in Hildreth, "A quadratic programming procedure". The
    /// forces carry over from pass to pass.
    fn slide(&mut self) {
        let Self { at, drift, constraints, .. } = self;
        drift.clear();
        drift.resize(at.len() - 1, Vec2::ZERO);
        drift.push(Vec2::new(-self.push, 0.0));
        for constraint in constraints.iter() {
            constraint.push_apart(drift, constraint.force);
        }
        for _ in 0..COMPACTION.passes {
            at.iter_mut().zip(drift.iter()).for_each(|(at, &drift)| *at += drift);
            for constraint in constraints.iter_mut() {
                let share = 1.0 - 0.5 * constraint.give;
                let change = (-constraint.gap(at) * share).max(-constraint.force);
                constraint.force += change;
                constraint.push_apart(at, change);
                constraint.push_apart(drift, change);
            }
        }
        self.effort += (COMPACTION.passes * constraints.len() / PROJECTIONS_PER_EVALUATION) as u64;
    }

    /// Puts the pieces down one by one, so that each pair is met once.
    fn renew_constraints(&mut self, board: &mut Board) {
        let mut earlier = std::mem::take(&mut self.constraints).into_iter().peekable();
        self.loose.iter().for_each(|&(piece, _)| board.lift(piece));
        let (ground, reach) = (self.at.len() - 2, COMPACTION.reach * board.mean_size());
        self.is_clear = true;
        self.overlaps.clear();
        for index in 0..self.loose.len() {
            let (piece, sheet) = self.loose[index];
            while let Some(constraint) = earlier.next_if(|constraint| constraint.piece == piece.0) {
                if constraint.force > 0.0 || constraint.gap(&self.at) < reach {
                    let renewed = if constraint.other < ground {
                        constraint.renewed(&self.at, board)
                    } else {
                        Some(constraint)
                    };
                    self.constraints.extend(renewed);
                }
            }
            let placement = ShapePlacement { at: self.at[piece.0], ..board.placement(piece) };
            self.meet_sides(piece, board.bounds(placement), sheet, board.touching());
            let _: ControlFlow<()> = board.visit_overlaps(placement, |other, penetration| {
                self.meet(piece.0, other.0, penetration);
                self.overlaps.push((PieceId(other.0.min(piece.0)), PieceId(other.0.max(piece.0))));
                ControlFlow::Continue(())
            });
            board.put(piece, placement);
        }
    }

    fn meet_sides(&mut self, piece: PieceId, bounds: Rect, sheet: Rect, touching: f64) {
        let (ground, end) = (self.at.len() - 2, self.at.len() - 1);
        let (stop, far) = if sheet == self.last_sheet { (end, self.end()) } else { (ground, sheet.x1) };
        let sides = [
            (ground, (1.0, 0.0), sheet.x0 - bounds.x0),
            (ground, (0.0, 1.0), sheet.y0 - bounds.y0),
            (ground, (0.0, -1.0), bounds.y1 - sheet.y1),
            (stop, (-1.0, 0.0), bounds.x1 - far),
        ];
        for (other, inward, depth) in sides {
            if depth > touching {
                self.meet(piece.0, other, Vec2::from(inward) * depth);
            }
        }
    }

    /// Walls off an overlap of the piece whose constraints come last.
    fn meet(&mut self, piece: usize, other: usize, penetration: Vec2) {
        self.is_clear = false;
        let normal = penetration.normalize();
        let least = normal.dot(self.at[piece] - self.at[other] + penetration);
        let mut own = self.constraints.iter_mut().rev().take_while(|old| old.piece == piece);
        match own.find(|old| old.other == other && old.normal.dot(normal) > SAME_WALL) {
            Some(old) => (old.normal, old.least) = (normal, least),
            None => self.constraints.push(Constraint {
                piece,
                other,
                give: self.gives[other],
                normal,
                least,
                force: 0.0,
            }),
        }
    }
}

impl Constraint {
    #[inline]
    fn gap(&self, at: &[Vec2]) -> f64 {
        self.normal.dot(at[self.piece] - at[self.other]) - self.least
    }

    #[inline]
    fn push_apart(&self, bodies: &mut [Vec2], distance: f64) {
        bodies[self.piece] += self.normal * distance;
        bodies[self.other] -= self.normal * (distance * self.give);
    }

    /// Itself while the NFP lies just behind its wall; otherwise the facet that it has slid on to, if any.
    fn renewed(self, at: &[Vec2], board: &mut Board) -> Option<Self> {
        let on_wall = at[self.piece] - at[self.other] - self.normal * self.gap(at);
        let (shape, hair) = (board.placement(PieceId(self.piece)).shape, 100.0 * board.touching());
        if board.penetration(shape, PieceId(self.other), on_wall - self.normal * hair).is_some() {
            return Some(self);
        }
        let behind = on_wall - self.normal * (COMPACTION.reach * board.mean_size() / 2.0);
        let penetration =
            board.penetration(shape, PieceId(self.other), behind).filter(|way| way.length() > hair)?;
        let normal = penetration.normalize();
        (normal.dot(self.normal) > NEXT_FACET).then(|| Self {
            normal,
            least: normal.dot(behind + penetration),
            ..self
        })
    }
}
