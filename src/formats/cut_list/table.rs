//! Rows of cells as parts, wherever the rows came from.

use std::collections::{BTreeMap, BTreeSet};

use super::cells::{self, Grain};
use super::columns::{Columns, unit_in};
use super::{HEADING_ROWS, Row, measure, unheaded};
use crate::formats::art::{Art, Unit};
use crate::formats::text::{self, excerpt, short_name};
use crate::formats::{JobFile, quarter_turns};
use crate::geometry::{Polygon, Rect};
use crate::job::{MAX_PARTS, Part, PartId, Turns};

/// A list with no side longer than this many millimetres was more likely written in another unit.
const SMALLEST_LIKELY_SIDE: f64 = 100.0;

pub struct Table {
    /// The rows before the first part.
    above: usize,
    /// Which of them has the headings.
    headings: Option<usize>,
    columns: Columns,
}

/// How the list writes its numbers.
#[derive(Clone, Copy)]
struct Notation {
    mark: char,
    /// The user's choice, which only a unit in the cell itself overrules.
    forced: Option<Unit>,
    usual: Unit,
}

impl Table {
    pub fn with_headings(rows: &[Row]) -> Option<Self> {
        let mut first_rows = rows.iter().take(HEADING_ROWS).enumerate();
        let (index, mut columns) =
            first_rows.find_map(|(index, row)| Some((index, Columns::from_headings(&row.cells)?)))?;
        // The units may have a row of their own.
        let unit_alone = |cell: &str| unit_in(cell).filter(|_| !cell.contains(char::is_numeric));
        let units = rows.get(index + 1).map(|next| columns.sides(next).map(unit_alone));
        let units = units.filter(|units| units.iter().all(Option::is_some));
        columns.units = units.unwrap_or(columns.units);
        Some(Self { above: index + 1 + usize::from(units.is_some()), headings: Some(index), columns })
    }

    pub fn without_headings(rows: &[Row]) -> Option<Self> {
        let above = rows.iter().take(HEADING_ROWS).take_while(|row| row.is_note()).count();
        Some(Self { above, headings: None, columns: unheaded::columns(&rows[above..])? })
    }

    /// Whether any row has a size, and so is meant as a part.
    pub fn has_sizes(&self, rows: &[Row]) -> bool {
        rows.iter().skip(self.above).any(|row| self.columns.has_size(row))
    }

    /// Adds the parts to `file`. `usual_mark` is the decimal mark if no number shows which it is.
    pub fn read(
        &self,
        rows: &[Row],
        usual_mark: char,
        forced: Option<Unit>,
        file: &mut JobFile,
    ) -> Result<(), String> {
        if (file.spec.parts.len() + rows.len().saturating_sub(self.above)) as u64 > MAX_PARTS {
            return Err(format!("it has more rows than the limit of {MAX_PARTS}"));
        }
        let warnings = &mut file.warnings;
        if self.headings.is_none() {
            warnings.push(unheaded::warning(&self.columns));
        } else if self.columns.quantity.is_none() {
            warnings.push("it has no column for the quantity, so one of each is assumed".into());
        }
        warnings.extend(self.columns.doubt.clone());
        let listed = self.rows_to_cut(rows, warnings);
        if listed.is_empty() && file.spec.parts.is_empty() {
            return Err(["it has no parts".to_owned()]
                .into_iter()
                .chain(warnings.drain(..))
                .collect::<Vec<_>>()
                .join("; "));
        }
        let uncounted =
            listed.iter().find(|row| self.columns.quantity.is_some_and(|column| row.cell(column).is_empty()));
        warnings.extend(
            uncounted
                .map(|row| format!("rows with no quantity are cut once, the first on line {}", row.line)),
        );
        let notation = self.notation(&listed, usual_mark, forced, file);
        let warnings = &mut file.warnings;
        let grains = self.grains(&listed, warnings);
        let (materials, count) = self.materials(&listed, notation.mark);
        if count > 1 {
            file.routine.push(format!(
                "it lists {count} materials or thicknesses, and each is nested on stock of its own"
            ));
        }
        // A file has one unit to correct, even if its worksheets differ.
        let file_unit = file.art.values().next().map_or(notation.usual.millimetres(), |art| art.file_unit);
        for ((row, grain), material) in listed.into_iter().zip(grains).zip(materials) {
            let index = file.spec.parts.len();
            let part = self
                .part(index, row, grain, notation)
                .map_err(|cause| format!("line {}: {cause}", row.line))?;
            file.spec.parts.push(part);
            file.spec.materials.extend((!material.is_empty()).then_some((PartId(index), material)));
            let art = Art { file_unit, scale: 1.0, ..Art::default() };
            file.art.insert(PartId(index), art);
        }
        file.unit.get_or_insert(if matches!(notation.usual, Unit::In | Unit::Ft) {
            Unit::In
        } else {
            Unit::Mm
        });
        Ok(())
    }

