use std::rc::Rc;

use super::hull::Hull;
use crate::geometry::{Rect, Vec2};
use crate::place::ShapePlacement;

/// What a layout is judged by. Lower is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cost {
    /// The mean over rows of the squared percentage wasted (§5.2, as its tables computed it).
    Falkenauer,
    /// The papers' height, which is the strip's length.
    Height,
}

/// The rows that are finished.
#[derive(Clone, Copy, Debug, Default)]
pub struct Closed {
    pub count: u32,
    pub length: f64,
    pub squared_waste: f64,
}

/// A layout of the first so many pieces. Stages share their beginnings, so they are cheap to cache.
///
/// Only convex rows ever closes a row; the other placements make one row that grows.
#[derive(Debug)]
pub struct Stage {
    pub previous: Option<Rc<Stage>>,
    /// The latest piece, in its row's own coordinates.
    pub placement: ShapePlacement,
    pub hull: Hull,
    pub row_bounds: Rect,
    pub row_area: f64,
    pub closed: Closed,
}

impl Stage {
    pub fn length(&self) -> f64 {
        self.closed.length + self.row_bounds.width()
    }

    fn squared_waste(&self, used_area: f64, width: f64) -> f64 {
        (100.0 * (1.0 - used_area / (self.row_bounds.width() * width)).max(0.0)).powi(2)
    }

    /// With the open row counted as finished.
    pub fn close(&self, width: f64) -> Closed {
        let squared_waste = self.closed.squared_waste + self.squared_waste(self.row_area, width);
        Closed { count: self.closed.count + 1, length: self.length(), squared_waste }
    }

    pub fn cost(&self, cost: Cost, width: f64) -> f64 {
        let all = self.close(width);
        match cost {
            Cost::Falkenauer => all.squared_waste / f64::from(all.count),
            Cost::Height => all.length,
        }
    }

    /// No way to finish costs less, if at most this much area and this many rows are still to come.
    pub fn least_cost(&self, cost: Cost, width: f64, area_left: f64, rows_left: u32) -> f64 {
        match cost {
            Cost::Falkenauer => {
                let waste = self.closed.squared_waste + self.squared_waste(self.row_area + area_left, width);
                waste / f64::from(self.closed.count + 1 + rows_left)
            }
            Cost::Height => self.length(),
        }
    }

    /// The latest first.
    pub fn history(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |stage| stage.previous.as_deref())
    }

    /// Every stage from the first, with the move that takes its row to its place on the strip.
    pub fn on_strip(&self) -> Vec<(&Self, Vec2)> {
        let mut row_end = self;
        let mut stages: Vec<_> = self
            .history()
            .map(|stage| {
                if stage.closed.count < row_end.closed.count {
                    row_end = stage;
                }
                (stage, Vec2::new(row_end.closed.length - row_end.row_bounds.x0, -row_end.row_bounds.y0))
            })
            .collect();
        stages.reverse();
        stages
    }
}

impl Drop for Stage {
    /// A long chain would overflow the stack if each stage dropped the one before.
    fn drop(&mut self) {
        let mut previous = self.previous.take();
        while let Some(mut stage) = previous.and_then(Rc::into_inner) {
            previous = stage.previous.take();
        }
    }
}
