//! Rectangle pairing, run by the same searches as nesting. Its cost is the area of the pairs' boxes;
//! to make a layout of it, the boxes are put on shelves.

mod problem;

use std::rc::Rc;

use rand::SeedableRng;

use self::problem::{Crossover, Gene, Pairing};
use super::algorithm::only_bare_strips;
use super::searches::*;
use super::settings::Settings;
use super::{Algorithm, Insight, Ledger, Parameter, Snapshot, Solver};
use crate::geometry::{Rect, Vec2};
use crate::job::{Job, Layout, PartId, Placement};
use crate::place::shelve_boxes;
use crate::search::{Random, Tabu, TabuRules};

const OPERATOR: Parameter = Parameter::word("operator", &["enhanced", "rectangle", "order"])
    .about("Keep both parents' best pairs in each child, its own parent's, or a random half of its genes.");

const BREADTH: Parameter = Parameter::number("breadth", 0.01, 10.0, "1")
    .about("Neighbours tried before each move, for each rectangle.");
const MEMORY: Parameter =
    Parameter::number("memory", 0.0, 10.0, "0.5").about("The length of the tabu list, for each rectangle.");

pub const ANNEAL: Algorithm = Algorithm {
    name: "pairing-anneal",
    help: "Pairs rectangles so that the pairs' bounding boxes are small, by simulated annealing.",
    source: THESIS,
    is_random: true,
    has_own_cost: true,
    groups: &[&[COOLING, START.usually("10"), DECREMENT, FACTOR, CHAIN.usually("100"), ITERATIONS]],
    suits: only_rectangles,
    create: |job, settings, seed| solver(job, settings, seed, anneal(settings)),
};

pub const TABU_SEARCH: Algorithm = Algorithm {
    name: "pairing-tabu",
    help: "Pairs rectangles so that the pairs' bounding boxes are small, by tabu search.",
    groups: &[&[BREADTH, MEMORY, TABU.usually("piece"), PREFIX, ASPIRATION, ITERATIONS]],
    create: |job, settings, seed| {
        let times_count =
            |parameter| (settings.number(parameter) * job.pieces().count() as f64).ceil() as usize;
        let rules = TabuRules {
            neighbours: times_count(&BREADTH),
            list_size: times_count(&MEMORY),
            ..tabu_rules(settings)
        };
        solver(job, settings, seed, Box::new(Tabu::new(rules)))
    },
    ..ANNEAL
};

pub const GENETIC: Algorithm = Algorithm {
    name: "pairing-genetic",
    help: "Pairs rectangles so that the pairs' bounding boxes are small, by breeding that protects good pairs.",
    groups: &[&[
        POPULATION,
        OPERATOR,
        CROSSOVER.usually("0.6"),
        MUTATION.usually("0.05"),
        FITNESS,
        ELITISM,
        ITERATIONS,
    ]],
    create: |job, settings, seed| solver(job, settings, seed, genetic(settings)),
    ..ANNEAL
};

fn bounds_of(job: &Job, part: PartId) -> Rect {
    job.part(part).outline.bounds_in(job.orientations(part)[0])
}

fn only_rectangles(job: &Job, _: &Settings) -> Result<(), String> {
    match job
        .pieces()
        .find(|&part| job.part(part).outline.area() < bounds_of(job, part).area() * (1.0 - 1e-9))
    {
        Some(part) => Err(format!("part \"{}\" is not an upright rectangle", job.part(part).name)),
        None => only_bare_strips(job),
    }
}

fn solver(job: Rc<Job>, settings: &Settings, seed: u64, search: Boxed<Pairing>) -> Box<dyn Solver> {
    let parts: Vec<PartId> = job.pieces().collect();
    let sizes = parts.iter().map(|&part| bounds_of(&job, part).size()).collect();
    Box::new(PairSearch {
        problem: Pairing::new(
            sizes,
            settings.pick(&OPERATOR, [Crossover::Enhanced, Crossover::Rectangle, Crossover::Order]),
        ),
        job,
        parts,
        search,
        random: Random::seed_from_u64(seed),
        iterations: settings.whole(&ITERATIONS),
        latest: Vec::new(),
        evaluations: 0,
    })
}

struct PairSearch {
    job: Rc<Job>,
    parts: Vec<PartId>,
    problem: Pairing,
    search: Boxed<Pairing>,
    random: Random,
    iterations: usize,
    latest: Vec<Gene>,
    evaluations: u64,
}

impl PairSearch {
    /// The latest pairing on the strip, and its length. A pair too wide for the strip is parted.
    fn layout(&self) -> (Layout, f64) {
        let fits = |pair: &[Gene]| self.problem.bounds(pair).height() <= self.job.width();
        let groups: Vec<&[Gene]> =
            self.latest.chunks(2).flat_map(|pair| pair.chunks(if fits(pair) { 2 } else { 1 })).collect();
        let boxes: Vec<Rect> = groups.iter().map(|group| self.problem.bounds(group)).collect();
        let corners = shelve_boxes(&boxes.iter().map(Rect::size).collect::<Vec<_>>(), self.job.width());
        let (mut layout, mut length) = (Layout::new(), 0.0_f64);
        for ((group, bounds), corner) in groups.into_iter().zip(boxes).zip(corners) {
            length = length.max(corner.x + bounds.width());
            for (place, &gene) in group.iter().enumerate() {
                let part = self.parts[usize::from(gene.rectangle)];
                let offset = if place == 0 { Vec2::ZERO } else { self.problem.offset(group[0], gene) };
                let translation =
                    corner - bounds.origin() + offset - bounds_of(&self.job, part).origin().to_vec2();
                layout.push(Placement { part, orientation: self.job.orientations(part)[0], translation });
            }
        }
        (layout, length)
    }
}

impl Solver for PairSearch {
    fn step(&mut self, ledger: &mut Ledger) {
        let genes = self.search.propose(&mut self.problem, &mut self.random, ledger.progress()).genes;
        let cost = self.problem.cost(&genes);
        self.latest.clone_from(&genes);
        ledger.offer_costed(cost, || self.layout().0);
        self.evaluations += 1;
        self.search.tell(genes, cost, &mut self.random);
    }

    fn is_finished(&self) -> bool {
        has_ended(&*self.search, self.iterations)
    }

    fn evaluations(&self) -> u64 {
        self.evaluations
    }

    fn effort(&self) -> u64 {
        self.evaluations * (1 + self.parts.len() as u64 / 32)
    }

    fn snapshot(&self) -> Snapshot {
        let (layout, length) = self.layout();
        Snapshot { activity: "pairing rectangles", layout, length, overlaps: Vec::new(), last_moved: None }
    }

    fn insight(&self) -> Insight {
        self.search.insight()
    }
}
