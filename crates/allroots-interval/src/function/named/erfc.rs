//! The complementary error function.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::named::erf::Erf;
use crate::function::regularity::Regularity;
use crate::function::search::preimage_by_search;
use crate::function::support::{from_library, hull_of_ends};

pub(crate) struct Erfc;

impl Definition for Erfc {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_erfc(x)
    }

    fn range(&self, x: Interval) -> Interval {
        let at = |t: f64| if t == 0.0 { Interval::ONE } else { from_library(pxfm::f_erfc(t)) };
        hull_of_ends(at, x).intersect(Interval::raw(0.0, 2.0))
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        if y.hi <= 0.0 || y.lo >= 2.0 {
            return Interval::EMPTY;
        }
        preimage_by_search(Interval::erfc, y, x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        -Erf.derivative(x)
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -Erf.second_derivative(x)
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        Erf.tangency(-slope, x, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        Some(-Erf.derivative_formula(x, x.whole(1) - y)?)
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        let reflected = |value: &mut rug::Float, direction| {
            *value *= -1_i32;
            value.erfc_round(direction)
        };
        Some(crate::reference::increasing(reflected, -x))
    }
}
