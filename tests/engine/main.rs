//! The engine through its public interface. One binary, so that it links once.
#![cfg(not(target_arch = "wasm32"))]

mod conservation;
mod corrections;
mod cut_lists;
mod damage;
mod dxf;
mod esicup;
mod figures;
mod formats;
mod garments;
mod geometry;
mod imports;
mod jagua;
mod jobs;
mod nfp;
mod orbit;
mod papers;
mod pictures;
mod regions;
mod relations;
mod released;
mod sheets;
mod solvers;
mod svg;
mod verifier;
mod workbooks;
