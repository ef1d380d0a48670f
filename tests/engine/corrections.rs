//! The review of a drawing, and what the user can correct in it.

use nestlab::formats::{Corrections, JobFile, Method, Outcome, ReadOptions, RegionRole, Review, Role};
use nestlab::job::Stock;
use rand::RngExt;
use rand::seq::IndexedRandom;
use serde_json::{Value, json};

use crate::figures::{Random, random};
use crate::imports::{export, line_length};

pub fn page(body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
           width="400mm" height="400mm" viewBox="0 0 400 400" fill="none" stroke="black">{body}</svg>"#
    )
}

pub fn read(body: &str, correct: impl FnOnce(&mut Corrections)) -> (JobFile, Review) {
    let mut corrections = Corrections::default();
    correct(&mut corrections);
    let file =
        JobFile::read_corrected("file", page(body).as_bytes(), ReadOptions::default(), &corrections).unwrap();
    let review = file.review().unwrap().clone();
    (file, review)
}

pub fn areas(file: &JobFile) -> Vec<f64> {
    file.spec
        .parts
        .iter()
        .flat_map(|part| vec![part.outline.area().round(); part.quantity as usize])
        .collect()
}

const PLATE: &str = r#"<rect x="10" y="10" width="100" height="60"/>
    <g i:groupmode="layer" i:label="Extras"><rect x="20" y="20" width="40" height="40" stroke="blue"/></g>"#;

#[test]
fn a_scale_multiplies_every_length_once_the_unit_is_known() {
    let (file, review) = read(PLATE, |corrections| corrections.scale = Some(2.5));
    assert_eq!((areas(&file), review.shapes[0].bounds), (vec![37_500.0], [25.0, -175.0, 275.0, -25.0]));

    let scaled = |scale| {
        let bytes = std::fs::read("tests/fixtures/imports/dxf/strip-without-unit.dxf").unwrap();
        let mut corrections = Corrections::default();
        corrections.scale = Some(scale);
        JobFile::read_corrected("file", &bytes, ReadOptions::default(), &corrections)
    };
    // 60 × 10 inches, although a drawing of that size would be taken for millimetres.
    assert_eq!(areas(&scaled(10.0).unwrap()), [387_096.0]);
    for scale in [0.0, -1.0, 1e7, f64::NAN] {
        assert!(scaled(scale).unwrap_err().cause.contains("the scale must be"));
    }
}

#[test]
fn a_pen_is_given_a_role_by_its_name_its_layer_or_its_colour() {
    let (file, review) = read(PLATE, |_| {});
    let pens: Vec<_> = review.pens.iter().map(|pen| (&pen.name[..], pen.role)).collect();
    assert_eq!(pens, [("#000000/line", Role::Cut), ("Extras/#0000ff/line", Role::Mark)]);
    assert!(file.important_warnings().any(|warning| warning.contains("\"Extras/#0000ff/line\"")));
    for pen in ["Extras/#0000ff/line", "extras", "#00F", "blue"] {
        let (file, review) = read(PLATE, |corrections| corrections.roles = vec![(pen.into(), Role::Cut)]);
        assert_eq!((areas(&file), review.pens[1].role, file.warnings.len()), (vec![4400.0], Role::Cut, 0));
    }
    let roles = [("blue", Role::Cut), ("Extras", Role::Ignore), ("green", Role::Cut)];
    let (file, review) =
        read(PLATE, |corrections| corrections.roles = roles.map(|(pen, role)| (pen.into(), role)).into());
    assert_eq!((review.pens[1].role, review.unknown_pens), (Role::Ignore, vec!["green".into()]));
    assert_eq!(line_length(&export(file, false)).round(), 320.0);
}

#[test]
fn a_second_colour_in_a_layer_for_outlines_is_made_a_hole() {
    let body = r#"<g i:groupmode="layer" i:label="Outer cut"><rect x="10" y="10" width="100" height="60"/>
        <rect x="20" y="20" width="40" height="40" stroke="blue"/></g>"#;
    let (file, _) = read(body, |corrections| corrections.roles = vec![("blue".into(), Role::Cut)]);
    assert_eq!(areas(&file), [4400.0]);
}

