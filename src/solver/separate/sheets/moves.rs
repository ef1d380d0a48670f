//! Gains that no shrink leads to: a sheet exchange for cheaper stock, or the insertion of a piece that was left out.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use crate::arrange::Arrange;
use crate::job::{Job, PartId, SheetId, fits};
use crate::place::{Board, PieceId, ShapePlacement};
use crate::search::Random;
use crate::search::operators::{below, early};
use crate::solver::separate::incumbent::Incumbent;
use crate::solver::separate::open_sheets::OpenSheets;
use crate::solver::separate::tuning::{EXCHANGE_FILL, SHEET_MOVE_BIAS};

/// The exchanges of sheets that are kept, the roomiest first.
const MOST_EXCHANGES: usize = 12;
/// One large sheet may be exchanged for up to this many of one small kind.
const MOST_COPIES: usize = 32;

/// The unused sheets that one insertion may open. Those that stay empty cost nothing.
const MOST_ADDED: usize = 4;

/// Kinds of sheet, with repeats.
type Kinds = Vec<usize>;

struct Exchange {
    removed: Kinds,
    added: Kinds,
    /// The share of the new sheets that the pieces would cover.
    fill: f64,
}

#[derive(Default)]
pub struct SheetMoves {
    exchanges: Vec<Exchange>,
    /// The smallest first.
    set_aside: Vec<PieceId>,
    spare_area: f64,
}

impl SheetMoves {
    pub fn from(best: &Incumbent, board: &Board) -> Self {
        let job = board.job();
        if job.is_roll() {
            return Self::default();
        }
        let (placed, mut set_aside): (Vec<_>, Vec<_>) =
            board.pieces().partition(|piece| best.placements[piece.0].is_placed());
        set_aside.arrange_by(|&a, &b| area_of(board, a).total_cmp(&area_of(board, b)));
        let covered: f64 = placed.iter().map(|&piece| area_of(board, piece)).sum();
        let area: f64 = best.open.sheets().iter().map(|sheet| job.price(sheet.kind)[1]).sum();
        let mut parts: Vec<PartId> = placed.iter().map(|&piece| board.part(piece)).collect();
        parts.dedup();
        let exchanges = exchanges(best, board, &parts, covered, area);
        Self { exchanges, set_aside, spare_area: area - covered }
    }

    pub fn are_none(&self) -> bool {
        self.exchanges.is_empty() && self.set_aside.is_empty()
    }

    /// Whether one should be tried before any shrink.
    pub fn are_promising(&self, best: &Incumbent) -> bool {
        !self.set_aside.is_empty()
            || self.exchanges.first().is_some_and(|roomiest| roomiest.fill <= best.fill)
    }

    /// Where an attempt at one of them starts.
    pub fn start(
        &self,
        best: &Incumbent,
        board: &mut Board,
        random: &mut Random,
    ) -> Option<(Vec<ShapePlacement>, OpenSheets)> {
        if !self.set_aside.is_empty() && (self.exchanges.is_empty() || random.random_bool(0.75)) {
            let piece = self.set_aside[early(self.set_aside.len(), SHEET_MOVE_BIAS, random)];
            return Some(self.with_piece(piece, best, board, random));
        }
        let exchange = self.exchanges.get(early(self.exchanges.len(), SHEET_MOVE_BIAS, random))?;
        Some(exchanged(exchange, best, board))
    }

    /// Brings a piece in, with more sheets if there are any, and otherwise perhaps in place of a smaller piece.
    fn with_piece(
        &self,
        piece: PieceId,
        best: &Incumbent,
        board: &mut Board,
        random: &mut Random,
    ) -> (Vec<ShapePlacement>, OpenSheets) {
        let (job, mut sheets) = (board.job().clone(), best.open.sheets().to_vec());
        for _ in 0..=below(MOST_ADDED, random) {
            let next = |kind| {
                (0..job.count(kind)).map(|copy| SheetId { kind, copy }).find(|sheet| !sheets.contains(sheet))
            };
            sheets.extend((0..job.sheets().len()).filter_map(next).choose(random));
        }
        let has_more_stock = sheets.len() > best.open.sheets().len();
        let (mut placements, open) = (best.placements.clone(), OpenSheets::new(board, sheets));
        let is_smaller = |&other: &PieceId| {
            placements[other.0].is_placed()
                && !board.is_fixed(other)
                && area_of(board, other) < area_of(board, piece)
        };
        let smaller: Vec<PieceId> = board.pieces().filter(is_smaller).collect();
        let must_swap =
            !has_more_stock && (area_of(board, piece) > self.spare_area || random.random_bool(0.5));
        let anywhere = open.areas().choose(random).filter(|_| !has_more_stock);
        let mut centre = anywhere.map_or(open.last(), |&area| area).center();
        if let Some(other) = smaller.choose(random).filter(|_| must_swap) {
            centre = board.bounds(placements[other.0]).center();
            placements[other.0] = placements[other.0].set_aside();
        }
        placements[piece.0].at = centre - board.shapes().bounds(placements[piece.0].shape).center();
        (placements, open)
    }
}

fn area_of(board: &Board, piece: PieceId) -> f64 {
    board.job().part(board.part(piece)).outline.area()
}

/// Every choice of up to `most` kinds, with repeats, that the counts allow.
fn choices(counts: &[usize], most: usize) -> Vec<Kinds> {
    let mut all = vec![Kinds::new()];
    for (kind, &count) in counts.iter().enumerate() {
        for earlier in 0..all.len() {
            for copies in 1..=count.min(most - all[earlier].len()) {
                all.push([all[earlier].clone(), vec![kind; copies]].concat());
            }
        }
    }
    all
}

