//! The secant.

use crate::Interval;
use crate::function::Function;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::periodic::{sine_at_secant_slope, sine_branches};
use crate::function::regularity::Regularity;

pub(crate) struct Sec;

impl Definition for Sec {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_cos(x).recip()
    }

    fn range(&self, x: Interval) -> Interval {
        x.cos().recip()
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Function::Tan.regularity(x)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        Function::Cos.preimage(y.recip(), x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.sec() * x.tan()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        let secant = x.sec();
        secant * (2.0 * secant.sqr() - 1.0)
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        sine_branches(sine_at_secant_slope(slope)).visit_outermost(x, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        Some(y * x.tan())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.cos().recip())
    }
}
