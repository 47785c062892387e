//! The lesser of two numbers.

#[cfg(feature = "inari")]
use inari::DecInterval;

use super::Definition;
use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::regularity::Regularity;

pub(super) struct Min;

impl Definition for Min {
    const HAS_KINKS: bool = true;

    fn value(a: f64, b: f64) -> f64 {
        a.min(b)
    }

    fn range(a: Interval, b: Interval) -> Interval {
        Interval::raw(a.lo.min(b.lo), a.hi.min(b.hi))
    }

    fn regularity(a: Interval, b: Interval) -> Regularity {
        Regularity::smooth_or(a.hi <= b.lo || b.hi <= a.lo, Regularity::Continuous)
    }

    /// Both are at least the minimum, and one that the other cannot undercut equals it.
    fn preimage(y: Interval, a: Interval, b: Interval) -> [Interval; 2] {
        let narrow = |this: Interval, other: Interval| {
            this.intersect(if other.lo > y.hi { y } else { Interval::raw(y.lo, f64::INFINITY) })
        };
        [narrow(a, b), narrow(b, a)]
    }

    fn gradient(a: Interval, b: Interval) -> [Interval; 2] {
        if a.hi <= b.lo {
            [Interval::ONE, Interval::ZERO]
        } else if b.hi <= a.lo {
            [Interval::ZERO, Interval::ONE]
        } else {
            [Interval::raw(0.0, 1.0); 2]
        }
    }

    fn hessian(_: Interval, _: Interval) -> [Interval; 3] {
        [Interval::ZERO; 3]
    }

    fn gradient_formula<A: Algebra>(_: A, _: A, _: A) -> Option<[A; 2]> {
        None
    }

    #[cfg(feature = "inari")]
    fn reference_range(a: DecInterval, b: DecInterval) -> DecInterval {
        a.min(b)
    }

    #[cfg(feature = "inari")]
    fn reference_gradient(a: DecInterval, b: DecInterval, _: DecInterval) -> [DecInterval; 2] {
        let [zero, one] = [Interval::ZERO, Interval::ONE].map(DecInterval::from);
        if a.precedes(b) {
            [one, zero]
        } else if b.precedes(a) {
            [zero, one]
        } else {
            [zero.convex_hull(one); 2]
        }
    }
}
