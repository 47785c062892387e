//! The tangent.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::periodic::{multiples_of_pi, tangent_branches};
use crate::function::regularity::Regularity;
use crate::function::support::{increasing, visit_either_sign};

pub(crate) struct Tan;

impl Definition for Tan {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_tan(x)
    }

    fn range(&self, x: Interval) -> Interval {
        if self.regularity(x).is_continuous() { increasing(pxfm::f_tan, x) } else { Interval::ENTIRE }
    }

    fn regularity(&self, x: Interval) -> Regularity {
        // No double is a pole, since π is irrational.
        let (first, last) = multiples_of_pi(x, 0.5);
        Regularity::smooth_or(x.is_point() || first > last, Regularity::Partial)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        tangent_branches(y).hull_within(x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        1.0 + x.tan().sqr()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        let tangent = x.tan();
        2.0 * (tangent + tangent.powi(3))
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        let tangent = (slope - 1.0).sqrt();
        visit_either_sign(tangent, &mut |level| tangent_branches(level).visit_outermost(x, visit));
    }

    fn inflections(&self) -> Inflections {
        Inflections::EveryPi { phase: 0.0 }
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        Some(x.whole(1) + y.powi(2))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.tan())
    }
}
