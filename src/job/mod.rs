//! What is to be nested, where it ended up, and the verifier that judges the result.

mod bounds;
mod coordinates;
mod counts;
mod cuts;
mod fitting;
mod layout;
mod materials;
mod offcut;
mod part;
mod patterns;
mod spec;
mod stock;
mod verified;
mod verifier;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

pub(crate) use coordinates::PinnedSheets;
pub use cuts::{Cut, Guillotine};
pub(crate) use fitting::fits;
pub use layout::{Layout, Placement};
pub(crate) use materials::Material;
pub use part::{Part, PartId, Turns};
pub use spec::{SheetPlacement, Spec, SpecError};
pub(crate) use stock::{Obstacle, SheetRow};
pub use stock::{Sheet, SheetId, Stock, Zone};
pub use verified::{LeftOut, UsedSheet, Verified};
pub use verifier::{LayoutFault, verify};

use self::bounds::Bounds;
use self::fitting::{MAX_ORIENTATIONS, fitting_orientations, least_width};
use crate::geometry::{MAX_COORDINATE, Orientation, Polygon, Rect, Size};

#[deprecated = "renamed to `SheetPlacement`"]
pub type Seat = SheetPlacement;

pub const MAX_PIECES: u64 = 100_000;
/// The outlines or rows of one file.
pub(crate) const MAX_PARTS: u64 = 10_000;
/// Over all the parts of a file.
pub(crate) const MAX_VERTICES: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum JobError {
    #[error("the strip's width must be a number above 0 and at most {MAX_COORDINATE:e}, not {0}")]
    Width(f64),
    #[error("there are no pieces to nest")]
    NoPieces,
    #[error("there are {0} pieces: the limit is {MAX_PIECES}")]
    TooManyPieces(u64),
    #[error("the parts have more than {MAX_ORIENTATIONS} orientations between them")]
    TooManyOrientations,
    #[error("part \"{0}\": an allowed rotation is not a finite number")]
    Rotation(String),
    #[error("part \"{part}\": {}", too_wide(*.needs, *.width))]
    DoesNotFit { part: String, needs: f64, width: f64 },
    #[error("part \"{0}\": it is too thin to place exactly: over 1e7 times below the job's coordinates")]
    TooThin(String),
}

fn too_wide(needs: f64, width: f64) -> String {
    format!("it fits in no orientation: it needs a strip {} wide, and the strip is {width}", needs as f32)
}

/// Parts, and the stock to fit them on.
#[derive(Clone, Debug)]
pub struct Job {
    name: String,
    /// Those that are too large for the stock have no quantity here.
    parts: Vec<Part>,
    stock: Stock,
    sheet_row: SheetRow,
    spacing: f64,
    margin: f64,
    /// By part: those that fit the stock.
    orientations: Vec<Vec<Orientation>>,
    too_large: Vec<LeftOut>,
    min_quality: BTreeMap<PartId, u32>,
    obstacles: Vec<Obstacle>,
    pins: Layout,
    guillotine: Option<Guillotine>,
    materials: BTreeMap<PartId, String>,
    is_split: bool,
    by_material: Vec<Material>,
    optional: BTreeSet<PartId>,
    fills_stock: bool,
    /// The outlines of parts whose holes must stay empty, without those holes.
    solid: BTreeMap<PartId, Polygon>,
    bounds: OnceLock<Bounds>,
}

impl Job {
    /// On a strip that spans `0..width` along y and grows along x. Succeeds only if every part fits.
    pub fn new(name: String, parts: Vec<Part>, width: f64) -> Result<Self, JobError> {
        spec::check_width(width)?;
        spec::check_parts(&parts)?;
        let job = Self::bare(Stock::Roll { width }, Spec { name, parts, ..Spec::default() })?;
        let Some(part) = job.too_large.first().map(|left| job.part(left.part)) else { return Ok(job) };
        Err(JobError::DoesNotFit { part: part.name.clone(), needs: least_width(part), width })
    }

    /// Succeeds if any part fits. A pin that the verifier would not pass is dropped.
    pub fn from_spec(mut spec: Spec) -> Result<Self, SpecError> {
        spec.stock_each_material();
        let job = Self::on(spec.check()?.clone(), spec)?;
        match job.too_large.first().filter(|_| !job.has_required_pieces()) {
            Some(LeftOut { part, reason, .. }) => {
                Err(SpecError::NothingFits { part: job.part(*part).name.clone(), reason: reason.clone() })
            }
            None => Ok(job),
        }
    }

