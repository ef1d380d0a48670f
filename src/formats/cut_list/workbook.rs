//! Excel and OpenDocument workbooks, as rows of cells.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Xlsx};
use roxmltree::{Document, Node};
use zip::ZipArchive;

use super::columns::{is_among, words};
use super::hidden_rows::{self, Lines};
use super::table::Table;
use super::{MAX_WORKSHEETS, MOST_COLUMNS, MOST_ROWS, Row, cells, measure};
use crate::formats::text::{excerpt, short_name};
use crate::formats::{JobFile, ReadOptions, xml};

const MAX_UNPACKED_BYTES: u64 = 64 << 20;
const MAX_MEMBERS: usize = 5_000;
const MAX_CELLS: u64 = 2_000_000;
/// Names of worksheets that list what there is to cut from.
const STOCK_NAMES: &str =
    "stock stocks stocksheets sheets inventory offcuts remnants materials lager bestand reste stockpanels";

struct Worksheet {
    name: String,
    is_hidden: bool,
    rows: Vec<Row>,
    hidden_rows: Vec<Row>,
}

impl Worksheet {
    /// A hidden row with no number in it is kept, since it may hold the headings.
    fn new(name: String, is_hidden: bool, grid: Grid, hidden_lines: &[(String, Lines)]) -> Self {
        let lines = hidden_lines.iter().find(|(own, _)| *own == name);
        let (hidden_rows, rows) = grid.into_rows().into_iter().partition(|row| {
            lines.is_some_and(|(_, lines)| hidden_rows::contains(lines, row.line))
                && row.cells.iter().any(|cell| cell.starts_with(char::is_numeric))
        });
        Self { name, is_hidden, rows, hidden_rows }
    }
}

fn damaged(cause: impl Display) -> String {
    format!("the workbook cannot be read: {}", short_name(&cause.to_string()))
}

fn too_many_cells() -> String {
    format!("the workbook has more cells than the limit of {MAX_CELLS}")
}

pub fn read(bytes: &[u8], options: ReadOptions) -> Result<JobFile, String> {
    let worksheets = worksheets(bytes)?;
    let shown = || worksheets.iter().filter(|sheet| !sheet.is_hidden && !cells::is_hardware(&sheet.name));
    let headed =
        |sheet: &Worksheet| Table::with_headings(&sheet.rows).filter(|table| table.has_sizes(&sheet.rows));
    let mut lists: Vec<(&Worksheet, Table)> =
        shown().filter_map(|sheet| Some((sheet, headed(sheet)?))).collect();
    let is_wanted =
        |sheet: &Worksheet| is_among(&words(&sheet.name).concat(), STOCK_NAMES) == options.is_stock;
    if lists.iter().any(|(sheet, _)| is_wanted(sheet)) {
        lists.retain(|(sheet, _)| is_wanted(sheet));
    } else if lists.is_empty() {
        lists.extend(shown().find_map(|sheet| Some((sheet, Table::without_headings(&sheet.rows)?))));
    }
    if lists.is_empty() && shown().any(|sheet| !sheet.hidden_rows.is_empty()) {
        return Err("no row that this workbook shows has a length and a width: show its hidden or filtered rows, and save again".into());
    } else if lists.is_empty() {
        return Err(
            "no worksheet of this workbook has columns for length and width with sizes in them".into()
        );
    }
    let mut file = JobFile::default();
    for (sheet, table) in &lists {
        let in_sheet = |message: &str| format!("worksheet \"{}\": {message}", excerpt(&sheet.name));
        let known = file.warnings.len();
        table.read(&sheet.rows, '.', options.unit, &mut file).map_err(|cause| in_sheet(&cause))?;
        file.warnings.extend(sheet.hidden_rows.first().map(|Row { line, .. }| {
            let count = sheet.hidden_rows.len();
            format!("skipped rows that are hidden or filtered out ({count}, the first on line {line}): to cut them, show them and save again")
        }));
        if lists.len() > 1 {
            file.warnings[known..].iter_mut().for_each(|warning| *warning = in_sheet(warning));
        }
    }
    let filled = worksheets.iter().filter(|sheet| !sheet.rows.is_empty());
    let (read, left): (Vec<_>, Vec<_>) =
        filled.partition(|sheet| lists.iter().any(|list| std::ptr::eq(list.0, *sheet)));
    let names = |sheets: &[&Worksheet]| {
        sheets.iter().map(|sheet| format!("\"{}\"", excerpt(&sheet.name))).collect::<Vec<_>>().join(", ")
    };
    if read.len() > 1 {
        file.warnings.push(format!("the parts of the worksheets {} are nested together", names(&read)));
    }
    if !left.is_empty() {
        file.warnings.push(format!(
            "skipped worksheets that are hidden or do not look like the list: {}",
            names(&left)
        ));
    }
    Ok(file)
}

fn worksheets(bytes: &[u8]) -> Result<Vec<Worksheet>, String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))
        .map_err(|_| "this workbook or archive is damaged or cut short: save it again, or as CSV")?;
    check_unpacked_size(&mut archive)?;
    if archive.index_for_name("xl/workbook.xml").is_some() {
        return excel_worksheets(bytes, &hidden_rows::of_excel(&mut archive).map_err(damaged)?);
    } else if archive.index_for_name("xl/workbook.bin").is_some() {
        return Err("this is a binary workbook (.xlsb): save it as .xlsx or CSV".into());
    }
    let mut text_of = |name: &str| std::io::read_to_string(archive.by_name(name).ok()?).ok();
    if !text_of("mimetype").is_some_and(|kind| kind.contains("spreadsheet")) {
        return Err("this is an archive, but no .xlsx or .ods workbook: unpack it, or save it as CSV".into());
    }
    let content = text_of("content.xml").ok_or_else(|| damaged("it is damaged, or has a password"))?;
    let tree = xml::parse(&content).map_err(damaged)?;
    check_repeats(&tree)?;
    let hidden_lines = hidden_rows::of_open_document(tree.root());
    drop(tree);
    open_document_worksheets(bytes, &hidden_lines)
}

