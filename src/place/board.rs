//! The pieces as they lie now, and what a piece would overlap if it lay somewhere else.

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};
use std::rc::Rc;

use super::box_index::{BoxIndex, GROUP};
use super::pairs::Pairs;
use super::shapes::{ShapeId, Shapes};
use crate::arrange::Arrange;
use crate::geometry::{Point, Rect, Vec2};
use crate::job::{Job, Layout, PartId, Placement, SheetId};
use crate::nfp::inner_fit_rectangle;

/// The depth that counts as touching, as a share of the stock's shorter side: well above the
/// lattice's rounding, and well below what the verifier allows.
const TOUCHING: f64 = 2e-8;

/// What one step of a solver may spend on NFPs, in evaluations: about 10 ms.
pub const BUILDING_ALLOWANCE: u64 = 40_000;

/// A piece's place in `Job::pieces`. The obstacles of the sheets in use come after the pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PieceId(pub usize);

/// A shape and its translation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub shape: ShapeId,
    pub at: Vec2,
}

impl Spot {
    /// Off the stock, for want of room.
    pub fn set_aside(self) -> Self {
        Self { at: Vec2::new(f64::INFINITY, 0.0), ..self }
    }

    #[inline]
    pub fn is_placed(&self) -> bool {
        self.at.x != f64::INFINITY
    }
}

pub struct Board {
    job: Rc<Job>,
    pairs: Pairs,
    spots: Vec<Spot>,
    /// By piece.
    is_pinned: Vec<bool>,
    obstacles: BTreeMap<SheetId, Range<usize>>,
    boxes: BoxIndex,
    width: f64,
    touching: f64,
    mean_size: f64,
    evaluations: u64,
    /// The building effort past which the present step should end.
    due: u64,
}

impl Board {
    /// With no piece put down yet.
    pub fn new(job: Rc<Job>) -> Self {
        let pairs = Pairs::new(job.clone());
        let shapes = pairs.shapes();
        let unplaced = |part| shapes.of(part).next().map(|shape| Spot { shape, at: Vec2::ZERO });
        let spots: Vec<Spot> = job.pieces().filter_map(unplaced).collect();
        let diagonals = || spots.iter().map(|spot| shapes[spot.shape].bounds.size().to_vec2().length());
        // Width beyond all the pieces side by side is of no use, and would only thin the samples.
        let side_by_side = diagonals().map(|side| side + job.spacing()).sum::<f64>() + 2.0 * job.margin();
        let width = if job.is_roll() { job.width().min(side_by_side) } else { job.width() };
        let widest = diagonals().fold(0.0, f64::max) * 1.001;
        let column =
            (widest / 2.0).max(if job.is_roll() { job.spacing() } else { job.sheet_row().pitch() / 64.0 });
        let sides = job.sheets().iter().map(|sheet| sheet.outline.bounds().size().min_side());
        let shortest = sides.reduce(f64::min).unwrap_or_else(|| width.min(job.lower_bound()));
        let mut board = Self {
            touching: TOUCHING * shortest,
            mean_size: job.pieces().map(|part| shapes.size(part)).sum::<f64>() / spots.len() as f64,
            boxes: BoxIndex::new(widest, column, width),
            is_pinned: vec![false; spots.len()],
            obstacles: BTreeMap::new(),
            job,
            pairs,
            spots,
            width,
            evaluations: 0,
            due: u64::MAX,
        };
        let pins = board.job.pins().to_vec();
        for (piece, spot) in board.assign(&pins).into_iter().enumerate().filter(|(_, spot)| spot.is_placed())
        {
            (board.spots[piece], board.is_pinned[piece]) = (spot, true);
        }
        board
    }

    pub fn job(&self) -> &Rc<Job> {
        &self.job
    }

    #[inline]
    pub fn shapes(&self) -> &Shapes {
        self.pairs.shapes()
    }

    pub fn pieces(&self) -> impl ExactSizeIterator<Item = PieceId> + use<> {
        (0..self.is_pinned.len()).map(PieceId)
    }

    /// The pieces, and the obstacles so far.
    pub fn bodies(&self) -> impl ExactSizeIterator<Item = PieceId> + use<> {
        (0..self.spots.len()).map(PieceId)
    }

    /// Whether it is a pinned piece or an obstacle.
    #[inline]
    pub fn is_fixed(&self, body: PieceId) -> bool {
        self.is_pinned.get(body.0).is_none_or(|&is_pinned| is_pinned)
    }

    /// Puts a sheet's obstacles down, unless they are there already.
    pub fn obstacles_on(&mut self, sheet: SheetId) -> impl Iterator<Item = PieceId> + use<> {
        if !self.obstacles.contains_key(&sheet) {
            let (job, first) = (self.job.clone(), self.spots.len());
            for (index, _) in job.obstacles().iter().enumerate().filter(|(_, found)| found.kind == sheet.kind)
            {
                let spot = Spot { shape: self.shapes().of_obstacle(index), at: job.sheet_row().shift(sheet) };
                self.spots.push(spot);
                self.put(PieceId(self.spots.len() - 1), spot);
            }
            self.obstacles.insert(sheet, first..self.spots.len());
        }
        self.obstacles[&sheet].clone().map(PieceId)
    }

    pub fn sheet_of(&self, spot: Spot) -> SheetId {
        self.job.sheet_row().sheet_at(self.bounds(spot).center().x)
    }

