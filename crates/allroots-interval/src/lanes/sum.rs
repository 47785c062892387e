//! Weighted sums in lanes, with one error bound for the whole sum instead of a nudge for each step.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use super::arithmetic::{lowered, raised};
use super::{LaneSet, Lanes, Pack};
use crate::Interval;
use crate::round::TINY;

/// A sum is moderate if its terms add up to less than this in magnitude.
const MODERATE: f64 = 1e13;

/// A coefficient, prepared for a [`RunningSum`].
#[derive(Clone, Copy, Debug)]
pub struct Weight {
    value: f64,
    /// For a term `t`, `size * |t|` bounds `|value * t|` plus the error of that product in units of
    /// `EPSILON`, which comes from the coefficient being only enclosed. It is infinite if the sign of the
    /// coefficient is unknown.
    size: f64,
    /// At least the reciprocal of the magnitude, with room for the rounding of a product.
    reciprocal: f64,
}

impl Weight {
    /// Prepares a non-empty interval. It should be narrow, or the sum will be loose.
    pub fn new(coefficient: Interval) -> Self {
        let value = coefficient.mid();
        let size = Interval::point(coefficient.radius_from(value)) / f64::EPSILON + value.abs();
        let reciprocal = (coefficient.abs().recip() * (1.0 + 2.0 * f64::EPSILON)).hi;
        Self {
            value,
            size: if coefficient.mignitude() > 1e-100 { size.hi } else { f64::INFINITY },
            reciprocal,
        }
    }
}

/// A sum of weighted terms, in midpoint-radius form at each end.
///
/// A sum of `k` products, in floating point, is off by less than `k * EPSILON` of the sum of their
/// magnitudes (Higham, Accuracy and Stability, section 3.1), apart from underflow.
#[derive(Clone, Copy, Debug)]
pub struct RunningSum<S: Simd> {
    ends: Lanes<S>,
    sizes: Lanes<S>,
    /// The largest magnitude of any term's end, to tell an exact zero from an underflow.
    largest: f64x8<S>,
    count: f64,
}

impl<S: Simd> RunningSum<S> {
    /// A sum that starts from a constant.
    #[inline(always)]
    pub fn new(simd: S, constant: Interval) -> Self {
        let sizes =
            Lanes { lo: f64x8::splat(simd, constant.lo.abs()), hi: f64x8::splat(simd, constant.hi.abs()) };
        Self { ends: Lanes::splat(simd, constant), sizes, largest: f64x8::splat(simd, 0.0), count: 2.0 }
    }

    /// Adds `weight * term`.
    #[inline(always)]
    pub fn add(&mut self, term: &Pack, weight: &Weight) {
        let (for_lo, for_hi) = if weight.value < 0.0 { (&term.hi, &term.lo) } else { (&term.lo, &term.hi) };
        let (lo, hi) = (
            f64x8::load_array_ref(self.ends.simd(), for_lo),
            f64x8::load_array_ref(self.ends.simd(), for_hi),
        );
        self.ends = Lanes { lo: self.ends.lo + lo * weight.value, hi: self.ends.hi + hi * weight.value };
        self.sizes =
            Lanes { lo: self.sizes.lo + lo.abs() * weight.size, hi: self.sizes.hi + hi.abs() * weight.size };
        self.largest = self.largest.max(lo.abs().max(hi.abs()));
        self.count += 1.0;
    }

    /// Whether every term is finite and of moderate size in every lane. If not, nothing else here
    /// may be used, and the sum is better taken step by step.
    #[inline(always)]
    pub fn is_moderate(&self) -> bool {
        (self.sizes.lo + self.sizes.hi).simd_lt(MODERATE).all_true()
    }

    /// Encloses the sum.
    #[inline(always)]
    pub fn range(&self) -> Lanes<S> {
        let underflow = self.largest.min(TINY) * self.count;
        let rounding = self.count * f64::EPSILON;
        Lanes {
            lo: self.ends.lo - (self.sizes.lo * rounding + underflow),
            hi: self.ends.hi + (self.sizes.hi * rounding + underflow),
        }
    }

    /// How far the terms together may be from their extremes if the sum lies in `total`.
    #[inline(always)]
    pub fn slack(&self, total: Lanes<S>) -> Slack<S> {
        let range = self.range();
        Slack {
            up: raised(total.hi - range.lo, f64::EPSILON),
            down: raised(range.hi - total.lo, f64::EPSILON),
        }
    }
}

/// How far a sum may rise from its least value, and fall from its greatest. No one term can move
/// farther than all together.
#[derive(Clone, Copy, Debug)]
pub struct Slack<S: Simd> {
    up: f64x8<S>,
    down: f64x8<S>,
}

impl<S: Simd> Slack<S> {
    /// A quick guess at the lanes in which [`restrict`](Self::restrict) would gain anything.
    #[inline(always)]
    pub fn restricts(&self, term: Lanes<S>, weight: &Weight) -> LaneSet {
        (self.up.min(self.down) * (1.01 * weight.reciprocal)).simd_lt(term.hi - term.lo).to_bitmask()
            as LaneSet
    }

    /// What is left of a term that was added to the sum with this weight.
    #[inline(always)]
    pub fn restrict(&self, term: Lanes<S>, weight: &Weight) -> Lanes<S> {
        let (up, down) = if weight.value < 0.0 { (self.down, self.up) } else { (self.up, self.down) };
        // Any negative slack, however small, proves that the lane is empty. The last term covers an
        // underflow.
        let (up, down) =
            (up * weight.reciprocal + up.abs().min(TINY), down * weight.reciprocal + down.abs().min(TINY));
        term.intersect(Lanes {
            lo: lowered(term.hi - down, f64::EPSILON),
            hi: raised(term.lo + up, f64::EPSILON),
        })
    }
}
