//! Compaction: slides all the pieces at once, while the end of the stock pushes on them.
//!
//! Moving one piece at a time cannot close the slack along a chain of touching pieces. Here each touching
//! pair is constrained by a straight wall, an edge of its NFP, which makes the shortest layout a linear
//! program. The walls are renewed as the pieces slide. With the direct test a wall is a facet of one piece, which
//! holds a point of the other, so pieces that turn freely turn a little too.

mod constraint;

use std::ops::ControlFlow;

use self::constraint::{Bodies, Constraint, Pose, Source};
use super::open_sheets::OpenSheets;
use super::tuning::{COMPACTION, DIRECT_ROUNDS, NFP_ROUNDS, Rounds};
use crate::geometry::{Rect, Vec2};
use crate::place::{AreaSide, Board, PieceId, ShapePlacement};

/// About this many projections take as long as an evaluation.
const PROJECTIONS_PER_EVALUATION: usize = 40;
/// A cosine: walls of an NFP that are closer than this are the same one.
const SAME_WALL: f64 = 0.9999;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Compacted {
    /// Than it had to be, and with no overlap left.
    Shorter,
    Abandoned,
}

#[derive(Default)]
pub struct Compaction {
    /// The board's bodies, then the ground, which holds the open sheets' sides, then the last sheet's end.
    bodies: Bodies,
    /// By body: the sum of the forces on it, which is its move in one pass.
    drift: Vec<Pose>,
    /// In order of piece.
    constraints: Vec<Constraint>,
    /// The pieces that may slide, each with its sheet.
    loose: Vec<(PieceId, Rect)>,
    overlaps: Vec<(PieceId, PieceId)>,
    /// What the piece in hand overlaps.
    met: Vec<(PieceId, Vec2)>,
    /// Of each other and of the sides.
    is_clear: bool,
    last_sheet: Rect,
    push: f64,
    to_beat: f64,
    end_before: f64,
    round: u32,
    calm_rounds: u32,
    hopeless_rounds: u32,
    effort: u64,
}

fn rounds(board: &Board) -> &'static Rounds {
    if board.is_direct() { &DIRECT_ROUNDS } else { &NFP_ROUNDS }
}

impl Compaction {
    /// Starts from the board as it lies, overlaps and all. It gives up if the end is unlikely to get below `to_beat`.
    pub fn begin(&mut self, board: &mut Board, open: &OpenSheets, to_beat: f64) {
        let places = board.bodies().map(|body| board.placement(body).at);
        let places = places.chain([Vec2::ZERO, Vec2::new(open.last().x1, 0.0)]);
        let agility = |body| if board.may_tilt(body) { board.lever(body).recip() } else { 0.0 };
        self.bodies = Bodies {
            poses: places.map(|at| Pose { at, turn: 0.0 }).collect(),
            gives: board.bodies().map(|body| f64::from(!board.is_fixed(body))).chain([0.0, 1.0]).collect(),
            agilities: board.bodies().map(agility).chain([0.0; 2]).collect(),
        };
        let loose =
            board.pieces().filter(|&piece| !board.is_fixed(piece) && board.placement(piece).is_placed());
        self.loose.clear();
        self.loose
            .extend(loose.filter_map(|piece| Some((piece, open.under(board, board.placement(piece))?))));
        self.constraints.clear();
        (self.last_sheet, self.to_beat) = (open.last(), to_beat - COMPACTION.least_gain * board.mean_size());
        (self.push, self.end_before) = (rounds(board).first_push * board.mean_size(), f64::INFINITY);
        (self.round, self.calm_rounds, self.hopeless_rounds) = (0, 0, 0);
        self.renew_constraints(board);
    }

    /// Where the last sheet ends now.
    pub fn end(&self) -> f64 {
        self.bodies.poses.last().map_or(0.0, |end| end.at.x)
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
        self.hopeless_rounds = if is_hopeless { self.hopeless_rounds + 1 } else { 0 };
        if self.hopeless_rounds >= rounds(board).hopeless || self.round >= rounds(board).most {
            return Some(Compacted::Abandoned);
        }
        let is_calm = travel < COMPACTION.calm * self.push || self.round > rounds(board).pushing;
        self.calm_rounds = if is_calm { self.calm_rounds + 1 } else { 0 };
        if self.calm_rounds >= 2 {
            self.ease_off(board.mean_size());
        }
        (self.round, self.end_before) = (self.round + 1, end);
        self.slide(rounds(board).passes);
        self.renew_constraints(board);
        None
    }

    fn ease_off(&mut self, size: f64) {
        if self.push > 0.0 {
            let factor = if self.push < COMPACTION.last_push * size { 0.0 } else { COMPACTION.easing };
            self.push *= factor;
            self.constraints.iter_mut().for_each(|constraint| constraint.force *= factor);
        }
    }

    /// Projects on to one constraint after another, as in Hildreth, "A quadratic programming procedure". The
    /// forces carry over from pass to pass.
    fn slide(&mut self, passes: usize) {
        let Self { bodies: Bodies { poses, .. }, drift, constraints, .. } = self;
        drift.clear();
        drift.resize(poses.len() - 1, Pose::default());
        drift.push(Pose { at: Vec2::new(-self.push, 0.0), turn: 0.0 });
        for constraint in constraints.iter() {
            constraint.push_apart(drift, constraint.force);
        }
        for _ in 0..passes {
            poses.iter_mut().zip(drift.iter()).for_each(|(pose, &drift)| *pose += drift);
            for constraint in constraints.iter_mut() {
                let change = (-constraint.gap(poses) * constraint.stiffness).max(-constraint.force);
                constraint.force += change;
                constraint.push_apart(poses, change);
                constraint.push_apart(drift, change);
            }
        }
        self.effort += (passes * constraints.len() / PROJECTIONS_PER_EVALUATION) as u64;
    }

