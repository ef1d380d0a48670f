//! The registry's entries for the searches over orders, with the published defaults.

use std::rc::Rc;

use super::OrderSearch;
use super::problem::{Move, Ordering};
use crate::job::Job;
use crate::place::ordering::{Cost, Evaluator, Placer, Policy, Rule};
use crate::search::{RandomSearch, Tabu};
use crate::solver::algorithm::{no_pins, no_saw, only_bare_strips};
use crate::solver::searches::*;
use crate::solver::settings::Settings;
use crate::solver::{Algorithm, Parameter, Solver};

/// Ants keep a trail for every pair of pieces.
const MOST_ANTS: usize = 1000;

const PLACEMENT: Parameter =
    Parameter::word("placement", &["convex-rows", "non-convex", "bottom-left", "bottom-left-fill"])
        .about("How an order becomes a layout.");
const NFP: Parameter = Parameter::word("nfp", &["exact", "approximate"])
    .about("For non-convex: all the NFP's vertices, or vertex on vertex only.");
const COST: Parameter = Parameter::word("cost", &["falkenauer", "height"])
    .about("The mean squared waste of the rows, or the strip's length.");
const TURNS: Parameter = Parameter::number("turns", 0.0, 1.0, "0.5")
    .about("The chance that a move turns a piece, if the job lets any turn.");
const CACHE: Parameter =
    Parameter::whole("cache", 0, 1_000_000, "50000").about("How many prefixes' placements are kept.");
const TYPES: Parameter =
    Parameter::switch("types", "on").about("Whether the cache treats copies of a part as the same.");
const RE_EVALUATION: Parameter = Parameter::number("re-evaluation", 0.0, 1.0, "0.1")
    .about("The chance that an evaluation ignores the cache.");
const PLACING: &[Parameter] = &[PLACEMENT, NFP, COST];
const GENERAL: &[Parameter] = &[ITERATIONS, CACHE, TYPES, RE_EVALUATION];

const MOVE: Parameter = Parameter::word("move", &["random", "next-door", "collect"])
    .about("Swap any two pieces, swap neighbours, or bring a part's copies together.");
const PARTIAL: Parameter =
    Parameter::switch("partial", "off").about("Abandon an evaluation once it cannot beat what it must.");
const STRENGTH: Parameter =
    Parameter::word("strength", &["light", "heavy"]).about("A mutation is one swap, or one for each piece.");
const LEARN: Parameter =
    Parameter::switch("learn", "off").about("Lay trail for the improved order, which the thesis does not.");
const BREEDING: &[Parameter] = &[CROSSOVER, MUTATION, STRENGTH, FITNESS, ELITISM];

pub(super) fn solver(
    job: Rc<Job>,
    settings: &Settings,
    seed: u64,
    search: Boxed<Ordering>,
) -> Box<dyn Solver> {
    let non_convex = settings.pick(&NFP, [Rule::NonConvex, Rule::Approximate]);
    let rule =
        settings.pick(&PLACEMENT, [Rule::ConvexRows, non_convex, Rule::BottomLeft, Rule::BottomLeftFill]);
    let policy = Policy {
        cost: settings.pick(&COST, [Cost::Falkenauer, Cost::Height]),
        cache_size: settings.whole(&CACHE),
        uses_types: settings.is_on(&TYPES),
        re_evaluation: settings.number(&RE_EVALUATION),
    };
    // Those that a search does not list are at zero: a random swap, no turns, whole evaluations.
    let change = settings.pick(&MOVE, [Move::Random, Move::NextDoor, Move::Collect]);
    let mutation = settings.pick(&STRENGTH, [Move::Random, Move::Heavy]);
    let problem = Ordering::new(
        Evaluator::new(Placer::new(job, rule), policy),
        change,
        mutation,
        settings.number(&TURNS),
    );
    Box::new(OrderSearch::new(problem, search, seed, settings.whole(&ITERATIONS), settings.is_on(&PARTIAL)))
}

fn suits(job: &Job, settings: &Settings) -> Result<(), String> {
    no_pins(job).and(no_saw(job))?;
    if settings.pick(&PLACEMENT, [false, false, true, true]) {
        return Ok(());
    }
    only_bare_strips(job)
        .map_err(|cause| format!("{cause}, unless its placement is bottom-left or bottom-left-fill"))
}

