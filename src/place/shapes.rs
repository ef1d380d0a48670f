//! A shape is a part in one orientation. Obstacles have shapes too, as parts beyond the job's last.

use std::collections::BTreeMap;
use std::ops::{Index, Range};

use super::turning;
use crate::arrange::Arrange;
use crate::geometry::{Orientation, Point, Polygon, Rect, Vec2, convex_hull, edges, signed_area};
use crate::job::{Job, Obstacle, PartId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShapeId(pub usize);

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub part: PartId,
    pub orientation: Orientation,
    /// Of the original outline, before translation.
    pub bounds: Rect,
    /// The gap that pieces keep from it.
    pub clearance: f64,
}

pub struct Shapes {
    shapes: Vec<Shape>,
    /// By part: its shapes that differ from one another.
    distinct: Vec<Range<usize>>,
    /// By part: those of them that are worth an NFP with every other part.
    sampled: Vec<Vec<ShapeId>>,
    /// By part, in order of hand and angle: what it can tilt into. Empty if all its angles are sampled.
    tilts: Vec<Vec<ShapeId>>,
    /// By shape, for those of the job's parts.
    half_turns: Vec<Option<ShapeId>>,
    /// By part: the square root of its hull's area. An obstacle has that of the largest part.
    sizes: Vec<f64>,
    first_obstacle: usize,
}

impl Shapes {
    pub fn new(job: &Job) -> Self {
        let (shapes, distinct, sampled, tilts, half_turns, sizes) = Default::default();
        let mut all = Self { shapes, distinct, sampled, tilts, half_turns, sizes, first_obstacle: 0 };
        (0..job.parts().len()).for_each(|part| all.add_part(job, PartId(part)));
        all.first_obstacle = all.shapes.len();
        let largest = job.pieces().map(|part| all.size(part)).fold(0.0, f64::max);
        for &Obstacle { bounds, clearance, .. } in job.obstacles() {
            let (part, orientation) = (PartId(all.sizes.len()), Orientation::default());
            all.shapes.push(Shape { part, orientation, bounds, clearance });
            all.sizes.push(largest);
        }
        all
    }

    fn add_part(&mut self, job: &Job, part: PartId) {
        let (outline, clearance) = (&job.part(part).outline, job.spacing());
        let (first, mut seen, mut listed) = (self.shapes.len(), BTreeMap::new(), Vec::new());
        let mut by_angle = BTreeMap::new();
        for &orientation in job.orientations(part) {
            let turned = outline.placed(orientation, Vec2::ZERO);
            let new = ShapeId(self.shapes.len());
            let shape = *seen.entry(silhouette(&turned)).or_insert(new);
            by_angle.insert(angle_key(orientation, 0.0), shape);
            if shape == new {
                self.shapes.push(Shape { part, orientation, bounds: turned.bounds(), clearance });
                listed.push(orientation);
            }
        }
        self.distinct.push(first..self.shapes.len());
        let sampled = turning::sampled(job, part, &listed);
        for (orientation, bounds) in turning::free_angles(job, part) {
            if !listed.contains(&orientation) {
                by_angle.entry(angle_key(orientation, 0.0)).or_insert(ShapeId(self.shapes.len()));
                self.shapes.push(Shape { part, orientation, bounds, clearance });
            }
        }
        let half_turn = |shape: &Shape| by_angle.get(&angle_key(shape.orientation, 180.0)).copied();
        self.half_turns.extend(self.shapes[first..].iter().map(half_turn));
        let mut tilts: Vec<ShapeId> = (first..self.shapes.len()).map(ShapeId).collect();
        tilts.arrange_by_key(|&shape| self.angle_order(shape));
        self.tilts.push(if tilts.len() > sampled.len() { tilts } else { Vec::new() });
        self.sampled.push(sampled.into_iter().map(|place| ShapeId(first + place)).collect());
        self.sizes.push(signed_area(&convex_hull(outline.outer().iter().copied())).sqrt());
    }

    fn angle_order(&self, shape: ShapeId) -> (bool, u64) {
        let Orientation { degrees, mirrored } = self[shape].orientation;
        (mirrored, (degrees.rem_euclid(360.0) + 0.0).to_bits())
    }

    #[inline]
    pub fn sampled(&self, part: PartId) -> &[ShapeId] {
        &self.sampled[part.0]
    }

    /// The shape this many angles further round, if its part can tilt.
    #[inline]
    pub fn tilted(&self, shape: ShapeId, steps: isize) -> Option<ShapeId> {
        let tilts = Some(&self.tilts[self[shape].part.0]).filter(|tilts| !tilts.is_empty())?;
        let place = tilts.partition_point(|&other| self.angle_order(other) < self.angle_order(shape));
        Some(tilts[(place as isize + steps).rem_euclid(tilts.len() as isize) as usize])
    }

    /// The same turned half round, if its part may lie so.
    #[inline]
    pub fn half_turned(&self, shape: ShapeId) -> Option<ShapeId> {
        self.half_turns.get(shape.0).copied().flatten()
    }

    pub fn of_obstacle(&self, index: usize) -> ShapeId {
        ShapeId(self.first_obstacle + index)
    }

    pub fn count(&self) -> usize {
        self.shapes.len()
    }

    pub fn of(&self, part: PartId) -> impl ExactSizeIterator<Item = ShapeId> + Clone + use<> {
        self.distinct[part.0].clone().map(ShapeId)
    }

    pub fn size(&self, part: PartId) -> f64 {
        self.sizes[part.0]
    }

    /// A layout from elsewhere may use an orientation that is not listed yet.
    pub fn find_or_add(&mut self, job: &Job, part: PartId, orientation: Orientation) -> ShapeId {
        let found =
            self.shapes.iter().position(|shape| shape.part == part && shape.orientation == orientation);
        ShapeId(found.unwrap_or_else(|| {
            self.shapes.push(Shape {
                part,
                orientation,
                bounds: job.part(part).outline.bounds_in(orientation),
                clearance: job.spacing(),
            });
            self.shapes.len() - 1
        }))
    }
}

impl Index<ShapeId> for Shapes {
    type Output = Shape;

    #[inline]
    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.0]
    }
}

/// Equal for orientations that differ only by rounding, once the first is turned further.
fn angle_key(Orientation { degrees, mirrored }: Orientation, further: f64) -> (bool, i64) {
    const STEPS_PER_DEGREE: i64 = 1_000_000;
    let steps = ((degrees.rem_euclid(360.0) + further) * STEPS_PER_DEGREE as f64).round() as i64;
    (mirrored, steps % (360 * STEPS_PER_DEGREE))
}

/// Equal for polygons that differ only by a translation.
pub fn silhouette(polygon: &Polygon) -> Vec<[(i64, i64); 2]> {
    let bounds = polygon.bounds();
    let snap = |point: Point| {
        let steps = ((point - bounds.origin()) * (1e9 / bounds.size().max_side())).round();
        (steps.x as i64, steps.y as i64)
    };
    let mut edges: Vec<_> =
        polygon.rings().iter().flat_map(|ring| edges(ring)).map(|(a, b)| [snap(a), snap(b)]).collect();
    edges.arrange();
    edges
}
