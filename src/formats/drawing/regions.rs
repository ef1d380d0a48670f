//! The regions of a drawing: the faces of the arrangement of all its cut lines, whatever their pens.

use std::collections::BTreeSet;

use super::arrangement::{Graph, Junctions, is_affordable, networks, reach};
use super::figure::Figure;
use super::nearby::{Boxes, Effort, around};
use super::sorting::{Place, Sorted};
use super::tabs::{WIDEST_SHARED_TAB, tab, tabs_of_shared_edges, with_tabs_open};

/// In millimetres, like the next. Nobody can point at a thinner region.
const THINNEST: f64 = 0.1;
const COINCIDENT: f64 = 0.15;
const MOST_LISTED: usize = 5000;

/// The graphs of the lines that meet one another, and of the lone loops that are wanted. `lines` are the cut
/// lines that were `sorted`. A sheet's frame and painted engravings bound no region, unless they are chosen.
pub fn graphs(
    mut lines: Vec<Figure>,
    sorted: &Sorted,
    is_chosen: impl Fn(&Figure) -> bool,
    is_wanted: impl Fn(&Figure) -> bool,
    gap: f64,
    effort: &Effort,
) -> Vec<Graph> {
    let placed = || sorted.loops.figures.iter().zip(&sorted.places);
    let is_backdrop = |(figure, place): &(&Figure, &Place)| match place {
        Place::Frame => true,
        Place::Mark(_) | Place::Ignored => figure.is_fill(),
        Place::Part | Place::Hole(_) => false,
    };
    let backdrops: BTreeSet<String> = placed().filter(is_backdrop).map(|(figure, _)| figure.id()).collect();
    lines.retain(|line| !backdrops.contains(&line.id()) || is_chosen(line));
    lines.extend(tabs_of_shared_edges(&lines, WIDEST_SHARED_TAB, gap, effort));
    lines.extend(placed().flat_map(|(figure, _)| figure.tabs.iter().map(|&ends| tab(ends, figure))));
    let mut networks = networks(lines, gap, Junctions::All, effort);
    networks.retain(|network| network.iter().any(|(line, cuts)| !cuts.is_empty() || is_wanted(line)));
    let affordable = networks.iter().filter(|network| is_affordable(network, effort));
    affordable.map(|network| Graph::of(network, reach(gap), effort)).collect()
}

pub fn faces(graphs: &[Graph]) -> Vec<Figure> {
    let faces = graphs.iter().flat_map(|Graph { edges, cycles, .. }| {
        cycles.iter().filter(|cycle| !cycle.is_outer).map(|face| face.figure(edges))
    });
    faces.filter(|face| face.mean_width() >= THINNEST).filter_map(with_tabs_open).collect()
}

/// The largest regions that no shape already stands for.
pub fn unlike_shapes<'a>(regions: &'a [Figure], shapes: impl Iterator<Item = &'a Figure>) -> Vec<&'a Figure> {
    let (closed, effort) = (shapes.filter(|shape| shape.is_closed).collect::<Vec<_>>(), Effort::default());
    let centres = Boxes::new(closed.iter().map(|shape| around(shape.bounds.center(), COINCIDENT)));
    let is_shape = |region: &Figure| {
        let mut near = centres.meeting(around(region.bounds.center(), 0.0), &effort);
        near.any(|shape| (closed[shape].area() - region.area()).abs() < COINCIDENT / 4.0 * region.length())
    };
    let mut listed: Vec<&Figure> = regions.iter().filter(|region| !is_shape(region)).collect();
    listed.sort_by_cached_key(|region| std::cmp::Reverse(region.area().to_bits()));
    listed.truncate(MOST_LISTED);
    listed
}
