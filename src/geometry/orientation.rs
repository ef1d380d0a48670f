use std::ops::{Mul, Neg};

use super::{Point, Vec2};

/// How a part lies: mirrored (x → −x) first, then turned anticlockwise about its origin.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Orientation {
    pub degrees: f64,
    pub mirrored: bool,
}

impl Orientation {
    pub fn turned(degrees: f64) -> Self {
        Self { degrees, mirrored: false }
    }

    /// This orientation as seen from a part that lies in `frame`.
    pub fn relative_to(self, frame: Self) -> Self {
        let turn = if frame.mirrored { frame.degrees - self.degrees } else { self.degrees - frame.degrees };
        Self { degrees: turn.rem_euclid(360.0), mirrored: self.mirrored != frame.mirrored }
    }

    /// Whether the two differ by no more than an angle stored in single precision may.
    pub fn matches(self, other: Self) -> bool {
        let apart = self.relative_to(other);
        !apart.mirrored && apart.degrees.min(360.0 - apart.degrees) <= 1e-4
    }

    /// Exact for quarter turns, so that they keep exact fits.
    pub fn linear(self) -> Linear {
        let (sin, cos) = match self.degrees.rem_euclid(360.0) {
            0.0 => (0.0, 1.0),
            90.0 => (1.0, 0.0),
            180.0 => (0.0, -1.0),
            270.0 => (-1.0, 0.0),
            degrees => degrees.to_radians().sin_cos(),
        };
        let x = Vec2::new(cos, sin);
        Linear { x: if self.mirrored { -x } else { x }, y: Vec2::new(-sin, cos) }
    }
}

/// A turn or a reflection about the origin, as the images of the two axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linear {
    pub x: Vec2,
    pub y: Vec2,
}

impl Linear {
    /// Applies the inverse.
    #[inline]
    pub fn undo(self, vector: Vec2) -> Vec2 {
        Vec2::new(self.x.dot(vector), self.y.dot(vector))
    }
}

impl Mul<Vec2> for Linear {
    type Output = Vec2;

    #[inline]
    fn mul(self, vector: Vec2) -> Vec2 {
        self.x * vector.x + self.y * vector.y
    }
}

impl Mul<Point> for Linear {
    type Output = Point;

    #[inline]
    fn mul(self, point: Point) -> Point {
        (self * point.to_vec2()).to_point()
    }
}

impl Neg for Linear {
    type Output = Self;

    fn neg(self) -> Self {
        Self { x: -self.x, y: -self.y }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mirrors_before_turning() {
        let orientation = Orientation { degrees: 90.0, mirrored: true };
        assert_eq!(orientation.linear() * Point::new(2.0, 1.0), Point::new(-1.0, -2.0));
    }

    #[test]
    fn a_relative_orientation_composes_back() {
        let point = Point::new(2.0, 1.0);
        for (own, frames) in [(false, false), (false, true), (true, false), (true, true)] {
            let orientation = Orientation { degrees: 30.0, mirrored: own };
            let frame = Orientation { degrees: 100.0, mirrored: frames };
            let composed = frame.linear() * (orientation.relative_to(frame).linear() * point);
            assert!(composed.distance(orientation.linear() * point) < 1e-12);
        }
    }
}
