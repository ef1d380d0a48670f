//! From drawn lines to closed outlines.

use std::collections::BTreeMap;

use super::arrangement::{Junctions, arrange};
use super::assembly::Assembly;
use super::corrections::Method;
use super::duplicates::{is_retraced, sift};
use super::figure::Figure;
use super::findings::Finding;
use super::join::join;
use super::nearby::{Boxes, around};
use super::open_outlines::close_open_outlines;
use super::origin::Purpose;
use super::roles::{Basis, are_alike, is_dashed};
use super::tabs::{WIDEST_SHARED_TAB, join_across_tabs, tabs_of_shared_edges, usual_width, with_tabs_open};

/// Pens beyond this many kinds are not searched for shared edges.
const MOST_FAMILIES: usize = 64;
/// In millimetres. A line that stops this short of an edge was meant to reach it, even where there are no tabs.
const NEAR_MISS: f64 = 0.2;

impl Assembly<'_> {
    /// Lines of one pen are joined first, so that a score line cannot lead an outline astray. Returns the
    /// closed figures and the open ones, each with any role, and then the cut lines before any edge was shared.
    pub fn close_outlines(&mut self, figures: Vec<Figure>) -> [Vec<Figure>; 2] {
        let mut figures = self.join_within_pens(figures);
        self.choices.give_roles(&mut figures);
        let (cut, mut others): (Vec<_>, Vec<_>) =
            figures.into_iter().partition(|figure| figure.meaning.is_cut());
        let (closed, open): (Vec<_>, Vec<_>) = cut.into_iter().partition(|figure| figure.is_closed);
        let cut: Vec<Figure> = self.unique(closed, &mut others).into_iter().chain(open).collect();
        let unshared = if self.has_regions { cut.clone() } else { Vec::new() };
        let (mut closed, mut open): (Vec<_>, Vec<_>) =
            self.share_edges(cut).into_iter().partition(|figure| figure.is_closed);
        open.retain(|line| !line.strokes[0].is_tab);
        let (mut loops, mut loose) = join(self.unique(open, &mut others), self.gap, self.effort);
        if loose.iter().any(|line| line.pen() != loose[0].pen()) {
            let tabbed;
            (tabbed, loose) = join_across_tabs(loose, |_| false, self.gap, self.spare_effort);
            loops.extend(tabbed);
        }
        loops.extend(close_open_outlines(&mut loose, &closed, self.gap, self.spare_effort));
        if !loops.is_empty() {
            closed.extend(loops);
            closed = self.unique(closed, &mut others);
        }
        [[closed, loose, others].into_iter().flatten().filter_map(with_tabs_open).collect(), unshared]
    }

    fn join_within_pens(&mut self, figures: Vec<Figure>) -> Vec<Figure> {
        let (mut joined, mut by_pen) = (Vec::new(), BTreeMap::<_, Vec<Figure>>::new());
        for figure in figures {
            if figure.is_closed && figure.meaning.is_cut() && is_retraced(&figure) {
                // The second of each pair of segments is then dropped as a duplicate.
                by_pen.entry((figure.pen(), figure.meaning)).or_default().extend(figure.loose_segments());
            } else if figure.is_closed || figure.meaning.purpose == Purpose::Ignore {
                joined.push(figure);
            } else {
                by_pen.entry((figure.pen(), figure.meaning)).or_default().push(figure);
            }
        }
        let cut = by_pen.values().flatten().filter(|line| line.meaning.is_cut());
        let (ends, pens): (Vec<_>, Vec<_>) =
            cut.flat_map(|line| line.ends().map(|end| (around(end, 0.0), line.pen()))).unzip();
        let ends = Boxes::new(ends.into_iter());
        for ((pen, meaning), lines) in by_pen {
            let (loops, mut loose) = join(self.unique(lines, &mut joined), self.gap, self.effort);
            if meaning.is_cut() {
                let goes_on =
                    |at| ends.meeting(around(at, self.gap), self.spare_effort).any(|end| pens[end] != pen);
                let (tabbed, rest) = join_across_tabs(loose, goes_on, self.gap, self.spare_effort);
                joined.extend(tabbed);
                loose = rest;
            }
            joined.extend(loops.into_iter().chain(loose));
        }
        joined
    }

    /// Drops the duplicates. A line that another pen draws again is added to `marks`.
    fn unique(&mut self, mut figures: Vec<Figure>, marks: &mut Vec<Figure>) -> Vec<Figure> {
        // Of a shape drawn twice, the cut is the one that is known to be, or else the stroked one.
        figures.sort_by_key(|figure| {
            let origin = figure.origin();
            (std::cmp::Reverse(figure.meaning.basis), origin.pen.stroke.is_none(), origin.element)
        });
        let sifted = sift(figures, self.gap, self.effort);
        for mut tracing in sifted.tracings {
            tracing.meaning.purpose = Purpose::Mark;
            marks.push(tracing);
        }
        sifted.duplicates.into_iter().for_each(|duplicate| self.ignore(duplicate, Some(Finding::Duplicate)));
        sifted.unique
    }

    /// Arranges each family of pens that look alike by itself, and then the seam allowances with all outlines.
    fn share_edges(&mut self, figures: Vec<Figure>) -> Vec<Figure> {
        if self.method == Some(Method::Outlines) {
            return figures;
        }
        let is_allowance = |figure: &Figure| figure.meaning.purpose == Purpose::Allowance;
        let (mut families, mut arranged) = (Vec::<Vec<Figure>>::new(), Vec::new());
        for figure in figures {
            let may_share = !(is_allowance(&figure) || (figure.is_closed && figure.is_fill()));
            match families.iter().position(|family| are_one_family(&family[0], &figure)) {
                Some(family) if may_share => families[family].push(figure),
                None if may_share && families.len() < MOST_FAMILIES => families.push(vec![figure]),
                _ => arranged.push(figure),
            }
        }
        for mut family in families {
            let (junctions, tab_width) = match self.method {
                Some(Method::Faces) => (Junctions::All, WIDEST_SHARED_TAB),
                _ => (Junctions::NearEnds, usual_width(&family).unwrap_or(NEAR_MISS)),
            };
            let line = family.iter().find(|figure| junctions == Junctions::All || !figure.is_closed);
            let line = line.map(|line| (line.pen(), line.points[0]));
            arranged.extend(if line.is_some() {
                family.extend(tabs_of_shared_edges(&family, tab_width, self.gap, self.spare_effort));
                arrange(family, self.gap, junctions, self.spare_effort)
            } else {
                family
            });
            if let Some((pen, at)) = line.filter(|_| !self.spare_effort.spend(0)) {
                self.findings.add_at(Finding::TooTangled, pen, at);
            }
        }
        if !arranged.iter().any(|figure| is_allowance(figure) && !figure.is_closed) {
            return arranged;
        }
        let takes_part =
            |figure: &Figure| is_allowance(figure) || (figure.is_closed && figure.faces.is_empty());
        let (seams, rest): (Vec<_>, Vec<_>) = arranged.into_iter().partition(takes_part);
        arrange(seams, self.gap, Junctions::NearEnds, self.spare_effort).into_iter().chain(rest).collect()
    }
}

fn are_one_family(one: &Figure, other: &Figure) -> bool {
    let [own, theirs] = [one, other].map(|figure| &figure.origin().pen);
    let is_known_edge = |figure: &Figure| figure.meaning.basis >= Basis::Stated;
    if is_known_edge(one) || is_known_edge(other) {
        let is_inner = |figure: &Figure| figure.meaning.purpose == Purpose::InnerCut;
        is_known_edge(one) == is_known_edge(other) && is_inner(one) == is_inner(other)
    } else {
        // Layers such as "cut first" and "cut last" only order the cuts.
        let are_named_cuts = [one, other].iter().all(|figure| figure.meaning.basis == Basis::LayerName);
        (own.layer == theirs.layer || are_named_cuts)
            && are_alike(own.stroke, theirs.stroke)
            && is_dashed(own) == is_dashed(theirs)
    }
}
