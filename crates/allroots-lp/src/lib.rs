//! Linear programs whose answers are proved.
//!
//! A [`Backend`] works in floating point and only proposes multipliers. [`SafeBound`] turns any
//! multipliers into a rigorous bound, so a back end that fails, cycles or is simply wrong can lose
//! tightness but never a point. [`Narrower`] uses both to shrink a box.
//!
//! ```
//! use allroots_lp::{Backend, DualSimplex, Interval, LinearProgram, Outcome, SafeBound};
//!
//! // Minimise x, with x + y = 1 and both in [0, 0.75].
//! let mut program = LinearProgram::default();
//! program.bounds = vec![Interval::new(0.0, 0.75); 2];
//! program.rows.push_row([(0, 1.0), (1, 1.0)]);
//! program.row_ranges.push(Interval::ONE);
//!
//! let mut simplex = DualSimplex::default();
//! simplex.load(&program);
//! assert_eq!(simplex.minimize(&[(0, 1.0)]), Outcome::Optimal);
//! let bound = SafeBound::default().lower_bound(&program, &[(0, 1.0)], simplex.multipliers());
//! assert!(0.25 - 1e-12 < bound && bound <= 0.25);
//! ```
//!
//! Every column needs finite bounds, and a back end's tolerances are a share of them, about 1e-9. So
//! a bound of 1e10 that stands for infinity still gives a valid result, but a useless one.
//!
//! [`SeparableLp`] is the LP test and the LP narrowing of Suda and Yamamura, and [`SlackProblem`] the
//! convex lower bound of Maranas and Floudas. The `highs` feature adds HiGHS as a second back end, and
//! [`AnyBackend`] chooses between the two.

mod backend;
mod choice;
mod dense;
#[cfg(feature = "highs")]
mod highs;
mod method_programs;
mod narrow;
mod safe;
mod scaled;
mod simplex;
mod sparse;

pub use allroots_interval::Interval;
pub use allroots_linear::LinearProgram;
pub use allroots_model::step::{NoSolution, Stop};
pub use backend::{Backend, Outcome};
pub use choice::AnyBackend;
#[cfg(feature = "highs")]
pub use highs::Highs;
pub use method_programs::{SeparableForm, SeparableLp, SlackProblem};
pub use narrow::Narrower;
pub use safe::SafeBound;
pub use simplex::DualSimplex;
