//! The hyperbolic sine.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Sinh;

impl Definition for Sinh {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_sinh(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_sinh, x)
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.asinh()
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.cosh()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        x.sinh()
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign(slope.acosh(), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.cosh())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.sinh())
    }
}
