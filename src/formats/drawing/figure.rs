//! One line of a drawing, open or closed, with how it is drawn.

use std::rc::Rc;

use super::curve::Chain;
use super::nearby::{Boxes, Effort, is_near, lines};
use super::origin::Origin;
use crate::formats::art::Pen;
use crate::geometry::{Point, Rect, bounds};

#[derive(Clone, Debug)]
pub struct Figure {
    /// Several, if it was joined from lines of different pens.
    pub strokes: Vec<(Chain, Origin)>,
    /// Close to it, for judging what lies where.
    pub points: Vec<Point>,
    pub bounds: Rect,
    /// How far the points may be from the curves.
    pub tolerance: f64,
}

impl Figure {
    pub fn new(strokes: Vec<(Chain, Origin)>, points: Vec<Point>, tolerance: f64) -> Self {
        Self { strokes, bounds: bounds(points.iter().copied()), points, tolerance }
    }

    pub fn origin(&self) -> &Origin {
        &self.strokes[0].1
    }

    pub fn size(&self) -> f64 {
        self.bounds.size().max_side()
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub fn reversed(&self) -> Self {
        let strokes = self.strokes.iter().rev().map(|(chain, origin)| (chain.reversed(), origin.clone()));
        Self { strokes: strokes.collect(), points: self.points.iter().rev().copied().collect(), ..*self }
    }

    /// All its strokes as one closed chain.
    pub fn ring(&self) -> Chain {
        Chain::closed(self.strokes.iter().flat_map(|(chain, _)| &chain.segments).copied().collect())
    }

    /// Joins figures that follow one another round a loop, and closes the gaps.
    pub fn looped(figures: Vec<Self>) -> Self {
        let tolerance = figures.iter().map(|figure| figure.tolerance).fold(0.0, f64::max);
        let points = figures.iter().flat_map(|figure| &figure.points).copied().collect();
        let mut strokes: Vec<(Chain, Origin)> = Vec::new();
        for (mut chain, origin) in figures.into_iter().flat_map(|figure| figure.strokes) {
            if let Some((last, last_origin)) = strokes.last_mut() {
                last.reach_for(&mut chain.segments[0]);
                if last_origin.pen == origin.pen {
                    last.segments.extend(chain.segments);
                    last_origin.name = last_origin.name.take().or(origin.name);
                    continue;
                }
            }
            strokes.push((chain, origin));
        }
        let (mut first, count) = (strokes[0].0.segments[0], strokes.len());
        strokes[count - 1].0.reach_for(&mut first);
        strokes[0].0.segments[0] = first;
        strokes[0].0.is_closed = count == 1;
        Self::new(strokes, points, tolerance)
    }

    fn coincides(&self, other: &Self, gap: f64, effort: &Effort) -> bool {
        const SAMPLES: usize = 16;
        let reach = (gap.min(self.size() / 20.0) / 4.0).max(1e-9);
        let (own, theirs) = (self.bounds, other.bounds);
        let follows = |one: &Self, other: &Self| {
            let mut samples =
                lines(&one.points).step_by(one.points.len().div_ceil(SAMPLES)).map(|line| line.midpoint());
            let reach = reach + if one.points.len() > 2 { one.tolerance + other.tolerance } else { 0.0 };
            samples.all(|at| {
                effort.spend(other.points.len() / 8)
                    && lines(&other.points).any(|line| is_near(line, at, reach))
            })
        };
        own.inflate(reach, reach).contains_rect(theirs)
            && theirs.inflate(reach, reach).contains_rect(own)
            && follows(self, other)
            && follows(other, self)
    }
}

#[derive(Default)]
pub struct Sifted {
    pub unique: Vec<Figure>,
    /// Drawn over a unique one, with another pen.
    pub tracings: Vec<Figure>,
    pub duplicates: usize,
}

pub fn sift(figures: Vec<Figure>, gap: f64, effort: &Effort) -> Sifted {
    // Indexed by a blend of both corners, since stacked parts share one of them.
    let key =
        |figure: &Figure| figure.bounds.origin().lerp(Point::new(figure.bounds.x1, figure.bounds.y1), 0.3);
    let boxes = Boxes::new(figures.iter().map(|figure| super::nearby::around(key(figure), 0.0)));
    let mut first_of: Vec<Option<usize>> = vec![None; figures.len()];
    for (index, figure) in figures.iter().enumerate() {
        if first_of[index].is_none() {
            for other in boxes.meeting(super::nearby::around(key(figure), gap / 4.0 + 1e-9), effort) {
                if other > index
                    && first_of[other].is_none()
                    && figure.coincides(&figures[other], gap, effort)
                {
                    first_of[other] = Some(index);
                }
            }
        }
    }
    let pens: Vec<Rc<Pen>> = figures.iter().map(|figure| figure.origin().pen.clone()).collect();
    let mut sifted = Sifted::default();
    for (figure, first) in figures.into_iter().zip(first_of) {
        match first {
            None => sifted.unique.push(figure),
            Some(first) if pens[first] == figure.origin().pen => sifted.duplicates += 1,
            Some(_) => sifted.tracings.push(figure),
        }
    }
    sifted
}
