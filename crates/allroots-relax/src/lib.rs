//! Relaxations of a system: simpler sets that are proved to hold all its solutions in a box.
//!
//! ```
//! use allroots_interval::Interval;
//! use allroots_model::{Builder, Evaluator};
//! use allroots_relax::Linearizer;
//!
//! let builder = Builder::new();
//! let (x, y) = (builder.variable("x", 1, 2), builder.variable("y", 1, 2));
//! builder.equal(x * y + x, 3);
//! builder.equal(x * y - y, 1);
//! let system = builder.build()?;
//!
//! let mut evaluator = Evaluator::<Interval>::new(&system);
//! evaluator.evaluate(system.bounds());
//! let mut linearizer = Linearizer::new(&system);
//! linearizer.linearize(evaluator.values(), &[0, 1]);
//! // Two rows, over x, y and the one error of x * y that both share.
//! assert_eq!((linearizer.program().rows.row_count(), linearizer.program().bounds.len()), (2, 3));
//! # Ok::<(), allroots_model::BuildError>(())
//! ```
//!
//! McCormick's convex and concave relaxations, with subgradients and with affine bounds that are
//! valid under rounding, come as the number type [`McCormick`] and, for a whole system, as
//! [`Relaxation`].
//!
//! [`Linearizer`] makes a [`LinearProgram`] with one column for each shared nonlinear term.
//! [`Underestimators`] are the convex under-estimators of Maranas and Floudas, of a chosen [`Family`].

mod convex;
mod linear;
mod mccormick;
mod rules;

pub use allroots_interval::Interval;
pub use allroots_linear::LinearProgram;
pub use convex::{Family, Logarithm, Support, Underestimators};
pub use linear::{Cuts, Linearizer, ScaledVariable};
pub use mccormick::{Affine, McCormick, Relaxation, Relaxed};