    fn rows_to_cut<'a>(&self, rows: &'a [Row], warnings: &mut Vec<String>) -> Vec<&'a Row> {
        let columns = &self.columns;
        let headings = self.headings.and_then(|index| rows.get(index)).map(|row| &row.cells);
        let mut listed: Vec<&Row> =
            rows.iter().skip(self.above).filter(|row| Some(&row.cells) != headings).collect();
        // A report may go on with other tables, such as the same parts by sheet.
        let is_other_headings =
            |row: &&Row| !columns.has_size(row) && Columns::from_headings(&row.cells).is_some();
        if let Some(start) = listed.iter().position(is_other_headings).filter(|&start| start > 0) {
            let line = listed.split_off(start)[0].line;
            warnings.push(format!("skipped another table, from line {line} on; if it lists more parts, give it the same headings"));
        }
        let kinds = |row: &Row, is_kind: fn(&str) -> bool| {
            columns.kinds.iter().any(|&column| is_kind(row.cell(column)))
        };
        let is_hardware = |row: &Row| {
            kinds(row, cells::is_hardware)
                || columns.materials.iter().any(|&column| cells::is_hardware(row.cell(column)))
        };
        // Beside panels, a veneer is a finish of one of them.
        let has_panels = listed.iter().any(|row| !is_hardware(row) && !kinds(row, cells::is_veneer));
        let says = |row: &Row, column| row.filled(column).and_then(cells::answer);
        let mut skip =
            |what: &str, is_skipped: &dyn Fn(&Row) -> bool| {
                let skipped: Vec<&Row> = listed.extract_if(.., |row| is_skipped(row)).collect();
                warnings.extend(skipped.first().map(|row| {
                    format!("skipped {what} ({}, the first on line {})", skipped.len(), row.line)
                }));
            };
        skip("rows that are switched off", &|row| {
            says(row, columns.enabled) == Some(false) || says(row, columns.disabled) == Some(true)
        });
        skip("rows of hardware and edge banding", &is_hardware);
        skip("rows of veneer", &|row| has_panels && kinds(row, cells::is_veneer));
        skip("rows with no size", &|row| {
            row.is_note() || columns.sides(row).iter().all(|side| ["", "-"].contains(side))
        });
        let total = listed.pop_if(|row| row.cells.iter().any(|cell| cells::is_total(cell)));
        warnings.extend(total.map(|row| format!("skipped the totals on line {}", row.line)));
        listed
    }

    fn notation(
        &self,
        rows: &[&Row],
        usual_mark: char,
        forced: Option<Unit>,
        file: &mut JobFile,
    ) -> Notation {
        let sizes = || rows.iter().flat_map(|row| self.columns.sides(row));
        let mark = sizes().find_map(measure::decimal_mark).unwrap_or_else(|| {
            let doubtful = sizes().find(|size| size.contains([',', '.']));
            let read = doubtful.and_then(|size| Some((size, measure::parse(size, usual_mark)?.0)));
            file.warnings
                .extend(read.map(|(size, value)| format!("\"{}\" is read as {value}", excerpt(size))));
            usual_mark
        });
        let measures = || sizes().filter_map(|size| measure::parse(size, mark));
        let stated =
            self.columns.units.into_iter().flatten().next().or_else(|| measures().find_map(|size| size.1));
        let guessed = if sizes().any(measure::has_fraction) { Unit::In } else { Unit::Mm };
        if forced.or(stated).is_none() && self.columns.unit.is_none() {
            let longest = measures().map(|size| size.0).fold(0.0, f64::max);
            if guessed == Unit::In {
                file.warnings.push("it gives no unit and has fractions, so inches are assumed".into());
            } else if longest <= SMALLEST_LIKELY_SIDE {
                file.warnings.push(format!(
                    "it gives no unit, and in millimetres its longest side is only {longest}: set the unit if it is in inches or centimetres"
                ));
            } else if file.routine.is_empty() {
                file.routine.push("it gives no unit, so millimetres are assumed".into());
            }
        }
        Notation { mark, forced, usual: forced.or(stated).unwrap_or(guessed) }
    }

    /// Each row's, and how many differ. "MDF 18" and "mdf 18.0 mm" are one, and keep the first spelling.
    fn materials(&self, rows: &[&Row], mark: char) -> (Vec<String>, usize) {
        let mut names = BTreeMap::new();
        let material = |row: &&Row| {
            let cells = || {
                self.columns
                    .stock_names
                    .iter()
                    .map(|&column| row.cell(column))
                    .filter(|cell| !["", "-"].contains(cell))
            };
            let plain = |cell: &str| match measure::parse(cell, measure::decimal_mark(cell).unwrap_or(mark)) {
                Some((thickness, _)) => thickness.to_string(),
                None => cell.to_lowercase().split_whitespace().collect(),
            };
            let name = || short_name(&cells().collect::<Vec<_>>().join(" ")).to_owned();
            names.entry(cells().map(plain).collect::<Vec<_>>()).or_insert_with(name).clone()
        };
        (rows.iter().map(material).collect(), names.len())
    }

    fn grains(&self, rows: &[&Row], warnings: &mut Vec<String>) -> Vec<Grain> {
        let columns = &self.columns;
        let has_upright = rows.iter().filter_map(|row| row.filled(columns.grain)).any(cells::is_upright);
        let mut guesses = BTreeSet::new();
        let grain = |row: &&Row| {
            let cell = row.filled(columns.grain).unwrap_or("-");
            let (grain, is_guess) = cells::grain(cell, columns.side_names, has_upright);
            if is_guess && guesses.len() < 3 && guesses.insert(cell.to_owned()) {
                let way = if grain == Grain::Across { "across" } else { "along" };
                warnings.push(format!(
                    "the grain \"{}\" is taken to run {way} the length; write \"length\" or \"width\" to be sure",
                    excerpt(cell)
                ));
            }
            let is_fixed =
                row.filled(columns.may_turn).is_some_and(|cell| cells::answer(cell) == Some(false));
            if grain == Grain::None && is_fixed { Grain::Along } else { grain }
        };
        rows.iter().map(grain).collect()
    }

    fn part(&self, index: usize, row: &Row, grain: Grain, notation: Notation) -> Result<Part, String> {
        let (columns, Notation { mark, forced, usual }) = (&self.columns, notation);
        let sides = columns.sides(row);
        if sides.contains(&"") {
            return Err("it gives only one of its two sides".into());
        }
        let side = |axis: usize| {
            let measured =
                measure::parse(sides[axis], mark).filter(|(value, _)| *value > 0.0 && value.is_finite());
            let (value, own) = measured
                .ok_or_else(|| format!("the size \"{}\" is not a number above 0", excerpt(sides[axis])))?;
            let unit = own.or(forced).or(row.filled(columns.unit).and_then(unit_in)).or(columns.units[axis]);
            Ok::<f64, String>(value * unit.unwrap_or(usual).millimetres())
        };
        let (length, width) = (side(0)?, side(1)?);
        let quantity = row.filled(columns.quantity).map_or(Ok(1), |cell| {
            let count = measure::count(cell, mark);
            text::quantity(
                count.ok_or_else(|| format!("the quantity \"{}\" is not a number", excerpt(cell)))?,
            )
        })?;
        let turns = match grain {
            Grain::None => quarter_turns(),
            Grain::Across => Turns::Listed(vec![90.0, 270.0]),
            Grain::Longer if width > length => Turns::Listed(vec![90.0, 270.0]),
            Grain::Along | Grain::Longer => Turns::Listed(vec![0.0, 180.0]),
        };
        let size = || format!("{} × {}", excerpt(sides[0]), excerpt(sides[1]));
        Ok(Part {
            number: index as u64,
            name: row.filled(columns.name).map_or_else(size, |name| short_name(name).into()),
            outline: Polygon::rectangle(Rect::new(0.0, 0.0, length, width))
                .map_err(|fault| fault.to_string())?,
            quantity,
            turns,
            may_mirror: false,
        })
    }
}
