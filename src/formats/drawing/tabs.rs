//! Holding tabs. While outlines are being found, a stroke that nothing draws stands across each tab.

use kurbo::ParamCurveNearest;

use super::curve::Segment;
use super::figure::Figure;
use super::gaps::{FACING, Gap, WIDEST_SLIP, gaps};
use super::join::{Reach, heading, join, nodes};
use super::nearby::{self, Boxes, Effort, around, is_near};
use crate::geometry::Point;

/// In millimetres, like the next.
pub const WIDEST_TAB: f64 = 10.0;
/// A wider gap in a line between two parts may be the web of a living hinge or a perforation.
pub const WIDEST_SHARED_TAB: f64 = 2.5;
/// Tabs take up less than this share of their outline.
const TABS_SHARE: f64 = 0.1;

pub fn tab([from, to]: [Point; 2], like: &Figure) -> Figure {
    let mut tab = Figure::open(vec![Segment::line(from, to)], &like.strokes[0], like.meaning);
    tab.strokes[0].is_tab = true;
    tab
}

pub fn widths(figure: &Figure) -> impl Iterator<Item = f64> + Clone {
    let tabs = figure.strokes.iter().filter(|stroke| stroke.is_tab).map(|tab| tab.chain.ends());
    tabs.map(|[from, to]| from.distance(to))
}

/// The outlines that only holding tabs keep open, and the lines that are left. `goes_on` says whether a line that is
/// not among them carries on from a point.
pub fn join_across_tabs(
    mut lines: Vec<Figure>,
    goes_on: impl Fn(Point) -> bool,
    gap: f64,
    effort: &Effort,
) -> (Vec<Figure>, Vec<Figure>) {
    let mut tabs = gaps(&lines, gap, WIDEST_TAB, true, effort);
    // A line that ends on another is joined to it, whatever lies opposite.
    let boxes = Boxes::new(lines.iter().take_while(|_| !tabs.is_empty()).map(|line| line.bounds));
    let is_junction = |at: Point, tab: &Gap| {
        let mut others = boxes.meeting(around(at, gap), effort).filter(|other| !tab.lines.contains(other));
        others.any(|other| {
            let points = &lines[other].points;
            effort.spend(points.len() / 8) && nearby::lines(points).any(|line| is_near(line, at, gap))
        })
    };
    tabs.retain(|tab| {
        tab.ends[0].distance(tab.ends[1]) < WIDEST_SLIP
            || !tab.ends.iter().all(|&at| is_junction(at, tab) || goes_on(at))
    });
    if tabs.is_empty() {
        return (Vec::new(), lines);
    }
    for Gap { ends, lines: [line, _], .. } in tabs {
        lines.push(tab(ends, &lines[line]));
    }
    let (loops, mut loose) = join(lines, gap, effort);
    let mut outlines = Vec::new();
    for figure in loops {
        // Neighbours in a hatching are no wider than the gaps at their ends.
        let is_wide = figure.mean_width() > widths(&figure).fold(0.0, f64::max).min(WIDEST_SLIP);
        if is_wide && widths(&figure).sum::<f64>() < TABS_SHARE * figure.length() {
            outlines.push(figure);
        } else {
            loose.extend(figure.loose_strokes());
        }
    }
    loose.retain(|line| !line.strokes[0].is_tab);
    (outlines, loose)
}

/// Where some outlines have tabs, shared edges have them too: along the edge, and where it meets another line.
pub fn usual_width(figures: &[Figure]) -> Option<f64> {
    figures.iter().flat_map(widths).filter(|&width| width <= WIDEST_SHARED_TAB).reduce(f64::max)
}

/// A tab from each loose end to the line ahead of it, if that is little further than `width`.
pub fn tabs_of_shared_edges(figures: &[Figure], width: f64, gap: f64, effort: &Effort) -> Vec<Figure> {
    let reach = 1.25 * width;
    let open: Vec<Figure> = figures.iter().filter(|figure| !figure.is_closed).cloned().collect();
    let nodes = nodes(&open, Reach::new(gap), effort);
    let mut degrees = vec![0; nodes.len()];
    nodes.iter().for_each(|&node| degrees[node] += 1);
    let boxes = Boxes::new(figures.iter().map(|figure| figure.bounds));
    let tab_from = |end: usize| {
        let (line, ahead) = (&open[end / 2], -heading(&open, end).normalize());
        let at = line.ends()[end % 2];
        let near = boxes.meeting(around(at, reach), effort).map(|other| &figures[other]);
        let near = near.take_while(|other| effort.spend(other.points.len() / 4));
        let points = near.flat_map(|other| {
            let is_own = other.points == line.points;
            nearby::lines(&other.points)
                .map(move |edge| (edge.p0.lerp(edge.p1, edge.nearest(at, 0.0).t), is_own))
        });
        let is_met = |&(point, is_own): &(Point, bool)| match point.distance(at) {
            apart if apart <= gap => !is_own,
            apart if apart < WIDEST_SLIP.min(reach) => ahead.dot(point - at) > -0.01 * apart,
            apart => apart <= reach && ahead.dot(point - at) > FACING * apart,
        };
        let (to, _) = points.filter(is_met).min_by(|a, b| a.0.distance(at).total_cmp(&b.0.distance(at)))?;
        (to.distance(at) > gap).then(|| tab([at, to], line))
    };
    (0..nodes.len()).filter(|&end| degrees[nodes[end]] == 1).filter_map(tab_from).collect()
}

/// Takes the strokes across tabs out again, so that they stay uncut. None if nothing else is left.
pub fn with_tabs_open(mut figure: Figure) -> Option<Figure> {
    let tabs = figure.strokes.extract_if(.., |stroke| stroke.is_tab);
    figure.tabs.extend(tabs.map(|tab| tab.chain.ends()));
    for inner in [&mut figure.faces, &mut figure.dividers] {
        *inner = inner.drain(..).filter_map(with_tabs_open).collect();
    }
    (!figure.strokes.is_empty()).then_some(figure)
}
