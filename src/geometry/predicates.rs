use super::Point;

/// Where a point lies, looking along a directed line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    On,
    Right,
}

impl Side {
    /// From the sign of a cross product.
    pub(crate) fn of(cross: i64) -> Self {
        match cross {
            1.. => Self::Left,
            0 => Self::On,
            _ => Self::Right,
        }
    }
}

/// The D-function of Kendall's thesis, §7.3: the side of the line `from` → `to` on which `point` lies, without rounding error.
pub fn side(from: Point, to: Point, point: Point) -> Side {
    let coord = |p: Point| robust::Coord { x: p.x, y: p.y };
    match robust::orient2d(coord(from), coord(to), coord(point)) {
        turn if turn > 0.0 => Side::Left,
        turn if turn < 0.0 => Side::Right,
        _ => Side::On,
    }
}

/// Where two segments cross. Touching is not crossing. The decision is exact, the point rounded.
pub fn crossing((a, b): (Point, Point), (c, d): (Point, Point)) -> Option<Point> {
    let opposite = |one: Side, other: Side| one != other && one != Side::On && other != Side::On;
    (opposite(side(a, b, c), side(a, b, d)) && opposite(side(c, d, a), side(c, d, b)))
        .then(|| a.lerp(b, (c - a).cross(d - c) / (b - a).cross(d - c)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn side_sees_the_last_bit() {
        let (from, to) = (Point::new(12.0, 12.0), Point::new(24.0, 24.0));
        assert_eq!(side(from, to, Point::new(0.5, 0.5)), Side::On);
        assert_eq!(side(from, to, Point::new(0.5, 0.5_f64.next_up())), Side::Left);
        assert_eq!(side(from, to, Point::new(0.5_f64.next_up(), 0.5)), Side::Right);
    }

    #[test]
    fn touching_is_not_crossing() {
        let base = (Point::new(0.0, 0.0), Point::new(4.0, 0.0));
        assert_eq!(crossing(base, (Point::new(1.0, 0.0), Point::new(1.0, 3.0))), None);
        assert_eq!(crossing(base, (Point::new(0.0, -1.0), Point::new(2.0, 1.0))), Some(Point::new(1.0, 0.0)));
    }
}
