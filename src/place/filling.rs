//! One sheet, as pieces are added to it by the bottom-left rules.

use std::collections::BTreeMap;

use super::board::{Board, PieceId, ShapePlacement};
use super::outlines::Detail;
use super::positions::{comes_before, first_free, slid_in};
use super::shapes::ShapeId;
use crate::geometry::{Point, Rect};
use crate::job::SheetId;

/// How a piece looks for its place.
#[derive(Clone, Copy)]
pub struct FillRule {
    /// Whether it may go into gaps, or only slides in from the end.
    pub fills: bool,
    /// Whether a freely turning part keeps to its quarter turns, if one of them fits the stock.
    pub keeps_square: bool,
}

pub struct Filling {
    pub id: SheetId,
    /// Its obstacles, then its pieces.
    pub bodies: Vec<PieceId>,
    pub is_empty: bool,
    pub end: f64,
    /// The length of the piece that was added last.
    pub latest_length: f64,
    /// Room beyond the last piece for simplified outlines, which reach past the true ones.
    slack: f64,
    /// By shape: no free position lies before this x. Space only ever gets less.
    frontiers: BTreeMap<usize, f64>,
}

impl Filling {
    /// Puts the sheet's obstacles down.
    pub fn new(board: &mut Board, id: SheetId) -> Self {
        let (bodies, end) = (board.obstacles_on(id).collect(), board.usable(id).x0);
        let slack = if board.detail() == Detail::Exact { 0.0 } else { board.width() };
        Self { slack, id, bodies, is_empty: true, end, latest_length: 0.0, frontiers: BTreeMap::new() }
    }

    /// Takes its pins, which must be down, as further obstacles: its `end` is still its start.
    pub fn add_pins(&mut self, board: &Board) {
        for piece in board.pieces() {
            if board.is_fixed(piece) && board.sheet_of(board.placement(piece)) == self.id {
                self.bodies.push(piece);
                self.is_empty = false;
            }
        }
    }

    /// Takes the piece if it fits before `most_end`, in the orientation that ends nearest the start.
    pub fn offer(&mut self, board: &mut Board, piece: PieceId, rule: FillRule, most_end: f64) -> bool {
        let mut best: Option<(ShapePlacement, Point)> = None;
        let mut shapes = board.shapes().sampled(board.part(piece)).to_vec();
        let is_square = |&shape: &ShapeId| !board.shapes().is_slanted(shape);
        if rule.keeps_square && shapes.iter().any(is_square) {
            shapes.retain(is_square);
        }
        for shape in shapes {
            let frontier = self.frontiers.entry(shape.index()).or_insert(f64::NEG_INFINITY);
            let usable = board.usable(self.id);
            let past_all =
                self.end + board.job().spacing() + board.shapes()[shape].bounds.width() + self.slack;
            let area = if board.job().is_roll() { Rect { x1: past_all, ..usable } } else { usable };
            let found = if !rule.fills {
                slid_in(board, shape, &self.bodies, area)
            } else if *frontier < f64::INFINITY {
                let found = first_free(board, shape, &self.bodies, area, *frontier);
                if !board.is_overdue() {
                    *frontier = found.map_or(f64::INFINITY, |at| at.x);
                }
                found
            } else {
                None
            };
            if board.is_overdue() {
                return false;
            }
            let Some(at) = found else { continue };
            let placement = ShapePlacement { shape, at: at.to_vec2() };
            let corner = Point::new(board.bounds(placement).x1, board.bounds(placement).y0);
            if best.is_none_or(|(_, best_corner)| comes_before(corner, best_corner, board.touching())) {
                best = Some((placement, corner));
            }
        }
        best.filter(|(_, corner)| corner.x <= most_end)
            .map(|(placement, _)| self.take(board, piece, placement))
            .is_some()
    }

    pub fn take(&mut self, board: &mut Board, piece: PieceId, placement: ShapePlacement) {
        board.put(piece, placement);
        self.bodies.push(piece);
        self.latest_length = board.bounds(placement).width();
        (self.is_empty, self.end) = (false, self.end.max(board.bounds(placement).x1));
    }
}
