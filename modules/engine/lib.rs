//! The solvers, as the wasm module that every page loads.

extern crate nestlab;
