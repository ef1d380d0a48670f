//! What a large closed line on a part is, judged by the shapes within it.

use super::figure::Figure;
use super::roles::Basis;
use super::through::cuts_through;

/// In millimetres. A lid fits its hole more closely, and a part that is nested in waste has more room.
const RECESS_WIDTHS: std::ops::RangeInclusive<f64> = 1.5..=9.0;
/// Of the part's area. Round a larger window the part is a frame, and what falls out of it is often wanted.
const LARGEST_RECESS_SHARE: f64 = 0.5;
/// In millimetres.
const LARGEST_CUT_OUT: f64 = 45.0;
/// In the window's own pen, and in another.
const FEWEST_CUT_OUTS: [usize; 2] = [12, 2];

fn is_guessed_line(figure: &Figure) -> bool {
    figure.meaning.basis < Basis::Stated && figure.origin().pen.fill.is_none()
}

/// Whether `outer` is the edge of a step round `window`, such as a display or a pane is let into.
pub fn is_recess(outer: &Figure, window: &Figure, part: &Figure) -> bool {
    outer.margins_round(window).iter().all(|width| RECESS_WIDTHS.contains(width))
        && outer.area() <= LARGEST_RECESS_SHARE * part.area()
        && [outer, window].into_iter().all(|edge| is_guessed_line(edge) && edge.is_convex())
        && cuts_through(window, outer)
}

/// Whether some empty shapes are the cut-outs of a panel, for keys or knobs, and not parts that lie in a hole.
pub fn are_cut_outs(shapes: &[&Figure], panel: &Figure) -> bool {
    let are_in_other_pen = shapes.iter().all(|shape| !cuts_through(shape, panel));
    let is_plain = |shape: &&&Figure| shape.size() <= LARGEST_CUT_OUT && shape.is_convex();
    shapes.len() >= FEWEST_CUT_OUTS[usize::from(are_in_other_pen)]
        && shapes.iter().all(|shape| is_guessed_line(shape) && !shape.shares_edge)
        && 4 * shapes.iter().filter(is_plain).count() >= 3 * shapes.len()
}
