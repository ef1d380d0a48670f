//! A job as it is asked for, and the checks that it must pass.

use std::collections::{BTreeMap, BTreeSet};

use super::{Guillotine, JobError, MAX_PIECES, Part, PartId, Placement, SheetId, Stock};
use crate::geometry::MAX_COORDINATE;

pub(super) const MAX_SHEET_KINDS: usize = 200;
const MAX_ZONES_AND_HOLES: usize = 5_000;
/// How far a part's thickness may lie below the job's largest size or coordinate.
const MAX_SIZE_RATIO: f64 = 1e7;

/// Everything that [`Job::from_spec`](super::Job::from_spec) needs.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Spec {
    pub name: String,
    pub parts: Vec<Part>,
    pub stock: Option<Stock>,
    /// The least distance between pieces.
    pub spacing: f64,
    /// The least distance from a piece to the stock's edges and holes.
    pub margin: f64,
    /// The lowest quality of zone that a part accepts. A part not listed accepts none.
    pub min_quality: BTreeMap<PartId, u32>,
    /// Pieces that solvers leave where they are.
    pub pins: Vec<SheetPlacement>,
    /// For a saw.
    pub guillotine: Option<Guillotine>,
    /// A part lies only on stock of its material. Those not listed share one with no name.
    pub materials: BTreeMap<PartId, String>,
    /// Parts that are placed only where they take no more stock. Their quantity is the most that is wanted.
    pub optional: BTreeSet<PartId>,
    /// The quantities are one set, and as many whole sets are wanted as the stock takes.
    /// Of a sheet with no limit, one is filled.
    pub fills_stock: bool,
    /// No piece may lie in a hole of another.
    pub keeps_holes_empty: bool,
}

/// A placement in one sheet's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SheetPlacement {
    pub sheet: SheetId,
    pub placement: Placement,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SpecError {
    #[error(transparent)]
    Job(#[from] JobError),
    #[error("there is no stock: give a strip's width or some sheets")]
    NoStock,
    #[error("there is no stock of {}", material_in_words(.0))]
    NoStockOf(String),
    #[error("{} has a roll and other stock: give it one roll, or only sheets", material_in_words(.0))]
    RollAmongSheets(String),
    #[error("every part is optional, so none decides how much stock is used")]
    OnlyOptional,
    #[error("every part of {} is optional, so none decides how much of it is used", material_in_words(.0))]
    OnlyOptionalOf(String),
    #[error("a roll has no end, so it cannot be filled: give a sheet of the length that you have")]
    EndlessFill,
    #[error("the {0} must be a number from 0 to {MAX_COORDINATE:e}, not {1}")]
    Gap(&'static str, f64),
    #[error("the spacing {0} is over a thousand times the largest part")]
    HugeSpacing(f64),
    #[error("a saw needs at least 1 stage of cuts")]
    NoStages,
    #[error("there are {0} kinds of sheet: the limit is {MAX_SHEET_KINDS}")]
    TooManySheets(usize),
    #[error("the sheets have {0} holes and zones: the limit is {MAX_ZONES_AND_HOLES}")]
    TooManyZones(usize),
    #[error("a sheet is too large, too far from its origin or too detailed to place parts on exactly")]
    Sheet,
    #[error("part \"{part}\": {reason}")]
    NothingFits { part: String, reason: String },
}

fn material_in_words(name: &str) -> String {
    if name.is_empty() { "the material that has no name".into() } else { format!("the material \"{name}\"") }
}

impl Spec {
    pub(super) fn check(&self) -> Result<&Stock, SpecError> {
        let stock = self.stock.as_ref().ok_or(SpecError::NoStock)?;
        if let Stock::Roll { width } = *stock {
            check_width(width)?;
        }
        check_parts(&self.parts)?;
        let mut parts = (0..).map(PartId).zip(&self.parts);
        if parts.all(|(id, part)| part.quantity == 0 || self.optional.contains(&id)) {
            return Err(SpecError::OnlyOptional);
        } else if self.fills_stock && matches!(stock, Stock::Roll { .. }) {
            return Err(SpecError::EndlessFill);
        }
        for (name, gap) in [("spacing", self.spacing), ("margin", self.margin)] {
            if !(0.0..=MAX_COORDINATE).contains(&gap) {
                return Err(SpecError::Gap(name, gap));
            }
        }
        if self.guillotine.is_some_and(|saw| saw.stages == Some(0)) {
            return Err(SpecError::NoStages);
        }
        if self.spacing > 1e3 * largest_side(&self.parts) {
            return Err(SpecError::HugeSpacing(self.spacing));
        }
        if let Stock::Sheets(sheets) = stock {
            let zones = sheets.iter().map(|sheet| sheet.zones.len() + sheet.outline.holes().len()).sum();
            let reach = |sheet: &super::Sheet| {
                let bounds = sheet.outline.bounds();
                bounds.size().max_side().max(bounds.origin().to_vec2().length())
            };
            if sheets.iter().all(|sheet| sheet.count == 0) {
                return Err(SpecError::NoStock);
            } else if sheets.len() > MAX_SHEET_KINDS {
                return Err(SpecError::TooManySheets(sheets.len()));
            } else if zones > MAX_ZONES_AND_HOLES {
                return Err(SpecError::TooManyZones(zones));
            } else if sheets.iter().any(|sheet| reach(sheet) > MAX_SIZE_RATIO * largest_side(&self.parts)) {
                return Err(SpecError::Sheet);
            }
        }
        Ok(stock)
    }
}

pub(super) fn check_width(width: f64) -> Result<(), JobError> {
    if width > 0.0 && width <= MAX_COORDINATE { Ok(()) } else { Err(JobError::Width(width)) }
}

fn largest_side(parts: &[Part]) -> f64 {
    let wanted = parts.iter().filter(|part| part.quantity > 0);
    wanted.map(|part| part.outline.bounds().size().max_side()).fold(0.0, f64::max)
}

pub(super) fn check_parts(parts: &[Part]) -> Result<(), JobError> {
    match parts.iter().map(|part| u64::from(part.quantity)).sum() {
        0 => return Err(JobError::NoPieces),
        pieces if pieces > MAX_PIECES => return Err(JobError::TooManyPieces(pieces)),
        _ => {}
    }
    let largest = largest_side(parts);
    let is_too_thin = |part: &&Part| {
        let thickness = part.outline.area() / part.outline.bounds().size().max_side();
        thickness * MAX_SIZE_RATIO < largest.max(part.outline.outer()[0].to_vec2().length())
    };
    let mut wanted = parts.iter().filter(|part| part.quantity > 0);
    wanted.find(is_too_thin).map_or(Ok(()), |part| Err(JobError::TooThin(part.name.clone())))
}
