//! The three terms of the energy (Marques et al., formulas 5 to 13), in steps of the grid.

use crate::geometry::{Circle, Point, Rect};

/// What the energy needs to know of a piece.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    pub bounds: Rect,
    pub circle: Circle,
}

#[derive(Clone, Copy, Debug)]
pub struct Energy {
    pub weights: [f64; 3],
    /// The board's centre.
    pub centre: Point,
    /// The length of the rectangle in which pieces gather, over its width.
    pub aspect: f64,
    pub pitch: f64,
}

pub fn enclosing(bodies: &[Body]) -> Rect {
    bodies.iter().map(|body| body.bounds).reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// Negative if the circles overlap.
pub fn gap(one: &Body, other: &Body) -> f64 {
    one.circle.center.distance(other.circle.center) - one.circle.radius - other.circle.radius
}

impl Energy {
    fn distance(&self, Body { bounds, .. }: &Body) -> f64 {
        let along = (bounds.x1 - self.centre.x).max(self.centre.x - bounds.x0);
        (along / self.aspect).max(bounds.y1 - self.centre.y).max(self.centre.y - bounds.y0)
    }

    fn closeness(bodies: &[Body], piece: usize) -> f64 {
        let others = bodies.iter().enumerate().filter(|&(other, _)| other != piece);
        others.map(|(_, other)| gap(&bodies[piece], other).min(0.0)).sum()
    }

    fn weighted(&self, terms: [f64; 3]) -> [f64; 3] {
        [0, 1, 2].map(|term| self.weights[term] * terms[term] / self.pitch)
    }

    /// Each times its weight.
    pub fn terms(&self, bodies: &[Body]) -> [f64; 3] {
        let distances = bodies.iter().map(|body| self.distance(body)).sum();
        let closeness = (0..bodies.len()).map(|piece| Self::closeness(bodies, piece)).sum();
        self.weighted([enclosing(bodies).area().sqrt(), distances, closeness])
    }

    /// All that changes when one piece moves. The third term counts each pair from both ends.
    pub fn share_of(&self, bodies: &[Body], piece: usize) -> f64 {
        let terms = [
            enclosing(bodies).area().sqrt(),
            self.distance(&bodies[piece]),
            2.0 * Self::closeness(bodies, piece),
        ];
        self.weighted(terms).iter().sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_planks_worked_by_hand() {
        // 8 × 6, so each circle has radius 5. Stacked, their centres are 6 apart.
        let plank = |y: f64| Body {
            bounds: Rect::new(0.0, y, 8.0, y + 6.0),
            circle: Circle::new((4.0, y + 3.0), 5.0),
        };
        let energy =
            Energy { weights: [1.0, 2.0, 3.0], centre: Point::new(0.0, 0.0), aspect: 1.0, pitch: 1.0 };
        let (stacked, apart) = ([plank(0.0), plank(6.0)], [plank(0.0), plank(12.0)]);
        assert_eq!(energy.terms(&stacked), [96.0_f64.sqrt(), 2.0 * (8.0 + 12.0), 3.0 * (-4.0 - 4.0)]);
        assert_eq!(energy.terms(&apart), [12.0, 2.0 * (8.0 + 18.0), 0.0]);
        assert_eq!(Energy { aspect: 2.0, ..energy }.terms(&stacked)[1], 2.0 * (6.0 + 12.0));
        let total = |bodies| energy.terms(bodies).iter().sum::<f64>();
        let rise = energy.share_of(&apart, 1) - energy.share_of(&stacked, 1);
        assert!((rise - (total(&apart) - total(&stacked))).abs() < 1e-12);
    }
}
