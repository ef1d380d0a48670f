//! Lines that are drawn twice.

use std::collections::BTreeSet;
use std::rc::Rc;

use kurbo::Line;

use super::figure::Figure;
use super::nearby::{Boxes, Effort, around, is_near, lines};
use crate::formats::art::Pen;
use crate::geometry::Point;

#[derive(Default)]
pub struct Sifted {
    pub unique: Vec<Figure>,
    /// Drawn over a unique one, with another pen.
    pub tracings: Vec<Figure>,
    pub duplicates: Vec<Figure>,
}

/// Of lines that coincide, the first is the unique one.
pub fn sift(figures: Vec<Figure>, gap: f64, effort: &Effort) -> Sifted {
    // Indexed by a blend of both corners, since stacked parts share one of them.
    let key =
        |figure: &Figure| figure.bounds.origin().lerp(Point::new(figure.bounds.x1, figure.bounds.y1), 0.3);
    let boxes = Boxes::new(figures.iter().map(|figure| around(key(figure), 0.0)));
    let mut first_of: Vec<Option<usize>> = vec![None; figures.len()];
    for (index, figure) in figures.iter().enumerate() {
        if first_of[index].is_none() {
            for other in boxes.meeting(around(key(figure), gap / 4.0 + 1e-9), effort) {
                if other > index
                    && first_of[other].is_none()
                    && coincide(figure, &figures[other], gap, effort)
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
            Some(first) if pens[first] == figure.origin().pen => sifted.duplicates.push(figure),
            Some(_) => sifted.tracings.push(figure),
        }
    }
    sifted
}

/// Whether a closed line goes over all of itself again, in either direction.
pub fn is_retraced(figure: &Figure) -> bool {
    let sides = || lines(&figure.points).filter(|side| side.length() > 1e-6);
    let place = |side: Line| [side.midpoint().x, side.midpoint().y].map(|value| (value * 1e4).round() as i64);
    let count = sides().count();
    count >= 6 && 2 * sides().map(place).collect::<BTreeSet<_>>().len() <= count + 2
}

fn coincide(figure: &Figure, other: &Figure, gap: f64, effort: &Effort) -> bool {
    const SAMPLES: usize = 16;
    let reach = (gap.min(figure.size() / 20.0) / 4.0).max(1e-9);
    let (own, theirs) = (figure.bounds, other.bounds);
    let follows = |one: &Figure, other: &Figure| {
        let mut samples =
            lines(&one.points).step_by(one.points.len().div_ceil(SAMPLES)).map(|line| line.midpoint());
        let reach = reach + if one.points.len() > 2 { one.tolerance + other.tolerance } else { 0.0 };
        samples.all(|at| {
            effort.spend(other.points.len() / 8) && lines(&other.points).any(|line| is_near(line, at, reach))
        })
    };
    own.inflate(reach, reach).contains_rect(theirs)
        && theirs.inflate(reach, reach).contains_rect(own)
        && follows(figure, other)
        && follows(other, figure)
}
