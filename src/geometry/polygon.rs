use super::ring::corners;
use super::triangulation::convex_pieces;
use super::{Orientation, Point, Rect, Vec2, bounds, signed_area};

/// The largest size of coordinate accepted.
pub const MAX_COORDINATE: f64 = 1e12;
/// Coordinates smaller than this count as zero, so that products of them cannot underflow.
const NEGLIGIBLE: f64 = 1e-30;
pub(crate) const MAX_OUTLINE_VERTICES: usize = 20_000;

/// Why some rings are not a polygon.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum OutlineFault {
    #[error("the outline is empty: it encloses no area")]
    Empty,
    #[error("a coordinate is not a finite number")]
    NotFinite,
    #[error("the coordinate {0:e} is too large: the limit is {MAX_COORDINATE:e}")]
    TooLarge(f64),
    #[error("the outline has {0} vertices: the limit is {MAX_OUTLINE_VERTICES}")]
    TooDetailed(usize),
    #[error("the outline crosses itself at {}", spoken(*.0))]
    Crossing(Point),
    #[error("the outline crosses itself, or a hole lies outside the material, near {}", spoken(*.0))]
    Tangled(Point),
}

fn spoken(point: Point) -> String {
    format!("({}, {})", point.x as f32, point.y as f32)
}

/// A region with holes. Its rings may touch but never cross, and keep the material on their left.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    rings: Vec<Vec<Point>>,
    pieces: Vec<Vec<Point>>,
}

impl Polygon {
    /// From the outer ring followed by the holes, in either winding, with any repeated or
    /// collinear vertices. A hole with no area is dropped.
    pub fn new(rings: &[Vec<Point>]) -> Result<Self, OutlineFault> {
        let vertices = rings.iter().map(Vec::len).sum();
        if vertices > MAX_OUTLINE_VERTICES {
            return Err(OutlineFault::TooDetailed(vertices));
        }
        let mut kept = Vec::new();
        for ring in rings {
            let mut ring = corners(&ring.iter().map(checked).collect::<Result<Vec<_>, _>>()?);
            let is_outer = kept.is_empty();
            if ring.len() >= 3 {
                if (signed_area(&ring) > 0.0) != is_outer {
                    ring.reverse();
                }
                kept.push(ring);
            } else if is_outer {
                break;
            }
        }
        let pieces = convex_pieces(&kept)?;
        if pieces.is_empty() {
            return Err(OutlineFault::Empty);
        }
        Ok(Self { rings: kept, pieces })
    }

    pub fn rectangle(rect: Rect) -> Result<Self, OutlineFault> {
        let corners = [(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x1, rect.y1), (rect.x0, rect.y1)];
        Self::new(&[corners.map(Point::from).to_vec()])
    }

    /// The outer ring, anticlockwise, then the holes, clockwise.
    pub fn rings(&self) -> &[Vec<Point>] {
        &self.rings
    }

    pub fn outer(&self) -> &[Point] {
        &self.rings[0]
    }

    pub fn holes(&self) -> &[Vec<Point>] {
        &self.rings[1..]
    }

    /// Anticlockwise convex rings that tile the polygon.
    pub fn convex_pieces(&self) -> &[Vec<Point>] {
        &self.pieces
    }

    pub fn area(&self) -> f64 {
        self.rings.iter().map(|ring| signed_area(ring)).sum()
    }

    pub fn bounds(&self) -> Rect {
        bounds(self.outer().iter().copied())
    }

    /// The bounds that it would have in another orientation.
    pub fn bounds_in(&self, orientation: Orientation) -> Rect {
        let linear = orientation.linear();
        bounds(self.outer().iter().map(|&point| linear * point))
    }

    pub fn placed(&self, orientation: Orientation, translation: Vec2) -> Self {
        let linear = orientation.linear();
        let place = |ring: &Vec<Point>| {
            let mut ring: Vec<Point> = ring.iter().map(|&point| linear * point + translation).collect();
            if orientation.mirrored {
                ring.reverse();
            }
            ring
        };
        Self {
            rings: self.rings.iter().map(place).collect(),
            pieces: self.pieces.iter().map(place).collect(),
        }
    }
}

fn checked(point: &Point) -> Result<Point, OutlineFault> {
    let check = |value: f64| match value.abs() {
        size if !size.is_finite() => Err(OutlineFault::NotFinite),
        size if size > MAX_COORDINATE => Err(OutlineFault::TooLarge(value)),
        size if size < NEGLIGIBLE => Ok(0.0),
        _ => Ok(value),
    };
    Ok(Point::new(check(point.x)?, check(point.y)?))
}
