//! The integer grid on which NFPs are exact.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use super::rational::ExactPoint;
use crate::geometry::{Point, Polygon, Vec2};

/// The most steps across one polygon. Cross products in a sum of two then fit an `i64`.
const MAX_STEPS: f64 = 1.07e9;

/// A point or a vector of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node {
    pub x: i64,
    pub y: i64,
}

impl Node {
    pub const ZERO: Self = Self { x: 0, y: 0 };

    pub fn cross(self, other: Self) -> i64 {
        self.x * other.y - self.y * other.x
    }

    pub fn dot(self, other: Self) -> i64 {
        self.x * other.x + self.y * other.y
    }

    /// Orders two directions by how far anticlockwise they lie from this one, which itself comes last.
    pub fn sweep_order(self, one: Self, other: Self) -> Ordering {
        let half = |way: Self| match self.cross(way) {
            1.. => 0,
            0 if self.dot(way) > 0 => 2,
            _ => 1,
        };
        half(one).cmp(&half(other)).then(0.cmp(&one.cross(other)))
    }
}

impl Add for Node {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Node {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Neg for Node {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

/// A closed upright box on the grid.
#[derive(Clone, Copy, Debug)]
pub struct NodeBox {
    pub low: Node,
    pub high: Node,
}

impl NodeBox {
    pub fn around(first: Node, others: impl IntoIterator<Item = Node>) -> Self {
        others.into_iter().fold(Self { low: first, high: first }, |Self { low, high }, node| Self {
            low: Node { x: low.x.min(node.x), y: low.y.min(node.y) },
            high: Node { x: high.x.max(node.x), y: high.y.max(node.y) },
        })
    }

    pub fn holds(&self, node: Node) -> bool {
        (self.low.x..=self.high.x).contains(&node.x) && (self.low.y..=self.high.y).contains(&node.y)
    }

    /// Whether `other` reaches strictly inside.
    pub fn is_entered_by(&self, other: &Self) -> bool {
        other.low.x < self.high.x
            && other.high.x > self.low.x
            && other.low.y < self.high.y
            && other.high.y > self.low.y
    }
}

/// The scale between drawing units and grid steps.
#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    steps_per_unit: f64,
}

impl Lattice {
    /// The finest grid that holds each of these polygons in any orientation.
    ///
    /// It is decimal, so that a slot from 0.1 to 0.3 fits a tongue of 0.2 exactly, unless the
    /// coordinates are binary fractions that only a binary grid keeps.
    pub fn covering<'a>(polygons: impl IntoIterator<Item = &'a Polygon> + Clone) -> Self {
        let diagonal = |polygon: &Polygon| polygon.bounds().size().to_vec2().length();
        let finest = MAX_STEPS / polygons.clone().into_iter().map(diagonal).fold(f64::MIN_POSITIVE, f64::max);
        let binary = 2.0_f64.powi(finest.log2().floor() as i32);
        let power_of_ten = 10.0_f64.powi(finest.log10().floor() as i32);
        let decimal = power_of_ten * (finest / power_of_ten).floor().max(1.0);
        let mut vertices = polygons.into_iter().flat_map(|polygon| polygon.rings().iter().flatten());
        let on_binary = vertices.all(|p| (p.x * binary).fract() == 0.0 && (p.y * binary).fract() == 0.0);
        Self { steps_per_unit: if on_binary { binary } else { decimal } }
    }

    pub(super) fn snap(self, offset: Vec2) -> Node {
        let steps = (offset * self.steps_per_unit).round();
        Node { x: steps.x as i64, y: steps.y as i64 }
    }
}

/// A lattice and where its origin lies in the drawing.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub lattice: Lattice,
    pub origin: Vec2,
}

impl Frame {
    /// The frame of the sums of this one's nodes and the other's.
    pub fn plus(self, other: Self) -> Self {
        Self { origin: self.origin + other.origin, ..self }
    }

    pub fn point(self, at: impl Into<ExactPoint>) -> Point {
        let (steps, scale) = (at.into().rounded(), self.lattice.steps_per_unit);
        Point::new(steps.x / scale, steps.y / scale) + self.origin
    }
}
