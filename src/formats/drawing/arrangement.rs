//! The planar arrangement of open lines and the outlines that they end on. Its faces are the parts of a
//! drawing in which neighbours share an edge.

use std::collections::BTreeMap;

use super::contacts::{Position, contacts};
use super::curve::Segment;
use super::duplicates::sift;
use super::figure::Figure;
use super::join::{Cycle, Reach, cycles, nodes};
use super::nearby::{Boxes, Effort};
use super::sets::Sets;
use crate::geometry::Point;

/// Points of the arrangement that are closer than this many millimetres are one.
const SNAP: f64 = 0.03;
/// How far a line may run past a closed outline, and past another open line, and still end there. Centre lines
/// and slits run further past an outline, and divide nothing.
const OVERSHOOTS: [f64; 2] = [1.0, 5.0];

/// Which meetings of lines bound a face.
#[derive(Clone, Copy, PartialEq)]
pub enum Junctions {
    /// Where an open line ends on another line, or runs only a little past it.
    NearEnds,
    /// Wherever an open line meets another line.
    OfOpenLines,
    All,
}

/// Lines that meet one another, each with the places where they do.
pub type Network = Vec<(Figure, Vec<Position>)>;

/// A network's lines, cut at their junctions.
pub struct Graph {
    pub edges: Vec<Figure>,
    pub cycles: Vec<Cycle>,
    /// The edges before this are those of closed lines.
    first_open: usize,
}

/// What making and tracing one edge costs, in comparisons.
const EDGE_WORK: usize = 64;
const MOST_CUTS_TRIED_TWICE: usize = 5000;

/// Replaces the lines that enclose new faces by the outlines round those faces. The rest come back as they
/// were, as all do if the effort runs out.
pub fn arrange(figures: Vec<Figure>, gap: f64, junctions: Junctions, effort: &Effort) -> Vec<Figure> {
    let may_divide = |figure: &Figure| junctions == Junctions::All || !figure.is_closed;
    let dividing = figures.iter().filter(|figure| may_divide(figure));
    let dividing = Boxes::new(dividing.map(|line| line.bounds.inflate(gap, gap)));
    let (near, mut arranged): (Vec<_>, Vec<_>) =
        figures.into_iter().partition(|figure| dividing.meeting(figure.bounds, effort).next().is_some());
    for network in networks(near, gap, junctions, effort) {
        let may_enclose = network.iter().any(|(figure, cuts)| may_divide(figure) && !cuts.is_empty());
        match (may_enclose && is_affordable(&network, effort))
            .then(|| best_outlines(&network, reach(gap), junctions, effort))
            .flatten()
            .filter(|_| effort.spend(0))
        {
            Some(outlines) => arranged.extend(outlines),
            None => arranged.extend(network.into_iter().map(|(figure, _)| figure)),
        }
    }
    arranged
}

pub fn reach(gap: f64) -> Reach {
    Reach { snap: SNAP.min(gap).max(1e-6), gap }
}

pub fn is_affordable(network: &Network, effort: &Effort) -> bool {
    effort.spend(EDGE_WORK * network.iter().map(|(_, cuts)| cuts.len()).sum::<usize>())
}

pub fn networks(figures: Vec<Figure>, gap: f64, junctions: Junctions, effort: &Effort) -> Vec<Network> {
    let contacts = contacts(&figures, reach(gap), effort);
    let is_held = held_in_two_places(&figures, &contacts, gap, junctions, effort);
    let mut networks = Sets::new(figures.len());
    for [one, other] in contacts.iter().map(|contact| contact.map(|position| position.figure)) {
        // Closed outlines that only meet one another are separate parts.
        let are_separate = junctions != Junctions::All && figures[one].is_closed && figures[other].is_closed;
        if is_held[one] && is_held[other] && !are_separate {
            networks.unite(one, other);
        }
    }
    let mut cuts: Vec<Vec<Position>> = vec![Vec::new(); figures.len()];
    for [one, other] in contacts {
        if is_held[one.figure] && networks.first(one.figure) == networks.first(other.figure) {
            cuts[one.figure].push(one);
            cuts[other.figure].push(other);
        }
    }
    networks.gather(figures.into_iter().zip(cuts))
}

