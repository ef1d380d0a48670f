//! The default solver: shrink the stock, let pieces overlap, and push the overlap out.
//!
//! `strip` and `sheets` decide what to try next. Each try is an `attempt`, which runs the `separator` and
//! then a `compaction`. docs/separate.md has the diagram.

mod attempt;
mod compaction;
mod construction;
mod failures;
#[cfg(test)]
mod fixtures;
mod incumbent;
mod open_sheets;
mod schedule;
mod separator;
mod sheets;
mod shrinking;
mod strip;
mod tuning;

use std::rc::Rc;

use rand::SeedableRng;

use self::separator::Separator;
use self::sheets::SheetSearch;
use self::strip::StripSearch;
use super::settings::Settings;
use super::{Algorithm, Parameter, Solver};
use crate::job::Job;
use crate::place::Board;
use crate::search::Random;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "separate",
    help: "Shortens the strip, lets pieces overlap, and pushes them apart along their no-fit polygons.",
    source: "Guided local search, after Umetani et al. and Gardeyn's sparrow",
    is_random: true,
    has_own_cost: false,
    groups: &[&[SAMPLES, GROWTH]],
    suits: |_| Ok(()),
    create,
};

const SAMPLES: Parameter = Parameter::whole("samples", 1, 10_000, "16")
    .about("Random positions tried each time a piece of middling size moves.");
const GROWTH: Parameter = Parameter::number("growth", 0.01, 10.0, "0.45")
    .about("How fast a lasting overlap grows dearer: the worst one's weight gains this share each sweep.");

fn create(job: Rc<Job>, settings: &Settings, seed: u64) -> Box<dyn Solver> {
    let (board, random) = (Board::new(job.clone()), Random::seed_from_u64(seed));
    let separator = Separator::new(board, random, settings.whole(&SAMPLES), settings.number(&GROWTH));
    if job.is_roll() { Box::new(StripSearch::new(separator)) } else { Box::new(SheetSearch::new(separator)) }
}
