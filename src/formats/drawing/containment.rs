//! Which closed lines lie in which.

use std::cell::OnceCell;

use super::figure::Figure;
use super::flatten::TOLERANCE_BOUNDS;
use super::nearby::{Boxes, Effort, Fence, Lying, around};
use super::origin::Purpose;
use super::roles::{Basis, Meaning};
use crate::geometry::{Point, bounds};

/// Closed lines, the largest first.
pub struct Loops<'a> {
    pub figures: Vec<Figure>,
    fences: Vec<OnceCell<Fence>>,
    boxes: Boxes,
    effort: &'a Effort,
}

impl<'a> Loops<'a> {
    pub fn new(mut figures: Vec<Figure>, effort: &'a Effort) -> Self {
        // A part that the user takes from a hole comes after that hole, however their curves are followed.
        let area = |figure: &Figure| match figure.meaning {
            Meaning { basis: Basis::User, purpose: Purpose::OuterCut } => {
                (figure.area() - TOLERANCE_BOUNDS[1] * figure.length()).max(0.0)
            }
            _ => figure.area(),
        };
        figures.sort_by_cached_key(|figure| std::cmp::Reverse(area(figure).to_bits()));
        let boxes = Boxes::new(figures.iter().map(|figure| figure.bounds));
        Self { fences: figures.iter().map(|_| OnceCell::new()).collect(), figures, boxes, effort }
    }

    pub fn judge(&self, outer: usize, points: &[Point], tolerance: f64) -> Lying {
        let figure = &self.figures[outer];
        let fence = self.fences[outer].get_or_init(|| Fence::new(&figure.points));
        fence.judge(points, tolerance + figure.tolerance, self.effort)
    }

    /// Those whose bounds meet a figure's.
    pub fn near(&self, figure: &Figure) -> impl Iterator<Item = usize> {
        self.within_reach(figure, 0.0)
    }

    pub fn within_reach(&self, figure: &Figure, reach: f64) -> impl Iterator<Item = usize> {
        self.boxes.meeting(figure.bounds.inflate(reach, reach), self.effort)
    }

    /// The smallest of the chosen loops that encloses some points.
    pub fn enclosing(
        &self,
        points: &[Point],
        tolerance: f64,
        is_chosen: impl Fn(usize) -> bool,
    ) -> Option<(usize, Lying)> {
        self.all_enclosing(points, tolerance, is_chosen).next()
    }

    /// The smallest first.
    pub fn all_enclosing(
        &self,
        points: &[Point],
        tolerance: f64,
        is_chosen: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = (usize, Lying)> {
        let area = bounds(points.iter().copied());
        let may_enclose = |&outer: &usize| {
            let reach = tolerance + self.figures[outer].tolerance;
            is_chosen(outer) && self.figures[outer].bounds.inflate(reach, reach).contains_rect(area)
        };
        let mut outers: Vec<usize> =
            self.boxes.meeting(around(area.center(), tolerance), self.effort).filter(may_enclose).collect();
        outers.sort_unstable_by(|a, b| b.cmp(a));
        let judged = outers.into_iter().map(move |outer| (outer, self.judge(outer, points, tolerance)));
        judged.filter(|(_, lying)| *lying != Lying::Beyond)
    }

    /// By loop: the smallest one that encloses it.
    pub fn parents(&self) -> Vec<Option<(usize, Lying)>> {
        let parent = |(index, figure): (usize, &Figure)| {
            self.enclosing(&figure.points, figure.tolerance, |outer| outer < index)
        };
        self.figures.iter().enumerate().map(parent).collect()
    }

    /// Points spread over the inside of a closed figure, or along an open or very thin one.
    pub fn spread(&self, figure: &Figure) -> Vec<Point> {
        const SIDE: u32 = 8;
        let mut inside = Vec::new();
        if figure.is_closed {
            let (fence, area) = (Fence::new(&figure.points), figure.bounds);
            let share = |step: u32| (f64::from(step) + 0.5) / f64::from(SIDE);
            let at = |cell| {
                area.origin() + (area.width() * share(cell % SIDE), area.height() * share(cell / SIDE))
            };
            inside.extend(
                (0..SIDE * SIDE).map(at).filter(|&at| fence.judge(&[at], 0.0, self.effort) == Lying::Within),
            );
        }
        if inside.len() >= SIDE as usize { inside } else { figure.samples(24) }
    }
}
