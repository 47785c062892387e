//! The interval type, as a set.

use std::fmt;

use crate::round::add_up;

/// A closed set of real numbers between two doubles: bounded, unbounded or empty.
///
/// An infinite end means that there is no bound on that side. Infinity itself is never a member.
#[derive(Clone, Copy, PartialEq)]
pub struct Interval {
    pub(crate) lo: f64,
    pub(crate) hi: f64,
}

impl Interval {
    /// The empty set.
    pub const EMPTY: Self = Self::raw(f64::INFINITY, f64::NEG_INFINITY);
    /// All real numbers.
    pub const ENTIRE: Self = Self::raw(f64::NEG_INFINITY, f64::INFINITY);
    /// Zero alone.
    pub const ZERO: Self = Self::raw(0.0, 0.0);
    /// One alone.
    pub const ONE: Self = Self::raw(1.0, 1.0);
    /// `[-1, 1]`.
    pub const PLUS_MINUS_ONE: Self = Self::raw(-1.0, 1.0);
    /// Zero and above.
    pub const NON_NEGATIVE: Self = Self::raw(0.0, f64::INFINITY);
    /// Zero and below.
    pub const NON_POSITIVE: Self = Self::raw(f64::NEG_INFINITY, 0.0);
    /// The two doubles around π.
    pub const PI: Self = Self::raw(std::f64::consts::PI, std::f64::consts::PI.next_up());
    /// The two doubles around π/2.
    pub const HALF_PI: Self = Self::raw(Self::PI.lo / 2.0, Self::PI.hi / 2.0);

    /// For ends that are known to be in order and not NaN.
    #[inline]
    pub(crate) const fn raw(lo: f64, hi: f64) -> Self {
        Self { lo, hi }
    }

    /// The numbers from `lo` to `hi`; empty if `lo > hi`.
    ///
    /// A failed computation can only widen the result: a NaN end is no bound, and an end that
    /// overflowed (`lo` of `+inf`, `hi` of `-inf`) becomes the largest double of its sign.
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Self {
        if lo > hi {
            return Self::EMPTY;
        }
        let lo = if lo.is_nan() { f64::NEG_INFINITY } else { lesser(lo, f64::MAX) };
        let hi = if hi.is_nan() { f64::INFINITY } else { greater(hi, f64::MIN) };
        Self { lo, hi }
    }

    /// The double `x` alone. See [`new`](Self::new) for NaN and infinities.
    #[inline]
    pub fn point(x: f64) -> Self {
        Self::new(x, x)
    }

    /// `[-radius, radius]`.
    #[inline]
    pub fn symmetric(radius: f64) -> Self {
        Self::new(-radius, radius)
    }

    /// The lower end; `+inf` for the empty set.
    #[inline]
    pub fn lo(self) -> f64 {
        self.lo
    }

    /// The upper end; `-inf` for the empty set.
    #[inline]
    pub fn hi(self) -> f64 {
        self.hi
    }

