//! A depth field for every pair of shapes: built on first use, shared by symmetry, capped in memory.
//! A pair with a tilted shape has none, and is tested directly.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::direct::{DirectTest, Overlap};
use super::outlines::{Detail, OrientedPart, Outlines};
use super::shapes::{ShapeId, Shapes};
use crate::geometry::{Linear, Orientation, Point, Vec2};
use crate::job::{Job, PartId};
use crate::nfp::DepthField;

/// Past this, everything is dropped and rebuilt as needed, which changes no answer.
const MEMORY_CAP: usize = 400 << 20;
/// Building an NFP takes about as long as this many evaluations for each of its edges, and each sum of pieces.
const EVALUATIONS_PER_ELEMENT: u64 = 20;

/// Which field serves a pair of shapes, and which frame turns its offsets into that field's.
#[derive(Clone, Copy, PartialEq)]
struct Link {
    field: u32,
    frame: u32,
}

const UNLINKED: Link = Link { field: u32::MAX, frame: 0 };

/// The links of one moving shape. Valid until the next row is asked for.
#[derive(Clone, Copy)]
pub struct Row {
    moving: ShapeId,
    start: usize,
    is_direct: bool,
}

pub struct Pairs {
    shapes: Shapes,
    outlines: Outlines,
    /// For each shape its own frame, then that frame turned half round.
    frames: Vec<Linear>,
    row_starts: Vec<Option<usize>>,
    links: Vec<Link>,
    fields: Vec<DepthField>,
    field_of: BTreeMap<(PartId, OrientedPart), u32>,
    bytes: usize,
    building_effort: u64,
    has_dropped_links: bool,
    pub direct: DirectTest,
    /// Depths up to this are rounding.
    pub touching: f64,
    /// Whether every pair is tested directly. Otherwise only those with a tilted shape are.
    pub is_direct: bool,
}

impl Pairs {
    pub fn new(job: Rc<Job>) -> Self {
        let mut pairs = Self {
            shapes: Shapes::new(&job),
            outlines: Outlines::new(job),
            frames: Vec::new(),
            row_starts: Vec::new(),
            links: Vec::new(),
            fields: Vec::new(),
            field_of: BTreeMap::new(),
            bytes: 0,
            building_effort: 0,
            has_dropped_links: false,
            direct: DirectTest::default(),
            is_direct: false,
            touching: 0.0,
        };
        pairs.unlink();
        pairs
    }

    pub fn detail(&self) -> Detail {
        self.outlines.detail()
    }

    pub fn coarsen(&mut self) {
        self.outlines.is_coarse = true;
    }

    #[inline]
    pub fn shapes(&self) -> &Shapes {
        &self.shapes
    }

    pub fn shape_for(&mut self, job: &Job, part: PartId, orientation: Orientation) -> ShapeId {
        let shape = self.shapes.find_or_add(job, part, orientation);
        if shape.index() == self.row_starts.len() {
            self.unlink();
        }
        shape
    }

    pub fn corners(&mut self, shape: ShapeId) -> Vec<Point> {
        let (part, frame) = (self.shapes[shape].part, self.shapes[shape].orientation.linear());
        self.outlines.working(part).rings().iter().flatten().map(|&corner| frame * corner).collect()
    }

    /// The time spent on NFPs so far, counted in evaluations.
    pub fn building_effort(&self) -> u64 {
        self.building_effort + self.direct.building_effort()
    }

    #[inline]
    pub fn row(&mut self, moving: ShapeId) -> Row {
        match self.row_starts[moving.index()] {
            _ if self.is_direct || moving.is_tilted() => Row { moving, start: 0, is_direct: true },
            Some(start) if self.bytes <= MEMORY_CAP => Row { moving, start, is_direct: false },
            _ => self.add_row(moving),
        }
    }

    /// The row of a pair whose field exists. None too once fields have been dropped.
    #[cfg(debug_assertions)]
    pub fn linked_row(&self, moving: ShapeId, fixed: ShapeId) -> Option<Row> {
        if self.is_direct([moving, fixed]) {
            return Some(Row { moving, start: 0, is_direct: true });
        }
        let start = self.row_starts[moving.index()].filter(|_| !self.has_dropped_links)?;
        (self.links[start + fixed.index()] != UNLINKED).then_some(Row { moving, start, is_direct: false })
    }

