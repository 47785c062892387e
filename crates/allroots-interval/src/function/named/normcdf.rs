//! The distribution function of the standard normal distribution, `erfc(-x/√2)/2`.

use std::f64::consts::SQRT_2;

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::named::erfc::Erfc;
use crate::function::regularity::Regularity;
use crate::function::support::{around, visit_either_sign};

pub(crate) struct Normcdf;

const ROOT_TWO: Interval = around(SQRT_2);

/// `1/√(2π)`.
const PEAK_DENSITY: Interval = around(0.398_942_280_401_432_7);

impl Definition for Normcdf {
    fn value(&self, x: f64) -> f64 {
        0.5 * pxfm::f_erfc(-x / SQRT_2)
    }

    fn range(&self, x: Interval) -> Interval {
        0.5 * (-x / ROOT_TWO).erfc()
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        -ROOT_TWO * Erfc.preimage(2.0 * y, -x / ROOT_TWO)
    }

    fn derivative(&self, x: Interval) -> Interval {
        PEAK_DENSITY * (-0.5 * x.sqr()).exp()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -x * self.derivative(x)
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign((-2.0 * (slope / PEAK_DENSITY).ln()).sqrt(), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some((-x.powi(2) / x.whole(2)).exp() / (x.whole(2) * x.pi()).sqrt())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(Erfc.reference_range(-x / x.whole(2).sqrt())? / x.whole(2))
    }
}
