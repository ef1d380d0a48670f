//! Cuts from edge to edge, judged by sawing each sheet up as its plan says.

use nestlab::geometry::{Point, Polygon, Rect};
use nestlab::job::{
    Guillotine, Job, LayoutFault, Sheet, SheetId, SheetPlacement, Stock, Turns, Verified, Zone, verify,
};
use nestlab::solver::RunOptions;
use rand::RngExt;

use super::{nest_for, sheets, spec};
use crate::figures::{polygon, random};
use crate::jobs::{part, plank};
use crate::verifier::at;

const HAIR: f64 = 1e-5;

/// Every cut must part one panel from edge to edge and touch no piece, and leave each piece as a panel of its own.
fn saw_up(job: &Job, best: &Verified) {
    for sheet in best.sheets() {
        let boxed = |&piece: &usize| job.on_sheet(best.layout()[piece]).placement.outline(job).bounds();
        let pieces: Vec<Rect> = sheet.pieces.iter().map(boxed).collect();
        let roll = Rect::new(0.0, 0.0, sheet.reach, job.width());
        let mut panels =
            vec![job.stock().sheets().get(sheet.id.kind).map_or(roll, |kind| kind.outline.bounds())];
        let (start, mut stages) = (panels[0].x0, 0);
        for cut in &sheet.cuts {
            let (line, half) = (Rect::from_points(cut.from, cut.to), job.spacing() / 2.0);
            let is_across = line.width() == 0.0;
            let blade = if is_across { line.inflate(half, 0.0) } else { line.inflate(0.0, half) };
            let meets = |one: &Rect, other: Rect| other.inflate(-HAIR, -HAIR).overlaps(*one);
            assert!(!pieces.iter().any(|&piece| meets(&blade, piece)), "{cut:?} runs through a piece");
            let is_in_offcut = line.x1 > start + sheet.reach + job.spacing() + HAIR;
            assert!(!is_in_offcut || sheet.offcut < sheet.reach / 4.0, "{cut:?} runs through the offcut");
            let is_parted = |&panel: &Rect| {
                let ends = if is_across {
                    [line.y0 - panel.y0, line.y1 - panel.y1]
                } else {
                    [line.x0 - panel.x0, line.x1 - panel.x1]
                };
                meets(&blade, panel) && ends.iter().all(|apart| apart.abs() < HAIR)
            };
            let index = panels
                .iter()
                .position(is_parted)
                .unwrap_or_else(|| panic!("{cut:?} is not from edge to edge"));
            let panel = panels.swap_remove(index);
            let halves = match is_across {
                true => [Rect { x1: blade.x0, ..panel }, Rect { x0: blade.x1, ..panel }],
                false => [Rect { y1: blade.y0, ..panel }, Rect { y0: blade.y1, ..panel }],
            };
            if halves.iter().all(|half| pieces.iter().any(|piece| half.contains(piece.center()))) {
                stages = stages.max(cut.stage);
            }
            panels.extend(halves.into_iter().filter(|half| half.width() > 0.0 && half.height() > 0.0));
        }
        for piece in &pieces {
            let corners = |rect: &Rect| [rect.origin(), Point::new(rect.x1, rect.y1)];
            let is_it = |panel: &Rect| {
                corners(panel).iter().zip(corners(piece)).all(|(a, b)| a.distance(b) < 10.0 * HAIR)
            };
            assert!(panels.iter().any(is_it), "{piece:?} is not cut free");
        }
        assert!(job.guillotine().unwrap().stages.is_none_or(|most| stages <= most), "{stages} stages");
    }
}

fn for_saw(stock: Stock, sizes: &[(f64, f64, u32)], stages: Option<u32>) -> nestlab::job::Spec {
    let mut spec = spec(
        stock,
        sizes.iter().map(|&(length, width, count)| part(plank(length, width), count, &[0.0, 90.0])),
    );
    spec.guillotine = Some(Guillotine::new(stages));
    spec
}

#[test]
fn a_pinwheel_is_valid_but_cannot_be_sawn() {
    let mut spec = for_saw(sheets(&[(3.0, 3.0, 1)]), &[(2.0, 1.0, 2), (1.0, 2.0, 2)], None);
    let layout = vec![at(0, 0.0, 0.0), at(1, 2.0, 0.0), at(0, 1.0, 2.0), at(1, 0.0, 1.0)];
    let job = Job::from_spec(spec.clone()).unwrap();
    let fault = verify(&job, layout.clone()).unwrap_err();
    assert!(matches!(fault, LayoutFault::Overlap(..)) && fault.explained(&job).contains("from edge to edge"));
    spec.guillotine = None;
    assert!(verify(&Job::from_spec(spec).unwrap(), layout).is_ok());
}

