//! Lists of rectangles, as spreadsheets save them.

mod cells;
mod columns;
mod delimited;
mod hidden_rows;
mod measure;
mod table;
mod unheaded;
mod workbook;

pub use delimited::read;
pub use workbook::read as read_workbook;

/// The headings are looked for this far down, and cells are read this far across.
const HEADING_ROWS: usize = 40;
const MOST_COLUMNS: usize = 100;
const MAX_WORKSHEETS: usize = 100;
/// One more than a list may have, so that a longer one is noticed.
const MOST_ROWS: usize = HEADING_ROWS + crate::job::MAX_PARTS as usize + 2;

/// A row that is not blank. Its cells are trimmed.
#[derive(Clone, Default)]
struct Row {
    /// As an editor or a spreadsheet numbers it.
    line: u64,
    cells: Vec<String>,
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Whether it is only a title or a remark.
    fn is_note(&self) -> bool {
        let mut filled = self.cells.iter().filter(|cell| !cell.is_empty());
        filled.next().is_some_and(|cell| !cell.starts_with(char::is_numeric)) && filled.next().is_none()
    }

    /// None if there is no such column, or nothing in it.
    fn filled(&self, column: Option<usize>) -> Option<&str> {
        Some(self.cell(column?)).filter(|cell| !cell.is_empty())
    }
}
