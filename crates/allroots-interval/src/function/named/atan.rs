//! The inverse tangent.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Atan;

impl Definition for Atan {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_atan(x)
    }

    fn range(&self, x: Interval) -> Interval {
        increasing(pxfm::f_atan, x)
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        // The last double before the pole.
        let edge = Interval::HALF_PI.lo;
        if y.lo > edge || y.hi < -edge {
            return Interval::EMPTY;
        }
        increasing(|t| if t.abs() > edge { f64::INFINITY.copysign(t) } else { pxfm::f_tan(t) }, y)
    }

    fn derivative(&self, x: Interval) -> Interval {
        (1.0 + x.sqr()).recip()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        -2.0 * x * self.derivative(x).sqr()
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit_either_sign((slope.recip() - 1.0).sqrt(), visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some((x.whole(1) + x.powi(2)).powi(-1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.atan())
    }
}
