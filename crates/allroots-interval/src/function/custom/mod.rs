//! Functions that a user defines.

mod check;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

pub use check::Violation;

use super::algebra::Algebra;
use super::definition::{Definition, Inflections};
use super::regularity::Regularity;
use crate::Interval;

/// The search for the points where a function has a given slope halves an interval this often.
const TANGENCY_HALVINGS: u32 = 6;

/// A real function of one argument that the language lacks. [`Custom`] makes it usable.
///
/// **Every proof about a system that uses it rests on these methods.** Do their arithmetic in
/// [`Interval`], and run [`Custom::check`] in a test. An enclosure may be as wide as it likes, at a cost
/// in speed, but it must close in on the true value as `x` shrinks to a point.
///
/// The methods are called from several threads, never with an empty interval, but with unbounded ones.
/// They must describe the same function on every call.
pub trait CustomFunction: Send + Sync + RefUnwindSafe + 'static {
    /// What messages call it.
    fn name(&self) -> &str;

    /// The value in floating point, or NaN where the function is undefined. No proof depends on it.
    fn value(&self, x: f64) -> f64;

    /// Encloses the values at the members of `x` where the function is defined.
    fn range(&self, x: Interval) -> Interval;

    /// What is known to hold on all of `x`. A lower level is always safe, but no root is proved
    /// unique below [`Regularity::Continuous`].
    ///
    /// [`Regularity::Smooth`] claims two continuous derivatives on an open interval around `x`. So an
    /// interval that ends at a kink is only continuous.
    fn regularity(&self, x: Interval) -> Regularity;

    /// Encloses the derivative on `x` and, across kinks too, the slope of every chord. It is called
    /// only where the function is continuous.
    fn derivative(&self, x: Interval) -> Interval;

    /// Encloses the second derivative on `x`. It is called only where the function is smooth. The
    /// default, the whole line, weakens relaxations and exclusion regions.
    fn second_derivative(&self, x: Interval) -> Interval {
        let _ = x;
        Interval::ENTIRE
    }

    /// Encloses the members of `x` at which the function takes a value in `y`. By default it is all
    /// of `x`, so that propagation cannot narrow the argument, or nothing if the range misses `y`.
    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        if self.range(x).meets(y) { x } else { Interval::EMPTY }
    }
}

/// A [`CustomFunction`], ready to be applied to expressions.
///
/// It is equal to its clones and to nothing else, whatever the names. So make it once: only then are
/// two uses on the same argument known to be equal, and share their work or cancel.
///
/// ```
/// use allroots_interval::{Custom, CustomFunction, Function, Interval, Regularity};
///
/// /// The Gudermannian function.
/// struct Gd;
///
/// impl CustomFunction for Gd {
///     fn name(&self) -> &str { "gd" }
///     fn value(&self, x: f64) -> f64 { x.sinh().atan() }
///     fn range(&self, x: Interval) -> Interval { x.sinh().atan() }
///     fn regularity(&self, _: Interval) -> Regularity { Regularity::Smooth }
///     fn derivative(&self, x: Interval) -> Interval { x.cosh().recip() }
/// }
///
/// let gd = Custom::new(Gd);
/// gd.check(Interval::ENTIRE)?;
/// assert!(Function::Custom(gd).range(Interval::ENTIRE).magnitude() < 1.571);
/// # Ok::<(), allroots_interval::Violation>(())
/// ```
#[derive(Clone)]
pub struct Custom(Arc<dyn CustomFunction>);

impl Custom {
    /// A new function, different from all others.
    pub fn new(function: impl CustomFunction) -> Self {
        Self(Arc::new(function))
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// Where the slope of no chord in a piece is `slope`, the function less that line is monotone
    /// there, and extreme only at an end. The ends are visited since one may be a kink.
    fn visit_tangencies(
        &self,
        slope: Interval,
        x: Interval,
        halvings: u32,
        visit: &mut impl FnMut(Interval),
    ) {
        let (slopes, middle) = (self.0.derivative(x), x.mid());
        if !slopes.is_empty() && !slopes.meets(slope) {
            return;
        }
        if halvings == 0 || middle == x.lo || middle == x.hi {
            return visit(x);
        }
        visit(middle.into());
        for half in [Interval::new(x.lo, middle), Interval::new(middle, x.hi)] {
            self.visit_tangencies(slope, half, halvings - 1, visit);
        }
    }
}

impl PartialEq for Custom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Custom {}

impl Hash for Custom {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).cast::<()>().hash(state);
    }
}

impl fmt::Debug for Custom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.name(), f)
    }
}

impl Definition for Custom {
    fn value(&self, x: f64) -> f64 {
        self.0.value(x)
    }

    fn range(&self, x: Interval) -> Interval {
        self.0.range(x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        self.0.regularity(x)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        self.0.preimage(y, x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        self.0.derivative(x)
    }

    /// Callers take a finite second derivative to cover any kink too, which a user need not know.
    fn second_derivative(&self, x: Interval) -> Interval {
        if self.0.regularity(x) == Regularity::Smooth {
            self.0.second_derivative(x)
        } else {
            Interval::ENTIRE
        }
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        self.visit_tangencies(slope, x, TANGENCY_HALVINGS, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::Unknown
    }

    fn has_kinks(&self) -> bool {
        self.0.regularity(Interval::ENTIRE) < Regularity::Smooth
    }

    fn derivative_formula<A: Algebra>(&self, _: A, _: A) -> Option<A> {
        None
    }

    /// Its own methods would be no independent check of themselves.
    #[cfg(feature = "inari")]
    fn reference_range(&self, _: inari::DecInterval) -> Option<inari::DecInterval> {
        None
    }
}
