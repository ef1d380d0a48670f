//! Bitmaps that are engraved on a part.

use kurbo::{Affine, BezPath, Rect, Shape};
use nestlab::formats::{JobFile, ReadOptions, Role};

use crate::corrections::{areas, page, read};
use crate::cut_lists::has_warning;
use crate::imports::export;

/// One grey pixel.
const PIXEL: &str = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==";
const PLATE: &str = r#"<rect x="10" y="10" width="100" height="60"/>"#;

fn picture(x: u32, url: &str) -> String {
    format!(r#"<image x="{x}" y="20" width="30" height="20" preserveAspectRatio="none" href="{url}"/>"#)
}

#[test]
fn a_picture_is_stored_once_and_drawn_on_every_copy_of_its_part() {
    let (file, _) = read(&format!("{PLATE}{}", picture(20, PIXEL)), |_| {});
    assert!(has_warning(&file, "in an SVG export but not in DXF"));
    let mut file = JobFile::from_json(&file.to_json()).unwrap();
    file.spec.parts[0].quantity = 3;
    let svg = export(file, false);
    assert_eq!(svg.matches(PIXEL).count(), 1);

    let document = roxmltree::Document::parse(&svg).unwrap();
    let values = |name| document.descendants().filter_map(move |node| node.attribute(name));
    let plates: Vec<Rect> = values("d").map(|data| BezPath::from_svg(data).unwrap().bounding_box()).collect();
    let frames: Vec<svgtypes::Transform> = values("transform").map(|text| text.parse().unwrap()).collect();
    assert_eq!((plates.len(), frames.len()), (3, 3));
    for (plate, svgtypes::Transform { a, b, c, d, e, f }) in plates.into_iter().zip(frames) {
        let frame = Affine::new([a, b, c, d, e, f]);
        // It is not mirrored, and the plate's corner is where it was beside it.
        let corner = frame * kurbo::Point::new(-10.0, -10.0);
        assert!((frame.determinant() - 1.0).abs() < 1e-6);
        assert!(plate.inflate(1e-4, 1e-4).contains(corner) && !plate.inflate(-1.0, -1.0).contains(corner));
        assert!(plate.contains_rect(frame.transform_rect_bbox(Rect::new(0.0, 0.0, 30.0, 20.0))));
    }
    let again = JobFile::read("file", svg.as_bytes(), ReadOptions::default()).unwrap();
    assert_eq!(export(again, false).matches("<use").count(), 3);
}

#[test]
fn room_is_kept_for_a_picture_that_overhangs_unless_it_is_ignored() {
    let body = format!("{PLATE}{}", picture(90, PIXEL));
    assert!(areas(&read(&body, |_| {}).0)[0] > 6000.0);
    let (file, _) = read(&body, |corrections| corrections.roles = vec![("picture".into(), Role::Ignore)]);
    assert_eq!(areas(&file), [6000.0]);
    assert!(!export(file, false).contains("<image"));
}

#[test]
fn a_picture_that_is_traced_linked_or_on_no_part_is_left_out_with_a_warning() {
    let traced = picture(20, PIXEL) + r#"<rect x="15" y="25" width="40" height="10"/>"#;
    let script = "data:image/svg+xml;base64,PHN2Zy8+";
    for body in [traced, picture(200, PIXEL), picture(20, "logo.png"), picture(20, script)] {
        let (file, _) = read(&format!("{PLATE}{body}"), |_| {});
        assert!(has_warning(&file, "skipped pictures"), "{body}");
        assert!(!export(file, false).contains("<image"));
    }
    let alone = JobFile::read("file", page(&picture(20, PIXEL)).as_bytes(), ReadOptions::default());
    assert!(alone.unwrap_err().cause.contains("no closed outline"));
}

#[test]
fn a_job_file_cannot_put_anything_but_a_bitmap_in_the_export() {
    let json = read(&format!("{PLATE}{}", picture(20, PIXEL)), |_| {}).0.to_json();
    let file = JobFile::from_json(&json.replace(PIXEL, r#"data:image/png;base64,\"/><b"#)).unwrap();
    assert!(!export(file, false).contains("<image"));
}
