//! Which closed lines are parts, which are holes, and which part each mark belongs to.

use std::cell::OnceCell;

use super::figure::Figure;
use super::nearby::{Boxes, Effort, Fence, Lying};
use crate::formats::art::Pen;
use crate::geometry::{Point, bounds, signed_area};

const MARKING_WORDS: [&str; 16] = [
    "etch",
    "engrav",
    "grav",
    "mark",
    "scor",
    "text",
    "label",
    "bend",
    "fold",
    "raster",
    "pocket",
    "scrib",
    "annot",
    "beschrift",
    "bieg",
    "tasche",
];
const CUTTING_WORDS: [&str; 11] =
    ["cut", "hole", "inner", "inside", "interior", "drill", "schnitt", "innen", "bohr", "coupe", "corte"];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Part,
    /// Of the part at this place.
    Hole(usize),
    Mark(usize),
}

/// The closed lines of a drawing, the largest first.
pub struct Loops<'a> {
    pub figures: Vec<Figure>,
    pub roles: Vec<Role>,
    /// How many parts lie partly on another.
    pub stacked: usize,
    fences: Vec<OnceCell<Fence>>,
    boxes: Boxes,
    effort: &'a Effort,
}

impl<'a> Loops<'a> {
    pub fn new(mut figures: Vec<Figure>, effort: &'a Effort) -> Self {
        figures.sort_by_cached_key(|figure| std::cmp::Reverse(signed_area(&figure.points).abs().to_bits()));
        let boxes = Boxes::new(figures.iter().map(|figure| figure.bounds));
        let fences = figures.iter().map(|_| OnceCell::new()).collect();
        let mut loops = Self { figures, roles: Vec::new(), stacked: 0, fences, boxes, effort };
        for index in 0..loops.figures.len() {
            let role = loops.role_of(&loops.figures[index]);
            loops.stacked += usize::from(role == Role::Part && loops.lies_on_a_part(&loops.figures[index]));
            loops.roles.push(role);
        }
        loops
    }

    fn judge(&self, outer: usize, points: &[Point], tolerance: f64) -> Lying {
        let figure = &self.figures[outer];
        self.fences[outer].get_or_init(|| Fence::new(&figure.points)).judge(
            points,
            tolerance + figure.tolerance,
            self.effort,
        )
    }

    /// The parts and holes found so far that enclose some points, the smallest first.
    fn enclosing(&self, points: &[Point], tolerance: f64) -> impl Iterator<Item = (usize, Lying)> {
        let area = bounds(points.iter().copied());
        let may_enclose = |&outer: &usize| {
            let reach = tolerance + self.figures[outer].tolerance;
            matches!(self.roles.get(outer), Some(Role::Part | Role::Hole(_)))
                && self.figures[outer].bounds.inflate(reach, reach).contains_rect(area)
        };
        let middle = super::nearby::around(area.center(), tolerance);
        let mut outers: Vec<usize> = self.boxes.meeting(middle, self.effort).filter(may_enclose).collect();
        outers.sort_unstable_by(|a, b| b.cmp(a));
        outers
            .into_iter()
            .map(move |outer| (outer, self.judge(outer, points, tolerance)))
            .filter(|(_, lying)| *lying != Lying::Beyond)
    }

    fn role_of(&self, figure: &Figure) -> Role {
        let Some((outer, lying)) = self.enclosing(&figure.points, figure.tolerance).next() else {
            return Role::Part;
        };
        let (own, host) = (figure.origin(), self.figures[outer].origin());
        if self.roles[outer] != Role::Part {
            Role::Part
        } else if own.element == host.element {
            Role::Hole(outer)
        } else if !cuts_through(&own.pen, &host.pen) {
            Role::Mark(outer)
        } else if lying == Lying::Touching {
            Role::Part
        } else {
            Role::Hole(outer)
        }
    }

    fn lies_on_a_part(&self, figure: &Figure) -> bool {
        const SAMPLES: usize = 8;
        let mut samples = super::nearby::lines(&figure.points).step_by(figure.points.len().div_ceil(SAMPLES));
        samples.any(|line| {
            let found = self.enclosing(&[line.midpoint()], figure.tolerance).next();
            found.is_some_and(|(outer, lying)| lying == Lying::Within && self.roles[outer] == Role::Part)
        })
    }

    /// The part on whose material some points lie.
    pub fn owner(&self, points: &[Point], tolerance: f64) -> Option<usize> {
        match self
            .enclosing(points, tolerance)
            .next()
            .map(|(outer, lying)| (outer, self.roles[outer], lying))?
        {
            (outer, Role::Part, _) | (_, Role::Hole(outer), Lying::Touching) => Some(outer),
            _ => None,
        }
    }
}

/// In doubt a closed line is a mark. Taken wrongly for a hole, it would have other parts nested on top of it.
fn cuts_through(own: &Pen, outline: &Pen) -> bool {
    let layer = own.layer.to_lowercase();
    let names = |words: &[&str]| {
        layer.split(|c: char| !c.is_alphabetic()).any(|word| words.iter().any(|stem| word.starts_with(stem)))
    };
    let is_painted = own.fill.is_some_and(|fill| fill != [255; 3] && Some(fill) != outline.fill);
    if own.layer != outline.layer && (names(&MARKING_WORDS) || names(&CUTTING_WORDS)) {
        !names(&MARKING_WORDS)
    } else {
        own.stroke == outline.stroke && !is_painted
    }
}
