//! The greater of two numbers, which is minus the lesser of their negatives.

#[cfg(feature = "inari")]
use inari::DecInterval;

use super::Definition;
use super::min::Min;
use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::regularity::Regularity;

pub(super) struct Max;

impl Definition for Max {
    const HAS_KINKS: bool = true;

    fn value(a: f64, b: f64) -> f64 {
        a.max(b)
    }

    fn range(a: Interval, b: Interval) -> Interval {
        -Min::range(-a, -b)
    }

    fn regularity(a: Interval, b: Interval) -> Regularity {
        Min::regularity(a, b)
    }

    fn preimage(y: Interval, a: Interval, b: Interval) -> [Interval; 2] {
        Min::preimage(-y, -a, -b).map(|side| -side)
    }

    fn gradient(a: Interval, b: Interval) -> [Interval; 2] {
        Min::gradient(-a, -b)
    }

    fn hessian(_: Interval, _: Interval) -> [Interval; 3] {
        [Interval::ZERO; 3]
    }

    fn gradient_formula<A: Algebra>(_: A, _: A, _: A) -> Option<[A; 2]> {
        None
    }

    #[cfg(feature = "inari")]
    fn reference_range(a: DecInterval, b: DecInterval) -> DecInterval {
        a.max(b)
    }

    #[cfg(feature = "inari")]
    fn reference_gradient(a: DecInterval, b: DecInterval, value: DecInterval) -> [DecInterval; 2] {
        Min::reference_gradient(-a, -b, -value)
    }
}