/// By unpacking, since the sizes that an archive states may be false.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), String> {
    if archive.len() > MAX_MEMBERS {
        return Err(format!("the archive holds more files than the limit of {MAX_MEMBERS}"));
    }
    let mut left = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let mut member = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let size = std::io::copy(&mut member, &mut std::io::sink()).map_err(damaged)?;
        left = left
            .checked_sub(size)
            .ok_or_else(|| format!("it unpacks to more than the limit of {} MB", MAX_UNPACKED_BYTES >> 20))?;
    }
    Ok(())
}

/// OpenDocument gives a count for cells and rows that repeat, and the library makes every one of them.
fn check_repeats(tree: &Document) -> Result<(), String> {
    let repeats = |node: Node, name: &str| {
        let counts = node
            .attributes()
            .filter(|own| own.name() == name)
            .filter_map(|own| own.value().parse::<f64>().ok());
        counts.fold(1.0, f64::max)
    };
    let is_filled = |cell: Node| {
        cell.has_children()
            || cell.attributes().any(|own| own.name().contains("value") || own.name() == "formula")
    };
    let (mut cells, mut bytes) = (0.0, 0.0);
    let is_named = |node: &Node, name: &str| node.tag_name().name() == name;
    for table in tree.descendants().filter(|node| is_named(node, "table")) {
        let (mut down, mut height, mut width) = (0.0, 0.0, 0.0_f64);
        for row in table.descendants().filter(|node| is_named(node, "table-row")) {
            let (copies, mut across) = (repeats(row, "number-rows-repeated"), 0.0);
            down += copies;
            for cell in row.children().filter(Node::is_element) {
                let count = repeats(cell, "number-columns-repeated");
                across += count;
                if is_filled(cell) {
                    (height, width) = (down, width.max(across));
                    // A run of spaces has a count too.
                    let spaces: f64 = cell.descendants().map(|node| repeats(node, "c")).sum();
                    bytes += copies * count * (cell.range().len() as f64 + spaces);
                }
            }
        }
        cells += height * width;
        if cells > MAX_CELLS as f64 || bytes > 4.0 * MAX_UNPACKED_BYTES as f64 {
            return Err(too_many_cells());
        }
    }
    Ok(())
}

/// Their names, and whether each is hidden.
fn listed(sheets: &[calamine::Sheet]) -> Result<Vec<(String, bool)>, String> {
    if sheets.len() > MAX_WORKSHEETS {
        return Err(format!("the workbook has more worksheets than the limit of {MAX_WORKSHEETS}"));
    }
    let tables = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    Ok(tables.map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible)).collect())
}

fn excel_worksheets(bytes: &[u8], hidden_lines: &[(String, Lines)]) -> Result<Vec<Worksheet>, String> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut worksheets, mut count) = (Vec::new(), 0);
    for (name, is_hidden) in listed(workbook.sheets_metadata())? {
        // Cell by cell, since one stray cell far away would make the whole range huge.
        let (mut reader, mut grid) =
            (workbook.worksheet_cells_reader(&name).map_err(damaged)?, Grid::default());
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let value = match cell.get_value() {
                DataRef::SharedString(text) => Data::String(short_name(text).into()),
                other => other.clone().into(),
            };
            count += grid.put(row.into(), column as usize, &value).max(1) as u64;
            if count > MAX_CELLS {
                return Err(too_many_cells());
            }
        }
        worksheets.push(Worksheet::new(name, is_hidden, grid, hidden_lines));
    }
    Ok(worksheets)
}

fn open_document_worksheets(
    bytes: &[u8],
    hidden_lines: &[(String, Lines)],
) -> Result<Vec<Worksheet>, String> {
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut worksheets = Vec::new();
    for (name, is_hidden) in listed(workbook.sheets_metadata())? {
        let (range, mut grid) = (workbook.worksheet_range(&name).map_err(damaged)?, Grid::default());
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            grid.put(u64::from(top) + row as u64, left as usize + column, value);
        }
        worksheets.push(Worksheet::new(name, is_hidden, grid, hidden_lines));
    }
    Ok(worksheets)
}

/// The filled cells of a worksheet, by row.
#[derive(Default)]
struct Grid(BTreeMap<u64, Vec<String>>);

impl Grid {
    /// Returns how many cells the row grew by.
    fn put(&mut self, row: u64, column: usize, value: &Data) -> usize {
        let text = match value {
            Data::Float(number) => measure::unmistakable(*number),
            // A spreadsheet turns a typed 3/4 into a date, whose serial number must not pass for a size.
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => "(a date)".into(),
            other => short_name(&other.to_string()).to_owned(),
        };
        if text.is_empty()
            || column >= MOST_COLUMNS
            || (self.0.len() >= MOST_ROWS && !self.0.contains_key(&row))
        {
            return 0;
        }
        let cells = self.0.entry(row).or_default();
        let growth = (column + 1).saturating_sub(cells.len());
        cells.resize(cells.len() + growth, String::new());
        cells[column] = text;
        growth
    }

    fn into_rows(self) -> Vec<Row> {
        self.0.into_iter().map(|(index, cells)| Row { line: index + 1, cells }).collect()
    }
}
