//! Lines, cubics and elliptic arcs. Any affine map keeps all three exact.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, CubicBez, Line, ParamCurve};

use crate::geometry::{Point, Vec2};

/// No machine shows a line moved by this many millimetres.
const UNSEEN: f64 = 0.004;

/// The image under `frame` of an arc of the unit circle.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub frame: Affine,
    pub start: f64,
    pub sweep: f64,
}

impl Arc {
    pub fn elliptic(centre: Point, radii: Vec2, tilt: f64, start: f64, sweep: f64) -> Self {
        let frame =
            Affine::scale_non_uniform(radii.x, radii.y).then_rotate(tilt).then_translate(centre.to_vec2());
        Self { frame, start, sweep }
    }

    pub fn whole(centre: Point, radii: Vec2) -> Self {
        Self::elliptic(centre, radii, 0.0, 0.0, TAU)
    }

    pub fn at(&self, angle: f64) -> Point {
        self.frame * Vec2::from_angle(angle).to_point()
    }

    pub fn centre(&self) -> Point {
        self.frame * Point::ZERO
    }

    pub fn is_anticlockwise(&self) -> bool {
        (self.sweep > 0.0) == (self.frame.determinant() > 0.0)
    }

    /// The longer semi-axis, the length of the shorter, and the angle at which the longer is reached.
    pub fn axes(&self) -> (Vec2, f64, f64) {
        let [a, b, c, d, ..] = self.frame.as_coeffs();
        let (u, v) = (Vec2::new(a, b), Vec2::new(c, d));
        let angle = (2.0 * u.dot(v)).atan2(u.hypot2() - v.hypot2()) / 2.0;
        let major = u * angle.cos() + v * angle.sin();
        (major, u.cross(v).abs() / major.length(), angle)
    }

    pub fn is_circular(&self) -> bool {
        let (major, minor, _) = self.axes();
        major.length() - minor <= 1e-7 * minor
    }

