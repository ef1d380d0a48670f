//! Finds a cheaper spot for one piece: sample widely, then refine the most promising.

use std::ops::ControlFlow;

use rand::RngExt;

use super::Random;
use super::bays::Bays;
use super::contacts::Contact;
use super::haunts::Haunts;
use super::tuning::{
    FINALISTS, HAUNT_SHARE, MOST_REFINEMENTS, MOST_RELATIVE_SIZE, NEAR_SHARE, NEARLY_PARALLEL,
    REFINING_STEPS, RUNNER_UP, SAME_SPOT, SIZE_EXPONENT, STEP_DECAY, STEP_GROWTH, TILT_CHANCE, TOUCH_PENALTY,
};
use super::twins::Follower;
use crate::geometry::{Rect, Vec2};
use crate::place::{BUILDING_ALLOWANCE, Board, PieceId, Spot};
use crate::search::operators::below;

/// What an overlap costs, before its weight.
pub struct Tariff {
    /// By piece: its share of the depth added to any overlap, and its factor in the cost.
    by_piece: Vec<(f64, f64)>,
}

impl Tariff {
    pub fn new(board: &Board) -> Self {
        let sizes = board.bodies().map(|piece| board.shapes().size(board.part(piece)));
        Self { by_piece: sizes.map(|size| (TOUCH_PENALTY * size, size.powf(SIZE_EXPONENT))).collect() }
    }

    #[inline]
    pub fn cost(&self, one: PieceId, other: PieceId, depth: f64) -> f64 {
        let (one, other) = (self.by_piece[one.0], self.by_piece[other.0]);
        (depth + one.0 + other.0) * one.1 * other.1
    }
}

#[derive(Clone, Copy)]
struct Candidate {
    spot: Spot,
    cost: f64,
    /// Clears the dearest overlap.
    way_out: Vec2,
}

/// The search for one lifted piece's next spot.
pub struct Mover<'a> {
    pub board: &'a mut Board,
    pub random: &'a mut Random,
    pub tariff: &'a Tariff,
    /// By piece; all 1 between moves.
    pub weights: &'a mut [f64],
    pub haunts: &'a mut Haunts,
    pub piece: PieceId,
    pub follower: Option<Follower<'a>>,
    pub bays: &'a Bays,
    pub may_tilt: bool,
}

