//! Functions of two arguments, other than the four operations: one file and one row each.

mod atan2;
mod hypot;
mod max;
mod min;
mod pow;
mod xlogy;

#[cfg(feature = "inari")]
use inari::DecInterval;

use super::algebra::Algebra;
use super::regularity::Regularity;
use crate::Interval;

/// As [`function_table`], for two arguments. The power has no row, since the builder and the readers
/// treat it according to its exponent.
#[doc(hidden)]
#[macro_export]
macro_rules! binary_function_table {
    ($then:ident $($further:tt)*) => {
        $then! {
            [$($further)*]
            Atan2 atan2 "The angle, in (-π, π], of the point whose height is the first argument and whose \
                abscissa is the second. It is undefined at the origin and jumps across the negative axis.";
            Min min "The lesser of the two.";
            Max max "The greater of the two.";
            Hypot hypot "The square root of the sum of the two squares.";
            Xlogy xlogy "The first times the logarithm of the second, and 0 wherever the first is 0.";
        }
    };
}

/// All that is known of one function. [`BinaryFunction`] documents each part. It passes no NaN and no
/// empty interval, and asks for derivatives only where the function has them.
trait Definition {
    const HAS_KINKS: bool;
    fn value(a: f64, b: f64) -> f64;
    fn range(a: Interval, b: Interval) -> Interval;
    fn regularity(a: Interval, b: Interval) -> Regularity;
    fn preimage(y: Interval, a: Interval, b: Interval) -> [Interval; 2];
    fn gradient(a: Interval, b: Interval) -> [Interval; 2];
    fn hessian(a: Interval, b: Interval) -> [Interval; 3];
    fn gradient_formula<A: Algebra>(a: A, b: A, value: A) -> Option<[A; 2]>;
    #[cfg(feature = "inari")]
    fn reference_range(a: DecInterval, b: DecInterval) -> DecInterval;
    #[cfg(feature = "inari")]
    fn reference_gradient(a: DecInterval, b: DecInterval, value: DecInterval) -> [DecInterval; 2];
}

macro_rules! declare {
    ([] $($variant:ident $name:ident $doc:literal;)*) => {
        /// A real function of two real arguments `a` and `b`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum BinaryFunction {
            /// `a^b` as in IEEE 1788: it needs `a > 0`, or `a = 0` and `b > 0`.
            Pow,
            $(#[doc = $doc] $variant,)*
        }

        impl BinaryFunction {
            /// Every function but the power, with its usual name.
            #[doc(hidden)]
            pub const NAMED: &[(&str, BinaryFunction)] = &[$((stringify!($name), Self::$variant)),*];
        }
    };
}

binary_function_table!(declare);

/// The item `$item` of the definition of `$function`, called with any arguments that follow.
macro_rules! of_definition {
    ($function:expr, $($item:tt)*) => {
        binary_function_table!(dispatch $function, ($($item)*))
    };
}

macro_rules! dispatch {
    ([$function:expr, $item:tt] $($variant:ident $name:ident $doc:literal;)*) => {
        match $function {
            BinaryFunction::Pow => dispatch!(@ pow Pow $item),
            $(BinaryFunction::$variant => dispatch!(@ $name $variant $item),)*
        }
    };
    (@ $name:ident $variant:ident ($($item:tt)*)) => {
        $name::$variant::$($item)*
    };
}

impl BinaryFunction {
    /// The floating-point value, with no guarantee; NaN where the function is undefined.
    pub fn value(self, a: f64, b: f64) -> f64 {
        if a.is_nan() || b.is_nan() { f64::NAN } else { of_definition!(self, value(a, b)) }
    }

    /// Encloses the values at the points of the box where the function is defined.
    pub fn range(self, a: Interval, b: Interval) -> Interval {
        if a.is_empty() || b.is_empty() { Interval::EMPTY } else { of_definition!(self, range(a, b)) }
    }

    /// How well the function behaves on the whole box.
    pub fn regularity(self, a: Interval, b: Interval) -> Regularity {
        if a.is_empty() || b.is_empty() {
            Regularity::Partial
        } else {
            of_definition!(self, regularity(a, b))
        }
    }

    /// Encloses the points of the box at which the function is defined and takes a value in `y`.
    /// If there are none, one side at least may be empty.
    pub fn preimage(self, y: Interval, a: Interval, b: Interval) -> [Interval; 2] {
        if y.is_empty() || a.is_empty() || b.is_empty() {
            return [Interval::EMPTY; 2];
        }
        of_definition!(self, preimage(y, a, b))
    }

    /// Encloses the two partial derivatives so that, across kinks too, the difference of any two
    /// values is a member of the first times the step in `a` plus one of the second times the step
    /// in `b`. Both are the whole line unless the function is continuous on the box.
    pub fn gradient(self, a: Interval, b: Interval) -> [Interval; 2] {
        if !self.regularity(a, b).is_continuous() {
            return [Interval::ENTIRE; 2];
        }
        let gradient = of_definition!(self, gradient(a, b));
        gradient.map(|partial| if partial.is_empty() { Interval::ENTIRE } else { partial })
    }

    /// Encloses the second derivatives: twice in `a`, mixed, and twice in `b`. All are the whole
    /// line unless the function is smooth on the box.
    pub fn hessian(self, a: Interval, b: Interval) -> [Interval; 3] {
        if self.regularity(a, b) != Regularity::Smooth {
            return [Interval::ENTIRE; 3];
        }
        of_definition!(self, hessian(a, b))
    }

    /// The two partial derivatives, where the value is `value`, by formulas in functions of one argument. `None`
    /// for the power, `min` and `max`, whose formulas need more than that.
    #[doc(hidden)]
    pub fn gradient_formula<A: Algebra>(self, a: A, b: A, value: A) -> Option<[A; 2]> {
        of_definition!(self, gradient_formula(a, b, value))
    }

    /// Whether its gradient may jump where it is continuous. No proof depends on it.
    #[doc(hidden)]
    pub fn has_kinks(self) -> bool {
        of_definition!(self, HAS_KINKS)
    }

    /// The range in inari's arithmetic. Its decoration says whether the function is defined and
    /// continuous on the box.
    #[cfg(feature = "inari")]
    pub fn reference_range(self, a: DecInterval, b: DecInterval) -> DecInterval {
        of_definition!(self, reference_range(a, b))
    }

    /// As [`gradient`](Self::gradient) in inari's arithmetic, on a box where the function is continuous
    /// and has the range `value`.
    #[cfg(feature = "inari")]
    #[doc(hidden)]
    pub fn reference_gradient(self, a: DecInterval, b: DecInterval, value: DecInterval) -> [DecInterval; 2] {
        of_definition!(self, reference_gradient(a, b, value))
    }
}

impl Interval {
    /// The range of [`BinaryFunction::Pow`] with this base. As in IEEE 1788, **negative bases are left
    /// out**, even if the exponent is whole: for that, use [`powi`](Self::powi).
    #[must_use]
    pub fn pow(self, exponent: Self) -> Self {
        BinaryFunction::Pow.range(self, exponent)
    }
}
