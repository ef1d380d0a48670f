//! A shape is a part in one orientation.

use std::collections::BTreeSet;
use std::ops::{Index, Range};

use crate::geometry::{Orientation, Point, Polygon, Rect, Vec2, convex_hull, edges, signed_area};
use crate::job::{Job, PartId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShapeId(pub usize);

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub part: PartId,
    pub orientation: Orientation,
    /// Of the original outline, before translation.
    pub bounds: Rect,
}

pub struct Shapes {
    shapes: Vec<Shape>,
    /// By part: its shapes that differ from one another.
    distinct: Vec<Range<usize>>,
    /// By part: the square root of its hull's area.
    sizes: Vec<f64>,
}

impl Shapes {
    pub fn new(job: &Job) -> Self {
        let (mut shapes, mut distinct, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
        for (index, part) in job.parts().iter().enumerate() {
            let (first, mut seen) = (shapes.len(), BTreeSet::new());
            for &orientation in job.orientations(PartId(index)) {
                let turned = part.outline.placed(orientation, Vec2::ZERO);
                if seen.insert(silhouette(&turned)) {
                    shapes.push(Shape { part: PartId(index), orientation, bounds: turned.bounds() });
                }
            }
            distinct.push(first..shapes.len());
            sizes.push(signed_area(&convex_hull(part.outline.outer().iter().copied())).sqrt());
        }
        Self { shapes, distinct, sizes }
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

/// Equal for polygons that differ only by a translation.
fn silhouette(polygon: &Polygon) -> Vec<[(i64, i64); 2]> {
    let bounds = polygon.bounds();
    let snap = |point: Point| {
        let steps = ((point - bounds.origin()) * (1e9 / bounds.size().max_side())).round();
        (steps.x as i64, steps.y as i64)
    };
    let mut edges: Vec<_> =
        polygon.rings().iter().flat_map(|ring| edges(ring)).map(|(a, b)| [snap(a), snap(b)]).collect();
    edges.sort_unstable();
    edges
}
