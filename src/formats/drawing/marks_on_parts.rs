//! Which part a line or a note lies on, once the closed lines are sorted.

use super::figure::Figure;
use super::nearby::Lying;
use super::roles::{are_alike, is_dashed};
use super::sorting::{LARGEST_LETTER, ON_PART_SHARE, Place, Sorted};
use crate::geometry::Point;

/// A line between two edges is a notch or a slit unless it spans this share of the part's width.
const CROSSING_SHARE: f64 = 0.1;
/// In millimetres: how far from an edge a tool's path is looked for, the nearest first.
const TOOL_REACHES: [f64; 4] = [2.0, 5.0, 10.0, 20.0];

impl Sorted<'_> {
    pub fn is_on_material(&self, figure: &Figure) -> bool {
        let points = self.loops.spread(figure);
        let is_on_part = |&&at: &&Point| self.most_on(&[at], 0.0, Lying::Within).is_some();
        points.iter().filter(is_on_part).count() > points.len() / 4
    }

    /// The part that encloses some points, unless they lie in a hole that other parts may be nested in.
    pub fn owner(&self, points: &[Point], tolerance: f64, element: usize) -> Option<usize> {
        let (outer, lying) = self.edge_round(points, tolerance, element)?;
        match self.places[outer] {
            Place::Hole(part) => (lying == Lying::Touching
                || self.loops.figures[outer].size() <= LARGEST_LETTER)
                .then_some(part),
            _ => Some(outer),
        }
    }

    /// The part that a mark mostly lies on, or that it sticks out of as a notch does.
    pub fn owner_across_edge(&self, mark: &Figure) -> Option<usize> {
        self.loops.near(mark).find(|&other| self.is_edge(other))?;
        let mut points = self.loops.spread(mark);
        points.extend(mark.ends());
        let (part, share) = self.most_on(&points, mark.tolerance, Lying::Touching)?;
        let size = self.loops.figures[part].size();
        let is_notch = mark.size() < 0.1 * size;
        (is_notch || (share >= ON_PART_SHARE && mark.size() < 2.0 * size)).then_some(part)
    }

    /// The part whose edge a mark runs beside, as the path of a chamfering tool does.
    pub fn owner_beside(&self, mark: &Figure) -> Option<usize> {
        const SAMPLES: usize = 16;
        let samples = mark.samples(SAMPLES);
        TOOL_REACHES.into_iter().filter(|&reach| mark.size() > 2.0 * reach).find_map(|reach| {
            let edges = self.loops.within_reach(mark, reach).filter(|&edge| self.is_edge(edge));
            let is_beside = |edge, at: Point| self.loops.judge(edge, &[at], reach) == Lying::Touching;
            let counted = edges.map(|edge| (samples.iter().filter(|&&at| is_beside(edge, at)).count(), edge));
            let (_, edge) = counted.max().filter(|&(count, _)| 4 * count >= 3 * SAMPLES)?;
            Some(self.places[edge].holed_part().unwrap_or(edge))
        })
    }

    /// Whether a long open line that looks like a part's outline runs from that to any edge, so that it may
    /// have been meant to divide it.
    pub fn is_crossed_by(&self, part: usize, line: &Figure, gap: f64) -> bool {
        let outline = &self.loops.figures[part];
        let [own, theirs] = [line, outline].map(|figure| &figure.origin().pen);
        let touches = |edge: usize, at: Point| self.loops.judge(edge, &[at], gap) == Lying::Touching;
        let touches_any = |at: Point| {
            self.loops.within_reach(line, gap).any(|edge| self.is_edge(edge) && touches(edge, at))
        };
        let leaves = |at: Point| self.loops.judge(part, &[at], gap) != Lying::Within;
        let [start, end] = line.ends();
        let is_along_edge = || line.samples(3).into_iter().all(leaves);
        line.meaning.is_cut()
            && !line.is_closed
            && outline.faces.is_empty()
            && are_alike(own.stroke, theirs.stroke)
            && is_dashed(own) == is_dashed(theirs)
            && start.distance(end) > CROSSING_SHARE * outline.bounds.size().min_side()
            && ((leaves(start) && (leaves(end) || touches_any(end))) || (leaves(end) && touches_any(start)))
            && !is_along_edge()
    }

    pub fn enters_large_hole(&self, mark: &Figure, part: usize) -> bool {
        let is_large_hole = |&hole: &usize| {
            self.places[hole] == Place::Hole(part) && self.loops.figures[hole].size() > LARGEST_LETTER
        };
        self.loops.near(mark).filter(is_large_hole).any(|hole| {
            let mut points = mark.samples(16).into_iter().chain(mark.ends());
            points.any(|at| self.loops.judge(hole, &[at], mark.tolerance) == Lying::Within)
        })
    }
}
