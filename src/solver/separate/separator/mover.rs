//! Finds a cheaper placement for one piece: sample widely, then refine the most promising.

use std::ops::ControlFlow;

use rand::RngExt;

use super::penalty::OverlapPenalty;
use super::position_memory::PositionMemory;
use super::symmetry::Follower;
use crate::geometry::{Point, Rect, Vec2};
use crate::place::{Board, PieceId, ShapePlacement};
use crate::search::Random;
use crate::search::operators::below;
use crate::solver::separate::open_sheets::OpenSheets;
use crate::solver::separate::tuning::{
    EDGE_TO_EDGE_SHARE, FINALISTS, MOST_REFINEMENTS, MOST_RELATIVE_SIZE, NEAR_SHARE, NEARLY_PARALLEL,
    NEXT_ANGLE_CHANCE, REFINING_STEPS, REMEMBERED_SHARE, RUNNER_UP, SAME_PLACEMENT, SAME_TILT_SHARE,
    STEP_DECAY, STEP_GROWTH, SWAPS,
};

#[derive(Clone, Copy)]
pub struct Candidate {
    pub placement: ShapePlacement,
    pub cost: f64,
    /// Clears the dearest overlap.
    pub penetration: Vec2,
}

/// The search for one lifted piece's next placement.
pub struct Mover<'a> {
    pub board: &'a mut Board,
    pub random: &'a mut Random,
    pub penalty: &'a OverlapPenalty,
    /// By body, of its pair with this piece.
    pub weights: &'a [f64],
    pub memory: &'a mut PositionMemory,
    pub piece: PieceId,
    pub follower: Option<Follower<'a>>,
    pub open: &'a OpenSheets,
    pub tries_next_angle: bool,
}

