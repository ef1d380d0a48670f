//! The boundaries of a hatch. Some programs export a filled shape as nothing else.

use std::f64::consts::TAU;

use kurbo::Affine;

use super::geometry::{CLOSED, Chains, arc, polyline};
use super::groups::Record;
use super::spline::Nurbs;
use crate::formats::drawing::{Chain, MAX_SEGMENTS, Segment};

const IS_POLYLINE: i32 = 2;

/// In the hatch's own coordinates. A boundary of separate edges comes as one chain for each.
pub fn boundaries(hatch: Record) -> Result<Vec<Chain>, String> {
    let mut chains = Chains::default();
    // The pattern and its seed points follow the boundaries, and use the same codes.
    for path in hatch.before(75).split(92) {
        if path.whole(92, 0)? & IS_POLYLINE != 0 {
            chains.push(polyline(path.split(10), CLOSED)?)?;
        } else {
            for record in path.split(72) {
                edge(record)?.map_or(Ok(()), |chain| chains.push(chain))?;
            }
        }
    }
    Ok(chains.list)
}

fn edge(edge: Record) -> Result<Option<Chain>, String> {
    let kind = edge.whole(72, 0)?;
    let (major, ratio) = match kind {
        1 => return Ok(Some(Chain::open(vec![Segment::line(edge.point(10)?, edge.point(11)?)]))),
        2 => ((edge.number(40, 0.0)?, 0.0).into(), 1.0),
        3 => (edge.point(11)?.to_vec2(), edge.number(40, 1.0)?),
        4 => {
            let (degree, controls) = (edge.whole(94, 3)?.clamp(0, 100) as usize, edge.points(10)?);
            let curve = Nurbs { degree, controls, weights: edge.numbers(42)?, knots: edge.numbers(40)? };
            return Ok(curve.cubics(MAX_SEGMENTS).map(Chain::open));
        }
        _ => return Ok(None),
    };
    // A clockwise arc measures its angles clockwise.
    let hand = if edge.whole(73, 1)? == 0 { -1.0 } else { 1.0 };
    let (minor, centre) = (major.turn_90() * ratio * hand, edge.point(10)?);
    // An ellipse's angles are true ones here, not its parameter.
    let [start, end] = [edge.number(50, 0.0)?, edge.number(51, 360.0)?].map(|degrees| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        sin.atan2(cos * ratio) + if degrees.abs() >= 360.0 { TAU } else { 0.0 }
    });
    Ok(Some(arc(Affine::new([major.x, major.y, minor.x, minor.y, centre.x, centre.y]), start, end)))
}
