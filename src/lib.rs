//! 2D nesting on no-fit polygons. Each module uses only those above it.
//!
//! ```
//! use std::rc::Rc;
//!
//! use nestlab::formats::{JobFile, PlotOptions, ReadOptions};
//! use nestlab::job::Stock;
//! use nestlab::solver::{Run, RunOptions, Status};
//!
//! let list = b"Name,Length (mm),Width (mm),Quantity\nshelf,600,300,4";
//! let mut file = JobFile::read("list.csv", list, ReadOptions::default())?;
//! file.spec.stock = Some(Stock::Roll { width: 600.0 });
//! let job = Rc::new(file.job()?);
//!
//! let options = RunOptions { evaluations: Some(100_000), ..RunOptions::default() };
//! let mut run = Run::new(job.clone(), &options)?;
//! while run.step(10_000) == Status::Running {}
//!
//! let best = run.best().ok_or("no layout")?;
//! assert_eq!(best.length(), 1200.0);
//! let dxf = file.to_dxf(&job, best, PlotOptions::default());
//! assert_eq!(dxf.matches("LWPOLYLINE").count(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arrange;

pub mod geometry;

pub mod nfp;

pub mod job;

pub mod place;

mod search;

pub mod solver;

pub mod formats;

#[cfg(target_arch = "wasm32")]
pub mod wasm;
