//! The logarithm of the magnitude of the gamma function.
//!
//! It is convex between poles, since its second derivative is a sum of squares.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::gamma_branches::{self, Branch};
use crate::function::polygamma::Polygamma;
use crate::function::regularity::Regularity;
use crate::function::search::{convex_range, tangency_by_search};
use crate::function::support::{UNBOUNDED, from_library_near_zeros};

pub(crate) struct Lgamma;

fn on_branch(branch: Branch, x: Interval) -> Interval {
    let at = |t: f64| match t {
        _ if branch.ends_at(t) => UNBOUNDED,
        1.0 | 2.0 => Interval::ZERO,
        // pxfm gives NaN from 2^997 on. There, the other terms of Stirling's series add up to -355 at least.
        _ if t > 1e300 => t * (Interval::point(t).ln() - 1.0) + Interval::new(-355.0, 0.0),
        _ => from_library_near_zeros(pxfm::f_lgamma(t), 1.0),
    };
    convex_range(at, |t| Polygamma(0).on_branch(branch, t), Polygamma(0).zero(branch), x)
}

impl Definition for Lgamma {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_lgamma(x)
    }

    fn range(&self, x: Interval) -> Interval {
        gamma_branches::range(on_branch, x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        gamma_branches::regularity(x)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        gamma_branches::preimage(on_branch, y, x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        x.digamma()
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        Polygamma(1).range(x)
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        tangency_by_search(self, slope, x, visit);
    }

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.digamma())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, _: inari::DecInterval) -> Option<inari::DecInterval> {
        None
    }
}
