//! The sine.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::periodic::{cosine_branches, sine_branches, wave_range};
use crate::function::regularity::Regularity;

pub(crate) struct Sin;

impl Definition for Sin {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_sin(x)
    }

    fn range(&self, x: Interval) -> Interval {
        wave_range(pxfm::f_sin, 0.5, x)
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        sine_branches(y).hull_within(x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.cos()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -x.sin()
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        cosine_branches(slope).visit_outermost(x, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::EveryPi { phase: 0.0 }
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.cos())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.sin())
    }
}
