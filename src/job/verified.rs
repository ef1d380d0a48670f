//! A layout that has passed, and what it uses of the stock.

use super::bounds::Proof;
use super::counts::Tally;
use super::patterns::number_patterns;
use super::{Cut, Job, Layout, Material, PartId, Placement, SheetId};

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
    /// Of the material that lies in that length.
    pub offcut_area: f64,
    /// The extent of that material across the sheet.
    pub offcut_width: f64,
    /// Of the whole sheet, or of a roll as far as it is used.
    pub area: f64,
    pub covered: f64,
    /// The same for sheets that are cut alike. They are numbered from 0.
    pub pattern: usize,
    /// In the order of cutting. Empty unless the job is for a saw.
    pub cuts: Vec<Cut>,
}

/// Layouts are compared by these, first field first. Lower is better.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Rank {
    area_left_out: f64,
    /// Negative.
    sets: f64,
    cost: f64,
    sheet_area: f64,
    /// With optional pieces it is rounded, so that a hair's difference does not outweigh one of them.
    roll_length: f64,
    /// Negative.
    optional_area: f64,
    /// 0 unless there are many sheets.
    patterns: f64,
    /// Negative.
    offcut_area: f64,
}

/// Only the verifier makes one. Only these are shown as results or written.
#[derive(Clone, Debug, PartialEq)]
pub struct Verified {
    layout: Layout,
    sheets: Vec<UsedSheet>,
    left_out: Vec<LeftOut>,
    sets: u32,
    rank: Rank,
    proof: Proof,
}

impl Verified {
    pub(super) fn new(job: &Job, layout: Layout, mut sheets: Vec<UsedSheet>, tally: &Tally) -> Self {
        let emptiest =
            (0..sheets.len()).max_by(|&a, &b| sheets[a].offcut_area.total_cmp(&sheets[b].offcut_area));
        sheets[emptiest.unwrap_or(0)..].rotate_left(1);
        let patterns = if sheets.len() > 1 { number_patterns(job, &layout, &mut sheets) } else { 1 };
        let mut verified = Self::counted(job, layout, tally);
        let (rank, last) = (&mut verified.rank, &sheets[sheets.len() - 1]);
        rank.patterns = if sheets.len() >= MANY_SHEETS { patterns as f64 } else { 0.0 };
        rank.offcut_area = -last.offcut_area;
        if job.is_roll() {
            let step = 1e-4 * job.width();
            rank.roll_length =
                if job.has_optional_pieces() { (last.reach / step).round() * step } else { last.reach };
        }
        // Kind by kind, so that the same sheets always add up to the same bits.
        for kind in 0..job.sheets().len() {
            let used = sheets.iter().filter(|sheet| sheet.id.kind == kind).count() as f64;
            let [cost, area] = job.price(kind);
            (rank.cost, rank.sheet_area) = (rank.cost + used * cost, rank.sheet_area + used * area);
        }
        if rank.area_left_out == 0.0 && !job.fills_stock() {
            verified.proof = job.bounds().proof(job, &sheets, [rank.cost, rank.sheet_area]);
        }
        Self { sheets, ..verified }
    }

    /// Each share is a material, its own result, and the places of that result's pieces in `layout`.
    pub(super) fn of_materials(
        job: &Job,
        layout: Layout,
        shares: Vec<(&Material, Self, Vec<usize>)>,
        tally: &Tally,
    ) -> Self {
        let mut whole = Self::counted(job, layout, tally);
        if whole.is_complete() {
            whole.proof = shares.iter().map(|(_, own, _)| own.proof).min().unwrap_or(Proof::None);
        }
        for (material, own, places) in shares {
            let first_pattern = whole.sheets.iter().map(|sheet| sheet.pattern + 1).max().unwrap_or(0);
            whole.sheets.extend(own.sheets.into_iter().map(|sheet| UsedSheet {
                id: material.sheet_in_whole(sheet.id),
                pieces: sheet.pieces.iter().map(|&piece| places[piece]).collect(),
                pattern: first_pattern + sheet.pattern,
                ..sheet
            }));
            whole.rank.cost += own.rank.cost;
            whole.rank.sheet_area += own.rank.sheet_area;
            whole.rank.roll_length += own.rank.roll_length;
            whole.rank.patterns += own.rank.patterns;
            whole.rank.offcut_area += own.rank.offcut_area;
            for left in own.left_out {
                let part = material.parts[left.part.0];
                whole.left_out.iter_mut().filter(|same| same.part == part).for_each(|same| {
                    same.reason.clone_from(&left.reason);
                });
            }
        }
        whole
    }

    /// With no sheets yet.
    fn counted(job: &Job, layout: Layout, tally: &Tally) -> Self {
        let mut left_out = job.too_large().to_vec();
        left_out.retain(|left| !job.is_optional(left.part));
        let mut rank =
            Rank { sets: -f64::from(tally.sets), optional_area: -tally.optional_area, ..Rank::default() };
        for (index, &quantity) in tally.missing.iter().enumerate().filter(|(_, quantity)| **quantity > 0) {
            rank.area_left_out += f64::from(quantity) * job.parts()[index].outline.area();
            left_out.push(LeftOut { part: PartId(index), quantity, reason: why_left_out(job).into() });
        }
        Self { layout, sheets: Vec::new(), left_out, sets: tally.sets, rank, proof: Proof::None }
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

    /// At least one, material by material. Of each, that with the largest offcut comes last.
    pub fn sheets(&self) -> &[UsedSheet] {
        &self.sheets
    }

    pub fn left_out(&self) -> &[LeftOut] {
        &self.left_out
    }

    /// How often it holds every part that is not optional. At most 1, unless the job fills its stock.
    pub fn sets(&self) -> u32 {
        self.sets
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
        self.rank.area_left_out == 0.0
    }

    /// Lower is better, first figure first.
    pub(crate) fn rank(&self) -> [f64; 8] {
        let Rank { area_left_out, sets, cost, sheet_area, roll_length, optional_area, patterns, offcut_area } =
            self.rank;
        [area_left_out, sets, cost, sheet_area, roll_length, optional_area, patterns, offcut_area]
    }
}

fn why_left_out(job: &Job) -> &'static str {
    let stock: f64 = (0..job.sheets().len()).map(|kind| job.count(kind) as f64 * job.price(kind)[1]).sum();
    if job.by_material().is_empty() && job.bounds().price[1] > stock * (1.0 + 1e-9) {
        "it cannot fit with the others: there is too little stock for all the pieces"
    } else {
        "no room was found for it on the stock; a longer search may find some"
    }
}
