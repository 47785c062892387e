//! The exponential.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::increasing;
use crate::round::TINY;

pub(crate) struct Exp;

impl Definition for Exp {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_exp(x)
    }

    fn range(&self, x: Interval) -> Interval {
        let Interval { lo, hi } = increasing(pxfm::f_exp, x);
        // exp(0) is exactly 1, and a value that underflowed is still positive.
        Interval::raw(
            if x.lo >= 0.0 { lo.max(1.0) } else { lo },
            if x.hi <= 0.0 { hi.clamp(TINY, 1.0) } else { hi },
        )
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.ln()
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

    fn derivative_formula<A: Algebra>(&self, _: A, y: A) -> Option<A> {
        Some(y)
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.exp())
    }
}
