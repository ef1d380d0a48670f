//! A layout that has passed, and what it uses of the stock.

use super::bounds::Proof;
use super::patterns::number_patterns;
use super::{Cut, Job, Layout, PartId, Placement, SheetId};

/// From this many sheets on, fewer patterns are worth more than a larger offcut: each pattern takes time to set
/// up, while one offcut is a small share of the stock.
const MANY_SHEETS: usize = 12;

/// Pieces that are in no layout, and why.
#[derive(Clone, Debug, PartialEq)]
pub struct LeftOut {
    pub part: PartId,
    pub quantity: u32,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct UsedSheet {
    pub id: SheetId,
    /// Places in the layout.
    pub pieces: Vec<usize>,
    /// From the sheet's start to the end of its last piece, and the margin after it.
    pub reach: f64,
    /// The length that is left beyond that. A roll has none.
    pub offcut: f64,
    /// Of the whole sheet, or of a roll as far as it is used.
    pub area: f64,
    pub covered: f64,
    /// The same for sheets that are cut alike. They are numbered from 0.
    pub pattern: usize,
    /// In the order of cutting. Empty unless the job is for a saw.
    pub cuts: Vec<Cut>,
}

/// Only the verifier makes one. Only these are shown as results or written.
#[derive(Clone, Debug, PartialEq)]
pub struct Verified {
    layout: Layout,
    sheets: Vec<UsedSheet>,
    left_out: Vec<LeftOut>,
    rank: [f64; 5],
    proof: Proof,
}

impl Verified {
    /// `missing` counts, by part, the pieces that found no room.
    pub(super) fn new(job: &Job, layout: Layout, mut sheets: Vec<UsedSheet>, missing: &[u32]) -> Self {
        let spare = |sheet: &UsedSheet| sheet.offcut * job.sheet_row().own_bounds(sheet.id.kind).height();
        let emptiest = (0..sheets.len()).max_by(|&a, &b| spare(&sheets[a]).total_cmp(&spare(&sheets[b])));
        sheets[emptiest.unwrap_or(0)..].rotate_left(1);
        let patterns = if sheets.len() > 1 { number_patterns(job, &layout, &mut sheets) } else { 1 };
        let patterns = if sheets.len() >= MANY_SHEETS { patterns as f64 } else { 0.0 };
        let last = &sheets[sheets.len() - 1];

        let mut left_out = job.too_large().to_vec();
        let mut rank = [0.0, 0.0, 0.0, patterns, if job.is_roll() { last.reach } else { -spare(last) }];
        for (index, &quantity) in missing.iter().enumerate().filter(|(_, quantity)| **quantity > 0) {
            rank[0] += f64::from(quantity) * job.parts()[index].outline.area();
            let reason = why_left_out(job).into();
            left_out.push(LeftOut { part: PartId(index), quantity, reason });
        }
        // Kind by kind, so that the same sheets always add up to the same bits.
        for kind in 0..job.sheets().len() {
            let used = sheets.iter().filter(|sheet| sheet.id.kind == kind).count() as f64;
            let [cost, area] = job.price(kind);
            (rank[1], rank[2]) = (rank[1] + used * cost, rank[2] + used * area);
        }
        let is_complete = rank[0] == 0.0;
        let proof =
            if is_complete { job.bounds().proof(job, &sheets, [rank[1], rank[2]]) } else { Proof::None };
        Self { layout, sheets, left_out, rank, proof }
    }

    pub fn layout(&self) -> &[Placement] {
        &self.layout
    }

    /// The length of stock used: all of every sheet but the last.
    pub fn length(&self) -> f64 {
        let whole = self.sheets.iter().rev().skip(1).map(|sheet| sheet.reach + sheet.offcut);
        whole.fold(self.last_sheet().reach, |sum, length| sum + length)
    }

    /// The share of the used strip, or of the used sheets, that the parts cover, from 0 to 1.
    pub fn density(&self) -> f64 {
        let total = |of: fn(&UsedSheet) -> f64| self.sheets.iter().map(of).sum::<f64>();
        total(|sheet| sheet.covered) / total(|sheet| sheet.area)
    }

    /// At least one. That with the largest offcut comes last.
    pub fn sheets(&self) -> &[UsedSheet] {
        &self.sheets
    }

    pub fn left_out(&self) -> &[LeftOut] {
        &self.left_out
    }

    /// Whether a lower bound proves that no cheaper set of sheets holds the pieces.
    pub fn has_least_cost(&self) -> bool {
        self.proof >= Proof::LeastCost
    }

    /// Whether lower bounds prove that no layout uses less stock, the offcut counted.
    pub fn is_optimal(&self) -> bool {
        self.proof == Proof::Optimal
    }

    fn last_sheet(&self) -> &UsedSheet {
        &self.sheets[self.sheets.len() - 1]
    }

    /// Whether it holds every piece that is small enough for the stock.
    pub(crate) fn is_complete(&self) -> bool {
        self.rank[0] == 0.0
    }

    /// Lower is better, first figure first: the area left out, the sheets' cost, their area, the patterns if
    /// there are many sheets, and then the strip's length or the negative of the offcut's area.
    pub(crate) fn rank(&self) -> [f64; 5] {
        self.rank
    }
}

fn why_left_out(job: &Job) -> &'static str {
    let stock: f64 = (0..job.sheets().len()).map(|kind| job.count(kind) as f64 * job.price(kind)[1]).sum();
    if job.bounds().price[1] > stock * (1.0 + 1e-9) {
        "it cannot fit with the others: there is too little stock for all the pieces"
    } else {
        "no room was found for it on the stock; a longer search may find some"
    }
}
