//! Convex hulls for the papers' placements, which take hundreds for each layout. They are plain
//! floats and made of two sorted chains, so that the hull of two takes linear time.

use crate::geometry::{Point, Vec2, convex_hull, signed_area};

#[derive(Clone, Debug, Default)]
pub struct Hull {
    /// Anticlockwise from the lowest of the leftmost, and back to it.
    closed: Vec<Point>,
    /// The place of the highest of the rightmost, where the lower chain meets the upper.
    turn: usize,
}

fn precedes(a: Point, b: Point) -> bool {
    (a.x, a.y) < (b.x, b.y)
}

impl Hull {
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut closed = convex_hull(points);
        let turn =
            (0..closed.len()).fold(0, |last, k| if precedes(closed[last], closed[k]) { k } else { last });
        closed.extend(closed.first().copied());
        Self { closed, turn }
    }

    pub fn ring(&self) -> &[Point] {
        self.closed.split_last().map_or(&[], |(_, ring)| ring)
    }

    /// The lower from left to right, and the upper back again.
    fn chains(&self) -> [&[Point]; 2] {
        [self.closed.get(..=self.turn).unwrap_or_default(), &self.closed[self.turn..]]
    }

    /// The vertices of the NFP of another hull round this one, by merging their edges (§4.2). Parallel
    /// edges keep the vertex between them: that is where two rectangles line up (figure 4.2).
    pub fn nfp_vertices<'a>(&'a self, orbiting: &'a Self) -> impl Iterator<Item = Vec2> + 'a {
        let (own, other) = (self.ring(), orbiting.ring());
        // Turned half round, the other's rightmost vertex is its leftmost.
        let first = orbiting.turn;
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
pub struct Joiner(Hull);

impl Joiner {
    pub fn area(&mut self, fixed: &Hull, moved: &Hull, by: Vec2) -> f64 {
        signed_area(self.wrap(fixed, moved, by).ring())
    }

    pub fn join(&mut self, fixed: &Hull, moved: &Hull, by: Vec2) -> Hull {
        self.wrap(fixed, moved, by).clone()
    }

    fn wrap(&mut self, fixed: &Hull, moved: &Hull, by: Vec2) -> &Hull {
        let Hull { closed, turn } = &mut self.0;
        let ([lower, upper], [moved_lower, moved_upper]) = (fixed.chains(), moved.chains());
        closed.clear();
        wrap_chains(closed, lower, moved_lower, by, precedes);
        closed.pop();
        *turn = closed.len();
        wrap_chains(closed, upper, moved_upper, by, |a, b| precedes(b, a));
        &self.0
    }
}

/// Appends the convex chain round two others, which are both in the order of `is_before`.
fn wrap_chains(
    ring: &mut Vec<Point>,
    fixed: &[Point],
    moved: &[Point],
    by: Vec2,
    is_before: impl Fn(Point, Point) -> bool,
) {
    let done = ring.len();
    let mut add = |point: Point| {
        while matches!(ring[done..], [.., a, b] if (b - a).cross(point - a) <= 0.0) {
            ring.pop();
        }
        ring.push(point);
    };
    let mut own = fixed.iter().copied().peekable();
    for point in moved.iter().map(|&point| point + by) {
        while let Some(earlier) = own.next_if(|&next| is_before(next, point)) {
            add(earlier);
        }
        add(point);
    }
    own.for_each(add);
}
