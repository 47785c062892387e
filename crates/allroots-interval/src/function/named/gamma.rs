//! The gamma function.
//!
//! Between two poles it keeps its sign, and its magnitude is convex, since the logarithm of that is.

use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::definition::{Definition, Inflections};
use crate::function::gamma_branches::{self, Branch};
use crate::function::polygamma::Polygamma;
use crate::function::regularity::Regularity;
use crate::function::search::{convex_range, tangency_by_search};
use crate::function::support::{UNBOUNDED, from_library, hull_of_ends};

pub(crate) struct Gamma;

fn sign(branch: Branch) -> f64 {
    if branch.0 % 2.0 == 0.0 { 1.0 } else { -1.0 }
}

fn magnitude(branch: Branch, t: f64) -> Interval {
    if branch.ends_at(t) {
        UNBOUNDED
    } else if t.fract() == 0.0 && t <= 19.0 {
        // These factorials are below 2^53, and so exact.
        Interval::point((1..t as u8).map(f64::from).product())
    } else {
        from_library(pxfm::f_tgamma(t).abs()).intersect(Interval::NON_NEGATIVE)
    }
}

fn slope_of_magnitude(branch: Branch, x: Interval) -> Interval {
    hull_of_ends(|t| magnitude(branch, t) * Polygamma(0).at(branch, t), x)
}

fn on_branch(branch: Branch, x: Interval) -> Interval {
    let magnitudes = convex_range(
        |t| magnitude(branch, t),
        |t| slope_of_magnitude(branch, t),
        Polygamma(0).zero(branch),
        x,
    );
    sign(branch) * magnitudes.intersect(Interval::NON_NEGATIVE)
}

impl Definition for Gamma {
    fn value(&self, x: f64) -> f64 {
        pxfm::f_tgamma(x)
    }

    fn range(&self, x: Interval) -> Interval {
        gamma_branches::range(on_branch, x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        gamma_branches::regularity(x)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        // Far to the left the values underflow, but none is zero.
        if y == Interval::ZERO {
            return Interval::EMPTY;
        }
        gamma_branches::preimage(on_branch, y, x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        let branch = Branch::after(x.lo);
        sign(branch) * slope_of_magnitude(branch, x)
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        x.gamma() * (x.digamma().sqr() + Polygamma(1).range(x))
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

    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        Some(y * x.digamma())
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, _: inari::DecInterval) -> Option<inari::DecInterval> {
        None
    }
}