impl Graph {
    pub fn of(network: &Network, reach: Reach, effort: &Effort) -> Self {
        let edges_of = |is_closed: bool| {
            let members = network.iter().filter(move |(figure, _)| figure.is_closed == is_closed);
            members.flat_map(|(figure, cuts)| edges(figure, cuts, reach.snap))
        };
        let of_outlines = sift(edges_of(true).collect(), reach.gap, effort).unique;
        let first_open = of_outlines.len();
        let edges = sift(of_outlines.into_iter().chain(edges_of(false)).collect(), reach.gap, effort).unique;
        let repeats = repeats(&edges, reach, effort);
        let first_open = first_open - repeats.iter().take(first_open).filter(|&&is_repeat| is_repeat).count();
        let edges: Vec<Figure> = edges
            .into_iter()
            .zip(repeats)
            .filter(|(_, is_repeat)| !is_repeat)
            .map(|(edge, _)| edge)
            .collect();
        Self { cycles: cycles(&edges, reach, effort), edges, first_open }
    }
}

/// By edge: whether an earlier one runs beside it between the same two points. Two such edges have no true order
/// round their ends, and a wrong one would merge the faces on their sides.
fn repeats(edges: &[Figure], reach: Reach, effort: &Effort) -> Vec<bool> {
    let (nodes, mut middles) = (nodes(edges, reach, effort), BTreeMap::<_, Vec<Point>>::new());
    let is_repeat = |(edge, ends): (&Figure, &[usize])| {
        let middle = edge.strokes[0].chain.segments[0].at(0.5);
        let known = middles.entry((ends[0].min(ends[1]), ends[0].max(ends[1]))).or_default();
        let is_repeat = known.iter().any(|other| other.distance(middle) <= reach.snap);
        known.extend((!is_repeat).then_some(middle));
        is_repeat
    };
    edges.iter().zip(nodes.chunks(2)).map(is_repeat).collect()
}

/// By figure: whether it is closed, or has junctions in two places with figures that are held themselves.
fn held_in_two_places(
    figures: &[Figure],
    contacts: &[[Position; 2]],
    gap: f64,
    kind: Junctions,
    effort: &Effort,
) -> Vec<bool> {
    let ends_at = |own: Position, other: Position| {
        let longest = OVERSHOOTS[usize::from(!figures[other.figure].is_closed)];
        !figures[own.figure].is_closed
            && (kind != Junctions::NearEnds || own.from_ends.iter().any(|&length| length <= longest))
    };
    let mut junctions: Vec<Vec<(f64, usize)>> = vec![Vec::new(); figures.len()];
    for &[one, other] in contacts.iter().filter(|&&[one, other]| ends_at(one, other) || ends_at(other, one)) {
        junctions[one.figure].push((one.from_ends[0], other.figure));
        junctions[other.figure].push((other.from_ends[0], one.figure));
    }
    let (mut is_held, mut pending) = (vec![true; figures.len()], (0..figures.len()).collect::<Vec<_>>());
    while let Some(index) = pending.pop() {
        if figures[index].is_closed || !is_held[index] || !effort.spend(junctions[index].len()) {
            continue;
        }
        let places =
            || junctions[index].iter().filter(|&&(_, other)| is_held[other]).map(|&(along, _)| along);
        let span = places().fold(f64::NEG_INFINITY, f64::max) - places().fold(f64::INFINITY, f64::min);
        if span < (2.0 * gap).min(figures[index].size() / 2.0) {
            is_held[index] = false;
            pending.extend(junctions[index].iter().map(|&(_, other)| other));
        }
    }
    is_held
}

/// A figure's segments, each cut where something meets it. A run of specks becomes one line, or none if it is short.
fn edges(figure: &Figure, cuts: &[Position], snap: f64) -> Vec<Figure> {
    let mut shares: BTreeMap<usize, Vec<f64>> = BTreeMap::new();
    cuts.iter().for_each(|cut| shares.entry(cut.segment).or_default().push(cut.share));
    let segments =
        figure.strokes.iter().flat_map(|stroke| stroke.chain.segments.iter().map(move |one| (stroke, one)));
    let (mut edges, mut specks_from) = (Vec::new(), None::<Point>);
    for (index, (stroke, segment)) in segments.enumerate() {
        let is_long = |from: f64, to: f64| {
            let [start, rest @ ..] = segment.between(from, to).landmarks();
            rest.iter().any(|point| point.distance(start) > snap)
        };
        let (mut shares, mut kept) = (shares.remove(&index).unwrap_or_default(), vec![0.0]);
        shares.sort_by(f64::total_cmp);
        for share in shares {
            if is_long(kept[kept.len() - 1], share) && is_long(share, 1.0) {
                kept.push(share);
            }
        }
        kept.push(1.0);
        for pair in kept.windows(2) {
            let (stretch, mut drawn) = (segment.between(pair[0], pair[1]), None);
            if is_long(pair[0], pair[1]) {
                (drawn, specks_from) = (Some(stretch), None);
            } else if specks_from.get_or_insert(stretch.at(0.0)).distance(stretch.at(1.0)) > snap {
                drawn = specks_from.take().map(|from| Segment::line(from, stretch.at(1.0)));
            }
            edges.extend(drawn.map(|drawn| Figure::open(vec![drawn], stroke, figure.meaning)));
        }
    }
    edges
}

