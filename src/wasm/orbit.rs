//! The orbit, a step at a time. The fields are those of `nfp::orbit::Step`.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::NfpShape;
use super::convert::{self, Floats, Xy, error, to_js, xys};
use crate::nfp::{self, orbit};

// Serde writes the engine's enums through these twins, and checks that they match.
#[derive(Serialize, Tsify)]
#[serde(remote = "nfp::Owner", rename_all = "kebab-case")]
pub enum Owner {
    Fixed,
    Orbiting,
}

#[derive(Serialize, Tsify)]
#[serde(remote = "orbit::Action", rename_all = "kebab-case")]
enum Action {
    Start,
    Slide,
    Backtrack,
    Close,
    Seek,
    Discover,
    Lock,
}

#[derive(Serialize, Tsify)]
#[serde(remote = "orbit::Verdict", rename_all = "kebab-case", tag = "kind")]
enum Verdict {
    Chosen,
    Blocked { contact: usize },
    Travelled,
    Repeats,
    Postponed,
}

#[derive(Serialize, Tsify)]
#[serde(remote = "orbit::Effect", rename_all = "kebab-case")]
enum Effect {
    HitsEdge,
    HitsVertex,
    PassesVertex,
    TooFar,
}

#[derive(Serialize, Tsify)]
struct OrbitStep {
    #[serde(with = "Action")]
    action: orbit::Action,
    from: Xy,
    to: Xy,
    contacts: Vec<Contact>,
    candidates: Vec<Candidate>,
    projections: Vec<Projection>,
    rejected: Floats,
}

#[derive(Serialize, Tsify)]
struct Contact {
    at: Xy,
    ab: Vec<Xy>,
    uv: Vec<Xy>,
    relation: &'static str,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Candidate {
    contact: usize,
    #[serde(with = "Owner")]
    edge_owner: nfp::Owner,
    edge: Vec<Xy>,
    vector: Xy,
    #[serde(with = "Verdict")]
    verdict: orbit::Verdict,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Projection {
    #[serde(with = "Owner")]
    vertex_owner: nfp::Owner,
    vertex: Xy,
    meets: Xy,
    #[serde(with = "Effect")]
    effect: orbit::Effect,
}

impl From<orbit::Step> for OrbitStep {
    fn from(step: orbit::Step) -> Self {
        let contact = |orbit::Contact { at, ab, uv, relation }| Contact {
            at: at.into(),
            ab: xys(&ab),
            uv: xys(&uv),
            relation: relation.describe(),
        };
        let candidate = |orbit::Candidate { contact, edge_owner, edge, vector, verdict }| Candidate {
            contact,
            edge_owner,
            edge: xys(&edge),
            vector: vector.to_point().into(),
            verdict,
        };
        let projection = |orbit::Projection { vertex_owner, vertex, meets, effect }| Projection {
            vertex_owner,
            vertex: vertex.into(),
            meets: meets.into(),
            effect,
        };
        Self {
            action: step.action,
            from: step.from.into(),
            to: step.to.into(),
            contacts: step.contacts.into_iter().map(contact).collect(),
            candidates: step.candidates.into_iter().map(candidate).collect(),
            projections: step.projections.into_iter().map(projection).collect(),
            rejected: Floats::points(&step.rejected),
        }
    }
}

#[wasm_bindgen]
pub struct Orbit(orbit::Orbit);

#[wasm_bindgen]
impl Orbit {
    /// With `inside`, the fixed polygon is a container and the result is the inner-fit polygon.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Xy[][]")] fixed: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Xy[][]")] orbiting: JsValue,
        inside: bool,
    ) -> Result<Self, JsError> {
        let start = if inside { orbit::Orbit::inside } else { orbit::Orbit::around };
        start(&convert::polygon(fixed)?, &convert::polygon(orbiting)?).map(Self).map_err(error)
    }

    /// Nothing once it has finished.
    #[wasm_bindgen(unchecked_return_type = "OrbitStep | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.0.next().map(OrbitStep::from))
    }

    /// The slides so far: x and y of each one's start, then of its end.
    #[wasm_bindgen(unchecked_return_type = "Floats")]
    pub fn path(&self) -> Result<JsValue, JsError> {
        to_js(&Floats::points(&self.0.path().flatten().collect::<Vec<_>>()))
    }

    /// Takes any remaining steps, and frees the orbit.
    #[wasm_bindgen(unchecked_return_type = "NfpShape")]
    pub fn finish(self) -> Result<JsValue, JsError> {
        to_js(&NfpShape::from(&self.0.finish()))
    }
}
