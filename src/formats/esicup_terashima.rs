//! The jigsaws of Terashima-Marín and others: a count of pieces, the sheet's size, and a line for each piece.
//! In a file of the optimum, the first line counts the sheets and then the pieces on each.

use super::esicup_text::{Line, NO_ROTATIONS, lines};
use super::{JobFile, text};
use crate::geometry::{Orientation, Point, Polygon, Rect, Vec2};
use crate::job::{
    MAX_PARTS, MAX_VERTICES, Part, PartId, Placement, Sheet, SheetId, SheetPlacement, Stock, Turns,
};

fn numbers((number, line): Line) -> Result<Vec<f64>, String> {
    let values = line.split_whitespace().take(2 * MAX_VERTICES).map(text::number);
    values.collect::<Result<_, _>>().map_err(|cause| format!("line {number}: {cause}"))
}

pub fn is_recognised(text: &str) -> bool {
    let first: Result<Vec<_>, _> = lines(text).take(3).map(numbers).collect();
    matches!(first.as_deref(), Ok([counts, sheet, piece])
        if (counts.len() == 1 || counts[0] == (counts.len() - 1) as f64) && sheet.len() == 2 && piece.len() >= 7)
}

pub fn read(text: &str) -> Result<JobFile, String> {
    let mut lines = lines(text);
    let mut next = || numbers(lines.next().unwrap_or_default());
    let (counts, size) = (next()?, next()?);
    let ([first, on_sheets @ ..], &[width, height]) = (&counts[..], &size[..]) else {
        return Err("it needs a count of pieces and the sheet's size".into());
    };
    let announced = if on_sheets.is_empty() { *first } else { on_sheets.iter().sum() };
    let on_sheets = on_sheets.iter().map(|&count| text::quantity(count)).collect::<Result<Vec<_>, _>>()?;
    let (mut file, mut vertices) = (JobFile::default(), 0);
    for (line, number) in lines.zip(0..) {
        let outline = outline(&numbers(line)?).map_err(|cause| format!("line {}: {cause}", line.0))?;
        vertices += outline.outer().len();
        if number >= MAX_PARTS || vertices > MAX_VERTICES {
            return Err(format!(
                "it has more than the limit of {MAX_PARTS} pieces or {MAX_VERTICES} vertices"
            ));
        }
        let (name, turns) = (format!("piece {}", number + 1), Turns::Listed(vec![0.0]));
        file.spec.parts.push(Part { number, name, outline, quantity: 1, turns, may_mirror: false });
    }
    let count = file.spec.parts.len();
    if count as f64 != announced {
        return Err(format!("it announces {announced} pieces and lists {count}"));
    }
    let sheet = Polygon::rectangle(Rect::new(0.0, 0.0, width, height))
        .map_err(|fault| format!("the sheet: {fault}"))?;
    file.spec.stock = Some(Stock::Sheets(vec![Sheet::new(0, sheet, count as u32)]));
    let copies =
        on_sheets.iter().enumerate().flat_map(|(copy, &pieces)| std::iter::repeat_n(copy, pieces as usize));
    let as_drawn = |(index, copy)| SheetPlacement {
        sheet: SheetId { kind: 0, copy },
        placement: Placement {
            part: PartId(index),
            orientation: Orientation::turned(0.0),
            translation: Vec2::ZERO,
        },
    };
    file.solution = (!on_sheets.is_empty()).then(|| copies.enumerate().map(as_drawn).collect());
    file.warnings.push(NO_ROTATIONS.into());
    Ok(file)
}

fn outline(values: &[f64]) -> Result<Polygon, String> {
    let (count, coordinates) = values.split_first().ok_or("it is empty")?;
    if 2.0 * count != coordinates.len() as f64 {
        return Err(format!("it announces {count} vertices and lists {} coordinates", coordinates.len()));
    }
    let ring = coordinates.as_chunks().0.iter().map(|&[x, y]| Point::new(x, y)).collect();
    Polygon::new(&[ring]).map_err(|fault| fault.to_string())
}
