//! The outlines that must tile: with a spacing, each piece claims half of it, and so does the edge of a sheet.

use crate::geometry::{Point, Polygon, signed_area};
use crate::job::{Job, PartId};

pub struct MitredOutlines {
    /// By part.
    pub parts: Vec<Polygon>,
    /// By kind.
    pub sheets: Vec<Polygon>,
}

impl MitredOutlines {
    /// None if an outline would cross itself.
    pub fn new(job: &Job) -> Option<Self> {
        Some(Self {
            parts: Mitre::of_parts(job).map(Mitre::outline).collect::<Option<_>>()?,
            sheets: Mitre::of_sheets(job).map(Mitre::outline).collect::<Option<_>>()?,
        })
    }
}

/// An outline whose edges are to move outwards by a distance, with its corners kept sharp.
pub struct Mitre<'a> {
    original: &'a Polygon,
    distance: f64,
}

impl<'a> Mitre<'a> {
    pub fn of_parts(job: &'a Job) -> impl Iterator<Item = Self> {
        job.parts().iter().enumerate().map(|(id, part)| Self {
            original: job.body(PartId(id)),
            distance: if part.quantity > 0 { job.spacing() / 2.0 } else { 0.0 },
        })
    }

    pub fn of_sheets(job: &'a Job) -> impl Iterator<Item = Self> {
        let distance = job.spacing() / 2.0 - job.margin();
        job.sheets().iter().map(move |sheet| Self { original: &sheet.outline, distance })
    }

    /// That of its outline, which need not be triangulated for this. Most jobs get no further.
    pub fn area(self) -> f64 {
        if self.distance == 0.0 {
            return self.original.area();
        }
        let areas = self.rings().map(|ring| signed_area(&ring).abs());
        areas.reduce(|material, hole| material - hole).unwrap_or(0.0)
    }

    fn outline(self) -> Option<Polygon> {
        if self.distance == 0.0 {
            return Some(self.original.clone());
        }
        Polygon::new(&self.rings().collect::<Vec<_>>()).ok()
    }

    fn rings(&self) -> impl Iterator<Item = Vec<Point>> {
        self.original.rings().iter().map(|ring| {
            let inwards = |from: usize| (ring[(from + 1) % ring.len()] - ring[from]).turn_90().normalize();
            let corner = |index: usize| {
                let (before, after) = (inwards((index + ring.len() - 1) % ring.len()), inwards(index));
                ring[index] - (before + after) * (self.distance / (1.0 + before.dot(after)))
            };
            (0..ring.len()).map(corner).collect()
        })
    }
}
