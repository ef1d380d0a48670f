//! Patterns in AAMA and ASTM DXF. The expected sizes are worked out from the corners given here.

use nestlab::formats::JobFile;
use nestlab::geometry::signed_area;
use nestlab::job::Turns;

use crate::cut_lists::has_warning;
use crate::dxf::{areas, dxf, polyline, rectangle, values};
use crate::imports::export;
use crate::svg::open;
use crate::workbooks::refusal;

const GRAIN: &str = "0 LINE 8 7 10 10 20 10 11 60 21 10 ";
const FOLD: &str = "0 LINE 8 6 10 0 20 0 11 300 21 0 ";

/// A piece's name, its other texts between semicolons, and its entities.
type Piece<'a> = (&'a str, &'a str, &'a str);

fn pattern(units: &str, pieces: &[Piece]) -> String {
    let text = |words: &str| format!("0 TEXT 8 1 10 20 20 20 40 2 1 {} ", words.replace(' ', "~"));
    let (mut blocks, mut entities) = (String::new(), text(&format!("UNITS: {units}")));
    for (index, (name, texts, lines)) in pieces.iter().enumerate() {
        let texts: String = format!("Piece Name: {name};{texts}").split_terminator(';').map(text).collect();
        blocks += &format!("0 BLOCK 2 B{index} {lines} {texts} 0 ENDBLK ");
        entities += &format!("0 INSERT 8 1 2 B{index} ");
    }
    dxf("", "", &blocks, &entities)
}

/// 20,000 mm², and unlike its mirror image.
fn sleeve() -> String {
    polyline("1", &[(0.0, 0.0), (200.0, 0.0), (200.0, 50.0), (0.0, 150.0)], true) + GRAIN
}

fn quantities(file: &JobFile) -> Vec<u32> {
    file.spec.parts.iter().map(|part| part.quantity).collect()
}

#[test]
fn a_pair_is_a_piece_and_its_mirror_image() {
    for (quantity, expected, is_guess) in
        [("1,1", &[1, 1][..], false), ("2,0", &[2], false), ("3", &[3], false), ("4", &[2, 2], true)]
    {
        let file = open(pattern("METRIC", &[("sleeve", &format!("Quantity: {quantity}"), &sleeve())]));
        assert_eq!((&quantities(&file)[..], has_warning(&file, "mirrored pairs")), (expected, is_guess));
        // Going anticlockwise, the longest level side is followed by the short side in one hand only.
        let hands = file.spec.parts.iter().map(|part| {
            let ring = part.outline.outer();
            let side = |index: usize| ring[index % 4].distance(ring[(index + 1) % 4]).round();
            assert!(signed_area(ring) > 0.0);
            (0..4).any(|index| (side(index), side(index + 1)) == (200.0, 50.0))
        });
        assert_eq!(hands.collect::<Vec<_>>(), [true, false][..expected.len()]);
    }
    assert!(
        refusal(pattern("METRIC", &[("sleeve", "Quantity: two", &sleeve())]))
            .contains("the piece \"sleeve\"")
    );
}

#[test]
fn every_size_has_the_quantity_that_one_of_them_gives() {
    let [small, large] = [100.0, 120.0].map(|length| rectangle("1", 0.0, 0.0, length, 50.0) + GRAIN);
    let file =
        open(pattern("METRIC", &[("cuff", "Size: S", &small), ("cuff", "Size: L;Quantity: 3", &large)]));
    assert_eq!(areas(&file), [5000, 5000, 5000, 6000, 6000, 6000]);
}

#[test]
fn a_quantity_of_nothing_holds_unless_all_are_nothing() {
    let cuff = rectangle("1", 0.0, 0.0, 100.0, 50.0);
    let some =
        open(pattern("METRIC", &[("cuff", "Quantity: 0,0", &cuff), ("sleeve", "Quantity: 1", &sleeve())]));
    assert!(areas(&some) == [20_000] && has_warning(&some, "are not nested: cuff"));
    let all =
        open(pattern("METRIC", &[("cuff", "Quantity: 0", &cuff), ("sleeve", "Quantity: 0", &sleeve())]));
    assert!(areas(&all) == [5000, 20_000] && has_warning(&all, "one of each is assumed"));
}

