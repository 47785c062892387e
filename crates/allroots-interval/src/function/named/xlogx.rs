//! `x ln(x)`, which is 0 at 0.
//!
//! It is `xlogy(x, x)`. As a function of two arguments, that is unbounded on every box around the origin.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::lambert::INVERSE_E;
use crate::function::regularity::Regularity;
use crate::function::support::hull_of_ends;

pub(crate) struct Xlogx;

impl Definition for Xlogx {
    fn value(&self, x: f64) -> f64 {
        if x == 0.0 { 0.0 } else { x * pxfm::f_log(x) }
    }

    fn range(&self, x: Interval) -> Interval {
        if x.hi < 0.0 {
            return Interval::EMPTY;
        }
        let at = |t: f64| if t <= 0.0 { Interval::ZERO } else { t * Interval::point(t).ln() };
        hull_of_ends(at, x).hull(if x.meets(INVERSE_E) { -INVERSE_E } else { Interval::EMPTY })
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::on_closed(Interval::NON_NEGATIVE, x)
    }

    /// With `w = ln(x)`, the equation is `w exp(w) = y`.
    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        let zero = if y.contains(0.0) { Interval::ZERO } else { Interval::EMPTY };
        let parts = [zero, y.lambertwm1().exp(), y.lambertw().exp()];
        parts.into_iter().fold(Interval::EMPTY, |hull, part| hull.hull(part.intersect(x)))
    }

    fn derivative(&self, x: Interval) -> Interval {
        1.0 + x.ln()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        x.recip()
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        visit((slope - 1.0).exp());
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.whole(1) + x.ln())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(crate::BinaryFunction::Xlogy.reference_range(x, x))
    }
}
