//! Workbooks. The fixtures were written by openpyxl and odfpy; the others are put together here.

use std::io::{Cursor, Read, Write};

use nestlab::formats::{JobFile, ReadOptions};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::cut_lists::{has_warning, listed};
use crate::damage::damaged;
use crate::svg::open;

const EXCEL: &[u8] = include_bytes!("../fixtures/workbooks/kitchen.xlsx");
const OPEN_DOCUMENT: &[u8] = include_bytes!("../fixtures/workbooks/kitchen.ods");
const FIRST_LIST: &str = "xl/worksheets/sheet2.xml";

/// The archive with one of its members changed.
fn edited(archive: &[u8], member: &str, edit: impl Fn(Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let mut reader = ZipArchive::new(Cursor::new(archive)).unwrap();
    let (mut writer, index) =
        (ZipWriter::new(Cursor::new(Vec::new())), reader.index_for_name(member).unwrap());
    for other in (0..reader.len()).filter(|&other| other != index) {
        writer.raw_copy_file(reader.by_index(other).unwrap()).unwrap();
    }
    let mut bytes = Vec::new();
    reader.by_index(index).unwrap().read_to_end(&mut bytes).unwrap();
    writer.start_file(member, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    writer.write_all(&edit(bytes)).unwrap();
    writer.finish().unwrap().into_inner()
}

fn replaced(archive: &[u8], member: &str, from: &str, to: &str) -> Vec<u8> {
    edited(archive, member, |bytes| {
        let text = String::from_utf8(bytes).unwrap();
        assert!(text.contains(from));
        text.replacen(from, to, 1).into()
    })
}

pub fn refusal(bytes: impl AsRef<[u8]>) -> String {
    JobFile::read("file", bytes.as_ref(), ReadOptions::default()).unwrap_err().cause
}

#[test]
fn every_list_of_a_workbook_is_read_and_the_other_worksheets_are_named() {
    for workbook in [EXCEL, OPEN_DOCUMENT] {
        assert_eq!(listed(workbook), ["2 Côté 720×560", "1 Shelf 564.125×500", "3 Door 700×396"]);
        let file = open(workbook);
        assert!(has_warning(&file, "the worksheets \"Carcass\", \"Fronts\" are nested together"));
        assert!(has_warning(&file, "do not look like the list: \"Notes\", \"Stock\""));
        assert!(has_warning(
            &file,
            "worksheet \"Carcass\": skipped rows that are switched off (1, the first on line 6)"
        ));
    }
}

#[test]
fn rows_that_are_hidden_or_filtered_out_are_skipped_and_said() {
    let excel = replaced(EXCEL, FIRST_LIST, r#"<row r="5">"#, r#"<row r="5" hidden="1">"#);
    let excel = replaced(&excel, FIRST_LIST, r#"<row r="3">"#, r#"<row r="3" hidden="true">"#);
    let cells = r#"><table:table-cell/><table:table-cell office:value-type="string"><text:p>Shelf"#;
    let filtered = format!(r#" table:visibility="filter"{cells}"#);
    for workbook in [excel, replaced(OPEN_DOCUMENT, "content.xml", cells, &filtered)] {
        assert_eq!(listed(&workbook), ["2 Côté 720×560", "3 Door 700×396"]);
        assert!(has_warning(&open(workbook), "hidden or filtered out (1, the first on line 5)"));
    }
}

#[test]
fn its_stock_is_read_when_stock_is_asked_for() {
    let mut options = ReadOptions::default();
    options.is_stock = true;
    let stock = JobFile::read("file", EXCEL, options).unwrap().spec.stock.unwrap();
    let sheets: Vec<_> = stock.sheets().iter().map(|sheet| (sheet.outline.area(), sheet.count)).collect();
    assert_eq!(sheets, [(2440.0 * 1220.0, 5)]);
}

#[test]
fn a_bad_cell_is_named_with_its_worksheet_and_row() {
    let workbook = replaced(EXCEL, FIRST_LIST, "<v>720</v>", "<v>-720</v>");
    assert_eq!(refusal(workbook), "worksheet \"Carcass\": line 4: the size \"-720\" is not a number above 0");
}

#[test]
fn a_small_archive_cannot_ask_for_much_memory() {
    let padded = edited(EXCEL, "docProps/app.xml", |_| vec![b' '; 65 << 20]);
    assert_eq!(refusal(padded), "it unpacks to more than the limit of 64 MB");
    let repeated = r#"<table:table-row table:number-rows-repeated="90000"><table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="1000"/></table:table-row></table:table>"#;
    assert!(
        refusal(replaced(OPEN_DOCUMENT, "content.xml", "</table:table>", repeated))
            .contains("more cells than")
    );
    // Spreadsheets do pad a table with empty cells, and users leave stray ones.
    let padding = repeated.replace(r#" office:value-type="float" office:value="1""#, "");
    assert_eq!(listed(replaced(OPEN_DOCUMENT, "content.xml", "</table:table>", &padding)).len(), 3);
    let stray = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    assert_eq!(listed(replaced(EXCEL, FIRST_LIST, "</sheetData>", stray)).len(), 3);
}

#[test]
fn other_archives_and_old_workbooks_are_refused_with_advice() {
    assert!(refusal(&EXCEL[..900]).contains("damaged or cut short"));
    assert!(refusal(replaced(OPEN_DOCUMENT, "mimetype", "spreadsheet", "text")).contains("unpack it"));
    assert!(refusal(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1").contains("save it as .xlsx or CSV"));
}

#[test]
fn no_damage_inside_a_workbook_causes_a_panic() {
    let members = [
        (EXCEL, FIRST_LIST),
        (EXCEL, "xl/workbook.xml"),
        (EXCEL, "xl/styles.xml"),
        (OPEN_DOCUMENT, "content.xml"),
    ];
    let count = std::env::var("NESTLAB_MUTATIONS").map_or(600, |count| count.parse().unwrap());
    let is_read = |&seed: &u64| {
        let (archive, member) = members[seed as usize % members.len()];
        let bytes = if seed % 5 == 0 {
            damaged(archive, seed)
        } else {
            edited(archive, member, |bytes| damaged(&bytes, seed))
        };
        JobFile::read("file", &bytes, ReadOptions::default()).is_ok()
    };
    assert!((count / 10..count).contains(&((0..count).filter(is_read).count() as u64)));
}
