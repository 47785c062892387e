//! The cotangent.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::periodic::{avoids_multiples_of_pi, cotangent_branches};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Cot;

impl Definition for Cot {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_cot(x)
    }

    fn range(&self, x: Interval) -> Interval {
        if x == Interval::ZERO {
            return Interval::EMPTY;
        }
        let ends_at_zero = (x.lo == 0.0 || x.hi == 0.0) && x.magnitude() < 3.0;
        if !ends_at_zero && !avoids_multiples_of_pi(x) {
            return Interval::ENTIRE;
        }
        let limit = f64::INFINITY.copysign(x.lo + x.hi);
        -increasing(|t| if t == 0.0 { -limit } else { -pxfm::f_cot(t) }, x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(avoids_multiples_of_pi(x), Regularity::Partial)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        cotangent_branches(y).hull_within(x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        -1.0 - x.cot().sqr()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        let cotangent = x.cot();
        2.0 * (cotangent + cotangent.powi(3))
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        let cotangent = (-slope - 1.0).sqrt();
        visit_either_sign(cotangent, &mut |level| cotangent_branches(level).visit_outermost(x, visit));
    }

    fn inflections(&self) -> Inflections {
        Inflections::EveryPi { phase: 0.5 }
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        Some(-(x.whole(1) + y.powi(2)))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.cos() / x.sin())
    }
}
