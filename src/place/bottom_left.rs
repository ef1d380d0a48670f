//! Bottom-left: each piece in turn goes as near the strip's start as it can.

use super::board::{Board, PieceId, Spot};
use super::positions::{comes_before, first_free, slid_in};
use crate::geometry::Point;
use crate::job::Layout;

/// Which pieces go first: the greatest by this measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Area,
    Length,
    Width,
    Given,
}

pub struct BottomLeft {
    order: Vec<PieceId>,
    fills: bool,
    placed: usize,
    length: f64,
    /// By shape: no free position lies before this x. Space only ever gets less.
    frontiers: Vec<f64>,
}

impl BottomLeft {
    /// For an empty board.
    pub fn new(board: &Board, order: Order, fills: bool) -> Self {
        let measure = |piece: &PieceId| match order {
            Order::Area => board.shapes().size(board.part(*piece)),
            Order::Length => board.bounds(board.spot(*piece)).width(),
            Order::Width => board.bounds(board.spot(*piece)).height(),
            Order::Given => 0.0,
        };
        let mut order: Vec<PieceId> = board.pieces().collect();
        order.sort_by(|a, b| measure(b).total_cmp(&measure(a)));
        Self {
            order,
            fills,
            placed: 0,
            length: 0.0,
            frontiers: vec![f64::NEG_INFINITY; board.shapes().count()],
        }
    }

    pub fn is_complete(&self) -> bool {
        self.placed == self.order.len()
    }

    pub fn length(&self) -> f64 {
        self.length
    }

    /// The pieces placed so far, in that order.
    pub fn layout(&self, board: &Board) -> Layout {
        self.order[..self.placed].iter().map(|&piece| board.placement(board.spot(piece))).collect()
    }

    /// Places the next piece, in the orientation that ends nearest the start.
    pub fn place_next(&mut self, board: &mut Board) {
        let Some(&piece) = self.order.get(self.placed) else { return };
        let mut best: Option<(Spot, Point)> = None;
        for shape in board.shapes().of(board.part(piece)) {
            let placed = &self.order[..self.placed];
            let found = if self.fills {
                first_free(board, shape, placed, self.length, self.frontiers[shape.0])
            } else {
                slid_in(board, shape, placed, self.length)
            };
            let Some(at) = found else { continue };
            self.frontiers[shape.0] = at.x;
            let spot = Spot { shape, at: at.to_vec2() };
            let corner = Point::new(board.bounds(spot).x1, board.bounds(spot).y0);
            if best.is_none_or(|(_, best_corner)| comes_before(corner, best_corner, board.touching())) {
                best = Some((spot, corner));
            }
        }
        if let Some((spot, corner)) = best {
            board.put(piece, spot);
            self.length = self.length.max(corner.x);
        }
        self.placed += 1;
    }
}
