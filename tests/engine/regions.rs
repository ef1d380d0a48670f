//! Regions made parts or waste, pieces joined, and the other ways to read a whole drawing.

use nestlab::formats::{Corrections, JobFile, Method, Outcome, RegionRole, Review, Role};

use crate::corrections::{areas, read};
use crate::imports::{export, line_length};

/// The smallest region or closed shape whose bounds hold a point of the page.
fn at(review: &Review, x: f64, y: f64) -> String {
    let closed = review.shapes.iter().filter(|shape| shape.is_closed).map(|shape| (&shape.id, shape.bounds));
    let all = closed.chain(review.regions.iter().map(|region| (&region.id, region.bounds)));
    let round = all.filter(|(_, [x0, y0, x1, y1])| (*x0..*x1).contains(&x) && (*y0..*y1).contains(&-y));
    round.min_by_key(|(_, [x0, y0, x1, y1])| ((x1 - x0) * (y1 - y0)) as u64).unwrap().0.clone()
}

/// The rising areas of the pieces, the length of the exported lines, and how many warnings matter.
fn outcome(file: JobFile) -> (Vec<f64>, f64, usize) {
    let (mut found, warnings) = (areas(&file), file.important_warnings().count());
    found.sort_by(f64::total_cmp);
    (found, line_length(&export(file, false)).round(), warnings)
}

fn corrected(body: &str, correct: impl FnOnce(&mut Corrections, &Review)) -> (Vec<f64>, f64, usize) {
    let (_, review) = read(body, |_| {});
    outcome(read(body, |corrections| correct(corrections, &review)).0)
}

fn with_region(body: &str, [x, y]: [f64; 2], role: RegionRole) -> (Vec<f64>, f64, usize) {
    corrected(body, |corrections, review| corrections.regions = vec![(at(review, x, y), role)])
}

const PLATE: &str = r#"<rect x="10" y="10" width="100" height="60"/>"#;
/// Three flanges in a row, with a hole in the first.
const BRACKET: &str = r#"<rect x="10" y="10" width="120" height="50"/><path d="M40 10V60M90 10V60"/>
    <rect x="20" y="20" width="10" height="10"/>"#;

#[test]
fn a_region_that_no_outline_bounds_is_made_a_part_with_its_holes() {
    // In another colour, with a tab where it meets the plate.
    let lost =
        r#"<g stroke="red"><path d="M110 20H160V60H111"/><rect x="130" y="30" width="10" height="10"/></g>"#;
    let body = format!("{PLATE}{lost}");
    assert_eq!(areas(&read(&body, |_| {}).0), [6000.0, 100.0]);
    assert_eq!(with_region(&body, [150.0, 50.0], RegionRole::Part), (vec![1900.0, 6000.0], 539.0, 1));
}

#[test]
fn a_region_of_a_part_is_cut_off_it_or_made_a_notch() {
    let body = format!(r#"{PLATE}<circle cx="30" cy="30" r="0.4"/><path d="M90 0V30H120" stroke="blue"/>"#);
    // The ends of the line are still marks, for which room is kept.
    let (cut_off, ..) = with_region(&body, [100.0, 20.0], RegionRole::Part);
    let (notched, ..) = with_region(&body, [100.0, 20.0], RegionRole::Waste);
    let are_near = |found: &[f64], expected: &[f64]| {
        found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 2.0)
    };
    assert!(are_near(&cut_off, &[400.0, 5600.0]) && are_near(&notched, &[5600.0]), "{cut_off:?} {notched:?}");
}

