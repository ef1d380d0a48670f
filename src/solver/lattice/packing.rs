//! Dense periodic packings of one part, or of a part and its half turn.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use rand::RngExt;

use super::tuning::LATTICE;
use crate::geometry::{Rect, Vec2};
use crate::place::{Board, ShapeId, ShapePlacement};
use crate::search::Random;

/// A lattice in which a cell has more neighbours than this is not tried, which keeps a step short.
const MOST_NEIGHBOURS: f64 = 1000.0;
/// Of the distance at which two things touch.
const BISECTIONS: usize = 22;
/// A step counts as this many evaluations, or as one for so many tests of a cell if that is more.
const LEAST_EFFORT: u64 = 20;
const TESTS_PER_EVALUATION: u64 = 4;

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

    /// Gives the time that it took, counted in evaluations.
    pub fn step(&mut self, board: &mut Board, random: &mut Random) -> u64 {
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
        let mut cell = Cell { board, pieces: Vec::new(), tests: 0 };
        if let Some(vectors) = self.vectors(angles, to_beat, &mut cell) {
            (self.angles, self.best) = (angles, Some(Lattice { cell: cell.pieces, vectors }));
        }
        LEAST_EFFORT.max(cell.tests / TESTS_PER_EVALUATION)
    }

    /// Fills an empty cell. None unless its lattice takes less area for each piece than `to_beat`.
    fn vectors(
        &self,
        [to_partner, first, second]: [f64; 3],
        to_beat: f64,
        cell: &mut Cell,
    ) -> Option<[Vec2; 2]> {
        let (shapes, spacing) = (cell.board.shapes(), cell.board.job().spacing());
        let centred = |shape: ShapeId| ShapePlacement { shape, at: -shapes[shape].bounds.center().to_vec2() };
        let apart = 1.01 * shapes[self.shape].bounds.size().to_vec2().length() + 2.0 * spacing;
        cell.pieces.push(centred(self.shape));
        if let Some(partner) = self.partner.map(centred) {
            let direction = Vec2::from_angle(to_partner);
            let distance = least(apart, |distance| cell.is_clear_of(partner, direction * distance));
            cell.pieces.push(ShapePlacement { at: partner.at + direction * distance, ..partner });
        }
        let ([one, other], count) = ([first, second].map(Vec2::from_angle), cell.pieces.len() as f64);
        let one = one * least(apart * count, |length| cell.is_row_clear(one * length));
        let sine = one.normalize().cross(other).abs();
        let mut is_clear = |length: f64| cell.are_rows_clear(one, other * length);
        let longest = (apart * count / sine).min(to_beat * count / (one.length() * sine));
        Some([one, other * (sine > 0.2 && is_clear(longest)).then(|| least(longest, is_clear))?])
    }
}

/// Tests a cell against every copy of it that is within reach. The nearest few would not do: thin or hooked parts
/// lie in stacks, and may pass their next neighbours yet meet one that is many steps away.
struct Cell<'a> {
    board: &'a mut Board,
    pieces: Vec<ShapePlacement>,
    tests: u64,
}

impl Cell<'_> {
    /// Of the copies at multiples of a vector.
    fn is_row_clear(&mut self, one: Vec2) -> bool {
        let steps = self.reach_along(one) / one.length();
        steps <= MOST_NEIGHBOURS && (1..=steps as i32).all(|i| self.is_copy_clear(one * f64::from(i)))
    }

    /// Of the rows along `one` that start at multiples of `other`. By symmetry, those on one side are enough.
    fn are_rows_clear(&mut self, one: Vec2, other: Vec2) -> bool {
        let rows = (self.reach_along(one.turn_90()) * one.length() / one.cross(other).abs()).floor();
        // A row's nearest copy may be half a step off the cell's middle.
        let steps = (self.reach_along(one) / one.length() + 0.5).floor();
        rows * (2.0 * steps + 1.0) <= MOST_NEIGHBOURS
            && (1..=rows as i32).all(|j| {
                let row = other * f64::from(j);
                let nearest = row - one * (row.dot(one) / one.hypot2()).round();
                (-steps as i32..=steps as i32).all(|i| self.is_copy_clear(nearest + one * f64::from(i)))
            })
    }

    /// A copy that is further off than this in a direction cannot meet the cell.
    fn reach_along(&self, direction: Vec2) -> f64 {
        let bounds = self.pieces.iter().map(|&piece| self.board.reach_at(piece));
        let (all, unit) =
            (bounds.reduce(|all, one| all.union(one)).unwrap_or_default(), direction.normalize());
        all.width() * unit.x.abs() + all.height() * unit.y.abs()
    }

    fn is_copy_clear(&mut self, by: Vec2) -> bool {
        self.tests += 1;
        (0..self.pieces.len()).all(|index| self.is_clear_of(self.pieces[index], by))
    }

    fn is_clear_of(&mut self, piece: ShapePlacement, by: Vec2) -> bool {
        let moved = ShapePlacement { at: piece.at + by, ..piece };
        self.pieces.iter().all(|&own| self.board.overlap(moved, own).is_none())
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
