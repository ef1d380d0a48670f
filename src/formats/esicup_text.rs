//! ESICUP's text listings: for each piece a title, a quantity, a count of vertices, and the vertices.

use super::{Document, in_part, text};
use crate::geometry::{Point, Polygon};
use crate::job::{Part, Turns};

pub(super) const NO_ROTATIONS: &str =
    "this format gives no rotations, so the parts do not turn unless you allow it";

/// A line without its padding, and its number.
pub(super) type Line<'a> = (usize, &'a str);

pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let numbered = (1..).zip(text.lines().flat_map(|line| line.split('\r')));
    numbered.map(|(number, line)| (number, line.trim())).filter(|(_, line)| !line.is_empty())
}

fn starts_with(line: &str, word: &str) -> bool {
    line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

fn is_title(line: &str) -> bool {
    starts_with(line, "PIECE") && !line[5..].starts_with(char::is_alphabetic)
}

pub fn is_recognised(text: &str) -> bool {
    // No preamble is this long, and a huge file of another kind must not be searched to its end.
    let mut first_lines = lines(text).take(10_000).map(|(_, line)| line);
    // A cut list may call its rows pieces too, but has other cells beside that word.
    let is_alone =
        |line: &str| line.split([',', ';', '|', '\t']).filter(|cell| !cell.is_empty()).count() == 1;
    let is_heading =
        |line: &str| is_alone(line) && ["QUANTITY", "NUMBER OF"].iter().any(|word| starts_with(line, word));
    first_lines.any(is_title) && first_lines.any(is_heading)
}

pub fn read(text: &str) -> Result<Document, String> {
    let lines: Vec<Line> = lines(text).skip_while(|(_, line)| !is_title(line)).collect();
    let read_block = |(block, number): (&[Line], u64)| {
        let name = block[0].1.split_whitespace().collect::<Vec<_>>().join(" ");
        let (quantity, outline) = read_piece(&block[1..]).map_err(|cause| in_part(&name, cause))?;
        Ok(Part { number, name, outline, quantity, turns: Turns::Listed(vec![0.0]), may_mirror: false })
    };
    let parts = lines
        .chunk_by(|_, next| !is_title(next.1))
        .zip(0..)
        .map(read_block)
        .collect::<Result<_, String>>()?;
    Ok(Document { parts, warnings: vec![NO_ROTATIONS.into()], ..Document::default() })
}

fn read_piece(lines: &[Line]) -> Result<(u32, Polygon), String> {
    let [quantity_heading, quantity, count_heading, count, vertices_heading, vertices @ ..] = lines else {
        return Err("it needs QUANTITY, NUMBER OF VERTICES and VERTICES, each followed by its values".into());
    };
    let headings =
        [(quantity_heading, "QUANTITY"), (count_heading, "NUMBER"), (vertices_heading, "VERTICES")];
    if let Some(((number, found), wanted)) =
        headings.iter().find(|((_, line), word)| !starts_with(line, word))
    {
        return Err(format!("line {number}: expected {wanted}, found \"{}\"", text::excerpt(found)));
    }
    let ([quantity], [count]) = (numbers(quantity)?, numbers(count)?);
    let ring = vertices
        .iter()
        .map(|line| numbers(line).map(|[x, y]| Point::new(x, y)))
        .collect::<Result<Vec<_>, _>>()?;
    if ring.len() as f64 != count {
        return Err(format!("it announces {count} vertices and lists {}", ring.len()));
    }
    Ok((text::quantity(quantity)?, Polygon::new(&[ring]).map_err(|fault| fault.to_string())?))
}

fn numbers<const COUNT: usize>(&(number, line): &Line) -> Result<[f64; COUNT], String> {
    let values: Result<Vec<f64>, String> = line.split_whitespace().map(text::number).collect();
    let wrong_count = |_| format!("expected {COUNT} numbers, found \"{}\"", text::excerpt(line));
    values
        .and_then(|values| values.try_into().map_err(wrong_count))
        .map_err(|cause| format!("line {number}: {cause}"))
}
