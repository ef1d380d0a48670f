//! Answers "how deep is this point in the NFP, and which way is out?" in constant time.
//!
//! A grid lies over the NFP, and each cell is worked out when first asked about. A cell that the
//! boundary crosses lists those edges, so the answer is exact wherever the depth is near zero.

use super::{Boundary, NfpError, Operand};
use crate::geometry::{Point, Polygon, Rect, Vec2, bounds};

/// Cells hold one of these, or an edge's index plus `FIRST_EDGE`, or a list's place plus `LISTED`.
const UNKNOWN: u32 = 0;
const OUTSIDE: u32 = 1;
const FIRST_EDGE: u32 = 2;
const LISTED: u32 = 1 << 31;

/// Where in its cell the point of known side lies. The odd values keep it off edges with round
/// coordinates.
const ANCHOR: Vec2 = Vec2::new(0.500_731_9, 0.499_413_7);

/// As a share of the NFP's shorter side.
const LONG_EDGE: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
struct Edge {
    from: Point,
    to: Point,
    /// The run divided by its squared length, or zero for a point.
    gauge: Vec2,
}

impl Edge {
    fn new([from, to]: [Point; 2]) -> Self {
        let run = to - from;
        Self { from, to, gauge: if from == to { Vec2::ZERO } else { run / run.hypot2() } }
    }

    /// The vector from `point` to the nearest point of the edge.
    #[inline]
    fn reach_from(&self, point: Point) -> Vec2 {
        let back = self.from - point;
        back + (self.to - self.from) * (-back.dot(self.gauge)).clamp(0.0, 1.0)
    }

    /// An end on the path counts as right of it, so two edges that share it cross only once.
    #[inline]
    fn crosses(&self, start: Point, end: Point) -> bool {
        let (path, run) = (end - start, self.to - self.from);
        let (from, to) = (self.from - start, self.to - start);
        ((path.cross(from) > 0.0) != (path.cross(to) > 0.0))
            & ((from.cross(run) > 0.0) != ((self.from - end).cross(run) > 0.0))
    }
}

pub struct DepthField {
    origin: Point,
    cells_per_unit: Vec2,
    cell_size: Vec2,
    side: usize,
    cells: Vec<u32>,
    /// Loop edges, then exact fits.
    edges: Vec<Edge>,
    loop_edge_count: usize,
    /// For each boundary cell: twice the number of its edges, plus one if its anchor is inside;
    /// then the edges' indices.
    lists: Vec<u32>,
}

impl DepthField {
    /// For two polygons as they lie.
    pub fn between(fixed: &Polygon, orbiting: &Polygon) -> Result<Self, NfpError> {
        let [fixed, orbiting] = Operand::pair(fixed, orbiting)?;
        Ok(Self::new(&Boundary::of_sum(&fixed, &orbiting)))
    }

    pub(crate) fn new(boundary: &Boundary) -> Self {
        let mut edges: Vec<Edge> = boundary.loop_edges().map(Edge::new).collect();
        let loop_edge_count = edges.len();
        edges.extend(boundary.exact_fits().map(Edge::new));
        edges.shrink_to_fit();
        let area = bounds(edges.iter().map(|edge| edge.from));
        let side = (8 * edges.len().isqrt()).clamp(16, 64);
        let cell_size = area.size().to_vec2() / side as f64;
        Self {
            origin: area.origin(),
            cells_per_unit: Vec2::new(1.0 / cell_size.x, 1.0 / cell_size.y),
            cell_size,
            side,
            cells: vec![UNKNOWN; side * side],
            edges,
            loop_edge_count,
            lists: Vec::new(),
        }
    }

    /// For two things that may overlap freely.
    pub(crate) fn nothing() -> Self {
        let (cells, edges, lists) = Default::default();
        let (origin, none) = (Point::ZERO, Vec2::ZERO);
        Self {
            origin,
            cells_per_unit: none,
            cell_size: none,
            side: 0,
            cells,
            edges,
            loop_edge_count: 0,
            lists,
        }
    }

    /// Every edge, segment and point of the NFP's boundary.
    pub(crate) fn edges(&self) -> impl ExactSizeIterator<Item = [Point; 2]> {
        self.edges.iter().map(|edge| [edge.from, edge.to])
    }