    /// Whether it has no member.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.lo > self.hi
    }

    /// Whether it has exactly one member.
    #[inline]
    pub fn is_point(self) -> bool {
        self.lo == self.hi
    }

    /// Whether it has members and two finite ends.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// Whether `x` lies between the ends. An infinite `x` counts as a value that has overflowed, so a
    /// range that is unbounded on that side holds it.
    #[inline]
    pub fn contains(self, x: f64) -> bool {
        self.lo <= x && x <= self.hi
    }

    /// Whether every member is in `other`.
    #[inline]
    pub fn is_subset(self, other: Self) -> bool {
        other.lo <= self.lo && self.hi <= other.hi
    }

    /// Whether both ends lie strictly inside `other`. An infinite end never does.
    #[inline]
    pub fn is_interior(self, other: Self) -> bool {
        other.lo < self.lo && self.hi < other.hi
    }

    /// Whether the two have a member in common.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        greater(self.lo, other.lo) <= lesser(self.hi, other.hi)
    }

    /// The common members.
    #[inline]
    #[must_use]
    pub fn intersect(self, other: Self) -> Self {
        let (lo, hi) = (greater(self.lo, other.lo), lesser(self.hi, other.hi));
        if lo <= hi { Self { lo, hi } } else { Self::EMPTY }
    }

    /// The smallest interval that holds both.
    #[inline]
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        Self { lo: lesser(self.lo, other.lo), hi: greater(self.hi, other.hi) }
    }

    /// A member near the middle: 0 for the whole line, the largest double of its sign for a half
    /// line, and NaN for the empty set.
    #[inline]
    pub fn mid(self) -> f64 {
        let middle = 0.5 * self.lo + 0.5 * self.hi;
        if middle.is_finite() {
            // Halving a subnormal can round it away.
            lesser(greater(middle, self.lo), self.hi)
        } else if self == Self::ENTIRE {
            0.0
        } else {
            middle.clamp(f64::MIN, f64::MAX)
        }
    }

    /// A member to expand around: the middle, or the member nearest to zero if it is unbounded.
    #[doc(hidden)]
    #[inline]
    pub fn centre(self) -> f64 {
        if self.is_finite() { self.mid() } else { self.clamp(0.0) }
    }

    /// The member at `fraction` of the way from the lower end to the upper, for cutting it up.
    ///
    /// On a range that spans many orders of magnitude, or is unbounded, the way is measured by
    /// magnitude, so that a few cuts reach numbers of ordinary size.
    pub fn part_way(self, fraction: f64) -> f64 {
        /// Below this, magnitudes are not told apart.
        const ORDINARY: f64 = 4.0;
        let (lo, hi) = (greater(self.lo, f64::MIN), lesser(self.hi, f64::MAX));
        let blend = |lo: f64, hi: f64| lo * (1.0 - fraction) + hi * fraction;
        if self.magnitude() <= 16.0 * greater(self.mignitude(), ORDINARY) {
            return self.clamp(blend(lo, hi));
        }
        let order = |x: f64| (x.abs() / ORDINARY).ln_1p().copysign(x);
        let between = blend(order(lo), order(hi));
        Self::raw(lo, hi).clamp((between.abs().exp_m1() * ORDINARY).copysign(between))
    }

    /// An upper bound on the distance of any member from `centre`.
    #[inline]
    pub fn radius_from(self, centre: f64) -> f64 {
        greater(add_up(self.hi, -centre), add_up(centre, -self.lo))
    }

    /// An upper bound on `hi - lo`; 0 for the empty set.
    #[inline]
    pub fn width(self) -> f64 {
        if self.lo < self.hi { add_up(self.hi, -self.lo) } else { 0.0 }
    }

    /// The share of the width of `wider` that `self` lacks, from 0 to 1, as a measure of progress.
    /// An infinite end counts as the largest double.
    #[inline]
    pub fn share_lost_from(self, wider: Self) -> f64 {
        let span = |x: Self| 0.5 * lesser(x.hi, f64::MAX) - 0.5 * greater(x.lo, f64::MIN);
        greater(1.0 - span(self) / span(wider), 0.0)
    }

    /// The largest absolute value of a member.
    #[inline]
    pub fn magnitude(self) -> f64 {
        greater(-self.lo, self.hi)
    }

    /// The smallest absolute value of a member.
    #[inline]
    pub fn mignitude(self) -> f64 {
        greater(greater(self.lo, -self.hi), 0.0)
    }

    /// The member nearest to `x`.
    #[inline]
    pub fn clamp(self, x: f64) -> f64 {
        lesser(greater(x, self.lo), self.hi)
    }
}

/// One instruction where `f64::min` needs three. It returns `b` if either is NaN.
#[inline]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

impl From<f64> for Interval {
    fn from(x: f64) -> Self {
        Self::point(x)
    }
}

/// Each end is printed so that it parses back to the same double.
impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        if self.is_empty() {
            write!(f, "[empty]")
        } else {
            write!(f, "[{:?}, {:?}]", self.lo + 0.0, self.hi + 0.0)
        }
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
