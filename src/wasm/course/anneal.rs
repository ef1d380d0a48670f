use rand::RngExt;
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::orders::Orders;
use super::problem::{CostedOrder, OrderMove, SmallOrdering};
use crate::search::anneal::chance;
use crate::search::{Anneal, Cooling, Schedule, Search};
use crate::wasm::convert::{from_js, to_js};

#[derive(Deserialize, Tsify)]
struct AnnealOptions {
    seed: u32,
    cooling: AnnealCooling,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum AnnealCooling {
    /// The temperature of each move.
    ByHand(Vec<f64>),
    Linear {
        start: f64,
        decrement: f64,
        chain: u16,
        chains: u16,
    },
    Geometric {
        start: f64,
        factor: f64,
        chain: u16,
        chains: u16,
    },
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct AnnealStep {
    current: CostedOrder,
    proposed: CostedOrder,
    temperature: f64,
    /// How many times it has cooled.
    chain: u32,
    /// For a worse move: its chance, and the number drawn.
    dice: Option<(f64, f64)>,
    is_accepted: bool,
}

/// The chance that annealing takes a move which raises the cost.
#[wasm_bindgen(js_name = acceptanceChance)]
pub fn acceptance_chance(rise: f64, temperature: f64) -> f64 {
    chance(rise, temperature)
}

#[wasm_bindgen]
impl Orders {
    /// Annealing from a random order, move by move.
    #[wasm_bindgen(unchecked_return_type = "AnnealStep[]")]
    pub fn anneal(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "AnnealOptions")] options: JsValue,
    ) -> Result<JsValue, JsError> {
        let AnnealOptions { seed, cooling } = from_js(options)?;
        let (start, cooling, chain, chains, by_hand) = match cooling {
            AnnealCooling::ByHand(temperatures) => {
                (1.0, Cooling::Geometric(1.0), u16::MAX, 1, Some(temperatures))
            }
            AnnealCooling::Linear { start, decrement, chain, chains } => {
                (start, Cooling::Linear(Some(decrement)), chain, chains, None)
            }
            AnnealCooling::Geometric { start, factor, chain, chains } => {
                (start, Cooling::Geometric(factor), chain, chains, None)
            }
        };
        let (problem, mut random) = self.begin(OrderMove::Random, seed);
        let mut anneal = Anneal::new(Schedule { start: Some(start), cooling, chain: chain.into() });
        problem.serve(&mut anneal, &mut random);
        let mut steps = Vec::new();
        loop {
            let chain = Search::<SmallOrdering>::iterations(&anneal) as u32;
            match by_hand.as_ref().map(|temperatures| temperatures.get(steps.len())) {
                Some(Some(&temperature)) => anneal.temperature = temperature,
                None if chain < chains.into() => {}
                _ => return to_js(&steps),
            }
            let (current, temperature) = (CostedOrder::from(&anneal.current), anneal.temperature);
            let order = anneal.propose(problem, &mut random, None).genes;
            let proposed = problem.costed(order);
            let rise = proposed.cost - current.cost;
            // The generator's next number is the one that Metropolis's rule will draw.
            let dice = (rise > 0.0).then(|| (chance(rise, temperature), random.clone().random()));
            Search::<SmallOrdering>::tell(&mut anneal, proposed.order.clone(), proposed.cost, &mut random);
            let is_accepted = anneal.current.genes == proposed.order;
            steps.push(AnnealStep { current, proposed, temperature, chain, dice, is_accepted });
        }
    }
}
