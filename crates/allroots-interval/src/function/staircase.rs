//! What `sign`, `floor` and `ceil` share.

use super::algebra::Algebra;
use super::definition::{Definition, Inflections};
use super::regularity::Regularity;
use crate::Interval;

/// A non-decreasing function that is constant between its jumps.
pub(super) trait Staircase {
    fn step(x: f64) -> f64;
    /// The closure of the arguments at which the value lies in `y`.
    fn treads(y: Interval) -> Interval;
    /// The range in inari's arithmetic.
    #[cfg(feature = "inari")]
    fn reference(x: inari::DecInterval) -> inari::DecInterval;
}

impl<F: Staircase> Definition for F {
    fn value(&self, x: f64) -> f64 {
        F::step(x)
    }

    fn range(&self, x: Interval) -> Interval {
        Interval::raw(F::step(x.lo), F::step(x.hi))
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(self.range(x).is_point(), Regularity::Defined)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        // All that is left may be the open end of a tread, where the value is another.
        let closed = F::treads(y).intersect(x);
        if closed.is_empty() || self.range(closed).meets(y) { closed } else { Interval::EMPTY }
    }

    fn derivative(&self, _: Interval) -> Interval {
        Interval::ZERO
    }

    fn second_derivative(&self, _: Interval) -> Interval {
        Interval::ZERO
    }

    fn tangency(&self, _: Interval, _: Interval, _: &mut impl FnMut(Interval)) {}

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.whole(0))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(F::reference(x))
    }
}
