//! Powers with a constant exponent.

use super::algebra::Algebra;
use super::binary::BinaryFunction;
use super::definition::{Definition, Inflections};
use super::regularity::Regularity;
use crate::Interval;
use crate::round::{mul_down, mul_up};

impl Interval {
    /// The squares of the members, which is tighter than `self * self`.
    #[inline]
    #[must_use]
    pub fn sqr(self) -> Self {
        if self.is_empty() {
            return self;
        }
        let (least, most) = (self.mignitude(), self.magnitude());
        Self::raw(mul_down(least, least), mul_up(most, most))
    }

    /// The `n`-th powers of the members. The power 0 is 1, also of 0.
    #[inline]
    #[must_use]
    pub fn powi(self, n: i32) -> Self {
        self.whole_power(n.into())
    }

    /// The exponent is wider than `i32` so that a derivative can lower it.
    fn whole_power(self, n: i64) -> Self {
        let down = |x: f64| by_squaring(x, n.unsigned_abs(), mul_down);
        let up = |x: f64| by_squaring(x, n.unsigned_abs(), mul_up);
        match n {
            _ if self.is_empty() => self,
            0 => Self::ONE,
            1 => self,
            2 => self.sqr(),
            ..0 => self.whole_power(-n).recip(),
            _ if n % 2 == 0 => Self::raw(down(self.mignitude()), up(self.magnitude())),
            _ => Self::raw(
                if self.lo < 0.0 { -up(-self.lo) } else { down(self.lo) },
                if self.hi < 0.0 { -down(-self.hi) } else { up(self.hi) },
            ),
        }
    }

    /// The non-negative `n`-th roots of the non-negative members.
    fn root(self, n: u64) -> Self {
        let x = self.intersect(Self::NON_NEGATIVE);
        match n {
            _ if x == Self::ZERO => x,
            1 => x,
            2 => x.sqrt(),
            3 => x.cbrt(),
            _ if n.is_multiple_of(2) => x.sqrt().root(n / 2),
            _ => (x.ln() / n as f64).exp(),
        }
    }
}

/// `base^n` for `base >= 0` and `n >= 1`. All factors are non-negative, so rounding each product
/// one way rounds the power that way.
#[inline]
fn by_squaring(base: f64, n: u64, multiply: impl Fn(f64, f64) -> f64) -> f64 {
    (0..n.ilog2()).rev().fold(base, |power, bit| {
        let squared = multiply(power, power);
        if n >> bit & 1 == 1 { multiply(squared, base) } else { squared }
    })
}

/// The negative and the positive numbers whose `n`-th power is in `y`, for `n != 0`.
fn whole_roots(y: Interval, n: i64) -> [Interval; 2] {
    let magnitude = |powers: Interval| {
        let powers = powers.intersect(Interval::NON_NEGATIVE);
        if n < 0 { powers.root(n.unsigned_abs()).recip() } else { powers.root(n.unsigned_abs()) }
    };
    let positive = magnitude(y);
    [if n % 2 == 0 { -positive } else { -magnitude(-y) }, positive]
}

pub(super) struct Powi(pub(super) i32);

impl Definition for Powi {
    fn value(&self, x: f64) -> f64 {
        match self.0 {
            2 => x * x,
            3 => x * x * x,
            n => x.powi(n),
        }
    }

    fn range(&self, x: Interval) -> Interval {
        x.powi(self.0)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(self.0 >= 0 || !x.contains(0.0), Regularity::Partial)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        if self.0 == 0 {
            return if y.contains(1.0) { x } else { Interval::EMPTY };
        }
        let [negative, positive] = whole_roots(y, self.0.into());
        negative.intersect(x).hull(positive.intersect(x))
    }

    fn derivative(&self, x: Interval) -> Interval {
        match self.0 {
            0 => Interval::ZERO,
            n => f64::from(n) * x.whole_power(i64::from(n) - 1),
        }
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        match self.0 {
            0 | 1 => Interval::ZERO,
            n => Interval::point(n.into()) * (f64::from(n) - 1.0) * x.whole_power(i64::from(n) - 2),
        }
    }

    fn tangency(&self, slope: Interval, _: Interval, visit: &mut impl FnMut(Interval)) {
        if !matches!(self.0, 0 | 1) {
            whole_roots(slope / f64::from(self.0), i64::from(self.0) - 1).into_iter().for_each(visit);
        }
    }

    fn inflections(&self) -> Inflections {
        Inflections::AtZero
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        Some(x.whole(self.0) * x.powi(self.0.checked_sub(1)?))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.powi(self.0))
    }
}

pub(super) struct Powf(pub(super) Interval);

impl Definition for Powf {
    fn value(&self, x: f64) -> f64 {
        BinaryFunction::Pow.value(x, self.0.mid())
    }

    fn range(&self, x: Interval) -> Interval {
        x.pow(self.0)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        BinaryFunction::Pow.regularity(x, self.0)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        BinaryFunction::Pow.preimage(y, x, self.0)[0]
    }

    fn derivative(&self, x: Interval) -> Interval {
        self.0 * x.pow(self.0 - 1.0)
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        self.0 * (self.0 - 1.0) * x.pow(self.0 - 2.0)
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        visit(Self(self.0 - 1.0).preimage(slope / self.0, x));
    }

    fn inflections(&self) -> Inflections {
        Inflections::Unknown
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, _: A, _: A) -> Option<A> {
        None
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(x.pow(self.0.into()))
    }
}
