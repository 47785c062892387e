//! The inverse hyperbolic cosine.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{FROM_ONE, increasing};

pub(crate) struct Acosh;

impl Definition for Acosh {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_acosh(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_acosh, x.intersect(FROM_ONE))
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::on_closed(FROM_ONE, x)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.intersect(Interval::NON_NEGATIVE).cosh()
    }

    fn derivative(&self, x: Interval) -> Interval {
        (x.sqr() - 1.0).sqrt().recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -x * self.derivative(x).powi(3)
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit((slope.recip().sqr() + 1.0).sqrt());
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some((x.powi(2) - x.whole(1)).sqrt().powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.acosh())
    }
}
