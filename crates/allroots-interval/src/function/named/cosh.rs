//! The hyperbolic cosine.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{FROM_ONE, increasing, with_either_sign};

pub(crate) struct Cosh;

impl Definition for Cosh {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_cosh(x)
    }

    fn range(&self, x: Interval) -> Interval {
        if x == Interval::ZERO {
            Interval::ONE
        } else {
            increasing(pxfm::f_cosh, x.abs()).intersect(FROM_ONE)
        }
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        with_either_sign(y.acosh(), x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.sinh()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        x.cosh()
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit(slope.asinh());
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.sinh())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.cosh())
    }
}
