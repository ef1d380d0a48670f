//! Materials, filling, optional parts and offcuts, on jobs whose best layout is known.

use nestlab::geometry::Point;

use super::*;

fn of_materials(stock: Stock, parts: Vec<(Part, &str)>) -> Spec {
    let mut spec = spec(stock, parts.iter().map(|(part, _)| part.clone()));
    spec.materials = (0..).map(PartId).zip(parts).map(|(id, (_, name))| (id, name.into())).collect();
    spec
}

fn counts(job: &Job, best: &Verified) -> Vec<usize> {
    (0..job.parts().len())
        .map(|part| best.layout().iter().filter(|piece| piece.part.0 == part).count())
        .collect()
}

fn on(job: &Job, kind: usize, placement: nestlab::job::Placement) -> nestlab::job::Placement {
    job.placement(SheetPlacement { sheet: SheetId { kind, copy: 0 }, placement }).unwrap()
}

fn tiles() -> Vec<(Part, &'static str)> {
    vec![(part(plank(5.0, 5.0), 3, &[]), "oak"), (part(plank(5.0, 5.0), 1, &[]), "ply")]
}

#[test]
fn materials_never_share_a_sheet_whatever_the_algorithm() {
    let job = Rc::new(Job::from_spec(of_materials(sheets(&[(10.0, 10.0, 9)]), tiles())).unwrap());
    let mut takers = 0;
    for algorithm in ALGORITHMS {
        let options = RunOptions { algorithm: Some(algorithm.name.into()), ..RunOptions::default() };
        if options.check(Some(&job)).is_ok() {
            let run = finish(start(&job, algorithm.name, &[], 1, 500));
            let pieces: Vec<_> =
                run.best().unwrap().sheets().iter().map(|sheet| sheet.pieces.len()).collect();
            assert_eq!(pieces, [3, 1], "{}", algorithm.name);
            takers += 1;
        }
    }
    assert!(takers >= 3);
    let oak = [at(0, 0., 0.), at(0, 5., 0.), at(0, 0., 5.)].map(|piece| on(&job, 0, piece));
    let with_ply_on = |kind| verify(&job, [&oak[..], &[on(&job, kind, at(1, 5., 5.))]].concat());
    assert_eq!(with_ply_on(0), Err(LayoutFault::Outside("p1".into())));
    assert!(with_ply_on(1).is_ok());
}

#[test]
fn each_material_has_its_own_stock_and_prices() {
    let Stock::Sheets(mut stock) = sheets(&[(10.0, 10.0, 9), (5.0, 5.0, 9), (10.0, 10.0, 9), (5.0, 5.0, 9)])
    else {
        panic!()
    };
    for (sheet, (material, cost)) in
        stock.iter_mut().zip([("oak", Some(40.0)), ("oak", Some(10.0)), ("ply", None), ("ply", None)])
    {
        (sheet.material, sheet.cost) = (material.into(), cost);
    }
    let (_, best) = nest(of_materials(Stock::Sheets(stock.clone()), tiles()));
    assert_eq!(best.sheets().iter().map(|sheet| sheet.id.kind).collect::<Vec<_>>(), [1, 1, 1, 3]);
    let lacking = Job::from_spec(of_materials(Stock::Sheets(stock[..2].to_vec()), tiles()));
    assert_eq!(lacking.unwrap_err().to_string(), "there is no stock of the material \"ply\"");
}

#[test]
fn each_material_gets_a_roll_which_keeps_its_pins_through_a_file() {
    let mut spec = of_materials(Stock::Roll { width: 10.0 }, tiles());
    spec.pins = vec![SheetPlacement { sheet: SheetId { kind: 1, copy: 0 }, placement: at(1, 30.1, 0.3) }];
    let (job, best) = nest(spec);
    let reaches =
        |best: &Verified| best.sheets().iter().map(|sheet| (10.0 * sheet.reach).round()).collect::<Vec<_>>();
    assert_eq!(reaches(&best), [100.0, 351.0]);
    let file = JobFile::from_json(&nestlab::formats::write_json(&job, &best, 0.0)).unwrap();
    let again = file.job().unwrap();
    let stored = file.verify_solution(&again).unwrap().unwrap();
    assert_eq!(reaches(&stored), [100.0, 351.0]);
    assert!(again.pins().len() == 1 && stored.layout().contains(&again.pins()[0]));
}

