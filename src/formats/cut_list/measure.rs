//! Lengths as people type them: 720,5 or 1 200 mm or 23 5/8".

use crate::formats::art::Unit;

const FRACTIONS: [(char, &str); 7] =
    [('½', " 1/2"), ('¼', " 1/4"), ('¾', " 3/4"), ('⅛', " 1/8"), ('⅜', " 3/8"), ('⅝', " 5/8"), ('⅞', " 7/8")];

/// In lower case, and with the wide letters and digits of East Asian keyboards made plain.
pub fn folded(text: &str) -> String {
    const WIDE_OFFSET: u32 = '！' as u32 - '!' as u32;
    let narrow = |c| {
        if ('！'..='～').contains(&c) { char::from_u32(c as u32 - WIDE_OFFSET).unwrap_or(c) } else { c }
    };
    text.chars().map(narrow).flat_map(char::to_lowercase).collect()
}

pub fn unit(word: &str) -> Option<Unit> {
    Some(match word {
        "mm" | "мм" | "millimetres" | "millimeters" | "millimeter" => Unit::Mm,
        "cm" | "см" => Unit::Cm,
        "m" => Unit::M,
        "in" | "inch" | "inches" | "zoll" | "\"" | "″" | "”" | "''" => Unit::In,
        "ft" | "feet" | "'" | "′" => Unit::Ft,
        _ => return None,
    })
}

/// The decimal mark that a number shows beyond doubt. 1,200 and 1.200 show none.
pub fn decimal_mark(text: &str) -> Option<char> {
    let (at, mark) = text.char_indices().rfind(|(_, c)| ",.".contains(*c))?;
    let (before, decimals) = (&text[..at], text[at + 1..].chars().take_while(char::is_ascii_digit).count());
    let could_group = decimals == 3 && (1..=3).contains(&before.len()) && !before.starts_with('0');
    (!could_group && !before.contains(mark)).then_some(mark)
}

/// `usual_mark` settles numbers that could be read either way.
pub fn parse(text: &str, usual_mark: char) -> Option<(f64, Option<Unit>)> {
    let text = FRACTIONS.iter().fold(folded(text), |text, (sign, fraction)| text.replace(*sign, fraction));
    // OpenCutList puts a tilde before a size that it has rounded.
    let text = text.trim_start_matches(['~', '≈', ' ']);
    let (number, suffix) = text.split_at(text.rfind(|c: char| c.is_ascii_digit())? + 1);
    let suffix = suffix.trim().trim_end_matches('.');
    let unit = if suffix.is_empty() { None } else { Some(unit(suffix)?) };
    if let Some((feet, inches)) = number.split_once(['\'', '′']).filter(|_| unit == Some(Unit::In)) {
        return Some((
            12.0 * plain(feet, usual_mark)? + mixed(inches.trim_start_matches([' ', '-']), usual_mark)?,
            unit,
        ));
    }
    Some((mixed(number.trim(), usual_mark)?, unit))
}

pub fn has_fraction(text: &str) -> bool {
    text.contains(|c| c == '/' || FRACTIONS.iter().any(|(sign, _)| *sign == c))
}

/// Both sides of a size such as 600 x 400.
pub fn pair(text: &str) -> [&str; 2] {
    let mut both = text.split(['x', 'X', '×', '*']).map(str::trim);
    [(); 2].map(|()| both.next().unwrap_or(""))
}

/// A quantity such as 2, 2x or 2 pcs.
pub fn count(text: &str, usual_mark: char) -> Option<f64> {
    let rest = text.strip_prefix(['x', 'X', '×']).unwrap_or(text);
    Some(parse(rest.trim_end_matches(|c: char| c.is_alphabetic() || " .×".contains(c)), usual_mark)?.0)
}

/// A number as text whose point cannot be taken for a separator of thousands, without a formula's rounding error.
pub fn unmistakable(number: f64) -> String {
    let text = ((number * 1e9).round() / 1e9).to_string();
    if text.contains('.') && decimal_mark(&text).is_none() { text + "0" } else { text }
}

fn mixed(text: &str, usual_mark: char) -> Option<f64> {
    let Some((before, below)) = text.split_once('/') else { return plain(text, usual_mark) };
    let (whole, above) = before.rsplit_once([' ', '-']).unwrap_or(("0", before));
    Some(plain(whole, usual_mark)? + plain(above, usual_mark)? / plain(below, usual_mark)?)
}

fn plain(text: &str, usual_mark: char) -> Option<f64> {
    let mark = decimal_mark(text).unwrap_or(usual_mark);
    let (whole, decimals) = text.trim().rsplit_once(mark).unwrap_or((text.trim(), ""));
    let groups: Vec<&str> = whole.split([',', '.', ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
    let digits =
        if decimals.is_empty() { groups.concat() } else { format!("{}.{decimals}", groups.concat()) };
    digits
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite() && groups[1..].iter().all(|group| group.len() == 3))
}
