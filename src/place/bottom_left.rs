//! Bottom-left: each piece in turn goes as near the start as it can, on the first sheet with room.

use super::BUILDING_ALLOWANCE;
use super::board::{Board, PieceId, ShapePlacement};
use super::filling::{FillRule, Filling};
use crate::arrange::Arrange;
use crate::job::{Job, Layout, SheetId};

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
    rule: FillRule,
    placed: usize,
    /// Of the work on the next piece.
    interruptions: u32,
    /// Those in use, and for each kind perhaps an empty one that was tried.
    sheets: Vec<Filling>,
    /// The best value first.
    kinds: Vec<usize>,
}

impl BottomLeft {
    /// For an empty board. It puts the pinned pieces down.
    pub fn new(board: &mut Board, order: Order, fills: bool) -> Self {
        let measure = |piece: &PieceId| match order {
            _ if board.is_fixed(*piece) => f64::INFINITY,
            Order::Area => board.size(*piece),
            Order::Length => board.bounds(board.placement(*piece)).width(),
            Order::Width => board.bounds(board.placement(*piece)).height(),
            Order::Given => 0.0,
        };
        let mut order: Vec<PieceId> = board.pieces().collect();
        order.arrange_by(|a, b| measure(b).total_cmp(&measure(a)));
        let kinds = kinds_by_value(board.job());
        let mut fill = Self {
            order,
            rule: FillRule { fills, keeps_square: false },
            placed: 0,
            interruptions: 0,
            sheets: Vec::new(),
            kinds,
        };
        while let Some(&piece) = fill.order.get(fill.placed).filter(|&&piece| board.is_fixed(piece)) {
            let sheet = fill.open(board, board.sheet_of(board.placement(piece)));
            fill.sheets[sheet].take(board, piece, board.placement(piece));
            fill.placed += 1;
        }
        fill
    }

    /// Freely turning parts keep to their quarter turns.
    pub fn keeping_square(mut self) -> Self {
        self.rule.keeps_square = true;
        self
    }

    pub fn is_complete(&self) -> bool {
        self.placed == self.order.len()
    }

    /// Where the pieces end on the latest sheet.
    pub fn length(&self) -> f64 {
        self.sheets.iter().rfind(|sheet| !sheet.is_empty).map_or(0.0, |sheet| sheet.end)
    }

    /// The pieces placed so far, in that order.
    pub fn layout(&self, board: &Board) -> Layout {
        let placements = self.order[..self.placed].iter().map(|&piece| board.placement(piece));
        placements
            .filter(ShapePlacement::is_placed)
            .map(|placement| board.part_placement(placement))
            .collect()
    }

    fn open(&mut self, board: &mut Board, id: SheetId) -> usize {
        self.sheets.iter().position(|sheet| sheet.id == id).unwrap_or_else(|| {
            self.sheets.push(Filling::new(board, id));
            self.sheets.len() - 1
        })
    }

    /// Places the next piece, or sets it aside if no sheet has room.
    /// A piece that needs many new NFPs takes several calls.
    pub fn advance(&mut self, board: &mut Board) {
        let Some(&piece) = self.order.get(self.placed) else { return };
        // The allowance grows, in case the NFPs of one piece do not all fit in memory.
        board.allow_building(BUILDING_ALLOWANCE << (self.interruptions / 32).min(40));
        if self.find_room(piece, board) {
            (self.placed, self.interruptions) = (self.placed + 1, 0);
        } else {
            self.interruptions += 1;
        }
    }

    /// False if the board became overdue first.
    fn find_room(&mut self, piece: PieceId, board: &mut Board) -> bool {
        let rule = self.rule;
        if self
            .sheets
            .iter_mut()
            .any(|sheet| !sheet.is_empty && sheet.offer(board, piece, rule, f64::INFINITY))
        {
            return true;
        }
        for kind in self.kinds.clone() {
            if board.is_overdue() {
                return false;
            }
            let is_free = |id: &SheetId| self.sheets.iter().all(|sheet| sheet.id != *id || sheet.is_empty);
            let fresh = (0..board.job().count(kind)).map(|copy| SheetId { kind, copy }).find(is_free);
            let Some(sheet) = fresh.map(|id| self.open(board, id)) else { continue };
            if self.sheets[sheet].offer(
                board,
                piece,
                FillRule { fills: rule.fills || !board.job().is_roll(), ..rule },
                f64::INFINITY,
            ) {
                self.sheets[sheet..].rotate_left(1);
                return true;
            }
        }
        board.put(piece, board.placement(piece).set_aside());
        !board.is_overdue()
    }
}

/// The kinds of sheet, the cheapest for its area first, and of those the largest.
pub fn kinds_by_value(job: &Job) -> Vec<usize> {
    let mut kinds: Vec<usize> = (0..job.sheet_row().kinds()).collect();
    kinds.arrange_by(|&a, &b| {
        let ([cost_a, area_a], [cost_b, area_b]) = (job.price(a), job.price(b));
        ((cost_a / area_a) as f32).total_cmp(&((cost_b / area_b) as f32)).then(area_b.total_cmp(&area_a))
    });
    kinds
}
