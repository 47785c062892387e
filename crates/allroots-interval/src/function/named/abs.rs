//! The absolute value.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::with_either_sign;

pub(crate) struct Abs;

impl Definition for Abs {
    fn value(&self, x: f64) -> f64 {
        x.abs()
    }

    #[inline]
    fn range(&self, x: Interval) -> Interval {
        Interval::raw(x.mignitude(), x.magnitude())
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(x.lo >= 0.0 || x.hi <= 0.0, Regularity::Continuous)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        with_either_sign(y.intersect(Interval::NON_NEGATIVE), x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        match x {
            _ if x.lo >= 0.0 => Interval::ONE,
            _ if x.hi <= 0.0 => -Interval::ONE,
            _ => Interval::PLUS_MINUS_ONE,
        }
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        if self.regularity(x) == Regularity::Smooth { Interval::ZERO } else { Interval::NON_NEGATIVE }
    }

    fn tangency(&self, _: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit(Interval::ZERO);
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        true
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.sign())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.abs())
    }
}
