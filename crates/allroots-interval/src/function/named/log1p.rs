//! `ln(1 + x)`, accurate beside zero.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::increasing;

pub(crate) struct Log1p;

impl Definition for Log1p {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_log1p(x)
    }

    fn range(&self, x: Interval) -> Interval {
        if x.hi <= -1.0 {
            return Interval::EMPTY;
        }
        increasing(|t| if t > -1.0 { pxfm::f_log1p(t) } else { f64::NEG_INFINITY }, x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(x.lo > -1.0, Regularity::Partial)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.expm1()
    }

    fn derivative(&self, x: Interval) -> Interval {
        (1.0 + x).recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -(1.0 + x).recip().sqr()
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit(slope.recip() - 1.0);
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some((x.whole(1) + x).powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        // An intersection has the decoration that claims nothing.
        let inside =
            if x.inf() > -1.0 { x } else { x.intersection(Interval::raw(-1.0, f64::INFINITY).into()) };
        Some(crate::reference::increasing(rug::Float::ln_1p_round, inside))
    }
}
