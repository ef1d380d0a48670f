use nestlab::geometry::{Orientation, Polygon, Vec2};
use nestlab::job::{LayoutFault, PartId, Placement, verify};

use crate::figures::{Figure, grid, random, square};
use crate::jobs::{job, part, plank};

pub fn at(part: usize, x: f64, y: f64) -> Placement {
    Placement { part: PartId(part), orientation: Orientation::default(), translation: Vec2::new(x, y) }
}

#[test]
fn touching_passes_and_is_measured() {
    let job = job(10.0, [part(plank(10.0, 5.0), 3, &[])]);
    let verified = verify(&job, vec![at(0, 0., 0.), at(0, 0., 5.), at(0, 10., 2.)]).unwrap();
    assert_eq!((verified.length(), verified.density()), (20.0, 0.75));
}

#[test]
fn the_tolerance_is_a_millionth_of_the_shorter_side() {
    // The strip is 1000 wide, but only 20 long.
    let job = job(1000.0, [part(plank(10.0, 5.0), 2, &[])]);
    let beside = |x, y| verify(&job, vec![at(0, 0., 0.), at(0, x, y)]);
    assert!(beside(10.0 - 1.9e-5, 0.0).is_ok());
    assert_eq!(beside(10.0 - 2.1e-5, 0.0), Err(LayoutFault::Overlap("p0".into(), "p0".into())));
    assert!(beside(10.0, -1.9e-5).is_ok());
    for (x, y) in [(10.0, -2.1e-5), (10.0, 995.000_021), (-0.001, 50.0)] {
        assert_eq!(beside(x, y), Err(LayoutFault::Outside("p0".into())));
    }
}

#[test]
fn a_piece_may_lie_in_a_hole_but_not_buried_in_material() {
    let frame = Polygon::new(&[square(0.0, 10.0), square(4.0, 6.0)]).unwrap();
    let job = job(10.0, [part(frame, 1, &[]), part(plank(2.0, 2.0), 1, &[])]);
    assert!(verify(&job, vec![at(0, 0., 0.), at(1, 4., 4.)]).is_ok());
    assert!(matches!(verify(&job, vec![at(0, 0., 0.), at(1, 1., 1.)]), Err(LayoutFault::Overlap(..))));
}

#[test]
fn counts_orientations_and_numbers_are_checked() {
    let job = job(10.0, [part(plank(2.0, 1.0), 1, &[0.0, 270.0])]);
    let lying = |degrees, mirrored| {
        verify(&job, vec![Placement { orientation: Orientation { degrees, mirrored }, ..at(0, 5., 5.) }])
    };
    assert!(lying(-90.0, false).is_ok());
    assert_eq!(lying(90.0, false), Err(LayoutFault::Orientation("p0".into())));
    assert_eq!(lying(0.0, true), Err(LayoutFault::Orientation("p0".into())));
    assert_eq!(verify(&job, vec![at(0, f64::NAN, 0.)]), Err(LayoutFault::NotFinite("p0".into())));
    assert_eq!(verify(&job, vec![at(1, 0., 0.)]), Err(LayoutFault::UnknownPart));
    assert_eq!(verify(&job, vec![]), Err(LayoutFault::Count { part: "p0".into(), placed: 0, wanted: 1 }));
}

#[test]
fn it_agrees_with_direct_overlap() {
    for seed in 0..100 {
        let random = &mut random(seed);
        let (large, small) = (Figure::tiled(random, 4), Figure::tiled(random, 2));
        let job = job(20.0, [part(large.polygon(), 1, &[]), part(small.polygon(), 1, &[])]);
        for shift in grid(4.0, 0.5) {
            let passes = verify(&job, vec![at(0, 5., 5.), at(1, 5. + shift.x, 5. + shift.y)]).is_ok();
            assert_eq!(passes, large.penetration(&small, shift) < 1e-9, "seed {seed} at {shift:?}");
        }
    }
}
