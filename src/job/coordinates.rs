//! Between a layout's coordinates, in which all sheets stand in one row, and each sheet's own.

use std::collections::BTreeSet;

use super::{Job, Layout, LayoutFault, Placement, SheetId, SheetPlacement};

impl Job {
    /// The sheet that a placement is on, and its place there.
    pub fn on_sheet(&self, placement: Placement) -> SheetPlacement {
        let corner = placement.orientation.linear() * self.part(placement.part).outline.outer()[0];
        let sheet = self.sheet_row.sheet_at(corner.x + placement.translation.x);
        let translation = placement.translation - self.sheet_row.shift(sheet);
        SheetPlacement { sheet, placement: Placement { translation, ..placement } }
    }

    #[deprecated = "renamed to `on_sheet`"]
    pub fn seat(&self, placement: Placement) -> SheetPlacement {
        self.on_sheet(placement)
    }

    /// The reverse of `on_sheet`. None if the stock has no such sheet.
    pub fn placement(&self, SheetPlacement { sheet, placement }: SheetPlacement) -> Option<Placement> {
        self.has(sheet).then(|| Placement {
            translation: placement.translation + self.sheet_row.shift(sheet),
            ..placement
        })
    }

    /// Refuses a piece that lies off the sheet it is listed for: on another it could pass, and yet be written wrongly.
    pub(crate) fn layout_of(
        &self,
        placements: impl Iterator<Item = SheetPlacement>,
    ) -> Result<Layout, LayoutFault> {
        let place = |on_sheet: SheetPlacement| {
            let part = self.parts.get(on_sheet.placement.part.0).ok_or(LayoutFault::UnknownPart)?;
            let placement = self
                .placement(on_sheet)
                .filter(|&placement| self.on_sheet(placement).sheet == on_sheet.sheet);
            placement.ok_or_else(|| LayoutFault::Outside(part.name.clone()))
        };
        placements.map(place).collect()
    }

    /// Like `placement`, for a piece that comes from another job's row of sheets. Rounding may have
    /// moved it a little, so one that all but lies on a pin becomes that pin.
    pub(crate) fn placement_or_pin(&self, on_sheet: SheetPlacement) -> Option<Placement> {
        let piece = self.placement(on_sheet)?;
        let is_same = |pin: &&Placement| {
            (pin.part, pin.orientation) == (piece.part, piece.orientation)
                && (pin.translation - piece.translation).length() <= 1e-7 * self.width()
        };
        Some(*self.pins.iter().find(is_same).unwrap_or(&piece))
    }

    pub(crate) fn pinned_sheets(&self) -> BTreeSet<SheetId> {
        self.pins.iter().map(|&pin| self.on_sheet(pin).sheet).collect()
    }
}
