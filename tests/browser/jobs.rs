//! Jobs and their data, in both builds of the engine.

use serde_json::{Value, json};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::js::{Js, assert_same, floats};

/// Two 4 × 2 tiles, end to end.
pub const SIDE_BY_SIDE: [f64; 10] = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 4.0, 0.0];
const OVERLAPPING: [f64; 10] = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 3.0, 0.0];

pub fn engines() -> [Js; 2] {
    ["nest", "engine"].map(Js::module)
}

pub fn open(engine: &Js, text: &str) -> Js {
    engine.get("Job").call("deserialize", args![text])
}

/// Two 4 × 2 tiles on a roll that is 2.5 wide.
pub fn tiles() -> Value {
    let shape = json!({"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": 4, "height": 2}});
    let tile = json!({"id": 7, "name": "tile", "demand": 2, "allowed_orientations": [0], "shape": shape});
    json!({"nestlab_format": 2, "name": "tiles", "strip_height": 2.5, "items": [tile]})
}

fn tile_jobs() -> [Js; 2] {
    engines().map(|engine| open(&engine, &tiles().to_string()))
}

#[wasm_bindgen_test]
fn a_job_shows_its_parts_and_survives_the_trip_to_a_worker() {
    for engine in engines() {
        let sent = open(&engine, &tiles().to_string()).call("serialize", &[]).text();
        let job = open(&engine, &sent);
        let picture = job.call("picture", &[]);
        assert_eq!(picture.get("width").number(), 2.5);
        assert_same(&picture.get("parts").get("0").get("outline").get("bounds"), js!([0, 0, 4, 2]));
        assert_eq!(job.call("outline", args![0, 100]).get("0").list().len(), 4);
        job.assert_throws("outline", args![1, 100], "no such part");
    }
}

#[wasm_bindgen_test]
fn a_layout_is_verified_ranked_written_and_read_back() {
    for (engine, job) in engines().iter().zip(tile_jobs()) {
        let tight = job.call("verify", args![floats(&SIDE_BY_SIDE)]);
        assert_eq!([tight.get("length").number(), tight.get("density").number()], [8.0, 0.8]);
        let mut apart = SIDE_BY_SIDE;
        apart[8] = 5.0;
        let ranks = [tight.get("rank"), job.call("verify", args![floats(&apart)]).get("rank")];
        let outranks = |a: usize, b: usize| engine.call("outranks", args![&ranks[a], &ranks[b]]).is_true();
        assert_eq!([outranks(0, 1), outranks(1, 0), outranks(0, 0)], [true, false, false]);

        assert!(job.call("stored", &[]).0.is_undefined());
        let solved = job.call("toJson", args![floats(&SIDE_BY_SIDE), 0]).text();
        assert_eq!(open(engine, &solved).call("stored", &[]).get("layout").numbers(), SIDE_BY_SIDE);
    }
}

#[wasm_bindgen_test]
fn an_overlapping_layout_is_never_passed_or_written() {
    for job in tile_jobs() {
        job.assert_throws("verify", args![floats(&OVERLAPPING)], "overlap");
        job.assert_throws("toJson", args![floats(&OVERLAPPING), 0], "overlap");
    }
}

#[wasm_bindgen_test]
fn pieces_convert_to_their_sheets_coordinates_and_to_job_data() {
    for job in tile_jobs() {
        let pieces = job.call("onSheets", args![floats(&SIDE_BY_SIDE)]);
        assert_same(&pieces.get("1").get("translation"), js!([4, 0]));
        assert_eq!(job.call("layoutOf", args![&pieces]).numbers(), SIDE_BY_SIDE);
        job.assert_throws("onSheets", args![floats(&[3.0, 0.0, 0.0, 0.0, 0.0])], "part");

        let moved = json!({"rotation": 0, "translation": [4, 0]});
        let pins = job.call("pinsJson", args![floats(&SIDE_BY_SIDE[5..])]).parsed();
        assert_same(&pins, js!([{"container_id": 0, "copy": 0, "item_id": 7, "transformation": moved}]));
        let solution = job.call("solutionJson", args![floats(&SIDE_BY_SIDE)]).parsed();
        assert_same(
            &solution.get("layout").get("placed_items").get("1"),
            js!({"item_id": 7, "transformation": moved}),
        );
    }
}

#[wasm_bindgen_test]
fn a_piece_knows_its_neighbours_nfps_and_the_nearest_free_position() {
    for job in tile_jobs() {
        let around = job.call("surroundings", args![floats(&SIDE_BY_SIDE), 1, 8]).get("neighbours").list();
        assert_eq!(around.iter().map(|pair| pair.get("0").number()).collect::<Vec<_>>(), [0.0]);
        let (other, wanted) = OVERLAPPING.split_at(5);
        let free = job.call("nearestFree", args![floats(other), floats(wanted), 0, 0]).numbers();
        assert!((free[3] - 4.0).abs() < 1e-6 && free[4].abs() < 1e-6, "{free:?}");
    }
}

#[wasm_bindgen_test]
fn job_files_are_normalised_and_merged() {
    for engine in engines() {
        let read = engine.call("readJson", args![tiles().to_string()]).get("json").parsed();
        assert_eq!(read.get("items").get("0").get("shape").get("type").text(), "simple_polygon");
        // The tile's diagonal is 4.47.
        assert_eq!(engine.call("suggestedWidth", args![tiles().to_string()]).number(), 4.5);

        let mut wider = tiles();
        wider["strip_height"] = json!(9);
        let merged = engine.call("mergeJobs", args![js!([tiles().to_string(), wider.to_string()])]);
        let data = merged.get("json").parsed();
        assert_eq!(
            data.get("items").list().iter().map(|item| item.get("id").number()).collect::<Vec<_>>(),
            [0.0, 1.0]
        );
        assert_same(
            &merged.get("warnings"),
            js!(["the files give different strip widths: 2.5 is kept, 9 is not"]),
        );

        let constants = engine.call("jobConstants", &[]);
        assert!(constants.get("units").json().as_array().unwrap().contains(&json!(["in", 25.4])));
    }
}

#[wasm_bindgen_test]
fn bad_job_data_is_an_error_that_names_the_cause() {
    for engine in engines() {
        engine.assert_throws("readJson", args!["{\"items\": ["], "malformed JSON");
        engine.assert_throws("mergeJobs", args![js!([])], "no job");
        let mut narrow = tiles();
        narrow["strip_height"] = json!(1);
        engine.get("Job").assert_throws("deserialize", args![narrow.to_string()], "part \"tile\"");
        let bow_tie = js!([[{"x": 0, "y": 0}, {"x": 4, "y": 4}, {"x": 4, "y": 0}, {"x": 0, "y": 4}]]);
        assert_same(&engine.call("outlineFault", args![bow_tie]).get("at"), js!({"x": 2, "y": 2}));
    }
}

#[wasm_bindgen_test]
fn a_freed_job_throws_and_leaves_its_module_working() {
    for (engine, job) in engines().iter().zip(tile_jobs()) {
        job.call("free", &[]);
        job.assert_throws("picture", &[], "null pointer");
        assert!(engine.try_create("Run", args![&job, js!({"settings": [], "seed": 1})]).is_err());
        assert_eq!(open(engine, &tiles().to_string()).call("picture", &[]).get("name").text(), "tiles");
    }
}
