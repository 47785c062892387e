//! The functions of the language.
//!
//! All that is known of a function is in its [`Definition`]. One with a name and no parameter has a
//! file and a table row in [`named`]. One with a parameter has a file here, a variant of [`Function`]
//! and an arm in `dispatch!`. [`binary`] is the same for two arguments.

#[macro_use]
mod named;

mod algebra;
mod bessel;
mod binary;
mod custom;
mod definition;
mod elliptic;
mod family;
mod gamma_branches;
mod indicator;
mod lambert;
mod periodic;
mod polygamma;
mod polynomial;
mod power;
mod regularity;
mod sawtooth;
mod search;
mod staircase;
mod support;
mod table;

use std::sync::Arc;

pub use algebra::Algebra;
pub use binary::BinaryFunction;
pub use custom::{Custom, CustomFunction, Violation};
pub use definition::Inflections;
use definition::{Definition, tilted_range};
pub use family::Family;
pub use indicator::Signs;
pub use polynomial::Polynomial;
pub(crate) use polynomial::Shape;
pub use regularity::Regularity;
pub use table::Table;

use crate::Interval;

macro_rules! declare {
    ([] $($variant:ident $name:ident $doc:literal;)*) => {
        /// A real function of one real argument.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Function {
            /// A whole power, of any base. The power 0 is 1 everywhere; a negative one has a pole at 0.
            Powi(i32),
            /// A power whose constant exponent lies in this interval. It needs a positive base, or base 0
            /// and a positive exponent.
            Powf(Interval),
            /// A polynomial, whose range is exact up to rounding.
            Polynomial(Arc<Polynomial>),
            $(#[doc = $doc] $variant,)*
            /// A user's own.
            Custom(Custom),
            /// Made by [`Family::of_order`].
            #[doc(hidden)]
            Bessel(bessel::Bessel),
            /// Made by [`Family::of_order`].
            #[doc(hidden)]
            Polygamma(polygamma::Polygamma),
            /// A derivative of `ellipk` or `ellipe`.
            #[doc(hidden)]
            Elliptic(elliptic::Elliptic),
            /// 1 where the argument has one of these signs, and 0 elsewhere.
            #[doc(hidden)]
            Indicator(Signs),
            /// The argument less the whole number nearest to it.
            #[doc(hidden)]
            Sawtooth,
            /// Points that are joined by straight lines.
            #[doc(hidden)]
            Table(Table),
        }

        impl Function {
            /// Every function that has no parameter, with its usual name.
            pub const NAMED: &[(&str, Function)] = &[$((stringify!($name), Self::$variant)),*];

            /// What messages call it.
            #[doc(hidden)]
            pub fn name(&self) -> &str {
                match self {
                    Self::Powi(_) | Self::Powf(_) => "pow",
                    Self::Polynomial(_) => "polynomial",
                    $(Self::$variant => stringify!($name),)*
                    Self::Custom(custom) => custom.name(),
                    Self::Bessel(bessel) => bessel.name(),
                    Self::Polygamma(_) => "polygamma",
                    Self::Elliptic(elliptic) => elliptic.name(),
                    Self::Indicator(_) => "if",
                    Self::Sawtooth => "integer",
                    Self::Table(_) => "interp",
                }
            }
        }

        impl Interval {$(
            #[doc = concat!("The range of `", stringify!($name), "` over the members where it is defined.")]
            #[inline]
            #[must_use]
            pub fn $name(self) -> Self {
                if self.is_empty() { self } else { named::$name::$variant.range(self) }
            }
        )*}
    };
}

function_table!(declare);

/// Evaluates `$body` with `$f` as the definition of `$function`. No call is dynamic.
macro_rules! with_definition {
    ($function:expr, $f:ident => $body:expr) => {
        function_table!(dispatch $function, $f, $body)
    };
}

macro_rules! dispatch {
    ([$function:expr, $f:ident, $body:expr] $($variant:ident $name:ident $doc:literal;)*) => {
        match $function {
            Function::Powi(n) => { let $f = &power::Powi(*n); $body }
            Function::Powf(exponent) => { let $f = &power::Powf(*exponent); $body }
            Function::Polynomial(polynomial) => { let $f = &**polynomial; $body }
            Function::Custom(custom) => { let $f = custom; $body }
            Function::Bessel(bessel) => { let $f = bessel; $body }
            Function::Polygamma(polygamma) => { let $f = polygamma; $body }
            Function::Elliptic(elliptic) => { let $f = elliptic; $body }
            Function::Indicator(signs) => { let $f = signs; $body }
            Function::Sawtooth => { let $f = &sawtooth::Sawtooth; $body }
            Function::Table(table) => { let $f = table; $body }
            $(Function::$variant => { let $f = &named::$name::$variant; $body })*
        }
    };
}

