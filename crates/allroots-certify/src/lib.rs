//! Proofs of roots that were found elsewhere.
//!
//! [`certify()`] proves a root near a point from any other solver. With the `inari` feature, `verify`
//! proves the roots of a report again, in arithmetic that shares no code with the search.
//!
//! ```
//! let builder = allroots_model::Builder::new();
//! let x = builder.variable("x", 0, 2);
//! builder.equal(x.cos(), x);
//! let certificate = allroots_certify::certify(&builder.build()?, &[0.7390851])?;
//! assert!(certificate.distance < 1e-7);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certify;
#[cfg(feature = "inari")]
mod verify;

pub use certify::{Certificate, Refusal, certify, certify_within};
#[cfg(feature = "inari")]
pub use verify::{Doubt, Rejection, verify};
