//! A pin or a spacing must not switch off the searches that win.

use std::collections::BTreeSet;
use std::rc::Rc;

use nestlab::geometry::{Polygon, Vec2};
use nestlab::job::{Job, Placement, SheetId, SheetPlacement, Spec, Stock, Verified};
use nestlab::solver::Status;

use super::rolls::ells;
use super::{nest_for, sheets, spec};
use crate::figures::polygon;
use crate::jobs::{example, part};
use crate::solvers::{finish, start};
use crate::verifier::at;

fn pinned(mut spec: Spec, copy: usize, placement: Placement) -> Spec {
    spec.pins.push(SheetPlacement { sheet: SheetId { kind: 0, copy }, placement });
    spec
}

fn keeps_pins(job: &Job, best: &Verified) -> bool {
    !job.pins().is_empty() && job.pins().iter().all(|pin| best.layout().contains(pin))
}

#[test]
fn a_jigsaw_of_rectangles_closes_round_a_pin() {
    let hopper = example("hopper4");
    let unpinned = || spec(Stock::Roll { width: hopper.width() }, hopper.parts().to_vec());
    let (_, solved) = nest_for(unpinned(), 1, 50_000_000);
    for &pin in solved.layout().iter().step_by(8) {
        let (job, best) = nest_for(pinned(unpinned(), 0, pin), 2, 50_000_000);
        assert!(keeps_pins(&job, &best) && best.density() > 0.999_999, "{pin:?}");
    }
}

#[test]
fn a_long_roll_repeats_its_section_between_pins() {
    let spec = [60.3, 301.7].into_iter().fold(ells(1200), |spec, x| pinned(spec, 0, at(0, x, 3.3)));
    let (job, best) = nest_for(spec, 1, 500_000);
    let heights: BTreeSet<u64> = best.layout().iter().map(|piece| piece.translation.y.to_bits()).collect();
    assert!(keeps_pins(&job, &best) && best.density() > 0.78, "{}", best.density());
    assert!(heights.len() < 400, "{}", heights.len());
}

#[test]
fn a_long_roll_that_ends_at_a_pin_is_finished_once_the_rest_fit_before_it() {
    let job = Rc::new(Job::from_spec(pinned(ells(400), 0, at(0, 400.0, 3.3))).unwrap());
    let run = finish(start(&job, "separate", &[], 1, 200_000));
    assert!(run.evaluations() < 200_000 && (run.best().unwrap().length() - 403.1).abs() < 1e-9);
}

#[test]
fn a_large_order_repeats_its_sheets_beside_a_pinned_one() {
    let wedge = || part(polygon(&[(0., 0.), (4., 0.), (0., 3.)]), 800, &[0.0, 180.0]);
    let (job, best) =
        nest_for(pinned(spec(sheets(&[(8.01, 6.01, 999)]), [wedge()]), 3, at(0, 0.0, 0.0)), 1, 1_000_000);
    // Eight fill a sheet.
    assert!(
        keeps_pins(&job, &best) && best.layout().len() == 800 && best.sheets().len() <= 101,
        "{}",
        best.sheets().len()
    );
}

#[test]
fn a_few_sheets_are_searched_alone_although_another_has_a_pin() {
    let ell = polygon(&[(0., 0.), (3., 0.), (3., 1.), (1., 1.2), (1., 2.), (0., 2.)]);
    let spec = pinned(spec(sheets(&[(7.0, 5.0, 9)]), [part(ell, 24, &[0.0, 180.0])]), 1, at(0, 2.0, 1.0));
    let job = Rc::new(Job::from_spec(spec).unwrap());
    let (mut run, mut seen) = (start(&job, "separate", &[], 1, 600_000), 0);
    while run.step(5000) == Status::Running {
        let snapshot = run.snapshot();
        if snapshot.activity.ends_with("on a few sheets") {
            let is_pin = |piece: &&Placement| (piece.translation - job.pins()[0].translation) == Vec2::ZERO;
            assert_eq!((snapshot.layout.len(), snapshot.layout.iter().filter(is_pin).count()), (24, 1));
            seen += 1;
        }
    }
    assert!(seen > 0 && keeps_pins(&job, run.best().unwrap()));
    assert_eq!(run.ledger().rejections(), 0);
}

#[test]
fn a_lattice_forms_round_a_pin() {
    // Any quadrilateral tiles the plane with its half turn.
    let quadrilateral = polygon(&[(0., 0.), (5., 1.), (6., 4.), (1., 2.5)]);
    let unpinned = spec(sheets(&[(200.0, 100.0, 9)]), [part(quadrilateral, 1000, &[0.0, 180.0])]);
    let (job, best) = nest_for(pinned(unpinned, 2, at(0, 40.3, 51.7)), 1, 1_000_000);
    assert!(keeps_pins(&job, &best) && best.sheets().len() == 1);
    assert!(job.area() / (100.0 * best.sheets()[0].reach) > 0.91, "{}", best.sheets()[0].reach);
}

/// The triangles of a crooked grid over 40 × 30, each shrunk about its incentre until it is `inset` within its cell.
fn triangles(inset: f64) -> Vec<Polygon> {
    let node = |column: u32, row: u32| {
        let stray =
            |place, last, phase: u32| if place % last == 0 { 0.0 } else { 2.0 * f64::from(phase).sin() };
        let phase = 7 * column + 3 * row * row;
        Vec2::new(
            10.0 * f64::from(column) + stray(column, 4, phase),
            10.0 * f64::from(row) + stray(row, 3, 5 * phase),
        )
    };
    let shrunk = |[a, b, c]: [Vec2; 3]| {
        let sides = [b - c, c - a, a - b].map(Vec2::length);
        let perimeter: f64 = sides.iter().sum();
        let centre = (a * sides[0] + b * sides[1] + c * sides[2]) / perimeter;
        let share = 1.0 - inset * perimeter / (b - a).cross(c - a).abs();
        polygon(&[a, b, c].map(|corner| (centre + (corner - centre) * share).into()))
    };
    let cells = (0..4).flat_map(|column| (0..3).map(move |row| (column, row)));
    let halves =
        |(x, y)| [(x + 1, y), (x, y + 1)].map(|(u, v)| shrunk([node(x, y), node(u, v), node(x + 1, y + 1)]));
    cells.flat_map(halves).collect()
}

#[test]
fn corners_are_matched_round_a_pin_and_across_a_spacing() {
    for (spacing, pin) in [(0.0, Some(9)), (0.4, None), (0.4, Some(14))] {
        let parts =
            triangles(spacing / 2.0).into_iter().map(|outline| part(outline, 1, &[0.0, 90.0, 180.0, 270.0]));
        let mut spec = spec(sheets(&[(40.0, 30.0, 3)]), parts);
        (spec.spacing, spec.margin) = (spacing, spacing / 2.0);
        let spec = pin.into_iter().fold(spec, |spec, part| pinned(spec, 1, at(part, 0.0, 0.0)));
        let (job, best) = nest_for(spec, 1, 200_000);
        assert_eq!((best.sheets().len(), best.layout().len()), (1, 24), "{spacing}, {pin:?}");
        assert!(pin.is_none() || keeps_pins(&job, &best));
    }
}
