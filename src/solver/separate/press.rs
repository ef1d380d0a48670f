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

/// The last bay ends here with no overlap left, or the pressing was given up.
pub enum Pressed {
    ClearTo(f64),
    Abandoned,
}

#[derive(Default)]
pub struct Press {
    /// The board's bodies, then the ground, which holds the bays' sides, then the last bay's end.
    at: Vec<Vec2>,
    /// By body: the sum of the forces on it, which is its move in one stroke.
    drift: Vec<Vec2>,
    /// In order of piece.
    touches: Vec<Touch>,
    earlier_touches: Vec<Touch>,
    /// The pieces that may slide, each with its bay.
    loose: Vec<(PieceId, Rect)>,
    overlaps: Vec<(PieceId, PieceId)>,
    /// Of each other and of the sides.
    is_clear: bool,
    last_bay: Rect,
    size: f64,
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
        let loose = board.pieces().filter(|&piece| !board.is_fixed(piece) && board.spot(piece).is_placed());
        self.loose.clear();
        self.loose.extend(loose.filter_map(|piece| Some((piece, bays.under(board, board.spot(piece))?))));
        self.touches.clear();
        (self.last_bay, self.size, self.to_beat) = (bays.last(), board.mean_size(), to_beat);
        (self.push, self.end_before) = (PRESS.push.first * self.size, f64::INFINITY);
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
            return Some(Pressed::ClearTo(end));
        }
        let is_hopeless = self.round >= 2 && end - PRESS.hope * travel > self.to_beat;
        if is_hopeless || self.round >= PRESS.most_rounds {
            return Some(Pressed::Abandoned);
        }
        let is_calm = travel < PRESS.calm * self.push || self.round > PRESS.pushing_rounds;
        self.calm_rounds = if is_calm { self.calm_rounds + 1 } else { 0 };
        if self.calm_rounds >= 2 {
            self.ease_off();
        }
        (self.round, self.end_before) = (self.round + 1, end);
        self.slide();
        self.renew_touches(board);
        None
    }

    fn ease_off(&mut self) {
        if self.push > 0.0 {
            let factor = if self.push < PRESS.push.last * self.size { 0.0 } else { PRESS.easing };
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
        std::mem::swap(&mut self.touches, &mut self.earlier_touches);
        self.touches.clear();
        self.loose.iter().for_each(|&(piece, _)| board.lift(piece));
        let Self { at, touches, .. } = self;
        let (ground, end) = (at.len() - 2, at.len() - 1);
        let mut earlier = self.earlier_touches.iter().copied().peekable();
        self.is_clear = true;
        self.overlaps.clear();
        for &(PieceId(piece), bay) in &self.loose {
            let first = touches.len();
            while let Some(touch) = earlier.next_if(|touch| touch.piece == piece) {
                if touch.force > 0.0 || touch.gap(at) < PRESS.reach * self.size {
                    touches.extend(if touch.other < ground {
                        touch.renewed(at, board, self.size)
                    } else {
                        Some(touch)
                    });
                }
            }
            let mut meet = |other: usize, way_out: Vec2| {
                self.is_clear = false;
                let normal = way_out.normalize();
                let least = normal.dot(at[piece] - at[other] + way_out);
                let is_same = |old: &&mut Touch| old.other == other && old.normal.dot(normal) > SAME_WALL;
                match touches[first..].iter_mut().find(is_same) {
                    Some(old) => (old.normal, old.least) = (normal, least),
                    None => touches.push(Touch { piece, other, give: 0.0, normal, least, force: 0.0 }),
                }
            };
            let spot = Spot { at: at[piece], ..board.spot(PieceId(piece)) };
            let bounds = board.bounds(spot);
            let (stop, far) = if bay == self.last_bay { (end, at[end].x) } else { (ground, bay.x1) };
            let sides = [
                (ground, (1.0, 0.0), bay.x0 - bounds.x0),
                (ground, (0.0, 1.0), bay.y0 - bounds.y0),
                (ground, (0.0, -1.0), bounds.y1 - bay.y1),
                (stop, (-1.0, 0.0), bounds.x1 - far),
            ];
            for (other, inward, depth) in sides {
                if depth > board.touching() {
                    meet(other, Vec2::from(inward) * depth);
                }
            }
            let _: ControlFlow<()> = board.visit_overlaps(spot, |other, way_out| {
                meet(other.0, way_out);
                self.overlaps.push((PieceId(other.0.min(piece)), PieceId(other.0.max(piece))));
                ControlFlow::Continue(())
            });
            for touch in &mut touches[first..] {
                touch.give = f64::from(touch.other == end || !board.is_fixed(PieceId(touch.other)));
            }
            board.put(PieceId(piece), spot);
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
    fn renewed(self, at: &[Vec2], board: &mut Board, size: f64) -> Option<Self> {
        let on_wall = at[self.piece] - at[self.other] - self.normal * self.gap(at);
        let (shape, hair) = (board.spot(PieceId(self.piece)).shape, 100.0 * board.touching());
        if board.way_out(shape, PieceId(self.other), on_wall - self.normal * hair).is_some() {
            return Some(self);
        }
        let behind = on_wall - self.normal * (PRESS.reach * size / 2.0);
        let way_out = board.way_out(shape, PieceId(self.other), behind).filter(|way| way.length() > hair)?;
        let normal = way_out.normalize();
        (normal.dot(self.normal) > NEXT_FACET).then(|| Self {
            normal,
            least: normal.dot(behind + way_out),
            ..self
        })
    }
}
