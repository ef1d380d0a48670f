//! DXF as its reference defines it, in files that are spelled out here.

use nestlab::formats::JobFile;

use crate::cut_lists::has_warning;
use crate::imports::export;
use crate::svg::open;

/// Each argument is codes and values by turns, between spaces. A tilde is a space within a value.
pub fn dxf(header: &str, tables: &str, blocks: &str, entities: &str) -> String {
    let sections = [("HEADER", header), ("TABLES", tables), ("BLOCKS", blocks), ("ENTITIES", entities)];
    let words =
        sections.map(|(name, groups)| format!("0 SECTION 2 {name} {groups} 0 ENDSEC ")).concat() + "0 EOF";
    words.split_whitespace().map(|word| word.replace('~', " ") + "\n").collect()
}

pub fn polyline(layer: &str, corners: &[(f64, f64)], is_closed: bool) -> String {
    let vertices: String = corners.iter().map(|(x, y)| format!("10 {x} 20 {y} ")).collect();
    format!("0 LWPOLYLINE 8 {layer} 70 {} {vertices}", u8::from(is_closed))
}

pub fn rectangle(layer: &str, x: f64, y: f64, width: f64, height: f64) -> String {
    polyline(layer, &[(x, y), (x + width, y), (x + width, y + height), (x, y + height)], true)
}

/// Of every piece, rising, to the nearest mm².
pub fn areas(file: &JobFile) -> Vec<u64> {
    let pieces = file.spec.parts.iter().flat_map(|part| vec![part; part.quantity as usize]);
    let mut areas: Vec<u64> = pieces.map(|part| part.outline.area().round() as u64).collect();
    areas.sort();
    areas
}

/// The values of a group in each record of a kind.
pub fn values(dxf: &str, kind: &str, code: i16) -> Vec<Vec<String>> {
    let lines: Vec<&str> = dxf.lines().map(str::trim).collect();
    let records =
        lines.as_chunks::<2>().0.chunk_by(|_, next| next[0] != "0").filter(|record| record[0][1] == kind);
    let of_code = |record: &[[&str; 2]]| {
        record.iter().filter(|group| group[0].parse() == Ok(code)).map(|group| group[1].to_owned()).collect()
    };
    records.map(of_code).collect()
}

#[test]
fn whatever_is_tilted_is_skipped_and_said() {
    let vertices = [(50, 0, 0), (90, 0, 0), (90, 30, 30)]
        .map(|(x, y, z)| format!("0 VERTEX 70 32 10 {x} 20 {y} 30 {z} "));
    let tilted = [
        format!("0 POLYLINE 70 9 {} 0 SEQEND", vertices.concat()),
        "0 SPLINE 70 1 71 2 10 50 20 0 30 0 10 90 20 0 30 0 10 90 20 30 30 30 10 50 20 0 30 0".into(),
        "0 ELLIPSE 10 80 20 0 11 20 21 0 40 0.5 210 0 220 -0.7 230 0.7".into(),
        "0 CIRCLE 10 80 20 0 40 20 210 0 220 -0.7 230 0.7".into(),
        "0 TEXT 10 5 20 5 40 2 1 up 210 1 220 0 230 0".into(),
    ];
    for entity in tilted {
        let file = open(dxf("", "", "", &(rectangle("0", 0.0, 0.0, 20.0, 10.0) + &entity)));
        assert_eq!(areas(&file), [200], "{entity}");
        assert!(has_warning(&file, "do not lie flat"), "{entity}");
    }
    let raised = "0 LINE 10 0 20 0 30 18 11 40 21 0 31 18.001 0 LINE 10 40 20 0 30 18 11 0 21 30 31 18 0 LINE 10 0 20 30 11 0 21 0";
    assert_eq!(areas(&open(dxf("", "", "", raised))), [600]);
}

