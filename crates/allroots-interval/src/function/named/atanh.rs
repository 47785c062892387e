//! The inverse hyperbolic tangent.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Atanh;

impl Definition for Atanh {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_atanh(x)
    }

    fn range(&self, x: Interval) -> Interval {
        if x.lo >= 1.0 || x.hi <= -1.0 {
            return Interval::EMPTY;
        }
        increasing(|t| if t.abs() < 1.0 { pxfm::f_atanh(t) } else { f64::INFINITY.copysign(t) }, x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(x.is_interior(Interval::PLUS_MINUS_ONE), Regularity::Partial)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.tanh()
    }

    fn derivative(&self, x: Interval) -> Interval {
        (1.0 - x.sqr()).recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        2.0 * x * self.derivative(x).sqr()
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign((1.0 - slope.recip()).sqrt(), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some((x.whole(1) - x.powi(2)).powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.atanh())
    }
}
