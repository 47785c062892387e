//! The linear programs that two published methods set up and solve.
//!
//! They are users of this crate's solvers, and the only part of it that reads a system or a
//! relaxation. They stay here because they were released under this crate's name.

mod maranas;
mod separable;
mod suda;

pub use maranas::SlackProblem;
pub use separable::SeparableForm;
pub use suda::SeparableLp;
