//! NURBS and fitted splines as cubics: exact up to degree 3 without weights, and otherwise to 1e-7 of their size.

use kurbo::{CubicBez, ParamCurve};

use crate::formats::drawing::Segment;
use crate::geometry::{Point, Vec2, bounds};

const MAX_DEGREE: usize = 25;
const ACCURACY: f64 = 1e-7;
const MOST_HALVINGS: u32 = 6;

pub struct Nurbs {
    pub degree: usize,
    pub controls: Vec<Point>,
    /// Empty if all are 1.
    pub weights: Vec<f64>,
    pub knots: Vec<f64>,
}

impl Nurbs {
    /// None if its numbers do not make a spline. Stops once it has more than `most`.
    pub fn cubics(&self, most: usize) -> Option<Vec<Segment>> {
        let Self { degree, controls, weights, knots } = self;
        let is_sound = (1..=MAX_DEGREE).contains(degree)
            && controls.len() > *degree
            && knots.len() == controls.len() + degree + 1
            && knots.is_sorted()
            && (weights.is_empty()
                || (weights.len() == controls.len() && weights.iter().all(|&weight| weight > 0.0)));
        let (mut segments, accuracy) =
            (Vec::new(), ACCURACY * bounds(controls.iter().copied()).size().max_side());
        for span in
            (*is_sound.then_some(degree)?..controls.len()).filter(|&span| knots[span] < knots[span + 1])
        {
            if *degree == 1 {
                segments.push(Segment::line(controls[span - 1], controls[span]));
            } else if segments.len() <= most {
                self.follow(span, [knots[span], knots[span + 1]], accuracy, MOST_HALVINGS, &mut segments);
            }
        }
        Some(segments)
    }

    /// The cubic through four points of a span, or two halves if that strays.
    fn follow(
        &self,
        span: usize,
        [from, to]: [f64; 2],
        accuracy: f64,
        halvings: u32,
        segments: &mut Vec<Segment>,
    ) {
        let at = |share: f64| self.at(span, from + share * (to - from));
        let start = at(0.0);
        let [b, c, d] = [1.0 / 3.0, 2.0 / 3.0, 1.0].map(|share| at(share) - start);
        let cubic = CubicBez::new(
            start,
            start + b * 3.0 - c * 1.5 + d / 3.0,
            start - b * 1.5 + c * 3.0 - d * (5.0 / 6.0),
            at(1.0),
        );
        if halvings > 0
            && [0.13, 0.5, 0.87].iter().any(|&share| cubic.eval(share).distance(at(share)) > accuracy)
        {
            let middle = from.midpoint(to);
            self.follow(span, [from, middle], accuracy, halvings - 1, segments);
            self.follow(span, [middle, to], accuracy, halvings - 1, segments);
        } else {
            segments.push(Segment::Cubic(cubic));
        }
    }

    /// De Boor's algorithm.
    fn at(&self, span: usize, parameter: f64) -> Point {
        let (first, mut points) = (span - self.degree, [(Vec2::ZERO, 0.0); MAX_DEGREE + 1]);
        for (index, point) in (first..=span).zip(&mut points) {
            let weight = self.weights.get(index).copied().unwrap_or(1.0);
            *point = (self.controls[index].to_vec2() * weight, weight);
        }
        for level in 1..=self.degree {
            for index in (level..=self.degree).rev() {
                let (low, high) = (self.knots[first + index], self.knots[span + 1 + index - level]);
                let (share, before, own) =
                    ((parameter - low) / (high - low), points[index - 1], points[index]);
                points[index] = (before.0.lerp(own.0, share), before.1 + share * (own.1 - before.1));
            }
        }
        (points[self.degree].0 / points[self.degree].1).to_point()
    }
}

/// The smooth cubic through some points, by chord length. An end with no tangent has no curvature.
pub fn fitted(mut points: Vec<Point>, tangents: [Option<Vec2>; 2], is_closed: bool) -> Vec<Segment> {
    points.extend(points.first().copied().filter(|_| is_closed));
    points.dedup();
    let chords: Vec<Vec2> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let (count, mut slopes) = (chords.len(), vec![Vec2::ZERO; points.len()]);
    if count == 0 {
        return Vec::new();
    }
    // Each sweep at least halves the error.
    for index in (0..40).flat_map(|_| 0..=count) {
        let (before, after) = ((index + count - 1) % count, index % count);
        let pull = |chord: usize, far: usize| (chords[chord].normalize() * 3.0 - slopes[far]) / 2.0;
        slopes[index] = match index {
            0 if !is_closed => tangents[0].unwrap_or_else(|| pull(0, 1)),
            _ if index == count && !is_closed => tangents[1].unwrap_or_else(|| pull(before, before)),
            _ => {
                let (early, late) = (chords[before].length(), chords[after].length());
                pull(before, before).lerp(pull(after, after + 1), early / (early + late))
            }
        };
    }
    let cubic = |index: usize| {
        let (third, from, to) = (chords[index].length() / 3.0, points[index], points[index + 1]);
        Segment::Cubic(CubicBez::new(from, from + slopes[index] * third, to - slopes[index + 1] * third, to))
    };
    (0..count).map(cubic).collect()
}