#[test]
fn the_verifier_counts_stages() {
    // Each piece spans what the one before has left, so each takes a stage, and the last two share one.
    let sizes = [(1.0, 4.0, 1), (3.0, 1.0, 1), (1.0, 3.0, 1), (2.0, 1.0, 1), (2.0, 2.0, 1)];
    let layout = vec![at(0, 0.0, 0.0), at(1, 1.0, 0.0), at(2, 1.0, 1.0), at(3, 2.0, 1.0), at(4, 2.0, 2.0)];
    let passes = |stages| {
        verify(
            &Job::from_spec(for_saw(sheets(&[(4.0, 4.0, 1)]), &sizes, Some(stages))).unwrap(),
            layout.clone(),
        )
        .is_ok()
    };
    assert_eq!([1, 2, 3, 4, 5].map(passes), [false, false, false, true, true]);
}

#[test]
fn the_kerf_is_taken_between_pieces_and_not_at_the_edges() {
    for (length, count) in [(1006.0, 1), (1005.9, 2)] {
        let mut spec = for_saw(sheets(&[(length, 300.0, 9)]), &[(330.0, 280.0, 3)], None);
        spec.parts[0].turns = Turns::Listed(vec![0.0]);
        (spec.spacing, spec.margin) = (3.0, 5.0);
        let (job, best) = nest_for(spec, 1, 20_000);
        assert_eq!(best.sheets().len(), count);
        saw_up(&job, &best);
    }
}

#[test]
fn other_shapes_go_by_their_least_bounding_rectangle() {
    // A rectangle of 10 by 5 with a corner off, drawn aslant.
    let mut slanted = part(polygon(&[(0., 0.), (8., 6.), (5.6, 9.2), (4.2, 9.4), (-3., 4.)]), 4, &[]);
    slanted.turns = Turns::Any;
    let mut spec = spec(sheets(&[(20.001, 10.001, 9)]), [slanted]);
    spec.guillotine = Some(Guillotine::default());
    let (job, best) = nest_for(spec, 1, 20_000);
    assert_eq!(best.sheets().len(), 1);
    saw_up(&job, &best);
}

#[test]
fn any_plan_can_be_sawn_with_its_kerf_trim_grain_defects_and_stages() {
    for seed in 0..60 {
        let random = &mut random(seed);
        let sizes: Vec<_> = (0..6)
            .map(|_| {
                (random.random_range(5.0..45.0), random.random_range(5.0..30.0), random.random_range(1..6))
            })
            .collect();
        let mut flawed = Sheet::new(0, Polygon::rectangle(Rect::new(-20.0, 7.0, 100.0, 87.0)).unwrap(), 2);
        for _ in 0..3 {
            let corner = (random.random_range(-20.0..90.0), random.random_range(7.0..80.0));
            flawed.zones.push(Zone {
                quality: 0,
                outline: Polygon::rectangle(Rect::from_origin_size(corner, (6.0, 0.3))).unwrap(),
            });
        }
        let remnant = Sheet::new(
            1,
            polygon(&[(0., 0.), (130., 0.), (130., 50.), (70., 50.), (50., 110.), (0., 90.)]),
            1,
        );
        let stock = match seed % 3 {
            0 => Stock::Roll { width: 70.0 },
            1 => sheets(&[(100.0, 60.0, 99), (55.0, 50.0, 2)]),
            _ => Stock::Sheets(vec![flawed, remnant, Sheet::new(2, plank(60.0, 60.0), 99)]),
        };
        let mut spec = for_saw(stock, &sizes, [None, Some(1), Some(2), Some(3)][seed as usize % 4]);
        spec.parts[0].turns = Turns::Listed(vec![0.0]);
        (spec.spacing, spec.margin) = (0.8 * (seed % 5) as f64, 2.0 * f64::from(seed % 7 > 2));
        let (job, best) = nest_for(spec, seed, 15_000);
        assert!(best.left_out().is_empty(), "seed {seed}");
        saw_up(&job, &best);
    }
}

#[test]
fn a_saw_cuts_round_pinned_pieces() {
    for stock in [Stock::Roll { width: 10.0 }, sheets(&[(12.0, 10.0, 5)])] {
        let mut spec = for_saw(stock, &[(3.0, 2.0, 20)], None);
        spec.spacing = 0.1;
        let pins = [at(0, 4.0, 3.0), at(0, 8.0, 6.5)];
        spec.pins.extend(pins.map(|placement| SheetPlacement { sheet: SheetId::default(), placement }));
        let (job, best) = nest_for(spec, 1, 50_000);
        assert!(best.left_out().is_empty() && pins.iter().all(|pin| best.layout().contains(pin)));
        saw_up(&job, &best);
    }
}

#[test]
fn a_setting_that_a_saw_would_not_use_is_refused() {
    let job = Job::from_spec(for_saw(sheets(&[(9.0, 9.0, 1)]), &[(2.0, 1.0, 2)], None)).unwrap();
    let options = RunOptions { settings: vec![("samples".into(), "3".into())], ..RunOptions::default() };
    assert!(
        options
            .check(Some(&job))
            .err()
            .unwrap()
            .to_string()
            .contains("samples is a setting of the overlap search")
    );
    assert!(Job::from_spec(for_saw(sheets(&[(9.0, 9.0, 1)]), &[(2.0, 1.0, 2)], Some(0))).is_err());
}
