use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Floats, error, to_js};
use crate::formats::read_nfp_pairs;
use crate::nfp::orbit::orbit_nfp;
use crate::nfp::{Nfp, minkowski_nfp};

#[derive(Serialize, Tsify)]
pub struct NfpShape {
    loops: Vec<Floats>,
    segments: Vec<Floats>,
    points: Floats,
}

impl From<&Nfp> for NfpShape {
    fn from(nfp: &Nfp) -> Self {
        Self {
            loops: Floats::rings(&nfp.loops),
            segments: nfp.segments.iter().map(|ends| Floats::points(ends)).collect(),
            points: Floats::points(&nfp.points),
        }
    }
}

/// The NFP of each pair in a JSON list.
#[wasm_bindgen(js_name = nfpsOfPairs, unchecked_return_type = "NfpShape[]")]
pub fn nfps_of_pairs(file: &str, bytes: &[u8], method: &str) -> Result<JsValue, JsError> {
    let build = match method {
        "minkowski" => minkowski_nfp,
        "orbit" => orbit_nfp,
        _ => return Err(error(format!("there is no NFP method \"{method}\"; choose orbit or minkowski"))),
    };
    let mut shapes = Vec::new();
    for pair in read_nfp_pairs(file, bytes).map_err(error)? {
        let nfp = build(&pair.fixed, &pair.orbiting)
            .map_err(|cause| error(format!("{file}: {}: {cause}", pair.label)))?;
        shapes.push(NfpShape::from(&nfp));
    }
    to_js(&shapes)
}