#[test]
fn a_name_is_the_same_however_it_is_encoded() {
    let spellings: [(&str, &[u8], &[u8]); 4] = [
        ("ANSI_1251", b"\xd1\xeb\xee\xe9", b"\xf1\xcb\xce\xc9"),
        ("DOS866", b"\x91\xab\xae\xa9", br"\U+0421\U+043B\U+043E\U+0439"),
        ("ANSI_932", b"\x95\x5c", br"\M+1955C"),
        ("ANSI_1252", b"R\xfcck", "RÜCK".as_bytes()),
    ];
    for (code_page, in_table, in_use) in spellings {
        let block = format!("0 BLOCK 2 @ {} 0 ENDBLK", rectangle("0", 0.0, 0.0, 5.0, 5.0));
        let entities = rectangle("0", 0.0, 0.0, 20.0, 10.0) + "0 INSERT 8 % 2 % 10 50 0 INSERT 2 % 10 70";
        let text = dxf(&format!("9 $DWGCODEPAGE 3 {code_page}"), "0 LAYER 2 @ 62 -7", &block, &entities);
        let spelled = |byte| match byte {
            b'@' => in_table.to_vec(),
            b'%' => in_use.to_vec(),
            _ => vec![byte],
        };
        assert_eq!(
            areas(&open(text.bytes().flat_map(spelled).collect::<Vec<u8>>())),
            [25, 200],
            "{code_page}"
        );
    }
}

#[test]
fn an_external_reference_is_said_whether_attached_or_overlaid() {
    for flags in [4, 12, 36] {
        let entities = rectangle("0", 0.0, 0.0, 20.0, 10.0) + "0 INSERT 2 other";
        let file = open(dxf("", "", &format!("0 BLOCK 2 other 70 {flags} 1 other.dwg 0 ENDBLK"), &entities));
        assert!(file.important_warnings().any(|warning| warning.contains("external references")));
    }
}

#[test]
fn line_types_hairlines_and_points_reach_both_exports() {
    let tables = "0 LTYPE 2 Fold 49 -0.1 49 0.4 49 -0.1 49 0 0 LAYER 2 crease 6 FOLD";
    let entities = rectangle("0", 0.0, 0.0, 20.0, 10.0)
        + "370 0 0 LINE 8 crease 10 5 20 1 11 5 21 9 0 LINE 6 fold 48 2 10 9 20 1 11 9 21 9 0 POINT 10 15 20 5";
    let file = open(dxf("9 $INSUNITS 70 5 9 $LTSCALE 40 0.5", tables, "", &entities));

    let svg = export(file.clone(), false);
    for wanted in [r#"dasharray="2 0.5 0 0.5""#, r#"dasharray="4 1 0 1""#, r#"stroke-width="0.025""#, "h0\""]
    {
        assert_eq!(svg.matches(wanted).count(), 1, "{wanted} in {svg}");
    }
    let dxf = export(file, true);
    let mut patterns: Vec<String> =
        values(&dxf, "LTYPE", 49).iter().map(|lengths| lengths.join(" ")).collect();
    patterns.sort();
    assert_eq!(patterns, ["", "", "", "2 -0.5 0 -0.5", "4 -1 0 -1"]);
    assert!(values(&dxf, "LINE", 6).iter().all(|name| name[0].starts_with("FOLD")));
    assert_eq!(
        (values(&dxf, "LWPOLYLINE", 370), values(&dxf, "POINT", 10).len()),
        (vec![vec!["0".into()]], 1)
    );
}

#[test]
fn a_shape_that_is_only_a_hatch_is_read_by_its_boundary() {
    let cases = [
        ("92 2 72 1 73 1 93 3 10 0 20 0 42 0 10 20 20 0 42 1 10 20 20 20 42 0", 357),
        ("92 1 93 2 72 1 10 10 20 0 11 0 21 10 72 2 10 0 20 0 40 10 50 270 51 360 73 0", 29),
        ("92 1 93 1 72 3 10 0 20 0 11 20 21 0 40 0.5 50 0 51 360 73 1", 629),
        (
            "92 1 93 2 72 1 10 30 20 0 11 0 21 0 72 4 94 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 15 20 20 10 30 20 0",
            200,
        ),
    ];
    for (boundary, area) in cases {
        let hatch =
            format!("0 HATCH 10 0 20 0 2 SOLID 70 1 71 0 91 1 {boundary} 97 0 75 0 76 1 98 1 10 90 20 90");
        let found = areas(&open(dxf("", "", "", &hatch)));
        assert!(found.len() == 1 && found[0].abs_diff(area) <= 1, "{boundary}: {found:?}");
    }
}

#[test]
fn the_two_whites_of_the_colour_index_are_one_pen() {
    let plate =
        rectangle("0", 0.0, 0.0, 20.0, 10.0) + "62 255 " + &rectangle("0", 2.0, 2.0, 5.0, 5.0) + "62 7";
    assert_eq!(areas(&open(dxf("", "", "", &plate))), [175]);
}
