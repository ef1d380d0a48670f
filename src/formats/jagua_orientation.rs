//! How jagua-rs has said, since its version 1.0, which ways a part may lie.

use serde::{Deserialize, Serialize};

use super::jagua::Transformation;
use crate::arrange::Arrange;
use crate::job::{Part, Turns};

/// As many as jagua-rs allows.
const MAX_STEPS: f64 = 65_536.0;
/// Our mirror takes x to −x, which is a reflection in the line at this angle.
const OUR_AXIS: f64 = 90.0;

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Permissions {
    rotation: Rotation,
    /// A piece may be reflected in one of these lines before it is turned.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    reflection_axes: Vec<f64>,
}

#[derive(Deserialize, Serialize)]
#[serde(tag = "mode", rename_all = "snake_case", deny_unknown_fields)]
enum Rotation {
    Discrete { angles: Vec<f64> },
    Stepped { step: f64 },
    Continuous {},
}

/// What a part may do.
pub struct Freedom {
    pub turns: Turns,
    pub may_mirror: bool,
    /// Whether the file allows mirror images that a part cannot be given.
    pub is_narrowed: bool,
}

impl Permissions {
    pub fn of(part: &Part) -> Self {
        let rotation = match &part.turns {
            Turns::Any => Rotation::Continuous {},
            Turns::Listed(angles) if angles.is_empty() => Rotation::Discrete { angles: vec![0.0] },
            Turns::Listed(angles) => Rotation::Discrete { angles: angles.clone() },
        };
        Self { rotation, reflection_axes: if part.may_mirror { vec![OUR_AXIS] } else { Vec::new() } }
    }

    pub fn freedom(self) -> Result<Freedom, String> {
        let axes = self.reflection_axes;
        let angles = match self.rotation {
            Rotation::Continuous {} => {
                return Ok(Freedom { turns: Turns::Any, may_mirror: !axes.is_empty(), is_narrowed: false });
            }
            Rotation::Discrete { angles } if angles.is_empty() => {
                return Err("its list of angles is empty".into());
            }
            Rotation::Discrete { angles } => angles,
            Rotation::Stepped { step } => {
                let count = (360.0 / step).round();
                if !(1.0..=MAX_STEPS).contains(&count) || (count * step - 360.0).abs() > 1e-4 {
                    return Err(format!(
                        "its step of {step} does not divide 360 degrees into at most {MAX_STEPS} angles"
                    ));
                }
                (0..count as u32).map(|index| f64::from(index) * 360.0 / count).collect()
            }
        };
        if angles.len() as f64 * axes.len() as f64 > MAX_STEPS {
            return Err(format!("it has more mirrored orientations than the limit of {MAX_STEPS}"));
        }
        // A part's mirror image makes the same turns as the part, so those must be among what the axes allow.
        let own = distinct(angles.iter().copied());
        let allowed = distinct(
            axes.iter().flat_map(|axis| angles.iter().map(move |turn| turn + 2.0 * (axis - OUR_AXIS))),
        );
        let may_mirror = own.iter().all(|angle| allowed.binary_search(angle).is_ok());
        let is_narrowed = !axes.is_empty() && own != allowed;
        Ok(Freedom { turns: Turns::Listed(angles), may_mirror, is_narrowed })
    }
}

/// In thousandths of a degree, rising.
fn distinct(angles: impl Iterator<Item = f64>) -> Vec<u64> {
    let mut rounded: Vec<u64> = angles.map(|angle| (angle * 1e3).round().rem_euclid(360e3) as u64).collect();
    rounded.arrange();
    rounded.dedup();
    rounded
}

/// Turns the angle of a piece that jagua-rs has reflected (y to −y) into that of one we have mirrored, or back.
pub fn with_other_mirror(degrees: f64) -> f64 {
    (degrees + 180.0).rem_euclid(360.0)
}

/// A placement with our flag for a mirror image, or with that of jagua-rs.
#[derive(Deserialize)]
pub struct EitherTransformation {
    rotation: f64,
    translation: [f64; 2],
    #[serde(default)]
    mirrored: bool,
    #[serde(default)]
    reflected: bool,
}

impl From<EitherTransformation> for Transformation {
    fn from(
        EitherTransformation { rotation, translation, mirrored, reflected }: EitherTransformation,
    ) -> Self {
        let rotation = if reflected { with_other_mirror(rotation) } else { rotation };
        Self { rotation, translation, mirrored: mirrored != reflected }
    }
}
