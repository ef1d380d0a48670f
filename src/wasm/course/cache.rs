use rand::SeedableRng;
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::orders::Orders;
use super::problem::OrderMove;
use crate::place::PieceId;
use crate::place::ordering::{Cost, Entry, Evaluator, Placer, Policy, Progress, Rule};
use crate::search::{Hill, Random};
use crate::wasm::convert::{from_js, to_js};

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct CacheOptions {
    seed: u32,
    steps: u8,
    size: u16,
    uses_types: bool,
}

#[derive(Serialize, Tsify)]
struct CacheStep {
    order: Vec<usize>,
    /// The pieces that had to be placed. Those before them came from the cache.
    placed: u32,
    entries: usize,
    /// For each order so far: whether the cache now holds its first piece, its first two, and so on.
    held: Vec<Vec<bool>>,
}

fn holds(evaluator: &mut Evaluator, prefix: &[Entry], random: &mut Random) -> bool {
    evaluator.begin(prefix, f64::INFINITY, random);
    evaluator.stage().is_some_and(|stage| stage.history().count() == prefix.len())
}

#[wasm_bindgen]
impl Orders {
    /// Gives a hill climber's orders, which swap next-door pieces, to the solvers' evaluator and its cache.
    #[wasm_bindgen(unchecked_return_type = "CacheStep[]")]
    pub fn cache(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "CacheOptions")] options: JsValue,
    ) -> Result<JsValue, JsError> {
        let CacheOptions { seed, steps, size, uses_types } = from_js(options)?;
        let (problem, mut random) = self.begin(OrderMove::NextDoor, seed);
        let policy =
            Policy { cost: Cost::Falkenauer, cache_size: size.into(), uses_types, re_evaluation: 0.0 };
        let placer = Placer::new(problem.placer.board.job().clone(), Rule::ConvexRows);
        let mut evaluator = Evaluator::new(placer, policy);
        // Apart from the search's, so that the orders are the same whatever the cache holds.
        let ties = &mut Random::seed_from_u64(seed.into());
        let mut hill = Hill::new(1);
        let mut seen: Vec<Vec<Entry>> = Vec::new();
        let step = |_| {
            let order = problem.serve(&mut hill, &mut random).order;
            let entry = |&piece: &usize| Entry { piece: PieceId(piece), shape: problem.shapes[piece] };
            let entries: Vec<Entry> = order.iter().map(entry).collect();
            let placed_before = evaluator.pieces_placed();
            evaluator.begin(&entries, f64::INFINITY, ties);
            while let Progress::Placing = evaluator.advance(ties) {}
            seen.push(entries);
            let held = seen
                .iter()
                .map(|order| {
                    (1..=order.len()).map(|count| holds(&mut evaluator, &order[..count], ties)).collect()
                })
                .collect();
            let placed = (evaluator.pieces_placed() - placed_before) as u32;
            CacheStep { order, placed, entries: evaluator.cache_entries(), held }
        };
        to_js(&(0..steps).map(step).collect::<Vec<_>>())
    }
}
