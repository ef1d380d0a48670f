//! Where a saw could make its first cut.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::arrange::Arrange;
use crate::geometry::{Point, Rect};
use crate::wasm::convert::{Xy, from_js, to_js};

#[derive(Serialize, Tsify)]
struct TrialCut {
    from: Xy,
    to: Xy,
    /// The pieces that it would run through.
    spoils: Vec<usize>,
}

/// Every cut along a piece's side that has some of the pieces on each side of it. It runs across them all.
/// Each piece is x0, y0, x1, y1. A cut between two such lines spoils all that either does, so no more are needed.
#[wasm_bindgen(js_name = trialCuts, unchecked_return_type = "TrialCut[]")]
pub fn trial_cuts(
    #[wasm_bindgen(unchecked_param_type = "[number, number, number, number][]")] pieces: JsValue,
) -> Result<JsValue, JsError> {
    let pieces: Vec<(f64, f64, f64, f64)> = from_js(pieces)?;
    let pieces: Vec<Rect> = pieces.into_iter().map(|(x0, y0, x1, y1)| Rect::new(x0, y0, x1, y1)).collect();
    let all = pieces.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
    let mut cuts = Vec::new();
    for is_upright in [true, false] {
        let span = |rect: &Rect| if is_upright { [rect.x0, rect.x1] } else { [rect.y0, rect.y1] };
        let mut sides: Vec<f64> =
            pieces.iter().flat_map(span).filter(|at| !span(&all).contains(at)).collect();
        sides.arrange_by(f64::total_cmp);
        sides.dedup();
        for at in sides {
            let ends = if is_upright { [(at, all.y0), (at, all.y1)] } else { [(all.x0, at), (all.x1, at)] };
            let [from, to] = ends.map(|end| Point::from(end).into());
            let is_spoilt =
                |&piece: &usize| matches!(span(&pieces[piece]), [low, high] if low < at && at < high);
            cuts.push(TrialCut { from, to, spoils: (0..pieces.len()).filter(is_spoilt).collect() });
        }
    }
    to_js(&cuts)
}
