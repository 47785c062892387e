//! `exp(x) - 1`, accurate beside zero.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::increasing;

pub(crate) struct Expm1;

impl Definition for Expm1 {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_expm1(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_expm1, x).intersect(Interval::raw(-1.0, f64::INFINITY))
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.log1p()
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.exp()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        x.exp()
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit(slope.ln());
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.exp())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(crate::reference::increasing(rug::Float::exp_m1_round, x))
    }
}