impl Mover<'_> {
    /// A piece of the mean size takes this many samples. Larger ones take more, since few placements suit them.
    pub fn find_placement(mut self, samples: usize) -> ShapePlacement {
        let (home, part) = (self.board.placement(self.piece), self.board.part(self.piece));
        let scale = (self.board.shapes().size(part) / self.board.mean_size()).min(MOST_RELATIVE_SIZE);
        let placement = self.search((samples as f64 * scale * scale.sqrt()).ceil() as usize);
        let half = self.board.bounds(home).size().min_side() / 2.0;
        if placement.shape != home.shape || (placement.at - home.at).hypot2() > half * half {
            self.memory.remember(part, home, self.random);
        }
        placement
    }

    /// The best placement round a centre, where another piece has been lifted. None unless it costs less than `to_beat`.
    pub fn fit_at(mut self, centre: Point, to_beat: f64) -> Option<Candidate> {
        let (part, mut best) = (self.board.part(self.piece), None::<Candidate>);
        for index in 0..self.board.shapes().sampled(part).len() {
            if self.board.is_overdue() {
                break;
            }
            let shape = self.board.shapes().sampled(part)[index];
            let placement = self.on_its_sheet(ShapePlacement {
                shape,
                at: centre - self.board.shapes().bounds(shape).center(),
            });
            let limit = best.map_or(SWAPS.worth_refining * to_beat, |best| best.cost);
            best = placement.and_then(|placement| self.evaluate(placement, limit)).or(best);
        }
        best.map(|best| self.jump_clear(best)).filter(|best| best.cost < to_beat)
    }

    fn search(&mut self, samples: usize) -> ShapePlacement {
        let home = self.board.placement(self.piece);
        let size = self.board.bounds(home).size().min_side();
        let mut finalists =
            [Candidate { placement: home, cost: f64::INFINITY, penetration: Vec2::ZERO }; FINALISTS];
        for sample in 0..=samples {
            if self.board.is_overdue() {
                break;
            }
            let is_near = sample as f64 <= NEAR_SHARE * samples as f64;
            let placement = if sample == 0 {
                Some(home)
            } else if !is_near && self.random.random::<f32>() < REMEMBERED_SHARE {
                self.remembered().or_else(|| self.sample(home, false))
            } else {
                self.sample(home, is_near)
            };
            if let Some(candidate) =
                placement.and_then(|placement| self.evaluate(placement, finalists[FINALISTS - 1].cost))
            {
                if candidate.cost == 0.0 {
                    return candidate.placement;
                }
                admit(&mut finalists, candidate, SAME_PLACEMENT * size);
            }
        }
        let mut best = finalists[0];
        for finalist in finalists {
            if finalist.cost.is_finite() && best.cost > 0.0 {
                let refined = if self.board.may_tilt(self.piece) {
                    self.settle(finalist.placement, size).unwrap_or(finalist)
                } else {
                    self.jump_clear(finalist)
                };
                if refined.cost < best.cost {
                    best = refined;
                } else if finalist.placement != home
                    && refined.cost > best.cost
                    && refined.cost < RUNNER_UP * best.cost
                {
                    self.memory.remember(self.board.part(self.piece), refined.placement, self.random);
                }
            }
        }
        if !self.board.may_tilt(self.piece) {
            best = self.refine(best, size);
        }
        if self.tries_next_angle && best.cost > 0.0 {
            self.try_next_angle(best, size).placement
        } else {
            best.placement
        }
    }

    /// Tries the next angle of a list that is too long to be sampled, about the piece's centre.
    fn try_next_angle(&mut self, best: Candidate, size: f64) -> Candidate {
        let shapes = self.board.shapes();
        if shapes.neighbour(best.placement.shape, 0).is_none() || !self.random.random_bool(NEXT_ANGLE_CHANCE)
        {
            return best;
        }
        let steps = if self.random.random() { 1 } else { -1 };
        let Some(shape) = shapes.neighbour(best.placement.shape, steps) else { return best };
        let at = self.board.bounds(best.placement).center() - shapes[shape].bounds.center();
        let placement = self.on_its_sheet(ShapePlacement { shape, at });
        let turned = placement
            .and_then(|placement| self.evaluate(placement, f64::INFINITY))
            .map(|start| self.jump_clear(start))
            .map(|start| self.refine(start, size));
        turned.filter(|turned| turned.cost < best.cost).unwrap_or(best)
    }

    fn remembered(&mut self) -> Option<ShapePlacement> {
        let placement = self.memory.recall(self.board.part(self.piece), self.random)?;
        self.on_its_sheet(placement)
    }

    #[inline]
    fn on_its_sheet(&self, placement: ShapePlacement) -> Option<ShapePlacement> {
        self.open
            .inner_fit(self.board, placement)
            .map(|inner_fit| ShapePlacement { at: clamp(placement.at, inner_fit), ..placement })
    }

    /// A random orientation, with its centre within the piece's present bounds or at a landmark of any
    /// piece's NFP. Those are the positions that are snug already, and where exact fits lie.
    fn sample(&mut self, home: ShapePlacement, is_near: bool) -> Option<ShapePlacement> {
        let shapes = self.board.shapes().sampled(self.board.part(self.piece));
        let shape = *shapes.get(below(shapes.len(), self.random))?;
        let (bodies, areas) = (self.open.bodies(), self.open.areas());
        let other = if is_near { self.piece } else { bodies[below(bodies.len(), self.random)] };
        let beside = self.board.placement(other);
        if !is_near && (!beside.is_placed() || (other == self.piece && !self.board.job().is_roll())) {
            // Nothing else would lead a piece to an empty sheet.
            let inner_fit = self.board.inner_fit(shape, areas[below(areas.len(), self.random)])?;
            return Some(ShapePlacement { shape, at: anywhere_in(inner_fit, self.random) });
        }
        let area = self.open.under(self.board, beside)?;
        if self.board.may_tilt(self.piece) && !is_near && self.random.random_bool(EDGE_TO_EDGE_SHARE) {
            let ShapePlacement { shape, at } = self.board.edge_to_edge(shape, other, self.random.random());
            return Some(ShapePlacement { shape, at: clamp(at, self.board.inner_fit(shape, area)?) });
        }
        let shape = if is_near && home.shape.is_tilted() && self.random.random_bool(SAME_TILT_SHARE) {
            home.shape
        } else {
            shape
        };
        let inner_fit = self.board.inner_fit(shape, area)?;
        let at = if is_near {
            let centres = self.board.bounds(home) - self.board.shapes().bounds(shape).center().to_vec2();
            anywhere_in(inner_fit.intersect(centres), self.random)
        } else if self.board.is_pair_direct(shape, other) {
            self.board.resting_on(shape, other, self.random.random())
        } else {
            self.board.nfp_landmark(shape, other, self.random.random())
        };
        Some(ShapePlacement { shape, at: clamp(at, inner_fit) })
    }

    /// None unless it costs less than `to_beat`.
    #[inline]
    fn evaluate(&mut self, placement: ShapePlacement, to_beat: f64) -> Option<Candidate> {
        let mut found = Candidate { placement, cost: 0.0, penetration: Vec2::ZERO };
        let mut dearest = 0.0;
        let mut charge = |cost: f64, penetration| {
            found.cost += cost;
            if cost > dearest {
                (dearest, found.penetration) = (cost, penetration);
            }
            if found.cost < to_beat { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let flow = self.board.visit_overlaps(placement, |other, penetration| {
            charge(
                self.weights[other.0] * self.penalty.cost(self.piece, other, penetration.length()),
                penetration,
            )
        });
        flow.continue_value()?;
        if let Some(follower) = &self.follower {
            follower.visit_own_overlaps(placement, self.board, self.penalty, charge).continue_value()?;
        }
        Some(found)
    }

    fn try_move(&mut self, from: &mut Candidate, by: Vec2, inner_fit: Rect) -> bool {
        let at = clamp(from.placement.at + by, inner_fit);
        at != from.placement.at
            && self
                .evaluate(ShapePlacement { at, ..from.placement }, from.cost)
                .map(|better| *from = better)
                .is_some()
    }

    /// Jumps out of the dearest overlap. If that lands in another piece or a wall, it slides along
    /// the first NFP to where the two meet: the corner that small steps would only approach.
    fn jump(&mut self, from: &mut Candidate, inner_fit: Rect) -> bool {
        let penetration = from.penetration;
        let wanted = from.placement.at + penetration;
        let mut pushback = clamp(wanted, inner_fit) - wanted;
        let meets_wall = pushback != Vec2::ZERO;
        if !meets_wall {
            let Some(landed) = self.evaluate(ShapePlacement { at: wanted, ..from.placement }, f64::INFINITY)
            else {
                return false;
            };
            if landed.cost < from.cost {
                *from = landed;
                return true;
            }
            pushback = landed.penetration;
        }
        let along = penetration.turn_90();
        let closing = along.dot(pushback);
        // Both sides are 0 if the overlap is so slight that its square underflows.
        if closing * closing <= NEARLY_PARALLEL * along.hypot2() * pushback.hypot2() {
            return meets_wall && self.try_move(from, penetration, inner_fit);
        }
        self.try_move(from, penetration + along * (pushback.hypot2() / closing), inner_fit)
    }

    /// Jumps for as long as that helps.
    fn jump_clear(&mut self, mut best: Candidate) -> Candidate {
        let Some(inner_fit) = self.open.inner_fit(self.board, best.placement) else { return best };
        for _ in 0..MOST_REFINEMENTS {
            if best.cost == 0.0 || !self.jump(&mut best, inner_fit) {
                break;
            }
        }
        best
    }

    /// From where no jump helps: tries the axes and diagonals in shrinking steps, and jumps again after each gain.
    fn refine(&mut self, mut best: Candidate, size: f64) -> Candidate {
        const DIAGONAL: f64 = std::f64::consts::FRAC_1_SQRT_2;
        const AXES: [(f64, f64); 4] = [(1.0, 0.0), (0.0, 1.0), (DIAGONAL, DIAGONAL), (DIAGONAL, -DIAGONAL)];
        let Some(inner_fit) = self.open.inner_fit(self.board, best.placement) else { return best };
        let mut axis = below(4, self.random);
        let mut step = REFINING_STEPS.first;
        let mut has_moved = false;
        for _ in 0..MOST_REFINEMENTS {
            if best.cost == 0.0 || step <= REFINING_STEPS.last {
                break;
            }
            if has_moved && self.jump(&mut best, inner_fit) {
                continue;
            }
            let stride = Vec2::from(AXES[axis]) * (step * size);
            has_moved =
                self.try_move(&mut best, stride, inner_fit) || self.try_move(&mut best, -stride, inner_fit);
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
pub fn clamp(at: Vec2, inner_fit: Rect) -> Vec2 {
    let within = |value: f64, low: f64, high: f64| {
        if value < low {
            low
        } else if value > high {
            high
        } else {
            value
        }
    };
    Vec2::new(within(at.x, inner_fit.x0, inner_fit.x1), within(at.y, inner_fit.y0, inner_fit.y1))
}

/// Keeps the finalists sorted by cost, and no two of them in nearly the same placement.
fn admit(finalists: &mut [Candidate], new: Candidate, apart: f64) {
    let is_same = |old: &Candidate| {
        old.cost.is_finite()
            && old.placement.shape == new.placement.shape
            && (old.placement.at - new.placement.at).hypot2() < apart * apart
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
