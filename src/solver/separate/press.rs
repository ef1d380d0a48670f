//! Slides all the pieces at once, as the end of the stock presses on them.
//!
//! Moving one piece at a time cannot close the slack along a chain of touching pieces. Here each touch
//! is a straight wall taken from the pair's NFP, which makes the shortest layout a linear program.
//! Hildreth's projections solve it, while the walls are renewed as the pieces slide.

use std::ops::ControlFlow;

use super::bays::Bays;
use super::tuning::PRESS;
use crate::geometry::{Rect, Vec2};
use crate::place::{Board, PieceId, Spot};

/// About this many projections take as long as an evaluation.
const PROJECTIONS_PER_EVALUATION: usize = 40;
/// Cosines: walls closer than these are the same one, or neighbouring facets of one curve.
const SAME_WALL: f64 = 0.9999;
const NEXT_FACET: f64 = 0.7;

/// Demands that `normal · (at[piece] − at[other])` be at least `least`.
#[derive(Clone, Copy)]
struct Touch {
    piece: usize,
    other: usize,
    /// One if the other gives way too, and otherwise zero.
    give: f64,
    normal: Vec2,
    least: f64,
    force: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pressed {
    /// Than it had to be, and with no overlap left.
    Shorter,
    Abandoned,
}

#[derive(Default)]
pub struct Press {
    /// The board's bodies, then the ground, which holds the bays' sides, then the last bay's end.
    at: Vec<Vec2>,
    /// By body: the sum of the forces on it, which is its move in one stroke.
    drift: Vec<Vec2>,
    /// By body: the `give` of a touch on it.
    gives: Vec<f64>,
    /// In order of piece.
    touches: Vec<Touch>,
    /// The pieces that may slide, each with its bay.
    loose: Vec<(PieceId, Rect)>,
    overlaps: Vec<(PieceId, PieceId)>,
    /// Of each other and of the sides.
    is_clear: bool,
    last_bay: Rect,
    push: f64,
    to_beat: f64,
    end_before: f64,
    round: u32,
    calm_rounds: u32,
    effort: u64,
}

impl Press {
    /// Starts from the board as it lies, overlaps and all. It gives up if the end is unlikely to get below `to_beat`.
    pub fn begin(&mut self, board: &mut Board, bays: &Bays, to_beat: f64) {
        self.at.clear();
        self.at.extend(board.bodies().map(|body| board.spot(body).at));
        self.at.extend([Vec2::ZERO, Vec2::new(bays.last().x1, 0.0)]);
        self.gives = board.bodies().map(|body| f64::from(!board.is_fixed(body))).chain([0.0, 1.0]).collect();
        let loose = board.pieces().filter(|&piece| !board.is_fixed(piece) && board.spot(piece).is_placed());
        self.loose.clear();
        self.loose.extend(loose.filter_map(|piece| Some((piece, bays.under(board, board.spot(piece))?))));
        self.touches.clear();
        (self.last_bay, self.to_beat) = (bays.last(), to_beat - PRESS.least_gain * board.mean_size());
        (self.push, self.end_before) = (PRESS.push.first * board.mean_size(), f64::INFINITY);
        (self.round, self.calm_rounds) = (0, 0);
        self.renew_touches(board);
    }

    /// Where the last bay ends now.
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

    /// One round, after which the board shows the pieces' new spots.
    pub fn step(&mut self, board: &mut Board) -> Option<Pressed> {
        let (end, travel) = (self.end(), (self.end() - self.end_before).abs());
        if self.is_clear && self.push == 0.0 {
            return Some(if end < self.to_beat { Pressed::Shorter } else { Pressed::Abandoned });
        }
        let is_hopeless = self.round >= 2 && end - PRESS.hope * travel > self.to_beat;
        if is_hopeless || self.round >= PRESS.most_rounds {
            return Some(Pressed::Abandoned);
        }
        let is_calm = travel < PRESS.calm * self.push || self.round > PRESS.pushing_rounds;
        self.calm_rounds = if is_calm { self.calm_rounds + 1 } else { 0 };
        if self.calm_rounds >= 2 {
            self.ease_off(board.mean_size());
        }
        (self.round, self.end_before) = (self.round + 1, end);
        self.slide();
        self.renew_touches(board);
        None
    }

    fn ease_off(&mut self, size: f64) {
        if self.push > 0.0 {
            let factor = if self.push < PRESS.push.last * size { 0.0 } else { PRESS.easing };
            self.push *= factor;
            self.touches.iter_mut().for_each(|touch| touch.force *= factor);
        }
    }

