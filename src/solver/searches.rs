//! The parameters of the papers' searches, and making a search from them, for any problem.

use super::Parameter;
use super::settings::Settings;
use crate::search::{
    Anneal, Ants, Breeding, Colony, Cooling, Genetic, Hill, Memetic, Problem, Schedule, Search, TabuOn,
    TabuRules,
};

pub const THESIS: &str =
    "Kendall, \"Applying Meta-Heuristic Algorithms to the Nesting Problem Utilising the No Fit Polygon\"";

pub const ITERATIONS: Parameter = Parameter::whole("iterations", 0, 1_000_000_000, "0").about(
    "Stop after this many neighbourhoods, chains, generations or rounds of ants; 0 leaves it to the budget.",
);
pub const NEIGHBOURS: Parameter =
    Parameter::whole("neighbours", 1, 1000, "20").about("Neighbours tried before each move.");

pub const COOLING: Parameter = Parameter::word("cooling", &["linear", "geometric"])
    .about("Subtract the decrement, or multiply by the factor.");
pub const START: Parameter = Parameter::number("start", 0.0, 1e9, "0")
    .about("The first temperature; 0 calibrates it to accept about 60% of worse moves.");
pub const DECREMENT: Parameter = Parameter::number("decrement", 0.0, 1e9, "0")
    .about("For linear cooling; 0 reaches zero as the budget ends.");
pub const FACTOR: Parameter = Parameter::number("factor", 0.1, 0.9999, "0.9")
    .about("Each temperature as a share of the last, in geometric cooling.");
pub const CHAIN: Parameter =
    Parameter::whole("chain", 1, 10_000_000, "50").about("Moves at each temperature.");

pub const LIST: Parameter = Parameter::whole("list", 0, 1000, "50").about("The length of the tabu list.");
pub const TABU: Parameter = Parameter::word("tabu", &["prefix", "piece", "order"])
    .about("What becomes tabu: the first few pieces of an order, the piece moved, or the whole order.");
pub const PREFIX: Parameter = Parameter::whole("prefix", 1, 1000, "3").about("How many pieces a prefix has.");
pub const ASPIRATION: Parameter =
    Parameter::switch("aspiration", "on").about("Allow a tabu move that gives the best cost yet.");

pub const POPULATION: Parameter =
    Parameter::whole("population", 2, 1000, "100").about("Members of each generation.");
pub const CROSSOVER: Parameter =
    Parameter::number("crossover", 0.0, 1.0, "0.8").about("The chance that two parents are crossed.");
pub const MUTATION: Parameter =
    Parameter::number("mutation", 0.0, 1.0, "0.1").about("The chance that a child mutates.");
pub const FITNESS: Parameter = Parameter::word("fitness", &["linear", "raw"])
    .about("Choose parents by their rank, or by one over their cost.");
pub const ELITISM: Parameter =
    Parameter::number("elitism", 0.0, 0.9, "0.05").about("The share of the best kept unchanged, rounded up.");

pub const COLONY: &[Parameter] = &[ALPHA, BETA, RHO, Q];
const ALPHA: Parameter = Parameter::number("alpha", 0.0, 10.0, "1").about("How much the trail counts.");
const BETA: Parameter =
    Parameter::number("beta", 0.0, 50.0, "20").about("How much visibility, the fit of two pieces, counts.");
const RHO: Parameter =
    Parameter::number("rho", 0.0, 1.0, "0.5").about("The share of a trail that lasts a round.");
const Q: Parameter = Parameter::number("q", 0.001, 1e6, "100")
    .about("The trail that a tour lays, before dividing by its cost.");

pub const CLIMBS: Parameter =
    Parameter::whole("climbs", 1, 1000, "5").about("Hill-climbing moves from each new member.");

pub type Boxed<P> = Box<dyn Search<P>>;

pub fn hill<P: Problem>(settings: &Settings) -> Boxed<P> {
    Box::new(Hill::new(settings.whole(&NEIGHBOURS)))
}

pub fn anneal<P: Problem>(settings: &Settings) -> Boxed<P> {
    let unless_zero = |parameter| Some(settings.number(parameter)).filter(|&value| value > 0.0);
    let cooling = settings.pick(
        &COOLING,
        [Cooling::Linear(unless_zero(&DECREMENT)), Cooling::Geometric(settings.number(&FACTOR))],
    );
    Box::new(Anneal::new(Schedule {
        start: unless_zero(&START),
        cooling,
        chain: settings.whole(&CHAIN) as u32,
    }))
}

pub fn tabu_rules(settings: &Settings) -> TabuRules {
    TabuRules {
        neighbours: settings.whole(&NEIGHBOURS),
        list_size: settings.whole(&LIST),
        on: settings
            .pick(&TABU, [TabuOn::Prefix(settings.whole(&PREFIX)), TabuOn::Item, TabuOn::Prefix(usize::MAX)]),
        aspires: settings.is_on(&ASPIRATION),
    }
}

pub fn genetic<P: Problem>(settings: &Settings) -> Boxed<P> {
    Box::new(Genetic::new(Breeding {
        population: settings.whole(&POPULATION),
        crossover: settings.number(&CROSSOVER),
        mutation: settings.number(&MUTATION),
        is_ranked: settings.pick(&FITNESS, [true, false]),
        elitism: settings.number(&ELITISM),
    }))
}

pub fn ants<P: Problem>(settings: &Settings, items: usize) -> Boxed<P> {
    let [alpha, beta, rho, q] = [ALPHA, BETA, RHO, Q].map(|parameter| settings.number(&parameter));
    Box::new(Ants::new(Colony { alpha, beta, rho, q }, items))
}

pub fn memetic<P: Problem + 'static>(settings: &Settings, outer: Boxed<P>, learns: bool) -> Boxed<P> {
    Box::new(Memetic::new(outer, settings.whole(&CLIMBS) as u64, settings.whole(&NEIGHBOURS), learns))
}

/// Whether a search has run its own course, given its `ITERATIONS`.
pub fn has_ended<P: Problem>(search: &dyn Search<P>, iterations: usize) -> bool {
    search.is_finished() || (iterations > 0 && search.iterations() >= iterations as u64)
}
