//! A solved job in the JSON of jagua-rs 1.0 and later, without our additions.

use serde_json::{Value, json};

use super::JobFile;
use super::jagua_orientation::{Permissions, with_other_mirror};
use crate::job::{Job, Verified};

impl JobFile {
    /// For programs built on jagua-rs 1.0 or later, with a warning for whatever that format cannot say.
    /// `job` is the one made from this file, and `seconds` is the time that the search took.
    pub fn to_jagua_json(&self, job: &Job, result: &Verified, seconds: f64) -> (String, Vec<String>) {
        let spec = &self.spec;
        let mut file: Value =
            serde_json::from_str(&self.to_solved_json(job, result, seconds)).expect("it was just written");
        let mut warnings = Vec::new();
        let mut warn = |is_so: bool, warning: &str| warnings.extend(is_so.then(|| warning.to_owned()));

        let shared = ["name", "items", "strip_height", "bins", "solution"];
        // These are said below, or do not change the job.
        let accounted = ["nestlab_format", "unit", "drawings", "spacing", "margin", "pins"];
        for field in file.as_object().into_iter().flat_map(|object| object.keys()) {
            let is_lost = !shared.contains(&field.as_str()) && !accounted.contains(&field.as_str());
            warn(is_lost, &format!("jagua-rs has nothing like the job's \"{field}\", so that is left out"));
        }
        keep(&mut file, &shared);
        let separation = spec.spacing.min(spec.margin);
        file["min_item_separation"] = separation.into();
        warn(
            spec.spacing != spec.margin,
            &format!(
                "jagua-rs keeps one distance between pieces and from edges, so the smaller, {separation}, is written; make the spacing and the margin equal to keep both"
            ),
        );
        warn(!spec.pins.is_empty(), "jagua-rs has no pins, so pinned pieces are written like the others");
        warn(spec.needs_split(), "jagua-rs has no materials, so it may put any part on any of the sheets");
        warn(
            !spec.optional.is_empty(),
            "jagua-rs has no optional parts, so those that were placed are in the demand",
        );
        warn(!result.left_out().is_empty(), "the pieces that were left out are not in the demand");
        for (item, part) in list(&mut file, "items").zip(&spec.parts) {
            keep(item, &["id", "name", "demand", "shape", "min_quality"]);
            item["orientation"] = json!(Permissions::of(part));
        }
        let mut has_fractions = false;
        for bin in list(&mut file, "bins") {
            keep(bin, &["id", "stock", "cost", "shape", "zones"]);
            let cost = bin["cost"].as_f64().unwrap_or_default();
            (bin["cost"], has_fractions) =
                ((cost.round() as u64).into(), has_fractions || cost.fract() != 0.0);
        }
        warn(has_fractions, "jagua-rs takes only whole costs, so they are rounded");
        let solution = &mut file["solution"];
        solution.get_mut("layout").into_iter().for_each(convert_layout);
        list(solution, "layouts").for_each(convert_layout);

        if spec.parts.iter().any(|part| !part.outline.holes().is_empty()) {
            let filled = with_holes_filled(file.clone());
            if has_sound_solution(&filled) {
                warn(true, "jagua-rs takes no parts with holes, so their holes are filled");
                file = filled;
            } else {
                warn(
                    true,
                    "pieces lie in the holes of others, so the holes are kept, though jagua-rs refuses such parts",
                );
            }
        }
        (format!("{file}\n"), warnings)
    }
}

fn keep(object: &mut Value, fields: &[&str]) {
    if let Some(object) = object.as_object_mut() {
        object.retain(|field, _| fields.contains(&field.as_str()));
    }
}

fn list<'a>(object: &'a mut Value, field: &str) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    object.get_mut(field).and_then(Value::as_array_mut).into_iter().flatten()
}

fn convert_layout(layout: &mut Value) {
    keep(layout, &["container_id", "placed_items", "density"]);
    for placed in list(layout, "placed_items") {
        let moved = &mut placed["transformation"];
        if let Some(degrees) = moved["rotation"].as_f64().filter(|_| moved["mirrored"] == true) {
            (moved["rotation"], moved["reflected"]) = (with_other_mirror(degrees).into(), true.into());
        }
        keep(moved, &["rotation", "translation", "reflected"]);
    }
}

fn with_holes_filled(mut file: Value) -> Value {
    for item in list(&mut file, "items").filter(|item| item["shape"]["type"] == "polygon") {
        item["shape"] = json!({"type": "simple_polygon", "data": item["shape"]["data"]["outer"]});
    }
    file
}

fn has_sound_solution(file: &Value) -> bool {
    let read = JobFile::from_json(&file.to_string()).ok();
    read.and_then(|read| read.verify_solution(&read.job().ok()?)).is_some_and(|verdict| verdict.is_ok())
}
