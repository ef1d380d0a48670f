//! The stock that one attempt may use.

use crate::geometry::Rect;
use crate::job::SheetId;
use crate::place::{Board, PieceId, ShapePlacement};

/// Some sheets, or the roll. The last is the one that gets shortened.
#[derive(Clone, Default)]
pub struct OpenSheets {
    sheets: Vec<SheetId>,
    areas: Vec<Rect>,
    /// By place in the row of sheets: the sheet's place here.
    by_place: Vec<Option<u32>>,
    /// The pieces, and the obstacles on these sheets.
    bodies: Vec<PieceId>,
}

impl OpenSheets {
    /// At their full size. Puts their obstacles on the board.
    pub fn new(board: &mut Board, sheets: Vec<SheetId>) -> Self {
        let (mut by_place, mut bodies) = (Vec::new(), board.pieces().collect::<Vec<_>>());
        for (index, &sheet) in (0..).zip(&sheets) {
            let place = board.job().sheet_row().place_in_row(sheet);
            by_place.resize(by_place.len().max(place + 1), None);
            by_place[place] = Some(index);
            bodies.extend(board.obstacles_on(sheet));
        }
        Self { areas: sheets.iter().map(|&sheet| board.usable(sheet)).collect(), sheets, by_place, bodies }
    }

    pub fn ending_at(mut self, end: f64) -> Self {
        self.areas.last_mut().into_iter().for_each(|last| last.x1 = end);
        self
    }

    pub fn keep_bodies(&mut self, is_kept: impl Fn(PieceId) -> bool) {
        self.bodies.retain(|&body| is_kept(body));
    }

    pub fn sheets(&self) -> &[SheetId] {
        &self.sheets
    }

    pub fn areas(&self) -> &[Rect] {
        &self.areas
    }

    pub fn last(&self) -> Rect {
        self.areas.last().copied().unwrap_or_default()
    }

    pub fn bodies(&self) -> &[PieceId] {
        &self.bodies
    }

    /// The area of the sheet that a placement's centre is in.
    #[inline]
    pub fn under(&self, board: &Board, placement: ShapePlacement) -> Option<Rect> {
        if board.job().is_roll() {
            return self.areas.first().copied();
        }
        let place = board.job().sheet_row().place_at(board.bounds(placement).center().x);
        self.by_place.get(place)?.map(|index| self.areas[index as usize])
    }

    /// The translations that keep a placement's shape in its sheet.
    #[inline]
    pub fn inner_fit(&self, board: &Board, placement: ShapePlacement) -> Option<Rect> {
        board.inner_fit(placement.shape, self.under(board, placement)?)
    }
}
