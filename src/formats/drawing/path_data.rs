//! Chains to and from SVG path data, which is also how job files store them.

use std::f64::consts::TAU;
use std::fmt::Write;

use kurbo::{CubicBez, QuadBez, SvgArc};
use svgtypes::{PathParser, PathSegment};

use super::MAX_SEGMENTS;
use super::curve::{Arc, Chain, Segment};
use crate::geometry::{Point, Vec2};

/// The subpaths up to any fault, as a browser draws them, and whether that is all of them.
pub fn parse(data: &str) -> (Vec<Chain>, bool) {
    let (mut chains, mut segments, mut is_whole) = (Vec::new(), Vec::new(), true);
    let (mut start, mut at) = (Point::ZERO, Point::ZERO);
    // The control points that a smooth cubic and a smooth quadratic would begin with.
    let mut smooth: [Option<Point>; 2] = [None; 2];
    let mut count = 0;
    for command in PathParser::from(data).take(2 * MAX_SEGMENTS + 2) {
        let Ok(command) = command else {
            is_whole = false;
            break;
        };
        let point = |abs: bool, x: f64, y: f64| if abs { Point::new(x, y) } else { at + Vec2::new(x, y) };
        let [cubic_lead, quadratic_lead] = std::mem::take(&mut smooth).map(|lead| lead.unwrap_or(at));
        let [cubic_next, quadratic_next] = &mut smooth;
        let mut cubic = |first: Point, second: Point, to: Point| {
            *cubic_next = Some(to + (to - second));
            (Segment::Cubic(CubicBez::new(at, first, second, to)), to)
        };
        let mut quadratic = |control: Point, to: Point| {
            *quadratic_next = Some(to + (to - control));
            (Segment::Cubic(QuadBez::new(at, control, to).raise()), to)
        };
        let line = |to: Point| (Segment::line(at, to), to);
        let (segment, to) = match command {
            PathSegment::MoveTo { abs, x, y } => {
                chains.push(Chain::open(std::mem::take(&mut segments)));
                start = point(abs, x, y);
                at = start;
                continue;
            }
            PathSegment::ClosePath { .. } => {
                chains.push(Chain::closed(std::mem::take(&mut segments)));
                at = start;
                continue;
            }
            PathSegment::LineTo { abs, x, y } => line(point(abs, x, y)),
            PathSegment::HorizontalLineTo { abs, x } => line(Point::new(point(abs, x, 0.0).x, at.y)),
            PathSegment::VerticalLineTo { abs, y } => line(Point::new(at.x, point(abs, 0.0, y).y)),
            PathSegment::CurveTo { abs, x1, y1, x2, y2, x, y } => {
                cubic(point(abs, x1, y1), point(abs, x2, y2), point(abs, x, y))
            }
            PathSegment::SmoothCurveTo { abs, x2, y2, x, y } => {
                cubic(cubic_lead, point(abs, x2, y2), point(abs, x, y))
            }
            PathSegment::Quadratic { abs, x1, y1, x, y } => quadratic(point(abs, x1, y1), point(abs, x, y)),
            PathSegment::SmoothQuadratic { abs, x, y } => quadratic(quadratic_lead, point(abs, x, y)),
            PathSegment::EllipticalArc { abs, rx, ry, x_axis_rotation, large_arc, sweep, x, y } => {
                let (to, radii, x_rotation) =
                    (point(abs, x, y), Vec2::new(rx, ry), x_axis_rotation.to_radians());
                (arc(&SvgArc { from: at, to, radii, x_rotation, large_arc, sweep }).unwrap_or(line(to).0), to)
            }
        };
        segments.push(segment);
        (at, count) = (to, count + 1);
        if count > MAX_SEGMENTS {
            break;
        }
    }
    chains.push(Chain::open(segments));
    chains.retain(|chain| !chain.segments.is_empty());
    (chains, is_whole)
}

fn arc(given: &SvgArc) -> Option<Segment> {
    // kurbo asserts on sizes whose squares vanish or overflow.
    let sizes = [given.radii.x.abs(), given.radii.y.abs(), given.from.distance(given.to)];
    let is_sound = sizes.iter().all(|size| (1e-12..1e30).contains(size)) && given.x_rotation.is_finite();
    let arc = is_sound.then(|| kurbo::Arc::from_svg_arc(given))??;
    Some(Segment::Arc(Arc::elliptic(arc.center, arc.radii, arc.x_rotation, arc.start_angle, arc.sweep_angle)))
}

/// Rounded to whole multiples of `1 / fineness`.
pub fn rounded(value: f64, fineness: f64) -> f64 {
    (value * fineness).round() / fineness + 0.0
}

pub fn write(chains: &[Chain], fineness: f64) -> String {
    let pair = |point: Point| format!("{} {}", rounded(point.x, fineness), rounded(point.y, fineness));
    let mut data = String::new();
    for chain in chains {
        let _ = write!(data, "M{}", pair(chain.ends()[0]));
        let is_implied = chain.is_closed && matches!(chain.segments[..], [_, .., Segment::Line(_)]);
        for segment in &chain.segments[..chain.segments.len() - usize::from(is_implied)] {
            let _ = match segment {
                Segment::Line(line) => write!(data, "L{}", pair(line.p1)),
                Segment::Cubic(cubic) => {
                    write!(data, "C{} {} {}", pair(cubic.p1), pair(cubic.p2), pair(cubic.p3))
                }
                Segment::Arc(arc) => {
                    let (major, minor, _) = arc.axes();
                    let tilt = if arc.is_circular() { 0.0 } else { rounded(major.angle().to_degrees(), 1e9) };
                    let (radii, sweep) =
                        (pair(Point::new(major.length(), minor)), u8::from(arc.is_anticlockwise()));
                    // Near a half turn, its ends would fix an arc's centre only poorly.
                    let steps = (3.0 * arc.sweep.abs() / TAU - 1e-6).ceil().clamp(1.0, 3.0);
                    let mut ends = (1..=steps as u32).map(|step| segment.at(f64::from(step) / steps));
                    ends.try_for_each(|end| write!(data, "A{radii} {tilt} 0 {sweep} {}", pair(end)))
                }
            };
        }
        data.extend(chain.is_closed.then_some('Z'));
    }
    data
}
