//! Where on a part its name can be written.

use super::{Polygon, Rect, edges};

/// Along each side of the polygon's bounds.
const CELLS: usize = 32;
/// A name is about this many times as long as it is high.
const ASPECT: f64 = 4.0;

/// An upright rectangle within the material that takes the largest line of text, lying either way.
/// None if the polygon is everywhere thinner than a cell of the grid that is searched.
pub(crate) fn label_box(polygon: &Polygon) -> Option<Rect> {
    let bounds = polygon.bounds();
    if polygon.area() >= bounds.area() * (1.0 - 1e-9) {
        return Some(bounds);
    }
    let cell = bounds.size() / CELLS as f64;
    let (mut heights, mut best) = ([0; CELLS], None::<([f64; 2], Rect)>);
    for row in 0..CELLS {
        for (height, is_solid) in heights.iter_mut().zip(solid_cells(polygon, bounds, row)) {
            *height = if is_solid { *height + 1 } else { 0 };
        }
        for first in 0..CELLS {
            let mut rows = usize::MAX;
            for last in (first..CELLS).take_while(|&last| heights[last] > 0) {
                rows = rows.min(heights[last]);
                let [x0, x1] = [first, last + 1].map(|column| bounds.x0 + cell.width * column as f64);
                let [y0, y1] = [row + 1 - rows, row + 1].map(|row| bounds.y0 + cell.height * row as f64);
                let found = Rect::new(x0, y0, x1, y1);
                let merit = [found.size().min_side().min(found.size().max_side() / ASPECT), found.area()];
                if best.is_none_or(|(most, _)| merit > most) {
                    best = Some((merit, found));
                }
            }
        }
    }
    best.map(|(_, found)| found)
}

/// Which cells of a row lie wholly within the polygon.
fn solid_cells(polygon: &Polygon, bounds: Rect, row: usize) -> [bool; CELLS] {
    // An edge that runs along a cell's border does not cross it.
    const INSET: f64 = 1e-6;
    let (low, middle, high) = (row as f64 + INSET, row as f64 + 0.5, row as f64 + 1.0 - INSET);
    let (mut is_inside, mut is_crossed) = ([false; CELLS], [false; CELLS]);
    for (from, to) in polygon.rings().iter().flat_map(|ring| edges(ring)) {
        let [(x0, y0), (x1, y1)] = [from, to].map(|point| {
            let offset = (point - bounds.origin()) * CELLS as f64;
            (offset.x / bounds.width(), offset.y / bounds.height())
        });
        if y0.max(y1) < low || y0.min(y1) > high {
            continue;
        }
        let x_at = |y: f64| x0 + (x1 - x0) * ((y - y0) / (y1 - y0)).clamp(0.0, 1.0);
        let [one, other] = if y0 == y1 { [x0, x1] } else { [x_at(low), x_at(high)] };
        let crossing = ((y0 <= middle) != (y1 <= middle)).then(|| x_at(middle));
        for column in 0..CELLS {
            let left = column as f64;
            is_crossed[column] |= one.max(other) > left + INSET && one.min(other) < left + 1.0 - INSET;
            is_inside[column] ^= crossing.is_some_and(|x| x < left + 0.5);
        }
    }
    std::array::from_fn(|column| is_inside[column] && !is_crossed[column])
}

#[test]
fn a_frame_takes_its_name_on_its_broadest_side() {
    let ring = |rect| Polygon::rectangle(rect).unwrap().outer().to_vec();
    let frame = [ring(Rect::new(0.0, 0.0, 64.0, 32.0)), ring(Rect::new(4.0, 12.0, 60.0, 28.0))];
    assert_eq!(label_box(&Polygon::new(&frame).unwrap()), Some(Rect::new(0.0, 0.0, 64.0, 12.0)));
}
