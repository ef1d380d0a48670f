//! The one list of algorithms. Forms, command-line help and validation all come from it.

use super::ordering::algorithms as ordering;
use super::{Algorithm, SettingError, bottom_left, compact, pairing, separate};

/// The first is the default.
pub static ALGORITHMS: &[Algorithm] = &[
    separate::ALGORITHM,
    bottom_left::ALGORITHM,
    ordering::HILL,
    ordering::ANNEAL,
    ordering::TABU_SEARCH,
    ordering::GENETIC,
    ordering::ANT,
    ordering::MEMETIC_GENETIC,
    ordering::MEMETIC_ANT,
    ordering::RANDOM,
    compact::ALGORITHM,
    pairing::ANNEAL,
    pairing::TABU_SEARCH,
    pairing::GENETIC,
];

pub(super) fn find_algorithm(name: Option<&str>) -> Result<&'static Algorithm, SettingError> {
    let name = name.unwrap_or(ALGORITHMS[0].name);
    ALGORITHMS.iter().find(|algorithm| algorithm.name == name).ok_or_else(|| SettingError::Algorithm {
        name: name.to_owned(),
        known: ALGORITHMS.iter().map(|algorithm| algorithm.name).collect(),
    })
}
