//! What one step of an orbit shows. Positions are translations of the orbiting polygon; all other
//! points are where things lie at the step's start.

use super::contacts::{Outlines, Touch, Track, relation};
use super::slide::{Hit, Way};
use crate::geometry::{Point, Relation, Vec2};
use crate::nfp::Owner;
use crate::nfp::lattice::Node;
use crate::nfp::rational::ExactPoint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The first position: the orbiting polygon's top on the fixed one's bottom (§7.5.1).
    Start,
    Slide,
    /// A slide back over the path, out of a dead end or an exact channel (§7.5.6).
    Backtrack,
    /// Every way on is blocked or travelled.
    Close,
    /// Positions off the path were tried, and none is free.
    Seek,
    /// A free position off the path, from which a new path starts.
    Discover,
    /// A free position from which it cannot move at all.
    Lock,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub action: Action,
    pub from: Point,
    pub to: Point,
    pub contacts: Vec<Contact>,
    pub candidates: Vec<Candidate>,
    pub projections: Vec<Projection>,
    /// Positions tried while seeking, at which the polygons overlap.
    pub rejected: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    pub at: Point,
    /// The edges that hold or leave it: AB is the fixed polygon's, UV the orbiting one's.
    pub ab: [Point; 2],
    pub uv: [Point; 2],
    pub relation: Relation,
}

/// A sliding edge. The sliding vertex is the other polygon's, at the contact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Candidate {
    pub contact: usize,
    pub edge_owner: Owner,
    pub edge: [Point; 2],
    /// The move that takes the vertex to the edge's end.
    pub vector: Vec2,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Chosen,
    /// It would dig in at this contact.
    Blocked {
        contact: usize,
    },
    Travelled,
    /// The same direction as another candidate.
    Repeats,
    /// Open, but another turns further left. The path comes back for it.
    Postponed,
}

/// A vertex, carried along the untrimmed slide until it meets the other polygon (§7.5.3).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub vertex_owner: Owner,
    pub vertex: Point,
    pub meets: Point,
    pub effect: Effect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It ends the slide.
    HitsEdge,
    /// It ends the slide, by table 7.2.
    HitsVertex,
    /// It slips by, by table 7.2.
    PassesVertex,
    /// The slide has ended before.
    TooFar,
}

/// Turns exact findings at one position into points of the drawing.
pub(super) struct Reporter<'a> {
    pub outlines: &'a Outlines,
    pub at: ExactPoint,
}

impl Reporter<'_> {
    pub fn step(
        &self,
        action: Action,
        to: ExactPoint,
        touches: &[Touch],
        ways: &[Way],
        hits: &[Hit],
    ) -> Step {
        Step {
            action,
            from: self.position(self.at),
            to: self.position(to),
            contacts: touches.iter().map(|touch| self.contact(touch.track)).collect(),
            candidates: ways.iter().map(|way| self.candidate(way)).collect(),
            projections: hits.iter().map(|hit| self.projection(hit)).collect(),
            rejected: Vec::new(),
        }
    }

    fn position(&self, at: impl Into<ExactPoint>) -> Point {
        self.outlines.frame().point(at)
    }

    fn point(&self, owner: Owner, node: Node) -> Point {
        let drawn = owner.as_drawn(self.outlines.of(owner).frame.point(node));
        if owner == Owner::Fixed { drawn } else { drawn + self.position(self.at).to_vec2() }
    }

    fn edge(&self, track: Track) -> [Point; 2] {
        [track.edge.at, track.edge.at + track.run()].map(|end| self.point(track.edge_owner, end))
    }

    fn contact(&self, track: Track) -> Contact {
        let fixed = if track.edge_owner == Owner::Fixed { track } else { track.swapped() };
        Contact {
            at: self.point(track.edge_owner.other(), track.rider.at),
            ab: self.edge(fixed),
            uv: self.edge(fixed.swapped()),
            relation: relation(fixed.edge, fixed.rider, self.at),
        }
    }

    fn candidate(&self, &Way { track, contact, verdict }: &Way) -> Candidate {
        let vector = self.position(track.end()) - self.position(self.at);
        Candidate { contact, edge_owner: track.edge_owner, edge: self.edge(track), vector, verdict }
    }

    fn projection(&self, &Hit { track, at, effect }: &Hit) -> Projection {
        let vertex_owner = track.edge_owner.other();
        let (vertex, travel) =
            (self.point(vertex_owner, track.rider.at), self.position(at) - self.position(self.at));
        let meets = if vertex_owner == Owner::Orbiting { vertex + travel } else { vertex - travel };
        Projection { vertex_owner, vertex, meets, effect }
    }
}
