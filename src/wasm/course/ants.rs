use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::orders::Orders;
use super::problem::{OrderMove, SmallOrdering};
use crate::search::{Ants, Colony, Problem, Random, Search};
use crate::wasm::convert::{from_js, to_js};

/// The thesis's (§6.2).
const Q: f64 = 100.0;

#[derive(Deserialize, Tsify)]
struct AntOptions {
    seed: u32,
    rounds: u16,
    alpha: f64,
    beta: f64,
    rho: f64,
}

/// Trails are listed by the piece left, and then by the piece reached.
#[derive(Serialize, Tsify)]
struct AntRound {
    before: Vec<Vec<f64>>,
    tours: Vec<AntTour>,
    after: Vec<Vec<f64>>,
}

#[derive(Serialize, Tsify)]
struct AntTour {
    order: Vec<usize>,
    cost: f64,
    /// The trail that it lays on each of its steps.
    deposit: f64,
    /// One for each piece after the first.
    choices: Vec<AntChoice>,
}

#[derive(Serialize, Tsify)]
struct AntChoice {
    /// In the order in which they lie on the wheel.
    options: Vec<AntOption>,
    spin: f64,
}

#[derive(Serialize, Tsify)]
struct AntOption {
    piece: usize,
    trail: f64,
    visibility: f64,
    chance: f64,
}

fn walk(ants: &mut Ants, problem: &mut SmallOrdering, random: &mut Random) -> AntTour {
    let mut wheels = Vec::new();
    let order = ants
        .tour(problem, random, |pieces, wheel, spin| wheels.push((pieces.to_vec(), wheel.to_vec(), spin)));
    let choice = |(&from, (pieces, wheel, spin)): (&usize, (Vec<usize>, Vec<f64>, f64))| {
        let option = |(piece, appeal): (usize, &f64)| AntOption {
            piece,
            trail: ants.trails[from * order.len() + piece],
            visibility: problem.visibility(from, piece),
            chance: appeal / wheel.iter().sum::<f64>(),
        };
        AntChoice { options: pieces.into_iter().zip(&wheel).map(option).collect(), spin }
    };
    let choices = order.iter().zip(wheels).map(choice).collect();
    let cost = problem.costed(order.clone()).cost;
    Search::<SmallOrdering>::tell(ants, order.clone(), cost, random);
    AntTour { order, cost, deposit: ants.deposit(cost), choices }
}

#[wasm_bindgen]
impl Orders {
    /// The ant system. In each round one ant starts from each piece.
    #[wasm_bindgen(unchecked_return_type = "AntRound[]")]
    pub fn ants(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "AntOptions")] options: JsValue,
    ) -> Result<JsValue, JsError> {
        let AntOptions { seed, rounds, alpha, beta, rho } = from_js(options)?;
        let (problem, mut random) = self.begin(OrderMove::Random, seed);
        let size = problem.size();
        let mut ants = Ants::new(Colony { alpha, beta, rho, q: Q }, size);
        let trails = |ants: &Ants| ants.trails.chunks(size).map(<[f64]>::to_vec).collect();
        let round = |_| {
            let before = trails(&ants);
            let tours = (0..size).map(|_| walk(&mut ants, problem, &mut random)).collect();
            AntRound { before, tours, after: trails(&ants) }
        };
        to_js(&(0..rounds).map(round).collect::<Vec<_>>())
    }
}
