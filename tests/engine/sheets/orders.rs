//! Which sheets are used, and how many: counted stock, prices, repeats and proofs.

use std::rc::Rc;

use nestlab::geometry::{Point, Polygon};
use nestlab::job::{Guillotine, Job, MAX_PIECES, Sheet, SheetId, SheetPlacement, Stock, Verified, verify};
use rand::RngExt;

use super::{nest_for, sheets, spec};
use crate::figures::{polygon, random};
use crate::jobs::{part, plank};
use crate::solvers::{finish, start};
use crate::verifier::at;

fn patterns(best: &Verified) -> usize {
    1 + best.sheets().iter().map(|sheet| sheet.pattern).max().unwrap()
}

#[test]
fn no_piece_is_left_out_while_a_sheet_lies_unused() {
    let taper = polygon(&[(0., 0.), (900., 0.), (900., 40.), (0., 120.)]);
    for seed in 0..5 {
        let tapers = spec(sheets(&[(920.0, 170.0, 3)]), [part(taper.clone(), 6, &[0.0, 180.0])]);
        assert_eq!(nest_for(tapers, seed, 300_000).1.layout().len(), 6);
        // The rail fits only the long sheet, which is also the best value for the blocks.
        let blocks =
            [plank(250.0, 100.0), polygon(&[(0., 0.), (250., 0.), (250., 100.), (30., 100.), (0., 60.)])];
        for block in blocks {
            let parts = [part(block, 4, &[0.0]), part(plank(900.0, 10.0), 1, &[0.0])];
            let stock = sheets(&[(1000.0, 100.0, 1), (300.0, 100.0, 99)]);
            assert_eq!(nest_for(spec(stock, parts), seed, 300_000).1.layout().len(), 5);
        }
    }
}

/// Halves the largest of some convex pieces along a line, until there are enough.
fn cut_up(
    length: f64,
    width: f64,
    count: usize,
    is_square: bool,
    random: &mut impl rand::Rng,
) -> Vec<Polygon> {
    let mut pieces = vec![plank(length, width)];
    while pieces.len() < count {
        pieces.sort_by(|a, b| a.area().total_cmp(&b.area()));
        let piece = pieces.pop().unwrap();
        let (ring, bounds) = (piece.outer(), piece.bounds());
        let centre = ring.iter().fold(Point::ZERO, |sum, corner| sum + corner.to_vec2() / ring.len() as f64);
        let through = centre.lerp(ring[0], random.random_range(0.0..0.4));
        let lean = if is_square { 0.0 } else { random.random_range(-0.6..0.6) };
        let normal = if bounds.width() > bounds.height() { (1.0, lean) } else { (lean, 1.0) };
        let height = |point: Point| (point - through).dot(normal.into());
        for sign in [1.0, -1.0] {
            let mut half = Vec::new();
            for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                half.extend((sign * height(from) >= 0.0).then_some(from));
                half.extend(
                    (height(from) * height(to) < 0.0)
                        .then(|| from.lerp(to, height(from) / (height(from) - height(to)))),
                );
            }
            pieces.push(Polygon::new(&[half]).unwrap());
        }
    }
    pieces
}

#[test]
fn sheets_that_were_cut_into_parts_take_them_all_back() {
    for seed in 0..40 {
        let random = &mut random(seed);
        let is_square = seed % 2 == 0;
        let mut sizes: Vec<_> = (0..2)
            .map(|_| {
                (random.random_range(60.0..120.0), random.random_range(40.0..60.0), random.random_range(1..3))
            })
            .collect();
        let mut parts = Vec::new();
        for &(length, width, count) in &sizes {
            for _ in 0..count {
                let pieces = cut_up(length, width, random.random_range(2..7), is_square, random);
                parts.extend(pieces.into_iter().map(|piece| part(piece, 1, &[0.0, 90.0, 180.0, 270.0])));
            }
        }
        sizes.extend([(30.0, 20.0, 2), (12.0, 12.0, 5)]);
        let mut spec = spec(sheets(&sizes), parts);
        spec.guillotine = (seed % 4 == 0).then(Guillotine::default);
        let best = nest_for(spec, seed, if seed % 4 == 0 { 600_000 } else { 300_000 }).1;
        assert_eq!(best.left_out(), [], "seed {seed}");
    }
}

#[test]
fn too_little_stock_is_told_from_a_search_that_found_no_room() {
    let reason = |side: f64| {
        let triangle = polygon(&[(0., 0.), (side, 0.), (0., side)]);
        nest_for(spec(sheets(&[(4.0, 4.0, 1)]), [part(triangle, 3, &[0.0])]), 1, 20_000).1.left_out()[0]
            .reason
            .clone()
    };
    assert!(reason(4.0).starts_with("it cannot fit with the others"));
    assert!(reason(3.0).starts_with("no room was found"));
}

