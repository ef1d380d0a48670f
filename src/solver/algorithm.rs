//! How a solver describes itself to the registry.

use std::rc::Rc;

use super::settings::Settings;
use super::{Parameter, SettingError, Solver};
use crate::job::Job;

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
    pub(super) suits: fn(&Job, &Settings) -> Result<(), String>,
    pub(super) create: fn(Rc<Job>, &Settings, u64) -> Box<dyn Solver>,
}

impl Algorithm {
    pub fn parameters(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.groups.iter().copied().flatten()
    }

    pub(super) fn settings(&self, given: &[(String, String)]) -> Result<Settings, SettingError> {
        Settings::new(self.name, &self.parameters().collect::<Vec<_>>(), given)
    }
}

/// For methods that know only a bare strip.
pub(super) fn only_bare_strips(job: &Job) -> Result<(), String> {
    let settings = [
        (!job.is_roll(), "nest on sheets"),
        (job.spacing() > 0.0, "keep a spacing"),
        (job.margin() > 0.0, "keep a margin"),
    ];
    let unmet = settings.into_iter().find(|&(is_set, _)| is_set);
    unmet.map_or(Ok(()), |(_, what)| Err(format!("it cannot {what}, as separate and bottom-left can")))?;
    no_pins(job).and(no_saw(job))
}

pub(super) fn no_pins(job: &Job) -> Result<(), String> {
    let cause = "it cannot keep pieces pinned, as separate and bottom-left can";
    if job.pins().is_empty() { Ok(()) } else { Err(cause.into()) }
}

pub(super) fn no_saw(job: &Job) -> Result<(), String> {
    let cause = "it cannot keep to cuts from edge to edge, as separate and guillotine can";
    if job.guillotine().is_none() { Ok(()) } else { Err(cause.into()) }
}
