//! The part of a sheet that is still bare, as the edges that bound it.

use super::pieces::{Directions, Edge, Shape};
use crate::geometry::{Point, Vec2};

#[derive(Clone, Default)]
pub struct Region {
    pub edges: Vec<Edge>,
}

/// Where an edge of the region starts, with less than a half turn of room.
#[derive(Clone, Copy)]
pub struct Corner {
    pub leaving: Edge,
    pub arriving: Edge,
    pub angle: usize,
}

#[inline]
fn coincide(one: Point, other: Point, tolerance: f64) -> bool {
    ((one.x - other.x).abs() <= tolerance) & ((one.y - other.y).abs() <= tolerance)
}

impl Region {
    pub fn corners<'a>(
        &'a self,
        directions: &'a Directions,
        tolerance: f64,
    ) -> impl Iterator<Item = Corner> + 'a {
        let corner = move |&leaving: &Edge| {
            // Where the region pinches, more edges than one arrive.
            let meeting = self.edges.iter().filter(|edge| coincide(edge.to, leaving.from, tolerance));
            let corners = meeting.map(|&arriving| Corner {
                leaving,
                arriving,
                angle: directions.interior(arriving.direction, leaving.direction),
            });
            corners.min_by_key(|corner| corner.angle).filter(|corner| corner.angle < directions.half_turn())
        };
        self.edges.iter().filter_map(corner)
    }

    /// For a shape that lies in one of the corners: it is inside if no edge runs through it.
    pub fn holds(&self, shape: &Shape, at: Vec2, tolerance: f64) -> bool {
        let runs_through = |edge: &Edge, sides: &[(Vec2, f64)]| {
            let (from, to) = (edge.from.to_vec2() - at, edge.to.to_vec2() - at);
            let (mut first, mut last) = (0.0, 1.0);
            for &(normal, offset) in sides {
                let [start, end] = [from, to].map(|point| normal.dot(point) - offset - tolerance);
                if start <= 0.0 && end <= 0.0 {
                    return false;
                } else if start < 0.0 {
                    first = f64::max(first, start / (start - end));
                } else if end < 0.0 {
                    last = f64::min(last, start / (start - end));
                }
            }
            first < last
        };
        !shape.sides.iter().any(|sides| self.edges.iter().any(|edge| runs_through(edge, sides)))
    }

    /// What is left once a shape is laid in it.
    pub fn without(&self, shape: &Shape, at: Vec2, directions: &Directions, tolerance: f64) -> Self {
        let mut edges = Vec::with_capacity(self.edges.len() + shape.edges.len());
        edges.extend(&self.edges);
        let mut own: Vec<Edge> =
            shape.edges.iter().map(|&edge| Edge { from: edge.from + at, to: edge.to + at, ..edge }).collect();
        let mut exposed = Vec::new();
        // Where the shape's edge lies along the region's, both go.
        while let Some(edge) = own.pop() {
            let along = (edge.to - edge.from) / edge.length;
            let shared = edges.iter().enumerate().find_map(|(index, other): (usize, &Edge)| {
                let start = along.dot(other.from - edge.from);
                let is_shared = other.direction == edge.direction
                    && along.cross(other.from - edge.from).abs() <= tolerance
                    && start < edge.length - tolerance
                    && start + other.length > tolerance;
                is_shared.then_some((index, start))
            });
            let Some((index, start)) = shared else {
                exposed.push(Edge {
                    from: edge.to,
                    to: edge.from,
                    direction: directions.opposite(edge.direction),
                    ..edge
                });
                continue;
            };
            let other = edges.swap_remove(index);
            let beyond = start + other.length - edge.length;
            for (length, from, to) in [(-start, other.from, edge.from), (beyond, edge.to, other.to)] {
                if length > tolerance {
                    edges.push(Edge { from, to, length, ..edge });
                } else if length < -tolerance {
                    own.push(Edge { from: to, to: from, length: -length, ..edge });
                }
            }
        }
        for mut edge in exposed {
            let continues = |edge: &Edge, other: &Edge| {
                other.direction == edge.direction
                    && (coincide(other.to, edge.from, tolerance) || coincide(edge.to, other.from, tolerance))
            };
            while let Some(index) = edges.iter().position(|other| continues(&edge, other)) {
                let other = edges.swap_remove(index);
                if coincide(other.to, edge.from, tolerance) {
                    edge.from = other.from
                } else {
                    edge.to = other.to
                }
                edge.length += other.length;
            }
            edges.push(edge);
        }
        Self { edges }
    }
}
