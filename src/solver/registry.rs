//! The one list of algorithms. Forms, command-line help and validation all come from it.

use super::ordering::algorithms as ordering;
use super::{Algorithm, SettingError, bottom_left, compact, default, guillotine, pairing};

/// The first is the default.
pub static ALGORITHMS: &[Algorithm] = &as_built([
    default::ALGORITHM,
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
    guillotine::ALGORITHM,
]);

/// Whether this is the wasm module of the page's first view.
const IS_NEST_MODULE: bool = cfg!(all(target_arch = "wasm32", feature = "nest", not(feature = "engine")));

impl Algorithm {
    /// The first view's module describes every algorithm, but cannot run those with a cost of their own.
    /// They are there to be studied and compared, and the page loads the full engine for them.
    pub(crate) const fn is_in_this_build(&self) -> bool {
        !(IS_NEST_MODULE && self.has_own_cost)
    }
}

/// Drops the constructors of the algorithms that this build leaves out, so that their code is not linked.
const fn as_built<const COUNT: usize>(mut algorithms: [Algorithm; COUNT]) -> [Algorithm; COUNT] {
    let mut index = 0;
    while index < COUNT {
        if !algorithms[index].is_in_this_build() {
            algorithms[index].create = |_, _, _| unreachable!("this algorithm needs the feature `engine`");
        }
        index += 1;
    }
    algorithms
}

pub(super) fn find_algorithm(name: Option<&str>) -> Result<&'static Algorithm, SettingError> {
    let name = name.unwrap_or(ALGORITHMS[0].name);
    ALGORITHMS.iter().find(|algorithm| algorithm.name == name).ok_or_else(|| SettingError::Algorithm {
        name: name.to_owned(),
        known: ALGORITHMS.iter().map(|algorithm| algorithm.name).collect(),
    })
}
