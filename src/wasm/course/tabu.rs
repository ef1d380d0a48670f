use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::orders::Orders;
use super::problem::{CostedOrder, OrderMove};
use crate::search::{Tabu, TabuOn, TabuRules};
use crate::wasm::convert::{from_js, to_js};

#[derive(Deserialize, Tsify)]
struct TabuOptions {
    seed: u32,
    steps: u16,
    neighbours: u8,
    list: u8,
    prefix: u8,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct TabuStep {
    current: CostedOrder,
    best_cost: f64,
    /// The newest first.
    list: Vec<Vec<usize>>,
    neighbours: Vec<TabuNeighbour>,
    /// None if the list forbade them all.
    chosen: Option<usize>,
    /// All the neighbours that it could have drawn, each with the places swapped.
    swaps: Vec<((usize, usize), TabuNeighbour)>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct TabuNeighbour {
    order: Vec<usize>,
    cost: f64,
    /// The place in the list of the entry that it matches.
    entry: Option<usize>,
    /// It matches an entry, and is not the best yet.
    is_forbidden: bool,
}

fn judged(tabu: &Tabu<usize>, CostedOrder { order, cost }: CostedOrder) -> TabuNeighbour {
    // A prefix does not depend on which piece moved.
    let memory = tabu.memory_of(order.iter().copied(), 0);
    let entry = tabu.list.iter().position(|entry| *entry == memory);
    TabuNeighbour { order, cost, entry, is_forbidden: entry.is_some() && cost >= tabu.best_cost }
}

#[wasm_bindgen]
impl Orders {
    /// Tabu search from a random order, with prefixes on its list and with aspiration.
    #[wasm_bindgen(unchecked_return_type = "TabuStep[]")]
    pub fn tabu(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "TabuOptions")] options: JsValue,
    ) -> Result<JsValue, JsError> {
        let TabuOptions { seed, steps, neighbours, list, prefix } = from_js(options)?;
        let (problem, mut random) = self.begin(OrderMove::Random, seed);
        let mut tabu = Tabu::new(TabuRules {
            neighbours: neighbours.into(),
            list_size: list.into(),
            on: TabuOn::Prefix(prefix.into()),
            aspires: true,
        });
        problem.serve(&mut tabu, &mut random);
        let step = |_| {
            let before = tabu.clone();
            let neighbours: Vec<_> = (0..neighbours)
                .map(|_| judged(&before, self.problem.serve(&mut tabu, &mut random)))
                .collect();
            let swaps = self.swaps_of(&before.current.genes).into_iter();
            TabuStep {
                current: CostedOrder::from(&before.current),
                best_cost: before.best_cost,
                list: before.list.iter().cloned().collect(),
                chosen: neighbours.iter().position(|neighbour| neighbour.order == tabu.current.genes),
                neighbours,
                swaps: swaps
                    .map(|swap| {
                        (swap.places, judged(&before, CostedOrder { order: swap.order, cost: swap.cost }))
                    })
                    .collect(),
            }
        };
        to_js(&(0..steps).map(step).collect::<Vec<_>>())
    }
}
