//! What any one order of a small job gives. The other files add the searches to `Orders`.

use std::rc::Rc;

use rand::SeedableRng;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::problem::{CostedOrder, OrderMove, SmallOrdering};
use crate::arrange::Arrange;
use crate::job::{Layout, verify};
use crate::place::ShapePlacement;
use crate::place::ordering::{Stage, replay};
use crate::search::{Problem, Random};
use crate::wasm::Job;
use crate::wasm::convert::{Floats, error, from_js, to_js};
use crate::wasm::inside::Moment;

/// Few enough that every order can be tried.
const PIECES: std::ops::RangeInclusive<usize> = 2..=8;

/// An order's layout, which the verifier has passed.
#[derive(Serialize, Tsify)]
struct Packing {
    /// The pieces come in the order's order.
    layout: Floats,
    height: f64,
    cost: f64,
    rows: Vec<PackedRow>,
}

#[derive(Serialize, Tsify)]
struct PackedRow {
    from: f64,
    to: f64,
    /// In percent.
    waste: f64,
}

#[derive(Serialize, Tsify)]
pub struct Swap {
    pub places: (usize, usize),
    pub order: Vec<usize>,
    pub cost: f64,
    pub height: f64,
}

/// The best of all orders, by each cost.
#[derive(Serialize, Tsify)]
struct Optima {
    cheapest: CostedOrder,
    lowest: Vec<usize>,
    height: f64,
    orders: u32,
}

/// The orders of a job's pieces. An order lists the pieces by number, from 0.
#[wasm_bindgen]
pub struct Orders {
    pub(super) problem: SmallOrdering,
}

#[wasm_bindgen]
impl Orders {
    #[wasm_bindgen(constructor)]
    pub fn new(job: &Job) -> Result<Self, JsError> {
        if !(job.job.is_bare_strip() && PIECES.contains(&job.job.pieces().count())) {
            return Err(error(format!(
                "it takes {} to {} pieces on a bare strip",
                PIECES.start(),
                PIECES.end()
            )));
        }
        Ok(Self { problem: SmallOrdering::new(job.job.clone()) })
    }

    #[wasm_bindgen(unchecked_return_type = "Packing")]
    pub fn pack(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number[]")] order: JsValue,
    ) -> Result<JsValue, JsError> {
        let last = self.placed(order)?;
        let (board, stages) = (&self.problem.placer.board, last.on_strip());
        let layout: Layout = stages
            .iter()
            .map(|&(stage, shift)| ShapePlacement { at: stage.placement.at + shift, ..stage.placement })
            .map(|placement| board.part_placement(placement))
            .collect();
        verify(board.job(), layout.clone()).map_err(error)?;
        let row = |&(end, _): &(&Stage, _)| PackedRow {
            from: end.closed.length,
            to: end.length(),
            waste: (end.close(board.width()).squared_waste - end.closed.squared_waste).max(0.0).sqrt(),
        };
        let rows = stages.chunk_by(|a, b| a.0.closed.count == b.0.closed.count);
        to_js(&Packing {
            layout: Floats::layout(&layout),
            height: last.length(),
            cost: self.problem.cost_of(&last),
            rows: rows.filter_map(<[_]>::last).map(row).collect(),
        })
    }

    /// What the placement saw at each piece.
    #[wasm_bindgen(unchecked_return_type = "Moment[]")]
    pub fn replay(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number[]")] order: JsValue,
    ) -> Result<JsValue, JsError> {
        let last = self.placed(order)?;
        to_js(&replay(&mut self.problem.placer, &last).into_iter().map(Moment::from).collect::<Vec<_>>())
    }

    /// Every order that is one swap away.
    #[wasm_bindgen(unchecked_return_type = "Swap[]")]
    pub fn swaps(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number[]")] order: JsValue,
    ) -> Result<JsValue, JsError> {
        let order = self.checked(order)?;
        to_js(&self.swaps_of(&order))
    }

    /// The order that one move leads to.
    #[wasm_bindgen(unchecked_return_type = "CostedOrder")]
    pub fn neighbour(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number[]")] order: JsValue,
        #[wasm_bindgen(unchecked_param_type = "OrderMove")] change: JsValue,
        seed: u32,
    ) -> Result<JsValue, JsError> {
        let mut order = self.checked(order)?;
        let (problem, mut random) = self.begin(from_js(change)?, seed);
        problem.step_to_neighbour(&mut order, &mut random);
        to_js(&problem.costed(order))
    }

    /// Tries every order.
    #[wasm_bindgen(unchecked_return_type = "Optima")]
    pub fn optima(&mut self) -> Result<JsValue, JsError> {
        let cheapest = CostedOrder { order: Vec::new(), cost: f64::INFINITY };
        let mut optima = Optima { cheapest, lowest: Vec::new(), height: f64::INFINITY, orders: 0 };
        self.try_endings(&mut Vec::new(), None, &mut optima);
        to_js(&optima)
    }
}

impl Orders {
    /// The problem with this move, and a generator for a search of it.
    pub(super) fn begin(&mut self, change: OrderMove, seed: u32) -> (&mut SmallOrdering, Random) {
        self.problem.change = change;
        (&mut self.problem, Random::seed_from_u64(seed.into()))
    }

    pub(super) fn swaps_of(&mut self, order: &[usize]) -> Vec<Swap> {
        let pairs = (0..order.len()).flat_map(|one| (one + 1..order.len()).map(move |other| (one, other)));
        let swap = |places: (usize, usize)| {
            let mut order = order.to_vec();
            order.swap(places.0, places.1);
            let stage = self.problem.place(&order)?;
            Some(Swap { places, order, cost: self.problem.cost_of(&stage), height: stage.length() })
        };
        pairs.filter_map(swap).collect()
    }

    fn checked(&self, order: JsValue) -> Result<Vec<usize>, JsError> {
        let order: Vec<usize> = from_js(order)?;
        let mut sorted = order.clone();
        sorted.arrange();
        if sorted.into_iter().eq(0..self.problem.size()) {
            Ok(order)
        } else {
            Err(error("an order must hold each piece once"))
        }
    }

    fn placed(&mut self, order: JsValue) -> Result<Rc<Stage>, JsError> {
        let order = self.checked(order)?;
        self.problem.place(&order).ok_or_else(|| error("there are no pieces"))
    }

    fn try_endings(&mut self, order: &mut Vec<usize>, stage: Option<&Rc<Stage>>, optima: &mut Optima) {
        if let Some(stage) = stage.filter(|_| order.len() == self.problem.size()) {
            let cost = self.problem.cost_of(stage);
            optima.orders += 1;
            if cost < optima.cheapest.cost {
                optima.cheapest = CostedOrder { order: order.clone(), cost };
            }
            if stage.length() < optima.height {
                (optima.lowest, optima.height) = (order.clone(), stage.length());
            }
        }
        for piece in 0..self.problem.size() {
            if !order.contains(&piece) {
                let next = self.problem.extend(stage, piece);
                order.push(piece);
                self.try_endings(order, next.as_ref(), optima);
                order.pop();
            }
        }
    }
}
