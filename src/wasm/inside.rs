//! What a solver shows of its workings. The fields are those of `solver::Insight` and `solver::Moment`.

use serde::Serialize;
use tsify::Tsify;

use super::convert::{Floats, Xy, xys};
use crate::solver;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Insight {
    gauges: Vec<(&'static str, f64)>,
    tabu_list: Vec<Vec<usize>>,
    population: Vec<f64>,
    trails: Floats,
}

impl From<solver::Insight> for Insight {
    fn from(solver::Insight { gauges, tabu_list, population, trails }: solver::Insight) -> Self {
        Self { gauges, tabu_list, population, trails: Floats(trails.into_iter().map(f64::from).collect()) }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Moment {
    /// A layout of one piece.
    placement: Floats,
    position: Xy,
    /// x and y of each edge's start, then of its end.
    nfp_edges: Floats,
    options: Vec<(Xy, f64)>,
    hull_before: Vec<Xy>,
    hull_after: Vec<Xy>,
    starts_row: bool,
}

impl From<solver::Moment> for Moment {
    fn from(moment: solver::Moment) -> Self {
        Self {
            placement: Floats::layout(&[moment.placement]),
            position: moment.position.into(),
            nfp_edges: Floats::points(moment.nfp_edges.as_flattened()),
            options: moment.options.into_iter().map(|(at, area)| (at.into(), area)).collect(),
            hull_before: xys(&moment.hulls[0]),
            hull_after: xys(&moment.hulls[1]),
            starts_row: moment.starts_row,
        }
    }
}
