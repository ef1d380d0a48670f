//! Parts of different materials never share a sheet, so a job with several is a plain job for each.

use std::collections::BTreeSet;

use super::{
    Job, JobError, Layout, LayoutFault, LeftOut, Part, PartId, Placement, Sheet, SheetId, SheetPlacement,
    Spec, SpecError, Stock,
};
use crate::geometry::{Polygon, Rect};

/// The parts and the stock of one material.
#[derive(Clone, Debug)]
pub(crate) struct Material {
    pub job: Job,
    /// By its own part: the whole job's.
    pub parts: Vec<PartId>,
    /// By its own kind of sheet: the whole job's.
    pub kinds: Vec<usize>,
}

impl Material {
    pub fn sheet_in_whole(&self, own: SheetId) -> SheetId {
        SheetId { kind: self.kinds[own.kind], ..own }
    }

    pub fn in_whole(&self, whole: &Job, own: Placement) -> Option<Placement> {
        let SheetPlacement { sheet, placement } = self.job.on_sheet(own);
        let placement = Placement { part: self.parts[own.part.0], ..placement };
        whole.placement_or_pin(SheetPlacement { sheet: self.sheet_in_whole(sheet), placement })
    }

    /// Its own pieces of the whole job's layout, and their places in that.
    pub fn share_of(&self, whole: &Job, layout: &[Placement]) -> Result<(Layout, Vec<usize>), LayoutFault> {
        let (mut own, mut places) = (Layout::new(), Vec::new());
        for (place, &piece) in layout.iter().enumerate() {
            if self.parts.binary_search(&piece.part).is_ok() {
                let moved = renumbered(whole.on_sheet(piece), &self.parts, &self.kinds)
                    .and_then(|on_sheet| self.job.placement_or_pin(on_sheet));
                own.push(moved.ok_or_else(|| LayoutFault::Outside(whole.part(piece.part).name.clone()))?);
                places.push(place);
            }
        }
        Ok((own, places))
    }
}

fn renumbered(whole: SheetPlacement, parts: &[PartId], kinds: &[usize]) -> Option<SheetPlacement> {
    let part = PartId(parts.binary_search(&whole.placement.part).ok()?);
    let sheet = SheetId { kind: kinds.binary_search(&whole.sheet.kind).ok()?, ..whole.sheet };
    Some(SheetPlacement { sheet, placement: Placement { part, ..whole.placement } })
}

impl Spec {
    /// Empty if it has none.
    pub(crate) fn material_of(&self, part: usize) -> &str {
        self.materials.get(&PartId(part)).map_or("", String::as_str)
    }

    /// In the order of their first parts.
    fn material_names(&self) -> Vec<String> {
        let mut seen = BTreeSet::new();
        let names = (0..self.parts.len()).map(|part| self.material_of(part));
        names.filter(|&name| seen.insert(name)).map(str::to_owned).collect()
    }

    /// Whether some stock is closed to some part, or a roll is listed as a sheet.
    pub(crate) fn needs_split(&self) -> bool {
        let sheets = self.stock.as_ref().map_or(&[][..], Stock::sheets);
        let is_foreign = |sheet: &Sheet, name: &str| !["", name].contains(&sheet.material.as_str());
        match &self.material_names()[..] {
            _ if sheets.iter().any(|sheet| sheet.is_roll) => true,
            [] => false,
            [only] => !only.is_empty() && sheets.iter().any(|sheet| is_foreign(sheet, only)),
            _ => true,
        }
    }

    /// Gives each material that has no stock a copy of the stock that names none, and makes each roll
    /// long enough for any layout. To do so again changes nothing.
    pub(crate) fn stock_each_material(&mut self) {
        if !self.needs_split() {
            return;
        }
        let mut sheets = match &self.stock {
            None => return,
            Some(Stock::Sheets(sheets)) => sheets.clone(),
            &Some(Stock::Roll { width }) => match Polygon::rectangle(Rect::new(0.0, 0.0, width, width)) {
                Ok(outline) if width > 0.0 => vec![Sheet { is_roll: true, ..Sheet::new(0, outline, 1) }],
                _ => return,
            },
        };
        let names = self.material_names();
        let unnamed: Vec<usize> =
            (0..sheets.len()).filter(|&kind| sheets[kind].material.is_empty()).collect();
        let mut is_unclaimed = !names.iter().any(String::is_empty);
        for name in names {
            if sheets.len() > 2 * super::spec::MAX_SHEET_KINDS
                || sheets.iter().any(|own| own.material == name)
            {
                continue;
            }
            for &kind in &unnamed {
                if is_unclaimed {
                    sheets[kind].material.clone_from(&name);
                } else {
                    let number = sheets.iter().map(|sheet| sheet.number.saturating_add(1)).max().unwrap_or(0);
                    sheets.push(Sheet { number, material: name.clone(), ..sheets[kind].clone() });
                }
            }
            is_unclaimed = false;
        }
        for (kind, roll) in sheets.iter_mut().enumerate().filter(|(_, sheet)| sheet.is_roll) {
            // It never shrinks: a worker's copy of the job lacks any pin that failed, and must have the same coordinates.
            let size = roll.outline.bounds().size();
            let bounds = Rect::new(0.0, 0.0, self.ample_length(kind).max(size.width), size.height);
            roll.outline = Polygon::rectangle(bounds).unwrap_or_else(|_| roll.outline.clone());
            (roll.count, roll.zones) = (1, Vec::new());
        }
        self.stock = Some(Stock::Sheets(sheets));
    }

