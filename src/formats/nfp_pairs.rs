//! The input of `nestlab nfp`: a JSON list of pairs of polygons.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::jagua::{Ring, explain, explain_with_position, with_non_finite_as_overflow};
use super::jagua_reader::points;
use super::{ReadError, text};
use crate::geometry::Polygon;

#[derive(Clone, Debug)]
pub struct NfpPair {
    /// How a message refers to it.
    pub label: String,
    pub fixed: Polygon,
    pub orbiting: Polygon,
}

#[derive(Deserialize)]
struct Name {
    name: String,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with \"fixed\" and \"orbiting\" lists of rings")]
struct Pair {
    fixed: Vec<Ring>,
    orbiting: Vec<Ring>,
}

pub fn read_nfp_pairs(file: &str, bytes: &[u8]) -> Result<Vec<NfpPair>, ReadError> {
    let pairs = text::decode(bytes).and_then(|text| {
        let text = with_non_finite_as_overflow(&text);
        let list: Vec<&RawValue> =
            serde_json::from_str(&text).map_err(|error| explain_with_position(&error))?;
        list.into_iter().enumerate().map(|(index, raw)| read_pair(index, raw.get())).collect()
    });
    pairs.map_err(|cause| ReadError { file: file.into(), cause })
}

fn read_pair(index: usize, json: &str) -> Result<NfpPair, String> {
    let named = serde_json::from_str(json).map(|Name { name }| format!("pair \"{name}\""));
    let label = named.unwrap_or_else(|_| format!("pair {}", index + 1));
    let pair: Pair = serde_json::from_str(json).map_err(|error| format!("{label}: {}", explain(&error)))?;
    let polygon =
        |role: &str, rings| Polygon::new(&points(rings)).map_err(|fault| format!("{label}, {role}: {fault}"));
    Ok(NfpPair { fixed: polygon("fixed", pair.fixed)?, orbiting: polygon("orbiting", pair.orbiting)?, label })
}
