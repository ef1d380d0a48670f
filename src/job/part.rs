use crate::geometry::{Orientation, Polygon, convex_hull, narrowest_direction};

/// A part's place in its job's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PartId(pub usize);

/// The turns that a part may make.
#[derive(Clone, Debug, PartialEq)]
pub enum Turns {
    Any,
    /// Degrees, anticlockwise. An empty list means no turn.
    Listed(Vec<f64>),
}

/// A shape to be cut. Each of its `quantity` copies is a piece.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// What files call it by; different for each part of a job.
    pub number: u64,
    pub name: String,
    pub outline: Polygon,
    pub quantity: u32,
    pub turns: Turns,
    pub may_mirror: bool,
}

const QUARTER_TURNS: [f64; 4] = [0.0, 90.0, 180.0, 270.0];

impl Part {
    pub fn allows(&self, orientation: Orientation) -> bool {
        let turn = Orientation::turned(orientation.degrees);
        (self.may_mirror || !orientation.mirrored)
            && (self.turns == Turns::Any
                || self.angles(false).iter().any(|&angle| turn.matches(Orientation::turned(angle))))
    }

    /// The orientations worth trying.
    pub(super) fn orientations(&self) -> Vec<Orientation> {
        let hands = if self.may_mirror { &[false, true][..] } else { &[false] };
        let turned = |&mirrored| {
            self.angles(mirrored).into_iter().map(move |degrees| Orientation { degrees, mirrored })
        };
        hands.iter().flat_map(turned).collect()
    }

    /// A part that turns freely gets the quarter turns from as drawn and from its narrowest orientation,
    /// so it has an angle that fits if any does.
    fn angles(&self, mirrored: bool) -> Vec<f64> {
        match &self.turns {
            Turns::Listed(angles) if angles.is_empty() => vec![0.0],
            Turns::Listed(angles) => angles.clone(),
            Turns::Any => {
                let (along, _) = narrowest_direction(&convex_hull(self.outline.outer().iter().copied()));
                let slant = along.angle().to_degrees();
                let lean = (if mirrored { slant } else { -slant }).rem_euclid(90.0);
                let leaning = QUARTER_TURNS.into_iter().filter(|_| lean != 0.0).map(|turn| turn + lean);
                QUARTER_TURNS.into_iter().chain(leaning).collect()
            }
        }
    }
}
