use nestlab::geometry::Side::{Left, On, Right};
use nestlab::geometry::{Point, Relation, crosses_through_vertex, passes_vertex};

#[test]
fn figure_7_4_has_twelve_relations() {
    let cases = [
        ([(2, -1), (2, 1)], Relation::Cross),
        ([(0, -1), (0, 1)], Relation::ATouchesUv),
        ([(4, -1), (4, 1)], Relation::BTouchesUv),
        ([(2, 0), (2, 1)], Relation::UTouchesAb),
        ([(2, 1), (2, 0)], Relation::VTouchesAb),
        ([(0, 0), (1, 1)], Relation::AAndUTouch),
        ([(1, 1), (0, 0)], Relation::AAndVTouch),
        ([(4, 0), (1, 1)], Relation::BAndUTouch),
        ([(1, 1), (4, 0)], Relation::BAndVTouch),
        ([(5, 0), (7, 0)], Relation::CollinearApart),
        ([(7, 0), (4, 0)], Relation::CollinearTouch),
        ([(3, 0), (7, 0)], Relation::CollinearOverlap),
        ([(4, 0), (0, 0)], Relation::CollinearOverlap),
        ([(5, 0), (5, 1)], Relation::Apart),
        ([(0, 1), (0, 2)], Relation::Apart),
        ([(0, 1), (4, 1)], Relation::Apart),
    ];
    for (uv, expected) in cases {
        let uv = uv.map(|(x, y)| Point::new(x.into(), y.into()));
        assert_eq!(Relation::between([Point::ZERO, Point::new(4.0, 0.0)], uv), expected, "{uv:?}");
    }
}

#[test]
fn table_7_1() {
    let rows = [
        (Right, Right, false),
        (Right, Left, true),
        (Right, On, false),
        (Left, Right, true),
        (Left, Left, false),
        (Left, On, true),
        (On, Right, false),
        (On, Left, true),
        (On, On, false),
    ];
    for (previous, next, intersects) in rows {
        assert_eq!(crosses_through_vertex(previous, next), intersects, "{previous:?}, {next:?}");
    }
}

#[test]
fn table_7_2() {
    // The last column in the table's order: V is "move to V", F "move full distance".
    let mut printed = "VVV VFF VFF  FVF VVV FVF  FFF FFF FFF".chars().filter(|c| *c != ' ');
    for u in [Left, Right, On] {
        for before in [Left, Right, On] {
            for after in [Left, Right, On] {
                assert_eq!(
                    passes_vertex(u, before, after),
                    printed.next() == Some('F'),
                    "{u:?}, {before:?}, {after:?}"
                );
            }
        }
    }
}
