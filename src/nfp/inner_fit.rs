//! Inner-fit polygons: the translations that keep a polygon inside a container.

use super::{Boundary, Lattice, Nfp, NfpError, Operand};
use crate::geometry::{Point, Polygon, Rect, convex_pieces};

/// Here the part fits inside or on the loops, by the even-odd rule, and on the segments and
/// points. It is empty where the part fits nowhere.
pub fn inner_fit(container: &Polygon, part: &Polygon) -> Result<Nfp, NfpError> {
    free_region(container, &[], part)
}

/// The inner-fit polygon less the NFPs of the obstacles, which lie within the container's bounds.
pub fn free_region(container: &Polygon, obstacles: &[Polygon], part: &Polygon) -> Result<Nfp, NfpError> {
    // The part fits wherever it is inside a frame cast around the container and does not overlap it.
    let room = container.bounds();
    let wall = room.size().max_side() / 8.0;
    let outside = Polygon::rectangle(room.inflate(wall, wall)).map_err(|_| NfpError::TooThin)?;
    let mut rings = outside.rings().to_vec();
    rings.extend(container.rings().iter().map(|ring| ring.iter().rev().copied().collect()));
    let mut frame = convex_pieces(&rings).map_err(|_| NfpError::TooThin)?;
    frame.extend(obstacles.iter().flat_map(Polygon::convex_pieces).cloned());
    if obstacles.iter().any(|obstacle| !outside.bounds().contains_rect(obstacle.bounds())) {
        return Err(NfpError::Outside);
    }

    let lattice = Lattice::covering([&outside, container, part]);
    let orbiting = Operand::orbiting(part.convex_pieces(), lattice);
    if orbiting.pieces.is_empty() {
        return Err(NfpError::TooThin);
    }
    let mut fit = Boundary::of_sum(&Operand::fixed(&frame, lattice), &orbiting).to_nfp();

    let range = inner_fit_rectangle(room.inflate(wall / 2.0, wall / 2.0), part.bounds());
    let is_within = |at: Point| range.contains(at);
    fit.loops.retain(|ring| is_within(ring[0]));
    fit.loops.iter_mut().for_each(|ring| ring.reverse());
    fit.segments.retain(|ends| is_within(ends[0]));
    fit.points.retain(|&point| is_within(point));
    Ok(fit)
}

/// For a rectangular container only the part's bounds matter. Inside out if it does not fit.
#[inline]
pub fn inner_fit_rectangle(container: Rect, part: Rect) -> Rect {
    Rect::new(container.x0 - part.x0, container.y0 - part.y0, container.x1 - part.x1, container.y1 - part.y1)
}
