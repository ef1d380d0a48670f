//! Ordering a few pieces that do not turn, placed by convex rows.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::job::Job;
use crate::place::ordering::{Cost, Placer, Rule, Stage};
use crate::place::{PieceId, ShapeId};
use crate::search::operators::{below, collect, pmx, random_span, swap_any, swap_next_door};
use crate::search::{Problem, Random, Scored, Search};

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum OrderMove {
    Random,
    NextDoor,
    Collect,
}

/// An order of the pieces, and its Falkenauer cost.
#[derive(Clone, Serialize, Tsify)]
pub struct CostedOrder {
    pub order: Vec<usize>,
    pub cost: f64,
}

impl From<&Scored<usize>> for CostedOrder {
    fn from(scored: &Scored<usize>) -> Self {
        Self { order: scored.genes.clone(), cost: scored.cost }
    }
}

pub struct SmallOrdering {
    pub placer: Placer,
    /// By piece.
    pub shapes: Vec<ShapeId>,
    pub change: OrderMove,
    /// The span of the latest crossover, until it is taken.
    pub crossed: Cell<Option<Range<usize>>>,
}

impl SmallOrdering {
    pub fn new(job: Rc<Job>) -> Self {
        let placer = Placer::new(job, Rule::ConvexRows);
        let shapes = placer.board.placements().iter().map(|placement| placement.shape).collect();
        Self { placer, shapes, change: OrderMove::Random, crossed: Cell::new(None) }
    }

    /// The solvers break ties at random. Here the lowest wins, so that an order always has the same cost.
    pub fn extend(&mut self, stage: Option<&Rc<Stage>>, piece: usize) -> Option<Rc<Stage>> {
        let tied = self.placer.extend(stage, self.shapes[piece]);
        tied.into_iter().min_by(|a, b| a.length().total_cmp(&b.length()))
    }

    pub fn place(&mut self, order: &[usize]) -> Option<Rc<Stage>> {
        order.iter().fold(None, |stage, &piece| self.extend(stage.as_ref(), piece))
    }

    /// Rounded, so that equal layouts reached in different orders cost exactly the same.
    pub fn cost_of(&self, stage: &Stage) -> f64 {
        (stage.cost(Cost::Falkenauer, self.placer.width()) * 1e6).round() / 1e6
    }

    pub fn costed(&mut self, order: Vec<usize>) -> CostedOrder {
        let cost = self.place(&order).map_or(0.0, |stage| self.cost_of(&stage));
        CostedOrder { order, cost }
    }

    /// Evaluates a search's next proposal, and tells it the cost.
    pub fn serve(&mut self, search: &mut dyn Search<Self>, random: &mut Random) -> CostedOrder {
        let order = search.propose(self, random, None).genes;
        let proposed = self.costed(order);
        search.tell(proposed.order.clone(), proposed.cost, random);
        proposed
    }
}

impl Problem for SmallOrdering {
    type Gene = usize;

    fn size(&self) -> usize {
        self.shapes.len()
    }

    fn item(piece: usize) -> usize {
        piece
    }

    fn gene(&self, piece: usize, _: &mut Random) -> usize {
        piece
    }

    fn step_to_neighbour(&self, order: &mut [usize], random: &mut Random) -> usize {
        let place = below(order.len(), random);
        let chosen = order[place];
        match self.change {
            OrderMove::NextDoor => swap_next_door(order, place),
            OrderMove::Collect if collect(order, place, |piece| self.placer.board.part(PieceId(piece))) => {}
            OrderMove::Collect | OrderMove::Random => return order[swap_any(order, random)],
        }
        chosen
    }

    fn mutate(&self, order: &mut [usize], random: &mut Random) {
        swap_any(order, random);
    }

    fn cross(&self, [one, other]: [&[usize]; 2], random: &mut Random) -> [Vec<usize>; 2] {
        let span = random_span(one.len(), random);
        self.crossed.set(Some(span.clone()));
        [pmx(one, other, span.clone(), Self::item), pmx(other, one, span, Self::item)]
    }

    fn visibility(&mut self, from: usize, to: usize) -> f64 {
        self.placer.visibility(self.shapes[from], self.shapes[to])
    }
}
