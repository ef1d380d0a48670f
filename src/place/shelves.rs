use super::board::{Board, Spot};
use crate::geometry::Point;
use crate::job::Layout;

/// Bounding boxes stacked across the strip, shelf after shelf. It is loose, but it needs no NFP,
/// so it is there at once however detailed the parts are.
pub fn shelve(board: &Board) -> Layout {
    let shapes = board.shapes();
    let box_area = |shape| shapes[shape].bounds.area();
    let snuggest = |piece| shapes.of(board.part(piece)).min_by(|&a, &b| box_area(a).total_cmp(&box_area(b)));
    let mut longest_first: Vec<_> = board.pieces().filter_map(snuggest).collect();
    longest_first.sort_by(|&a, &b| shapes[b].bounds.width().total_cmp(&shapes[a].bounds.width()));

    let (mut corner, mut next_shelf) = (Point::ZERO, 0.0_f64);
    let place = |shape| {
        let bounds = shapes[shape].bounds;
        if corner.y + bounds.height() > board.width() + board.touching() {
            corner = Point::new(next_shelf, 0.0);
        }
        let spot = Spot { shape, at: corner - bounds.origin() };
        next_shelf = next_shelf.max(corner.x + bounds.width());
        corner.y += bounds.height();
        board.placement(spot)
    };
    longest_first.into_iter().map(place).collect()
}
