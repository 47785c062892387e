//! The inverse sine.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Asin;

impl Definition for Asin {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_asin(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_asin, x.intersect(Interval::PLUS_MINUS_ONE))
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::on_closed(Interval::PLUS_MINUS_ONE, x)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.intersect(Interval::symmetric(Interval::HALF_PI.hi)).sin()
    }

    fn derivative(&self, x: Interval) -> Interval {
        (1.0 - x.sqr()).sqrt().recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        x * self.derivative(x).powi(3)
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign((1.0 - slope.recip().sqr()).sqrt(), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some((x.whole(1) - x.powi(2)).sqrt().powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.asin())
    }
}
