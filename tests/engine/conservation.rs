//! Every line of a drawing is in its export, or is listed as ignored.
//! The drawings are random, so each straight line is known by its length and each circle by its radius.

use std::f64::consts::TAU;

use kurbo::{BezPath, PathSeg};
use nestlab::formats::{Corrections, JobFile, Outcome, ReadOptions};
use nestlab::geometry::{Point, Vec2};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::dxf::{dxf, polyline, values};
use crate::figures::{Random, random};
use crate::imports::export;

/// A layer, and a colour as DXF and SVG name it.
type Pen = (&'static str, u8, &'static str);
const PENS: [Pen; 6] = [
    ("parts", 7, "black"),
    ("parts", 7, "black"),
    ("parts", 5, "blue"),
    ("cut", 1, "red"),
    ("engrave", 3, "lime"),
    ("guide", 6, "magenta"),
];

enum Shape {
    Line { corners: Vec<Point>, is_closed: bool },
    Circle { centre: Point, radius: f64 },
}

struct Drawn {
    shape: Shape,
    pen: Pen,
    is_dashed: bool,
}

fn ring(random: &mut Random, centre: Point, radius: f64) -> Vec<Point> {
    let (count, start) = (random.random_range(4..8), random.random_range(0.0..TAU));
    let corner = |index| {
        centre
            + Vec2::from_angle(start + TAU * f64::from(index) / f64::from(count))
                * radius
                * random.random_range(0.9..1.0)
    };
    (0..count).map(corner).collect()
}

/// A row of plates, with shapes inside them, across their edges and beside them.
fn drawing(random: &mut Random) -> Vec<Drawn> {
    let mut drawn = Vec::new();
    for plate in 0..random.random_range(1..4) {
        let centre = Point::new(150.0 + 300.0 * f64::from(plate), 150.0);
        let outline = Shape::Line { corners: ring(random, centre, 80.0), is_closed: true };
        drawn.push(Drawn { shape: outline, pen: PENS[0], is_dashed: false });
        for place in 0..random.random_range(0..7) {
            let distance = *[35.0, 35.0, 68.0, 115.0].choose(random).unwrap();
            let centre = centre + Vec2::from_angle(TAU * f64::from(place) / 6.0) * distance;
            let shape = match random.random_range(0..4) {
                0 => Shape::Circle { centre, radius: f64::from(random.random_range(300..1200)) / 100.0 },
                1 => Shape::Line { corners: ring(random, centre, 12.0), is_closed: true },
                kind => {
                    Shape::Line { corners: ring(random, centre, 12.0)[..kind].to_vec(), is_closed: false }
                }
            };
            drawn.push(Drawn {
                shape,
                pen: *PENS.choose(random).unwrap(),
                is_dashed: random.random_bool(0.2),
            });
        }
    }
    drawn
}

fn as_dxf(drawn: &[Drawn]) -> String {
    let entity = |Drawn { shape, pen: (layer, colour, _), is_dashed }: &Drawn| {
        let geometry = match shape {
            Shape::Line { corners, is_closed } => {
                polyline(layer, &corners.iter().map(|&corner| corner.into()).collect::<Vec<_>>(), *is_closed)
            }
            Shape::Circle { centre, radius } => {
                format!("0 CIRCLE 8 {layer} 10 {} 20 {} 40 {radius} ", centre.x, centre.y)
            }
        };
        format!("{geometry} 62 {colour} 6 {} ", if *is_dashed { "DASHED" } else { "CONTINUOUS" })
    };
    dxf("9 $INSUNITS 70 4", "0 LTYPE 2 DASHED 49 2 49 -1", "", &drawn.iter().map(entity).collect::<String>())
}

