//! 2D nesting on no-fit polygons. Each module uses only those above it.

pub mod geometry;

pub mod nfp;

pub mod job;

pub mod place;

mod search;

pub mod solver;

pub mod formats;

#[cfg(target_arch = "wasm32")]
pub mod wasm;
