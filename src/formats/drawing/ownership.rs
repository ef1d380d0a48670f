//! Which part each face of the arrangement belongs to, once the user has changed regions and joined pieces.

use std::collections::{BTreeMap, BTreeSet};

use super::arrangement::Graph;
use super::containment::Loops;
use super::corrections::{RegionRole, ShapeChoices};
use super::figure::Figure;
use super::join::End;
use super::nearby::{Effort, Lying, lines};
use super::sets::Sets;
use super::sorting::{Place, Sorted};
use crate::geometry::Point;

/// In millimetres: how far beside its edges a face is sampled.
const INSET: f64 = 0.25;
const SAMPLES: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    /// A place among the sorted loops.
    Read(usize),
    /// A place among the chosen regions.
    Made(usize),
    /// A place among the user's joins.
    Joined(usize),
    /// A hole, or what the user calls waste. It is never joined to a part.
    Waste,
}

/// Several where parts overlap.
pub type Owners = BTreeSet<Owner>;

pub struct Ownership<'a> {
    sorted: &'a Sorted<'a>,
    chosen: Loops<'a>,
    /// By chosen region.
    roles: Vec<Owner>,
    /// By part.
    joins: BTreeMap<usize, usize>,
    /// The holes of joined parts that hold open lines, or a piece of the same join as a pocket holds a deeper one.
    filled: BTreeSet<usize>,
    /// The parts that lose some area to a chosen region.
    reduced: BTreeSet<usize>,
}

impl<'a> Ownership<'a> {
    pub fn new(
        sorted: &'a Sorted<'a>,
        regions: &[Figure],
        marks: &[Figure],
        choices: &ShapeChoices,
        effort: &'a Effort,
    ) -> Self {
        let figures = &sorted.loops.figures;
        let closed = regions.iter().chain(figures).chain(figures.iter().flat_map(|figure| &figure.faces));
        let chosen = Loops::new(
            closed.filter(|figure| choices.region_role(figure).is_some()).cloned().collect(),
            effort,
        );
        let role = |(index, region): (usize, &Figure)| match choices.region_role(region) {
            Some(RegionRole::Part) => choices.join_of(region).map_or(Owner::Made(index), Owner::Joined),
            _ => Owner::Waste,
        };
        let roles = chosen.figures.iter().enumerate().map(role).collect();
        let parts = (0..figures.len()).filter(|&index| sorted.places[index] == Place::Part);
        let joins: BTreeMap<_, _> =
            parts.filter_map(|part| Some((part, choices.join_of(&figures[part])?))).collect();
        let hole_round = |figure: &Figure| {
            let (edge, _) = sorted.loops.enclosing(&figure.points, figure.tolerance, |edge| {
                sorted.is_edge(edge) && !std::ptr::eq(&figures[edge], figure)
            })?;
            Some((edge, joins.get(&sorted.places[edge].holed_part()?)?))
        };
        let islands = joins
            .iter()
            .filter_map(|(&island, join)| hole_round(&figures[island]).filter(|(_, own)| *own == join));
        let may_fill = |mark: &&Figure| !joins.is_empty() && mark.meaning.is_cut();
        let engraved = marks.iter().filter(may_fill).filter_map(hole_round);
        let filled = islands.chain(engraved).map(|(hole, _)| hole).collect();
        Self { sorted, chosen, roles, joins, filled, reduced: BTreeSet::new() }
    }

    /// The loops that the corrections name, or change.
    pub fn subjects(&self) -> impl Iterator<Item = &Figure> {
        let loops = self.joins.keys().chain(&self.filled).map(|&index| &self.sorted.loops.figures[index]);
        loops.chain(&self.chosen.figures)
    }

    /// Whether it is a part whose edges must be drawn again.
    pub fn is_changed(&self, owner: Owner) -> bool {
        match owner {
            Owner::Read(part) => self.reduced.contains(&part) || self.joins.contains_key(&part),
            Owner::Made(_) | Owner::Joined(_) => true,
            Owner::Waste => false,
        }
    }

    /// Whether a line of a part lies in what the user has taken from it as waste.
    pub fn is_wasted(&self, figure: &Figure, part: usize) -> bool {
        let is_waste =
            |(region, lying): (usize, Lying)| lying == Lying::Within && self.roles[region] == Owner::Waste;
        self.reduced.contains(&part)
            && self.chosen.enclosing(&figure.points, figure.tolerance, |_| true).is_some_and(is_waste)
    }

    /// The pieces and regions by which corrections name a part.
    pub fn sources(&self, owner: Owner) -> Vec<&Figure> {
        let is_own = |&part: &usize| self.owner_of(part) == owner;
        let read = if let Owner::Read(part) = owner { Some(part) } else { None };
        let parts = read.into_iter().chain(self.joins.keys().copied()).filter(is_own);
        let regions = self.chosen.figures.iter().zip(&self.roles).filter(|(_, role)| **role == owner);
        let named = parts.flat_map(|part| self.sorted.loops.figures[part].named());
        named.chain(regions.map(|(region, _)| region)).collect()
    }

