//! The registry, and solvers at work.

use serde_json::json;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::BLAZEWICZ;
use crate::jobs::{SIDE_BY_SIDE, engines, open, tiles};
use crate::js::{Js, floats};

/// Rectangles, which every algorithm can take.
const KENDALL1: &str = include_str!("../../examples/kendall1.json");

fn finish(run: &Js) -> Js {
    while !run.get("isFinished").is_true() {
        run.call("stepFor", args![3]);
    }
    run.call("best", &[])
}

#[wasm_bindgen_test]
fn every_registered_algorithm_is_stepped_to_a_verified_layout() {
    let engine = Js::module("engine");
    let job = open(&engine, KENDALL1);
    let algorithms = engine.call("algorithms", &[]).list();
    assert!(algorithms.len() >= 14);
    for name in algorithms.iter().map(|algorithm| algorithm.get("name").text()) {
        let options = js!({"algorithm": name, "settings": [], "seed": 1, "evaluations": 300});
        let run = engine.create("Run", args![&job, options]);
        let layout = finish(&run).get("layout");
        assert_eq!(layout.list().len(), 5 * 13, "{name}");
        assert!(job.call("verify", args![&layout]).get("density").number() > 0.3, "{name}");
        assert!(run.get("improvements").number() >= 1.0, "{name}");
        run.call("free", &[]);
    }
}

#[wasm_bindgen_test]
fn the_first_views_module_runs_as_the_full_engine_does_or_says_that_it_cannot() {
    let [nest, full] = engines();
    let names = |engine: &Js| -> Vec<String> {
        engine.call("algorithms", &[]).list().iter().map(|algorithm| algorithm.get("name").text()).collect()
    };
    assert_eq!(names(&nest), names(&full));
    let mut left_out = Vec::new();
    for name in names(&nest) {
        let options = js!({"algorithm": name, "settings": [], "seed": 2, "evaluations": 2000});
        let start = |engine: &Js| engine.try_create("Run", args![&open(engine, KENDALL1), &options]);
        if nest.call("checkOptions", args![&options]).get("isInThisBuild").is_true() {
            assert_eq!(finish(&start(&nest).unwrap()).json(), finish(&start(&full).unwrap()).json());
        } else {
            assert_eq!(start(&nest).unwrap_err(), format!("{name} needs the full engine"));
            left_out.push(name);
        }
    }
    assert!(left_out.iter().any(|name| name == "tabu") && !left_out.iter().any(|name| name == "separate"));
}

#[wasm_bindgen_test]
fn the_default_needs_the_full_engine_for_sheets_a_saw_and_many_rectangles() {
    let [nest, full] = engines();
    let [mut on_sheets, mut sawn, mut many] = [tiles(), tiles(), tiles()];
    on_sheets["strip_height"].take();
    on_sheets["bins"] = json!([{"id": 0, "shape": on_sheets["items"][0]["shape"]}]);
    (sawn["nestlab_format"], sawn["guillotine"]) = (json!(3), json!({}));
    many["items"][0]["demand"] = json!(501);
    let options = js!({"settings": [], "seed": 1, "evaluations": 100});
    for (job, is_small_enough) in [(tiles(), true), (on_sheets, false), (sawn, false), (many, false)] {
        let small = open(&nest, &job.to_string());
        assert_eq!(small.call("checkRun", args![&options]).get("isInThisBuild").is_true(), is_small_enough);
        assert_eq!(nest.try_create("Run", args![&small, &options]).is_ok(), is_small_enough);
        let best = finish(&full.create("Run", args![&open(&full, &job.to_string()), &options]));
        assert!(small.call("verify", args![&best.get("layout")]).get("leftOut").list().is_empty());
    }
}

#[wasm_bindgen_test]
fn a_run_gives_the_very_file_that_node_does() {
    let from_node = option_env!("NESTLAB_NODE_RESULT").ok_or("run this through npm test").unwrap();
    for engine in engines() {
        let job = open(&engine, BLAZEWICZ);
        let run = engine.create("Run", args![&job, js!({"settings": [], "seed": 5, "evaluations": 200_000})]);
        assert_eq!(job.call("toJson", args![&finish(&run).get("layout"), 0]).text().trim(), from_node);
        assert!(run.get("evaluations").number() >= 200_000.0);
    }
}

