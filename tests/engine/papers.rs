//! The papers' placements and searches, as whole algorithms.

use std::rc::Rc;

use nestlab::geometry::Vec2;
use nestlab::job::{Job, Part};
use nestlab::solver::{ALGORITHMS, Choices, Run, RunOptions, Status};

use crate::figures::{Figure, polygon, random};
use crate::jobs::{example, job, part, plank};
use crate::solvers::{finish, start};

const PLACEMENTS: [&str; 4] = ["convex-rows", "non-convex", "bottom-left", "bottom-left-fill"];

fn outcome(run: Run) -> (f64, f64) {
    let run = finish(run);
    (run.ledger().cost().unwrap(), run.best().unwrap().length())
}

fn gauge(run: &Run, name: &str) -> f64 {
    run.insight().gauges.iter().find(|gauge| gauge.0.starts_with(name)).unwrap().1
}

#[test]
fn rows_cost_the_mean_of_their_squared_waste() {
    // Side by side is the smallest hull, and too wide, so each has a row: 40% and 20% wasted.
    let job = job(10.0, [part(plank(20.0, 6.0), 1, &[]), part(plank(20.0, 8.0), 1, &[])]);
    let (cost, length) = outcome(start(&job, "random", &[], 1, 5));
    assert!((cost - 1000.0).abs() < 1e-9 && length == 40.0);
    assert_eq!(outcome(start(&job, "random", &[("cost", "height")], 1, 5)), (40.0, 40.0));
    // One cluster, with 280 of its 400 used.
    assert!((outcome(start(&job, "random", &[("placement", "non-convex")], 1, 5)).0 - 900.0).abs() < 1e-9);
}

#[test]
fn two_equal_rectangles_tie_four_ways_and_the_cache_keeps_them_all() {
    let job = job(10.0, [part(plank(3.0, 2.0), 2, &[])]);
    let mut run = start(&job, "random", &[("re-evaluation", "0")], 1, 200);
    let mut offsets: Vec<Vec2> = Vec::new();
    while run.step(0) == Status::Running {
        if let [first, second] = run.snapshot().layout[..] {
            offsets.extend(
                Some(second.translation - first.translation).filter(|offset| !offsets.contains(offset)),
            );
        }
    }
    offsets.sort_by(|a, b| (a.x, a.y).partial_cmp(&(b.x, b.y)).unwrap());
    assert_eq!(offsets, [(-3., 0.), (0., -2.), (0., 2.), (3., 0.)].map(Vec2::from));
    assert_eq!((gauge(&run, "Cache entries"), gauge(&run, "Cache hit rate")), (2.0, 99.5));
}

#[test]
fn the_cache_obeys_its_size_types_and_re_evaluation() {
    let job = job(10.0, [part(plank(3.0, 2.0), 3, &[])]);
    let with =
        |settings: &[(&str, &str)], name| gauge(&finish(start(&job, "random", settings, 1, 300)), name);
    // Without types, three pieces have 3 + 6 + 6 prefixes.
    assert_eq!([with(&[], "Cache entries"), with(&[("types", "off")], "Cache entries")], [3.0, 15.0]);
    assert_eq!(with(&[("types", "off"), ("cache", "4")], "Cache entries"), 4.0);
    assert_eq!(
        [with(&[("cache", "0")], "Cache hit"), with(&[("re-evaluation", "1")], "Cache hit")],
        [0.0, 0.0]
    );
    assert!((85.0..95.0).contains(&with(&[], "Cache hit")));
}

#[test]
fn only_the_non_convex_rules_use_a_notch_and_only_fill_a_closed_gap() {
    let notched = polygon(&[(0., 0.), (6., 0.), (6., 2.), (3., 2.), (3., 4.), (6., 4.), (6., 6.), (0., 6.)]);
    let notch = job(6.0, [part(notched, 1, &[]), part(plank(3.0, 2.0), 1, &[])]);
    let length = |placement| outcome(start(&notch, "random", &[("placement", placement)], 1, 20)).1;
    assert_eq!(PLACEMENTS.map(length), [9.0, 6.0, 9.0, 6.0]);

    // The bar shuts off the gap above the first block.
    let gap = job(
        6.0,
        [part(plank(4.0, 3.0), 1, &[]), part(plank(1.0, 6.0), 1, &[]), part(plank(4.0, 2.0), 1, &[])],
    );
    let last = |fill| {
        finish(start(&gap, "bottom-left", &[("order", "given"), ("fill", fill)], 0, 99)).snapshot().layout[2]
            .translation
    };
    assert_eq!([last("on"), last("off")], [Vec2::new(0.0, 3.0), Vec2::new(5.0, 0.0)]);
}

#[test]
fn partial_evaluation_saves_work_and_changes_no_result() {
    for cost in ["falkenauer", "height"] {
        let run = |partial| {
            let settings =
                [("placement", "bottom-left-fill"), ("cost", cost), ("partial", partial), ("cache", "0")];
            let mut run = start(&example("kendall2"), "tabu", &settings, 1, 300);
            let steps = std::iter::from_fn(|| (run.step(0) == Status::Running).then_some(())).count();
            (run.best().unwrap().clone(), steps)
        };
        let (whole, partial) = (run("off"), run("on"));
        assert!(whole.0 == partial.0 && partial.1 < whole.1, "{cost}");
    }
}

