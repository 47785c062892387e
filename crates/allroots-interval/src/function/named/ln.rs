//! The natural logarithm.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::logarithm;

pub(crate) struct Ln;

impl Definition for Ln {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_log(x)
    }

    fn range(&self, x: Interval) -> Interval {
        logarithm(pxfm::f_log, x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(x.lo > 0.0, Regularity::Partial)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.exp()
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -x.recip().sqr()
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit(slope.recip());
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.ln())
    }
}