fn few_enough_for_ants(job: &Job, settings: &Settings) -> Result<(), String> {
    if job.pieces().count() <= MOST_ANTS {
        suits(job, settings)
    } else {
        Err(format!("it takes at most {MOST_ANTS} pieces"))
    }
}

pub const HILL: Algorithm = Algorithm {
    name: "hill",
    help: "Hill climbing: changes the order a little, and keeps the change unless it is worse. It stops at the first peak.",
    source: THESIS,
    is_random: true,
    has_own_cost: true,
    groups: &[PLACING, &[NEIGHBOURS.usually("1"), MOVE.usually("collect"), TURNS, PARTIAL], GENERAL],
    suits,
    create: |job, settings, seed| solver(job, settings, seed, hill(settings)),
};

pub const ANNEAL: Algorithm = Algorithm {
    name: "anneal",
    help: "Simulated annealing: also takes worse orders, with a chance that falls as it cools, so it can leave a peak early on.",
    groups: &[PLACING, &[COOLING, START, DECREMENT, FACTOR, CHAIN, MOVE.usually("collect"), TURNS], GENERAL],
    create: |job, settings, seed| solver(job, settings, seed, anneal(settings)),
    ..HILL
};

pub const TABU_SEARCH: Algorithm = Algorithm {
    name: "tabu",
    help: "Tabu search: always moves to the best of a few neighbours, even uphill, and a list of recent moves stops it going back.",
    groups: &[PLACING, &[NEIGHBOURS, LIST, TABU, PREFIX, ASPIRATION, MOVE, TURNS, PARTIAL], GENERAL],
    create: |job, settings, seed| solver(job, settings, seed, Box::new(Tabu::new(tabu_rules(settings)))),
    ..HILL
};

pub const GENETIC: Algorithm = Algorithm {
    name: "genetic",
    help: "Genetic algorithm: breeds a population of orders, the fitter more often, by partially mapped crossover and mutation.",
    groups: &[PLACING, &[POPULATION], BREEDING, &[TURNS], GENERAL],
    create: |job, settings, seed| solver(job, settings, seed, genetic(settings)),
    ..HILL
};

pub const ANT: Algorithm = Algorithm {
    name: "ant",
    help: "Ant system: each ant builds an order, drawn to pieces that fit the last one and to the trails of good earlier orders.",
    groups: &[PLACING, COLONY, GENERAL],
    suits: few_enough_for_ants,
    create: |job, settings, seed| solver(job.clone(), settings, seed, ants(settings, job.pieces().count())),
    ..HILL
};

pub const MEMETIC_GENETIC: Algorithm = Algorithm {
    name: "memetic-genetic",
    help: "The genetic algorithm, with a short hill climb from every new child before it joins the population.",
    groups: &[
        PLACING,
        &[POPULATION.usually("20"), CLIMBS, NEIGHBOURS.usually("5")],
        BREEDING,
        &[MOVE, TURNS, PARTIAL],
        GENERAL,
    ],
    create: |job, settings, seed| solver(job, settings, seed, memetic(settings, genetic(settings), true)),
    ..HILL
};

pub const MEMETIC_ANT: Algorithm = Algorithm {
    name: "memetic-ant",
    help: "The ant system, with a short hill climb from every ant's order.",
    groups: &[
        PLACING,
        COLONY,
        &[CLIMBS.usually("3"), NEIGHBOURS.usually("3"), LEARN, MOVE, TURNS, PARTIAL],
        GENERAL,
    ],
    create: |job, settings, seed| {
        let colony = ants(settings, job.pieces().count());
        solver(job, settings, seed, memetic(settings, colony, settings.is_on(&LEARN)))
    },
    ..ANT
};

pub const RANDOM: Algorithm = Algorithm {
    name: "random",
    help: "The control: shuffles the pieces afresh every time. A search that cannot beat this has learnt nothing.",
    groups: &[PLACING, &[PARTIAL], GENERAL],
    create: |job, settings, seed| solver(job, settings, seed, Box::new(RandomSearch::new())),
    ..HILL
};
