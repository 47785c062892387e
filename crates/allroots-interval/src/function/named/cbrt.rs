//! The cube root, also of negative numbers.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Cbrt;

impl Definition for Cbrt {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_cbrt(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_cbrt, x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(!x.contains(0.0), Regularity::Continuous)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.powi(3)
    }

    fn derivative(&self, x: Interval) -> Interval {
        (3.0 * x.cbrt().sqr()).recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -2.0 / (9.0 * x.cbrt().powi(5))
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign((3.0 * slope).recip().sqrt().powi(3), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        Some((x.whole(3) * y.powi(2)).powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(crate::reference::increasing(rug::Float::cbrt_round, x))
    }
}
