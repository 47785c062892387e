//! The logarithm to base 10.

use std::f64::consts::LN_10;

use super::ln::Ln;
use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{around, logarithm};

pub(crate) struct Log10;

impl Definition for Log10 {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_log10(x)
    }

    fn range(&self, x: Interval) -> Interval {
        logarithm(pxfm::f_log10, x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Ln.regularity(x)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        (y * around(LN_10)).exp()
    }

    fn derivative(&self, x: Interval) -> Interval {
        Ln.derivative(x) / around(LN_10)
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        Ln.second_derivative(x) / around(LN_10)
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        Ln.tangency(slope * around(LN_10), x, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.whole(10).ln().powi(-1) / x)
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.log10())
    }
}
