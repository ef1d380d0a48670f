//! What the lessons on searches ask. The answers are worked out on paper, for rectangles.

use serde_json::json;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::geometry::rectangle;
use crate::jobs::open;
use crate::js::{Js, assert_same};

/// Rectangles 2 long on a strip 10 wide. Those 6 and 4 wide fill a row, and so do the two that are 5 wide.
fn job() -> Js {
    let item = |(id, width): (usize, u32)| {
        let shape =
            json!({"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": 2, "height": width}});
        json!({"id": id, "demand": 1, "allowed_orientations": [0], "shape": shape})
    };
    let items: Vec<_> = [6, 4, 5, 5].into_iter().enumerate().map(item).collect();
    open(&Js::module("engine"), &json!({"strip_height": 10, "items": items}).to_string())
}

fn orders() -> Js {
    Js::module("engine").create("Orders", args![&job()])
}

fn cost(of: &Js) -> f64 {
    of.get("cost").number()
}

#[wasm_bindgen_test]
fn an_order_has_a_layout_two_costs_and_neighbours() {
    let orders = orders();
    let perfect = orders.call("pack", args![js!([0, 1, 2, 3])]);
    assert_eq!([perfect.get("height").number(), cost(&perfect)], [4.0, 0.0]);
    // Rows of 6, of 5 and 4, and of 5 waste 40%, 10% and 50%.
    let loose = orders.call("pack", args![js!([0, 2, 1, 3])]);
    assert_eq!([loose.get("height").number(), cost(&loose)], [6.0, 1400.0]);
    let moments = orders.call("replay", args![js!([0, 2, 1, 3])]).list();
    let starts: Vec<bool> = moments.iter().map(|moment| moment.get("startsRow").is_true()).collect();
    assert_eq!(starts, [true, true, false, true]);

    let swaps = orders.call("swaps", args![js!([0, 1, 2, 3])]).list();
    assert_eq!((swaps.len(), cost(&swaps[0]), cost(&swaps[3])), (6, 0.0, 1400.0));
    let order = orders.call("neighbour", args![js!([0, 1, 2, 3]), "next-door", 1]).get("order").numbers();
    assert_eq!(
        order.iter().zip(0..).map(|(piece, place)| (piece - f64::from(place)).abs()).sum::<f64>(),
        2.0
    );
    let optima = orders.call("optima", &[]);
    assert_eq!([optima.get("orders").number(), optima.get("height").number()], [24.0, 4.0]);
    orders.assert_throws("pack", args![js!([0, 1, 1, 3])], "each piece once");
}

#[wasm_bindgen_test]
fn each_search_reports_its_steps() {
    let orders = orders();
    let run = |search: &str, options| orders.call(search, &[options]).list();
    let climb = run("climb", js!({"seed": 1, "steps": 10, "neighbours": 3, "change": "random"}));
    assert_eq!(cost(&climb[9].get("current")), 0.0);

    let cooling = json!({"geometric": {"start": 8, "factor": 0.5, "chain": 2, "chains": 3}});
    let moves = run("anneal", js!({"seed": 1, "cooling": cooling}));
    let temperatures: Vec<f64> = moves.iter().map(|step| step.get("temperature").number()).collect();
    // The first order counts as a move of the first chain.
    assert_eq!(temperatures, [8.0, 4.0, 4.0, 2.0, 2.0]);
    let chance = Js::module("engine").call("acceptanceChance", args![3, 3]).number();
    assert!((chance * std::f64::consts::E - 1.0).abs() < 1e-12);

    let step = &run("tabu", js!({"seed": 1, "steps": 1, "neighbours": 3, "list": 2, "prefix": 2}))[0];
    assert_eq!(step.get("list").get("0").numbers(), step.get("current").get("order").numbers()[..2]);

    let bred = run("breed", js!({"seed": 1, "generations": 1, "population": 4, "mutation": 0, "climbs": 0}));
    assert_eq!(bred[0].get("shares").numbers(), [0.4, 0.3, 0.2, 0.1]);
    assert_eq!(bred[0].get("births").list().len(), 3);

    let round = &run("ants", js!({"seed": 1, "rounds": 1, "alpha": 1, "beta": 0, "rho": 0.5}))[0];
    let option = round.get("tours").get("0").get("choices").get("0").get("options").get("0");
    assert!((3.0 * option.get("chance").number() - 1.0).abs() < 1e-12);

    let cached = run("cache", js!({"seed": 1, "steps": 1, "size": 3, "usesTypes": true}));
    assert_same(&cached[0].get("held"), js!([[false, true, true, true]]));
}

#[wasm_bindgen_test]
fn a_compaction_moves_a_piece_only_if_it_says_so() {
    let compaction = Js::module("engine").create("Compaction", args![&job(), js!([["w2", "0"]]), 1]);
    let moves: Vec<Js> = (0..40).map(|_| compaction.call("step", args![0])).collect();
    for pair in moves.windows(2) {
        assert_eq!(pair[0].get("terms").numbers()[1], 0.0);
        assert_eq!(
            pair[0].get("isAccepted").is_true(),
            pair[0].get("layout").json() != pair[1].get("layout").json()
        );
    }
}

#[wasm_bindgen_test]
fn cuts_contacts_and_a_place_for_a_label() {
    let engine = Js::module("engine");
    let cuts = engine.call("trialCuts", args![js!([[0, 0, 4, 2], [4, 0, 6, 1], [4, 1, 6, 2]])]).list();
    assert_eq!(cuts.iter().map(|cut| cut.get("spoils").numbers()).collect::<Vec<_>>(), [vec![], vec![0.0]]);
    let (lower, upper) = (rectangle([0.0, 0.0, 4.0, 2.0]), rectangle([3.0, 2.0, 6.0, 3.0]));
    assert_same(
        &engine.call("contactsBetween", args![&lower, upper]),
        js!([{"x": 4, "y": 2}, {"x": 3, "y": 2}]),
    );
    assert_same(&engine.call("interiorPoint", args![lower]), js!({"x": 2, "y": 1}));
}
