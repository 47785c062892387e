//! `a ln(b)`, which is 0 wherever `a` is, whatever `b` may be.

#[cfg(feature = "inari")]
use inari::DecInterval;

use super::Definition;
use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::regularity::Regularity;

pub(super) struct Xlogy;

impl Definition for Xlogy {
    const HAS_KINKS: bool = false;

    fn value(a: f64, b: f64) -> f64 {
        match a {
            0.0 => 0.0,
            _ if b > 0.0 => a * pxfm::f_log(b),
            _ => f64::NAN,
        }
    }

    fn range(a: Interval, b: Interval) -> Interval {
        (a * b.ln()).hull(a.intersect(Interval::ZERO))
    }

    fn regularity(a: Interval, b: Interval) -> Regularity {
        Regularity::smooth_or(
            b.lo > 0.0,
            if a == Interval::ZERO { Regularity::Continuous } else { Regularity::Partial },
        )
    }

    fn preimage(y: Interval, a: Interval, b: Interval) -> [Interval; 2] {
        let log = b.ln().mul_preimage(a, y);
        let factor = a.mul_preimage(log, y);
        if y.contains(0.0) && a.contains(0.0) {
            return [factor.hull(Interval::ZERO), b];
        }
        [factor, log.exp().intersect(b)]
    }

    fn gradient(a: Interval, b: Interval) -> [Interval; 2] {
        if b.lo > 0.0 { [b.ln(), a / b] } else { [Interval::ENTIRE, Interval::ZERO] }
    }

    fn hessian(a: Interval, b: Interval) -> [Interval; 3] {
        [Interval::ZERO, b.recip(), -a / b / b]
    }

    fn gradient_formula<A: Algebra>(a: A, b: A, _: A) -> Option<[A; 2]> {
        Some([b.ln(), a / b])
    }

    #[cfg(feature = "inari")]
    fn reference_range(a: DecInterval, b: DecInterval) -> DecInterval {
        match (a.inf(), a.sup()) {
            (0.0, 0.0) => a,
            _ if a.contains(0.0) && b.inf() <= 0.0 => crate::reference::unknown(),
            _ => a * b.ln(),
        }
    }

    #[cfg(feature = "inari")]
    fn reference_gradient(a: DecInterval, b: DecInterval, _: DecInterval) -> [DecInterval; 2] {
        if b.inf() > 0.0 { [b.ln(), a / b] } else { [crate::reference::unknown(), a] }
    }
}
