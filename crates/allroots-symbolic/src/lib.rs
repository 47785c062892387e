//! Exact sums of products over the graph of a system, and other ways to state that system.
//!
//! ```
//! use allroots_model::{Builder, Evaluator};
//!
//! let builder = Builder::new();
//! let x = builder.variable("x", -100, 100);
//! builder.equal(x * (-x * x).exp(), 50 * (-x * x).exp());
//! let divided = allroots_symbolic::without_positive_factors(&builder.build()?).expect("it has one");
//!
//! // As written, both sides underflow here.
//! let mut values = Evaluator::<f64>::new(&divided);
//! values.evaluate(&[60.0]);
//! assert_eq!(values.residual(0), 10.0);
//! # Ok::<(), allroots_model::BuildError>(())
//! ```
//!
//! | function | the system that it gives |
//! | --- | --- |
//! | [`without_positive_factors`] | The same solutions, without factors that underflow or overflow |
//! | [`with_far_field_rows`] | Further equations, in which nothing large cancels |

mod distances;
mod draft;
mod echelon;
mod exponentials;
mod exposed;
mod far_field;
mod form;
mod signed_powers;
mod symbols;

#[doc(hidden)]
pub use draft::Draft;
#[doc(hidden)]
pub use echelon::Echelon;
pub use exponentials::without_positive_factors;
#[doc(hidden)]
pub use exposed::with_cases_exposed;
pub use far_field::with_far_field_rows;
#[doc(hidden)]
pub use form::{Atom, Form, Monomial};
#[doc(hidden)]
pub use signed_powers::Smoothed;
#[doc(hidden)]
pub use symbols::{Symbols, proportional_sums};
