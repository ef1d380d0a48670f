use kurbo::{Line, ParamCurveNearest};

use super::{Point, Side, Vec2, edges, side};

/// Anticlockwise, without collinear vertices (Andrew's monotone chain).
pub fn convex_hull(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    // Adding zero turns −0 into 0, which `total_cmp` would otherwise tell apart.
    let mut sorted: Vec<Point> = points.into_iter().map(|point| point + Vec2::ZERO).collect();
    sorted.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Point> = Vec::with_capacity(sorted.len());
    for _lower_then_upper in 0..2 {
        let done = hull.len();
        for &point in &sorted {
            while matches!(hull[done..], [.., a, b] if side(a, b, point) != Side::Left) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        sorted.reverse();
    }
    hull
}

/// The direction along which a hull slides through the narrowest gap, and that gap.
pub fn narrowest_direction(hull: &[Point]) -> (Vec2, f64) {
    let mut far = 1;
    let mut narrowest = (Vec2::new(1.0, 0.0), f64::INFINITY);
    for (index, (a, b)) in edges(hull).enumerate() {
        let height = |vertex: usize| (b - a).cross(hull[vertex % hull.len()] - a);
        far = far.max(index + 2);
        while height(far + 1) > height(far) {
            far += 1;
        }
        let gap = height(far) / a.distance(b);
        if gap < narrowest.1 {
            narrowest = (b - a, gap);
        }
    }
    narrowest
}

/// Whether parting two anticlockwise convex rings takes a move longer than `tolerance`.
pub fn penetrate_beyond(one: &[Point], other: &[Point], tolerance: f64) -> bool {
    let past_every_edge = |ring: &[Point], visitor: &[Point]| {
        // The vertex that is past one edge is at or soon after the one for the edge before.
        let mut found = 0;
        edges(ring).filter(|(a, b)| a != b).all(|(a, b)| {
            let limit = tolerance * a.distance(b);
            let is_past = |&vertex: &usize| (b - a).cross(visitor[vertex] - a) > limit;
            (found..visitor.len()).chain(0..found).find(is_past).map(|vertex| found = vertex).is_some()
        })
    };
    past_every_edge(one, other) && past_every_edge(other, one)
}

/// Whether two anticlockwise convex rings are closer than `gap`. A negative gap is a depth of penetration.
pub(crate) fn come_within(one: &[Point], other: &[Point], gap: f64) -> bool {
    let has_near_vertex = |ring: &[Point], visitor: &[Point]| {
        let is_near =
            |(a, b): (Point, Point), &at: &Point| Line::new(a, b).nearest(at, 0.0).distance_sq < gap * gap;
        edges(ring).any(|edge| visitor.iter().any(|vertex| is_near(edge, vertex)))
    };
    // No edge parts them by the gap. Corner to corner they may still be far enough apart.
    penetrate_beyond(one, other, -gap)
        && (gap <= 0.0
            || penetrate_beyond(one, other, 0.0)
            || has_near_vertex(one, other)
            || has_near_vertex(other, one))
}