#[test]
fn a_closed_mark_is_made_a_hole_a_part_or_a_notch() {
    let marked = |x| format!(r#"{PLATE}<rect x="{x}" y="20" width="40" height="40" stroke="blue"/>"#);
    assert_eq!(with_region(&marked(20), [30.0, 30.0], RegionRole::Waste), (vec![4400.0], 480.0, 0));
    assert_eq!(with_region(&marked(20), [30.0, 30.0], RegionRole::Part), (vec![1600.0, 4400.0], 640.0, 0));
    let notched = corrected(&marked(80), |corrections, review| {
        let mark = review.shapes.iter().find(|shape| shape.outcome == Outcome::Mark).unwrap();
        corrections.regions = vec![(mark.id.clone(), RegionRole::Waste)];
    });
    assert_eq!(notched, (vec![4800.0], 380.0, 0));
}

#[test]
fn a_piece_that_is_made_waste_goes_with_all_that_is_on_it() {
    let (areas, length, _) = with_region(BRACKET, [15.0, 50.0], RegionRole::Waste);
    assert_eq!((areas, length), (vec![2000.0, 2500.0], 380.0));
}

#[test]
fn joined_pieces_are_one_part_and_their_bends_are_drawn_once() {
    let body = format!(r#"{BRACKET}<rect x="200" y="10" width="40" height="40"/>"#);
    let all = corrected(&body, |corrections, review| corrections.joined = vec![review.pieces.concat()]);
    assert_eq!(all, (vec![1600.0, 5900.0], 640.0, 0));

    let (_, review) = read(BRACKET, |_| {});
    let two = vec![at(&review, 15.0, 50.0), at(&review, 60.0, 50.0)];
    let (file, joined) = read(BRACKET, |corrections| corrections.joined = vec![two.clone()]);
    assert!(joined.pieces.iter().any(|ids| ids.len() == 2 && ids.iter().all(|id| two.contains(id))));
    let (areas, length, _) = outcome(file);
    assert_eq!((areas, length), (vec![2000.0, 3900.0], 530.0));
}

#[test]
fn pockets_within_pockets_are_joined_to_their_part() {
    let square = |inset: u32| {
        format!(r#"<rect x="{inset}" y="{inset}" width="{0}" height="{0}" rx="1"/>"#, 220 - 2 * inset)
    };
    let body = [10, 30, 50].map(square).concat();
    let (file, review) = read(&body, |_| {});
    assert_eq!(review.pieces.len(), 2);
    let joined = corrected(&body, |corrections, review| corrections.joined = vec![review.pieces.concat()]);
    assert_eq!(joined, (vec![39_999.0], outcome(file).1, 0));
}

#[test]
fn a_join_or_a_region_that_has_no_effect_is_told() {
    let apart = format!(r#"{PLATE}<rect x="200" y="10" width="40" height="40"/>"#);
    let ids = read(&apart, |_| {}).1.pieces.concat();
    let (file, _) = read(&apart, |corrections| corrections.joined = vec![ids]);
    assert!(file.important_warnings().any(|warning| warning.contains("do not touch")));
    let (file, _) = read(PLATE, |corrections| {
        (corrections.joined, corrections.regions) =
            (vec![vec!["a".into()]], vec![("b".into(), RegionRole::Part)]);
    });
    assert!(file.important_warnings().any(|warning| warning.contains("have no effect (2)")));
}

#[test]
fn overlapping_outlines_keep_the_holes_that_were_drawn_with_them() {
    let wide = [
        r#"<rect x="10" y="10" width="120" height="50"/>"#,
        r#"<rect x="20" y="20" width="10" height="10"/>"#,
    ];
    let tall =
        [r#"<rect x="5" y="5" width="50" height="100"/>"#, r#"<rect x="32" y="32" width="20" height="20"/>"#];
    for body in [[wide[0], wide[1], tall[0], tall[1]], [wide[1], wide[0], tall[1], tall[0]]] {
        assert_eq!(corrected(&body.concat(), |_, _| {}).0, [4600.0, 5900.0]);
    }
}

#[test]
fn read_as_outlines_a_part_may_lie_wholly_on_another() {
    let body = format!(
        r#"{PLATE}<rect x="20" y="20" width="10" height="10"/><rect x="200" y="10" width="40" height="40"/>
        <rect x="15" y="15" width="60" height="50"/><rect x="40" y="20" width="20" height="20"/>"#
    );
    let as_outlines = corrected(&body, |corrections, _| corrections.method = Some(Method::Outlines));
    assert_eq!(as_outlines, (vec![1600.0, 2600.0, 5900.0], 820.0, 0));
    let bracket = corrected(BRACKET, |corrections, _| corrections.method = Some(Method::Outlines));
    assert_eq!((bracket.0, bracket.1), (vec![5900.0], 480.0));
}

#[test]
fn read_as_faces_edges_are_shared_across_layers_and_tabs() {
    let body = format!(
        r#"{PLATE}<g i:groupmode="layer" i:label="a"><path d="M60 0V39M60 41V69"/></g>
        <g i:groupmode="layer" i:label="b"><path d="M111 10H150V70H110"/><rect x="120" y="20" width="20" height="20"/></g>"#
    );
    assert_eq!(areas(&read(&body, |_| {}).0).len(), 2);
    let (areas, ..) = corrected(&body, |corrections, _| corrections.method = Some(Method::Faces));
    assert!(matches!(areas[..], [2000.0, 3000.0..=3001.0, 3000.0..=3001.0]), "{areas:?}");
}

#[test]
fn lines_in_a_hole_of_a_joined_piece_are_kept_as_an_engraving() {
    let body = format!(r#"{BRACKET}<rect x="45" y="15" width="40" height="40"/><path d="M55 25l20 20"/>"#);
    let joined = corrected(&body, |corrections, review| corrections.joined = vec![review.pieces.concat()]);
    assert_eq!(joined, (vec![5900.0], 668.0, 0));
}

#[test]
fn a_shared_edge_divides_although_it_is_drawn_twice_or_in_specks() {
    let specks = format!("M60 10V30{}V70", "v0.025".repeat(12));
    let (file, _) = read(&format!(r#"{PLATE}<path d="{specks}"/>"#), |_| {});
    assert_eq!(areas(&file), [3000.0, 3000.0]);
    // The second stretch runs along the first for 0.3 mm.
    for (aside, past) in [(0.0, 0.3), (0.004, 0.1), (-0.004, 0.1), (0.02, 0.3), (-0.02, 0.3)] {
        let twice =
            format!(r#"{PLATE}<path d="M60 10V{}"/><path d="M{} 40L60 70"/>"#, 40.0 + past, 60.0 + aside);
        assert_eq!(areas(&read(&twice, |_| {}).0).len(), 2, "{aside}");
    }
}

#[test]
fn a_line_that_just_misses_another_at_its_side_still_bounds_a_region() {
    let body = format!(
        r#"{PLATE}<path d="M110 20H160V60H130" stroke="red"/><path d="M110 59.7H140" stroke="blue"/>"#
    );
    let (areas, ..) = with_region(&body, [150.0, 40.0], RegionRole::Part);
    assert!(matches!(areas[..], [1990.0..=2000.0, 6000.0]), "{areas:?}");
}

#[test]
fn what_falls_out_of_a_round_hole_is_made_a_part_whichever_way_that_was_drawn() {
    for sweep in [0, 1] {
        let hole = format!(r#"<path d="M40 40a20 20 0 0 {sweep} 40 0a20 20 0 0 {sweep} -40 0z"/>"#);
        let body = format!(r#"{PLATE}{hole}<rect x="55" y="35" width="10" height="10"/>"#);
        let (areas, _, warnings) = with_region(&body, [45.0, 40.0], RegionRole::Part);
        assert!(matches!(areas[..], [1156.0..=1159.0, 4742.0..=4745.0]) && warnings == 0, "{areas:?}");
    }
}

#[test]
fn plates_that_are_stacked_in_layers_are_read_one_by_one() {
    let layer = |name: &str, lines: &str| format!(r#"<g i:groupmode="layer" i:label="{name}">{lines}</g>"#);
    let body = [
        layer("bottom", PLATE),
        layer("top", &format!(r#"{PLATE}<rect x="20" y="20" width="40" height="40"/>"#)),
        layer("switch", r#"<rect x="70" y="20" width="30" height="20"/>"#),
        layer("engrave", r#"<path d="M75 30H95"/>"#),
    ]
    .concat();
    let (file, review) = read(&body, |corrections| corrections.method = Some(Method::Layers));
    assert_eq!(outcome(file), (vec![600.0, 4400.0, 6000.0], 920.0, 0));
    let piece_of = |length: f64| review.shapes.iter().find(|shape| shape.length == length).unwrap().piece;
    assert_eq!(piece_of(20.0), piece_of(100.0));
}

#[test]
fn a_view_of_a_solid_is_one_part_as_a_silhouette_with_only_its_innermost_lines_as_holes() {
    let steps = r#"<rect x="20" y="20" width="40" height="40"/><rect x="30" y="30" width="20" height="20"/>"#;
    let body = format!(r#"{PLATE}{steps}<path d="M80 10V70"/>"#);
    assert_eq!(outcome(read(&body, |_| {}).0).0, [400.0, 1800.0, 2600.0]);
    let (file, _) = read(&body, |corrections| corrections.method = Some(Method::Silhouettes));
    assert_eq!(outcome(file), (vec![5600.0], 620.0, 0));
}

#[test]
fn a_guessed_recess_quantity_or_hem_is_undone_as_its_warning_says() {
    let recess =
        r#"<rect x="20" y="20" width="50" height="40"/><rect x="24" y="24" width="42" height="32"/>"#;
    let body = format!(r#"{PLATE}{recess}<rect x="90" y="30" width="10" height="10"/>"#);
    assert_eq!(areas(&read(&body, |_| {}).0), [4556.0]);
    let cut = |corrections: &mut Corrections, review: &Review| {
        corrections.shapes = vec![(at(review, 22.0, 22.0), Role::Cut)];
    };
    assert_eq!(corrected(&body, cut).0, [1344.0, 3900.0]);

    let body = format!(r#"{PLATE}<text x="40" y="40" font-size="8" fill="red" stroke="none">3x</text>"#);
    let quantity = |roles| read(&body, |corrections| corrections.roles = roles).0.spec.parts[0].quantity;
    assert_eq!([quantity(vec![]), quantity(vec![("red".into(), Role::Mark)])], [3, 1]);

    let body = format!(r#"{PLATE}<path d="M15 10V70M105 10V70M15 15H105"/>"#);
    assert_eq!(areas(&read(&body, |_| {}).0), [6000.0]);
    let split = |corrections: &mut Corrections, review: &Review| corrections.apart = review.pieces.concat();
    assert_eq!(corrected(&body, split).0, [300.0, 300.0, 450.0, 4950.0]);
}
