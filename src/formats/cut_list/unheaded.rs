//! Which column is which in a list with no headings, from its values.

use super::columns::Columns;
use super::{Row, measure};

/// Besides a running number: the sides, a quantity and a thickness.
const MOST_NUMBER_COLUMNS: usize = 4;

/// A column that holds mostly numbers.
struct Numbers {
    column: usize,
    mean: f64,
    could_count: bool,
    is_running: bool,
}

impl Numbers {
    fn of(rows: &[Row], column: usize) -> Option<Self> {
        let filled: Vec<&str> = rows.iter().filter_map(|row| row.filled(Some(column))).collect();
        let values: Vec<f64> = filled
            .iter()
            .filter_map(|cell| measure::parse(cell, '.').map(|size| size.0).or(measure::count(cell, '.')))
            .collect();
        let has_unit = |cell: &&str| matches!(measure::parse(cell, '.'), Some((_, Some(_))));
        (2 * values.len() >= filled.len().max(1)).then(|| Self {
            column,
            mean: values.iter().sum::<f64>() / values.len() as f64,
            could_count: values.iter().all(|value| value.fract() == 0.0) && !filled.iter().any(has_unit),
            is_running: values.len() > 1
                && values.iter().zip(1..).all(|(&value, place)| value == f64::from(place)),
        })
    }
}

/// None unless the first row has a size.
pub fn columns(rows: &[Row]) -> Option<Columns> {
    let (first, all) = (rows.first()?, 0..rows.iter().map(|row| row.cells.len()).max()?);
    let mut numbers: Vec<Numbers> = all.clone().filter_map(|column| Numbers::of(rows, column)).collect();
    let is_size = |cell: &str| measure::parse(cell, '.').is_some();
    let both = all.clone().find(|&column| measure::pair(first.cell(column)).into_iter().all(is_size));
    let texts: Vec<usize> = all
        .filter(|&column| Some(column) != both && numbers.iter().all(|own| own.column != column))
        .filter(|&column| rows.iter().any(|row| !row.cell(column).is_empty()))
        .collect();
    if numbers.len() > 3 && numbers[0].is_running {
        numbers.remove(0);
    }
    let sides = match (both, &numbers[..]) {
        (_, many) if many.len() > MOST_NUMBER_COLUMNS => return None,
        (Some(both), _) => [both; 2],
        (None, [x, y]) => [x.column, y.column],
        // The quantity comes last, unless the first column is much more like one.
        (None, [a, b, c]) if a.could_count && 4.0 * a.mean < b.mean.min(c.mean) => [b.column, c.column],
        (None, [a, b, c]) if a.could_count && !c.could_count && a.mean < c.mean => [b.column, c.column],
        (None, [x, y, _]) => [x.column, y.column],
        (None, many) => {
            let size = |pair: &[Numbers]| pair[0].mean * pair[1].mean;
            let largest = many.windows(2).max_by(|a, b| size(a).total_cmp(&size(b)))?;
            [largest[0].column, largest[1].column]
        }
    };
    numbers.retain(|own| !sides.contains(&own.column));
    // Of two, the other is a thickness. A lone one is the quantity whatever it holds, so that a fault in it is named.
    let counts = numbers.iter().filter(|own| own.could_count || numbers.len() == 1);
    let quantity = counts.min_by(|a, b| a.mean.total_cmp(&b.mean)).map(|own| own.column);
    let is_switch = |&column: &usize| {
        rows.iter().all(|row| ["true", "false"].contains(&row.cell(column).to_lowercase().as_str()))
    };
    let variety = |&column: &usize| {
        rows.iter().map(|row| row.cell(column)).collect::<std::collections::BTreeSet<_>>().len()
    };
    let columns = Columns {
        sides,
        quantity,
        name: texts.iter().copied().filter(|column| !is_switch(column)).rev().max_by_key(variety),
        materials: numbers.iter().map(|own| own.column).filter(|&column| Some(column) != quantity).collect(),
        ..Columns::default()
    };
    columns.has_size(first).then_some(columns)
}

/// The guess, for the user to check.
pub fn warning(columns: &Columns) -> String {
    let [x, y] = columns.sides.map(|column| column + 1);
    let sides = if x == y {
        format!("column {x} is taken as the size")
    } else {
        format!("columns {x} and {y} are taken as length and width")
    };
    let quantity = columns
        .quantity
        .map_or("with one of each".into(), |at| format!("and column {} as the quantity", at + 1));
    format!("it has no headings, so {sides}, {quantity}; add a row of headings if that is wrong")
}
