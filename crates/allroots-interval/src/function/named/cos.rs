//! The cosine.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::periodic::{cosine_branches, sine_branches, wave_range};
use crate::function::regularity::Regularity;

pub(crate) struct Cos;

impl Definition for Cos {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_cos(x)
    }

    fn range(&self, x: Interval) -> Interval {
        wave_range(pxfm::f_cos, 0.0, x)
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        cosine_branches(y).hull_within(x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        -x.sin()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -x.cos()
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        sine_branches(-slope).visit_outermost(x, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::EveryPi { phase: 0.5 }
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(-x.sin())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.cos())
    }
}