    /// The angles that part it where it is level or upright, from start to end.
    pub fn quadrants(&self) -> Vec<f64> {
        let [a, b, c, d, ..] = self.frame.as_coeffs();
        let ahead =
            [c.atan2(a), d.atan2(b)].map(|angle| ((angle - self.start) * self.sweep.signum()).rem_euclid(PI));
        let within = ahead.into_iter().flat_map(|turn| [turn, turn + PI]);
        let mut turns: Vec<f64> =
            within.filter(|&turn| turn > 1e-6 && turn < self.sweep.abs() - 1e-6).collect();
        turns.extend([0.0, self.sweep.abs()]);
        turns.sort_by(f64::total_cmp);
        turns.into_iter().map(|turn| self.start + turn * self.sweep.signum()).collect()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Segment {
    Line(Line),
    Cubic(CubicBez),
    Arc(Arc),
}

impl Segment {
    pub fn line(from: Point, to: Point) -> Self {
        Self::Line(Line::new(from, to))
    }

    /// As DXF gives it: `bulge` is the tangent of a quarter of the anticlockwise sweep.
    pub fn bulged(from: Point, to: Point, bulge: f64) -> Self {
        if bulge.abs() < 1e-7 || from == to {
            return Self::line(from, to);
        }
        let centre = from.midpoint(to) + (to - from).turn_90() * ((1.0 / bulge - bulge) / 4.0);
        let radii = Vec2::splat(centre.distance(from));
        Self::Arc(Arc::elliptic(centre, radii, 0.0, (from - centre).angle(), 4.0 * bulge.atan()))
    }

    pub fn at(&self, share: f64) -> Point {
        match self {
            Self::Line(line) if share == 1.0 => line.p1,
            Self::Line(line) => line.eval(share),
            Self::Cubic(cubic) => cubic.eval(share),
            Self::Arc(arc) => arc.at(arc.start + share * arc.sweep),
        }
    }

    /// The stretch between two shares of it.
    pub fn between(&self, from: f64, to: f64) -> Self {
        match *self {
            Self::Line(_) => Self::line(self.at(from), self.at(to)),
            Self::Cubic(cubic) => Self::Cubic(cubic.subsegment(from..to)),
            Self::Arc(arc) => {
                Self::Arc(Arc { start: arc.start + from * arc.sweep, sweep: (to - from) * arc.sweep, ..arc })
            }
        }
    }

    pub fn reversed(self) -> Self {
        match self {
            Self::Line(line) => Self::Line(line.reversed()),
            Self::Cubic(CubicBez { p0, p1, p2, p3 }) => Self::Cubic(CubicBez::new(p3, p2, p1, p0)),
            Self::Arc(arc) => Self::Arc(Arc { start: arc.start + arc.sweep, sweep: -arc.sweep, ..arc }),
        }
    }

    pub fn mapped(self, map: Affine) -> Self {
        match self {
            Self::Line(line) => Self::Line(map * line),
            Self::Cubic(cubic) => Self::Cubic(map * cubic),
            Self::Arc(arc) => Self::Arc(Arc { frame: map * arc.frame, ..arc }),
        }
    }

    /// Points that span it, for telling its size.
    pub fn landmarks(&self) -> [Point; 4] {
        match *self {
            Self::Cubic(CubicBez { p0, p1, p2, p3 }) => [p0, p1, p2, p3],
            _ => [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|share| self.at(share)),
        }
    }
}

/// At least one segment, each starting where the last ends.
#[derive(Clone, Debug)]
pub struct Chain {
    pub segments: Vec<Segment>,
    pub is_closed: bool,
}

impl Chain {
    pub fn open(segments: Vec<Segment>) -> Self {
        Self { segments, is_closed: false }
    }

    /// With a line back to its start, if it needs one.
    pub fn closed(mut segments: Vec<Segment>) -> Self {
        let ends = segments.last().zip(segments.first()).map(|(last, first)| (last.at(1.0), first.at(0.0)));
        let is_apart =
            |&(end, start): &(Point, Point)| end.distance(start) > 1e-12 * (1.0 + end.to_vec2().length());
        segments.extend(ends.filter(is_apart).map(|(end, start)| Segment::line(end, start)));
        Self { segments, is_closed: true }
    }

    pub fn through(points: &[Point], is_closed: bool) -> Self {
        let lines = points.windows(2).map(|pair| Segment::line(pair[0], pair[1])).collect();
        if is_closed { Self::closed(lines) } else { Self::open(lines) }
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.segments[0].at(0.0), self.segments[self.segments.len() - 1].at(1.0)]
    }

    pub fn reversed(&self) -> Self {
        Self { segments: self.segments.iter().rev().map(|segment| segment.reversed()).collect(), ..*self }
    }

    pub fn mapped(&self, map: Affine) -> Self {
        Self { segments: self.segments.iter().map(|segment| segment.mapped(map)).collect(), ..*self }
    }

    /// Closes a small gap before `next`. No line is tilted, since that would change the part's size:
    /// lines run on to where they meet, and any other gap gets a bridge.
    pub fn reach_for(&mut self, next: &mut Segment) {
        let (end, start) = (self.ends()[1], next.at(0.0));
        let gap = end.distance(start);
        let runs_through = |line: &Line, point: Point| {
            (line.p1 - line.p0).cross(point - line.p0).abs() <= UNSEEN * line.length()
        };
        let corner = match (self.segments.last(), &*next) {
            (Some(Segment::Line(last)), Segment::Line(next)) => {
                last.crossing_point(*next).filter(|corner| corner.distance(end) <= 3.0 * gap)
            }
            _ => None,
        };
        match (self.segments.last_mut(), next, corner) {
            (_, Segment::Line(line), _) if runs_through(line, end) => line.p0 = end,
            (Some(Segment::Line(line)), ..) if runs_through(line, start) => line.p1 = start,
            (Some(Segment::Line(last)), Segment::Line(next), Some(corner)) => {
                (last.p1, next.p0) = (corner, corner)
            }
            _ if gap > 1e-6 => self.segments.push(Segment::line(end, start)),
            _ => {}
        }
    }
}
