//! Constraint propagation and shaving over the shared expression graph.
//!
//! ```
//! use allroots_model::Builder;
//! use allroots_model::step::Contractor;
//! use allroots_propagate::Propagator;
//!
//! let builder = Builder::new();
//! let (x, y) = (builder.variable("x", 0, 100), builder.variable("y", -100, 100));
//! builder.equal(x * x + y * y, 25);
//! builder.at_least(y, 3);
//! let system = builder.build()?;
//!
//! let mut bounds = system.bounds().to_vec();
//! Propagator::new(&system).contract(&mut bounds)?;
//! assert!(bounds[0].hi() < 4.001 && bounds[1].hi() < 5.001);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Propagator`] is a [`Contractor`](allroots_model::step::Contractor). For more than the shrunk box,
//! [`Propagator::propagate`] returns a [`Fixpoint`], which has the range of every node and can
//! [shave](Fixpoint::shave) any of them.

mod cases;
mod node_set;
mod propagator;
mod revise;
mod shooting;
mod sweep;
mod tape;

#[doc(hidden)]
pub use cases::CaseAnalysis;
pub use propagator::{Fixpoint, Propagator};
pub use shooting::Shooting;
