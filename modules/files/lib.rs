//! The readers and writers, as a wasm module that loads on first use.

extern crate nestlab;