    /// Forces carry over from stroke to stroke, so each needs only one pass over the touches.
    fn slide(&mut self) {
        let Self { at, drift, touches, .. } = self;
        drift.clear();
        drift.resize(at.len() - 1, Vec2::ZERO);
        drift.push(Vec2::new(-self.push, 0.0));
        for touch in touches.iter() {
            touch.shove(drift, touch.force);
        }
        for _ in 0..PRESS.strokes {
            at.iter_mut().zip(drift.iter()).for_each(|(at, &drift)| *at += drift);
            for touch in touches.iter_mut() {
                let share = 1.0 - 0.5 * touch.give;
                let change = (-touch.gap(at) * share).max(-touch.force);
                touch.force += change;
                touch.shove(at, change);
                touch.shove(drift, change);
            }
        }
        self.effort += (PRESS.strokes * touches.len() / PROJECTIONS_PER_EVALUATION) as u64;
    }

    /// Puts the pieces down one by one, so that each pair is met once.
    fn renew_touches(&mut self, board: &mut Board) {
        let mut earlier = std::mem::take(&mut self.touches).into_iter().peekable();
        self.loose.iter().for_each(|&(piece, _)| board.lift(piece));
        let (ground, reach) = (self.at.len() - 2, PRESS.reach * board.mean_size());
        self.is_clear = true;
        self.overlaps.clear();
        for index in 0..self.loose.len() {
            let (piece, bay) = self.loose[index];
            while let Some(touch) = earlier.next_if(|touch| touch.piece == piece.0) {
                if touch.force > 0.0 || touch.gap(&self.at) < reach {
                    let renewed =
                        if touch.other < ground { touch.renewed(&self.at, board) } else { Some(touch) };
                    self.touches.extend(renewed);
                }
            }
            let spot = Spot { at: self.at[piece.0], ..board.spot(piece) };
            self.meet_sides(piece, board.bounds(spot), bay, board.touching());
            let _: ControlFlow<()> = board.visit_overlaps(spot, |other, way_out| {
                self.meet(piece.0, other.0, way_out);
                self.overlaps.push((PieceId(other.0.min(piece.0)), PieceId(other.0.max(piece.0))));
                ControlFlow::Continue(())
            });
            board.put(piece, spot);
        }
    }

    fn meet_sides(&mut self, piece: PieceId, bounds: Rect, bay: Rect, touching: f64) {
        let (ground, end) = (self.at.len() - 2, self.at.len() - 1);
        let (stop, far) = if bay == self.last_bay { (end, self.end()) } else { (ground, bay.x1) };
        let sides = [
            (ground, (1.0, 0.0), bay.x0 - bounds.x0),
            (ground, (0.0, 1.0), bay.y0 - bounds.y0),
            (ground, (0.0, -1.0), bounds.y1 - bay.y1),
            (stop, (-1.0, 0.0), bounds.x1 - far),
        ];
        for (other, inward, depth) in sides {
            if depth > touching {
                self.meet(piece.0, other, Vec2::from(inward) * depth);
            }
        }
    }

    /// Walls off an overlap of the piece whose touches come last.
    fn meet(&mut self, piece: usize, other: usize, way_out: Vec2) {
        self.is_clear = false;
        let normal = way_out.normalize();
        let least = normal.dot(self.at[piece] - self.at[other] + way_out);
        let mut own = self.touches.iter_mut().rev().take_while(|old| old.piece == piece);
        match own.find(|old| old.other == other && old.normal.dot(normal) > SAME_WALL) {
            Some(old) => (old.normal, old.least) = (normal, least),
            None => {
                self.touches.push(Touch { piece, other, give: self.gives[other], normal, least, force: 0.0 })
            }
        }
    }
}

impl Touch {
    #[inline]
    fn gap(&self, at: &[Vec2]) -> f64 {
        self.normal.dot(at[self.piece] - at[self.other]) - self.least
    }

    #[inline]
    fn shove(&self, bodies: &mut [Vec2], distance: f64) {
        bodies[self.piece] += self.normal * distance;
        bodies[self.other] -= self.normal * (distance * self.give);
    }

    /// Itself while the NFP lies just behind its wall; otherwise the facet that it has slid on to, if any.
    fn renewed(self, at: &[Vec2], board: &mut Board) -> Option<Self> {
        let on_wall = at[self.piece] - at[self.other] - self.normal * self.gap(at);
        let (shape, hair) = (board.spot(PieceId(self.piece)).shape, 100.0 * board.touching());
        if board.way_out(shape, PieceId(self.other), on_wall - self.normal * hair).is_some() {
            return Some(self);
        }
        let behind = on_wall - self.normal * (PRESS.reach * board.mean_size() / 2.0);
        let way_out = board.way_out(shape, PieceId(self.other), behind).filter(|way| way.length() > hair)?;
        let normal = way_out.normalize();
        (normal.dot(self.normal) > NEXT_FACET).then(|| Self {
            normal,
            least: normal.dot(behind + way_out),
            ..self
        })
    }
}
