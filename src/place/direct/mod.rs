//! Overlap measured on two outlines themselves, with no NFP.
//!
//! A query takes several times as long as one in a depth field. But nothing is built for the pair, so it serves any
//! angle, any number of parts, and finer outlines.

mod circle_tree;
mod distance_grid;
mod edges;
mod intrusion;
mod shallow;
#[cfg(test)]
mod tests;

use self::circle_tree::CircleTree;
use self::distance_grid::DistanceGrid;
use self::edges::{Edge, edges_of};
use self::intrusion::{Query, Scratch};
use super::outlines::Outlines;
use super::shapes::{ShapeId, Shapes};
use crate::geometry::{Circle, Linear, Point, Polygon, Vec2, signed_area};
use crate::job::PartId;

/// Across the circle round an outline.
const CELLS: f64 = 48.0;
/// Making a grid takes about as long as an evaluation for this many pairs of a cell and an edge.
const CELL_EDGES_PER_EVALUATION: usize = 150;
/// A query takes about as long as this many evaluations with NFPs.
const EVALUATIONS_PER_QUERY: u64 = 2;
/// In cells: a facet still holds a point that has slid this far past a corner, or flush edges would keep losing hold.
const PAST_CORNER: f64 = 0.05;
/// A cosine: edges closer than this in direction are neighbouring facets of one curve.
pub const NEXT_FACET: f64 = 0.7;

/// Its points are measured from the centre of the circle round its part.
struct Outline {
    edges: Vec<Edge>,
    grid: DistanceGrid,
    tree: CircleTree,
}

/// A part as it is, or grown by the gap that pieces keep from it.
#[derive(Clone, Copy, Debug, PartialEq)]
struct OutlineId(usize);

impl OutlineId {
    fn new(part: PartId, is_grown: bool) -> Self {
        Self(2 * part.0 + usize::from(is_grown))
    }
}

/// One edge of one outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Facet {
    outline: OutlineId,
    edge: u32,
}

/// A point of one of two shapes, which must stay in front of a facet of the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Touch {
    /// From the centre of its part, as drawn.
    pub point: Point,
    pub facet: Facet,
    pub is_facet_moving: bool,
}

pub struct Overlap {
    /// Clears the deepest point of the overlap, though perhaps not the rest.
    pub penetration: Vec2,
    /// That point, from the origin of the fixed shape.
    pub point: Point,
    pub touch: Touch,
}

#[derive(Default)]
pub struct DirectTest {
    outlines: Vec<Option<Box<Outline>>>,
    scratch: Scratch,
    building_effort: u64,
    queries: u64,
}

impl DirectTest {
    pub fn building_effort(&self) -> u64 {
        self.building_effort
    }

    /// The time spent on queries, counted in evaluations.
    pub fn query_effort(&self) -> u64 {
        EVALUATIONS_PER_QUERY * self.queries
    }

    /// When the origin of `moving` lies `offset` from that of `fixed`.
    pub fn overlap(
        &mut self,
        (shapes, sources): (&Shapes, &mut Outlines),
        [moving, fixed]: [ShapeId; 2],
        offset: Vec2,
        touching: f64,
    ) -> Option<Overlap> {
        let (own, other, gap) = (shapes.part(moving), shapes.part(fixed), shapes.clearance(fixed));
        let is_obstacle = shapes.is_obstacle(fixed);
        if is_obstacle && sources.may_overlap(other, own) {
            return None;
        }
        self.queries += 1;
        let circles = [shapes.circle(own), shapes.circle(other)];
        // The smaller is tested against the larger, which therefore cannot lie wholly inside it.
        let larger =
            usize::from(circles[0].radius <= circles[1].radius + if is_obstacle { gap } else { 0.0 });
        let (smaller, own_gap) = (1 - larger, if is_obstacle || larger == 1 { 0.0 } else { gap });
        let ids = [
            self.prepare(sources, own, circles[0], own_gap),
            self.prepare(sources, other, circles[1], gap - own_gap),
        ];
        let frames = [shapes.frame(moving), shapes.frame(fixed)];
        let centres = [frames[0] * circles[0].center + offset, frames[1] * circles[1].center];
        let (inner, outer) = (frames[smaller], frames[larger]);
        let query = Query {
            smaller: self.outlines[ids[smaller].0].as_ref()?,
            larger: self.outlines[ids[larger].0].as_ref()?,
            turn: Linear { x: outer.undo(inner.x), y: outer.undo(inner.y) },
            shift: outer.undo(centres[smaller] - centres[larger]),
            touching,
        };
        let found = query.deepest(&mut self.scratch)?;
        let (owner, point) = if found.is_edge_of_smaller {
            (smaller, found.point)
        } else {
            (larger, query.turn.undo(found.point.to_vec2() - query.shift).to_point())
        };
        Some(Overlap {
            penetration: outer * if smaller == 0 { found.vector } else { -found.vector },
            point: outer * found.point + centres[larger].to_vec2(),
            touch: Touch {
                point,
                facet: Facet { outline: ids[owner], edge: found.edge },
                is_facet_moving: owner == 0,
            },
        })
    }

