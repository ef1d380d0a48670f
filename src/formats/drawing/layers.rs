//! Drawings that stack their parts, with a layer for each.

use std::collections::BTreeMap;

use super::drawn::Note;
use super::figure::Figure;
use super::origin::{Origin, Purpose};
use crate::geometry::{Point, Rect};

/// Further layers are treated like those that draw no outline.
const MOST_LAYERS: usize = 256;

/// The lines and notes of each layer that may draw outlines. Those of another layer, such as one of holes or
/// engravings, go with the smallest such layer that they lie on.
pub fn by_layer(figures: Vec<Figure>, notes: Vec<Note>) -> Vec<(Vec<Figure>, Vec<Note>)> {
    let may_be_outline = |line: &&Figure| line.meaning.is_cut() && line.meaning.purpose != Purpose::InnerCut;
    let mut extents: BTreeMap<String, Rect> = BTreeMap::new();
    for line in figures.iter().filter(may_be_outline) {
        let extent = extents.entry(line.origin().pen.layer.clone()).or_insert(line.bounds);
        *extent = extent.union(line.bounds);
    }
    let mut layers: Vec<(String, Rect)> = extents.into_iter().take(MOST_LAYERS).collect();
    layers.sort_by(|a, b| a.1.area().total_cmp(&b.1.area()));
    let place_of = |origin: &Origin, at: Point| {
        let own = layers.iter().position(|(name, _)| *name == origin.pen.layer);
        own.or_else(|| layers.iter().position(|(_, extent)| extent.contains(at))).unwrap_or(0)
    };
    let mut sets: Vec<(Vec<_>, Vec<_>)> = (0..layers.len().max(1)).map(|_| Default::default()).collect();
    figures.into_iter().for_each(|line| sets[place_of(line.origin(), line.bounds.center())].0.push(line));
    notes.into_iter().for_each(|note| sets[place_of(&note.origin, note.at())].1.push(note));
    sets
}
