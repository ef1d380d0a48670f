use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::orders::Orders;
use super::problem::{CostedOrder, OrderMove};
use crate::search::Hill;
use crate::wasm::convert::{from_js, to_js};

#[derive(Deserialize, Tsify)]
struct ClimbOptions {
    seed: u32,
    steps: u16,
    neighbours: u8,
    change: OrderMove,
}

#[derive(Serialize, Tsify)]
struct ClimbStep {
    current: CostedOrder,
    neighbours: Vec<CostedOrder>,
    /// The neighbour that it moved to, if any.
    chosen: Option<usize>,
}

#[wasm_bindgen]
impl Orders {
    /// Hill climbing from a random order.
    #[wasm_bindgen(unchecked_return_type = "ClimbStep[]")]
    pub fn climb(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "ClimbOptions")] options: JsValue,
    ) -> Result<JsValue, JsError> {
        let ClimbOptions { seed, steps, neighbours, change } = from_js(options)?;
        let (problem, mut random) = self.begin(change, seed);
        let mut hill = Hill::new(neighbours.into());
        problem.serve(&mut hill, &mut random);
        let step = |_| {
            let current = CostedOrder::from(&hill.current);
            let neighbours: Vec<_> = (0..neighbours).map(|_| problem.serve(&mut hill, &mut random)).collect();
            let chosen = neighbours.iter().position(|neighbour| neighbour.order == hill.current.genes);
            ClimbStep { current, neighbours, chosen }
        };
        to_js(&(0..steps).map(step).collect::<Vec<_>>())
    }
}
