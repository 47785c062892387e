//! A power whose exponent varies.

#[cfg(feature = "inari")]
use inari::DecInterval;

use super::Definition;
use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::regularity::Regularity;

pub(super) struct Pow;

impl Definition for Pow {
    const HAS_KINKS: bool = false;

    fn value(a: f64, b: f64) -> f64 {
        if a > 0.0 || (a == 0.0 && b > 0.0) { pxfm::f_pow(a, b) } else { f64::NAN }
    }

    fn range(a: Interval, b: Interval) -> Interval {
        (b * a.ln()).exp().hull(if has_zero_power(a, b) { Interval::ZERO } else { Interval::EMPTY })
    }

    fn regularity(a: Interval, b: Interval) -> Regularity {
        if a.lo == 0.0 && b.lo > 0.0 {
            Regularity::Continuous
        } else {
            Regularity::smooth_or(a.lo > 0.0, Regularity::Partial)
        }
    }

    /// A positive base has `exponent * ln(base) = ln(power)`. Base 0 is a case of its own.
    fn preimage(power: Interval, base: Interval, exponent: Interval) -> [Interval; 2] {
        let log_base = base.ln().mul_preimage(exponent, power.ln());
        let mut sides = [log_base.exp().intersect(base), exponent.mul_preimage(log_base, power.ln())];
        if power.contains(0.0) && has_zero_power(base, exponent) {
            sides =
                [sides[0].hull(Interval::ZERO), sides[1].hull(exponent.intersect(Interval::NON_NEGATIVE))];
        }
        sides
    }

    fn gradient(a: Interval, b: Interval) -> [Interval; 2] {
        [b * a.pow(b - 1.0), a.pow(b) * a.ln()]
    }

    fn hessian(a: Interval, b: Interval) -> [Interval; 3] {
        [b * (b - 1.0) * a.pow(b - 2.0), a.pow(b - 1.0) * (1.0 + b * a.ln()), a.pow(b) * a.ln().sqr()]
    }

    fn gradient_formula<A: Algebra>(_: A, _: A, _: A) -> Option<[A; 2]> {
        None
    }

    #[cfg(feature = "inari")]
    fn reference_range(a: DecInterval, b: DecInterval) -> DecInterval {
        a.pow(b)
    }

    #[cfg(feature = "inari")]
    fn reference_gradient(a: DecInterval, b: DecInterval, value: DecInterval) -> [DecInterval; 2] {
        [b * a.pow(b - DecInterval::from(Interval::ONE)), value * a.ln()]
    }
}

fn has_zero_power(base: Interval, exponent: Interval) -> bool {
    base.contains(0.0) && exponent.hi > 0.0
}
