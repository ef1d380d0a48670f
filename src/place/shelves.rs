use super::board::{Board, ShapePlacement};
use crate::arrange::Arrange;
use crate::geometry::{Point, Size};
use crate::job::{Layout, SheetId};

pub fn can_shelve(board: &Board) -> bool {
    board.job().is_roll() && board.job().pins().is_empty()
}

/// Bounding boxes stacked across the strip, shelf after shelf. It is loose, but it needs no NFP,
/// so it is there at once however detailed the parts are.
pub fn shelve(board: &Board) -> Layout {
    let shapes = board.shapes();
    let box_area = |shape| shapes[shape].bounds.area();
    let snuggest = |piece| shapes.of(board.part(piece)).min_by(|&a, &b| box_area(a).total_cmp(&box_area(b)));
    let chosen: Vec<_> = board.pieces().filter_map(snuggest).collect();
    let (gap, usable) = (board.job().spacing(), board.usable(SheetId::default()));
    let sizes: Vec<Size> =
        chosen.iter().map(|&shape| shapes[shape].bounds.size() + Size::new(gap, gap)).collect();
    let corners = shelve_boxes(&sizes, usable.height() + gap + board.touching());
    let place = |(shape, corner): (_, Point)| {
        board.part_placement(ShapePlacement {
            shape,
            at: corner + usable.origin().to_vec2() - shapes[shape].bounds.origin(),
        })
    };
    chosen.into_iter().zip(corners).map(place).collect()
}

/// The low corner of each box. The longest go first.
pub fn shelve_boxes(sizes: &[Size], width: f64) -> Vec<Point> {
    let mut longest_first: Vec<usize> = (0..sizes.len()).collect();
    longest_first.arrange_by(|&a, &b| sizes[b].width.total_cmp(&sizes[a].width));
    let mut corners = vec![Point::ZERO; sizes.len()];
    let (mut corner, mut next_shelf) = (Point::ZERO, 0.0_f64);
    for index in longest_first {
        if corner.y + sizes[index].height > width {
            corner = Point::new(next_shelf, 0.0);
        }
        corners[index] = corner;
        next_shelf = next_shelf.max(corner.x + sizes[index].width);
        corner.y += sizes[index].height;
    }
    corners
}
