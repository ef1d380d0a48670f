//! The searches as the lessons show them: on a small job, with the reasons for every decision.
//! The searches, moves and placements are the solvers' own. These files only record what they do.

mod anneal;
mod ants;
mod cache;
mod compaction;
mod genetic;
mod hill;
mod orders;
mod problem;
mod saw;
mod tabu;
