//! Whether a number has one of some signs, as 1 or 0. Conditions are made of these.

use super::algebra::Algebra;
use super::definition::{Definition, Inflections};
use super::regularity::Regularity;
use crate::Interval;

/// A set of signs. As a function, it is 1 where the argument has one of them, and 0 elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signs {
    /// Whether it has the numbers below zero.
    pub negative: bool,
    /// Whether it has zero.
    pub zero: bool,
    /// Whether it has the numbers above zero.
    pub positive: bool,
}

impl Signs {
    /// `x < 0`.
    pub const NEGATIVE: Self = Self { negative: true, zero: false, positive: false };
    /// `x = 0`.
    pub const ZERO: Self = Self { negative: false, zero: true, positive: false };
    /// `x > 0`.
    pub const POSITIVE: Self = Self::NEGATIVE.mirrored();

    /// The signs that it lacks.
    #[must_use]
    pub const fn complement(self) -> Self {
        Self { negative: !self.negative, zero: !self.zero, positive: !self.positive }
    }

    /// The signs of the negatives of its numbers.
    #[must_use]
    pub const fn mirrored(self) -> Self {
        Self { negative: self.positive, zero: self.zero, positive: self.negative }
    }

    /// Whether the two have a sign in common.
    pub fn meets(self, other: Self) -> bool {
        self.negative && other.negative || self.zero && other.zero || self.positive && other.positive
    }

    /// The hull of the members of `x` that have one of the signs.
    pub fn part_of(self, x: Interval) -> Interval {
        let parts = [
            (self.negative && x.lo < 0.0, Interval::NON_POSITIVE),
            (self.zero, Interval::ZERO),
            (self.positive && x.hi > 0.0, Interval::NON_NEGATIVE),
        ];
        let present = parts.into_iter().filter(|&(is_present, _)| is_present);
        present.fold(Interval::EMPTY, |hull, (_, part)| hull.hull(part.intersect(x)))
    }

    /// The least and the greatest value between two ends.
    fn extremes(self, lo: f64, hi: f64) -> (f64, f64) {
        let present = Self { negative: lo < 0.0, zero: lo <= 0.0 && hi >= 0.0, positive: hi > 0.0 };
        (f64::from(!present.meets(self.complement())), f64::from(present.meets(self)))
    }
}

impl Definition for Signs {
    fn value(&self, x: f64) -> f64 {
        if x.is_nan() { x } else { self.extremes(x, x).1 }
    }

    fn range(&self, x: Interval) -> Interval {
        let (least, greatest) = self.extremes(x.lo, x.hi);
        Interval::raw(least, greatest)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(self.range(x).is_point(), Regularity::Defined)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        let part =
            |value: f64, signs: Self| if y.contains(value) { signs.part_of(x) } else { Interval::EMPTY };
        part(1.0, *self).hull(part(0.0, self.complement()))
    }

    fn derivative(&self, _: Interval) -> Interval {
        Interval::ZERO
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
        Some(x.whole(0))
    }

    /// The signs come from inari, and only the look-up is shared with the search.
    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        let (least, greatest) = self.extremes(x.sign().inf(), x.sign().sup());
        let range = inari::Interval::try_from((least, greatest)).unwrap_or(inari::Interval::EMPTY);
        let own = if least == greatest { inari::Decoration::Dac } else { inari::Decoration::Def };
        Some(inari::DecInterval::set_dec(range, if x.decoration() < own { x.decoration() } else { own }))
    }
}