fn as_svg(drawn: &[Drawn]) -> String {
    let element = |Drawn { shape, pen: (layer, _, colour), is_dashed }: &Drawn| {
        let geometry = match shape {
            Shape::Line { corners, is_closed } => {
                let points: String =
                    corners.iter().map(|corner| format!("{},{} ", corner.x, corner.y)).collect();
                format!(r#"{} points="{points}""#, if *is_closed { "polygon" } else { "polyline" })
            }
            Shape::Circle { centre, radius } => {
                format!(r#"circle cx="{}" cy="{}" r="{radius}""#, centre.x, centre.y)
            }
        };
        let dashes = if *is_dashed { "2 1" } else { "none" };
        format!(
            r#"<g i:groupmode="layer" i:label="{layer}"><{geometry} stroke="{colour}" stroke-dasharray="{dashes}"/></g>"#
        )
    };
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
           width="900mm" height="300mm" viewBox="0 0 900 300" fill="none" stroke-width="0.1">{}</svg>"#,
        drawn.iter().map(element).collect::<String>()
    )
}

/// The lengths of the straight lines in path data, and the radii of its arcs.
fn measures_of_path(data: &str) -> Vec<f64> {
    let path = BezPath::from_svg(data).unwrap();
    let lengths = path
        .segments()
        .filter_map(|segment| if let PathSeg::Line(line) = segment { Some(line.length()) } else { None });
    lengths
        .chain(data.split('A').skip(1).map(|arc| arc.split(' ').next().unwrap().parse().unwrap()))
        .collect()
}

/// Each with whether its line is dashed.
fn measures_of_svg(svg: &str) -> Vec<(f64, bool)> {
    let tree = roxmltree::Document::parse(svg).unwrap();
    let paths = tree
        .descendants()
        .filter_map(|node| Some((node.attribute("d")?, node.has_attribute("stroke-dasharray"))));
    paths
        .flat_map(|(data, is_dashed)| measures_of_path(data).into_iter().map(move |size| (size, is_dashed)))
        .collect()
}

fn measures_of_dxf(dxf: &str) -> Vec<(f64, bool)> {
    let mut measures = Vec::new();
    for kind in ["LINE", "LWPOLYLINE", "CIRCLE"] {
        let groups = [10, 20, 11, 21, 40, 70, 6].map(|code| values(dxf, kind, code));
        for (index, line_type) in groups[6].iter().enumerate() {
            let [x, y, end_x, end_y, radius, flags]: [Vec<f64>; 6] = std::array::from_fn(|group| {
                groups[group][index].iter().map(|value| value.parse().unwrap()).collect()
            });
            let mut corners: Vec<Point> =
                [x, end_x].concat().into_iter().zip([y, end_y].concat()).map(Point::from).collect();
            corners.extend((flags == [1.0]).then(|| corners[0]));
            let lengths = corners.windows(2).map(|pair| pair[0].distance(pair[1]));
            measures.extend(lengths.chain(radius).map(|size| (size, !line_type.is_empty())));
        }
    }
    measures
}

fn measures_of_shape(shape: &Shape) -> Vec<f64> {
    match shape {
        Shape::Line { corners, is_closed } => {
            let next = corners.iter().cycle().skip(1).take(corners.len() - usize::from(!is_closed));
            corners.iter().zip(next).map(|(from, &to)| from.distance(to)).collect()
        }
        Shape::Circle { radius, .. } => vec![*radius],
    }
}

#[test]
fn every_line_is_exported_with_its_dashes_or_listed_as_ignored() {
    let (mut exported, mut ignored) = (0, 0);
    for seed in 0..120 {
        let drawn = drawing(&mut random(seed));
        let text = if seed % 2 == 0 { as_dxf(&drawn) } else { as_svg(&drawn) };
        let file =
            JobFile::read_corrected("file", text.as_bytes(), ReadOptions::default(), &Corrections::default())
                .unwrap();
        let listed = file.review().unwrap().shapes.iter().filter(|shape| shape.outcome == Outcome::Ignored);
        let listed: Vec<f64> = listed.flat_map(|shape| measures_of_path(&shape.path)).collect();
        assert!(
            listed.is_empty() || file.warnings.iter().any(|warning| warning.contains("skipped")),
            "seed {seed}"
        );
        let exports = [measures_of_svg(&export(file.clone(), false)), measures_of_dxf(&export(file, true))];
        for Drawn { shape, is_dashed, .. } in &drawn {
            for size in measures_of_shape(shape) {
                let is_same = |other: f64| (other - size).abs() < 5e-4;
                let is_in = |export: &Vec<(f64, bool)>| {
                    export.iter().any(|found| is_same(found.0) && found.1 == *is_dashed)
                };
                if exports.iter().all(is_in) {
                    exported += 1;
                } else {
                    assert!(
                        listed.iter().copied().any(is_same),
                        "seed {seed}: a line of {size} mm is lost from {text}"
                    );
                    ignored += 1;
                }
            }
        }
    }
    assert!(exported > 1500 && ignored > 200, "{exported} and {ignored}");
}
