//! The wasm modules in real browsers. Most tests load the very files that the build wrote to pkg/,
//! and call them through their JavaScript bindings, as the page does.
#![cfg(target_arch = "wasm32")]

#[macro_use]
mod js;

mod course;
mod files;
mod geometry;
mod jobs;
mod released;
mod runs;

use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

const BLAZEWICZ: &str = include_str!("../../examples/blazewicz.json");

#[wasm_bindgen_test]
fn every_exported_function_class_and_method_is_named_in_a_test() {
    let tests = [
        include_str!("course.rs"),
        include_str!("files.rs"),
        include_str!("geometry.rs"),
        include_str!("jobs.rs"),
        include_str!("runs.rs"),
    ]
    .concat();
    for module in ["nest", "engine", "files"] {
        let mut untested = js::exported_names(module);
        assert!(untested.len() > 4);
        untested.retain(|name| !tests.contains(&format!("\"{name}\"")));
        assert_eq!(untested, [""; 0], "in {module}");
    }
}
