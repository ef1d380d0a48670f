use nestlab::geometry::{
    Allowance, OutlineFault, Point, Polygon, Side, Vec2, convex_hull, enclosing_outline, narrowest_direction,
    side, signed_area,
};

use crate::figures::{Figure, polygon, random, ring, square};

#[test]
fn winding_repeats_collinear_vertices_and_spikes_change_nothing() {
    let untidy = [
        (0., 3.),
        (0., 6.),
        (0., 6.),
        (3., 6.),
        (3., 9.),
        (3., 3.),
        (6., 3.),
        (6., 0.),
        (3., 0.),
        (0., 0.),
        (0., 3.),
    ];
    let tidy = polygon(&untidy);
    assert_eq!(tidy.outer().len(), 6);
    assert_eq!(signed_area(tidy.outer()), 27.0);
}

#[test]
fn holes_subtract_in_either_winding() {
    let reversed = square(5.0, 7.0).into_iter().rev().collect();
    assert_eq!(Polygon::new(&[square(0.0, 10.0), square(1.0, 4.0), reversed]).unwrap().area(), 87.0);
}

#[test]
fn a_hole_may_be_drawn_as_a_keyhole() {
    let keyhole =
        [(0., 0.), (9., 0.), (9., 9.), (0., 9.), (0., 0.), (3., 3.), (3., 6.), (6., 6.), (6., 3.), (3., 3.)];
    assert_eq!(polygon(&keyhole).area(), 72.0);
}

#[test]
fn each_fault_is_named() {
    let fault = |rings: &[Vec<Point>]| Polygon::new(rings).unwrap_err();
    assert_eq!(fault(&[]), OutlineFault::Empty);
    assert_eq!(fault(&[vec![], square(0.0, 1.0)]), OutlineFault::Empty);
    assert_eq!(fault(&[ring(&[(0., 0.), (1., 1.), (2., 2.)])]), OutlineFault::Empty);
    assert_eq!(fault(&[square(0.0, f64::NAN)]), OutlineFault::NotFinite);
    assert_eq!(fault(&[square(0.0, f64::INFINITY)]), OutlineFault::NotFinite);
    assert_eq!(fault(&[square(0.0, 1e300)]), OutlineFault::TooLarge(1e300));
    assert_eq!(
        fault(&[ring(&[(0., 0.), (4., 4.), (4., 0.), (0., 4.)])]),
        OutlineFault::Crossing(Point::new(2., 2.))
    );
    assert!(matches!(fault(&[square(0.0, 4.0), square(2.0, 6.0)]), OutlineFault::Crossing(_)));

    let crossing_at_a_vertex = ring(&[(0., 0.), (2., 2.), (5., 4.), (5., 0.), (2., 2.), (0., 4.)]);
    let hole_outside = [square(0.0, 4.0), square(5.0, 6.0)];
    let hole_in_a_hole = [square(0.0, 9.0), square(1.0, 8.0), square(2.0, 3.0)];
    for rings in [&[crossing_at_a_vertex][..], &hole_outside, &hole_in_a_hole] {
        assert!(matches!(fault(rings), OutlineFault::Tangled(_)), "{rings:?}");
    }
}

#[test]
fn convex_pieces_are_convex_and_add_up() {
    for seed in 0..300 {
        let random = &mut random(seed);
        let figure =
            if seed % 2 == 0 { Figure::tiled(random, 5) } else { Figure::star(random, 25, 9.0, 1e-12) };
        let polygon = figure.polygon();
        for piece in polygon.convex_pieces() {
            let turn = |k: usize| side(piece[k], piece[(k + 1) % piece.len()], piece[(k + 2) % piece.len()]);
            assert!((0..piece.len()).all(|k| turn(k) != Side::Right), "seed {seed}");
        }
        let tiled: f64 = polygon.convex_pieces().iter().map(|piece| signed_area(piece)).sum();
        assert!((tiled - figure.area()).abs() < 1e-9 && (polygon.area() - tiled).abs() < 1e-9, "seed {seed}");
    }
}

#[test]
fn the_narrowest_direction_of_a_right_triangle_is_along_its_hypotenuse() {
    let hull = convex_hull(ring(&[(0., 0.), (1., 1.), (4., 0.), (2., 0.), (0., 3.)]));
    assert_eq!(hull, ring(&[(0., 0.), (4., 0.), (0., 3.)]));
    assert_eq!(narrowest_direction(&hull), (Vec2::new(-4.0, 3.0), 2.4));
}

#[test]
fn a_simplified_outline_contains_the_original() {
    let allowance = Allowance { enough_vertices: 8, added_area: 0.01, most_vertices: 20, smallest_hole: 0.0 };
    for seed in 0..40 {
        let figure = Figure::star(&mut random(seed), 60, 9.0, 1e-12);
        let simple = enclosing_outline(&figure.polygon(), allowance);
        assert!(simple.outer().len() <= 20, "seed {seed}");
        let fan =
            |piece: &Vec<Point>| piece[1..].windows(2).map(|e| [piece[0], e[0], e[1]]).collect::<Vec<_>>();
        let cover =
            Figure { rings: Vec::new(), triangles: simple.convex_pieces().iter().flat_map(fan).collect() };
        assert!(cover.uncovered(&figure, Vec2::ZERO).abs() < 1e-9, "seed {seed}");
    }
}

#[test]
fn a_perforated_outline_keeps_only_its_largest_holes() {
    let holes = (1..=100).map(|k| square(f64::from(200 * k), f64::from(201 * k)));
    let panel = Polygon::new(&[square(0.0, 30_000.0)].into_iter().chain(holes).collect::<Vec<_>>()).unwrap();
    let allowance =
        Allowance { enough_vertices: 40, added_area: 0.0, most_vertices: 120, smallest_hole: 1.0 };
    let sides: Vec<f64> =
        enclosing_outline(&panel, allowance).holes().iter().map(|hole| (-signed_area(hole)).sqrt()).collect();
    assert_eq!(sides, (77..=100).rev().map(f64::from).collect::<Vec<_>>());
}
