//! Drawings that stack their parts, with a layer for each.

use std::collections::{BTreeMap, BTreeSet};

use super::drawn::Note;
use super::figure::Figure;
use super::origin::{Origin, Purpose};
use super::roles::{Basis, Meaning};
use crate::geometry::{Point, Rect};

/// Further layers are treated like those that draw no outline.
const MOST_LAYERS: usize = 256;
/// Two layers may be a plate and a copy that was kept for reference.
const FEWEST_PLATES: usize = 3;
/// Of the box round the largest outline.
const PLATE_SHARE: f64 = 0.85;

/// Whether several layers each draw much the same outline in the place of the largest, as the plates of a case and
/// the sizes of a pattern are drawn. The user's roles leave this as it is.
pub fn are_plates_stacked(figures: &[Figure]) -> bool {
    let is_unknown = |line: &&Figure| line.meaning == Meaning::UNKNOWN || line.meaning.basis == Basis::User;
    let lines = || figures.iter().filter(is_unknown).filter(|line| !line.is_fill());
    let Some(largest) = lines().map(|line| line.bounds).max_by(|a, b| a.area().total_cmp(&b.area())) else {
        return false;
    };
    let plates = lines().filter(|line| line.bounds.intersect(largest).area() > PLATE_SHARE * largest.area());
    plates.map(|plate| &plate.origin().pen.layer).collect::<BTreeSet<_>>().len() >= FEWEST_PLATES
}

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
