//! Draws parts again round the faces that they own, after the user has changed regions or joined pieces.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::Line;

use super::arrangement::{Graph, reach, rejoined};
use super::assembly::Assembly;
use super::figure::Figure;
use super::findings::Finding;
use super::join::{End, cycles, leaving};
use super::nearby::{Boxes, Effort, Fence, Lying, around, is_near, lines};
use super::origin::Purpose;
use super::ownership::{Owner, Owners, Ownership, sides};
use super::regions::{faces, graphs};
use super::roles::{Basis, Meaning};
use super::sorting::{Place, Sorted};
use super::tabs::with_tabs_open;
use crate::geometry::{Point, Rect};

/// In millimetres: how far two readings of one line may lie apart.
const APART: f64 = 0.11;

/// Lines, ready to be asked what lies along them.
struct Tracks<'a> {
    lines: Vec<Line>,
    boxes: Boxes,
    effort: &'a Effort,
}

impl<'a> Tracks<'a> {
    fn new<'f>(figures: impl Iterator<Item = &'f Figure>, effort: &'a Effort) -> Self {
        let lines: Vec<Line> = figures.flat_map(|figure| lines(&figure.points)).collect();
        Self {
            boxes: Boxes::new(lines.iter().map(|line| Rect::from_points(line.p0, line.p1))),
            lines,
            effort,
        }
    }

    fn pass(&self, at: Point) -> bool {
        self.boxes.meeting(around(at, APART), self.effort).any(|line| is_near(self.lines[line], at, APART))
    }

    fn carry(&self, figure: &Figure) -> bool {
        figure.samples(3).into_iter().all(|at| self.pass(at))
    }
}

/// What the edges of some graphs become.
#[derive(Default)]
struct Redrawn {
    rings: Vec<Figure>,
    marks: Vec<Figure>,
    waste: Vec<Figure>,
}

impl<'a> Assembly<'a> {
    /// Also lists the regions. `unshared` are the cut lines that were `sorted`.
    pub fn redraw(
        &mut self,
        sorted: Sorted<'a>,
        unshared: Vec<Figure>,
        marks: &mut Vec<Figure>,
    ) -> Sorted<'a> {
        let Some((pen, start)) = unshared.first().map(|line| (line.pen(), line.points[0])) else {
            return sorted;
        };
        let (effort, choices) = (Effort::default(), self.choices);
        let is_chosen = |line: &Figure| choices.region_role(line).is_some();
        let is_wanted = |line: &Figure| choices.changes_regions() && line.is_closed;
        let graphs = graphs(unshared, &sorted, is_chosen, is_wanted, self.gap, &effort);
        self.result.regions = if effort.spend(0) { faces(&graphs) } else { Vec::new() };
        if !choices.changes_regions() {
            return sorted;
        }
        let mut ownership = Ownership::new(&sorted, &self.result.regions, marks, choices, &effort);
        let subjects = Tracks::new(ownership.subjects(), &effort);
        let graphs: Vec<&Graph> =
            graphs.iter().filter(|graph| graph.edges.iter().any(|edge| subjects.carry(edge))).collect();
        let owners = ownership.assign(&graphs, &effort);

        // Some of its searches come after the last chance to give up, so they do not share the effort.
        let own_effort = Effort::default();
        let old = Tracks::new(graphs.iter().flat_map(|graph| &graph.edges), &own_effort);
        let is_old = |figure: &Figure| figure.meaning.is_cut() && old.carry(figure);
        let Sorted { loops, places, .. } = &sorted;
        let is_replaced = |(index, figure): (usize, &Figure)| {
            let part = places[index].holed_part().unwrap_or(index);
            let stands = sorted.is_edge(index) && !ownership.is_changed(Owner::Read(part));
            !stands && is_old(figure)
        };
        let replaced: Vec<bool> = loops.figures.iter().enumerate().map(is_replaced).collect();
        let standing = (0..places.len()).filter(|&index| sorted.is_edge(index) && !replaced[index]);
        let standing = Tracks::new(standing.map(|index| &loops.figures[index]), &effort);
        let mut redrawn = Redrawn::default();
        for (graph, owners) in graphs.iter().zip(&owners) {
            redrawn.add(graph, owners, &ownership, &standing, self.gap, &effort);
        }
        let is_wasted = |(figure, place): (&Figure, &Place)| match *place {
            Place::Hole(part) | Place::Mark(part) => ownership.is_wasted(figure, part),
            _ => false,
        };
        let wasted: Vec<bool> = loops.figures.iter().zip(places).map(is_wasted).collect();
        if !effort.spend(0) {
            self.findings.add_at(Finding::NotRedrawn, pen, start);
            return sorted;
        }

