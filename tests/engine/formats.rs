use nestlab::formats::{Document, JobFile, ReadOptions, read, write_json, write_svg};
use nestlab::job::{Job, Turns, verify};

const JSON: &str = include_str!("../fixtures/solved-v1.json");
const XML: &str = include_str!("../fixtures/two-parts.xml");
const TEXT: &str = include_str!("../fixtures/two-parts.txt");

fn open(text: &str) -> Document {
    read("file", text.as_bytes()).unwrap()
}

fn summary(document: &Document) -> Vec<(&str, u32, f64)> {
    document.parts.iter().map(|part| (part.name.as_str(), part.quantity, part.outline.area())).collect()
}

fn job_of(document: &Document) -> Job {
    Job::new(document.name.clone(), document.parts.clone(), document.width.unwrap()).unwrap()
}

#[test]
fn version_1_json_opens_whole() {
    let document = open(JSON);
    assert_eq!(summary(&document), [("frame", 1, 12.0), ("item 3", 1, 1.0), ("item 9", 1, 3.0)]);
    assert_eq!((&document.parts[1].turns, document.parts[1].may_mirror), (&Turns::Any, true));
    let verified = verify(&job_of(&document), document.layout.unwrap()).unwrap();
    assert_eq!((verified.length(), verified.density()), (5.0, 0.8));
}

#[test]
fn written_json_reads_back_the_same() {
    let document = open(&JSON.replace("[2,0]", "[1.9000000000000004,0.1]"));
    let job = job_of(&document);
    let verified = verify(&job, document.layout.clone().unwrap()).unwrap();
    assert_eq!(open(&write_json(&job, &verified, 0.0)), document);
}

#[test]
fn esicup_xml_is_read_in_both_namespaces() {
    let document = open(XML);
    assert_eq!((document.name.as_str(), document.width), ("Façade", Some(8.0)));
    assert_eq!(summary(&document), [("wedge", 3, 4.5), ("panel", 1, 160.0)]);
    assert_eq!(document.parts[0].turns, Turns::Listed(vec![0.0, 180.0]));
    assert_eq!(document.parts[0].outline.bounds().x0, 1.0);
    assert_eq!(
        open(&XML.replace("globalnest.fe.up.pt/nesting", "www.fe.up.pt/~esicup/nesting.xsd")),
        document
    );
}

#[test]
fn esicup_text_has_no_width() {
    let document = open(TEXT);
    assert_eq!(summary(&document), [("PIECE 1", 3, 4.5), ("PIECE 2", 1, 160.0)]);
    assert_eq!(document.width, None);
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for text in [JSON, XML, TEXT] {
        let marked = format!("\u{feff}{text}");
        let variants: [Vec<u8>; 7] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.chars().map(|latin| latin as u8).collect(),
            format!("\r\n{}\x1a", text.replace('\n', "\r\n")).into(),
            text.replace('\n', "\r").into(),
        ];
        for bytes in variants {
            assert_eq!(read("file", &bytes).unwrap(), open(text));
        }
    }
}

#[test]
fn whole_numbers_may_have_a_decimal_point() {
    assert_eq!(open(&JSON.replace(":1,", ":1.0,").replace("id\":3", "id\":3.0")), open(JSON));
}

#[test]
fn appended_files_keep_their_parts_apart() {
    let mut document = open(TEXT);
    document.append(open(XML));
    assert_eq!(document.parts.iter().map(|part| part.number).collect::<Vec<_>>(), [0, 1, 2, 3]);
    assert_eq!(document.width, Some(8.0));
}

