//! Simplification that only adds material, so that what fits simplified also fits in full.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Point, Polygon, Side, bounds, convex_hull, side, signed_area};
use crate::arrange::Arrange;

const MOST_HOLES: usize = 24;
const VERTICES_PER_HOLE: usize = 6;

/// How far a simplification goes.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// It stops at this many vertices at the latest,
    pub enough_vertices: usize,
    /// or once it has added this share of the area,
    pub added_area: f64,
    /// but never above this many vertices, and a few more for each hole.
    pub most_vertices: usize,
    /// Holes with less area are filled, and so are all but the largest two dozen.
    pub smallest_hole: f64,
}

/// A polygon with fewer vertices that contains `polygon`.
pub fn enclosing_outline(polygon: &Polygon, allowance: Allowance) -> Polygon {
    let mut holes: Vec<_> =
        polygon.holes().iter().filter(|hole| -signed_area(hole) >= allowance.smallest_hole).collect();
    holes.arrange_by(|a, b| signed_area(a).total_cmp(&signed_area(b)));
    holes.truncate(MOST_HOLES);
    let most_vertices = allowance.most_vertices + VERTICES_PER_HOLE * holes.len();
    let mut chain = Chain::new(std::iter::once(polygon.outer()).chain(holes.into_iter().map(Vec::as_slice)));
    let mut spare_area = allowance.added_area * polygon.area();
    let mut left = chain.vertices.len();
    // The bits of non-negative floats sort as the floats do.
    let entry = |chain: &Chain, vertex| Some(Reverse((chain.patch_at(vertex)?.area().to_bits(), vertex)));
    let mut cheapest: BinaryHeap<_> = (0..left).filter_map(|vertex| entry(&chain, vertex)).collect();

    while let Some(Reverse((area_bits, vertex))) = cheapest.pop() {
        let Some(patch) = chain.patch_at(vertex).filter(|patch| patch.area().to_bits() == area_bits) else {
            continue;
        };
        if left <= allowance.enough_vertices || (patch.area() > spare_area && left <= most_vertices) {
            break;
        }
        if chain.is_clear(&patch) {
            spare_area -= patch.area();
            left -= 1;
            let changed = chain.apply(vertex, &patch);
            cheapest.extend(changed.into_iter().filter_map(|vertex| entry(&chain, vertex)));
        }
    }
    // Rings that touched, or rounding of a new corner, can leave a crossing.
    let hull = |_| Polygon::new(&[convex_hull(polygon.outer().iter().copied())]);
    Polygon::new(&chain.rings()).or_else(hull).unwrap_or_else(|_| polygon.clone())
}

/// An anticlockwise triangle of added material that saves one vertex.
struct Patch {
    triangle: [Point; 3],
    /// Where the next vertex moves to, when an edge is cut out by extending its neighbours.
    new_corner: Option<Point>,
}

impl Patch {
    fn area(&self) -> f64 {
        signed_area(&self.triangle).abs()
    }
}

#[derive(Clone, Copy)]
struct Vertex {
    at: Point,
    previous: usize,
    next: usize,
    ring: usize,
}

/// Rings as linked lists, from which vertices are taken.
struct Chain {
    vertices: Vec<Vertex>,
    alive: Vec<bool>,
    ring_sizes: Vec<usize>,
}

impl Chain {
    fn new<'a>(rings: impl Iterator<Item = &'a [Point]>) -> Self {
        let (mut vertices, mut ring_sizes) = (Vec::new(), Vec::new());
        for (ring, points) in rings.enumerate() {
            let (first, size) = (vertices.len(), points.len());
            vertices.extend(points.iter().enumerate().map(|(i, &at)| Vertex {
                at,
                previous: first + (i + size - 1) % size,
                next: first + (i + 1) % size,
                ring,
            }));
            ring_sizes.push(size);
        }
        Self { alive: vec![true; vertices.len()], vertices, ring_sizes }
    }

    fn patch_at(&self, index: usize) -> Option<Patch> {
        let vertex = self.vertices[index];
        if !self.alive[index] || self.ring_sizes[vertex.ring] <= 3 {
            return None;
        }
        let next = self.vertices[vertex.next];
        let (a, b, c, d) =
            (self.vertices[vertex.previous].at, vertex.at, next.at, self.vertices[next.next].at);
        if side(a, b, c) != Side::Left {
            return Some(Patch { triangle: [c, b, a], new_corner: None });
        }
        let closing = (b - a).cross(d - c);
        if side(b, c, d) != Side::Left || closing <= 0.0 {
            return None;
        }
        let corner = b + (b - a) * ((c - b).cross(d - c) / closing);
        // Nearly parallel neighbours would meet in a long spike.
        (corner.distance(b).max(corner.distance(c)) <= 2.0 * b.distance(c))
            .then_some(Patch { triangle: [b, corner, c], new_corner: Some(corner) })
    }

    /// Whether no other stretch of outline reaches into the patch.
    fn is_clear(&self, patch: &Patch) -> bool {
        let [a, b, c] = patch.triangle;
        let area = bounds(patch.triangle);
        let inside = |p: Point| {
            (area.x0..=area.x1).contains(&p.x)
                && (area.y0..=area.y1).contains(&p.y)
                && !patch.triangle.contains(&p)
                && [(a, b), (b, c), (c, a)].iter().all(|&(from, to)| side(from, to, p) != Side::Right)
        };
        !self.vertices.iter().zip(&self.alive).any(|(vertex, &alive)| alive && inside(vertex.at))
    }

    /// Removes a vertex, and returns those whose patches have changed.
    fn apply(&mut self, index: usize, patch: &Patch) -> [usize; 4] {
        let Vertex { previous, next, ring, .. } = self.vertices[index];
        self.alive[index] = false;
        self.ring_sizes[ring] -= 1;
        self.vertices[previous].next = next;
        self.vertices[next].previous = previous;
        if let Some(corner) = patch.new_corner {
            self.vertices[next].at = corner;
        }
        [self.vertices[previous].previous, previous, next, self.vertices[next].next]
    }

    fn rings(&self) -> Vec<Vec<Point>> {
        let mut rings = vec![Vec::new(); self.ring_sizes.len()];
        for (vertex, _) in self.vertices.iter().zip(&self.alive).filter(|(_, alive)| **alive) {
            rings[vertex.ring].push(vertex.at);
        }
        rings
    }
}