    fn on(stock: Stock, mut spec: Spec) -> Result<Self, SpecError> {
        let pins = std::mem::take(&mut spec.pins);
        let whole = spec.needs_split().then(|| spec.clone());
        let mut job = Self::bare(stock, spec)?;
        job.is_split = whole.is_some();
        job.obstacles = stock::obstacles(job.sheets(), job.margin).ok_or(SpecError::Sheet)?;
        let pins = pins.iter().filter_map(|&on_sheet| job.placement(on_sheet)).collect();
        job.pins = verifier::passing_subset(&job, pins);
        if let Some(whole) = whole {
            let pins = job.pins.iter().map(|&pin| job.on_sheet(pin)).collect();
            job.split(&Spec { pins, ..whole })?;
        }
        Ok(job)
    }

    /// Without obstacles, pins or the split by material.
    fn bare(stock: Stock, spec: Spec) -> Result<Self, JobError> {
        let Spec { name, parts, spacing, margin, min_quality, guillotine, materials, optional, .. } = spec;
        let sheet_row = SheetRow::new(&stock, spacing);
        let (orientations, too_large, obstacles, pins, by_material, bounds) = Default::default();
        let holed = (0..).map(PartId).zip(&parts).filter(|(_, part)| !part.outline.holes().is_empty());
        let solid = holed
            .filter(|_| spec.keeps_holes_empty)
            .filter_map(|(id, part)| Some((id, Polygon::new(&part.outline.rings()[..1]).ok()?)))
            .collect();
        let mut job = Self {
            name,
            parts,
            stock,
            sheet_row,
            spacing,
            margin,
            orientations,
            too_large,
            min_quality,
            obstacles,
            pins,
            guillotine,
            materials,
            is_split: false,
            by_material,
            optional,
            fills_stock: spec.fills_stock,
            solid,
            bounds,
        };
        let in_stock = (0..job.sheet_row.kinds()).filter(|&kind| job.count(kind) > 0);
        let sizes: Vec<Size> = in_stock.map(|kind| job.usable(SheetId { kind, copy: 0 }).size()).collect();
        job.orientations = fitting_orientations(&job.parts, &sizes)?;
        for index in 0..job.parts.len() {
            if job.parts[index].quantity > 0 && job.orientations[index].is_empty() {
                let reason = job.why_too_large(&job.parts[index]);
                let quantity = std::mem::take(&mut job.parts[index].quantity);
                job.too_large.push(LeftOut { part: PartId(index), quantity, reason });
            }
        }
        Ok(job)
    }

