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
pub fn t(i:usize,d:f64)->f64{ thread_local!(static T:Vec<Option<f64>>=(0..16).map(|i|std::env::var(format!("T{i}")).ok().and_then(|v|v.parse().ok())).collect()); T.with(|t|t[i].unwrap_or(d)) }
