//! The readers and writers.

use serde_json::json;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::geometry::rectangle;
use crate::jobs::{SIDE_BY_SIDE, open, tiles};
use crate::js::{Js, assert_same, bytes, floats};

/// The area of each piece in a file.
fn areas(name: &str, text: &str) -> Vec<f64> {
    let files = Js::module("files");
    let json = files.call("readFile", args![name, bytes(text), js!({})]).get("json");
    let copies = |part: &Js| vec![part.get("area").number(); part.get("quantity").number() as usize];
    files.call("listParts", args![&json]).list().iter().flat_map(copies).collect()
}

fn assert_areas(name: &str, text: &str, expected: &[f64]) {
    let found = areas(name, text);
    let is_near = found.iter().zip(expected).all(|(found, expected)| (found / expected - 1.0).abs() < 1e-6);
    assert!(is_near && found.len() == expected.len(), "{name}: {found:?}");
}

/// The tiles in millimetres, with a layout.
fn solved_tiles() -> String {
    let mut job = tiles();
    job["unit"] = json!("mm");
    open(&Js::module("nest"), &job.to_string()).call("toJson", args![floats(&SIDE_BY_SIDE), 0]).text()
}

#[wasm_bindgen_test]
fn every_kind_of_file_is_read() {
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="90mm" viewBox="0 0 90 90">
        <rect x="5" y="5" width="30" height="20" fill="none" stroke="black"/></svg>"#;
    assert_areas("plate.svg", svg, &[600.0]);
    assert_areas("inches.dxf", include_str!("../fixtures/drawings/inches.dxf"), &[8.0 * 25.4 * 25.4]);
    assert_areas("list.csv", "Name,Length (mm),Width (mm),Quantity\ndoor,30,20,2", &[600.0; 2]);
    assert_areas("tiles.json", &tiles().to_string(), &[8.0; 2]);
    assert!(areas("two-parts.txt", include_str!("../fixtures/two-parts.txt")).contains(&4.5));
    assert!(areas("two-parts.xml", include_str!("../fixtures/two-parts.xml")).contains(&4.5));
}

#[wasm_bindgen_test]
fn a_written_drawing_reads_back_as_its_pieces() {
    for format in ["svg", "dxf"] {
        let drawings =
            Js::module("files").call("plot", args![solved_tiles(), js!({"format": format})]).list();
        assert_eq!(drawings.len(), 1);
        assert_areas(&format!("nested.{format}"), &drawings[0].text(), &[8.0; 2]);
    }
}

#[wasm_bindgen_test]
fn a_layout_is_written_for_jagua_and_in_inches() {
    let files = Js::module("files");
    let text = files.call("toJagua", args![solved_tiles(), 0]).get("text").text();
    assert!(text.contains("\"orientation\"") && !text.contains("nestlab_format"));
    assert_areas("tiles.json", &text, &[8.0; 2]);
    let drawing =
        files.call("plot", args![solved_tiles(), js!({"format": "svg", "inches": true})]).list()[0].text();
    assert!(drawing.contains("in\" viewBox"));
    assert_areas("tiles.svg", &drawing, &[8.0; 2]);
}

#[wasm_bindgen_test]
fn a_drawing_is_written_only_of_a_layout_that_passes() {
    let (files, options) = (Js::module("files"), js!({"format": "svg"}));
    files.assert_throws("plot", args![tiles().to_string(), &options], "there is no layout");
    let mut heap: serde_json::Value = serde_json::from_str(&solved_tiles()).unwrap();
    heap["solution"]["layout"]["placed_items"][1]["transformation"]["translation"] = json!([1, 0]);
    files.assert_throws("plot", args![heap.to_string(), &options], "overlap");
}

#[wasm_bindgen_test]
fn a_bad_file_is_an_error_that_names_it_and_the_cause() {
    let files = Js::module("files");
    files.assert_throws("readFile", args!["cut.svg", bytes("<svg>"), js!({})], "cut.svg: malformed XML");
    files.assert_throws("readFile", args!["a.pdf", bytes("%PDF-1.4"), js!({})], "a.pdf: this is a PDF");
    files.assert_throws("readFile", args!["a.csv", bytes("1,2"), js!({"unit": "cubit"})], "cubit");
    assert_areas("tiles.json", &tiles().to_string(), &[8.0; 2]);
}

#[wasm_bindgen_test]
fn nfps_of_a_list_of_pairs_agree_by_both_methods() {
    let files = Js::module("files");
    let pairs = bytes(r#"[{"fixed": [[[0,0],[4,0],[4,3],[0,3]]], "orbiting": [[[0,0],[2,0],[2,1],[0,1]]]}]"#);
    for method in ["minkowski", "orbit"] {
        let nfps = files.call("nfpsOfPairs", args!["pairs.json", &pairs, method]);
        assert_same(&nfps, js!([{"loops": [[-2, -1, 4, -1, 4, 3, -2, 3]], "segments": [], "points": []}]));
    }
    files.assert_throws("nfpsOfPairs", args!["pairs.json", &pairs, "guess"], "there is no NFP method");
}

#[wasm_bindgen_test]
fn two_overlapping_squares_combine_into_one_outline() {
    let squares = [[0.0, 0.0, 2.0, 2.0], [1.0, 1.0, 3.0, 3.0]].map(rectangle);
    let rings = Js::module("files").call("combine", &squares).list();
    assert_eq!(rings.iter().map(|ring| ring.list().len()).collect::<Vec<_>>(), [8]);
}

#[wasm_bindgen_test]
fn a_drawing_is_read_with_corrections_and_reviewed() {
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" fill="none"><rect width="90" height="90" stroke="red"/>
        <rect x="5" y="5" width="30" height="20" stroke="blue"/></svg>"#;
    let outcome = |corrections: &str| {
        let read =
            Js::module("files").call("readCorrected", args!["a.svg", bytes(svg), js!({}), corrections, true]);
        read.get("review").get("shapes").list()[1].get("outcome").text()
    };
    assert_eq!([outcome("{}"), outcome(r#"{"roles": [["blue", "cut"]]}"#)], ["mark", "hole"]);
}

#[wasm_bindgen_test]
fn two_tiles_side_by_side_share_a_line_and_leave_an_offcut() {
    let (files, mut job) = (Js::module("files"), tiles());
    let shape = |length: u32| json!({"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": length, "height": 2}});
    let tile = |x: u32| json!({"item_id": 0, "transformation": {"rotation": 0, "translation": [x, 0]}});
    job.as_object_mut().unwrap().remove("strip_height");
    (job["bins"], job["items"]) =
        (json!([{"id": 0, "shape": shape(11)}]), json!([{"id": 0, "demand": 2, "shape": shape(4)}]));
    job["solution"] = json!({"layouts": [{"placed_items": [tile(0), tile(4)]}]});
    assert_same(&files.call("commonLength", args![job.to_string()]), js!(2));
    let offcut = files.call("offcuts", args![job.to_string(), js!({"format": "dxf"})]).text();
    assert_areas("offcut.dxf", &offcut, &[6.0]);
    files.assert_throws("offcuts", args![solved_tiles(), js!({"format": "svg"})], "a roll has no offcut");
}