impl Mover<'_> {
    /// A piece of the mean size takes this many samples. Larger ones take more, since few spots suit them.
    pub fn find_spot(mut self, contacts: &[Contact], samples: usize) -> Spot {
        for contact in contacts {
            self.weights[contact.other.0] = contact.weight;
        }
        let (home, part) = (self.board.spot(self.piece), self.board.part(self.piece));
        let scale = (self.board.shapes().size(part) / self.board.mean_size()).min(MOST_RELATIVE_SIZE);
        let spot = self.search((samples as f64 * scale * scale.sqrt()).ceil() as usize);
        let half = self.board.bounds(home).size().min_side() / 2.0;
        if spot.shape != home.shape || (spot.at - home.at).hypot2() > half * half {
            self.haunts.remember(part, home, self.random);
        }
        for contact in contacts {
            self.weights[contact.other.0] = 1.0;
        }
        spot
    }

    fn search(&mut self, samples: usize) -> Spot {
        let home = self.board.spot(self.piece);
        let size = self.board.bounds(home).size().min_side();
        let mut finalists = [Candidate { spot: home, cost: f64::INFINITY, way_out: Vec2::ZERO }; FINALISTS];
        self.board.allow_building(BUILDING_ALLOWANCE);
        for sample in 0..=samples {
            if self.board.is_overdue() {
                break;
            }
            let is_near = sample as f64 <= NEAR_SHARE * samples as f64;
            let spot = if sample == 0 {
                Some(home)
            } else if !is_near && self.random.random::<f32>() < HAUNT_SHARE {
                self.haunt().or_else(|| self.sample(home, false))
            } else {
                self.sample(home, is_near)
            };
            if let Some(candidate) = spot.and_then(|spot| self.evaluate(spot, finalists[FINALISTS - 1].cost))
            {
                if candidate.cost == 0.0 {
                    return candidate.spot;
                }
                admit(&mut finalists, candidate, SAME_SPOT * size);
            }
        }
        let mut best = finalists[0];
        for finalist in finalists {
            if finalist.cost.is_finite() && best.cost > 0.0 {
                let refined = self.refine(finalist, size);
                if refined.cost < best.cost {
                    best = refined;
                } else if finalist.spot != home
                    && refined.cost > best.cost
                    && refined.cost < RUNNER_UP * best.cost
                {
                    self.haunts.remember(self.board.part(self.piece), refined.spot, self.random);
                }
            }
        }
        if self.may_tilt && best.cost > 0.0 { self.tilt(best, size).spot } else { best.spot }
    }

    /// Tries a neighbouring angle, about the piece's centre.
    fn tilt(&mut self, best: Candidate, size: f64) -> Candidate {
        let shapes = self.board.shapes();
        if shapes.tilted(best.spot.shape, 0).is_none() || !self.random.random_bool(TILT_CHANCE) {
            return best;
        }
        let steps = if self.random.random() { 1 } else { -1 };
        let Some(shape) = shapes.tilted(best.spot.shape, steps) else { return best };
        let at = self.board.bounds(best.spot).center() - shapes[shape].bounds.center();
        let spot = self.in_its_bay(Spot { shape, at });
        let tilted =
            spot.and_then(|spot| self.evaluate(spot, f64::INFINITY)).map(|start| self.refine(start, size));
        tilted.filter(|tilted| tilted.cost < best.cost).unwrap_or(best)
    }

    fn haunt(&mut self) -> Option<Spot> {
        let spot = self.haunts.recall(self.board.part(self.piece), self.random)?;
        self.in_its_bay(spot)
    }

    #[inline]
    fn in_its_bay(&self, spot: Spot) -> Option<Spot> {
        self.bays.room(self.board, spot).map(|room| Spot { at: clamp(spot.at, room), ..spot })
    }

    /// A random orientation, with its centre within the piece's present bounds or at a landmark of any
    /// piece's NFP. Those are the positions that are snug already, and where exact fits lie.
    fn sample(&mut self, home: Spot, is_near: bool) -> Option<Spot> {
        let shapes = self.board.shapes().sampled(self.board.part(self.piece));
        let shape = *shapes.get(below(shapes.len(), self.random))?;
        let (bodies, areas) = (self.bays.bodies(), self.bays.areas());
        let other = if is_near { self.piece } else { bodies[below(bodies.len(), self.random)] };
        let beside = self.board.spot(other);
        if !is_near && (!beside.is_placed() || (other == self.piece && !self.board.job().is_roll())) {
            // Nothing else would lead a piece to an empty sheet.
            let room = self.board.room(shape, areas[below(areas.len(), self.random)])?;
            return Some(Spot { shape, at: anywhere_in(room, self.random) });
        }
        let room = self.board.room(shape, self.bays.under(self.board, beside)?)?;
        let at = if is_near {
            let centres = self.board.bounds(home) - self.board.shapes()[shape].bounds.center().to_vec2();
            anywhere_in(room.intersect(centres), self.random)
        } else {
            self.board.nfp_landmark(shape, other, self.random.random())
        };
        Some(Spot { shape, at: clamp(at, room) })
    }

    /// None unless it costs less than `to_beat`.
    #[inline]
    fn evaluate(&mut self, spot: Spot, to_beat: f64) -> Option<Candidate> {
        let mut found = Candidate { spot, cost: 0.0, way_out: Vec2::ZERO };
        let mut dearest = 0.0;
        let mut charge = |cost: f64, way_out| {
            found.cost += cost;
            if cost > dearest {
                (dearest, found.way_out) = (cost, way_out);
            }
            if found.cost < to_beat { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let flow = self.board.visit_overlaps(spot, |other, way_out| {
            charge(self.weights[other.0] * self.tariff.cost(self.piece, other, way_out.length()), way_out)
        });
        flow.continue_value()?;
        if let Some(follower) = &self.follower {
            follower.visit_own_overlaps(spot, self.board, self.tariff, charge).continue_value()?;
        }
        Some(found)
    }

    fn try_move(&mut self, from: &mut Candidate, by: Vec2, room: Rect) -> bool {
        let at = clamp(from.spot.at + by, room);
        at != from.spot.at
            && self.evaluate(Spot { at, ..from.spot }, from.cost).map(|better| *from = better).is_some()
    }

    /// Jumps out of the dearest overlap. If that lands in another piece or a wall, it slides along
    /// the first NFP to where the two meet: the corner that small steps would only approach.
    fn jump(&mut self, from: &mut Candidate, room: Rect) -> bool {
        let way_out = from.way_out;
        let wanted = from.spot.at + way_out;
        let mut pushback = clamp(wanted, room) - wanted;
        let meets_wall = pushback != Vec2::ZERO;
        if !meets_wall {
            let Some(landed) = self.evaluate(Spot { at: wanted, ..from.spot }, f64::INFINITY) else {
                return false;
            };
            if landed.cost < from.cost {
                *from = landed;
                return true;
            }
            pushback = landed.way_out;
        }
        let along = way_out.turn_90();
        let closing = along.dot(pushback);
        if closing * closing < NEARLY_PARALLEL * along.hypot2() * pushback.hypot2() {
            return meets_wall && self.try_move(from, way_out, room);
        }
        self.try_move(from, way_out + along * (pushback.hypot2() / closing), room)
    }

    /// Jumps where that helps, and otherwise feels about in shrinking steps.
    fn refine(&mut self, mut best: Candidate, size: f64) -> Candidate {
        const DIAGONAL: f64 = std::f64::consts::FRAC_1_SQRT_2;
        const AXES: [(f64, f64); 4] = [(1.0, 0.0), (0.0, 1.0), (DIAGONAL, DIAGONAL), (DIAGONAL, -DIAGONAL)];
        let Some(room) = self.bays.room(self.board, best.spot) else { return best };
        let mut axis = below(4, self.random);
        let mut step = REFINING_STEPS.first;
        let mut has_moved = true;
        for _ in 0..MOST_REFINEMENTS {
            if best.cost == 0.0 || step <= REFINING_STEPS.last {
                break;
            }
            if has_moved && self.jump(&mut best, room) {
                continue;
            }
            let stride = Vec2::from(AXES[axis]) * (step * size);
            has_moved = self.try_move(&mut best, stride, room) || self.try_move(&mut best, -stride, room);
            if has_moved {
                step *= STEP_GROWTH;
            } else {
                step *= STEP_DECAY;
                axis = (axis + 1 + below(3, self.random)) % 4;
            }
        }
        best
    }
}

pub fn anywhere_in(area: Rect, random: &mut Random) -> Vec2 {
    let (along, across): (f32, f32) = random.random();
    Vec2::new(area.x0 + f64::from(along) * area.width(), area.y0 + f64::from(across) * area.height())
}

#[inline]
pub fn clamp(at: Vec2, room: Rect) -> Vec2 {
    let within = |value: f64, low: f64, high: f64| {
        if value < low {
            low
        } else if value > high {
            high
        } else {
            value
        }
    };
    Vec2::new(within(at.x, room.x0, room.x1), within(at.y, room.y0, room.y1))
}

/// Keeps the finalists sorted by cost, and no two of them in nearly the same spot.
fn admit(finalists: &mut [Candidate], new: Candidate, apart: f64) {
    let is_same = |old: &Candidate| {
        old.cost.is_finite()
            && old.spot.shape == new.spot.shape
            && (old.spot.at - new.spot.at).hypot2() < apart * apart
    };
    let mut place = finalists.iter().position(is_same).unwrap_or(finalists.len() - 1);
    if new.cost < finalists[place].cost {
        while place > 0 && new.cost < finalists[place - 1].cost {
            finalists[place] = finalists[place - 1];
            place -= 1;
        }
        finalists[place] = new;
    }
}