impl Function {
    /// The floating-point value, with no guarantee; not finite where the function is undefined.
    pub fn value(&self, x: f64) -> f64 {
        with_definition!(self, f => f.value(x))
    }

    /// Encloses the values at the members of `x` where the function is defined.
    pub fn range(&self, x: Interval) -> Interval {
        if x.is_empty() { x } else { with_definition!(self, f => f.range(x)) }
    }

    /// How well the function behaves on all of `x`.
    pub fn regularity(&self, x: Interval) -> Regularity {
        if x.is_empty() { Regularity::Partial } else { with_definition!(self, f => f.regularity(x)) }
    }

    /// Encloses the members of `x` at which the function is defined and takes a value in `y`.
    pub fn preimage(&self, y: Interval, x: Interval) -> Interval {
        if x.is_empty() || y.is_empty() {
            return Interval::EMPTY;
        }
        with_definition!(self, f => f.preimage(y, x)).intersect(x)
    }

    /// Encloses the derivative on `x` and, across kinks too, the slope of every chord.
    /// It is the whole line unless the function is continuous on `x`.
    pub fn derivative(&self, x: Interval) -> Interval {
        self.if_continuous(x, || with_definition!(self, f => f.derivative(x)))
    }

    /// Encloses the second derivative on `x` and, across kinks too, twice every second divided
    /// difference. It is the whole line unless the function is continuous on `x`.
    pub fn second_derivative(&self, x: Interval) -> Interval {
        self.if_continuous(x, || with_definition!(self, f => f.second_derivative(x)))
    }

    fn if_continuous(&self, x: Interval, enclose: impl FnOnce() -> Interval) -> Interval {
        // A formula gives the empty set where `x` is the one point of a vertical tangent.
        let enclosure = self.regularity(x).is_continuous().then(enclose);
        enclosure.filter(|found| !found.is_empty()).unwrap_or(Interval::ENTIRE)
    }

    /// Encloses `f(t) - slope * t` for the members `t` of `x` where `f` is defined.
    ///
    /// It is tight where `f` is continuous, so any slope, however it was found, gives the two
    /// closest lines of that slope that are proved to lie below and above the graph.
    pub fn tilted_range(&self, slope: f64, x: Interval) -> Interval {
        if slope == 0.0 || !slope.is_finite() || !x.is_finite() || !self.regularity(x).is_continuous() {
            return self.range(x) - slope * x;
        }
        with_definition!(self, f => tilted_range(f, Interval::point(slope), x))
    }

    /// Where it changes between convex and concave.
    #[doc(hidden)]
    pub fn inflections(&self) -> Inflections {
        with_definition!(self, f => f.inflections())
    }

    /// Whether its derivative may jump where it is continuous. No proof depends on it.
    #[doc(hidden)]
    pub fn has_kinks(&self) -> bool {
        with_definition!(self, f => f.has_kinks())
    }

    /// The derivative at `x`, where the value is `y`, by a formula in other functions. In an interval
    /// arithmetic it encloses the slope of every chord, if the function is continuous on `x`.
    ///
    /// It is written apart from [`derivative`](Self::derivative), so that each can check the other.
    /// `None` if there is no exact formula, as for a parameter that is only enclosed, or for a derivative
    /// of a very high order.
    #[doc(hidden)]
    pub fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        with_definition!(self, f => f.derivative_formula(x, y))
    }

    /// The range in inari's arithmetic. Its decoration says whether the function is defined and
    /// continuous on `x`. For a function that inari cannot compute, it is the whole line and claims nothing.
    #[cfg(feature = "inari")]
    pub fn reference_range(&self, x: inari::DecInterval) -> inari::DecInterval {
        with_definition!(self, f => f.reference_range(x)).unwrap_or_else(crate::reference::unknown)
    }

    /// Whether inari can compute it.
    #[cfg(feature = "inari")]
    #[doc(hidden)]
    pub fn has_reference(&self) -> bool {
        with_definition!(self, f => f.reference_range(Interval::ONE.into())).is_some()
    }
}
