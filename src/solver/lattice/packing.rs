//! Dense periodic packings of one part, or of a part and its half turn.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use rand::RngExt;

use super::tuning::LATTICE;
use crate::geometry::{Rect, Vec2};
use crate::place::{Board, ShapeId, ShapePlacement};
use crate::search::Random;

/// A copy is tested against those up to this many steps away along each vector.
const NEIGHBOURS: i32 = 3;
/// Of the distance at which two things touch.
const BISECTIONS: usize = 22;

/// The cell's pieces, repeated at every whole combination of two vectors.
#[derive(Clone, Debug)]
pub struct Lattice {
    pub cell: Vec<ShapePlacement>,
    pub vectors: [Vec2; 2],
}

impl Lattice {
    pub fn area_per_piece(&self) -> f64 {
        self.vectors[0].cross(self.vectors[1]).abs() / self.cell.len() as f64
    }

    /// The pieces that lie within `area`, once the lattice is moved by `shift`.
    pub fn within(&self, area: Rect, shift: Vec2, board: &Board) -> Vec<ShapePlacement> {
        let ([one, other], mut found) = (self.vectors, Vec::new());
        for piece in &self.cell {
            let Some(fit) = board.inner_fit(piece.shape, area) else { continue };
            let (fit, origin) = (fit.inflate(board.touching(), board.touching()), piece.at + shift);
            let corners = [(fit.x0, fit.y0), (fit.x0, fit.y1), (fit.x1, fit.y0), (fit.x1, fit.y1)];
            let rows = corners.map(|corner| (Vec2::from(corner) - origin).cross(other) / one.cross(other));
            let (first, last) = (
                rows.into_iter().fold(f64::INFINITY, f64::min),
                rows.into_iter().fold(f64::NEG_INFINITY, f64::max),
            );
            for row in first.ceil() as i64..=last.floor() as i64 {
                let start = origin + one * row as f64;
                // The steps along the row that stay between two sides.
                let between = |low: f64, high: f64, from: f64, step: f64| {
                    let (a, b) = ((low - from) / step, (high - from) / step);
                    (a.min(b), a.max(b))
                };
                let (along, across) =
                    (between(fit.x0, fit.x1, start.x, other.x), between(fit.y0, fit.y1, start.y, other.y));
                let steps = along.0.max(across.0).ceil() as i64..=along.1.min(across.1).floor() as i64;
                let points = steps.map(|step| start + other * step as f64);
                found.extend(
                    points
                        .take_while(|at| fit.contains(at.to_point()))
                        .map(|at| ShapePlacement { at, ..*piece }),
                );
            }
        }
        found
    }
}

/// A hill climb over three directions: from the part to its half turn, and those of the two vectors. Each
/// length is then the one at which the pieces touch. The double lattice is that of Stoyan and Patsuk, "A method
/// of optimal lattice packing of congruent oriented polygons in the plane".
pub struct LatticeClimb {
    shape: ShapeId,
    partner: Option<ShapeId>,
    angles: [f64; 3],
    /// A first vector along an axis gives the packing a straight edge, which may be worth more than its density.
    is_upright: bool,
    stride: f64,
    pub best: Option<Lattice>,
    pub steps: usize,
}

impl LatticeClimb {
    pub fn new(shape: ShapeId, board: &Board, random: &mut Random) -> Self {
        let partner = board.shapes().half_turned(shape).filter(|&turned| turned != shape);
        let is_upright = random.random_bool(LATTICE.upright);
        Self { shape, partner, angles: [0.0; 3], is_upright, stride: 0.3, best: None, steps: 0 }
    }

    pub fn step(&mut self, board: &mut Board, random: &mut Random) {
        let mut angles = self.angles;
        if self.steps < LATTICE.random_steps {
            angles = [TAU, PI, PI].map(|range| range * random.random::<f64>());
            angles[1] =
                if self.is_upright { FRAC_PI_2 * f64::from(random.random::<bool>()) } else { angles[1] };
        } else {
            let stride = self.stride * 0.003_f64.powf(random.random());
            for (index, angle) in angles.iter_mut().enumerate() {
                if !(index == 1 && self.is_upright) && random.random_bool(0.7) {
                    *angle += stride * random.random_range(-1.0..1.0);
                }
            }
        }
        self.steps += 1;
        let to_beat = self.best.as_ref().map_or(f64::INFINITY, Lattice::area_per_piece);
        if let Some(lattice) = self.lattice(angles, to_beat, board) {
            (self.angles, self.best) = (angles, Some(lattice));
        }
    }

    /// None unless it takes less area for each piece than `to_beat`.
    fn lattice(
        &self,
        [to_partner, first, second]: [f64; 3],
        to_beat: f64,
        board: &mut Board,
    ) -> Option<Lattice> {
        let centred =
            |shape: ShapeId| ShapePlacement { shape, at: -board.shapes()[shape].bounds.center().to_vec2() };
        let (mut cell, partner) = (vec![centred(self.shape)], self.partner.map(centred));
        let apart =
            1.01 * board.shapes()[self.shape].bounds.size().to_vec2().length() + 2.0 * board.job().spacing();
        if let Some(partner) = partner {
            let direction = Vec2::from_angle(to_partner);
            let distance = least(apart, |distance| are_clear(&cell, &[partner], direction * distance, board));
            cell.push(ShapePlacement { at: partner.at + direction * distance, ..partner });
        }
        let ([one, other], apart) = ([first, second].map(Vec2::from_angle), apart * cell.len() as f64);
        let one = one
            * least(apart, |length| {
                (1..=NEIGHBOURS).all(|i| are_clear(&cell, &cell, one * (length * f64::from(i)), board))
            });
        let sine = one.normalize().cross(other).abs();
        let mut is_clear = |length: f64| {
            (1..=NEIGHBOURS).all(|j| {
                let row = other * (length * f64::from(j));
                let nearest = row - one * (row.dot(one) / one.hypot2()).round();
                (-NEIGHBOURS..=NEIGHBOURS)
                    .all(|i| are_clear(&cell, &cell, nearest + one * f64::from(i), board))
            })
        };
        let longest = (apart / sine).min(to_beat * cell.len() as f64 / (one.length() * sine));
        let other = other * (sine > 0.2 && is_clear(longest)).then(|| least(longest, is_clear))?;
        Some(Lattice { cell, vectors: [one, other] })
    }
}

/// A length up to `most` at which `is_clear` just becomes true. It must be true of `most`.
fn least(most: f64, mut is_clear: impl FnMut(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0.0_f64, most);
    for _ in 0..BISECTIONS {
        let middle = low.midpoint(high);
        if is_clear(middle) { high = middle } else { low = middle }
    }
    high
}

fn are_clear(still: &[ShapePlacement], moved: &[ShapePlacement], by: Vec2, board: &mut Board) -> bool {
    moved.iter().all(|piece| {
        still
            .iter()
            .all(|&other| board.overlap(ShapePlacement { at: piece.at + by, ..*piece }, other).is_none())
    })
}
