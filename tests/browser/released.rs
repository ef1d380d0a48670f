//! A program written against `nestlab::wasm` as version 0.1.0 released it. Add to it, but never change it.
#![allow(deprecated)]

use nestlab::wasm::{Document, Job, Run, random_seed};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::jobs::{SIDE_BY_SIDE, tiles};
use crate::js::Js;

fn document() -> Document {
    Document::new("tiles.json", tiles().to_string().as_bytes()).unwrap()
}

#[wasm_bindgen_test]
fn documents_are_read_joined_nested_and_written() {
    let mut both = document();
    both.append(document());
    assert_eq!(Js(both.contents().unwrap()).get("parts").list().len(), 2);
    let job: Job = both.to_job(2.5, Some(vec![0.0])).unwrap();
    let options = js!({"algorithm": "bottom-left", "settings": [], "seed": random_seed().unwrap()});
    assert_eq!(Js(job.check_run(options.clone()).unwrap()).get("name").text(), "bottom-left");

    let mut run = Run::new(&job, options).unwrap();
    run.set_time_spent(None);
    run.step(0);
    assert_eq!(Js(run.snapshot().unwrap()).get("layout").list().len(), 5);
    while !run.is_finished() {
        run.step_for(3.0);
    }
    let layout = Js(run.best().unwrap()).get("layout").numbers();
    run.adopt(&layout).unwrap();
    assert!(run.improvements() == 1 && run.evaluations() >= 0.0);
    assert!(
        Js(run.replay().unwrap()).list().is_empty()
            && Js(run.insight().unwrap()).get("gauges").list().is_empty()
    );
    assert_eq!(job.to_svg(&layout).unwrap().matches("<path ").count(), 4);
    let solved = Job::deserialize(&job.to_json(&layout, 0.0).unwrap()).unwrap();
    assert!((Js(solved.stored().unwrap()).get("length").number() - 16.0).abs() < 1e-6);
}

#[wasm_bindgen_test]
fn a_job_answers_questions_about_a_layout() {
    let mut job = Job::deserialize(&document().to_job(2.5, None).unwrap().serialize()).unwrap();
    assert_eq!(Js(job.picture().unwrap()).get("width").number(), 2.5);
    assert_eq!(Js(job.outline(0, 100).unwrap()).get("0").list().len(), 4);
    let solution = Js(job.verify(&SIDE_BY_SIDE).unwrap());
    assert_eq!(solution.get("density").number(), 0.8);
    assert!(js_sys::Array::is_array(&solution.get("rank").0));
    assert_eq!(job.layout_of(job.seats(&SIDE_BY_SIDE).unwrap()).unwrap(), SIDE_BY_SIDE);
    assert_eq!(Js(job.hemming(&SIDE_BY_SIDE, 1, 8.0).unwrap()).get("neighbours").list().len(), 1);
    assert_eq!(job.nearest_free(&[], &SIDE_BY_SIDE[5..], 0, 0).unwrap().len(), 5);
}
