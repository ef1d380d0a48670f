//! Curves as polygons that err on one side only, so that the true curve can never meet a neighbour.

use kurbo::{CubicBez, ParamCurve, ParamCurveExtrema};

use super::curve::{Arc, Chain, Segment};
use crate::geometry::{Point, bounds};

/// A curve is followed to this share of its chain's size, within these bounds in millimetres.
const TOLERANCE_SHARE: f64 = 2e-4;
pub const TOLERANCE_BOUNDS: [f64; 2] = [0.002, 0.05];
/// For each stretch between a curve's extremes. The error stays on its side even if this binds.
const MOST_STEPS: f64 = 256.0;

pub fn tolerance(chain: &Chain) -> f64 {
    let size = bounds(chain.segments.iter().flat_map(Segment::landmarks)).size().to_vec2().length();
    (TOLERANCE_SHARE * size).clamp(TOLERANCE_BOUNDS[0], TOLERANCE_BOUNDS[1])
}

/// A line from end to end that never strays to the chain's left. None past `most` points.
pub fn flatten(chain: &Chain, tolerance: f64, most: usize) -> Option<Vec<Point>> {
    let mut points = vec![chain.ends()[0]];
    for segment in &chain.segments {
        match segment {
            Segment::Line(line) => points.push(line.p1),
            Segment::Cubic(cubic) => {
                for range in cubic.extrema_ranges() {
                    add_cubic(cubic.subsegment(range), tolerance, &mut points);
                }
            }
            Segment::Arc(arc) => {
                for pair in arc.quadrants().windows(2) {
                    add_arc(arc, [pair[0], pair[1]], tolerance, &mut points);
                }
            }
        }
        if points.len() > most {
            return None;
        }
    }
    Some(points)
}

/// Chords where it bends right, and tangents where it bends left.
fn add_arc(arc: &Arc, [from, to]: [f64; 2], tolerance: f64, points: &mut Vec<Point>) {
    let widest = (8.0 * tolerance / arc.axes().0.length()).sqrt().min(0.8);
    let steps = ((to - from).abs() / widest).ceil().clamp(1.0, MOST_STEPS);
    let (step, centre) = ((to - from) / steps, arc.centre());
    let angles = (0..steps as u32).map(|index| from + step * f64::from(index));
    if arc.is_anticlockwise() {
        points
            .extend(angles.map(|angle| centre + (arc.at(angle + step / 2.0) - centre) / (step / 2.0).cos()));
    } else {
        points.extend(angles.skip(1).map(|angle| arc.at(angle)));
    }
    points.push(arc.at(to));
}

/// A cubic lies within the hull of its control points, so those on the right are kept.
fn add_cubic(cubic: CubicBez, tolerance: f64, points: &mut Vec<Point>) {
    let rightness = |piece: CubicBez| {
        let chord = piece.p3 - piece.p0;
        [piece.p1, piece.p2].map(|control| (control - piece.p0).cross(chord) / chord.length().max(1e-30))
    };
    let [first, second] = rightness(cubic);
    let error =
        if first.min(second) >= 0.0 { first.max(second) / 3.0 } else { first.abs().max(second.abs()) };
    let steps = (1.5 * error / tolerance).sqrt().ceil().clamp(1.0, MOST_STEPS);
    for index in 0..steps as u32 {
        let piece = cubic.subsegment(f64::from(index) / steps..f64::from(index + 1) / steps);
        let controls = [piece.p1, piece.p2].into_iter().zip(rightness(piece));
        points.extend(controls.filter(|(_, right)| *right > 1e-9).map(|(control, _)| control));
        points.push(piece.p3);
    }
}

/// Without the points that only rounding keeps out of line with their neighbours.
pub fn tidied(ring: &[Point]) -> Vec<Point> {
    const ROUNDING: f64 = 1e-8;
    let mut kept: Vec<Point> = Vec::with_capacity(ring.len());
    for &point in ring {
        let is_in_line = |a: Point, b: Point| (b - a).cross(point - a).abs() <= ROUNDING * a.distance(point);
        while matches!(kept[..], [.., a, b] if is_in_line(a, b)) {
            kept.pop();
        }
        if kept.last().is_none_or(|last| last.distance(point) > ROUNDING) {
            kept.push(point);
        }
    }
    if matches!(kept[..], [first, .., last] if first.distance(last) <= ROUNDING) {
        kept.pop();
    }
    kept
}