#[test]
fn a_half_is_opened_out_with_its_notches() {
    let corners = [(0.0, 0.03), (0.0, 100.0), (300.0, 60.0), (300.0, 0.0)];
    let points = "0 POINT 8 4 10 0 20 50 30 5 50 0 0 POINT 8 4 10 300 20 0 0 POINT 8 13 10 90 20 30 0 TEXT 8 13 10 90 20 30 1 NM ";
    for is_closed in [true, false] {
        let half = polyline("1", &corners, is_closed) + FOLD + GRAIN + points;
        let file = open(pattern("METRIC", &[("back", "Quantity: 1", &half)]));
        assert_eq!(areas(&file), [48_000]);
        let mut layers = values(&export(file, true), "POINT", 8).concat();
        layers.sort();
        assert_eq!(layers, ["13", "4", "4", "4"]);
    }
    let whole = rectangle("1", 0.0, -80.0, 300.0, 160.0) + FOLD;
    let file = open(pattern("METRIC", &[("back", "", &whole)]));
    assert!(areas(&file) == [48_000] && !has_warning(&file, "halves"));
    let crossed = rectangle("1", 0.0, -10.0, 300.0, 160.0) + FOLD;
    assert!(has_warning(&open(pattern("METRIC", &[("back", "", &crossed)])), "they may be halves"));
}

#[test]
fn a_half_is_opened_at_the_edge_that_its_mirror_line_just_misses() {
    for miss in [-3.0, 3.0] {
        let file = open(pattern("METRIC", &[("back", "", &(rectangle("1", 0.0, miss, 300.0, 80.0) + FOLD))]));
        assert!(areas(&file) == [48_000] && has_warning(&file, "which misses it"));
    }
}

#[test]
fn grade_rules_are_said_not_to_be_applied() {
    let graded =
        |pieces: &[Piece]| has_warning(&open(pattern("METRIC", pieces)), "grade rules are not applied");
    let lines = sleeve();
    assert!(graded(&[("sleeve", "Size: M;# 12", &lines)]));
    assert!(!graded(&[("sleeve", "Size: M", &lines)]));
    assert!(!graded(&[("sleeve", "Size: M;# 12", &lines), ("sleeve", "Size: L;# 12", &lines)]));
    let table = "UNITS: METRIC\nGRADE RULE TABLE: shirt\nNUMBER OF SIZES: 2\nSIZE LIST: M L\nRULE: DELTA 12\n0,0 5,2\n";
    assert!(refusal(table).contains("table of grade rules"));
}

#[test]
fn only_the_boundary_and_cut_outs_are_cut() {
    let inner = |layer, x| rectangle(layer, x, 20.0, 20.0, 20.0);
    let lines = sleeve()
        + &inner("11", 10.0)
        + &inner("8", 40.0)
        + &inner("14", 70.0)
        + &rectangle("84", 0.0, 0.0, 201.0, 151.0);
    let file = open(pattern("METRIC", &[("sleeve", "", &lines)]));
    assert_eq!(areas(&file), [19_600]);
    let mut layers = values(&export(file, true), "LWPOLYLINE", 8).concat();
    layers.sort();
    assert_eq!(layers, ["1", "11", "14", "8"]);
}

#[test]
fn the_grain_lies_along_the_roll_in_the_stated_unit() {
    let upright = rectangle("1", 0.0, 0.0, 30.0, 40.0) + "0 LINE 8 7 10 1 20 1 11 1 21 30";
    let file = open(pattern("English", &[("leg", "", &upright)]));
    let (part, size) = (&file.spec.parts[0], file.spec.parts[0].outline.bounds().size());
    assert_eq!(
        (size.width.round(), size.height.round(), &part.turns),
        (1016.0, 762.0, &Turns::Listed(vec![0.0, 180.0]))
    );
}

#[test]
fn fabrics_are_told_apart_in_a_warning() {
    let file =
        open(pattern("METRIC", &[("a", "Fabric: shell", &sleeve()), ("b", "Material: rib", &sleeve())]));
    assert!(has_warning(&file, "\"rib\" for b; \"shell\" for a"));
}

#[test]
fn pieces_are_found_with_no_texts_and_no_references() {
    let blocks =
        format!("0 BLOCK 2 sleeve {} {} 0 ENDBLK", sleeve(), rectangle("14", 10.0, 20.0, 20.0, 20.0));
    for entities in ["0 INSERT 2 sleeve", ""] {
        let file = open(dxf("", "", &blocks, entities));
        assert_eq!(
            (areas(&file), &file.spec.parts[0].turns),
            (vec![20_000], &Turns::Listed(vec![0.0, 180.0]))
        );
    }
}

#[test]
fn a_pattern_that_seems_to_be_in_centimetres_gets_a_warning() {
    let front = |units| open(pattern(units, &[("front", "", &rectangle("1", 0.0, 0.0, 70.0, 25.0))]));
    assert!(has_warning(&front("METRIC"), "its longest piece is only 70 mm"));
    assert!(!has_warning(&front("cm"), "its longest piece"));
}
