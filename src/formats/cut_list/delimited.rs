//! CSV and its relatives, which is also how a spreadsheet's rows are pasted.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::table::Table;
use super::{HEADING_ROWS, MOST_COLUMNS, MOST_ROWS, Row};
use crate::formats::{JobFile, ReadOptions, text};

const SEPARATORS: [u8; 4] = *b"\t;,|";
/// How much of a file is searched for its encoding and headings.
const SAMPLE_BYTES: usize = 1 << 15;

fn rows(text: &str, separator: u8, most: usize) -> Vec<Row> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    // A record's position is that of any blank lines before it.
    let line = |at: &csv::Position| {
        let blanks = text.bytes().skip(at.byte() as usize).take_while(|byte| b"\r\n".contains(byte));
        at.line() + blanks.filter(|&byte| byte == b'\n').count() as u64
    };
    // Rows of dashes are the rules of a table that was typed as text.
    let is_blank = |cell: &str| cell.chars().all(|c| c.is_whitespace() || "-:=".contains(c));
    let records = reader.into_records().map_while(Result::ok).filter(|record| !record.iter().all(is_blank));
    // Exports of fixed width pad with NULs.
    let is_padding = |c: char| c.is_whitespace() || c == '\0';
    let row = |record: csv::StringRecord| Row {
        line: record.position().map_or(0, line),
        cells: record
            .iter()
            .take(MOST_COLUMNS)
            .map(|cell| cell.trim_matches(is_padding).to_owned())
            .collect(),
    };
    records.take(most).map(row).collect()
}

fn with_headings(text: &str) -> Option<(u8, Table)> {
    let table = |separator| Table::with_headings(&rows(text, separator, HEADING_ROWS + 1));
    SEPARATORS.into_iter().find_map(|separator| Some((separator, table(separator)?)))
}

fn without_headings(text: &str) -> Option<(u8, Table)> {
    let table = |separator| Table::without_headings(&rows(text, separator, MOST_ROWS));
    SEPARATORS.into_iter().find_map(|separator| Some((separator, table(separator)?)))
}

/// None if it is no cut list.
pub fn read(bytes: &[u8], options: ReadOptions) -> Result<Option<JobFile>, String> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let mut assumed = None;
    let (text, table) = if text::is_unicode(bytes) {
        (text::decode(bytes)?, with_headings(&text::decode(sample).unwrap_or_default()))
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, sample.len() == bytes.len());
        // The guess is shaky on a short list, so the headings have the last word.
        let guess = detector.guess(None, Utf8Detection::Deny);
        let usual = [guess, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, MACINTOSH, SHIFT_JIS, GBK];
        let found = usual
            .into_iter()
            .find_map(|encoding| Some((encoding, with_headings(&encoding.decode(sample).0)?)));
        let encoding = found.as_ref().map_or(guess, |found| found.0);
        // A Western word has plain letters too, and a Chinese or Cyrillic one has none.
        let mut words = sample.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
        let is_doubtful = words.any(|word| word.len() > 1 && !word.iter().any(u8::is_ascii));
        assumed = (encoding != WINDOWS_1252 || is_doubtful).then(|| {
            let name = encoding.name();
            format!(
                "its encoding is not marked, so {name} is assumed: if the names look wrong, save it as UTF-8"
            )
        });
        (encoding.decode(bytes).0.into_owned(), found.map(|found| found.1))
    };
    let Some((separator, table)) = table.or_else(|| without_headings(&text)) else { return Ok(None) };
    let usual_mark = if separator == b';' { ',' } else { '.' };
    let mut file = JobFile::default();
    table.read(&rows(&text, separator, MOST_ROWS), usual_mark, options.unit, &mut file)?;
    file.warnings.extend(assumed);
    Ok(Some(file))
}
