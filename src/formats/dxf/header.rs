//! The few of a file's header variables that change how it is read.

use encoding_rs::Encoding;

use super::groups::Record;
use super::wording;

/// By the value of $INSUNITS, from 1.
const MILLIMETRES: [f64; 16] = [
    25.4,
    304.8,
    1_609_344.0,
    1.0,
    10.0,
    1e3,
    1e6,
    25.4e-6,
    25.4e-3,
    914.4,
    1e-7,
    1e-6,
    1e-3,
    100.0,
    1e4,
    1e5,
];

pub struct Header {
    pub code_page: &'static Encoding,
    /// In millimetres, if it states one.
    pub unit: Option<f64>,
    /// Whether it uses metric line types and hatches, which hints at its unit.
    pub is_metric: bool,
    /// Whether it still has the limits of AutoCAD's blank drawing in inches, whose unit many exporters copy too.
    pub is_from_inch_template: bool,
    /// Of every line type.
    pub dash_scale: f64,
}

impl Header {
    pub fn read(section: Option<&Record>) -> Result<Self, String> {
        let variable = |name: &str| section?.split(9).find(|variable| variable.kind() == name);
        let code = variable("$INSUNITS").map_or(Ok(0), |found| found.whole(70, 0))?;
        Ok(Self {
            code_page: wording::code_page(variable("$DWGCODEPAGE").map_or(&[], |found| found.bytes(3))),
            unit: usize::try_from(code.saturating_sub(1))
                .ok()
                .and_then(|place| MILLIMETRES.get(place).copied()),
            is_metric: variable("$MEASUREMENT").is_some_and(|found| found.whole(70, 0) == Ok(1)),
            is_from_inch_template: variable("$LIMMAX")
                .is_some_and(|found| found.point(10) == Ok((12.0, 9.0).into())),
            dash_scale: variable("$LTSCALE").and_then(|found| found.number(40, 1.0).ok()).unwrap_or(1.0),
        })
    }
}
