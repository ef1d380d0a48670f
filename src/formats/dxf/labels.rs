//! The entities that are text, as labels.

use kurbo::Affine;

use super::groups::Record;
use super::tables::Tables;
use super::wording;
use crate::formats::art::Label;

const LINE_SPACING: f64 = 5.0 / 3.0;
const INVISIBLE: i32 = 1;

/// `plane` is from the entity's own coordinates to its block's, and `map` from there to the drawing's.
pub fn labels_of(entity: Record, plane: Affine, map: Affine, tables: &Tables) -> Result<Vec<Label>, String> {
    match entity.kind() {
        "MTEXT" => paragraph(entity, map, tables),
        "ATTRIB" if entity.whole(70, 0)? & INVISIBLE != 0 => Ok(Vec::new()),
        _ => Ok(vec![line(entity, map * plane, tables)?]),
    }
}

fn line(entity: Record, map: Affine, tables: &Tables) -> Result<Label, String> {
    let upward_code = if entity.kind() == "ATTRIB" { 74 } else { 73 };
    let align = match (entity.whole(72, 0)?, entity.whole(upward_code, 0)?) {
        (4, _) => [1, 2],
        (across @ 0..=2, up @ 0..=3) if entity.all(11).next().is_some() => [across as u8, up as u8],
        _ => [0, 0],
    };
    let at = entity.point(if align == [0, 0] { 10 } else { 11 })?;
    let (height, flips) = (entity.number(40, 1.0)?, entity.whole(71, 0)?);
    let [along, up] = [2, 4].map(|flip| if flips & flip == 0 { height } else { -height });
    let frame = Affine::scale_non_uniform(along, up)
        .then_rotate(entity.number(50, 0.0)?.to_radians())
        .then_translate(at.to_vec2());
    Ok(Label::new(wording::plain_label(&tables.text(entity.bytes(1))), map * frame, align))
}

fn paragraph(entity: Record, map: Affine, tables: &Tables) -> Result<Vec<Label>, String> {
    let lines =
        wording::plain_lines(&tables.text(&entity.all(3).chain(entity.all(1)).collect::<Vec<_>>().concat()));
    let corner = (entity.whole(71, 1)?.clamp(1, 9) - 1) as u8;
    let has_direction = entity.all(11).next().is_some();
    let angle = if has_direction {
        entity.point(11)?.to_vec2().angle()
    } else {
        entity.number(50, 0.0)?.to_radians()
    };
    let frame =
        Affine::scale(entity.number(40, 1.0)?).then_rotate(angle).then_translate(entity.point(10)?.to_vec2());
    let above = f64::from(corner / 3) / 2.0 * (lines.len() as f64 - 1.0);
    let label = |(line, index): (String, u32)| {
        let frame = map * frame * Affine::translate((0.0, LINE_SPACING * (above - f64::from(index))));
        Label::new(line, frame, [corner % 3, 3 - corner / 3])
    };
    Ok(lines.into_iter().zip(0..).map(label).collect())
}
