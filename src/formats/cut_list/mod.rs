//! Lists of rectangles, as spreadsheets save them.

mod columns;
mod measure;

use std::collections::BTreeSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use self::columns::{Columns, unit_in, words};
use super::art::{Art, Unit};
use super::text::{self, excerpt, short_name};
use super::{JobFile, ReadOptions, quarter_turns};
use crate::geometry::{Polygon, Rect};
use crate::job::{MAX_PIECES, Part, PartId, Turns};

const SEPARATORS: [u8; 4] = *b"\t;,|";
/// The headings are looked for this far down and across.
const HEADING_ROWS: usize = 40;
const MOST_COLUMNS: usize = 100;
/// How much of a file is searched for its encoding and headings.
const SAMPLE_BYTES: usize = 1 << 15;
const NO_WORDS: [&str; 10] = ["no", "n", "false", "none", "nein", "non", "nee", "falsch", "ohne", "keine"];
const TOTAL_WORDS: [&str; 10] =
    ["total", "totals", "sum", "summe", "gesamt", "totale", "totaal", "suma", "итого", "合計"];

/// Each with its line number.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = (u64, Vec<String>)> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    reader
        .into_records()
        .map_while(Result::ok)
        .filter(|record| record.iter().any(|cell| !cell.trim().is_empty()))
        .map(move |record| {
            // The position is that of any blank lines before it.
            let blanks = |at: &csv::Position| {
                text.bytes()
                    .skip(at.byte() as usize)
                    .take_while(|byte| b"\r\n".contains(byte))
                    .filter(|&byte| byte == b'\n')
                    .count()
            };
            let line = record.position().map_or(0, |at| at.line() + blanks(at) as u64);
            (line, record.iter().take(MOST_COLUMNS).map(|cell| cell.trim().to_owned()).collect())
        })
}

struct Table {
    separator: u8,
    /// The rows before the first part.
    headings: usize,
    columns: Columns,
}

fn with_headings(text: &str) -> Option<Table> {
    SEPARATORS.into_iter().find_map(|separator| {
        let mut first_rows = rows(text, separator).take(HEADING_ROWS).enumerate();
        let mut table = first_rows.find_map(|(index, (_, row))| {
            Some(Table { separator, headings: index + 1, columns: Columns::from_headings(&row)? })
        })?;
        // The units may have a row of their own.
        let (_, (_, next)) = first_rows.next().unwrap_or_default();
        let unit_alone = |cell: &str| unit_in(cell).filter(|_| !cell.contains(char::is_numeric));
        if let units @ [Some(_), Some(_)] = table.sides(&next).map(unit_alone) {
            (table.headings, table.columns.units) = (table.headings + 1, units);
        }
        Some(table)
    })
}

fn without_headings(text: &str) -> Option<Table> {
    SEPARATORS.into_iter().find_map(|separator| {
        Some(Table {
            separator,
            headings: 0,
            columns: Columns::from_values(&rows(text, separator).next()?.1)?,
        })
    })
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
        assumed = (encoding != WINDOWS_1252)
            .then(|| format!("its encoding is not marked, so {} is assumed", encoding.name()));
        (encoding.decode(bytes).0.into_owned(), found.map(|found| found.1))
    };
    let Some(table) = table.or_else(|| without_headings(&text)) else { return Ok(None) };
    let mut file = table.read(&text, options)?;
    file.warnings.extend(assumed);
    Ok(Some(file))
}

