//! Outward-rounded interval arithmetic that never touches the rounding mode.
//!
//! Every operation returns an [`Interval`] that contains the exact result for every point of its
//! arguments at which it is defined. Overflow and underflow widen a result; they never empty it or
//! give NaN.
//!
//! ```
//! use allroots_interval::{Function, Interval, Regularity};
//!
//! let x = Interval::new(1.0, 2.0);
//! assert_eq!(x * x - 1.0, Interval::new(0.0, 3.0));
//! assert!(x.sin().contains(1.0));
//!
//! // Where in [0, 4] is the sine at least a half?
//! let arc = Function::Sin.preimage(Interval::new(0.5, 1.0), Interval::new(0.0, 4.0));
//! assert!(arc.is_subset(Interval::new(0.523, 2.618)));
//!
//! // The tangent has a pole between 1 and 2, so no mean value theorem holds there.
//! assert_eq!(Function::Tan.regularity(x), Regularity::Partial);
//! ```
//!
//! [`Function`] and [`BinaryFunction`] hold all that is known about each function: range,
//! [`Regularity`], preimage and derivatives. [`Family`] gives those that have an order, and
//! [`CustomFunction`] adds one of your own. [`boxes`] works on slices of intervals.
//! `Interval` is a scalar for `ndarray`, so `Array2<Interval>` is an
//! interval matrix with a rigorous `dot`.
//!
//! # What is trusted
//!
//! The four operations and the square root rest on IEEE 754 round-to-nearest with subnormals. The
//! other functions take their values from `pxfm`, which measures its error at half a unit in the
//! last place, and widen them by at least two units. That accuracy is tested, not proved. The
//! special functions that `pxfm` lacks are derived from those, with the bounds stated beside their code.

mod arithmetic;
pub mod boxes;
mod decimal;
mod function;
mod interval;
#[doc(hidden)]
pub mod lanes;
#[cfg(feature = "inari")]
mod reference;
mod round;

#[doc(hidden)]
pub use function::{Algebra, Inflections, Signs, Table};
pub use function::{
    BinaryFunction, Custom, CustomFunction, Family, Function, Polynomial, Regularity, Violation,
};
pub use interval::Interval;