#[wasm_bindgen_test]
fn a_step_of_bottom_left_places_one_piece() {
    for engine in engines() {
        let options = js!({"algorithm": "bottom-left", "settings": [], "seed": 0});
        let run = engine.create("Run", args![&open(&engine, BLAZEWICZ), options]);
        for placed in 1..=28 {
            assert!(run.call("best", &[]).0.is_undefined());
            run.call("step", args![0]);
            assert_eq!(run.call("snapshot", &[]).get("layout").list().len(), 5 * placed);
        }
        assert!(run.get("isFinished").is_true());
    }
}

#[wasm_bindgen_test]
fn a_run_adopts_only_a_valid_layout_and_ends_when_its_time_is_spent() {
    for engine in engines() {
        let job = open(&engine, &tiles().to_string());
        let run = engine.create("Run", args![&job, js!({"settings": [], "seed": 0})]);
        run.assert_throws("adopt", args![floats(&[0.0; 10])], "overlap");
        let mut loose = SIDE_BY_SIDE;
        loose[8] = 6.0;
        run.call("adopt", args![floats(&loose)]);
        assert_eq!(run.call("best", &[]).get("length").number(), 10.0);
        assert!(!run.get("isFinished").is_true());
        run.call("setTimeSpent", args![1]);
        assert!(run.get("isFinished").is_true());
    }
}

#[wasm_bindgen_test]
fn a_search_over_orders_shows_its_workings() {
    let engine = Js::module("engine");
    let options =
        js!({"algorithm": "genetic", "settings": [["population", "12"]], "seed": 1, "evaluations": 60});
    let run = engine.create("Run", args![&open(&engine, KENDALL1), options]);
    finish(&run);
    assert_eq!(run.call("insight", &[]).get("population").list().len(), 12);
    assert_eq!(run.call("replay", &[]).list().len(), 13);
}

#[wasm_bindgen_test]
fn wrong_options_are_errors_that_name_the_cause() {
    for engine in engines() {
        let options = |algorithm: &str, list: &str| js!({"algorithm": algorithm, "settings": [["list", list]], "seed": 0});
        engine.assert_throws("checkOptions", args![options("best", "5")], "there is no algorithm \"best\"");
        engine.assert_throws("checkOptions", args![options("tabu", "-1")], "list must be a whole number");
        let mut spaced = tiles();
        spaced["spacing"] = 0.1.into();
        open(&engine, &spaced.to_string()).assert_throws("checkRun", args![options("tabu", "5")], "spacing");
    }
}

#[wasm_bindgen_test]
fn a_run_outlives_its_job_and_throws_once_it_is_freed() {
    for engine in engines() {
        let job = open(&engine, &tiles().to_string());
        let run = engine.create("Run", args![&job, js!({"settings": [], "seed": 0, "evaluations": 100})]);
        job.call("free", &[]);
        assert!((finish(&run).get("length").number() - 8.0).abs() < 1e-6);
        run.call("free", &[]);
        run.assert_throws("step", args![0], "null pointer");
    }
}

#[wasm_bindgen_test]
fn random_seeds_are_short_and_differ() {
    for engine in engines() {
        let seeds: Vec<f64> = (0..8).map(|_| engine.call("randomSeed", &[]).number()).collect();
        assert!(
            seeds.iter().all(|seed| (0.0..1e6).contains(seed)) && seeds.iter().any(|&seed| seed != seeds[0])
        );
    }
}

#[wasm_bindgen_test]
fn a_scripts_orders_are_placed_until_one_is_not_an_order() {
    let engine = Js::module("engine");
    let job = open(&engine, KENDALL1);
    assert_eq!(job.call("forScript", &[]).get("pieces").list().len(), 13);
    let body = "const order = [...Array(13).keys()];
        return { order: cost === undefined ? order : order.with(0, 1) };";
    let next = js_sys::Function::new_with_args("cost", body);
    let options = js!({"settings": [["cost", "height"]], "seed": 1, "evaluations": 300});
    let run = engine.get("Run").call("ofScript", args![&job, options, next]);
    let best = finish(&run);
    assert_eq!(run.get("evaluations").number(), 1.0);
    assert_eq!(
        best.get("cost").number(),
        job.call("verify", args![&best.get("layout")]).get("length").number()
    );
}