    /// For all the pieces in one row, beyond the last pin.
    fn ample_length(&self, kind: usize) -> f64 {
        let span = |part: &Part| {
            let bounds = part.outline.bounds();
            bounds.size().to_vec2().length() + self.spacing
        };
        let pins = self.pins.iter().filter(|pin| pin.sheet.kind == kind).filter_map(|pin| {
            let Placement { part, orientation, translation } = pin.placement;
            Some(self.parts.get(part.0)?.outline.bounds_in(orientation).x1 + translation.x)
        });
        let row: f64 = self.parts.iter().map(|part| f64::from(part.quantity) * span(part)).sum();
        (pins.fold(0.0, f64::max) + row + 2.0 * self.margin).ceil()
    }

    fn of_material(&self, name: &str, parts: &[PartId], kinds: &[usize]) -> Result<Self, SpecError> {
        let all = self.stock.as_ref().map_or(&[][..], Stock::sheets);
        let sheets: Vec<Sheet> = kinds.iter().map(|&kind| all[kind].clone()).collect();
        let stock = match &sheets[..] {
            [only] if only.is_roll => Stock::Roll { width: only.outline.bounds().height() },
            _ if sheets.iter().any(|sheet| sheet.is_roll) => {
                return Err(SpecError::RollAmongSheets(name.into()));
            }
            _ => Stock::Sheets(sheets),
        };
        let own = || (0..).map(PartId).zip(parts);
        Ok(Self {
            name: self.name.clone(),
            parts: parts.iter().map(|part| self.parts[part.0].clone()).collect(),
            stock: Some(stock),
            min_quality: own().filter_map(|(own, part)| Some((own, *self.min_quality.get(part)?))).collect(),
            optional: own().filter(|(_, part)| self.optional.contains(part)).map(|(own, _)| own).collect(),
            pins: self.pins.iter().filter_map(|&pin| renumbered(pin, parts, kinds)).collect(),
            materials: Default::default(),
            ..*self
        })
    }
}

impl Job {
    /// Makes a job of each material. `spec` is this job's own, with only the pins that have passed.
    pub(super) fn split(&mut self, spec: &Spec) -> Result<(), SpecError> {
        for name in spec.material_names() {
            let parts: Vec<PartId> =
                (0..spec.parts.len()).filter(|&part| spec.material_of(part) == name).map(PartId).collect();
            let kinds: Vec<usize> =
                (0..self.sheets().len()).filter(|&kind| self.sheets()[kind].material == name).collect();
            let own = spec.of_material(&name, &parts, &kinds)?;
            let stock = match own.check() {
                Err(SpecError::Job(JobError::NoPieces)) => continue,
                Err(SpecError::NoStock) => return Err(SpecError::NoStockOf(name)),
                Err(SpecError::OnlyOptional) => return Err(SpecError::OnlyOptionalOf(name)),
                stock => stock?.clone(),
            };
            let job = Self::on(stock, own)?;
            for (own, &part) in parts.iter().enumerate() {
                self.parts[part.0].quantity = job.parts[own].quantity;
                self.orientations[part.0].clone_from(&job.orientations[own]);
            }
            self.too_large.retain(|left| parts.binary_search(&left.part).is_err());
            let too_large = job.too_large.iter();
            self.too_large.extend(too_large.map(|left| LeftOut { part: parts[left.part.0], ..left.clone() }));
            if job.has_required_pieces() {
                self.by_material.push(Material { job, parts, kinds });
            }
        }
        Ok(())
    }

    /// Empty unless the job is split by material.
    pub(crate) fn by_material(&self) -> &[Material] {
        &self.by_material
    }

    /// Empty if it has none.
    pub(crate) fn material_of(&self, part: PartId) -> &str {
        self.materials.get(&part).map_or("", String::as_str)
    }

    /// Whether a part may lie on a kind of sheet.
    pub(crate) fn is_of_material(&self, part: PartId, kind: usize) -> bool {
        !self.is_split
            || self.sheets().get(kind).is_some_and(|sheet| sheet.material == self.material_of(part))
    }
}
