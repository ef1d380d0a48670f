//! How two edges lie, from D-functions alone (Kendall's thesis, §7.3 to §7.5).

use std::cmp::Ordering;

use super::{Point, Side, side};

/// Of edges AB and UV: the twelve relations of figure 7.4, and none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Cross,
    ATouchesUv,
    BTouchesUv,
    UTouchesAb,
    VTouchesAb,
    AAndUTouch,
    AAndVTouch,
    BAndUTouch,
    BAndVTouch,
    CollinearApart,
    CollinearTouch,
    CollinearOverlap,
    Apart,
}

/// The sides of U and V from AB, and of A and B from UV.
pub fn d_functions([a, b]: [Point; 2], [u, v]: [Point; 2]) -> [Side; 4] {
    [side(a, b, u), side(a, b, v), side(u, v, a), side(u, v, b)]
}

impl Relation {
    /// For edges that have a length.
    pub fn between([a, b]: [Point; 2], [u, v]: [Point; 2]) -> Self {
        let order = |p: Point, q: Point| (p.x, p.y).partial_cmp(&(q.x, q.y)).unwrap_or(Ordering::Equal);
        Self::from_signs(d_functions([a, b], [u, v]), || [order(u, a), order(u, b), order(v, a), order(v, b)])
    }

    /// `along` is asked only of collinear edges: how U and V each compare with A and B along the line.
    pub(crate) fn from_signs([u, v, a, b]: [Side; 4], along: impl FnOnce() -> [Ordering; 4]) -> Self {
        use Side::On;
        match (u, v, a, b) {
            (On, On, ..) => {
                let along = along();
                if along.contains(&Ordering::Less) && along.contains(&Ordering::Greater) {
                    Self::CollinearOverlap
                } else if along.contains(&Ordering::Equal) {
                    Self::CollinearTouch
                } else {
                    Self::CollinearApart
                }
            }
            _ if u == v || a == b => Self::Apart,
            (On, _, On, _) => Self::AAndUTouch,
            (On, _, _, On) => Self::BAndUTouch,
            (_, On, On, _) => Self::AAndVTouch,
            (_, On, _, On) => Self::BAndVTouch,
            (On, ..) => Self::UTouchesAb,
            (_, On, ..) => Self::VTouchesAb,
            (_, _, On, _) => Self::ATouchesUv,
            (.., On) => Self::BTouchesUv,
            _ => Self::Cross,
        }
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Cross => "AB crosses UV",
            Self::ATouchesUv => "A touches UV",
            Self::BTouchesUv => "B touches UV",
            Self::UTouchesAb => "U touches AB",
            Self::VTouchesAb => "V touches AB",
            Self::AAndUTouch => "A and U touch",
            Self::AAndVTouch => "A and V touch",
            Self::BAndUTouch => "B and U touch",
            Self::BAndVTouch => "B and V touch",
            Self::CollinearApart => "in line, and apart",
            Self::CollinearTouch => "in line, and touching",
            Self::CollinearOverlap => "in line, and overlapping",
            Self::Apart => "apart",
        }
    }
}

/// Table 7.1. A vertex lies on another polygon's edge; given the sides of its two neighbours, does
/// its outline pass through to the material on the left?
pub fn crosses_through_vertex(previous: Side, next: Side) -> bool {
    (previous == Side::Left) != (next == Side::Left)
}

/// Table 7.2. A sliding vertex meets the end of an edge; given the sides of its path on which that
/// edge's other end and its own two neighbours lie, can it carry on?
pub fn passes_vertex(other_end: Side, previous: Side, next: Side) -> bool {
    other_end == Side::On || (other_end != previous && other_end != next)
}
