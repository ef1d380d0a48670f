//! The JSON of jagua-rs 1.0 and later, judged by that crate.

use std::rc::Rc;

use jagua_rs::collision_detection::CDEConfig;
use jagua_rs::entities::Layout;
use jagua_rs::geometry::fail_fast::SPSurrogateConfig;
use jagua_rs::io::import::Importer;
use jagua_rs::probs::{bpp, spp};
use nestlab::formats::JobFile;
use nestlab::job::Turns;
use serde_json::{Value, json};

use crate::cut_lists::has_warning;
use crate::solvers::start;
use crate::svg::open;
use crate::workbooks::refusal;

fn importer() -> Importer {
    Importer::new(CDEConfig { item_surrogate_config: SPSurrogateConfig::none() }, None, None)
}

/// Six copies of a shape with no symmetry, far from its origin.
fn strip(orientation: Value) -> Value {
    let shape = json!({"type": "simple_polygon", "data": [[5, 7], [45, 7], [45, 15], [17, 15], [5, 32]]});
    json!({"name": "ells", "strip_height": 60, "min_item_separation": 2,
        "items": [{"id": 4, "demand": 6, "orientation": orientation, "shape": shape}]})
}

fn discrete(angles: &[f64], axes: &[f64]) -> Value {
    json!({"rotation": {"mode": "discrete", "angles": angles}, "reflection_axes": axes})
}

fn exported(file: &JobFile) -> (Value, Vec<String>) {
    let job = Rc::new(file.job().unwrap());
    let mut run = start(&job, "separate", &[], 1, 5000);
    run.step(u64::MAX);
    let (text, warnings) = file.to_jagua_json(&job, run.best().unwrap(), 0.0);
    (serde_json::from_str(&text).unwrap(), warnings)
}

#[test]
fn orientations_and_the_separation_are_read() {
    let cases = [
        (discrete(&[0.0], &[]), Turns::Listed(vec![0.0]), false, false),
        (
            json!({"rotation": {"mode": "stepped", "step": 120}}),
            Turns::Listed(vec![0.0, 120.0, 240.0]),
            false,
            false,
        ),
        (json!({"rotation": {"mode": "continuous"}, "reflection_axes": [17]}), Turns::Any, true, false),
        (discrete(&[0.0, 180.0], &[0.0]), Turns::Listed(vec![0.0, 180.0]), true, false),
        (discrete(&[15.0], &[90.0]), Turns::Listed(vec![15.0]), true, false),
        (discrete(&[0.0], &[0.0]), Turns::Listed(vec![0.0]), false, true),
        (discrete(&[0.0], &[0.0, 90.0]), Turns::Listed(vec![0.0]), true, true),
    ];
    for (orientation, turns, may_mirror, warns) in cases {
        let file = open(strip(orientation.clone()).to_string());
        let part = &file.spec.parts[0];
        assert_eq!(
            (&part.turns, part.may_mirror, !file.warnings.is_empty()),
            (&turns, may_mirror, warns),
            "{orientation}"
        );
        assert_eq!((file.spec.spacing, file.spec.margin), (2.0, 2.0));
    }
}

#[test]
fn what_jagua_refuses_is_refused() {
    let stepped = |step: f64| json!({"rotation": {"mode": "stepped", "step": step}});
    let mut both = strip(discrete(&[0.0], &[]));
    both["items"][0]["allowed_orientations"] = json!([90]);
    let files = [
        stepped(70.0),
        stepped(0.0),
        stepped(1e-9),
        discrete(&[], &[]),
        json!({"rotation": {"mode": "any"}}),
    ];
    for file in files.map(strip).into_iter().chain([both]) {
        let theirs = serde_json::from_value(file.clone())
            .map(|instance| spp::io::import_instance(&importer(), &instance).is_ok());
        assert!(!theirs.unwrap_or(false), "{file}");
        assert!(refusal(file.to_string()).starts_with("part \"item 4\": "), "{file}");
    }
}

#[test]
fn jagua_finds_no_collision_in_an_exported_strip_and_we_none_in_its_copy() {
    let (mut file, warnings) = exported(&open(strip(discrete(&[0.0, 90.0], &[90.0])).to_string()));
    assert_eq!(warnings, [""; 0]);
    assert!(file["solution"].to_string().contains("\"reflected\":true"));
    let is_free = |file: &Value| {
        let instance =
            spp::io::import_instance(&importer(), &serde_json::from_value(file.clone()).unwrap()).unwrap();
        let solution =
            spp::io::import_solution(&instance, &serde_json::from_value(file["solution"].clone()).unwrap())
                .unwrap();
        let copy = json!(spp::io::export(&solution, solution.time_stamp));
        (Layout::from_snapshot(solution.layout_snapshot()).is_collision_free(), copy)
    };
    // It takes touching for a collision, and rounds to 32 bits.
    file["min_item_separation"] = 1.8.into();
    let (is_sound, copy) = is_free(&file);
    assert!(is_sound);
    file["solution"] = copy;
    let read = open(file.to_string());
    read.verify_solution(&read.job().unwrap()).unwrap().unwrap();
    file["min_item_separation"] = 4.into();
    assert!(!is_free(&file).0);
}

#[test]
fn jagua_takes_exported_sheets_and_what_is_lost_is_said() {
    let frame = json!({"type": "polygon", "data": {"outer": [[0, 0], [9, 0], [9, 9], [0, 9]], "inner": [[[4, 4], [5, 4], [5, 5]]]}});
    let sheet = json!({"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": 22, "height": 11}});
    let ours = json!({"nestlab_format": 2, "spacing": 1, "items": [{"id": 0, "demand": 3, "shape": frame}],
        "bins": [{"id": 7, "stock": 5, "cost": 2.6, "shape": sheet}]});
    let (file, warnings) = exported(&open(ours.to_string()));
    bpp::io::import_instance(&importer(), &serde_json::from_value(file.clone()).unwrap()).unwrap();
    let solution: bpp::io::ext_repr::ExtBPSolution =
        serde_json::from_value(file["solution"].clone()).unwrap();
    assert_eq!(solution.layouts.iter().map(|layout| layout.placed_items.len()).sum::<usize>(), 3);
    assert_eq!(warnings.len(), 3);
    for (warning, words) in warnings.iter().zip(["the smaller, 0,", "whole costs", "holes are filled"]) {
        assert!(warning.contains(words), "{warning}");
    }
}

#[test]
fn no_field_is_ignored_in_silence() {
    let plain =
        strip(discrete(&[0.0], &[])).to_string().replace("\"min_item_separation\":2", "\"comment\":\"x\"");
    assert_eq!(open(&plain).warnings, [""; 0]);
    let with = |field: &str, before: &str| open(plain.replacen(before, &format!("{field},{before}"), 1));
    assert!(has_warning(&with("\"kerf\":3", "\"items\""), "are ignored: \"kerf\""));
    assert!(has_warning(&with("\"rotations\":[0]", "\"demand\""), "\"items[].rotations\""));
    assert!(has_warning(&with("\"unit\":\"in\"", "\"items\""), "its \"unit\" is ignored"));
    let typed = with("\"spacing\":3,\"margin\":1", "\"items\"");
    assert_eq!((typed.spec.spacing, typed.spec.margin, typed.warnings.len()), (3.0, 1.0, 2));
}
