//! The interval, as a set.

use allroots_interval::Interval;

use crate::float::Float;
use crate::float::Round::{Down, Up};

/// The real numbers between two ends, which may be infinite, and the number of bits to which results
/// are rounded. It is never empty. Two are equal if their ends are.
///
/// Where a function is defined at no member, its result means nothing.
/// [`BigFunction::range`](crate::BigFunction::range) says where that is so.
#[derive(Clone)]
pub struct BigInterval {
    pub(crate) lo: Float,
    pub(crate) hi: Float,
    pub(crate) precision: usize,
}

impl BigInterval {
    /// No result is rounded to fewer bits than this.
    const LEAST_PRECISION: usize = 16;

    pub(crate) fn between(lo: Float, hi: Float, precision: usize) -> Self {
        Self { lo, hi, precision: precision.max(Self::LEAST_PRECISION) }
    }

    pub(crate) fn point(x: Float, precision: usize) -> Self {
        Self::between(x.clone(), x, precision)
    }

    /// The whole number `n`.
    pub fn whole(n: i64, precision: usize) -> Self {
        Self::point(Float::whole(n), precision)
    }

    /// The whole line.
    pub fn entire(precision: usize) -> Self {
        Self::between(-&Float::INFINITY, Float::INFINITY, precision)
    }

    /// Exactly the members of `x`, or the whole line if that is empty.
    pub fn new(x: Interval, precision: usize) -> Self {
        if x.is_empty() {
            return Self::entire(precision);
        }
        Self::between(Float::from_double(x.lo()), Float::from_double(x.hi()), precision)
    }

    /// The narrowest interval of doubles around it.
    pub fn enclosure(&self) -> Interval {
        Interval::new(self.lo.to_double(Down), self.hi.to_double(Up))
    }

    /// The widest interval of doubles within it, which may be empty.
    pub fn inner_doubles(&self) -> Interval {
        let (lo, hi) = (self.lo.to_double(Up), self.hi.to_double(Down));
        if lo == f64::INFINITY || hi == f64::NEG_INFINITY { Interval::EMPTY } else { Interval::new(lo, hi) }
    }

    /// The bits to which results are rounded.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The same set, whose results are rounded to this many bits.
    #[must_use]
    pub fn with_precision(&self, precision: usize) -> Self {
        Self::between(self.lo.clone(), self.hi.clone(), precision)
    }

    /// The ends rounded outward to this many bits, as its results will be.
    #[must_use]
    pub fn rounded(&self, precision: usize) -> Self {
        let precision = precision.max(Self::LEAST_PRECISION);
        Self::between(self.lo.rounded(precision, Down), self.hi.rounded(precision, Up), precision)
    }

    /// The whole number `n`, in the precision of this.
    #[must_use]
    #[doc(hidden)]
    pub fn constant(&self, n: i64) -> Self {
        Self::whole(n, self.precision)
    }

    /// The interval between two doubles, in the precision of this.
    pub(crate) fn span(&self, lo: f64, hi: f64) -> Self {
        Self::new(Interval::new(lo, hi), self.precision)
    }

    /// Whether both ends are finite.
    pub fn is_finite(&self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// Whether it has one member.
    pub fn is_point(&self) -> bool {
        self.lo == self.hi
    }

    /// Whether zero is its only member.
    pub fn is_zero(&self) -> bool {
        self.lo.is_zero() && self.hi.is_zero()
    }

    /// Whether every member is above zero.
    pub fn is_positive(&self) -> bool {
        self.lo.is_positive()
    }

    /// Whether every member is below zero.
    pub fn is_negative(&self) -> bool {
        self.hi.is_negative()
    }

    /// Whether zero is a member.
    pub fn contains_zero(&self) -> bool {
        !self.is_positive() && !self.is_negative()
    }

    /// Whether every member is less than every member of `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        self.hi < other.lo
    }

    /// Whether no member is greater than a member of `other`.
    pub fn is_at_most(&self, other: &Self) -> bool {
        self.hi <= other.lo
    }

    /// Whether every member is one of `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        other.lo <= self.lo && self.hi <= other.hi
    }

    /// Whether both ends lie strictly between those of `other`.
    pub fn is_interior(&self, other: &Self) -> bool {
        other.lo < self.lo && self.hi < other.hi
    }

    /// Whether the two have a member in common.
    pub fn meets(&self, other: &Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    /// The common members, if there are any.
    pub fn intersect(&self, other: &Self) -> Option<Self> {
        let (lo, hi) = ((&self.lo).max(&other.lo), (&self.hi).min(&other.hi));
        (lo <= hi).then(|| Self::between(lo.clone(), hi.clone(), self.precision.max(other.precision)))
    }

    /// The members between two doubles, or all if there are none.
    pub(crate) fn clipped(self, lo: f64, hi: f64) -> Self {
        self.intersect(&self.span(lo, hi)).unwrap_or(self)
    }

    /// The narrowest interval around both.
    #[must_use]
    pub fn hull(&self, other: &Self) -> Self {
        let (lo, hi) = ((&self.lo).min(&other.lo), (&self.hi).max(&other.hi));
        Self::between(lo.clone(), hi.clone(), self.precision.max(other.precision))
    }

    /// The lower end, if that is finite.
    pub fn lower(&self) -> Option<Self> {
        self.lo.is_finite().then(|| Self::point(self.lo.clone(), self.precision))
    }

    /// The upper end, if that is finite.
    pub fn upper(&self) -> Option<Self> {
        self.hi.is_finite().then(|| Self::point(self.hi.clone(), self.precision))
    }

    /// One member, near the middle; if it is unbounded, the one nearest to zero.
    #[must_use]
    pub fn mid(&self) -> Self {
        let sum = self.is_finite().then(|| self.lo.add(&self.hi, self.precision, Down).scaled(-1, Down));
        Self::point(sum.unwrap_or(Float::ZERO).clamp(self.lo.clone(), self.hi.clone()), self.precision)
    }

    /// The interval from `-m` to `m`, where `m` is the largest magnitude of a member.
    #[must_use]
    pub fn symmetric(&self) -> Self {
        let magnitude = self.abs().hi;
        Self::between(-&magnitude, magnitude, self.precision)
    }

    /// The least `t` such that every member has a magnitude below `2^t`. It is far below every exponent
    /// for zero, and far above for an unbounded interval.
    #[doc(hidden)]
    pub fn size(&self) -> i64 {
        self.lo.top().max(self.hi.top())
    }

    /// The [`size`](Self::size) of its width.
    #[doc(hidden)]
    pub fn spread(&self) -> i64 {
        self.hi.sub(&self.lo, Self::LEAST_PRECISION, Up).top()
    }

    /// Whether a function's tangent at one end is as good a bound as its value at the other.
    pub(crate) fn is_narrow(&self) -> bool {
        self.is_finite() && self.spread() < self.size().min(0) - 32
    }
}

impl PartialEq for BigInterval {
    fn eq(&self, other: &Self) -> bool {
        self.lo == other.lo && self.hi == other.hi
    }
}