#[test]
fn a_fill_holds_as_many_whole_sets_as_there_is_room_for() {
    // A set has 14 of the 120 units of area, so no more than 8 fit.
    let set = [part(plank(4.0, 2.0), 1, &[0.0, 90.0]), part(plank(2.0, 1.0), 3, &[0.0, 90.0])];
    for guillotine in [None, Some(Guillotine::new(None))] {
        let mut spec = spec(sheets(&[(10.0, 6.0, 2)]), set.clone());
        (spec.fills_stock, spec.guillotine) = (true, guillotine);
        let (job, best) = nest(spec);
        assert_eq!((best.sets(), counts(&job, &best), best.left_out()), (8, vec![8, 24], &[][..]));
        let broken_set = verify(&job, best.layout()[1..].to_vec());
        assert!(matches!(broken_set, Err(LayoutFault::Count { .. })));
    }
}

#[test]
fn a_fill_is_limited_by_its_scarcest_material_and_needs_an_end() {
    let mut spec = of_materials(sheets(&[(10.0, 10.0, 2)]), tiles());
    spec.fills_stock = true;
    let (job, best) = nest(spec.clone());
    assert_eq!(counts(&job, &best), [6, 2]);
    spec.stock = Some(Stock::Roll { width: 10.0 });
    assert!(Job::from_spec(spec).unwrap_err().to_string().starts_with("a roll has no end"));
}

#[test]
fn optional_parts_fill_the_gaps_and_never_take_more_stock() {
    let parts =
        [part(plank(6.0, 6.0), 3, &[]), part(plank(2.0, 2.0), 99, &[]), part(plank(7.0, 7.0), 1, &[])];
    let stocks = [(sheets(&[(8.0, 8.0, 9)]), 21, 24.0), (Stock::Roll { width: 8.0 }, 9, 18.0)];
    for (stock, fillers, length) in stocks {
        for guillotine in [None, Some(Guillotine::new(None))] {
            let mut spec = spec(stock.clone(), parts.clone());
            (spec.optional, spec.guillotine) = ([PartId(1), PartId(2)].into(), guillotine);
            let (job, best) = nest(spec);
            assert_eq!(
                (counts(&job, &best), best.left_out()),
                (vec![3, fillers, 0], &[][..]),
                "{guillotine:?}"
            );
            assert!((best.length() - length).abs() < 1e-4);
        }
    }
}

#[test]
fn holes_can_be_kept_empty() {
    let ring =
        |low: f64, high: f64| Polygon::rectangle(Rect::new(low, low, high, high)).unwrap().outer().to_vec();
    let frame = Polygon::new(&[ring(0.0, 10.0), ring(2.0, 8.0)]).unwrap();
    let mut spec = spec(Stock::Roll { width: 10.0 }, [part(frame, 1, &[]), part(plank(4.0, 4.0), 1, &[])]);
    let (_, inside) = nest(spec.clone());
    spec.keeps_holes_empty = true;
    let (job, outside) = nest(spec);
    assert_eq!([&inside, &outside].map(|best| best.length().round()), [10.0, 14.0]);
    assert!(matches!(verify(&job, inside.layout().to_vec()), Err(LayoutFault::Overlap(..))));
}

#[test]
fn the_offcut_of_a_remnant_is_measured_on_its_outline() {
    let wedge = polygon(&[(0., 0.), (20., 0.), (0., 10.)]);
    let job =
        Job::from_spec(spec(Stock::Sheets(vec![Sheet::new(0, wedge, 1)]), [part(plank(8.0, 4.0), 1, &[])]))
            .unwrap();
    let verified = verify(&job, vec![at(0, 0., 0.)]).unwrap();
    let used = &verified.sheets()[0];
    assert_eq!((used.offcut, used.offcut_width, used.offcut_area), (12.0, 6.0, 36.0));
}

#[test]
fn an_offcut_is_the_sheet_less_its_pieces_and_keeps_its_defects() {
    let mut sheet = Sheet::new(0, plank(100.0, 60.0), 1);
    sheet.zones =
        vec![Zone { quality: 0, outline: Polygon::rectangle(Rect::new(80.0, 10.0, 90.0, 20.0)).unwrap() }];
    let mut spec = spec(Stock::Sheets(vec![sheet]), [part(plank(40.0, 30.0), 1, &[])]);
    spec.spacing = 2.0;
    let offcut = |spec: Spec| {
        let job = Job::from_spec(spec).unwrap();
        let file = JobFile::from(&job).offcuts(&job, &verify(&job, vec![at(0, 0., 0.)]).unwrap()).unwrap();
        let sheet = file.spec.stock.unwrap().sheets()[0].clone();
        (sheet.outline.area(), sheet.zones[0].outline.bounds().origin())
    };
    assert_eq!(offcut(spec.clone()), (6000.0 - 42.0 * 32.0, Point::new(80.0, 10.0)));
    // A saw cuts right across the sheet.
    spec.guillotine = Some(Guillotine::new(None));
    assert_eq!(offcut(spec), (58.0 * 60.0, Point::new(38.0, 10.0)));
}
