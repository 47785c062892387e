//! The cosecant.

use crate::Interval;
use crate::function::Function;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::periodic::{avoids_multiples_of_pi, cosine_branches, sine_at_secant_slope};
use crate::function::regularity::Regularity;

pub(crate) struct Csc;

impl Definition for Csc {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_sin(x).recip()
    }

    fn range(&self, x: Interval) -> Interval {
        x.sin().recip()
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(avoids_multiples_of_pi(x), Regularity::Partial)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        Function::Sin.preimage(y.recip(), x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        -x.csc() * x.cot()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        let cosecant = x.csc();
        cosecant * (2.0 * cosecant.sqr() - 1.0)
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        cosine_branches(sine_at_secant_slope(-slope)).visit_outermost(x, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        Some(-(y * x.cot()))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.sin().recip())
    }
}
