//! The square root.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::round::sqrt_bounds;

pub(crate) struct Sqrt;

impl Definition for Sqrt {
    fn value(&self, x: f64) -> f64 {
        x.sqrt()
    }

    #[inline]
    fn range(&self, x: Interval) -> Interval {
        if x.hi < 0.0 {
            return Interval::EMPTY;
        }
        Interval::raw(sqrt_bounds(x.lo.max(0.0)).0, sqrt_bounds(x.hi).1)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::on_closed(Interval::NON_NEGATIVE, x)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.intersect(Interval::NON_NEGATIVE).sqr()
    }

    fn derivative(&self, x: Interval) -> Interval {
        0.5 / x.sqrt()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -0.25 / (x * x.sqrt())
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit((0.5 / slope).intersect(Interval::NON_NEGATIVE).sqr());
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, _: A, y: A) -> Option<A> {
        Some((y + y).powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.sqrt())
    }
}
