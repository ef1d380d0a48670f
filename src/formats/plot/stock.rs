//! Stock with nothing on it, such as offcuts, as a drawing.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use kurbo::Affine;

use super::{Plot, SHEET_GAP, Trace};
use crate::formats::art::{Pen, Unit};
use crate::formats::drawing::{Chain, overlay};
use crate::formats::{JobFile, dxf, svg};
use crate::geometry::{Size, Vec2};
use crate::job::Stock;

impl JobFile {
    /// The outlines of its sheets, side by side. A drawing cannot tell a zone from a hole, so zones become holes.
    pub(crate) fn stock_drawing(&self, is_dxf: bool, inches: bool) -> String {
        let (mut traces, mut size) = (Vec::new(), Size::ZERO);
        let sheets = self.spec.stock.iter().flat_map(Stock::sheets);
        for sheet in sheets.flat_map(|sheet| std::iter::repeat_n(sheet, sheet.count as usize)) {
            let zones: Vec<_> = sheet.zones.iter().flat_map(|zone| zone.outline.rings()).cloned().collect();
            let shapes = overlay(sheet.outline.rings(), &zones, OverlayRule::Difference, FillRule::NonZero);
            let sound =
                shapes.first().filter(|_| !zones.is_empty()).map_or(sheet.outline.rings(), Vec::as_slice);
            let bounds = sheet.outline.bounds();
            let start = if size.width > 0.0 { size.width + SHEET_GAP * bounds.height() } else { 0.0 };
            let shift = Affine::translate(Vec2::new(start, 0.0) - bounds.origin().to_vec2());
            traces.push(Trace {
                name: if sheet.material.is_empty() { "offcut" } else { &sheet.material },
                starts_piece: true,
                pen: Pen { stroke: Some([0; 3]), ..Pen::default() },
                chains: sound.iter().map(|ring| Chain::through(ring, true).mapped(shift)).collect(),
                ..Trace::default()
            });
            size = Size::new(start + bounds.width(), size.height.max(bounds.height()));
        }
        let (title, unit) = (self.spec.name.clone(), self.unit.and(Some(Unit::Mm)));
        let plot = Plot { title, size, unit, traces, lone_rectangle: None, saved_length: 0.0 };
        let plot = if inches && unit.is_some() { plot.in_inches() } else { plot };
        if is_dxf { dxf::write(&plot) } else { svg::write(&plot) }
    }
}
