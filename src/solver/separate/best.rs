//! The best layout so far, as the starting point of attempts to beat it.

use rand::RngExt;

use super::Random;
use super::bays::Bays;
use crate::job::Verified;
use crate::place::{Board, Spot};

#[derive(Clone, Default)]
pub struct Best {
    pub spots: Vec<Spot>,
    /// The last ends where its pieces do.
    pub bays: Bays,
    /// What cuts are shares of.
    pub span: f64,
    /// The last bay can end no earlier.
    pub least_end: f64,
    /// The share covered of the fullest sheet, or of all as far as they are used.
    pub fill: f64,
}

impl Best {
    pub fn new(board: &mut Board, layout: &Verified) -> Self {
        let (job, sheets, last) = (board.job().clone(), layout.sheets(), layout.last_sheet());
        let spots = board.spots_of(layout.layout());
        let full = Bays::new(board, sheets.iter().map(|sheet| sheet.id).collect());
        let (area, margin) = (full.last(), job.margin());

        let covered: f64 = sheets.iter().map(|sheet| sheet.covered).sum();
        let elsewhere: f64 = full.areas().iter().rev().skip(1).map(|area| area.area()).sum();
        let needed = if job.is_roll() {
            job.lower_bound() - 2.0 * margin
        } else {
            (covered - elsewhere) / area.height()
        };
        let pinned = board.pieces().filter(|&piece| board.is_fixed(piece)).map(|piece| spots[piece.0]);
        let pin_ends =
            pinned.filter(|&spot| board.sheet_of(spot) == last.id).map(|spot| board.bounds(spot).x1);

        let used = sheets.iter().map(|sheet| sheet.area).sum::<f64>()
            - last.area * last.offcut / (last.reach + last.offcut);
        Self {
            // With many sheets a share of them all would be too bold a cut from one.
            span: layout.length() / (sheets.len() as f64).sqrt(),
            least_end: pin_ends.fold(area.x0 + needed.max(0.0), f64::max),
            fill: sheets.iter().map(|sheet| sheet.covered / sheet.area).fold(covered / used, f64::max),
            bays: full.ending_at(area.x0 + last.reach - 2.0 * margin),
            spots,
        }
    }

    /// Another layout of the same roll.
    pub fn as_on(&self, board: &Board) -> Self {
        let end = board.spots().iter().map(|&spot| board.bounds(spot).x1).fold(0.0, f64::max);
        Self { spots: board.spots().to_vec(), bays: self.bays.clone().ending_at(end), ..*self }
    }

    /// With this share of its length to spare.
    pub fn longer_by(&self, share: f64) -> Self {
        let bays = self.bays.clone().ending_at(self.end() + share * self.bays.last().width());
        Self { spots: self.spots.clone(), bays, ..*self }
    }

    pub fn end(&self) -> f64 {
        self.bays.last().x1
    }

    /// The most that could be cut.
    pub fn slack(&self) -> f64 {
        self.end() - self.least_end
    }

    /// Closes the last bay up at a random place along it; for twins, also at the place opposite.
    pub fn shortened(
        &self,
        share: f64,
        is_twinned: bool,
        board: &Board,
        random: &mut Random,
    ) -> (Vec<Spot>, Bays) {
        let last = self.bays.last();
        let end = (last.x1 - share * self.span).max(self.least_end);
        let seam = last.x0 + random.random::<f64>() * last.width();
        let seams = [seam, if is_twinned { last.x0 + last.x1 - seam } else { seam }];
        let shift = |(piece, &(mut spot)): (_, &Spot)| {
            let centre = board.bounds(spot).center().x;
            if centre > last.x0 && centre < last.x1 && !board.is_fixed(piece) {
                let passed = seams.iter().filter(|&&seam| centre > seam).count() as f64 / 2.0;
                spot.at.x -= (passed * (last.x1 - end)).min(centre - last.x0);
            }
            spot
        };
        (board.pieces().zip(&self.spots).map(shift).collect(), self.bays.clone().ending_at(end))
    }
}
