//! A small input for each kind of fault seen in real files. Each folder of `tests/fixtures/imports` has an
//! `expected.json` with the right answers, which are model-labelled.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use nestlab::formats::{Document, JobFile, PlotOptions, ReadOptions};
use nestlab::job::{Part, Stock, Turns};
use serde::Deserialize;
use serde_json::Value;

use crate::solvers::start;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Expected {
    about: String,
    /// Of every piece in mm², rising, within 1%.
    areas: Option<Vec<f64>>,
    /// Over all pieces.
    holes: Option<usize>,
    /// Whether there is an important warning, or some words of any warning.
    warns: Option<Value>,
    /// Some words of the refusal.
    refuse: Option<String>,
    /// Each part's allowed angles.
    turns: Option<Vec<Vec<f64>>>,
    spacing: Option<f64>,
    /// These three are of the export, in the input's format.
    export_has: Option<String>,
    points: Option<usize>,
    min_length: Option<f64>,
}

pub fn folders() -> Vec<PathBuf> {
    let entries = std::fs::read_dir("tests/fixtures/imports").unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}

/// The file's parts, nested on a roll.
pub fn export(mut file: JobFile, is_dxf: bool) -> String {
    file.spec.stock = Some(Stock::Roll { width: Document::from(file.clone()).suggested_width() });
    let job = Rc::new(file.job().unwrap());
    let mut run = start(&job, "separate", &[], 1, 1500);
    run.step(u64::MAX);
    let write = if is_dxf { JobFile::to_dxf } else { JobFile::to_svg };
    write(&file, &job, run.best().unwrap(), PlotOptions::default())
}

/// Of all paths in an SVG export, as kurbo measures them.
pub fn line_length(svg: &str) -> f64 {
    let document = roxmltree::Document::parse(svg).unwrap();
    let paths = document.descendants().filter_map(|node| node.attribute("d"));
    paths.map(|data| kurbo::Shape::perimeter(&kurbo::BezPath::from_svg(data).unwrap(), 1e-4)).sum()
}

fn check(path: &Path, expected: &Expected) -> Result<(), String> {
    let require = |holds: bool, found: String| if holds { Ok(()) } else { Err(found) };
    let read = JobFile::read("file", &std::fs::read(path).unwrap(), ReadOptions::default());
    let file = match (read, &expected.refuse) {
        (Ok(file), None) => file,
        (Ok(_), Some(_)) => return Err("it is not refused".into()),
        (Err(error), words) => {
            return require(words.as_ref().is_some_and(|words| error.cause.contains(words)), error.cause);
        }
    };
    let pieces = || file.spec.parts.iter().flat_map(|part| vec![part; part.quantity as usize]);
    let mut areas: Vec<f64> = pieces().map(|part| part.outline.area()).collect();
    areas.sort_by(f64::total_cmp);
    let are_near = |wanted: &Vec<f64>| {
        wanted.len() == areas.len() && areas.iter().zip(wanted).all(|(a, b)| (a - b).abs() <= 0.01 * b)
    };
    require(expected.areas.as_ref().is_none_or(are_near), format!("areas {areas:.0?}"))?;
    let holes: usize = pieces().map(|part| part.outline.holes().len()).sum();
    require(expected.holes.is_none_or(|wanted| wanted == holes), format!("{holes} holes"))?;
    let warns = |wanted: &Value| match wanted.as_str() {
        Some(words) => file.warnings.iter().any(|warning| warning.contains(words)),
        None => wanted.as_bool() == Some(file.important_warnings().next().is_some()),
    };
    require(expected.warns.as_ref().is_none_or(warns), format!("warnings {:?}", file.warnings))?;
    let angles = |part: &Part| if let Turns::Listed(angles) = &part.turns { angles.clone() } else { vec![] };
    let turns: Vec<Vec<f64>> = file.spec.parts.iter().map(angles).collect();
    require(expected.turns.as_ref().is_none_or(|wanted| *wanted == turns), format!("turns {turns:?}"))?;
    let spacing = file.spec.spacing;
    require(expected.spacing.is_none_or(|wanted| wanted == spacing), format!("spacing {spacing}"))?;
    if let Some(words) = &expected.export_has {
        let text = export(file.clone(), path.extension().unwrap() == "dxf");
        require(text.contains(words), format!("the export lacks {words}"))?;
    }
    if let Some(wanted) = expected.points {
        let points = export(file.clone(), true).lines().filter(|&line| line == "POINT").count();
        require(points == wanted, format!("the export has {points} points"))?;
    }
    if let Some(least) = expected.min_length {
        let length = line_length(&export(file, false));
        require(length >= least, format!("the export's lines are {length:.0} mm long"))?;
    }
    Ok(())
}

#[test]
fn each_input_is_read_as_its_author_meant() {
    let mut faults = Vec::new();
    for folder in folders() {
        let cases: BTreeMap<String, Expected> =
            serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
        assert_eq!(cases.len() + 1, std::fs::read_dir(&folder).unwrap().count(), "{folder:?}");
        for (name, expected) in cases {
            let fault = check(&folder.join(&name), &expected).err();
            faults.extend(fault.map(|fault| format!("{name}: {fault} ({})", expected.about)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
