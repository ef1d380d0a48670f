//! Outlines that were left open, in a way that no holding tab would be.

use super::figure::Figure;
use super::gaps::gaps;
use super::join::join;
use super::nearby::Effort;
use super::tabs::{WIDEST_TAB, tab, widths};

const FEWEST_HOLES: usize = 3;
/// Of a painted outline's length.
const WIDEST_PAINTED_GAP: f64 = 0.25;

/// Closes the lines that are plainly outlines, and takes them out of `lines`. They lie on no `closed` figure, and
/// surround several or are painted like one. Their gaps stay uncut.
pub fn close_open_outlines(
    lines: &mut Vec<Figure>,
    closed: &[Figure],
    gap: f64,
    effort: &Effort,
) -> Vec<Figure> {
    let is_free = |figure: &Figure| {
        figure.area() > 0.5 * figure.bounds.area()
            && effort.spend(closed.len())
            && !closed.iter().any(|outer| outer.bounds.contains_rect(figure.bounds))
    };
    let is_painted = |line: &mut Figure| {
        let [start, end] = line.ends();
        line.origin().pen.fill.is_some()
            && start.distance(end) <= WIDEST_PAINTED_GAP * line.length()
            && is_free(line)
            && closed.iter().any(|other| other.pen() == line.pen())
    };
    let close = |line: Figure| {
        let [start, end] = line.ends();
        let across = tab([end, start], &line);
        Figure::looped(vec![line, across])
    };
    let mut outlines: Vec<Figure> = lines.extract_if(.., is_painted).map(close).collect();

    let surrounds_holes = |outline: &Figure| {
        let holes = closed.iter().filter(|hole| outline.bounds.contains_rect(hole.bounds));
        widths(outline).count() == 1 && is_free(outline) && holes.count() >= FEWEST_HOLES
    };
    if closed.len() < FEWEST_HOLES {
        return outlines;
    }
    let found = gaps(lines, gap, WIDEST_TAB, false, effort).into_iter().filter(|found| found.closes_loop);
    let tabs: Vec<Figure> = found.map(|found| tab(found.ends, &lines[found.lines[0]])).collect();
    if tabs.is_empty() {
        return outlines;
    }
    let (loops, loose) = join(lines.iter().cloned().chain(tabs).collect(), gap, effort);
    let (panels, others): (Vec<_>, Vec<_>) = loops.into_iter().partition(surrounds_holes);
    if !panels.is_empty() {
        *lines = others.iter().flat_map(Figure::loose_strokes).chain(loose).collect();
        lines.retain(|line| !line.strokes[0].is_tab);
        outlines.extend(panels);
    }
    outlines
}