impl Table {
    fn read(&self, text: &str, options: ReadOptions) -> Result<JobFile, String> {
        let all: Vec<(u64, Vec<String>)> =
            rows(text, self.separator).take(self.headings + MAX_PIECES as usize + 1).collect();
        let (above, listed) = all.split_at(self.headings.min(all.len()));
        if listed.len() as u64 > MAX_PIECES {
            return Err(format!("it has more rows than the limit of {MAX_PIECES}"));
        }
        let mut file = JobFile::default();
        if above.is_empty() {
            file.warnings
                .push("it has no headings, so its columns are taken as length, width and quantity".into());
        } else if self.columns.quantity.is_none() {
            file.warnings.push("it has no column for the quantity, so one of each is assumed".into());
        }
        let is_listed = |row: &[String]| above.last().is_none_or(|(_, headings)| headings != row);
        let (mut listed, blank): (Vec<_>, Vec<_>) =
            listed.iter().filter(|(_, row)| is_listed(row)).partition(|(_, row)| self.sides(row) != [""; 2]);
        file.warnings.extend(
            blank
                .first()
                .map(|(line, _)| format!("skipped rows with no size, from line {line}: {}", blank.len())),
        );
        let says_total =
            |cell: &String| matches!(&words(cell)[..], [word] if TOTAL_WORDS.contains(&word.as_str()));
        let total = listed.pop_if(|(_, row)| row.iter().any(says_total));
        file.warnings.extend(total.map(|(line, _)| format!("skipped the totals on line {line}")));

        let sizes = || listed.iter().flat_map(|(_, row)| self.sides(row));
        let mark = sizes().find_map(measure::decimal_mark).unwrap_or_else(|| {
            let mark = if self.separator == b';' { ',' } else { '.' };
            let doubtful = sizes()
                .find(|size| size.contains([',', '.']))
                .and_then(|size| Some((size, measure::parse(size, mark)?.0)));
            file.warnings
                .extend(doubtful.map(|(size, value)| format!("\"{}\" is read as {value}", excerpt(size))));
            mark
        });
        let stated = self
            .columns
            .units
            .into_iter()
            .flatten()
            .next()
            .or_else(|| sizes().find_map(|size| measure::parse(size, mark)?.1));
        let guessed = if sizes().any(|size| size.contains('/')) { Unit::In } else { Unit::Mm };
        let usual = options.unit.or(stated).unwrap_or(guessed);
        if options.unit.or(stated).is_none() && self.columns.unit.is_none() {
            let name = if guessed == Unit::In { "inches" } else { "millimetres" };
            file.warnings.push(format!("it gives no unit, so {name} are assumed"));
        }
        for (index, (line, row)) in listed.iter().enumerate() {
            let part = self
                .part(index, row, mark, [options.unit, Some(usual)])
                .map_err(|cause| format!("line {line}: {cause}"))?;
            file.spec.parts.push(part);
            file.art
                .insert(PartId(index), Art { file_unit: usual.millimetres(), scale: 1.0, ..Art::default() });
        }
        let material = |row: &[String]| -> Vec<String> {
            self.columns.materials.iter().filter_map(|&column| row.get(column).cloned()).collect()
        };
        let materials = listed.iter().map(|(_, row)| material(row)).collect::<BTreeSet<_>>().len();
        file.warnings.extend(
            (materials > 1).then(|| {
                format!("it lists {materials} materials or thicknesses, and all are nested together")
            }),
        );
        file.unit = Some(if matches!(usual, Unit::In | Unit::Ft) { Unit::In } else { Unit::Mm });
        Ok(file)
    }

    fn sides<'a>(&self, row: &'a [String]) -> [&'a str; 2] {
        let [x, y] = self.columns.sides.map(|column| row.get(column).map_or("", String::as_str));
        let mut both = x.split(['x', 'X', '×', '*']).map(str::trim);
        if self.columns.sides[0] == self.columns.sides[1] {
            [(); 2].map(|()| both.next().unwrap_or(""))
        } else {
            [x, y]
        }
    }

    fn part(
        &self,
        index: usize,
        row: &[String],
        mark: char,
        [forced, usual]: [Option<Unit>; 2],
    ) -> Result<Part, String> {
        let cell =
            |column: Option<usize>| row.get(column?).map(String::as_str).filter(|cell| !cell.is_empty());
        let sides = self.sides(row);
        let side = |axis: usize| {
            let measured =
                measure::parse(sides[axis], mark).filter(|(value, _)| *value > 0.0 && value.is_finite());
            let (value, own) = measured
                .ok_or_else(|| format!("the size \"{}\" is not a number above 0", excerpt(sides[axis])))?;
            let unit = own
                .or(forced)
                .or(cell(self.columns.unit).and_then(unit_in))
                .or(self.columns.units[axis])
                .or(usual);
            Ok::<f64, String>(value * unit.map_or(1.0, Unit::millimetres))
        };
        let quantity = cell(self.columns.quantity).map_or(Ok(1), |cell| {
            let count =
                measure::parse(cell.trim_matches(|c: char| c.is_alphabetic() || " .×".contains(c)), mark);
            text::quantity(
                count.ok_or_else(|| format!("the quantity \"{}\" is not a number", excerpt(cell)))?.0,
            )
        })?;
        let says_yes =
            |cell: &str| words(cell).first().map_or(cell == "1", |word| !NO_WORDS.contains(&word.as_str()));
        let holds_grain = cell(self.columns.grain).is_some_and(says_yes)
            || cell(self.columns.may_turn).is_some_and(|cell| !says_yes(cell));
        Ok(Part {
            number: index as u64,
            name: cell(self.columns.name).map_or_else(
                || format!("{} × {}", excerpt(sides[0]), excerpt(sides[1])),
                |name| short_name(name).into(),
            ),
            outline: Polygon::rectangle(Rect::new(0.0, 0.0, side(0)?, side(1)?))
                .map_err(|fault| fault.to_string())?,
            quantity,
            turns: if holds_grain { Turns::Listed(vec![0.0, 180.0]) } else { quarter_turns() },
            may_mirror: false,
        })
    }
}