        self.findings.forget(|at| subjects.pass(at) || (old.pass(at) && !standing.pass(at)));
        let fused = redrawn.rings.iter().filter(|ring| ring.faces.len() > 1);
        let fused: BTreeSet<usize> = fused.filter_map(|ring| choices.join_of(ring)).collect();
        for piece in ownership
            .subjects()
            .filter(|piece| choices.join_of(piece).is_some_and(|join| !fused.contains(&join)))
        {
            self.findings.add(Finding::Unjoined, piece);
        }
        self.result.ignored.retain(|figure| !is_old(figure));
        marks.retain(|mark| !is_old(mark));
        redrawn.waste.extend(marks.extract_if(.., |mark| {
            let part = sorted.owner(&mark.points, mark.tolerance, mark.origin().element);
            part.is_some_and(|part| ownership.is_wasted(mark, part))
        }));
        for (index, mut figure) in sorted.loops.figures.into_iter().enumerate() {
            if replaced[index] || wasted[index] {
                redrawn.marks.extend(figure.inner_edge.take().map(|inner| *inner));
                redrawn.waste.extend((!replaced[index]).then_some(figure));
            } else {
                redrawn.rings.push(figure);
            }
        }
        marks.extend(redrawn.marks);
        self.result.ignored.extend(redrawn.waste);
        let closed = self.set_aside(redrawn.rings, marks);
        self.sort(closed, marks, None)
    }
}

impl Redrawn {
    /// `owners` are by cycle, and `standing` are the edges of parts that stay as they are.
    fn add(
        &mut self,
        graph: &Graph,
        owners: &[Owners],
        ownership: &Ownership,
        standing: &Tracks,
        gap: f64,
        effort: &Effort,
    ) {
        let sides = sides(graph);
        let on_left = |end: End| sides[end].iter().flat_map(|&cycle| &owners[cycle]).copied();
        let mut borders: BTreeMap<Owner, Vec<End>> = BTreeMap::new();
        for end in 0..sides.len() {
            let ends_here =
                |&owner: &Owner| ownership.is_changed(owner) && on_left(end ^ 1).all(|other| other != owner);
            on_left(end).filter(ends_here).for_each(|owner| borders.entry(owner).or_default().push(end));
        }
        let mut used = BTreeSet::new();
        for (owner, ends) in borders {
            let directed: Vec<Figure> = ends.iter().map(|&end| leaving(&graph.edges, end)).collect();
            let sources = ownership.sources(owner);
            for cycle in cycles(&directed, reach(gap), effort) {
                if cycle.ends.iter().all(|end| end % 2 == 0) && !cycle.is_only_gaps(&directed) {
                    used.extend(cycle.ends.iter().map(|end| ends[end / 2] / 2));
                    // With the part on its left, a clockwise ring is a hole.
                    let ring = with_tabs_open(cycle.figure(&directed));
                    self.rings.extend(ring.map(|ring| edge_of_part(ring, cycle.is_outer, &sources, effort)));
                }
            }
        }
        let (mut inner, mut other, mut waste) = (Vec::new(), Vec::new(), Vec::new());
        for (index, edge) in graph.edges.iter().enumerate() {
            let beside = || on_left(2 * index).chain(on_left(2 * index + 1));
            if used.contains(&index) || edge.strokes[0].is_tab || standing.carry(edge) {
                continue;
            } else if beside().any(|owner| ownership.is_changed(owner)) {
                inner.push(edge);
            } else if beside().any(|owner| owner != Owner::Waste) || sides[2 * index].is_none() {
                other.push(edge);
            } else {
                waste.push(edge);
            }
        }
        let meaning = Meaning { basis: Basis::User, purpose: Purpose::Mark };
        self.marks.extend(rejoined(inner.into_iter()).into_iter().map(|line| Figure { meaning, ..line }));
        self.marks.extend(rejoined(other.into_iter()));
        self.waste.extend(rejoined(waste.into_iter()));
    }
}

/// An outline keeps the names of the `sources` that it covers, so that later corrections find them again.
fn edge_of_part(mut ring: Figure, is_hole: bool, sources: &[&Figure], effort: &Effort) -> Figure {
    let purpose = if is_hole { Purpose::InnerCut } else { Purpose::OuterCut };
    ring.meaning = Meaning { basis: Basis::User, purpose };
    if !is_hole {
        let fence = Fence::new(&ring.points);
        let is_covered = |source: &&&Figure| {
            let is_in = |&at: &Point| fence.judge(&[at], APART, effort) != Lying::Beyond;
            sources.len() == 1 || (source.bounds.overlaps(ring.bounds) && source.samples(8).iter().all(is_in))
        };
        ring.faces = sources.iter().filter(is_covered).map(|&source| source.clone()).collect();
    }
    ring.start_with_main_pen();
    ring
}
