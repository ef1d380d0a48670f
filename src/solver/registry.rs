//! The one list of algorithms. Forms, command-line help and validation all come from it.

use std::rc::Rc;

use super::ordering::algorithms as ordering;
use super::settings::Settings;
use super::{Parameter, SettingError, Solver, bottom_left, compact, pairing, separate};
use crate::job::Job;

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

pub struct Algorithm {
    pub name: &'static str,
    pub help: &'static str,
    /// Where the method is published.
    pub source: &'static str,
    /// Whether the seed matters. If not, a second worker would only repeat the first.
    pub is_random: bool,
    /// Whether its result is the layout that is best by a cost of its own, not the shortest.
    pub has_own_cost: bool,
    /// Its parameters, in groups that algorithms can share.
    pub(super) groups: &'static [&'static [Parameter]],
    /// Says why not, if it cannot take a job.
    pub(super) suits: fn(&Job) -> Result<(), String>,
    pub(super) create: fn(Rc<Job>, &Settings, u64) -> Box<dyn Solver>,
}

impl Algorithm {
    pub fn parameters(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.groups.iter().copied().flatten()
    }
}

pub(super) fn find_algorithm(name: Option<&str>) -> Result<&'static Algorithm, SettingError> {
    let name = name.unwrap_or(ALGORITHMS[0].name);
    ALGORITHMS.iter().find(|algorithm| algorithm.name == name).ok_or_else(|| SettingError::Algorithm {
        name: name.to_owned(),
        known: ALGORITHMS.iter().map(|algorithm| algorithm.name).collect(),
    })
}

/// The published methods know only a bare strip.
pub(super) fn only_plain_strips(job: &Job) -> Result<(), String> {
    let settings = [
        (!job.is_roll(), "nest on sheets"),
        (job.spacing() > 0.0, "keep a spacing"),
        (job.margin() > 0.0, "keep a margin"),
        (!job.pins().is_empty(), "keep pieces pinned"),
    ];
    let unmet = settings.into_iter().find(|&(is_set, _)| is_set);
    unmet.map_or(Ok(()), |(_, what)| Err(format!("it cannot {what}, as separate and bottom-left can")))
}
