//! The one list of algorithms. Forms, command-line help and validation all come from it.

use std::rc::Rc;

use super::settings::Settings;
use super::{Parameter, SettingError, Solver, bottom_left, separate};
use crate::job::Job;

/// The first is the default.
pub static ALGORITHMS: &[Algorithm] = &[separate::ALGORITHM, bottom_left::ALGORITHM];

pub struct Algorithm {
    pub name: &'static str,
    pub help: &'static str,
    /// Where the method is published.
    pub source: &'static str,
    /// Whether the seed matters. If not, a second worker would only repeat the first.
    pub is_random: bool,
    pub parameters: &'static [Parameter],
    pub(super) create: fn(Rc<Job>, &Settings, u64) -> Box<dyn Solver>,
}

pub(super) fn find_algorithm(name: Option<&str>) -> Result<&'static Algorithm, SettingError> {
    let name = name.unwrap_or(ALGORITHMS[0].name);
    ALGORITHMS.iter().find(|algorithm| algorithm.name == name).ok_or_else(|| SettingError::Algorithm {
        name: name.to_owned(),
        known: ALGORITHMS.iter().map(|algorithm| algorithm.name).collect(),
    })
}