#[test]
fn messages_name_the_file_the_part_and_the_cause() {
    let triangle = "[[0,0],[2,0],[0,1]]";
    let cases = [
        (String::new(), "the file is empty"),
        ("hello".into(), "this is not "),
        (JSON[..60].into(), "malformed JSON: EOF while parsing a string at line 1, column 60"),
        ("{}".into(), "missing field `items`"),
        ("{\"items\":[]}".into(), "it has no parts"),
        (JSON.replace("format\":1", "format\":999"), "it has format version 999"),
        (
            JSON.replace(triangle, "[[0,0],[2,2],[2,0],[0,2]]"),
            "part \"item 3\": the outline crosses itself at (1, 1)",
        ),
        (JSON.replace(triangle, "[]"), "part \"item 3\": the outline is empty"),
        (JSON.replace("[4,4]", "[4,NaN]"), "part \"frame\": a value is not a finite number"),
        (JSON.replace("[4,4]", "[-Infinity,4]"), "part \"frame\": a value is not a finite number"),
        (JSON.replace("[4,4]", "[4,1e999]"), "part \"frame\": a value is not a finite number"),
        (JSON.replace(":4.0", ":NaN"), "strip_height: a value is not a finite number"),
        (JSON.replace("[0.0],", "NaN,"), "part \"frame\": a value is not a finite number"),
        (
            JSON.replace("3,\"demand\":1", "3,\"demand\":-2"),
            "part \"item 3\": the quantity must be a whole number",
        ),
        (JSON.replace("\"id\":9", "\"id\":7"), "part \"item 7\": another item also has the id 7"),
        (XML[..300].into(), "malformed XML"),
        ("<a>".repeat(100_000), "its elements nest deeper"),
        (
            XML.replace("x1=\"4.5\"", "x1=\"inf\""),
            "part \"wedge\": x1 of a <segment>: \"inf\" is not a finite number",
        ),
        (
            XML.replace("id=\"triangle\"", "id=\"x\""),
            "part \"wedge\": its polygon \"triangle\" is not in the file",
        ),
        (TEXT.replace("4.5", "nan"), "part \"PIECE 1\": line 8: \"nan\" is not a finite number"),
        (TEXT.replace("20\t0\n", ""), "part \"PIECE 2\": it announces 4 vertices and lists 3"),
    ];
    for (text, expected) in cases {
        let message = read("my.file", text.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(&format!("my.file: {expected}")), "{message}");
    }
}

#[test]
fn names_stay_text_in_the_svg() {
    let name = "</title><script>alert(\"NaN\")</script>&";
    let document = open(&JSON.replace("\"frame\"", &serde_json::to_string(&format!("{name}\u{1}")).unwrap()));
    let job = job_of(&document);
    let svg = write_svg(&job, &verify(&job, document.layout.unwrap()).unwrap());
    let tree = roxmltree::Document::parse(&svg).unwrap();
    let paths: Vec<_> = tree.descendants().filter(|node| node.has_tag_name("path")).collect();
    assert_eq!(paths[2].first_child().unwrap().text().unwrap(), format!("{name}\u{fffd}"));
    // The 1 × 3 bar stands on the strip's lower edge, which is y = 4 in SVG.
    assert_eq!(paths[0].attribute("d"), Some("M4 4L5 4L5 1L4 1Z"));
}

#[test]
fn holes_that_overlap_a_sheets_edge_or_one_another_are_merged() {
    let text = r#"{"items": [{"id": 0, "demand": 1, "shape": {"type": "simple_polygon", "data": [[0,0],[1,0],[0,1]]}}],
        "bins": [{"id": 4, "shape": {"type": "polygon", "data": {"outer": [[0,0],[16,0],[16,16],[0,16]], "inner": [
            [[2,2],[6,2],[6,6],[2,6]], [[4,4],[4,8],[8,8],[8,4]], [[14,2],[18,2],[18,4],[14,4]]]}}}]}"#;
    let file = JobFile::read("file", text.as_bytes(), ReadOptions::default()).unwrap();
    let outline = &file.spec.stock.as_ref().unwrap().sheets()[0].outline;
    assert_eq!((outline.area(), outline.holes().len()), (256.0 - 28.0 - 4.0, 1));
    assert_eq!(file.warnings, ["file: bin 4: holes that overlap its edge or one another are merged"]);
}

#[test]
fn a_dxf_file_reads_alike_in_utf16() {
    let text = include_str!("../fixtures/drawings/lines-arcs-r12.dxf");
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read("file", &utf16).unwrap(), read("file", text.as_bytes()).unwrap());
}
