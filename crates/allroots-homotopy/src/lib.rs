//! All complex roots of a square polynomial system, each proved, with a count that proves that there
//! are no more.
//!
//! ```
//! use allroots_homotopy::{Bound, Solver};
//! use allroots_model::Builder;
//! use allroots_model::step::Stop;
//! use allroots_polynomial::PolynomialSystem;
//!
//! let builder = Builder::new();
//! let (x, y) = (builder.variable("x", -1e8, 1e8), builder.variable("y", -1e8, 1e8));
//! builder.equal(x.powi(2) + 2 * y.powi(2), 3);
//! builder.equal(x.powi(3) - y, 1);
//! let system = PolynomialSystem::new(&builder.build()?, 10_000, &Stop::new())?;
//!
//! let count = Solver::new(&system, 1000).and_then(|solver| solver.solve(&Stop::new())).unwrap();
//! assert_eq!((count.bound, count.roots, count.real_boxes.len()), (Bound::Bezout, 6, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Paths lead from the known roots of a start system to those of the equations. They are followed in
//! floating point, eight at a time, and need no rigour. Only these parts carry the proof:
//!
//! | part | what it proves |
//! | --- | --- |
//! | `certify`, `extended` | A polydisc at the end of a path holds exactly one root, of the system with its exact coefficients |
//! | `census` | The polydiscs are disjoint |
//! | `forms` | Simpler equations have the same roots |
//! | `mixed_cells`, `chart` | The mixed volume, and that it bounds the roots |
//! | `count` | As many roots as a [`Bound`] allows are all the roots |
//!
//! No count is reached if a root is multiple or its condition number is above about 10^13, or if the zeros hold a
//! curve. Where the coefficients are so special that there are fewer roots than the mixed volume, it
//! takes a bound from elsewhere, through [`Solver::limit_to`].

mod census;
mod certify;
mod chart;
mod compiled;
mod complex;
mod corrector;
mod count;
mod equations;
mod extended;
mod forms;
mod linear;
mod mixed_cells;
mod plan;
mod predictor;
mod preparation;
mod solver;
mod start;
mod sweep;
mod tracker;

pub use count::{Bound, Count};
#[doc(hidden)]
pub use solver::MOST_UNKNOWNS;
pub use solver::Solver;
