//! Decides a small box in which doubles give up, in as much precision as that takes.
//!
//! ```
//! use allroots_decide::Resolver;
//! use allroots_interval::Interval;
//!
//! // Two roots, 1 ± 2^-100, between which there is one double.
//! let builder = allroots_model::Builder::new();
//! let x = builder.variable("x", 0, 2);
//! builder.equal((x - 1) * (x - 1), 2f64.powi(-200));
//! let mut resolver = Resolver::new(&builder.build()?).unwrap();
//!
//! let found = resolver.resolve(&[Interval::new(0.9, 1.2)], resolver.usual_work());
//! assert!(found.is_finished && found.solutions.len() == 2);
//! assert!(found.solutions.iter().all(|root| root.is_isolated()));
//! # Ok::<(), allroots_model::BuildError>(())
//! ```
//!
//! A [`Resolver`] computes the system from its exact constants. It finds every solution in a box,
//! doubling the precision from 128 bits up to [`MOST_BITS`], and gives a known root to any number of digits.

mod census;
mod curve;
mod elimination;
mod evaluate;
mod krawczyk;
mod polynomial;
mod resolve;
mod root;
mod solutions;
mod vanishing;

#[doc(hidden)]
pub use census::Census;
#[doc(hidden)]
pub use evaluate::{Evaluator, Placement};
pub use resolve::{MOST_BITS, Resolution, Resolver};
#[doc(hidden)]
pub use solutions::{decimal_box, read_box};