#[test]
fn a_run_ends_when_no_piece_has_a_place() {
    // The squares fit the bounds of these thin Ls, but not the Ls.
    let thin = polygon(&[(0., 0.), (60., 0.), (60., 1.), (1., 1.), (1., 60.), (0., 60.)]);
    let shapes = [plank(2.0, 2.0), polygon(&[(0., 0.), (4., 0.), (0., 2.4)])];
    for (shape, guillotine) in
        shapes.iter().flat_map(|shape| [None, Some(Guillotine::default())].map(|saw| (shape, saw)))
    {
        let mut spec =
            spec(Stock::Sheets(vec![Sheet::new(0, thin.clone(), 20)]), [part(shape.clone(), 300, &[0.0])]);
        spec.guillotine = guillotine;
        assert!(
            finish(start(&Rc::new(Job::from_spec(spec).unwrap()), "separate", &[], 1, 1000)).best().is_none()
        );
    }
}

/// Tries every way to share bars out among sheets of their width. Each kind is a length, a count and a price.
fn cheapest_by_enumeration(bars: &[f64], open: &mut Vec<f64>, kinds: &mut [(f64, u32, f64)]) -> f64 {
    let Some((&bar, rest)) = bars.split_first() else { return 0.0 };
    let mut least = f64::INFINITY;
    for index in 0..open.len() {
        if open[index] >= bar {
            open[index] -= bar;
            least = least.min(cheapest_by_enumeration(rest, open, kinds));
            open[index] += bar;
        }
    }
    for index in 0..kinds.len() {
        let (length, count, price) = kinds[index];
        if count > 0 && length >= bar {
            kinds[index].1 -= 1;
            open.push(length - bar);
            least = least.min(price + cheapest_by_enumeration(rest, open, kinds));
            open.pop();
            kinds[index].1 += 1;
        }
    }
    least
}

#[test]
fn the_cheapest_mix_of_sizes_is_found_and_no_dearer_one_is_called_so() {
    for seed in 0..20 {
        let random = &mut random(seed);
        let bars: Vec<f64> = (0..7).map(|_| f64::from(random.random_range(11..60))).collect();
        let mut kinds = [(60, 9), (random.random_range(70..100), 2), (random.random_range(100..150), 1)].map(
            |(length, count)| (f64::from(length), count, f64::from(length * random.random_range(8..14))),
        );
        let sheet = |(&(length, count, price), number)| {
            let mut sheet = Sheet::new(number, plank(length, 10.0), count);
            sheet.cost = Some(price);
            sheet
        };
        let stock = Stock::Sheets(kinds.iter().zip(0..).map(sheet).collect());
        let mut spec = spec(stock, bars.iter().map(|&bar| part(plank(bar, 10.0), 1, &[0.0])));
        spec.guillotine = (seed % 2 == 0).then(Guillotine::default);
        let least = cheapest_by_enumeration(&bars, &mut Vec::new(), &mut kinds);
        let mut run = start(&Rc::new(Job::from_spec(spec).unwrap()), "separate", &[], seed, 100_000);
        let mut cost = f64::NAN;
        while cost.is_nan() || run.status() == nestlab::solver::Status::Running {
            run.step(0);
            let Some(best) = run.best() else { continue };
            cost = best.sheets().iter().map(|sheet| kinds[sheet.id.kind].2).sum();
            assert!(cost == least || !best.has_least_cost(), "seed {seed}");
        }
        assert_eq!(cost, least, "seed {seed}");
    }
}

#[test]
fn a_search_stops_once_its_layout_is_proved_optimal() {
    // Each square is over half the sheet both ways, which the area alone does not show.
    for (size, count, sheets_used) in [((6.0, 6.0), 7, 7), ((2.0, 5.0), 24, 3)] {
        let job = Job::from_spec(spec(
            sheets(&[(10.0, 10.0, 99)]),
            [part(plank(size.0, size.1), count, &[0.0, 90.0])],
        ));
        let run = finish(start(&Rc::new(job.unwrap()), "separate", &[], 1, 50_000_000));
        assert!(run.best().unwrap().is_optimal() && run.evaluations() < 1_000_000);
        assert_eq!(run.best().unwrap().sheets().len(), sheets_used);
    }
}

#[test]
fn a_proof_needs_the_fewest_sheets_and_the_largest_offcut() {
    let job = Job::from_spec(spec(sheets(&[(4.0, 2.0, 9)]), [part(plank(2.0, 2.0), 3, &[0.0])])).unwrap();
    let proofs = |pieces: [(usize, f64); 3]| {
        let place = |(copy, x)| {
            job.placement(SheetPlacement { sheet: SheetId { kind: 0, copy }, placement: at(0, x, 0.0) })
                .unwrap()
        };
        let layout = verify(&job, pieces.map(place).into()).unwrap();
        (layout.has_least_cost(), layout.is_optimal())
    };
    assert_eq!(proofs([(0, 0.0), (1, 0.0), (2, 0.0)]), (false, false));
    assert_eq!(proofs([(0, 0.0), (0, 2.0), (1, 0.5)]), (true, false));
    assert_eq!(proofs([(0, 0.0), (0, 2.0), (1, 0.0)]), (true, true));
}

