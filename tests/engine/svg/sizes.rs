//! What a user unit is, where the file does not say.

use nestlab::formats::{JobFile, ReadOptions, Unit};

use super::{areas, assert_areas, open};

fn drawing(attributes: &str, body: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{body}</svg>"#)
}

#[test]
fn a_pixel_is_sized_by_the_program_or_by_the_paper() {
    let affinity = r#"xmlns:serif="http://www.serif.com/""#;
    let inkscape = r#"xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:version="1.3""#;
    for (attributes, title, per_inch) in [
        (format!(r#"{affinity} width="1475px" height="851px""#), "", 72.0),
        (format!(r#"{affinity} width="100%" height="100%" viewBox="0 0 2481 3508""#), "", 300.0),
        (format!(r#"{affinity} viewBox="0 0 816 1056""#), "", 96.0),
        (format!(r#"{affinity} {inkscape} viewBox="0 0 595 842""#), "", 96.0),
        (r#"id="Ebene_1" viewBox="0 0 400 400""#.into(), "", 72.0),
        (r#"id="plate" data-name="Plate" viewBox="0 0 400 400""#.into(), "", 72.0),
        (r#"width="612" height="792""#.into(), "", 72.0),
        (r#"viewBox="0 0 297 210""#.into(), "", 25.4),
        (r#"width="600" height="800""#.into(), "", 96.0),
        (r#"width="80" height="80" viewBox="0 0 80 80""#.into(), "OpenSCAD Model", 25.4),
        (r#"width="600" height="800""#.into(), "Created with Inkscape", 90.0),
        (r#"width="80" height="80" viewBox="0 0 80 80""#.into(), "QCAD SVG Exporter", 25.4),
    ] {
        let text = drawing(
            &attributes,
            &format!(r#"<title>{title}</title><rect width="{per_inch}" height="{per_inch}"/>"#),
        );
        assert_areas(&text, &[25.4 * 25.4]);
        let words = format!("so {per_inch} px to the inch is assumed");
        assert!(open(&text).warnings[0].contains(&words), "{text}");
    }
}

#[test]
fn stated_lengths_stay_so_whatever_a_pixel_is_taken_for() {
    let body = r#"<!-- Generator: Adobe Illustrator --><rect width="5CM" height="1in"/>"#;
    for attributes in ["", r#"width="200mm" height="200mm""#, r#"viewBox="0 0 500 500""#] {
        let text = drawing(attributes, body);
        assert_areas(&text, &[50.0 * 25.4]);
        let mut options = ReadOptions::default();
        options.unit = Some(Unit::Cm);
        let corrected = JobFile::read("file", text.as_bytes(), options).unwrap();
        assert!((areas(&corrected)[0] - 50.0 * 25.4).abs() < 1e-6);
    }
}