    /// The area of a sheet that the bounds of pieces must keep within.
    pub fn usable(&self, sheet: SheetId) -> Rect {
        let usable = self.job.usable(sheet);
        Rect { y1: usable.y1.min(self.width - self.job.margin()), ..usable }
    }

    pub fn part(&self, piece: PieceId) -> PartId {
        self.shapes()[self.spot(piece).shape].part
    }

    pub fn spot(&self, piece: PieceId) -> Spot {
        self.spots[piece.0]
    }

    pub fn spots(&self) -> &[Spot] {
        &self.spots[..self.is_pinned.len()]
    }

    pub fn width(&self) -> f64 {
        self.width
    }

    /// Distances up to this are rounding.
    pub fn touching(&self) -> f64 {
        self.touching
    }

    /// Of the pieces.
    pub fn mean_size(&self) -> f64 {
        self.mean_size
    }

    /// The positions tested for overlap so far.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// Evaluations, plus the time spent on NFPs in the same unit.
    pub fn effort(&self) -> u64 {
        self.evaluations + self.pairs.building_effort()
    }

    /// Keeps a step short while NFPs are new: once they have taken this much more effort, it is overdue.
    pub fn allow_building(&mut self, effort: u64) {
        self.due = self.pairs.building_effort().saturating_add(effort);
    }

    #[inline]
    pub fn is_overdue(&self) -> bool {
        self.pairs.building_effort() > self.due
    }

    #[inline]
    pub fn bounds(&self, spot: Spot) -> Rect {
        self.shapes()[spot.shape].bounds + spot.at
    }

    /// A body's bounds, and the gap that pieces keep from it.
    pub fn reach(&self, body: PieceId) -> Rect {
        self.reach_at(self.spot(body))
    }

    #[inline]
    fn reach_at(&self, spot: Spot) -> Rect {
        let gap = self.shapes()[spot.shape].clearance;
        self.bounds(spot).inflate(gap, gap)
    }

    /// A plain strip of this length.
    pub fn strip(&self, length: f64) -> Rect {
        Rect::new(0.0, 0.0, length, self.width)
    }

    /// The translations that keep a shape within an area, if there are any.
    #[inline]
    pub fn room(&self, shape: ShapeId, area: Rect) -> Option<Rect> {
        let room = inner_fit_rectangle(area, self.shapes()[shape].bounds);
        (room.width() >= -self.touching && room.height() >= -self.touching.max(2e-9 * self.width))
            .then(|| Rect { x1: room.x1.max(room.x0), y1: room.y1.max(room.y0), ..room })
    }

    pub fn put(&mut self, piece: PieceId, spot: Spot) {
        self.spots[piece.0] = spot;
        if spot.is_placed() { self.boxes.insert(piece.0, self.reach(piece)) } else { self.lift(piece) }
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
        let (column, probe) = self.boxes.probe(self.bounds(spot));
        let row = self.pairs.row(spot.shape);
        for group in 0..column.groups() {
            let mut hits = column.hits(&probe, group);
            while hits != 0 {
                let piece = column.bodies[group * GROUP + hits.trailing_zeros() as usize] as usize;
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

    /// A translation at which a shape rests against a piece: a vertex of their NFP or the middle of a long
    /// edge, chosen by any number.
    #[inline]
    pub fn nfp_landmark(&mut self, shape: ShapeId, piece: PieceId, pick: u32) -> Vec2 {
        let (row, other) = (self.pairs.row(shape), self.spots[piece.0]);
        self.pairs.landmark(row, other.shape, pick) + other.at
    }

    /// How to move a shape clear of a body, when its origin lies `offset` from that one's.
    pub fn way_out(&mut self, shape: ShapeId, body: PieceId, offset: Vec2) -> Option<Vec2> {
        let row = self.pairs.row(shape);
        self.pairs.way_out(row, self.spots[body.0].shape, offset)
    }

    /// The way out for a shape at `spot`, if it would overlap one at `other`.
    #[inline]
    pub fn overlap(&mut self, spot: Spot, other: Spot) -> Option<Vec2> {
        if !self.reach_at(other).overlaps(self.bounds(spot)) {
            return None;
        }
        let row = self.pairs.row(spot.shape);
        let way = self.pairs.way_out(row, other.shape, spot.at - other.at);
        way.filter(|way| way.hypot2() > self.touching * self.touching)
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
        self.spots().iter().filter(|spot| spot.is_placed()).map(|&spot| self.placement(spot)).collect()
    }

    pub fn spot_for(&mut self, Placement { part, orientation, translation }: Placement) -> Spot {
        Spot { shape: self.pairs.shape_for(&self.job, part, orientation), at: translation }
    }

    /// The spots of a layout that keeps the pins, by piece.
    pub fn spots_of(&mut self, layout: &[Placement]) -> Vec<Spot> {
        let pins = self.job.pins();
        let loose = layout.iter().filter(|placement| !pins.contains(placement));
        let pins_first: Layout = pins.iter().chain(loose).copied().collect();
        self.assign(&pins_first)
    }

    /// Gives each placement to the next piece of its part, and sets the other pieces aside.
    fn assign(&mut self, layout: &[Placement]) -> Vec<Spot> {
        let mut by_part = layout.to_vec();
        by_part.arrange_by_key(|placement| placement.part);
        let mut placements = by_part.into_iter().peekable();
        let pieces = self.pieces();
        let spot = |piece| match placements.next_if(|placement| placement.part == self.part(piece)) {
            Some(placement) => self.spot_for(placement),
            None => self.spot(piece).set_aside(),
        };
        pieces.map(spot).collect()
    }
}
