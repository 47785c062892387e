//! The error function.

use std::f64::consts::FRAC_2_SQRT_PI;

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{around, increasing, visit_either_sign};
use crate::round::TINY;

pub(crate) struct Erf;

impl Erf {
    /// A number at or below every `t` with `erf(t) >= level`. The inverse only proposes it; the
    /// forward function, which is increasing, confirms it.
    fn first_reaching(level: f64) -> f64 {
        if level == 0.0 {
            return 0.0;
        }
        let mut margin = 4.0 * f64::EPSILON * level.abs() + 4.0 * TINY;
        while level - margin > -1.0 {
            let candidate = pxfm::f_erfinv(level - margin);
            if Interval::point(candidate).erf().hi <= level {
                return candidate;
            }
            margin *= 4.0;
        }
        f64::NEG_INFINITY
    }
}

impl Definition for Erf {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_erf(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_erf, x).intersect(Interval::PLUS_MINUS_ONE)
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        if y.lo >= 1.0 || y.hi <= -1.0 {
            return Interval::EMPTY;
        }
        Interval::new(Self::first_reaching(y.lo), -Self::first_reaching(-y.hi))
    }

    fn derivative(&self, x: Interval) -> Interval {
        around(FRAC_2_SQRT_PI) * (-x.sqr()).exp()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -2.0 * x * self.derivative(x)
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign((-(slope / around(FRAC_2_SQRT_PI)).ln()).sqrt(), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.whole(2) / x.pi().sqrt() * (-x.powi(2)).exp())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(crate::reference::increasing(rug::Float::erf_round, x))
    }
}
