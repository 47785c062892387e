//! The inverse cosine.

use super::asin::Asin;
use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::increasing;

pub(crate) struct Acos;

impl Definition for Acos {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_acos(x)
    }

    fn range(&self, x: Interval) -> Interval {
        -increasing(|t| -pxfm::f_acos(t), x.intersect(Interval::PLUS_MINUS_ONE))
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Asin.regularity(x)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        y.intersect(Interval::raw(0.0, Interval::PI.hi)).cos()
    }

    fn derivative(&self, x: Interval) -> Interval {
        -Asin.derivative(x)
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -Asin.second_derivative(x)
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        Asin.tangency(-slope, x, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(-(x.whole(1) - x.powi(2)).sqrt().powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.acos())
    }
}
