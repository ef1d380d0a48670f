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

    pub(crate) fn pinned_sheets(&self) -> PinnedSheets {
        PinnedSheets(self.pins.iter().map(|&pin| self.on_sheet(pin).sheet).collect())
    }
}

/// The sheets that have pins.
pub(crate) struct PinnedSheets(BTreeSet<SheetId>);

impl PinnedSheets {
    pub fn contains(&self, sheet: SheetId) -> bool {
        self.0.contains(&sheet)
    }

    pub fn iter(&self) -> impl Iterator<Item = SheetId> {
        self.0.iter().copied()
    }

    pub fn of_kind(&self, kind: usize) -> impl Iterator<Item = SheetId> {
        self.iter().filter(move |sheet| sheet.kind == kind)
    }

    /// Counts from 0 among the copies of a kind that have no pin. The stock may not have so many.
    pub fn nth_unpinned(&self, kind: usize, rank: usize) -> SheetId {
        let copy = self.of_kind(kind).fold(rank, |copy, pinned| copy + usize::from(pinned.copy <= copy));
        SheetId { kind, copy }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unpinned_copies_pass_over_the_pinned_of_their_own_kind() {
        let pinned = [(0, 2), (1, 0), (1, 1), (1, 3)].map(|(kind, copy)| SheetId { kind, copy });
        let pinned = PinnedSheets(pinned.into());
        let copies = |kind| [0, 1, 2].map(|rank| pinned.nth_unpinned(kind, rank).copy);
        assert_eq!([0, 1, 2].map(copies), [[0, 1, 3], [2, 4, 5], [0, 1, 2]]);
    }
}
