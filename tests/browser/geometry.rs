//! The constructions that the lessons show. The answers are worked out on paper, for boxes.

use serde_json::{Value, json};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::js::{Js, assert_same, from_json};

fn points(corners: &[[f64; 2]]) -> Value {
    corners.iter().map(|[x, y]| json!({"x": x, "y": y})).collect()
}

pub fn rectangle([x0, y0, x1, y1]: [f64; 4]) -> JsValue {
    js!([points(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]])])
}

/// An `Orbit` or a `Pair` of a 4 × 3 box and a 2 × 1 box.
fn boxes(class: &str, inside: bool) -> Js {
    let (fixed, orbiting) = (rectangle([0.0, 0.0, 4.0, 3.0]), rectangle([0.0, 0.0, 2.0, 1.0]));
    Js::module("engine").create(class, args![fixed, orbiting, inside])
}

/// The extent of a flat list of x and y: x0, y0, x1, y1.
fn bounds(flat: &Js) -> [f64; 4] {
    let empty = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
    flat.numbers()
        .chunks(2)
        .fold(empty, |[x0, y0, x1, y1], at| [x0.min(at[0]), y0.min(at[1]), x1.max(at[0]), y1.max(at[1])])
}

const NFP: [f64; 4] = [-2.0, -1.0, 4.0, 3.0];
const INNER_FIT: [f64; 4] = [0.0, 0.0, 2.0, 2.0];

#[wasm_bindgen_test]
fn the_orbit_slides_once_round_and_ends_as_the_nfp() {
    let orbit = boxes("Orbit", false);
    let steps = orbit.steps();
    assert_eq!(steps[0].get("action").text(), "start");
    let travel =
        |step: &Js, axis| (step.get("to").get(axis).number() - step.get("from").get(axis).number()).abs();
    let slides = steps.iter().filter(|step| step.get("action").text() == "slide");
    assert_eq!(slides.map(|step| travel(step, "x") + travel(step, "y")).sum::<f64>(), 20.0);
    assert_eq!(bounds(&orbit.call("path", &[])), NFP);
    assert_eq!(bounds(&orbit.call("finish", &[]).get("loops").get("0")), NFP);
    orbit.assert_throws("step", &[], "null pointer");
}

#[wasm_bindgen_test]
fn the_orbit_and_the_minkowski_sum_give_the_inner_fit() {
    assert_eq!(bounds(&boxes("Orbit", true).call("finish", &[]).get("loops").get("0")), INNER_FIT);
    assert_eq!(bounds(&boxes("Pair", true).call("nfp", &[]).get("loops").get("0")), INNER_FIT);
}

#[wasm_bindgen_test]
fn a_pair_tells_how_its_polygons_lie_and_how_deep() {
    let pair = boxes("Pair", false);
    assert_eq!(bounds(&pair.call("nfp", &[]).get("loops").get("0")), NFP);
    let states = [5.0, 4.0, 3.5].map(|x| pair.call("probe", args![x, 1]).get("state").text());
    assert_eq!(states, ["apart", "touching", "overlapping"]);
    let vector = pair.call("penetration", args![3.5, 1]);
    assert!((vector.get("x").number() - 0.5).abs() < 1e-6 && vector.get("y").number().abs() < 1e-6);
    assert!(pair.call("penetration", args![5, 1]).0.is_undefined());
    assert_eq!(pair.call("depths", args![3, 0.5, 1, 2, 1]).numbers(), [0.5, 0.0]);
    // Of the 16 ways to lay a corner on a corner, the 4 that join like corners overlap.
    let positions = pair.call("approximate", &[]).list();
    assert_eq!(positions.iter().filter(|position| position.get("isFree").is_true()).count(), 12);
}

#[wasm_bindgen_test]
fn the_edge_sort_and_the_sum_of_pieces_go_step_by_step() {
    let pair = boxes("Pair", false);
    let [sort, sum] = ["sortEdges", "sumPieces"].map(|method| pair.call(method, &[]));
    pair.call("free", &[]);
    pair.assert_throws("nfp", &[], "null pointer");

    let owners: Vec<String> = sort.steps().iter().map(|edge| edge.get("owner").text()).collect();
    assert_eq!([owners.len(), owners.iter().filter(|owner| *owner == "fixed").count()], [8, 4]);
    let sums = sum.steps();
    assert_eq!(sums.len(), 1);
    assert!(sums[0].get("sum").json().as_array().unwrap().contains(&json!({"x": -2, "y": -1})));
    for (object, class) in [(sort, "EdgeSort"), (sum, "Minkowski")] {
        assert_eq!(object.get("constructor").0, Js::module("engine").get(class).0);
        object.call("free", &[]);
        object.assert_throws("step", &[], "null pointer");
    }
}

#[wasm_bindgen_test]
fn d_functions_tell_sides_and_crossings() {
    let engine = Js::module("engine");
    let side =
        |y| engine.call("dFunction", args![from_json(&points(&[[0.0, 0.0], [2.0, 0.0], [1.0, y]]))]).number();
    assert_eq!([1.0, 0.0, -1.0].map(side), [1.0, 0.0, -1.0]);
    let cross = from_json(&points(&[[0.0, 0.0], [2.0, 0.0], [1.0, 1.0], [1.0, -1.0]]));
    assert_same(&engine.call("edgeRelation", args![&cross]).get("signs"), js!([1, -1, -1, 1]));
    engine.assert_throws("dFunction", args![cross], "3 points are needed");
}

#[wasm_bindgen_test]
fn the_free_region_lies_between_the_obstacles_and_the_container() {
    let obstacles = js_sys::Array::of1(&rectangle([0.0, 0.0, 4.0, 3.0]));
    let (container, part) = (rectangle([0.0, 0.0, 10.0, 3.0]), rectangle([0.0, 0.0, 2.0, 1.0]));
    let free = Js::module("engine").call("freeRegion", args![container, obstacles, part]);
    assert_eq!(bounds(&free.get("region").get("loops").get("0")), [4.0, 0.0, 8.0, 2.0]);
    assert_eq!(free.get("places").get("0").get("area").number(), 16.0);
}

#[wasm_bindgen_test]
fn a_polygon_that_crosses_itself_is_refused() {
    let bow_tie = js!([points(&[[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]])]);
    for class in ["Orbit", "Pair"] {
        let made = Js::module("engine").try_create(class, args![&bow_tie, rectangle(INNER_FIT), false]);
        assert!(made.unwrap_err().contains("crosses itself"));
    }
}