    /// Puts the pieces down one by one, so that each pair is met once.
    fn renew_constraints(&mut self, board: &mut Board) {
        let reach = rounds(board).reach * board.mean_size();
        let most_idle = rounds(board).idle;
        self.constraints.retain_mut(|constraint| {
            constraint.idle_rounds = if constraint.force > 0.0 { 0 } else { constraint.idle_rounds + 1 };
            constraint.force > 0.0
                || (constraint.gap(&self.bodies.poses) < reach && constraint.idle_rounds < most_idle)
        });
        let mut earlier = std::mem::take(&mut self.constraints).into_iter().peekable();
        self.loose.iter().for_each(|&(piece, _)| board.lift(piece));
        if board.period().is_some() {
            board.wrap_round(self.end());
        }
        self.is_clear = true;
        self.overlaps.clear();
        for index in 0..self.loose.len() {
            let (piece, sheet) = self.loose[index];
            let placement = self.settle(piece, board);
            while let Some(constraint) = earlier.next_if(|constraint| constraint.piece == piece.0) {
                self.constraints.extend(constraint.renewed(placement, &self.bodies, board));
            }
            self.meet_sides(piece, placement, sheet, board);
            let mut met = std::mem::take(&mut self.met);
            let _: ControlFlow<()> = board.visit_overlaps(placement, |other, penetration| {
                met.push((other, penetration));
                ControlFlow::Continue(())
            });
            for (other, penetration) in met.drain(..) {
                self.meet(piece, placement, other, penetration, board);
                self.overlaps.push((PieceId(other.0.min(piece.0)), PieceId(other.0.max(piece.0))));
            }
            self.met = met;
            board.put(piece, placement);
        }
    }

    /// Takes a piece's turn into its shape.
    fn settle(&mut self, piece: PieceId, board: &Board) -> ShapePlacement {
        let pose = &mut self.bodies.poses[piece.0];
        let mut placement = ShapePlacement { at: pose.at, ..board.placement(piece) };
        if pose.turn != 0.0 {
            let radians = pose.turn * self.bodies.agilities[piece.0];
            placement = board.tilted(placement, radians.clamp(-COMPACTION.most_turn, COMPACTION.most_turn));
            *pose = Pose { at: placement.at, turn: 0.0 };
        }
        placement
    }

    fn meet_sides(&mut self, piece: PieceId, placement: ShapePlacement, sheet: Rect, board: &mut Board) {
        let (ground, is_last) = (self.bodies.poses.len() - 2, sheet == self.last_sheet);
        let area = if is_last { Rect { x1: self.end(), ..sheet } } else { sheet };
        for AreaSide { normal, offset, gap } in board.sides(placement, area) {
            if gap < -board.touching() && (normal.x == 0.0 || board.period().is_none()) {
                // The last sheet's end is a body of its own, since it moves.
                let (other, offset) =
                    if is_last && normal.x < 0.0 { (ground + 1, 0.0) } else { (ground, offset) };
                let source = Source::Side(board.shapes().furthest(placement.shape, -normal), offset);
                let wall = Constraint::new([piece.0, other], 0.0, normal, 0.0, source, &self.bodies);
                wall.renewed(placement, &self.bodies, board).into_iter().for_each(|wall| self.add(wall));
            }
        }
    }

    /// Walls off an overlap of the piece whose constraints come last.
    fn meet(
        &mut self,
        piece: PieceId,
        placement: ShapePlacement,
        other: PieceId,
        penetration: Vec2,
        board: &mut Board,
    ) {
        let normal = penetration.normalize();
        let laps = board.laps_apart(placement, board.placement(other));
        let beside = board.laps_back(placement, laps);
        let least = normal.dot(beside.at - board.placement(other).at + penetration);
        let wall = |source| Constraint::new([piece.0, other.0], laps, normal, least, source, &self.bodies);
        let touch =
            board.is_pair_direct(placement.shape, other).then(|| board.touch(beside, other)).flatten();
        let on_facet =
            touch.and_then(|touch| wall(Source::Touch(touch)).renewed(placement, &self.bodies, board));
        // Where two corners graze each other, no facet may hold the point that was found.
        let is_violated = |on_facet: &Constraint| on_facet.gap(&self.bodies.poses) < -board.touching();
        self.add(on_facet.filter(is_violated).unwrap_or_else(|| wall(Source::Penetration)));
    }

    fn add(&mut self, new: Constraint) {
        self.is_clear = false;
        let mut own = self.constraints.iter_mut().rev().take_while(|old| old.piece == new.piece);
        let is_same = |old: &&mut Constraint| {
            old.other == new.other && old.source == new.source && old.normal.dot(new.normal) > SAME_WALL
        };
        match own.find(is_same) {
            Some(old) => *old = Constraint { force: old.force, ..new },
            None => self.constraints.push(new),
        }
    }
}
