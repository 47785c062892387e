//! A system of equations as sparse polynomials with exact coefficients.
//!
//! ```
//! use allroots_model::Builder;
//! use allroots_model::step::Stop;
//! use allroots_polynomial::{PolynomialSystem, Unknown};
//!
//! let builder = Builder::new();
//! let (r, t) = (builder.variable("r", 0, 5), builder.variable("t", -7, 7));
//! builder.equal(r * t.cos(), 1);
//! builder.equal((2 * t).sin(), 1 / r);
//! let form = PolynomialSystem::new(&builder.build()?, 10_000, &Stop::new())?;
//!
//! assert_eq!(form.unknowns(), [Unknown::Variable(0), Unknown::Cosine(1), Unknown::Sine(1)]);
//! let degrees: Vec<_> = form.equations().iter().map(|equation| equation.degree()).collect();
//! assert_eq!(degrees, [2, 3, 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | in the system | in the polynomials |
//! | --- | --- |
//! | A quotient | The denominator is cleared, and listed among those that cannot vanish |
//! | An angle that occurs only in trigonometric functions of linear combinations | Its cosine `c` and sine `s`, with `c^2 + s^2 = 1` |
//! | A root, a rational power, `abs` or `hypot` | A new unknown `w`, with an equation such as `w^2 = u` |
//! | An irrational or uncertain constant | A coefficient that is only enclosed |

mod angle;
mod coefficient;
mod constants;
mod expand;
mod monomial;
mod polynomial;
mod rational;
mod system;

pub use coefficient::Coefficient;
#[doc(hidden)]
pub use coefficient::enclose;
#[doc(hidden)]
pub use constants::exact_constants;
pub use monomial::Monomial;
pub use polynomial::Polynomial;
#[doc(hidden)]
pub use rational::RationalPoints;
#[doc(hidden)]
pub use system::Inequality;
pub use system::{PolynomialSystem, Refusal, Unknown};
