//! The parts' outlines, with each edge's direction as a whole number, so that angles compare exactly.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use super::outlines::MitredOutlines;
use crate::arrange::Arrange;
use crate::geometry::{Orientation, Point, Polygon, Vec2, edges};
use crate::job::{Job, PartId};
use crate::place::silhouette;

/// Edges whose angles differ by less than this, in radians, are parallel.
const PARALLEL: f64 = 1e-8;

/// The directions of all edges and their opposites, anticlockwise.
pub struct Directions {
    /// Of the first half turn.
    angles: Vec<f64>,
}

impl Directions {
    fn new<'a>(outlines: impl Iterator<Item = &'a Polygon>) -> Self {
        let rings = outlines.flat_map(Polygon::rings);
        let mut angles: Vec<f64> =
            rings.flat_map(|ring| edges(ring)).map(|(from, to)| Self::split(to - from).0).collect();
        angles.arrange_by(f64::total_cmp);
        angles.dedup_by(|next, kept| *next - *kept < PARALLEL);
        Self { angles }
    }

    /// Its angle within a half turn, and whether it is in the second.
    fn split(vector: Vec2) -> (f64, bool) {
        let angle = (vector.angle() + PARALLEL / 2.0).rem_euclid(2.0 * PI);
        if angle < PI { (angle, false) } else { (angle - PI, true) }
    }

    pub fn of(&self, vector: Vec2) -> usize {
        let (angle, is_second) = Self::split(vector);
        self.angles.partition_point(|&listed| listed <= angle).saturating_sub(1)
            + usize::from(is_second) * self.half_turn()
    }

    pub fn half_turn(&self) -> usize {
        self.angles.len()
    }

    #[inline]
    pub fn opposite(&self, direction: usize) -> usize {
        if direction < self.half_turn() { direction + self.half_turn() } else { direction - self.half_turn() }
    }

    /// The angle on the left of a path that arrives in one direction and leaves in another, in steps of the list.
    #[inline]
    pub fn interior(&self, arriving: usize, leaving: usize) -> usize {
        let back = self.opposite(arriving);
        if back > leaving { back - leaving } else { back + 2 * self.half_turn() - leaving }
    }
}

/// What it bounds is on its left.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: Point,
    pub to: Point,
    pub direction: usize,
    pub length: f64,
}

pub struct Shape {
    pub part: PartId,
    pub orientation: Orientation,
    pub edges: Vec<Edge>,
    /// Convex pieces. Each side is its unit normal inwards, and that normal's product with its points.
    pub sides: Vec<Vec<(Vec2, f64)>>,
}

/// Where an edge of a shape starts.
#[derive(Clone, Copy)]
pub struct Vertex {
    pub shape: usize,
    pub at: Point,
    pub angle: usize,
}

pub struct Pieces {
    pub directions: Directions,
    pub shapes: Vec<Shape>,
    /// In the order of the job's pins.
    pub pins: Vec<Shape>,
    /// By the direction of the edge that leaves them.
    pub vertices: Vec<Vec<Vertex>>,
}

impl Pieces {
    pub fn new(job: &Job, outlines: &MitredOutlines) -> Self {
        let turn = |part: PartId, orientation| {
            (part, orientation, outlines.parts[part.0].placed(orientation, Vec2::ZERO))
        };
        let mut turned = Vec::new();
        for part in (0..job.parts().len()).map(PartId) {
            let mut seen = BTreeSet::new();
            let all = job.orientations(part).iter().map(|&orientation| turn(part, orientation));
            turned.extend(all.filter(|(.., outline)| seen.insert(silhouette(outline))));
        }
        let pins: Vec<_> = job.pins().iter().map(|pin| turn(pin.part, pin.orientation)).collect();
        let directions =
            Directions::new(turned.iter().chain(&pins).map(|(.., outline)| outline).chain(&outlines.sheets));
        let vertices = vec![Vec::new(); 2 * directions.half_turn()];
        let mut pieces = Self { vertices, directions, shapes: Vec::new(), pins: Vec::new() };
        for (shape, (.., outline)) in turned.iter().enumerate() {
            for ring in outline.rings() {
                let ring = pieces.edges_of(ring);
                for (arriving, leaving) in ring.iter().cycle().skip(ring.len() - 1).zip(&ring) {
                    let angle = pieces.directions.interior(arriving.direction, leaving.direction);
                    let vertex = Vertex { shape, at: leaving.from, angle };
                    pieces.vertices[leaving.direction].push(vertex);
                }
            }
        }
        pieces.shapes = turned.iter().map(|turned| pieces.shape(turned)).collect();
        pieces.pins = pins.iter().map(|turned| pieces.shape(turned)).collect();
        pieces
    }

    fn shape(&self, &(part, orientation, ref outline): &(PartId, Orientation, Polygon)) -> Shape {
        let side = |(from, to): (Point, Point)| {
            let normal = (to - from).turn_90().normalize();
            (normal, normal.dot(from.to_vec2()))
        };
        let sides = |ring: &Vec<Point>| edges(ring).filter(|(a, b)| a != b).map(side).collect();
        Shape {
            part,
            orientation,
            edges: self.boundary(outline),
            sides: outline.convex_pieces().iter().map(sides).collect(),
        }
    }

    fn edges_of(&self, ring: &[Point]) -> Vec<Edge> {
        let edge = |(from, to): (Point, Point)| Edge {
            from,
            to,
            direction: self.directions.of(to - from),
            length: from.distance(to),
        };
        edges(ring).map(edge).collect()
    }

    pub fn boundary(&self, outline: &Polygon) -> Vec<Edge> {
        outline.rings().iter().flat_map(|ring| self.edges_of(ring)).collect()
    }
}