    /// How to move the row's shape clear of `fixed`, when its origin lies `offset` from that one's.
    #[inline]
    pub fn penetration(&mut self, row: Row, fixed: ShapeId, offset: Vec2) -> Option<Vec2> {
        if row.is_direct || fixed.is_tilted() {
            return self.direct_overlap([row.moving, fixed], offset).map(|overlap| overlap.penetration);
        }
        let (field, frame) = self.field(row, fixed);
        field.penetration(frame.undo(offset).to_point()).map(|way| frame * way)
    }

    /// Whether a pair of shapes is tested directly.
    #[inline]
    pub fn is_direct(&self, pair: [ShapeId; 2]) -> bool {
        self.is_direct || pair[0].is_tilted() || pair[1].is_tilted()
    }

    /// For the moving shape and the fixed one.
    #[inline(never)]
    pub fn direct_overlap(&mut self, pair: [ShapeId; 2], offset: Vec2) -> Option<Overlap> {
        self.direct.overlap((&self.shapes, &mut self.outlines), pair, offset, self.touching)
    }

    /// An edge of a shape, chosen by any number. The material is on its left.
    pub fn some_edge(&mut self, shape: ShapeId, pick: u32) -> [Point; 2] {
        let edge = self.direct.some_edge((&self.shapes, &mut self.outlines), self.shapes.part(shape), pick);
        let frame = self.shapes.frame(shape);
        let [from, to] = edge.map(|end| frame * end);
        if frame.x.cross(frame.y) > 0.0 { [from, to] } else { [to, from] }
    }

    /// A point on the same NFP's boundary, as an offset.
    #[inline]
    pub fn landmark(&mut self, row: Row, fixed: ShapeId, pick: u32) -> Vec2 {
        let (field, frame) = self.field(row, fixed);
        frame * field.landmark(pick).to_vec2()
    }

    /// The boundary of the same NFP, as offsets.
    pub fn edges(&mut self, row: Row, fixed: ShapeId) -> impl Iterator<Item = [Point; 2]> {
        let (field, frame) = self.field(row, fixed);
        field.edges().map(move |ends| ends.map(|end| frame * end))
    }

    #[inline]
    fn field(&mut self, row: Row, fixed: ShapeId) -> (&mut DepthField, Linear) {
        let mut link = self.links[row.start + fixed.index()];
        if link.field == UNLINKED.field {
            link = self.link(row, fixed);
        }
        (&mut self.fields[link.field as usize], self.frames[link.frame as usize])
    }

    #[cold]
    fn link(&mut self, row: Row, fixed: ShapeId) -> Link {
        // NFP(B, A) is NFP(A, B) turned half round, so an obstacle or the part listed first stays still.
        let swapped = self.shapes[row.moving].part < self.shapes[fixed].part
            && self.outlines.obstacle(self.shapes[fixed].part).is_none();
        let (still, other) = if swapped { (row.moving, fixed) } else { (fixed, row.moving) };
        let (part, orbiting) = (self.shapes[still].part, self.shapes[other]);
        let oriented = OrientedPart::new(
            orbiting.part,
            orbiting.orientation.relative_to(self.shapes[still].orientation),
        );
        let field = *self.field_of.entry((part, oriented)).or_insert_with(|| {
            let (field, sums) = if self.outlines.may_overlap(part, orbiting.part) {
                (DepthField::nothing(), 0)
            } else {
                let (boundary, sums) = self.outlines.boundary(part, oriented);
                (DepthField::new(&boundary), sums)
            };
            self.bytes += field.bytes();
            self.building_effort += EVALUATIONS_PER_ELEMENT * (field.edges().len() + sums) as u64;
            self.fields.push(field);
            self.fields.len() as u32 - 1
        });
        let link = Link { field, frame: 2 * still.index() as u32 + u32::from(swapped) };
        self.links[row.start + fixed.index()] = link;
        link
    }

    #[cold]
    fn add_row(&mut self, moving: ShapeId) -> Row {
        if self.bytes > MEMORY_CAP {
            self.fields.clear();
            self.field_of.clear();
            self.outlines.forget();
            self.unlink();
            self.bytes = 0;
        }
        let start = self.links.len();
        self.links.resize(start + self.shapes.count(), UNLINKED);
        self.bytes += size_of_val(&self.links[start..]);
        self.row_starts[moving.index()] = Some(start);
        Row { moving, start, is_direct: false }
    }

    fn unlink(&mut self) {
        let linears = (0..self.shapes.count()).map(|shape| self.shapes.frame(ShapeId::listed(shape)));
        self.frames = linears.flat_map(|linear| [linear, -linear]).collect();
        self.row_starts = vec![None; self.shapes.count()];
        self.has_dropped_links |= !self.links.is_empty();
        self.links.clear();
    }
}