#[test]
fn gaps_in_engraved_lines_are_not_shown() {
    for (colour, gaps) in [("black", 1), ("green", 0)] {
        let letter = format!(r#"<path d="M20 20h9v9h-9v-8" stroke="{colour}"/>"#);
        let (_, review) = read(&format!(r#"<rect x="10" y="10" width="100" height="60"/>{letter}"#), |_| {});
        assert_eq!(review.gaps.len(), gaps, "{colour}");
    }
}

#[test]
fn a_pen_with_the_role_stock_gives_the_sheet() {
    let (file, _) = read(PLATE, |corrections| corrections.roles = vec![("black".into(), Role::Stock)]);
    let Some(Stock::Sheets(sheets)) = &file.spec.stock else { panic!() };
    assert_eq!((areas(&file), sheets[0].outline.area()), (vec![1600.0], 6000.0));
}

#[test]
fn one_shape_is_given_a_role_apart_from_its_pen() {
    let body = r#"<rect width="200" height="100"/><rect x="9" y="9" width="50" height="40"/>"#;
    let (file, review) = read(body, |_| {});
    assert_eq!(areas(&file), [18000.0]);
    let outline = review.shapes.iter().find(|shape| shape.outcome == Outcome::Outline).unwrap();
    let (file, _) = read(body, |corrections| corrections.shapes = vec![(outline.id.clone(), Role::Ignore)]);
    assert_eq!((areas(&file), file.warnings.len()), (vec![2000.0], 0));
    let (file, _) = read(PLATE, |corrections| corrections.shapes = vec![(outline.id.clone(), Role::Ignore)]);
    assert!(file.important_warnings().any(|warning| warning.contains("have no effect")));
}

#[test]
fn grouped_pieces_are_one_part_and_a_shared_edge_is_then_drawn_once() {
    let apart = r#"<rect x="5" width="10" height="10"/><rect x="5" y="15" width="10" height="50"/>"#;
    let shared = r#"<rect x="5" width="100" height="50"/><path d="M45 0V50"/>"#;
    for (body, area, length) in [(apart, 650.0, 160.0), (shared, 5000.0, 350.0)] {
        let (file, review) = read(body, |_| {});
        assert_eq!((review.pieces.len(), file.warnings.len()), (2, 1));
        let (file, grouped) = read(body, |corrections| corrections.together = vec![review.pieces.concat()]);
        assert_eq!((areas(&file), file.warnings.len(), grouped.pieces[0].len()), (vec![area], 0, 2));
        assert_eq!(line_length(&export(file, false)).round(), length);
    }
}

#[test]
fn a_split_part_gives_up_what_was_kept_with_it() {
    let washer = r#"<rect x="5" width="90" height="50"/><rect x="9" y="9" width="20" height="20"/>
        <rect x="14" y="14" width="10" height="10"/>"#;
    let painted = r#"<path fill="red" stroke="none" d="M5 5h20v90h-20zM5 75h80v20h-80z"/>"#;
    for (body, whole, split) in [(washer, 4500.0, [4100.0, 100.0]), (painted, 3000.0, [1800.0, 1600.0])] {
        let (file, review) = read(body, |_| {});
        assert_eq!(areas(&file), [whole]);
        assert_eq!(areas(&read(body, |corrections| corrections.apart = review.pieces.concat()).0), split);
    }
}

#[test]
fn what_falls_out_of_a_hole_is_made_a_part_with_what_is_on_it() {
    let door = r#"<rect x="5" width="200" height="100"/><rect x="20" y="20" width="60" height="50"/>
        <rect x="30" y="30" width="10" height="10"/>"#;
    let (file, review) = read(door, |_| {});
    assert_eq!(areas(&file), [17000.0, 100.0]);
    let hole = review.shapes.iter().find(|shape| shape.outcome == Outcome::Hole).unwrap();
    let (file, _) = read(door, |corrections| corrections.apart = vec![hole.id.clone()]);
    assert_eq!((areas(&file), file.warnings.len()), (vec![17000.0, 2900.0], 0));
}

#[test]
fn a_line_that_is_given_the_role_cut_divides_what_it_crosses() {
    let plate =
        r#"<rect x="10" y="10" width="100" height="60"/><rect x="80" y="20" width="10" height="10"/>"#;
    for (line, divided, length) in [
        (r#"<path d="M40 0V90"/>"#, &[1800.0, 4100.0][..], 480.0),
        (r#"<path d="M40 10.3V70" stroke="blue" stroke-dasharray="2"/>"#, &[1800.0, 4100.0], 480.0),
        // The hole becomes a notch in each side, and its inside is no part.
        (r#"<path d="M85 0V90" stroke="blue"/>"#, &[1450.0, 4450.0], 460.0),
        // A slit divides nothing, and room is kept for its end.
        (r#"<path d="M40 0V50" stroke="blue"/>"#, &[5901.0], 410.0),
    ] {
        let body = format!("{plate}{line}");
        let (file, review) = read(&body, |_| {});
        assert_eq!(areas(&file).len(), 1);
        let line = review.shapes.iter().find(|shape| shape.outcome == Outcome::Mark).unwrap();
        let by_shape = read(&body, |corrections| corrections.shapes = vec![(line.id.clone(), Role::Cut)]);
        let pen = review.pens[line.pen].name.clone();
        for (file, _) in [by_shape, read(&body, |corrections| corrections.roles = vec![(pen, Role::Cut)])] {
            let mut found = areas(&file);
            found.sort_by(f64::total_cmp);
            assert_eq!((&found[..], file.important_warnings().count()), (divided, 0), "{body}");
            assert!((line_length(&export(file, false)) - length).abs() < 1.0, "{body}");
        }
    }
}

#[test]
fn a_drawing_with_no_part_shows_the_gap_that_would_make_one() {
    let body = r#"<path d="M10 10H110V60H10V13"/>"#;
    assert!(JobFile::read("file", page(body).as_bytes(), ReadOptions::default()).is_err());
    let (file, review) = read(body, |_| {});
    assert!(file.spec.parts.is_empty() && review.refusal.unwrap().contains("no closed outline"));
    assert_eq!(review.gaps, [[10.0, -10.0, 10.0, -13.0]]);
    let (file, closed) = read(body, |corrections| corrections.gaps = review.gaps);
    assert_eq!((areas(&file), closed.gaps.len(), closed.refusal), (vec![5000.0], 0, None));
}

#[test]
fn holding_tabs_stay_uncut_until_they_are_closed() {
    let body = r#"<path d="M51 10H110V70H51M49 70H10V10H49"/>"#;
    let (file, review) = read(body, |_| {});
    assert_eq!(line_length(&export(file, false)).round(), 316.0);
    let (file, _) = read(body, |corrections| corrections.gaps = review.gaps);
    assert_eq!((file.warnings.len(), line_length(&export(file, false)).round()), (0, 320.0));
}

/// Shapes on a coarse grid, so that they often touch, cross and share edges. Returns their path data too.
fn scribble(random: &mut Random) -> (String, Vec<String>) {
    let (mut body, mut paths) = (String::new(), Vec::new());
    for _ in 0..random.random_range(2..14) {
        let [x, y, w, h] = [12, 12, 7, 7].map(|most| 10 * random.random_range(1..most));
        let data = match random.random_range(0..7) {
            0 | 1 => format!("M{x} {y}h{w}v{h}h-{w}z"),
            2 => format!("M{x} {y}a{r} {r} 0 0 1 {w} 0a{r} {r} 0 0 1 -{w} 0z", r = w / 2),
            3 => format!("M{x} {y}h{w}v{h}h-{w}"),
            4 => format!("M{x} {y}h{w}v{h}h-{w}v-{}", h - 1),
            5 => format!("M{x} {y}h{w}"),
            _ => format!("M{x} {y}l{} {h}", w - 10),
        };
        let pen = ["", "", "", r#"stroke="red""#, r#"stroke-dasharray="2""#].choose(random).unwrap();
        let layer = ["a", "a", "a", "a", "holes", "engrave", "guide", "sheet"].choose(random).unwrap();
        body += &format!(r#"<g i:groupmode="layer" i:label="{layer}"><path d="{data}" {pen}/></g>"#);
        paths.push(data);
    }
    (body, paths)
}

/// Leaves about a third of all drawings as they are.
fn correct_at_random(corrections: &mut Corrections, review: &Review, random: &mut Random) {
    for _ in 0..random.random_range(0..3) {
        let role = *[Role::Cut, Role::Mark, Role::Ignore, Role::Stock].choose(random).unwrap();
        let ids: Vec<String> = review.pieces.sample(random, 2).flatten().cloned().collect();
        match random.random_range(0..9) {
            0 => corrections.roles.push((review.pens.choose(random).unwrap().name.clone(), role)),
            1 => corrections.shapes.push((review.shapes.choose(random).unwrap().id.clone(), role)),
            2 => corrections.together.push(ids),
            3 => corrections.apart.extend(ids),
            4 => corrections.joined.push(review.pieces.sample(random, 4).flatten().cloned().collect()),
            5 | 6 => {
                let closed = review.shapes.iter().filter(|shape| shape.is_closed).map(|shape| &shape.id);
                let areas: Vec<_> = closed.chain(review.regions.iter().map(|region| &region.id)).collect();
                let role = *[RegionRole::Part, RegionRole::Waste].choose(random).unwrap();
                corrections.regions.extend(areas.choose(random).map(|&id| (id.clone(), role)));
            }
            7 => {
                corrections.method = [Method::Outlines, Method::Faces, Method::Layers, Method::Silhouettes]
                    .choose(random)
                    .copied()
            }
            _ => corrections.gaps.extend(&review.gaps),
        }
    }
}

#[test]
fn every_line_is_in_the_export_or_is_listed_as_left_out() {
    use kurbo::{BezPath, ParamCurve, ParamCurveNearest, Point, Shape};
    let mut exported = 0;
    for seed in 0..500 {
        let (body, paths) = scribble(&mut random(seed));
        let first = read(&body, |_| {}).1;
        let (file, review) =
            read(&body, |corrections| correct_at_random(corrections, &first, &mut random(seed)));
        let parse = |data: &str| BezPath::from_svg(data).unwrap();
        let listed: Vec<_> = review.shapes.iter().map(|shape| (shape, parse(&shape.path))).collect();
        for segment in paths.iter().flat_map(|data| parse(data).segments().collect::<Vec<_>>()) {
            for Point { x, y } in [0.1, 0.37, 0.9].map(|share| segment.eval(share)) {
                let mut segments = listed.iter().flat_map(|(_, path)| path.segments());
                let is_listed = segments.any(|line| line.nearest(Point::new(x, -y), 1e-4).distance_sq < 0.01);
                assert!(is_listed, "({x}, {y}) is lost from {body}");
            }
        }
        if review.refusal.is_none() {
            let kept = listed.iter().filter(|(shape, _)| shape.piece.is_some());
            let kept: f64 = kept.map(|(_, path)| path.perimeter(1e-4)).sum();
            assert!((line_length(&export(file, false)) / kept - 1.0).abs() < 1e-3, "{body}");
            exported += 1;
        }
    }
    assert!(exported > 350);
}

#[test]
fn faulty_corrections_are_told_and_too_many_are_refused() {
    let (file, _) = read(PLATE, |corrections| corrections.gaps = vec![[f64::NAN, 0.0, 1e308, 0.0], [1.0; 4]]);
    assert!(file.important_warnings().any(|warning| warning.contains("have no effect (2)")));
    let mut corrections = Corrections::default();
    corrections.apart = vec![String::new(); 50_001];
    let refusal =
        JobFile::read_corrected("file", page(PLATE).as_bytes(), ReadOptions::default(), &corrections);
    assert!(refusal.unwrap_err().cause.contains("more corrections than the limit"));
}

#[test]
fn a_hatching_too_dense_to_arrange_stays_on_its_part() {
    let along = (0..350).map(|line| 10.5 + f64::from(line));
    let hatching: String = along.map(|at| format!("M{at} 10V390M10 {at}H390")).collect();
    let (file, _) =
        read(&format!(r#"<rect x="5" y="5" width="390" height="390"/><path d="{hatching}"/>"#), |_| {});
    assert_eq!(areas(&file), [390.0 * 390.0]);
    assert!(file.important_warnings().any(|warning| warning.contains("too many open lines")));
}

#[test]
fn a_job_keeps_its_drawings_and_only_then_needs_version_3() {
    let version =
        |file: &JobFile| serde_json::from_str::<Value>(&file.to_json()).unwrap()["nestlab_format"].clone();
    let text = include_str!("../fixtures/corrected-v3.json");
    let file = JobFile::from_json(text).unwrap();
    let [stored, written] = [text, &file.to_json()].map(|json| serde_json::from_str::<Value>(json).unwrap());
    assert_eq!(written["drawings"][0]["content"], stored["drawings"][0]["content"]);
    assert_eq!(written["drawings"][0]["corrections"]["roles"], json!([["#0000ff/line", "cut"]]));
    assert_eq!((areas(&file), version(&file)), (vec![4400.0], json!(3)));
    assert_eq!(version(&read(PLATE, |_| {}).0), 2);
    assert_eq!(version(&read(r#"<rect width="9" height="9" stroke-dasharray="1"/>"#, |_| {}).0), 3);
}
