//! The pieces and obstacles as they lie now.

mod contact;
mod conversion;
mod cylinder;
mod overlap;
mod stock;

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

pub use self::contact::{AreaSide, Contact};
use self::cylinder::Cylinder;
pub use self::overlap::BUILDING_ALLOWANCE;
use self::stock::Scale;
use super::box_index::BoxIndex;
use super::outlines::Detail;
use super::pairs::Pairs;
use super::shapes::{ShapeId, Shapes};
use super::turning::has_many_parts;
use crate::geometry::{Rect, Vec2};
use crate::job::{Job, PartId, SheetId};

/// A piece's place in `Job::pieces`. The obstacles of the sheets in use come after the pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PieceId(pub usize);

/// A shape and its translation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShapePlacement {
    pub shape: ShapeId,
    pub at: Vec2,
}

impl ShapePlacement {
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
    placements: Vec<ShapePlacement>,
    /// By piece.
    is_pinned: Vec<bool>,
    obstacles: BTreeMap<SheetId, Range<usize>>,
    boxes: BoxIndex,
    scale: Scale,
    cylinder: Option<Cylinder>,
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
        let unplaced = |part| shapes.of(part).next().map(|shape| ShapePlacement { shape, at: Vec2::ZERO });
        let placements: Vec<ShapePlacement> = job.pieces().filter_map(unplaced).collect();
        let diagonals =
            || placements.iter().map(|placement| shapes[placement.shape].bounds.size().to_vec2().length());
        let scale = Scale::new(&job, diagonals());
        let widest = diagonals().fold(0.0, f64::max) * 1.001;
        let column =
            (widest / 2.0).max(if job.is_roll() { job.spacing() } else { job.sheet_row().pitch() / 64.0 });
        let mut board = Self {
            mean_size: job.pieces().map(|part| shapes.size(part)).sum::<f64>() / placements.len() as f64,
            boxes: BoxIndex::new(widest, column, scale.width),
            is_pinned: vec![false; placements.len()],
            obstacles: BTreeMap::new(),
            job,
            pairs,
            placements,
            scale,
            cylinder: None,
            evaluations: 0,
            due: u64::MAX,
        };
        board.pairs.touching = board.scale.touching;
        let pins = board.job.pins().to_vec();
        for (piece, placement) in
            board.assign(&pins).into_iter().enumerate().filter(|(_, placement)| placement.is_placed())
        {
            (board.placements[piece], board.is_pinned[piece]) = (placement, true);
        }
        board
    }

    /// For a search that ends with the direct test. If a roll needs very many NFPs, they are made from coarser outlines.
    pub fn for_overlap_search(job: Rc<Job>) -> Self {
        let mut board = Self::new(job);
        if board.job.is_roll() && has_many_parts(&board.job) {
            board.pairs.coarsen();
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
        (0..self.placements.len()).map(PieceId)
    }

    /// Whether it is a pinned piece or an obstacle.
    #[inline]
    pub fn is_fixed(&self, body: PieceId) -> bool {
        self.is_pinned.get(body.0).is_none_or(|&is_pinned| is_pinned)
    }

    /// Puts a sheet's obstacles down, unless they are there already.
    pub fn obstacles_on(&mut self, sheet: SheetId) -> impl Iterator<Item = PieceId> + use<> {
        if !self.obstacles.contains_key(&sheet) {
            let (job, first) = (self.job.clone(), self.placements.len());
            for (index, _) in job.obstacles().iter().enumerate().filter(|(_, found)| found.kind == sheet.kind)
            {
                let placement = ShapePlacement {
                    shape: self.shapes().of_obstacle(index),
                    at: job.sheet_row().shift(sheet),
                };
                self.placements.push(placement);
                self.put(PieceId(self.placements.len() - 1), placement);
            }
            self.obstacles.insert(sheet, first..self.placements.len());
        }
        self.obstacles[&sheet].clone().map(PieceId)
    }

    pub fn part(&self, piece: PieceId) -> PartId {
        self.shapes().part(self.placement(piece).shape)
    }

    pub fn placement(&self, piece: PieceId) -> ShapePlacement {
        self.placements[piece.0]
    }

    pub fn placements(&self) -> &[ShapePlacement] {
        &self.placements[..self.is_pinned.len()]
    }

    /// Of the outlines that NFPs are made from.
    pub fn detail(&self) -> Detail {
        self.pairs.detail()
    }

    pub fn size(&self, body: PieceId) -> f64 {
        self.shapes().size(self.part(body))
    }

    /// Of the pieces.
    pub fn mean_size(&self) -> f64 {
        self.mean_size
    }

    #[inline]
    pub fn bounds(&self, placement: ShapePlacement) -> Rect {
        self.shapes().bounds(placement.shape) + placement.at
    }

    /// A body's bounds, and the gap that pieces keep from it.
    pub fn reach(&self, body: PieceId) -> Rect {
        self.reach_at(self.placement(body))
    }

    #[inline]
    pub fn reach_at(&self, placement: ShapePlacement) -> Rect {
        let gap = self.shapes().clearance(placement.shape);
        self.bounds(placement).inflate(gap, gap)
    }

    pub fn put(&mut self, piece: PieceId, placement: ShapePlacement) {
        self.placements[piece.0] = placement;
        if !placement.is_placed() {
            return self.lift(piece);
        }
        let reach = self.reach(piece);
        self.boxes.insert(piece.0, reach);
        self.cylinder.iter_mut().for_each(|cylinder| cylinder.cover(reach));
    }

    /// Until it is put down again, nothing overlaps it.
    pub fn lift(&mut self, piece: PieceId) {
        self.boxes.remove(piece.0);
    }

    /// Whether the box index lists what a new one would. Every piece that has a placement must be down.
    #[cfg(debug_assertions)]
    pub fn is_index_current(&self) -> bool {
        let mut fresh = self.boxes.emptied();
        for body in self.bodies().filter(|&body| self.placement(body).is_placed()) {
            fresh.insert(body.0, self.reach(body));
        }
        fresh.entries() == self.boxes.entries()
    }
}
