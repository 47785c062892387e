//! A number less the whole number nearest to it.
//!
//! Its zeros are the whole numbers, and its slope there is 1. So `sawtooth(n) = 0` says that `n` is whole
//! by an ordinary equation with simple roots, and every theorem about real systems still applies.

use super::algebra::Algebra;
use super::definition::{Definition, Inflections};
use super::regularity::Regularity;
use crate::Interval;

const VALUES: Interval = Interval::raw(-0.5, 0.5);

pub(super) struct Sawtooth;

/// Whether all members have the same nearest whole number.
fn is_one_tooth(x: Interval) -> bool {
    x.lo.round() == x.hi.round()
}

impl Definition for Sawtooth {
    /// The difference is exact.
    fn value(&self, x: f64) -> f64 {
        x - x.round()
    }

    fn range(&self, x: Interval) -> Interval {
        if is_one_tooth(x) { Interval::raw(self.value(x.lo), self.value(x.hi)) } else { VALUES }
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(is_one_tooth(x), Regularity::Defined)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        let y = y.intersect(VALUES);
        (x - y).whole_part() + y
    }

    fn derivative(&self, _: Interval) -> Interval {
        Interval::ONE
    }

    fn second_derivative(&self, _: Interval) -> Interval {
        Interval::ZERO
    }

    fn tangency(&self, _: Interval, _: Interval, _: &mut impl FnMut(Interval)) {}

    fn inflections(&self) -> Inflections {
        Inflections::None
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.whole(1))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x - x.round())
    }
}

impl Interval {
    /// The hull of its whole members.
    #[doc(hidden)]
    #[must_use]
    pub fn whole_part(self) -> Self {
        // Adding zero turns -0 into 0.
        Self::new(self.lo.ceil() + 0.0, self.hi.floor() + 0.0)
    }
}