    fn owner_of(&self, part: usize) -> Owner {
        self.joins.get(&part).map_or(Owner::Read(part), |&join| Owner::Joined(join))
    }

    /// The chosen region that a point lies in, the parts that it was on, and whether it was in a hole.
    fn look_at(&self, at: Point) -> (Option<usize>, BTreeSet<usize>, bool) {
        let Sorted { loops, places, .. } = self.sorted;
        let is_edge = |edge: usize| self.sorted.is_edge(edge) && !self.filled.contains(&edge);
        let edges: Vec<usize> = loops.all_enclosing(&[at], 0.0, is_edge).map(|(edge, _)| edge).collect();
        let holed: BTreeSet<usize> = edges.iter().filter_map(|&edge| places[edge].holed_part()).collect();
        let parts = edges.into_iter().filter(|&edge| places[edge] == Place::Part && !holed.contains(&edge));
        let region = self.chosen.enclosing(&[at], 0.0, |_| true).map(|(region, _)| region);
        (region, parts.collect(), !holed.is_empty())
    }

    /// Of the area on the left of a closed line.
    fn owners_beside(&mut self, ring: &Figure) -> Owners {
        let mut votes = BTreeMap::new();
        beside(ring).for_each(|at| *votes.entry(self.look_at(at)).or_insert(0) += 1);
        let (region, parts, is_hole) =
            votes.into_iter().max_by_key(|&(_, count)| count).map(|(seen, _)| seen).unwrap_or_default();
        match region {
            Some(region) => {
                self.reduced.extend(parts);
                Owners::from([self.roles[region]])
            }
            None if parts.is_empty() && is_hole => Owners::from([Owner::Waste]),
            None => parts.into_iter().map(|part| self.owner_of(part)).collect(),
        }
    }

    /// By graph and then by cycle.
    pub fn assign(&mut self, graphs: &[&Graph], effort: &Effort) -> Vec<Vec<Owners>> {
        let (mut all, mut adopted) = (Vec::new(), BTreeMap::<usize, Vec<Figure>>::new());
        for graph in graphs {
            let rings: Vec<Figure> = graph.cycles.iter().map(|cycle| cycle.figure(&graph.edges)).collect();
            let mut owners: Vec<Owners> = rings.iter().map(|ring| self.owners_beside(ring)).collect();
            for (face, join) in between_joined(graph, &owners) {
                owners[face].insert(Owner::Joined(join));
                adopted.entry(join).or_default().push(rings[face].clone());
            }
            all.push((rings, owners));
        }
        // Other lines may stand free in such a face.
        for (join, faces) in adopted {
            let faces = Loops::new(faces, effort);
            for (ring, owners) in all.iter_mut().flat_map(|(rings, owners)| rings.iter().zip(owners)) {
                let is_adopted =
                    |at: Point| matches!(faces.enclosing(&[at], 0.0, |_| true), Some((_, Lying::Within)));
                if owners.is_empty() && beside(ring).all(is_adopted) {
                    owners.insert(Owner::Joined(join));
                }
            }
        }
        all.into_iter().map(|(_, owners)| owners).collect()
    }
}

/// Points just to the left of a closed line's longest stretches.
fn beside(ring: &Figure) -> impl Iterator<Item = Point> {
    let mut stretches: Vec<_> = lines(&ring.points).filter(|line| line.length() > 0.0).collect();
    stretches.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let inset = INSET.min(ring.mean_width() / 3.0);
    let left = move |line: kurbo::Line| line.midpoint() + (line.p1 - line.p0).normalize().turn_90() * inset;
    stretches.into_iter().take(SAMPLES).map(left)
}

/// By end of an edge: the cycle on its left.
pub fn sides(graph: &Graph) -> Vec<Option<usize>> {
    let mut sides = vec![None; 2 * graph.edges.len()];
    for (index, cycle) in graph.cycles.iter().enumerate() {
        cycle.ends.iter().for_each(|&end| sides[end] = Some(index));
    }
    sides
}

/// The faces of no part that touch only the pieces of one join, each with that join.
fn between_joined(graph: &Graph, owners: &[Owners]) -> Vec<(usize, usize)> {
    let (sides, mut patches) = (sides(graph), Sets::new(owners.len()));
    let is_free = |face: usize| owners[face].is_empty() && !graph.cycles[face].is_outer;
    let neighbours = |face: usize| graph.cycles[face].ends.iter().filter_map(|end: &End| sides[end ^ 1]);
    for face in (0..owners.len()).filter(|&face| is_free(face)) {
        neighbours(face).filter(|&other| is_free(other)).for_each(|other| patches.unite(face, other));
    }
    let mut found = Vec::new();
    for patch in patches.gather(0..owners.len()).into_iter().filter(|patch| is_free(patch[0])) {
        let around = patch.iter().flat_map(|&face| neighbours(face)).flat_map(|other| &owners[other]);
        let around: Owners = around.copied().filter(|&owner| owner != Owner::Waste).collect();
        if let (Some(&Owner::Joined(join)), 1) = (around.first(), around.len()) {
            found.extend(patch.into_iter().map(|face| (face, join)));
        }
    }
    found
}
