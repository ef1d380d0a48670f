//! The entities that are lines, as chains.

use std::f64::consts::TAU;

use kurbo::Affine;

use super::groups::Record;
use super::spline::{Nurbs, fitted};
use crate::formats::drawing::{Arc, Chain, MAX_SEGMENTS, Segment};
use crate::geometry::{Point, Vec2};

pub const CLOSED: i32 = 1;
const SPATIAL: i32 = 8;
const MESH: i32 = 16 | 64;
const FRAME_VERTEX: i32 = 16;
/// A line that climbs by less than this share of its length is flat, and only carelessly drawn.
const FLAT_SLOPE: f64 = 0.02;

pub const TILTED: &str = "entities that do not lie flat in the XY plane";

pub enum Found {
    Line(Chain),
    /// The edge of a solid fill.
    Solid(Chain),
    /// What it is, for the warning.
    Skipped(String),
    /// Skipped too, but nobody means to cut it.
    Annotation(&'static str),
}

/// Lines that are gathered before the drawing counts them. A few values of a spline can make many segments.
#[derive(Default)]
pub struct Chains {
    pub list: Vec<Chain>,
    segments: usize,
}

impl Chains {
    pub fn push(&mut self, chain: Chain) -> Result<(), String> {
        self.segments += chain.segments.len();
        if self.segments > MAX_SEGMENTS {
            return Err(format!("it has more segments than the limit of {MAX_SEGMENTS}"));
        }
        self.list.extend((!chain.segments.is_empty()).then_some(chain));
        Ok(())
    }
}

/// From an entity's own coordinates to its block's. None if it lies in a tilted plane.
pub fn plane(entity: Record) -> Result<Option<Affine>, String> {
    let (lean, up) = (entity.point(210)?.to_vec2().length(), entity.number(230, 1.0)?);
    Ok((lean <= 1e-4 * up.abs()).then_some(if up < 0.0 { Affine::FLIP_X } else { Affine::IDENTITY }))
}

/// `followers` are the records that belong to it: a polyline's vertices.
pub fn line_of(entity: Record, followers: &[Record]) -> Result<Found, String> {
    let flags = entity.whole(70, 0)?;
    if is_tilted(entity, followers, flags)? {
        return Ok(Found::Skipped(TILTED.into()));
    }
    let (chain, has_own_plane) = match entity.kind() {
        "LINE" => (Chain::through(&[entity.point(10)?, entity.point(11)?], false), false),
        "SPLINE" => match spline(entity, flags & CLOSED != 0)? {
            Some(segments) => (Chain::open(segments), false),
            None => return Ok(Found::Skipped("splines whose knots do not match their points".into())),
        },
        "ELLIPSE" => {
            let (major, centre) = (entity.point(11)?.to_vec2(), entity.point(10)?);
            let minor = major.turn_90() * entity.number(40, 1.0)? * entity.number(230, 1.0)?;
            let frame = Affine::new([major.x, major.y, minor.x, minor.y, centre.x, centre.y]);
            (arc(frame, entity.number(41, 0.0)?, entity.number(42, TAU)?), false)
        }
        "CIRCLE" | "ARC" => {
            let frame = Affine::scale(entity.number(40, 0.0)?).then_translate(entity.point(10)?.to_vec2());
            (arc(frame, entity.number(50, 0.0)?.to_radians(), entity.number(51, 360.0)?.to_radians()), true)
        }
        "LWPOLYLINE" => (polyline(entity.split(10), flags)?, true),
        "POLYLINE" if flags & MESH == 0 => {
            let is_on_line = |vertex: &Record| {
                vertex.kind() == "VERTEX" && vertex.whole(70, 0).unwrap_or(0) & FRAME_VERTEX == 0
            };
            (polyline(followers.iter().copied().filter(is_on_line), flags)?, flags & SPATIAL == 0)
        }
        "SOLID" | "TRACE" => {
            // The corners are listed in a zigzag, and a triangle may leave out the last.
            let last = if entity.bytes(13).is_empty() { 12 } else { 13 };
            let corners = [entity.point(10)?, entity.point(11)?, entity.point(last)?, entity.point(12)?];
            (Chain::through(&corners, true), true)
        }
        "POLYLINE" => return Ok(Found::Skipped("meshes".into())),
        "DIMENSION" | "ARC_DIMENSION" | "LEADER" | "MLEADER" | "MULTILEADER" | "TOLERANCE" => {
            return Ok(Found::Annotation("dimensions and leaders"));
        }
        "XLINE" | "RAY" => return Ok(Found::Annotation("construction lines")),
        other => return Ok(Found::Skipped(format!("{} entities", crate::formats::text::excerpt(other)))),
    };
    Ok(match plane(entity)? {
        _ if !has_own_plane => Found::Line(chain),
        Some(map) if ["SOLID", "TRACE"].contains(&entity.kind()) => Found::Solid(chain.mapped(map)),
        Some(map) => Found::Line(chain.mapped(map)),
        None => Found::Skipped(TILTED.into()),
    })
}

/// For the entities whose points are given in space. Seen from above they would be foreshortened.
fn is_tilted(entity: Record, followers: &[Record], flags: i32) -> Result<bool, String> {
    let corner =
        |record: Record, code| Ok::<_, String>((record.point(code)?, record.number(code + 20, 0.0)?));
    let corners: Vec<(Point, f64)> = match entity.kind() {
        "ELLIPSE" => return Ok(plane(entity)?.is_none()),
        "LINE" => vec![corner(entity, 10)?, corner(entity, 11)?],
        "POLYLINE" if flags & SPATIAL != 0 => {
            followers.iter().map(|&vertex| corner(vertex, 10)).collect::<Result<_, _>>()?
        }
        "SPLINE" => {
            let code = if entity.all(10).next().is_some() { 10 } else { 11 };
            entity.points(code)?.into_iter().zip(entity.numbers(code + 20)?).collect()
        }
        _ => return Ok(false),
    };
    let (run, climb) = corners.windows(2).fold((0.0, 0.0), |(run, climb), pair| {
        (run + pair[0].0.distance(pair[1].0), climb + (pair[0].1 - pair[1].1).abs())
    });
    Ok(climb > FLAT_SLOPE * run + 1e-4)
}

pub fn arc(frame: Affine, start: f64, end: f64) -> Chain {
    let sweep = (end - start).rem_euclid(TAU);
    let is_closed = start != end && sweep.min(TAU - sweep) < 1e-6;
    let arc = Arc { frame, start: start % TAU, sweep: if is_closed { TAU } else { sweep } };
    Chain { segments: vec![Segment::Arc(arc)], is_closed }
}

pub fn polyline<'a>(vertices: impl Iterator<Item = Record<'a>>, flags: i32) -> Result<Chain, String> {
    let corner = |vertex: Record| Ok((vertex.point(10)?, vertex.number(42, 0.0)?));
    let mut corners: Vec<(Point, f64)> = vertices.map(corner).collect::<Result<_, String>>()?;
    let is_closed = flags & CLOSED != 0;
    corners.extend(corners.first().copied().filter(|_| is_closed));
    let segments = corners.windows(2).map(|pair| Segment::bulged(pair[0].0, pair[1].0, pair[0].1)).collect();
    Ok(Chain { segments, is_closed })
}

fn spline(entity: Record, is_closed: bool) -> Result<Option<Vec<Segment>>, String> {
    let controls = entity.points(10)?;
    if controls.is_empty() {
        let tangent =
            |point: Point| Some(point.to_vec2()).filter(|&along| along != Vec2::ZERO).map(Vec2::normalize);
        return Ok(Some(fitted(
            entity.points(11)?,
            [tangent(entity.point(12)?), tangent(entity.point(13)?)],
            is_closed,
        )));
    }
    let (degree, mut knots) = (entity.whole(71, 3)?.clamp(0, 100) as usize, entity.numbers(40)?);
    if knots.is_empty() {
        let last = controls.len().saturating_sub(degree);
        knots = (0..=controls.len() + degree)
            .map(|index| index.saturating_sub(degree).min(last) as f64)
            .collect();
    }
    Ok(Nurbs { degree, controls, weights: entity.numbers(41)?, knots }.cubics(MAX_SEGMENTS))
}
