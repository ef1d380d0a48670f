//! The wasm build and its bindings, in real browsers.
#![cfg(target_arch = "wasm32")]

use js_sys::{Float64Array, JSON, Reflect};
use nestlab::wasm::{Document, Job, Run};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn blazewicz() -> Job {
    let document = Document::new("blazewicz.json", include_bytes!("../examples/blazewicz.json")).unwrap();
    document.to_job(15.0, None).unwrap()
}

fn get(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap()
}

fn layout(object: &JsValue) -> Vec<f64> {
    get(object, "layout").dyn_into::<Float64Array>().unwrap().to_vec()
}

#[wasm_bindgen_test]
fn a_run_gives_the_very_file_that_node_does() {
    let from_node = option_env!("NESTLAB_NODE_RESULT").ok_or("run this through npm test").unwrap();
    let job = blazewicz();
    let mut run =
        Run::new(&job, JSON::parse(r#"{"settings": [], "seed": 5, "evaluations": 200000}"#).unwrap())
            .unwrap();
    while !run.is_finished() {
        run.step_for(3.0);
    }
    assert_eq!(job.to_json(&layout(&run.best().unwrap()), 0.0).unwrap().trim(), from_node);
}

#[wasm_bindgen_test]
fn a_step_of_bottom_left_places_one_piece() {
    let options = JSON::parse(r#"{"algorithm": "bottom-left", "settings": [], "seed": 0}"#).unwrap();
    let mut run = Run::new(&blazewicz(), options).unwrap();
    for placed in 1..=28 {
        assert!(run.best().unwrap().is_undefined());
        run.step(0);
        assert_eq!(layout(&run.snapshot().unwrap()).len(), 5 * placed);
    }
    assert!(run.is_finished());
}

#[wasm_bindgen_test]
fn an_overlapping_layout_is_never_written() {
    let job = blazewicz();
    let heap: Vec<f64> = (0..28).flat_map(|piece| [f64::from(piece / 4), 0.0, 0.0, 7.0, 7.0]).collect();
    assert!(job.to_json(&heap, 0.0).is_err());
    let error: js_sys::Error = JsValue::from(job.to_svg(&heap).unwrap_err()).dyn_into().unwrap();
    assert!(String::from(error.message()).ends_with("overlap"));
}