    /// One of the boundary's vertices or the middle of a long edge, chosen by any number.
    #[inline]
    pub(crate) fn landmark(&self, pick: u32) -> Point {
        let Some(edge) = self.edges.get((pick / 2) as usize % self.edges.len().max(1)) else {
            return Point::ZERO;
        };
        let long = LONG_EDGE * self.side as f64 * self.cell_size.x.min(self.cell_size.y);
        let takes_middle = pick % 2 == 1 && (edge.to - edge.from).hypot2() > long * long;
        if takes_middle { edge.from.midpoint(edge.to) } else { edge.from }
    }

    /// The memory that it is likely to take once well used.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + 2 * size_of_val(&self.cells[..]) + size_of_val(&self.edges[..])
    }

    #[deprecated = "renamed to `penetration`"]
    pub fn way_out(&mut self, point: Point) -> Option<Vec2> {
        self.penetration(point)
    }

    /// The penetration vector: a move from `point` to the boundary, or none from outside. It is the
    /// shortest, or within a cell's diagonal of that.
    #[inline]
    pub fn penetration(&mut self, point: Point) -> Option<Vec2> {
        let x = (point.x - self.origin.x) * self.cells_per_unit.x;
        let y = (point.y - self.origin.y) * self.cells_per_unit.y;
        let side = self.side as f64;
        if !((x > 0.0) & (y > 0.0) & (x < side) & (y < side)) {
            return None;
        }
        let (column, row) = (x as u32, y as u32);
        let mut cell = self.cells[row as usize * self.side + column as usize];
        if cell == UNKNOWN {
            cell = self.survey(column, row);
        }
        match cell {
            OUTSIDE => None,
            ..LISTED => Some(self.edges[(cell - FIRST_EDGE) as usize].reach_from(point)),
            _ => self.penetration_near_boundary((cell - LISTED) as usize, self.anchor(column, row), point),
        }
    }

    #[inline]
    fn penetration_near_boundary(&self, list: usize, anchor: Point, point: Point) -> Option<Vec2> {
        let header = self.lists[list] as usize;
        let nearby = &self.lists[list + 1..][..header / 2];
        let mut inside = header % 2 == 1;
        for &index in nearby {
            inside ^=
                ((index as usize) < self.loop_edge_count) & self.edges[index as usize].crosses(anchor, point);
        }
        if !inside {
            return None;
        }
        let reaches = nearby.iter().map(|&index| self.edges[index as usize].reach_from(point));
        reaches.reduce(|best, reach| if reach.hypot2() < best.hypot2() { reach } else { best })
    }

    #[inline]
    fn anchor(&self, column: u32, row: u32) -> Point {
        let (x, y) = (f64::from(column) + ANCHOR.x, f64::from(row) + ANCHOR.y);
        self.origin + Vec2::new(x * self.cell_size.x, y * self.cell_size.y)
    }

    #[cold]
    fn survey(&mut self, column: u32, row: u32) -> u32 {
        let anchor = self.anchor(column, row);
        let half = self.cell_size * 0.51;
        let area = Rect::from_points(anchor - half, anchor + half);
        let far_away =
            self.origin - Vec2::new(self.cell_size.x * ANCHOR.y, self.cell_size.y * ANCHOR.x * 3.0);
        let list = self.lists.len();
        self.lists.push(0);
        let mut inside = false;
        let mut nearest = (f64::INFINITY, 0);
        for (index, edge) in self.edges.iter().enumerate() {
            inside ^= index < self.loop_edge_count && edge.crosses(far_away, anchor);
            let distance = edge.reach_from(anchor).hypot2();
            if distance < nearest.0 {
                nearest = (distance, index);
            }
            let run = edge.to - edge.from;
            if distance <= half.hypot2()
                && run.cross(anchor - edge.from).abs() <= run.x.abs() * half.y + run.y.abs() * half.x
                && Rect::from_points(edge.from, edge.to).overlaps(area)
            {
                self.lists.push(index as u32);
            }
        }
        let listed = self.lists.len() - list - 1;
        let cell = if listed > 0 {
            self.lists[list] = 2 * listed as u32 + u32::from(inside);
            LISTED + list as u32
        } else {
            self.lists.pop();
            if inside { FIRST_EDGE + nearest.1 as u32 } else { OUTSIDE }
        };
        self.cells[row as usize * self.side + column as usize] = cell;
        cell
    }
}
