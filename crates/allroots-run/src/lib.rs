//! Runs a search: to its end, in slices of time, or in parts on several machines.
//!
//! ```
//! use allroots_methods::Options;
//! use allroots_run::{Problem, Solver};
//! use allroots_syntax::Source;
//!
//! let system = Problem::new(Source::new("sine.eqs", "var x in [1, 10]; sin(x) = 0")).read()?.system;
//! let report = Solver::new(&system, &Options::default())?.threads(1).solve();
//! assert_eq!(report.solutions.len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Solver`] holds the method and the limits, and a [`Run`] is a search under way. A [`Checkpoint`]
//! is a search that can be saved, split and merged. It holds its [`Problem`] as text.

mod checkpoint;
mod explain;
mod problem;
mod roots;
mod run;
mod solver;

pub use checkpoint::{Checkpoint, CheckpointError};
pub use problem::Problem;
pub use run::{Event, Progress, Run};
pub use solver::Solver;
