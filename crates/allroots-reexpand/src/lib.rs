//! A contractor for dense polynomials of high degree in a few unknowns.
//!
//! Written in monomials, such a polynomial is a small difference of huge terms, and intervals enclose it very badly.
//! Expanded again on a box, in Chebyshev polynomials of that box, it is a linear part and a rest that is almost
//! exactly bounded by the sum of its coefficients.
//!
//! ```
//! use allroots_interval::Interval;
//! use allroots_model::Builder;
//! use allroots_model::step::{Contractor, Stop};
//! use allroots_reexpand::Reexpansion;
//!
//! let builder = Builder::new();
//! let (x, y) = (builder.variable("x", 0.9, 1.1), builder.variable("y", 0.9, 1.1));
//! builder.equal(x.powi(3) - 3 * x * y.powi(2), -2);
//! builder.equal(3 * x.powi(2) * y - y.powi(3), 2);
//! let system = builder.build()?;
//!
//! let mut bounds = system.bounds().to_vec();
//! Reexpansion::new(&system, &Stop::new()).ok_or("not polynomial")?.contract(&mut bounds)?;
//! assert!(bounds.iter().all(|side| side.contains(1.0) && side.width() < 1e-12));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod contractor;
mod exact;
mod expansion;
mod linear;
mod products;
mod tensor;

pub use contractor::Reexpansion;
