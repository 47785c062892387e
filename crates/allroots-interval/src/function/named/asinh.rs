//! The inverse hyperbolic sine.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Asinh;

impl Definition for Asinh {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_asinh(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_asinh, x)
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.sinh()
    }

    fn derivative(&self, x: Interval) -> Interval {
        (x.sqr() + 1.0).sqrt().recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -x * self.derivative(x).powi(3)
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign((slope.recip().sqr() - 1.0).sqrt(), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some((x.powi(2) + x.whole(1)).sqrt().powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.asinh())
    }
}
