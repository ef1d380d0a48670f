//! Bindings: the one folder that knows of JavaScript.

mod convert;
mod document;
mod inside;
mod job;
mod nfp;
mod orbit;
mod pair;
mod plane;
mod registry;
mod run;

use wasm_bindgen::prelude::*;

pub use self::document::Document;
pub use self::job::Job;
pub use self::run::Run;

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

/// For a run that was given no seed. Short, because people are shown it to type again.
#[wasm_bindgen(js_name = randomSeed)]
pub fn random_seed() -> Result<u32, JsError> {
    Ok(getrandom::u32().map_err(convert::error)? % 1_000_000)
}
