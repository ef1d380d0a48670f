//! The pieces as they lie now, and what a piece would overlap if it lay somewhere else.

use std::ops::ControlFlow;
use std::rc::Rc;

use super::box_index::{BoxIndex, GROUP};
use super::pairs::Pairs;
use super::shapes::{ShapeId, Shapes};
use crate::geometry::{Point, Rect, Size, Vec2};
use crate::job::{Job, Layout, PartId, Placement};
use crate::nfp::inner_fit_rectangle;

/// The depth that counts as touching, as a share of the stock's shorter side: well above the
/// lattice's rounding, and well below what the verifier allows.
const TOUCHING: f64 = 2e-8;

/// A piece's place in `Job::pieces`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PieceId(pub usize);

/// A shape and its translation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub shape: ShapeId,
    pub at: Vec2,
}

pub struct Board {
    job: Rc<Job>,
    pairs: Pairs,
    spots: Vec<Spot>,
    boxes: BoxIndex,
    width: f64,
    touching: f64,
    evaluations: u64,
}

impl Board {
    /// With no piece put down yet.
    pub fn new(job: Rc<Job>) -> Self {
        let pairs = Pairs::new(job.clone());
        let shapes = pairs.shapes();
        let unplaced = |part| shapes.of(part).next().map(|shape| Spot { shape, at: Vec2::ZERO });
        let spots: Vec<Spot> = job.pieces().filter_map(unplaced).collect();
        let longest_sides = || spots.iter().map(|spot| shapes[spot.shape].bounds.size().to_vec2().length());
        // Width beyond all the pieces side by side is of no use, and would only thin the samples.
        let width = job.width().min(longest_sides().sum());
        let roomy_length = longest_sides().map(|side| side * side.min(width)).sum::<f64>() / width;
        let shortest = job.lower_bound();
        let boxes = BoxIndex::new(spots.len(), Size::new(roomy_length.max(shortest), width));
        Self { touching: TOUCHING * width.min(shortest), job, pairs, spots, boxes, width, evaluations: 0 }
    }

    #[inline]
    pub fn shapes(&self) -> &Shapes {
        self.pairs.shapes()
    }

    pub fn pieces(&self) -> impl ExactSizeIterator<Item = PieceId> + use<> {
        (0..self.spots.len()).map(PieceId)
    }

    pub fn part(&self, piece: PieceId) -> PartId {
        self.shapes()[self.spot(piece).shape].part
    }

    pub fn spot(&self, piece: PieceId) -> Spot {
        self.spots[piece.0]
    }

    pub fn spots(&self) -> &[Spot] {
        &self.spots
    }

    pub fn width(&self) -> f64 {
        self.width
    }

    /// Distances up to this are rounding.
    pub fn touching(&self) -> f64 {
        self.touching
    }

    /// The positions tested for overlap so far.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// Evaluations, plus the time spent on NFPs in the same unit.
    pub fn effort(&self) -> u64 {
        self.evaluations + self.pairs.building_effort()
    }

    #[inline]
    pub fn bounds(&self, spot: Spot) -> Rect {
        self.shapes()[spot.shape].bounds + spot.at
    }

    /// The translations that keep a shape on a strip of this length, if there are any.
    #[inline]
    pub fn room(&self, shape: ShapeId, length: f64) -> Option<Rect> {
        let room = inner_fit_rectangle(Rect::new(0.0, 0.0, length, self.width), self.shapes()[shape].bounds);
        (room.width() >= -self.touching).then(|| Rect {
            x1: room.x1.max(room.x0),
            y1: room.y1.max(room.y0),
            ..room
        })
    }

    pub fn put(&mut self, piece: PieceId, spot: Spot) {
        self.spots[piece.0] = spot;
        self.boxes.insert(piece.0, self.bounds(spot));
    }

    /// Until it is put down again, nothing overlaps it.
    pub fn lift(&mut self, piece: PieceId) {
        self.boxes.remove(piece.0);
    }

    /// Tells `visit` of each piece that a shape at `spot` overlaps, with the shape's way out of it.
    #[inline]
    pub fn visit_overlaps<T>(
        &mut self,
        spot: Spot,
        mut visit: impl FnMut(PieceId, Vec2) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        self.evaluations += 1;
        let probe = self.boxes.probe(self.bounds(spot));
        let row = self.pairs.row(spot.shape);
        for group in 0..self.boxes.groups() {
            let mut hits = self.boxes.hits(&probe, group);
            while hits != 0 {
                let piece = group * GROUP + hits.trailing_zeros() as usize;
                hits &= hits - 1;
                let other = self.spots[piece];
                if let Some(way) = self.pairs.way_out(row, other.shape, spot.at - other.at)
                    && way.hypot2() > self.touching * self.touching
                {
                    visit(PieceId(piece), way)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// A translation at which a shape rests against a piece: a vertex of their NFP, chosen by any number.
    #[inline]
    pub fn nfp_vertex(&mut self, shape: ShapeId, piece: PieceId, pick: u32) -> Vec2 {
        let (row, other) = (self.pairs.row(shape), self.spots[piece.0]);
        self.pairs.vertex(row, other.shape, pick) + other.at
    }

    pub fn is_free(&mut self, spot: Spot) -> bool {
        self.visit_overlaps(spot, |_, _| ControlFlow::Break(())).is_continue()
    }

    /// The vertices of the outline that a shape is searched on.
    pub fn corners(&mut self, shape: ShapeId) -> Vec<Point> {
        self.pairs.corners(shape)
    }

    /// The boundary of the translations at which a shape overlaps a piece.
    pub fn nfp_edges(&mut self, shape: ShapeId, piece: PieceId) -> impl Iterator<Item = [Point; 2]> {
        let (row, other) = (self.pairs.row(shape), self.spots[piece.0]);
        self.pairs.edges(row, other.shape).map(move |ends| ends.map(|end| end + other.at))
    }

    pub fn placement(&self, spot: Spot) -> Placement {
        let shape = self.shapes()[spot.shape];
        Placement { part: shape.part, orientation: shape.orientation, translation: spot.at }
    }

    pub fn layout(&self) -> Layout {
        self.spots.iter().map(|&spot| self.placement(spot)).collect()
    }

    /// The spots of a complete layout, by piece.
    pub fn spots_of(&mut self, layout: &[Placement]) -> Vec<Spot> {
        let mut by_piece = layout.to_vec();
        by_piece.sort_by_key(|placement| placement.part);
        let spot = |placement: Placement| Spot {
            shape: self.pairs.shape_for(&self.job, placement.part, placement.orientation),
            at: placement.translation,
        };
        by_piece.into_iter().map(spot).collect()
    }
}
