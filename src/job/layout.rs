use super::{Job, PartId};
use crate::geometry::{Orientation, Polygon, Vec2};

/// Where one piece lies: oriented about its part's origin, then translated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub part: PartId,
    pub orientation: Orientation,
    pub translation: Vec2,
}

impl Placement {
    pub fn outline(&self, job: &Job) -> Polygon {
        job.part(self.part).outline.placed(self.orientation, self.translation)
    }

    /// Further along the stock.
    pub(crate) fn moved(&self, along: f64) -> Self {
        Self { translation: self.translation + Vec2::new(along, 0.0), ..*self }
    }
}

/// Placements in any order. Nothing is known of them until they are verified.
pub type Layout = Vec<Placement>;