#[test]
fn pieces_turn_only_if_the_job_and_the_setting_allow() {
    let job = job(10.0, [part(plank(10.0, 1.0), 3, &[0.0, 90.0])]);
    let length = |turns| outcome(start(&job, "hill", &[("turns", turns), ("cost", "height")], 1, 500)).1;
    assert_eq!(length("0"), 10.0);
    let mut run = start(&job, "anneal", &[("cost", "height")], 1, 2000);
    run.step(u64::MAX);
    assert_eq!(run.best().unwrap().length(), 3.0);
}

#[test]
fn every_choice_of_every_setting_gives_valid_layouts() {
    let random = &mut random(5);
    let figures =
        [Figure::tiled(random, 4), Figure::star(random, 7, 2.0, 1e-12), Figure::star(random, 50, 1.5, 1e-12)];
    let mirroring =
        |figure: &Figure| Part { may_mirror: true, ..part(figure.polygon(), 2, &[0.0, 90.0, 33.0]) };
    let jobs = [
        job(6.0, figures.iter().map(mirroring)),
        example("squares"),
        job(3.0, [part(plank(2.0, 3.0), 1, &[])]),
    ];
    for algorithm in ALGORITHMS {
        let options = RunOptions { algorithm: Some(algorithm.name.into()), ..RunOptions::default() };
        for job in jobs.iter().filter(|job| options.check(Some(job)).is_ok()) {
            for parameter in algorithm.parameters() {
                let values: Vec<String> = match parameter.choices {
                    Choices::OneOf(words) => words.iter().map(|word| word.to_string()).collect(),
                    Choices::Number { min, max } => vec![min.to_string(), max.to_string()],
                    Choices::Integer { min, max } => vec![min.to_string(), max.to_string()],
                };
                for value in &values {
                    let mut run = finish(start(job, algorithm.name, &[(parameter.name, value)], 1, 70));
                    assert!(run.best().is_some(), "{} {}={value}", algorithm.name, parameter.name);
                    let replayed: Vec<_> = run.replay().iter().map(|moment| moment.placement).collect();
                    let has_orders = algorithm.parameters().any(|parameter| parameter.name == "placement");
                    assert_eq!(replayed, if has_orders { run.best().unwrap().layout() } else { &[] });
                }
            }
        }
    }
    let approximate = [("placement", "non-convex"), ("nfp", "approximate")];
    assert!(finish(start(&jobs[0], "tabu", &approximate, 1, 50)).best().is_some());
}

#[test]
fn a_replay_shows_the_smallest_hull_being_chosen() {
    let mut run = finish(start(&example("kendall2"), "tabu", &[], 1, 200));
    let joining: Vec<_> = run.replay().into_iter().skip(1).filter(|moment| !moment.starts_row).collect();
    assert!(joining.len() >= 5);
    for moment in joining {
        let least = moment.options.iter().map(|option| option.1).fold(f64::INFINITY, f64::min);
        let chosen = moment.options.iter().find(|option| option.0.distance(moment.position) < 1e-6).unwrap();
        assert!(chosen.1 <= least * (1.0 + 1e-9));
        assert!((nestlab::geometry::signed_area(&moment.hulls[1]) / least - 1.0).abs() < 1e-9);
    }
}

fn mean_cost(job: &Rc<Job>, algorithm: &str, settings: &[(&str, &str)], evaluations: u64) -> f64 {
    (1..=4).map(|seed| outcome(start(job, algorithm, settings, seed, evaluations)).0).sum::<f64>() / 4.0
}

#[test]
fn twelve_squares_pair_to_390() {
    for algorithm in ["pairing-anneal", "pairing-tabu", "pairing-genetic"] {
        let reaches = |seed| outcome(start(&example("squares"), algorithm, &[], seed, 50_000)).0 == 390.0;
        assert!((1..=10).any(reaches), "{algorithm}");
    }
    let refusal = RunOptions { algorithm: Some("pairing-tabu".into()), ..RunOptions::default() }
        .check(Some(&example("l-shapes")));
    assert_eq!(
        refusal.err().unwrap().to_string(),
        "pairing-tabu cannot nest this job: part \"L\" is not an upright rectangle"
    );
}

#[test]
fn slower_cooling_compacts_better() {
    let area = |settings: &[(&str, &str)]| mean_cost(&example("l-shapes"), "compact", settings, u64::MAX);
    let greedy = area(&[("start", "0"), ("chain", "1000")]);
    let quick = area(&[("factor", "0.9"), ("chain", "1000")]);
    assert!(area(&[("chain", "2000")]) < quick && quick < greedy);
}

#[test]
fn compact_mirrors_only_parts_with_no_axis_of_symmetry() {
    let mirrors = |outline| {
        let job = job(40.0, [Part { may_mirror: true, ..part(outline, 3, &[0.0, 90.0, 180.0, 270.0]) }]);
        let mut run = start(&job, "compact", &[], 1, 2000);
        let mut snapshots = std::iter::from_fn(|| (run.step(10) == Status::Running).then(|| run.snapshot()));
        snapshots.any(|snapshot| snapshot.layout.iter().any(|placement| placement.orientation.mirrored))
    };
    assert!(mirrors(polygon(&[(0., 0.), (8., 0.), (0., 4.)])));
    assert!(!mirrors(polygon(&[(0., 0.), (8., 0.), (0., 8.)])));
}
