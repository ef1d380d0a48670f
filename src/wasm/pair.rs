//! What the lessons ask about two polygons.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::NfpShape;
use super::convert::{self, Xy, error, to_js, xys};
use super::orbit::Owner;
use crate::geometry::{Point, Polygon, Vec2};
use crate::nfp::orbit::approximate_nfp;
use crate::nfp::{self, DepthField, Nfp, inner_fit, minkowski_nfp};

/// Nearer the outline than this share of the fixed polygon's size is touching.
const TOUCHING: f64 = 1e-7;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum PairState {
    Apart,
    Touching,
    Overlapping,
}

#[derive(Serialize, Tsify)]
struct Probe {
    state: PairState,
    /// The nearest position at which they touch.
    nearest: Option<Xy>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct VertexOnVertex {
    at: Xy,
    is_free: bool,
}

/// Positions are translations of the orbiting polygon.
#[wasm_bindgen]
pub struct Pair {
    fixed: Polygon,
    orbiting: Polygon,
    nfp: Nfp,
    is_inside: bool,
    field: Option<DepthField>,
}

#[wasm_bindgen]
impl Pair {
    /// With `inside`, the fixed polygon is a container and `nfp` is the inner-fit polygon.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Xy[][]")] fixed: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Xy[][]")] orbiting: JsValue,
        inside: bool,
    ) -> Result<Self, JsError> {
        let (fixed, orbiting) = (convert::polygon(fixed)?, convert::polygon(orbiting)?);
        let nfp = if inside { inner_fit(&fixed, &orbiting) } else { minkowski_nfp(&fixed, &orbiting) }
            .map_err(error)?;
        Ok(Self { fixed, orbiting, nfp, is_inside: inside, field: None })
    }

    #[wasm_bindgen(unchecked_return_type = "NfpShape")]
    pub fn nfp(&self) -> Result<JsValue, JsError> {
        to_js(&NfpShape::from(&self.nfp))
    }

    #[wasm_bindgen(unchecked_return_type = "Probe")]
    pub fn probe(&self, x: f64, y: f64) -> Result<JsValue, JsError> {
        let at = Point::new(x, y);
        let state = match self.nfp.clearance(at) {
            clearance if clearance.abs() <= TOUCHING * self.fixed.bounds().size().max_side() => {
                PairState::Touching
            }
            clearance if (clearance > 0.0) != self.is_inside => PairState::Apart,
            _ => PairState::Overlapping,
        };
        to_js(&Probe { state, nearest: self.nfp.nearest(at).map(Xy::from) })
    }

    #[wasm_bindgen(unchecked_return_type = "VertexOnVertex[]")]
    pub fn approximate(&self) -> Result<JsValue, JsError> {
        let positions = approximate_nfp(&self.fixed, &self.orbiting).map_err(error)?;
        to_js(
            &positions
                .iter()
                .map(|p| VertexOnVertex { at: p.at.into(), is_free: p.overlap.is_none() })
                .collect::<Vec<_>>(),
        )
    }

    /// The penetration vector, as the solver's depth field gives it; nothing where there is no overlap.
    #[wasm_bindgen(unchecked_return_type = "Xy | undefined")]
    pub fn penetration(&mut self, x: f64, y: f64) -> Result<JsValue, JsError> {
        to_js(&self.field()?.penetration(Point::new(x, y)).map(|vector| Xy::from(vector.to_point())))
    }

    /// The depth at the centre of each cell of a square grid, row by row from (x, y).
    pub fn depths(
        &mut self,
        x: f64,
        y: f64,
        cell: f64,
        columns: u16,
        rows: u16,
    ) -> Result<Vec<f32>, JsError> {
        let field = self.field()?;
        let centres =
            (0..rows).flat_map(|row| (0..columns).map(move |column| Vec2::new(column.into(), row.into())));
        let depth = |index: Vec2| field.penetration(Point::new(x, y) + (index + Vec2::splat(0.5)) * cell);
        Ok(centres.map(depth).map(|found| found.map_or(0.0, |vector| vector.length() as f32)).collect())
    }

    #[wasm_bindgen(js_name = sortEdges)]
    pub fn sort_edges(&self) -> Result<EdgeSort, JsError> {
        nfp::EdgeSort::new(&self.fixed, &self.orbiting).map(EdgeSort).map_err(error)
    }

    #[wasm_bindgen(js_name = sumPieces)]
    pub fn sum_pieces(&self) -> Result<Minkowski, JsError> {
        nfp::Minkowski::new(&self.fixed, &self.orbiting).map(Minkowski).map_err(error)
    }

    fn field(&mut self) -> Result<&mut DepthField, JsError> {
        let field = self.field.take().map_or_else(|| DepthField::between(&self.fixed, &self.orbiting), Ok);
        Ok(self.field.insert(field.map_err(error)?))
    }
}

#[derive(Serialize, Tsify)]
struct SortedEdge {
    #[serde(with = "Owner")]
    owner: nfp::Owner,
    source: Vec<Xy>,
    laid: Vec<Xy>,
}

#[wasm_bindgen]
pub struct EdgeSort(nfp::EdgeSort);

#[wasm_bindgen]
impl EdgeSort {
    /// Nothing once it has finished.
    #[wasm_bindgen(unchecked_return_type = "SortedEdge | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.0.next().map(|edge| SortedEdge {
            owner: edge.owner,
            source: xys(&edge.source),
            laid: xys(&edge.laid),
        }))
    }
}

#[derive(Serialize, Tsify)]
struct PieceSum {
    fixed: Vec<Xy>,
    orbiting: Vec<Xy>,
    sum: Vec<Xy>,
    exposed: Vec<Vec<Xy>>,
}

#[wasm_bindgen]
pub struct Minkowski(nfp::Minkowski);

#[wasm_bindgen]
impl Minkowski {
    /// Nothing once it has finished.
    #[wasm_bindgen(unchecked_return_type = "PieceSum | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.0.next().map(|step| PieceSum {
            fixed: xys(&step.fixed),
            orbiting: xys(&step.orbiting),
            sum: xys(&step.sum),
            exposed: step.exposed.iter().map(|ends| xys(ends)).collect(),
        }))
    }
}
