//! Whatever a damaged file holds, it is refused, or it nests and can be written.

use std::rc::Rc;

use nestlab::formats::{Document, JobFile, PlotOptions, ReadOptions, read_nfp_pairs};
use nestlab::job::Stock;
use nestlab::nfp::minkowski_nfp;
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::figures::random;
use crate::solvers::start;

const NUMBERS: [&str; 12] = [
    "0",
    "-1",
    "3",
    "0.5",
    "1e-9",
    "1e-320",
    "1e11",
    "1e308",
    "99999999999999999999",
    "NaN",
    "7",
    "2.0000001",
];

/// Every fixture that a reader takes.
fn samples() -> Vec<Vec<u8>> {
    let folders = ["tests/fixtures", "tests/fixtures/drawings"]
        .map(Into::into)
        .into_iter()
        .chain(crate::imports::folders());
    let mut paths: Vec<_> = folders
        .flat_map(|folder| std::fs::read_dir(folder).unwrap())
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let is_read = |bytes: &Vec<u8>| {
        JobFile::read("file", bytes, ReadOptions::default()).is_ok() || read_nfp_pairs("file", bytes).is_ok()
    };
    paths.iter().filter_map(|path| std::fs::read(path).ok()).filter(is_read).collect()
}

pub fn damaged(sample: &[u8], seed: u64) -> Vec<u8> {
    let (random, mut bytes) = (&mut random(seed), sample.to_vec());
    let find = |word: &[u8]| sample.windows(word.len()).position(|window| window == word);
    for _ in 0..random.random_range(1..4) {
        if bytes.is_empty() {
            break;
        }
        // Most of a DXF file is tables that are never read.
        let range = find(b"BLOCKS").zip(find(b"OBJECTS")).filter(|_| random.random_bool(0.9));
        let at =
            random.random_range(range.map_or(0..bytes.len(), |(start, end)| start..end)).min(bytes.len() - 1);
        let digit = bytes[at..].iter().position(u8::is_ascii_digit).map_or(at, |offset| at + offset);
        let stretch = at..(at + random.random_range(1..30)).min(bytes.len());
        match random.random_range(0..9) {
            0 => bytes[at] = random.random(),
            1 => drop(bytes.drain(stretch)),
            2 => drop(bytes.splice(at..at, bytes[stretch].to_vec())),
            _ => drop(bytes.splice(digit..=digit, NUMBERS.choose(random).unwrap().bytes())),
        }
    }
    bytes
}

/// Says whether it got as far as a layout.
fn nests(bytes: &[u8], seed: u64) -> bool {
    for pair in read_nfp_pairs("file", bytes).unwrap_or_default() {
        assert!(minkowski_nfp(&pair.fixed, &pair.orbiting).map_or(true, |nfp| !nfp.loops.is_empty()));
    }
    let Ok(mut file) = JobFile::read("file", bytes, ReadOptions::default()) else { return false };
    let width = Document::from(file.clone()).suggested_width();
    let is_roll = file.spec.stock.get_or_insert(Stock::Roll { width }).sheets().is_empty();
    let Ok(job) = file.job().map(Rc::new) else { return false };
    let mut run = start(&job, "separate", &[], seed, 1500);
    if let Some(Ok(stored)) = file.verify_solution(&job) {
        run.adopt(stored.layout().to_vec()).unwrap();
    }
    run.step(u64::MAX);
    let Some(best) = run.best() else {
        assert!(!is_roll, "a roll has room for everything");
        return false;
    };
    assert!(roxmltree::Document::parse(&file.to_svg(&job, best, PlotOptions::default())).is_ok());
    assert!(file.to_dxf(&job, best, PlotOptions::default()).ends_with("EOF\n"));
    let saved = JobFile::from_json(&file.to_solved_json(&job, best, 0.0)).unwrap();
    saved.verify_solution(&saved.job().unwrap()).unwrap().unwrap();
    true
}

#[test]
fn a_spacing_whose_square_underflows_is_nested() {
    let job = r#"{"name": "a", "strip_height": 45, "min_item_separation": 1e-320, "items": [{"id": 0, "demand": 3,
        "orientation": {"rotation": {"mode": "discrete", "angles": [0]}},
        "shape": {"type": "simple_polygon", "data": [[0, 0], [40, 0], [0, 20]]}}]}"#;
    assert!(nests(job.as_bytes(), 1131));
}

#[test]
fn no_damage_causes_a_panic() {
    let samples = samples();
    assert!(samples.len() >= 21);
    let count = std::env::var("NESTLAB_MUTATIONS").map_or(5000, |count| count.parse().unwrap());
    let (mut nested, mut failed) = (0, Vec::new());
    for seed in 0..count {
        let bytes = damaged(&samples[seed as usize % samples.len()], seed);
        match std::panic::catch_unwind(|| nests(&bytes, seed)) {
            Ok(has_layout) => nested += u64::from(has_layout),
            Err(_) => {
                let path = format!("{}/damaged-{seed}", env!("CARGO_TARGET_TMPDIR"));
                std::fs::write(&path, bytes).unwrap();
                failed.push(path);
            }
        }
    }
    assert_eq!(failed, [""; 0]);
    assert!(nested > count / 10);
}
