//! The operations in which a derivative is written as a formula, for any kind of number.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Function;
use crate::Interval;

macro_rules! provided_functions {
    ([] $($variant:ident $name:ident $doc:literal;)*) => {$(
        #[doc = $doc]
        fn $name(self) -> Self {
            self.apply(&Function::$variant)
        }
    )*};
}

/// A kind of number in which [`Function::derivative_formula`] can be evaluated.
///
/// Constants are made from a number at hand, which can then say at what precision or in what store.
pub trait Algebra:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    /// The constant `n`.
    fn whole(self, n: i32) -> Self;

    /// The constant π.
    fn pi(self) -> Self;

    /// Any function of this.
    fn apply(self, function: &Function) -> Self;

    /// A whole power.
    fn powi(self, n: i32) -> Self {
        self.apply(&Function::Powi(n))
    }

    function_table!(provided_functions);
}

impl Algebra for Interval {
    fn whole(self, n: i32) -> Self {
        Self::point(n.into())
    }

    fn pi(self) -> Self {
        Self::PI
    }

    fn apply(self, function: &Function) -> Self {
        function.range(self)
    }
}
