//! Tells ESICUP's other families apart, so that they are refused by name and not taken for cut lists.
//! Most are bare numbers, so they are known by how many each line holds, and by the counts that they announce.

use super::esicup_text::lines;

/// A ganging problem is laid out like a cut list, but its quantities are print runs of this many on average.
const SMALLEST_PRINT_RUN: f64 = 300.0;
/// No family is told by more lines than this.
const MOST_LINES: usize = 20_000;

pub fn refuse(text: &str) -> Result<(), String> {
    family(text).map_or(Ok(()), |family| Err(format!(
        "this looks like a file of ESICUP's {family}, which nestlab does not read; if it is a cut list, give it the headings Length, Width and Quantity"
    )))
}

fn family(text: &str) -> Option<&'static str> {
    let first = lines(text).next()?.1;
    Some(if first.starts_with("name=") && first.contains("stock_length=") {
        "rectangular family rss_cor_2014"
    } else if first.starts_with("polyNo;pointNo;") {
        "irregular guillotine family"
    } else if first.starts_with("'BPP") {
        "one-dimensional families"
    } else {
        of_numbers(text)?
    })
}

fn of_numbers(text: &str) -> Option<&'static str> {
    let row = |(_, line): (usize, &str)| -> Option<Vec<f64>> {
        let cells = line.split([' ', '\t', ',']).filter(|cell| !cell.is_empty());
        cells.take(8).map(|cell| cell.parse().ok()).collect()
    };
    let rows: Vec<Vec<f64>> = lines(text).take(MOST_LINES).map_while(row).collect();
    let rows: Vec<&[f64]> = rows.iter().map(Vec::as_slice).collect();
    let all = |rows: &[&[f64]], size: usize| !rows.is_empty() && rows.iter().all(|row| row.len() == size);
    let are = |rows: &[&[f64]], count: f64| rows.len() as f64 == count;
    // A list that a spreadsheet wrote has commas or tabs, and could match a count by chance.
    let has_spaces = lines(text).take(3).all(|(_, line)| !line.contains(','));
    let mean_quantity = |rows: &[&[f64]]| rows.iter().map(|row| row[2]).sum::<f64>() / rows.len() as f64;
    Some(match rows[..] {
        [[_], [_], [_, _], [_, _, _, _, _], ..] => "rectangular families ngcutap, ngcutcon and ngcutfs",
        [[_], [_], ref items @ ..] if all(items, 3) => "rectangular family zdf",
        [[_], [_, _], ref items @ ..] if all(items, 3) => "rectangular family gcut",
        [[_], [_, _], ref items @ ..] if all(items, 4) => "rectangular families cgcut and okp",
        [[_, _], [_], ref items @ ..] if all(items, 3) => "rectangular family yanasse_morabito_2006",
        [[_, _], ref items @ ..] if all(items, 3) && mean_quantity(items) >= SMALLEST_PRINT_RUN => {
            "rectangular family ganging"
        }
        _ if !has_spaces => return None,
        [&[items, sheets, _], ref rest @ ..] if all(rest, 4) && are(rest, items + sheets) => {
            "rectangular family 2dvsbpp"
        }
        [&[items, sheets, _], ref rest @ ..] if rest.len() > 1 && are(rest, items + sheets) => {
            "rectangular family assort"
        }
        [&[_, _, count], ref items @ ..] if all(items, 4) && are(items, count) => {
            "rectangular family clautiaux"
        }
        [&[count, _, _], ref items @ ..]
            if items.first().is_some_and(|item| item.len() > 3) && items.len() as f64 >= count =>
        {
            "rectangular family morabito_pureza"
        }
        [[_], [_] | [_, _], [_, _, _], [_], ..] => "three-dimensional family thpack",
        _ => return None,
    })
}
