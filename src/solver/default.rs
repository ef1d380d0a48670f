//! The default algorithm: chooses the searches that suit a job, so that the user does not have to.

use std::rc::Rc;

use super::beside_pins::BesidePins;
use super::exact_fit::ExactFit;
use super::guillotine::GuillotineSearch;
use super::lattice::LatticeFill;
use super::portfolio::Portfolio;
use super::repeats::Repeats;
use super::sections::{self, Division, Sections};
use super::separate::{SheetSearch, StripSearch, Tuning};
use super::settings::Settings;
use super::{Algorithm, Parameter, Solver};
use crate::job::{Job, PartId};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "separate",
    help: "Shortens the stock, lets pieces overlap, and pushes them apart along their no-fit polygons. On sheets it takes turns with searches for rectangles, repeats and exact fits.",
    source: "Guided local search, after Umetani et al. and Gardeyn's sparrow",
    is_random: true,
    has_own_cost: false,
    groups: &[&[SAMPLES, GROWTH]],
    suits,
    create,
};

const SAMPLES: Parameter = Parameter::whole("samples", 1, 10_000, "16")
    .about("Random positions tried each time a piece of middling size moves.");
const GROWTH: Parameter = Parameter::number("growth", 0.01, 10.0, "0.6")
    .about("How fast a lasting overlap grows dearer: the worst one's weight gains this share each sweep.");

/// Pieces that fill this share of their bounds between them count as rectangles.
const RECTANGULAR: f64 = 0.97;
/// The overlap search adds nothing to a larger order of rectangles on sheets, and on a roll it needs help.
const MOST_OVERLAPPED_RECTANGLES: usize = 500;

/// Orders of more pieces are not given to the overlap search whole, if they can be split.
const MOST_OVERLAPPED: usize = 10_000;

// Shares of the effort, where the main search has 1.

/// The bounding rectangles of other shapes give the first layout, and seldom a better one.
const BOXES_SHARE: f64 = 0.01;
/// Free cuts may save what cuts from edge to edge cannot.
const FREE_CUTS_SHARE: f64 = 0.15;
const WHOLE_ORDER_SHARE: f64 = 0.3;
/// If it finds a layout, that is optimal.
const EXACT_FIT_SHARE: f64 = 2.0;

fn suits(job: &Job, settings: &Settings) -> Result<(), String> {
    let is_bulk = || !job.is_roll() && is_large_order_of_rectangles(job);
    match [SAMPLES, GROWTH].iter().find(|parameter| !settings.is_default(parameter)) {
        Some(parameter) if job.guillotine().is_some() || is_bulk() => Err(format!(
            "{} is a setting of the overlap search, which is not used for a saw or for a large order of rectangles",
            parameter.name
        )),
        _ => Ok(()),
    }
}

/// Which searches a job gets.
enum Strategy {
    Strip,
    Sections(Vec<Division>),
    /// For a large order of rectangles on a roll.
    StripAndGuillotine,
    Guillotine,
    Sheets,
}

fn strategy(job: &Job) -> Strategy {
    if job.guillotine().is_some() {
        Strategy::Guillotine
    } else if !job.is_roll() {
        Strategy::Sheets
    } else if is_large_order_of_rectangles(job) {
        Strategy::StripAndGuillotine
    } else if is_rectangular(job) {
        Strategy::Strip
    } else {
        let divisions = sections::divisions(job);
        if divisions.is_empty() { Strategy::Strip } else { Strategy::Sections(divisions) }
    }
}

fn create(job: Rc<Job>, settings: &Settings, seed: u64) -> Box<dyn Solver> {
    match strategy(&job) {
        Strategy::Strip => strip_search(job, settings, seed),
        Strategy::Sections(divisions) => {
            let mut portfolio = Portfolio::default();
            for division in divisions {
                if let Some(search) = Sections::new(job.clone(), division, tuning(settings), seed) {
                    portfolio.add(search, 1.0);
                }
            }
            if portfolio.is_finished() { strip_search(job, settings, seed) } else { Box::new(portfolio) }
        }
        Strategy::StripAndGuillotine => {
            let mut portfolio = Portfolio::default();
            portfolio.add(GuillotineSearch::new(job.clone(), seed), 1.0);
            portfolio.add(StripSearch::new(job, tuning(settings), seed), 1.0);
            Box::new(portfolio)
        }
        Strategy::Guillotine => Box::new(GuillotineSearch::new(job, seed)),
        Strategy::Sheets => Box::new(on_sheets(job, tuning(settings), seed, true)),
    }
}

/// A roll with free cuts, unless it is a large order. The page's first view can nest only these.
#[cfg(all(target_arch = "wasm32", feature = "nest"))]
pub(super) fn needs_only_strip_search(job: &Job) -> bool {
    matches!(strategy(job), Strategy::Strip)
}

fn is_large_order_of_rectangles(job: &Job) -> bool {
    job.pieces().count() > MOST_OVERLAPPED_RECTANGLES && is_rectangular(job)
}

pub(super) fn strip_search(job: Rc<Job>, settings: &Settings, seed: u64) -> Box<dyn Solver> {
    Box::new(StripSearch::new(job, tuning(settings), seed))
}

fn tuning(settings: &Settings) -> Tuning {
    Tuning { samples: settings.whole(&SAMPLES), growth: settings.number(&GROWTH) }
}

fn on_sheets(job: Rc<Job>, tuning: Tuning, seed: u64, may_split: bool) -> Portfolio {
    let (mut portfolio, is_rectangular, pieces) =
        (Portfolio::default(), is_rectangular(&job), job.pieces().count());
    portfolio.add(GuillotineSearch::new(job.clone(), seed), if is_rectangular { 1.0 } else { BOXES_SHARE });
    if let Some(search) = ExactFit::new(job.clone(), seed) {
        portfolio.add(search, EXACT_FIT_SHARE);
    }
    let has_pins = !job.pins().is_empty();
    if !is_rectangular && LatticeFill::suits(&job) {
        portfolio.add(
            LatticeFill::new(job.clone(), seed),
            if pieces > MOST_OVERLAPPED_RECTANGLES { 1.0 } else { 0.05 },
        );
    }
    let overlap_share = if is_rectangular {
        (pieces <= MOST_OVERLAPPED_RECTANGLES).then_some(FREE_CUTS_SHARE)
    } else if may_split && Repeats::suits(&job) {
        // The job without its pinned sheets is split in its turn.
        let inner = move |job, seed| Box::new(on_sheets(job, tuning, seed, has_pins)) as Box<dyn Solver>;
        if has_pins {
            portfolio.add(BesidePins::new(job.clone(), Rc::new(inner), seed), 1.0);
        } else {
            portfolio.add(Repeats::new(job.clone(), Box::new(inner), seed), 1.0);
        }
        (pieces <= MOST_OVERLAPPED).then_some(WHOLE_ORDER_SHARE)
    } else {
        Some(1.0)
    };
    if let Some(share) = overlap_share {
        portfolio.add(SheetSearch::new(job, tuning, seed), share);
    }
    portfolio
}

fn is_rectangular(job: &Job) -> bool {
    let boxed = |id: PartId| {
        let areas = job.orientations(id).iter().map(|&way| job.part(id).outline.bounds_in(way).area());
        f64::from(job.part(id).quantity) * areas.reduce(f64::min).unwrap_or(0.0)
    };
    job.area() >= RECTANGULAR * (0..job.parts().len()).map(PartId).map(boxed).sum::<f64>()
}
