//! Interval arithmetic of any precision, with an exponent of 60 bits.
//!
//! Every operation returns a [`BigInterval`] that contains the exact result for every point of its
//! arguments at which it is defined. A result has the larger of the precisions of its arguments.
//!
//! ```
//! use allroots_interval::{Function, Regularity};
//! use allroots_precise::{BigFunction, BigInterval};
//!
//! // Doubles cannot tell this from a whole number.
//! let almost_whole = (BigInterval::pi(200) * BigInterval::whole(163, 200).sqrt()).exp();
//! let gap = BigInterval::whole(262_537_412_640_768_744, 200) - almost_whole;
//! assert!(gap.enclosure().is_subset(allroots_interval::Interval::new(7.4992e-13, 7.4993e-13)));
//!
//! // Nor can they hold the factorial of a million.
//! let (factorial, regularity) = BigFunction::from(Function::Gamma).range(&BigInterval::whole(1_000_001, 64)).unwrap();
//! assert_eq!(regularity, Regularity::Smooth);
//! assert_eq!(factorial.to_decimals(5).unwrap(), ["82639e5565704", "82640e5565704"]);
//! ```
//!
//! [`BigFunction`] gives the range and the [`Regularity`](allroots_interval::Regularity) of every function of one
//! argument in the language.
//!
//! # What is trusted
//!
//! Only the whole numbers of `dashu-int`. Each function is a series or an iteration whose error is bounded
//! beside its code. Doubles choose numbers of terms and starting points, and decide nothing. The exception
//! is a user's own function, which has only its enclosure in doubles.

mod arithmetic;
mod decimal;
mod elementary;
mod float;
mod function;
mod interval;
mod series;
mod special;

pub use function::BigFunction;
#[doc(hidden)]
pub use function::binary;
pub use interval::BigInterval;
#[doc(hidden)]
pub use series::Series;