fn unpinned_sheets(best: &Incumbent, job: &Job) -> Vec<SheetId> {
    let pinned: Vec<SheetId> = job.pins().iter().map(|&pin| job.on_sheet(pin).sheet).collect();
    best.open.sheets().iter().copied().filter(|sheet| !pinned.contains(sheet)).collect()
}

fn exchanges(best: &Incumbent, board: &Board, parts: &[PartId], covered: f64, area: f64) -> Vec<Exchange> {
    let job = board.job();
    let kinds = 0..job.sheets().len();
    let tally = |sheets: &[SheetId]| -> Vec<usize> {
        kinds.clone().map(|kind| sheets.iter().filter(|sheet| sheet.kind == kind).count()).collect()
    };
    let (used, removable) = (tally(best.open.sheets()), tally(&unpinned_sheets(best, job)));
    let spare: Vec<usize> = kinds.clone().map(|kind| job.count(kind) - used[kind]).collect();
    let most = [6, 16].iter().filter(|&&limit| kinds.len() <= limit).count() + 1;
    let many =
        kinds.clone().flat_map(|kind| (most + 1..=spare[kind].min(MOST_COPIES)).map(move |n| vec![kind; n]));
    let prices: Vec<[f64; 2]> = kinds.clone().map(|kind| job.price(kind)).collect();
    let priced = |kinds: Kinds| {
        ([0, 1].map(|figure| kinds.iter().map(|&kind| prices[kind][figure]).sum::<f64>()), kinds)
    };
    let additions: Vec<_> = choices(&spare, most).into_iter().chain(many).map(priced).collect();

    let mut found = Vec::new();
    for (saved, removed) in choices(&removable, most).into_iter().map(priced) {
        for (spent, added) in additions.iter().filter(|(spent, _)| *spent < saved) {
            let fill = covered / (area - saved[1] + spent[1]);
            let is_likely =
                fill > 0.0 && fill <= (best.fill + EXCHANGE_FILL.gain).clamp(EXCHANGE_FILL.least, 1.0 + 1e-9);
            if is_likely && !added.iter().any(|kind| removed.contains(kind)) {
                found.push(Exchange { removed: removed.clone(), added: added.clone(), fill });
            }
        }
    }
    found.arrange_by(|a, b| a.fill.total_cmp(&b.fill));
    let takes = |kind: usize, part: PartId| {
        let inner_fit = job.usable(SheetId { kind, copy: 0 }).size();
        board.shapes().of(part).any(|shape| fits(board.shapes()[shape].bounds.size(), inner_fit))
    };
    let takes_all = |Exchange { removed, added, .. }: &Exchange| {
        let is_kept = |&kind: &usize| {
            added.contains(&kind) || used[kind] > removed.iter().filter(|&&gone| gone == kind).count()
        };
        parts.iter().all(|&part| kinds.clone().filter(is_kept).any(|kind| takes(kind, part)))
    };
    found.into_iter().filter(takes_all).take(MOST_EXCHANGES).collect()
}

/// Pieces move with their sheet to a new one. The separator finds other sheets for those that are left with none.
fn exchanged(exchange: &Exchange, best: &Incumbent, board: &mut Board) -> (Vec<ShapePlacement>, OpenSheets) {
    let job = board.job().clone();
    let (mut removable, mut sheets) = (unpinned_sheets(best, &job), best.open.sheets().to_vec());
    let emptiest =
        |kind: &usize| Some(removable.remove(removable.iter().rposition(|sheet| sheet.kind == *kind)?));
    let gone: Vec<SheetId> = exchange.removed.iter().filter_map(emptiest).collect();
    sheets.retain(|sheet| !gone.contains(sheet));
    let kept = sheets.len();
    for &kind in &exchange.added {
        let fresh = (0..).map(|copy| SheetId { kind, copy }).find(|sheet| !sheets.contains(sheet));
        sheets.extend(fresh);
    }
    let mut placements = best.placements.clone();
    for (&old, &new) in gone.iter().zip(&sheets[kept..]) {
        let shift = job.usable(new).origin() - job.usable(old).origin();
        for (placement, &was) in placements.iter_mut().zip(&best.placements) {
            let is_carried = was.is_placed() && board.sheet_of(was) == old;
            // Set down beyond the new sheet's end, it could be taken for a piece of the next.
            if is_carried && job.usable(new).contains(board.bounds(was).center() + shift) {
                placement.at += shift;
            }
        }
    }
    (placements, OpenSheets::new(board, sheets))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::separate::fixtures::{sheets, squares};

    const LONG: SheetId = SheetId { kind: 0, copy: 0 };

    #[test]
    fn only_cheaper_sheets_with_enough_area_are_tried() {
        // Two of the second kind cost less than the long sheet. The third is dear, and the fourth too short.
        let stock = sheets(&[(5.0, 1, 10.0), (2.0, 5, 4.0), (4.0, 1, 11.0), (0.5, 1, 1.0)]);
        let (separator, best) = squares(3, stock, &[(LONG, 0.0), (LONG, 1.0), (LONG, 2.0)]);
        let moves = SheetMoves::from(&best, &separator.board);
        let added: Vec<_> = moves.exchanges.iter().map(|exchange| exchange.added.clone()).collect();
        assert_eq!(added, [vec![1, 1, 3], vec![1, 1]]);
    }

    #[test]
    fn an_insertion_puts_the_missing_piece_on_a_sheet() {
        let (mut separator, best) = squares(2, sheets(&[(3.0, 1, 1.0)]), &[(LONG, 0.0)]);
        let moves = SheetMoves::from(&best, &separator.board);
        assert!(moves.are_promising(&best));
        let (placements, _) = moves.start(&best, &mut separator.board, &mut separator.random).unwrap();
        assert!(placements.iter().all(ShapePlacement::is_placed));
    }
}