/// Specks of line at a junction can hide a face. If lines are left over, all within the gap is tried as one point.
fn best_outlines(
    network: &Network,
    reach: Reach,
    junctions: Junctions,
    effort: &Effort,
) -> Option<Vec<Figure>> {
    let left_over = |found: &Option<Vec<Figure>>| {
        let lines = found.as_ref().map(|figures| figures.iter().filter(|figure| !figure.is_closed));
        lines.map_or(f64::INFINITY, |lines| lines.map(Figure::length).sum())
    };
    let (fine, coarse_snap) = (outlines(network, reach, junctions, effort), reach.gap.min(super::USUAL_GAP));
    let cuts: usize = network.iter().map(|(_, cuts)| cuts.len()).sum();
    if left_over(&fine) <= OVERSHOOTS[1] || coarse_snap <= reach.snap || cuts > MOST_CUTS_TRIED_TWICE {
        return fine;
    }
    let coarse = outlines(network, Reach { snap: coarse_snap, ..reach }, junctions, effort);
    let faces = |found: &Option<Vec<Figure>>| -> usize {
        found.iter().flatten().filter(|figure| figure.is_closed).map(|figure| figure.faces.len().max(1)).sum()
    };
    if left_over(&coarse) + OVERSHOOTS[1] < left_over(&fine) && faces(&coarse) > faces(&fine) {
        coarse
    } else {
        fine
    }
}

/// The outline round each set of faces that share edges, and the stubs that bound no face. None if the open
/// lines bound none.
fn outlines(network: &Network, reach: Reach, junctions: Junctions, effort: &Effort) -> Option<Vec<Figure>> {
    let Graph { edges, cycles, first_open } = Graph::of(network, reach, effort);
    let (mut blocks, mut sides) = (Sets::new(cycles.len()), vec![None; edges.len()]);
    for (index, cycle) in cycles.iter().enumerate() {
        for end in &cycle.ends {
            blocks.unite(index, *sides[end / 2].get_or_insert(index));
        }
    }
    let (mut figures, mut is_used) = (Vec::new(), vec![false; edges.len()]);
    for block in blocks.gather(&cycles) {
        let (outers, faces): (Vec<&Cycle>, Vec<_>) = block.into_iter().partition(|cycle| cycle.is_outer);
        if faces.iter().all(|face| face.is_only_gaps(&edges)) {
            continue;
        }
        // Anything else means that rounding has tangled the arrangement.
        let [outer] = outers[..] else { return None };
        outer.ends.iter().for_each(|end| is_used[end / 2] = true);
        let mut outline = outer.figure(&edges);
        if faces.len() > 1 {
            let inner = faces.iter().flat_map(|face| &face.ends).map(|end| end / 2);
            let mut inner: Vec<usize> =
                inner.filter(|&edge| !std::mem::replace(&mut is_used[edge], true)).collect();
            inner.sort_unstable();
            outline.dividers = rejoined(inner.into_iter().map(|edge| &edges[edge]));
            outline.faces = faces.iter().map(|face| face.figure(&edges)).collect();
        }
        figures.push(outline);
    }
    let first_dividing = if junctions == Junctions::All { 0 } else { first_open };
    is_used.iter().skip(first_dividing).find(|&&is_used| is_used)?;
    figures.extend(rejoined(edges.iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|(edge, _)| edge)));
    Some(figures)
}

/// Edges that follow one another along one drawn line, as that line.
pub fn rejoined<'a>(edges: impl Iterator<Item = &'a Figure>) -> Vec<Figure> {
    let edges: Vec<&Figure> = edges.collect();
    let follows = |one: &&Figure, next: &&Figure| {
        one.origin().element == next.origin().element
            && one.strokes[0].is_tab == next.strokes[0].is_tab
            && one.ends()[1].distance(next.ends()[0]) < 1e-9
    };
    let line = |run: &[&Figure]| {
        let segments = run.iter().map(|edge| edge.strokes[0].chain.segments[0]).collect();
        Figure::open(segments, &run[0].strokes[0], run[0].meaning)
    };
    edges.chunk_by(follows).map(line).collect()
}
