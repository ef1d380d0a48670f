//! The outlines that must tile: with a spacing, each piece claims half of it, and so does the edge of a sheet.

use crate::geometry::{Point, Polygon};
use crate::job::{Job, PartId};

pub struct Outlines {
    /// By part.
    pub parts: Vec<Polygon>,
    /// By kind.
    pub sheets: Vec<Polygon>,
}

impl Outlines {
    /// None if an outline would cross itself.
    pub fn new(job: &Job) -> Option<Self> {
        let half = job.spacing() / 2.0;
        let part =
            |id| mitred(job.body(PartId(id)), if job.part(PartId(id)).quantity > 0 { half } else { 0.0 });
        Some(Self {
            parts: (0..job.parts().len()).map(part).collect::<Option<_>>()?,
            sheets: job
                .sheets()
                .iter()
                .map(|sheet| mitred(&sheet.outline, half - job.margin()))
                .collect::<Option<_>>()?,
        })
    }
}

/// With every edge moved outwards by a distance, and its corners kept sharp.
fn mitred(outline: &Polygon, distance: f64) -> Option<Polygon> {
    if distance == 0.0 {
        return Some(outline.clone());
    }
    let moved = |ring: &Vec<Point>| {
        let inwards = |from: usize| (ring[(from + 1) % ring.len()] - ring[from]).turn_90().normalize();
        let corner = |index: usize| {
            let (before, after) = (inwards((index + ring.len() - 1) % ring.len()), inwards(index));
            ring[index] - (before + after) * (distance / (1.0 + before.dot(after)))
        };
        (0..ring.len()).map(corner).collect()
    };
    Polygon::new(&outline.rings().iter().map(moved).collect::<Vec<_>>()).ok()
}
