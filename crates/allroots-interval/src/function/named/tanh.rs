//! The hyperbolic tangent.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Tanh;

impl Definition for Tanh {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_tanh(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_tanh, x).intersect(Interval::PLUS_MINUS_ONE)
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.atanh()
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.cosh().recip().sqr()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -2.0 * x.tanh() * self.derivative(x)
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign(slope.sqrt().recip().acosh(), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.cosh().powi(2).powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.tanh())
    }
}
