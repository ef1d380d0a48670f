//! Single questions of geometry that the lessons ask.

use kurbo::{Line, ParamCurveNearest};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::NfpShape;
use super::convert::{self, Xy, error, from_js, to_js, xys};
use crate::arrange::Arrange;
use crate::geometry::{
    self, Point, Polygon, Relation, Side, Vec2, convex_hull, d_functions, edges, signed_area,
};
use crate::nfp;

/// A vertex nearer an edge than this share of the edge's length is on it.
const TOUCHING: f64 = 1e-4;

fn sign(side: Side) -> i8 {
    match side {
        Side::Left => 1,
        Side::On => 0,
        Side::Right => -1,
    }
}

fn points<const COUNT: usize>(value: JsValue) -> Result<[Point; COUNT], JsError> {
    let points: Vec<Point> = from_js::<Vec<Xy>>(value)?.into_iter().map(Point::from).collect();
    points.try_into().map_err(|_| error(format!("{COUNT} points are needed")))
}

/// Of A, B and P: 1 if P is left of AB, −1 if right, 0 if in line.
#[wasm_bindgen(js_name = dFunction)]
pub fn d_function(#[wasm_bindgen(unchecked_param_type = "Xy[]")] abp: JsValue) -> Result<i8, JsError> {
    let [a, b, p] = points(abp)?;
    Ok(sign(geometry::side(a, b, p)))
}

#[derive(Serialize, Tsify)]
struct EdgeRelation {
    name: &'static str,
    /// D(AB, U), D(AB, V), D(UV, A) and D(UV, B).
    signs: Vec<i8>,
}

#[wasm_bindgen(js_name = edgeRelation, unchecked_return_type = "EdgeRelation")]
pub fn edge_relation(
    #[wasm_bindgen(unchecked_param_type = "Xy[]")] abuv: JsValue,
) -> Result<JsValue, JsError> {
    let [a, b, u, v] = points(abuv)?;
    let signs = d_functions([a, b], [u, v]).map(sign).to_vec();
    to_js(&EdgeRelation { name: Relation::between([a, b], [u, v]).describe(), signs })
}

/// The vertices of each polygon that lie on the other's outline.
#[wasm_bindgen(js_name = contactsBetween, unchecked_return_type = "Xy[]")]
pub fn contacts_between(
    #[wasm_bindgen(unchecked_param_type = "Xy[][]")] one: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Xy[][]")] other: JsValue,
) -> Result<JsValue, JsError> {
    let (one, other) = (convert::rings(one)?, convert::rings(other)?);
    let mut contacts: Vec<Point> = Vec::new();
    for (own, outline) in [(&one, &other), (&other, &one)] {
        for &vertex in own.iter().flatten() {
            let holds = |(a, b): (Point, Point)| {
                Line::new(a, b).nearest(vertex, 0.0).distance_sq <= TOUCHING.powi(2) * a.distance_squared(b)
            };
            if outline.iter().flat_map(|ring| edges(ring)).any(holds) && !contacts.contains(&vertex) {
                contacts.push(vertex);
            }
        }
    }
    to_js(&xys(&contacts))
}

/// A place for a label: the middle of the polygon's largest convex piece.
#[wasm_bindgen(js_name = interiorPoint, unchecked_return_type = "Xy")]
pub fn interior_point(
    #[wasm_bindgen(unchecked_param_type = "Xy[][]")] polygon: JsValue,
) -> Result<JsValue, JsError> {
    let polygon = convert::polygon(polygon)?;
    let pieces = polygon.convex_pieces().iter();
    let largest = pieces.max_by(|a, b| signed_area(a).total_cmp(&signed_area(b)));
    let ring = largest.map_or(polygon.outer(), Vec::as_slice);
    let moment = |(a, b): (Point, Point)| (a.to_vec2() + b.to_vec2()) * a.to_vec2().cross(b.to_vec2());
    let sum = edges(ring).map(moment).fold(Vec2::ZERO, |sum, moment| sum + moment);
    to_js(&Xy::from((sum / (6.0 * signed_area(ring))).to_point()))
}

#[derive(Serialize, Tsify)]
struct FreeRegion {
    region: NfpShape,
    /// One for each of its vertices, the smallest hull first.
    places: Vec<Place>,
}

#[derive(Serialize, Tsify)]
struct Place {
    at: Xy,
    /// Round the obstacles and the part.
    hull: Vec<Xy>,
    area: f64,
}

/// Where a part can go in a container that holds obstacles.
#[wasm_bindgen(js_name = freeRegion, unchecked_return_type = "FreeRegion")]
pub fn free_region(
    #[wasm_bindgen(unchecked_param_type = "Xy[][]")] container: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Xy[][][]")] obstacles: Vec<JsValue>,
    #[wasm_bindgen(unchecked_param_type = "Xy[][]")] part: JsValue,
) -> Result<JsValue, JsError> {
    let obstacles = obstacles.into_iter().map(convert::polygon).collect::<Result<Vec<_>, _>>()?;
    let part = convert::polygon(part)?;
    let region = nfp::free_region(&convert::polygon(container)?, &obstacles, &part).map_err(error)?;
    let place = |at: Point| {
        let placed = part.outer().iter().map(|&point| point + at.to_vec2());
        let hull = convex_hull(obstacles.iter().flat_map(Polygon::outer).copied().chain(placed));
        Place { at: at.into(), hull: xys(&hull), area: signed_area(&hull) }
    };
    let mut places: Vec<Place> = region.vertices().map(place).collect();
    places.arrange_by(|a, b| a.area.total_cmp(&b.area));
    to_js(&FreeRegion { region: (&region).into(), places })
}
