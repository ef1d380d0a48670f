//! Whether a line on a part is cut through, or only drawn on it.

use super::figure::Figure;
use super::roles::{Basis, LARGEST_SCREW, are_alike, is_dashed};

/// In millimetres. A smaller circle may be a full stop.
const SMALLEST_SCREW: f64 = 1.9;

pub fn is_screw_hole(figure: &Figure) -> bool {
    (SMALLEST_SCREW..=LARGEST_SCREW).contains(&figure.size())
        && figure.inner_edge.is_none()
        && figure.is_round()
        && !figure.is_fill()
        && !is_dashed(&figure.origin().pen)
}

/// In doubt a closed line is a mark. Taken wrongly for a hole, it would have other parts nested on top of it.
pub fn cuts_through(figure: &Figure, host: &Figure) -> bool {
    let [own, outline] = [figure, host].map(|figure| &*figure.origin().pen);
    // A stroke that was converted to outlines has its colour as its fill.
    let [(stroke, fill), (outline_stroke, outline_fill)] = [figure, host].map(|figure| {
        let pen = &figure.origin().pen;
        if figure.inner_edge.is_some() { (pen.stroke.or(pen.fill), None) } else { (pen.stroke, pen.fill) }
    });
    let is_white = |fill| are_alike(fill, Some([255; 3]));
    let is_painted = fill.is_some() && !is_white(fill) && !are_alike(fill, outline_fill);
    // In a layer of its own, white on a colour is more often lettering.
    let shows_through = match own.layer == outline.layer {
        true => outline_fill.is_some() && !is_white(outline_fill),
        false => outline_fill == Some([0; 3]),
    };
    if figure.meaning.basis >= Basis::Stated || (is_white(fill) && shows_through) {
        true
    } else if own.layer != outline.layer {
        figure.meaning.basis == Basis::LayerName
            || (is_screw_hole(figure) && fill.is_none() && are_alike(stroke, outline_stroke))
    } else {
        let is_one_colour = figure.strokes.iter().all(|other| are_alike(other.origin.pen.stroke, own.stroke));
        is_one_colour
            && are_alike(stroke, outline_stroke)
            && !is_painted
            && is_dashed(own) == is_dashed(outline)
    }
}
