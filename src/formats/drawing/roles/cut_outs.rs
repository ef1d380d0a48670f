//! Pens of a second colour that draw cut-outs, not engravings.

use std::collections::{BTreeMap, BTreeSet};

use super::{Basis, PenId, is_dashed};
use crate::formats::drawing::figure::Figure;

/// In millimetres. Whatever is nested in a larger shape could spoil much, if that shape is only engraved.
const LARGEST: f64 = 40.0;
const FEWEST_COPIES: usize = 4;
/// Of a pen's shapes. Lettering repeats its shapes less.
const REPEATED_SHARE: f64 = 0.75;

/// The pens that mostly repeat a few small shapes, with nothing of their own inside them as letters have.
/// Each closed line comes with the one that it lies in.
pub fn cut_out_pens<'a>(closed: impl Iterator<Item = (&'a Figure, Option<&'a Figure>)>) -> BTreeSet<PenId> {
    let mut by_pen: BTreeMap<PenId, Option<Vec<f64>>> = BTreeMap::new();
    for (figure, around) in closed {
        let pen = &figure.origin().pen;
        let may_be_cut_out = figure.meaning.basis == Basis::Geometry
            && pen.fill.is_none()
            && !is_dashed(pen)
            && figure.size() <= LARGEST
            && around.is_some_and(|around| around.pen() != figure.pen());
        match by_pen.entry(figure.pen()).or_insert(Some(Vec::new())) {
            Some(areas) if may_be_cut_out => areas.push(figure.area()),
            areas => *areas = None,
        }
    }
    let repeats = |mut areas: Vec<f64>| {
        areas.sort_by(f64::total_cmp);
        let copies = areas.chunk_by(|a, b| b - a < 0.002 * b).map(<[f64]>::len);
        copies.filter(|&count| count >= FEWEST_COPIES).sum::<usize>() as f64
            >= REPEATED_SHARE * areas.len() as f64
    };
    by_pen.into_iter().filter_map(|(pen, areas)| repeats(areas?).then_some(pen)).collect()
}
