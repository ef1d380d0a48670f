//! Lengths with units, as user units.

use svgtypes::{Length, LengthUnit};

use crate::formats::art::Unit;
use crate::geometry::Size;

pub const USUAL_FONT_SIZE: f64 = 16.0;

/// What the units of a length refer to.
#[derive(Clone, Copy)]
pub struct Lengths {
    pub viewport: Size,
    pub font_size: f64,
    /// The user units in a length that is written as `1mm`.
    pub per_millimetre: f64,
}

impl Lengths {
    /// A percentage is of `whole`.
    pub fn parse(&self, text: &str, whole: f64) -> Option<f64> {
        match text.strip_suffix("rem") {
            Some(number) => number.trim().parse().ok().map(|number: f64| number * USUAL_FONT_SIZE),
            None => Some(self.resolve(parse(text)?, whole)),
        }
    }

    pub fn resolve(&self, Length { number, unit }: Length, whole: f64) -> f64 {
        number
            * match unit {
                LengthUnit::Percent => whole / 100.0,
                LengthUnit::Em => self.font_size,
                LengthUnit::Ex => self.font_size / 2.0,
                _ => millimetres(unit).map_or(1.0, |millimetres| millimetres * self.per_millimetre),
            }
    }

    /// The whole that a percentage is of, for a length with no direction.
    pub fn diagonal(&self) -> f64 {
        self.viewport.to_vec2().length() / 2_f64.sqrt()
    }
}

pub fn parse(text: &str) -> Option<Length> {
    text.trim().to_ascii_lowercase().parse().ok()
}

/// None unless it is a physical unit.
pub fn millimetres(unit: LengthUnit) -> Option<f64> {
    Some(match unit {
        LengthUnit::In => Unit::In.millimetres(),
        LengthUnit::Cm => Unit::Cm.millimetres(),
        LengthUnit::Mm => 1.0,
        LengthUnit::Pt => Unit::Pt.millimetres(),
        LengthUnit::Pc => 12.0 * Unit::Pt.millimetres(),
        _ => return None,
    })
}