    /// Moves a facet along its curve to the one that a point is over, and gives that one's normal and the point's
    /// height over it. None once the point has slid round a corner. All is from the centre of the facet's part, as drawn.
    pub fn follow(&self, facet: &mut Facet, point: Point) -> Option<(Vec2, f64)> {
        let Outline { edges, grid, .. } = self.outlines[facet.outline.0].as_deref()?;
        let mut came_from = None;
        loop {
            let edge = &edges[facet.edge as usize];
            let (share, height) = (edge.share_at(point), edge.height_of(point));
            let next = if share < 0.5 { edge.previous } else { edge.next };
            let past = ((share - 0.5).abs() - 0.5) * edge.from.distance(edge.to);
            if past <= 0.0 || came_from.is_some_and(|(first, last)| next == first || next == last) {
                return Some((edge.normal, height));
            }
            if edges[next as usize].normal.dot(edge.normal) < NEXT_FACET {
                return (past < PAST_CORNER * grid.cell).then_some((edge.normal, height));
            }
            came_from = Some((came_from.map_or(facet.edge, |(first, _)| first), facet.edge));
            facet.edge = next;
        }
    }

    /// An edge of a part, as drawn, chosen by any number. Long edges are the likeliest.
    pub fn some_edge(
        &mut self,
        (shapes, sources): (&Shapes, &mut Outlines),
        part: PartId,
        pick: u32,
    ) -> [Point; 2] {
        let circle = shapes.circle(part);
        let id = self.prepare(sources, part, circle, 0.0);
        let Some(Outline { edges, tree, .. }) = self.outlines[id.0].as_deref() else {
            return [Point::ZERO; 2];
        };
        let edge = &edges[tree.leaves[pick as usize % tree.leaves.len()].edge as usize];
        [edge.from, edge.to].map(|end| end + circle.center.to_vec2())
    }

    #[inline]
    fn prepare(&mut self, sources: &mut Outlines, part: PartId, circle: Circle, gap: f64) -> OutlineId {
        let id = OutlineId::new(part, gap > 0.0);
        if self.outlines.get(id.0).is_none_or(Option::is_none) {
            self.build(id, &sources.fine(part, gap), circle.center, 2.0 * (circle.radius + gap) / CELLS);
        }
        id
    }

    #[cold]
    fn build(&mut self, id: OutlineId, polygon: &Polygon, centre: Point, cell: f64) {
        let edges = edges_of(polygon, centre);
        let largest = polygon.convex_pieces().iter().max_by(|a, b| signed_area(a).total_cmp(&signed_area(b)));
        let corners = largest.map_or(polygon.outer(), Vec::as_slice);
        let inside =
            (corners.iter().map(|&corner| corner - centre).sum::<Vec2>() / corners.len() as f64).to_point();
        let grid = DistanceGrid::new(&edges, cell);
        self.building_effort += (grid.cell_count() * edges.len() / CELL_EDGES_PER_EVALUATION) as u64;
        self.outlines.resize_with(self.outlines.len().max(id.0 + 1), || None);
        self.outlines[id.0] =
            Some(Box::new(Outline { tree: CircleTree::new(&edges, &grid, inside), edges, grid }));
    }
}
