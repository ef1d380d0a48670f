//! Judges a layout on the original outlines, in f64, with no NFP.

use super::{Job, Layout, Placement};
use crate::geometry::{Point, Polygon, Rect, bounds, penetrate_beyond};

/// The penetration allowed, as a share of the stock's shorter side.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LayoutFault {
    #[error("a piece belongs to no part of the job")]
    UnknownPart,
    #[error("part \"{part}\" is placed {placed} times, not {wanted}")]
    Count { part: String, placed: u32, wanted: u32 },
    #[error("part \"{0}\" has a position that is not a finite number")]
    NotFinite(String),
    #[error("part \"{0}\" is turned or mirrored in a way that it may not be")]
    Orientation(String),
    #[error("part \"{0}\" leaves the strip")]
    Outside(String),
    #[error("parts \"{0}\" and \"{1}\" overlap")]
    Overlap(String, String),
}

/// A layout that has passed. Only these are shown as results or written.
#[derive(Clone, Debug, PartialEq)]
pub struct Verified {
    layout: Layout,
    length: f64,
    density: f64,
}

impl Verified {
    pub fn layout(&self) -> &[Placement] {
        &self.layout
    }

    /// The length of strip used.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The share of the used strip that the parts cover, from 0 to 1.
    pub fn density(&self) -> f64 {
        self.density
    }
}

pub fn verify(job: &Job, layout: Layout) -> Result<Verified, LayoutFault> {
    check_placements(job, &layout)?;
    let name = |piece: &Piece| job.part(layout[piece.index].part).name.clone();
    let mut pieces: Vec<Piece> =
        layout.iter().enumerate().map(|(i, at)| Piece::new(i, at.outline(job))).collect();
    let length = pieces.iter().map(|piece| piece.bounds.x1).fold(0.0, f64::max);
    let slack = TOLERANCE * length.min(job.width());

    let leaves = |piece: &&Piece| {
        piece.bounds.x0.min(piece.bounds.y0) < -slack || piece.bounds.y1 > job.width() + slack
    };
    if let Some(piece) = pieces.iter().find(leaves) {
        return Err(LayoutFault::Outside(name(piece)));
    }
    pieces.sort_by(|a, b| a.bounds.x0.total_cmp(&b.bounds.x0));
    for (rank, piece) in pieces.iter().enumerate() {
        let mut level = pieces[rank + 1..].iter().take_while(|other| other.bounds.x0 < piece.bounds.x1);
        if let Some(other) = level.find(|other| piece.overlaps(other, slack)) {
            return Err(LayoutFault::Overlap(name(piece), name(other)));
        }
    }
    Ok(Verified { density: job.area() / (length * job.width()), layout, length })
}

fn check_placements(job: &Job, layout: &[Placement]) -> Result<(), LayoutFault> {
    let mut counts = vec![0; job.parts().len()];
    for placement in layout {
        let part = job.parts().get(placement.part.0).ok_or(LayoutFault::UnknownPart)?;
        counts[placement.part.0] += 1;
        if !(placement.translation.is_finite() && placement.orientation.degrees.is_finite()) {
            return Err(LayoutFault::NotFinite(part.name.clone()));
        }
        if !part.allows(placement.orientation) {
            return Err(LayoutFault::Orientation(part.name.clone()));
        }
    }
    match job.parts().iter().zip(counts).find(|(part, placed)| part.quantity != *placed) {
        Some((part, placed)) => {
            Err(LayoutFault::Count { part: part.name.clone(), placed, wanted: part.quantity })
        }
        None => Ok(()),
    }
}

struct Piece {
    index: usize,
    outline: Polygon,
    bounds: Rect,
    convex_bounds: Vec<Rect>,
}

impl Piece {
    fn new(index: usize, outline: Polygon) -> Self {
        let convex_bounds = outline.convex_pieces().iter().map(|ring| bounds(ring.iter().copied())).collect();
        Self { index, bounds: outline.bounds(), convex_bounds, outline }
    }

    fn convex_within(&self, area: Rect) -> impl Iterator<Item = (&Vec<Point>, &Rect)> {
        let convex = self.outline.convex_pieces().iter().zip(&self.convex_bounds);
        convex.filter(move |(_, bounds)| bounds.overlaps(area))
    }

    fn overlaps(&self, other: &Self, slack: f64) -> bool {
        self.bounds.overlaps(other.bounds)
            && self.convex_within(other.bounds).any(|(own, &area)| {
                other.convex_within(area).any(|(theirs, _)| penetrate_beyond(own, theirs, slack))
            })
    }
}
