//! Convex hulls for the papers' placements, which take hundreds for each layout. They are plain
//! floats and keep their points sorted, so that the hull of two takes linear time.

use crate::geometry::{Point, Vec2, convex_hull, signed_area};

#[derive(Clone, Debug, Default)]
pub struct Hull {
    /// Anticlockwise from the lowest of the leftmost.
    ring: Vec<Point>,
    sorted: Vec<Point>,
}

fn precedes(a: Point, b: Point) -> bool {
    (a.x, a.y) < (b.x, b.y)
}

impl Hull {
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        Self::from_ring(convex_hull(points))
    }

    fn from_ring(ring: Vec<Point>) -> Self {
        let mut sorted = ring.clone();
        sorted.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        Self { ring, sorted }
    }

    pub fn ring(&self) -> &[Point] {
        &self.ring
    }

    /// The vertices of the NFP of another hull round this one, by merging their edges (§4.2). Parallel
    /// edges keep the vertex between them: that is where two rectangles line up (figure 4.2).
    pub fn nfp_vertices<'a>(&'a self, orbiting: &'a Self) -> impl Iterator<Item = Vec2> + 'a {
        let (own, other) = (&self.ring, &orbiting.ring);
        // Turned half round, the other's last vertex in sorted order is its first.
        let first =
            (0..other.len()).fold(0, |last, k| if precedes(other[last], other[k]) { k } else { last });
        let own_at = move |i: usize| own[i % own.len()];
        let other_at = move |j: usize| other[(first + j) % other.len()];
        let (mut i, mut j) = (0, 0);
        std::iter::from_fn(move || {
            let vertex = (i < own.len() || j < other.len()).then(|| own_at(i) - other_at(j))?;
            let turn = (own_at(i + 1) - own_at(i)).cross(other_at(j) - other_at(j + 1));
            *(if j == other.len() || (i < own.len() && turn >= 0.0) { &mut i } else { &mut j }) += 1;
            Some(vertex)
        })
    }
}

/// Room to join hulls in, so that trying a position allocates nothing.
#[derive(Default)]
pub struct Joiner {
    merged: Vec<Point>,
    ring: Vec<Point>,
}

impl Joiner {
    pub fn area(&mut self, fixed: &Hull, moved: &Hull, by: Vec2) -> f64 {
        signed_area(self.wrap(fixed, moved, by))
    }

    pub fn join(&mut self, fixed: &Hull, moved: &Hull, by: Vec2) -> Hull {
        Hull::from_ring(self.wrap(fixed, moved, by).to_vec())
    }

    fn wrap(&mut self, fixed: &Hull, moved: &Hull, by: Vec2) -> &[Point] {
        let Self { merged, ring } = self;
        merged.clear();
        let mut own = fixed.sorted.iter().copied().peekable();
        for point in moved.sorted.iter().map(|&point| point + by) {
            while let Some(earlier) = own.next_if(|&next| precedes(next, point)) {
                merged.push(earlier);
            }
            merged.push(point);
        }
        merged.extend(own);
        ring.clear();
        for _lower_then_upper in 0..2 {
            let done = ring.len();
            for &point in merged.iter() {
                while matches!(ring[done..], [.., a, b] if (b - a).cross(point - a) <= 0.0) {
                    ring.pop();
                }
                ring.push(point);
            }
            ring.pop();
            merged.reverse();
        }
        ring
    }
}