#[test]
fn a_large_order_repeats_a_few_patterns() {
    // Largest first would put the two 45s together. The best is 45 + 30 + 25 on every sheet.
    let parts = [45.0, 30.0, 25.0].map(|length| part(plank(length, 50.0), 600, &[0.0]));
    let best = nest_for(spec(sheets(&[(100.0, 50.0, 9999)]), parts), 1, 1_000_000).1;
    assert_eq!((best.sheets().len(), patterns(&best)), (600, 1));
}

#[test]
fn a_large_order_of_other_shapes_repeats_its_full_sheets() {
    // Two of these make a rectangle, and four fill a sheet. Their bounding boxes go two to a sheet.
    let triangle = polygon(&[(0., 0.), (5., 0.), (0., 3.)]);
    let best =
        nest_for(spec(sheets(&[(10.4, 3.2, 999)]), [part(triangle, 400, &[0.0, 180.0])]), 1, 1_500_000).1;
    assert_eq!(best.sheets().len(), 100);
    assert!(patterns(&best) <= 20, "{}", patterns(&best));
}

#[test]
fn many_copies_on_a_sheet_form_a_lattice() {
    // Any quadrilateral tiles the plane with its half turn, so only the edges of the layout waste anything.
    let quadrilateral = polygon(&[(0., 0.), (5., 1.), (6., 4.), (1., 2.5)]);
    let (job, best) = nest_for(
        spec(sheets(&[(200.0, 100.0, 9)]), [part(quadrilateral, 1000, &[0.0, 180.0])]),
        1,
        1_000_000,
    );
    assert!(job.area() / (100.0 * best.length()) > 0.92, "{}", best.length());
}

#[test]
fn a_lattice_of_thin_parts_keeps_clear_of_its_distant_neighbours() {
    let ell = polygon(&[(0., 0.), (20., 0.), (20., 1.), (1., 1.), (1., 10.), (0., 10.)]);
    let zed =
        polygon(&[(0., 0.), (10., 0.), (10., 9.), (19., 9.), (19., 10.), (9., 10.), (9., 1.), (0., 1.)]);
    let slant = polygon(&[(0., 0.), (1., 0.), (20., 12.), (19., 12.)]);
    for outline in [ell, zed, slant] {
        for (turns, spacing) in [(&[0.0][..], 0.0), (&[0.0, 180.0], 0.0), (&[0.0, 180.0], 0.2)] {
            let mut order = spec(sheets(&[(100.0, 50.0, 50)]), [part(outline.clone(), 540, turns)]);
            order.spacing = spacing;
            // This fails if the verifier turns any layout down.
            assert_eq!(nest_for(order, 1, 1_000_000).1.layout().len(), 540);
        }
    }
}

#[test]
fn an_order_at_the_limit_is_planned_and_one_past_it_is_refused() {
    let order = |last: u32| {
        let parts = [(600.0, 400.0, 40_000), (300.0, 200.0, 35_000), (720.0, 560.0, last)];
        spec(
            sheets(&[(2800.0, 2070.0, 100_000)]),
            parts.map(|(length, width, count)| part(plank(length, width), count, &[0.0, 90.0])),
        )
    };
    let best = nest_for(order(25_000), 1, 300_000).1;
    assert_eq!(best.layout().len() as u64, MAX_PIECES);
    assert!(best.density() > 0.9 && patterns(&best) < 40, "{} in {}", best.density(), patterns(&best));
    assert!(Job::from_spec(order(25_001)).unwrap_err().to_string().contains("the limit is 100000"));
}

#[test]
fn the_searches_over_orders_fill_sheets_with_spacing_by_bottom_left() {
    // Only 6 + 3 and 5 + 4 fill the sheets, with their spacing and margins.
    let parts = [6.0, 5.0, 4.0, 3.0].map(|length| part(plank(length, 2.0), 2, &[0.0]));
    let mut spec = spec(sheets(&[(10.5, 3.0, 9)]), parts);
    (spec.spacing, spec.margin) = (0.5, 0.5);
    let job = Rc::new(Job::from_spec(spec).unwrap());
    for name in ["hill", "anneal", "tabu", "genetic", "ant", "memetic-genetic", "memetic-ant", "random"] {
        for placement in ["bottom-left", "bottom-left-fill"] {
            let mut run = finish(start(&job, name, &[("placement", placement)], 1, 400));
            let best = run.best().unwrap();
            assert_eq!((best.layout().len(), best.sheets().len()), (8, 4), "{name}, {placement}");
            assert_eq!(run.replay().len(), 8);
        }
    }
}

#[test]
fn rectangles_on_a_roll_close_up_with_their_kerf() {
    // A plank of 9.9 by 5.9, sawn into five with a kerf of 0.1.
    let sizes = [(3.9, 5.9), (5.9, 1.9), (2.9, 3.9), (2.9, 0.9), (2.9, 2.9)];
    let mut spec = spec(
        Stock::Roll { width: 5.9 },
        sizes.map(|(length, width)| part(plank(length, width), 4, &[0.0, 90.0])),
    );
    spec.spacing = 0.1;
    assert!(nest_for(spec, 1, 2_000_000).1.length() < 39.9 + 1e-4);
}
