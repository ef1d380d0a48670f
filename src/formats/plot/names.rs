//! Each piece's name, as text to engrave on it.

use kurbo::Affine;

use super::Trace;
use crate::formats::art::{Label, Pen};
use crate::geometry::{Point, Rect, Vec2};

const LAYER: &str = "names";
/// Lasers take an operation from the colour, and drawings seldom use this one.
const COLOUR: [u8; 3] = [0, 160, 160];
/// Of a wide capital, over its height.
const LETTER_WIDTH: f64 = 1.0;
/// The share of the room's length and of its width that the name may take.
const FILL: (f64, f64) = (0.9, 0.5);

/// `room` is the part's label box, and `map` takes the part to its place. The text is never mirrored or upside down.
pub fn trace(name: &str, room: Rect, map: Affine, tallest: f64) -> Trace<'_> {
    let own = if room.width() >= room.height() { Point::new(1.0, 0.0) } else { Point::new(0.0, 1.0) };
    let degrees = (map.with_translation(Vec2::ZERO) * own).to_vec2().angle().to_degrees();
    // Chinese, Japanese and Korean letters are wider.
    let letters: f64 = name.chars().map(|letter| if letter >= '\u{2e80}' { 1.4 } else { LETTER_WIDTH }).sum();
    let size = room.size();
    let height = (FILL.0 * size.max_side() / letters.max(1.0)).min(FILL.1 * size.min_side()).min(tallest);
    let Point { x, y } = map * room.center();
    let degrees = (degrees + 89.0).rem_euclid(180.0) - 89.0;
    Trace {
        name,
        pen: Pen { layer: LAYER.into(), fill: Some(COLOUR), ..Pen::default() },
        label: Some(Label { text: name.into(), at: [x, y], height, degrees, mirrored: false, align: [1, 2] }),
        ..Trace::default()
    }
}