    fn why_too_large(&self, part: &Part) -> String {
        let size = part.outline.bounds().size();
        let within = if self.margin > 0.0 { " within its margins" } else { "" };
        match self.stock {
            Stock::Roll { width } => too_wide(least_width(part) + 2.0 * self.margin, width),
            Stock::Sheets(_) => format!(
                "it fits in no orientation: it is {} × {}, and no sheet has that room{within}",
                size.width as f32, size.height as f32
            ),
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The strip's, or the greatest extent of a sheet along y.
    pub fn width(&self) -> f64 {
        (0..self.sheet_row.kinds()).map(|kind| self.sheet_row.own_bounds(kind).height()).fold(0.0, f64::max)
    }

    pub fn stock(&self) -> &Stock {
        &self.stock
    }

    pub fn spacing(&self) -> f64 {
        self.spacing
    }

    pub fn margin(&self) -> f64 {
        self.margin
    }

    pub fn guillotine(&self) -> Option<Guillotine> {
        self.guillotine
    }

    pub fn pins(&self) -> &[Placement] {
        &self.pins
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn part(&self, id: PartId) -> &Part {
        &self.parts[id.0]
    }

    /// The parts that fit no stock. They have no pieces in this job.
    pub fn too_large(&self) -> &[LeftOut] {
        &self.too_large
    }

    /// The part of every piece to be placed.
    pub fn pieces(&self) -> impl Iterator<Item = PartId> {
        let copies =
            |(index, part): (usize, &Part)| std::iter::repeat_n(PartId(index), part.quantity as usize);
        self.parts.iter().enumerate().flat_map(copies)
    }

    /// The orientations in which solvers try a part. All fit the stock.
    pub fn orientations(&self, id: PartId) -> &[Orientation] {
        &self.orientations[id.0]
    }

    pub fn area(&self) -> f64 {
        self.parts.iter().map(|part| f64::from(part.quantity) * part.outline.area()).sum()
    }

    /// No layout in these orientations is shorter: it holds all the area, and the longest part.
    pub fn lower_bound(&self) -> f64 {
        let shortest = |(part, orientations): (&Part, &Vec<Orientation>)| {
            orientations
                .iter()
                .map(|&orientation| part.outline.bounds_in(orientation).width())
                .reduce(f64::min)
        };
        let parts = self.parts.iter().zip(&self.orientations).filter_map(shortest);
        parts.fold(self.area() / (self.width() - 2.0 * self.margin), f64::max) + 2.0 * self.margin
    }

    /// What would make this job again.
    pub(crate) fn spec(&self) -> Spec {
        let mut parts = self.parts.clone();
        self.too_large.iter().for_each(|left| parts[left.part.0].quantity = left.quantity);
        let pins = self.pins.iter().map(|&pin| self.on_sheet(pin)).collect();
        Spec {
            name: self.name.clone(),
            parts,
            stock: Some(self.stock.clone()),
            spacing: self.spacing,
            margin: self.margin,
            min_quality: self.min_quality.clone(),
            pins,
            guillotine: self.guillotine,
            materials: self.materials.clone(),
            optional: self.optional.clone(),
            fills_stock: self.fills_stock,
            keeps_holes_empty: self.keeps_holes_empty(),
        }
    }

    pub(crate) fn keeps_holes_empty(&self) -> bool {
        !self.solid.is_empty()
    }

    /// What other pieces must keep off.
    pub(crate) fn body(&self, part: PartId) -> &Polygon {
        self.solid.get(&part).unwrap_or(&self.part(part).outline)
    }

    pub(crate) fn sheets(&self) -> &[Sheet] {
        self.stock.sheets()
    }

    pub(crate) fn is_roll(&self) -> bool {
        self.sheets().is_empty()
    }

    /// The papers' problem: a roll, with no spacing or margin.
    pub(crate) fn is_bare_strip(&self) -> bool {
        self.is_roll() && self.spacing == 0.0 && self.margin == 0.0
    }

    /// Where a layout ends along the row of sheets, with the margin.
    pub(crate) fn end_of(&self, layout: &[Placement]) -> f64 {
        let end = |piece: &Placement| {
            self.part(piece.part).outline.bounds_in(piece.orientation).x1 + piece.translation.x
        };
        layout.iter().map(end).fold(0.0, f64::max) + self.margin
    }

    pub(crate) fn sheet_row(&self) -> &SheetRow {
        &self.sheet_row
    }

    pub(crate) fn count(&self, kind: usize) -> usize {
        match self.sheets().get(kind) {
            Some(sheet) if self.fills_stock && u64::from(sheet.count) >= MAX_PIECES => 1,
            Some(sheet) => sheet.count as usize,
            None => usize::from(self.is_roll() && kind == 0),
        }
    }

    pub(crate) fn has(&self, sheet: SheetId) -> bool {
        sheet.copy < self.count(sheet.kind)
    }

    /// What one sheet of a kind costs, and its area.
    pub(crate) fn price(&self, kind: usize) -> [f64; 2] {
        let (sheets, area) = (self.sheets(), self.sheets()[kind].outline.area());
        [sheets[kind].cost.filter(|_| sheets.iter().all(|sheet| sheet.cost.is_some())).unwrap_or(area), area]
    }

    /// A sheet's bounds less the margin, in the row's coordinates. Inside out if nothing is left.
    pub(crate) fn usable(&self, sheet: SheetId) -> Rect {
        (self.sheet_row.own_bounds(sheet.kind) + self.sheet_row.shift(sheet))
            .inflate(-self.margin, -self.margin)
    }

    /// Whether a box of this size fits within the margins of any sheet in stock.
    pub(crate) fn has_sheet_for(&self, size: Size) -> bool {
        let mut in_stock = (0..self.sheet_row.kinds()).filter(|&kind| self.count(kind) > 0);
        in_stock.any(|kind| fits(size, self.usable(SheetId { kind, copy: 0 }).size()))
    }

    pub(crate) fn bounds(&self) -> &Bounds {
        self.bounds.get_or_init(|| Bounds::new(self))
    }

    pub(crate) fn obstacles(&self) -> &[Obstacle] {
        &self.obstacles
    }

    pub(crate) fn must_avoid(&self, part: PartId, obstacle: &Obstacle) -> bool {
        obstacle.quality.zip(self.min_quality.get(&part)).is_none_or(|(quality, &least)| quality < least)
    }
}
