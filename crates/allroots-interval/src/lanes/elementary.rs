//! Floating-point elementary functions in lanes, from truncated series.
//!
//! Each has a relative error below [`MARGIN`], apart from the absolute error that `sine` states.
//! The truncation error is given with each series. Rounding adds a few units in the last place,
//! 2^-53 each, where the margin allows 64.

use std::f64::consts::{FRAC_1_PI, LN_2, LOG2_E, PI, SQRT_2};

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, u64x8};

pub(super) const MARGIN: f64 = 32.0 * f64::EPSILON;

/// The largest argument of [`sine`].
pub(super) const WAVE_LIMIT: f64 = 1e6;

/// The largest argument of [`exp`], whose result is then still a normal number.
pub(super) const EXP_LIMIT: f64 = 708.0;

/// Adding this leaves the nearest whole number in the low bits of the significand.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// `x` with the low 27 bits cleared, so that a multiple of it below 2^27 is exact.
const fn leading_bits(x: f64) -> f64 {
    f64::from_bits(x.to_bits() & !((1 << 27) - 1))
}

const LN_2_HIGH: f64 = leading_bits(LN_2);
const LN_2_LOW: f64 = (LN_2 - LN_2_HIGH) + 2.319_046_813_846_299_6e-17;
const PI_HIGH: f64 = leading_bits(PI);
const PI_LOW: f64 = (PI - PI_HIGH) + 1.224_646_799_147_353_2e-16;

/// The coefficients `sign^k / (first + step * k)`, with a factorial below if `factorial`.
const fn series<const N: usize>(sign: f64, first: usize, step: usize, factorial: bool) -> [f64; N] {
    let mut coefficients = [0.0; N];
    let (mut k, mut signed) = (0, 1.0);
    while k < N {
        let mut factor = first + step * k;
        let mut divisor = if factor == 0 { 1.0 } else { factor as f64 };
        while factorial && factor > 1 {
            factor -= 1;
            divisor *= factor as f64;
        }
        coefficients[k] = signed / divisor;
        (k, signed) = (k + 1, signed * sign);
    }
    coefficients
}

/// Horner's rule on the even and the odd terms side by side, which halves the chain of dependent
/// operations.
#[inline(always)]
fn polynomial<S: Simd, const N: usize>(coefficients: &[f64; N], x: f64x8<S>) -> f64x8<S> {
    const { assert!(N.is_multiple_of(2)) };
    let square = x * x;
    let (mut even, mut odd) =
        (f64x8::splat(x.simd, coefficients[N - 2]), f64x8::splat(x.simd, coefficients[N - 1]));
    for pair in (0..N / 2 - 1).rev() {
        even = even * square + coefficients[2 * pair];
        odd = odd * square + coefficients[2 * pair + 1];
    }
    even + odd * x
}

/// The nearest whole number, for `|x| < 2^51`.
#[inline(always)]
pub(super) fn nearest<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    (x + ROUNDER) - ROUNDER
}

/// `x` for an even whole number `k`, and `-x` for an odd one.
#[inline(always)]
pub(super) fn alternating<S: Simd>(x: f64x8<S>, k: f64x8<S>) -> f64x8<S> {
    f64x8::from_bits(x.to_bits() ^ ((k + ROUNDER).to_bits() << 63))
}

/// `2^k * exp(r)` with `|r| <= 0.35`, where 14 terms leave 7e-18.
#[inline(always)]
pub(super) fn exp<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    let k = nearest(x * LOG2_E);
    let reduced = (x - k * LN_2_HIGH) - k * LN_2_LOW;
    let power_of_two = f64x8::from_bits(((k + ROUNDER).to_bits() + 1023) << 52);
    polynomial(&const { series::<14>(1.0, 0, 1, true) }, reduced) * power_of_two
}

/// For a positive normal `x = 2^k * m`: `k ln 2 + 2 atanh(s)` with `s = (m - 1) / (m + 1)`.
/// Here `|s| <= 0.172`, where 10 terms leave 3e-17.
#[inline(always)]
pub(super) fn ln<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    let bits: u64x8<S> = x.to_bits();
    let k = f64x8::from_bits((bits >> 52) | ROUNDER.to_bits()) - (ROUNDER + 1023.0);
    let m = f64x8::from_bits((bits & ((1 << 52) - 1)) | 1f64.to_bits());
    let large = m.simd_gt(SQRT_2);
    let (k, m) = (large.select(k + 1.0, k), large.select(m * 0.5, m));
    let s = (m - 1.0) / (m + 1.0);
    k * LN_2_HIGH + (s * 2.0 * polynomial(&const { series::<10>(1.0, 1, 2, false) }, s * s) + k * LN_2_LOW)
}

/// `sin(x + phase * π)` for a `phase` of 0 or 1/2, and a bound on its absolute error.
///
/// With `x = (k - phase) π + r` it is `±sin(r)`, and for `|r| <= 1.571` 12 terms leave 6e-21. The
/// two-part π is off by 4e-24, and its product with `k` is rounded by as much for each unit of `k`.
#[inline(always)]
pub(super) fn sine<S: Simd>(x: f64x8<S>, phase: f64) -> (f64x8<S>, f64x8<S>) {
    let k = nearest(x * FRAC_1_PI + phase);
    let turns = k - phase;
    let reduced = (x - turns * PI_HIGH) - turns * PI_LOW;
    let value = reduced * polynomial(&const { series::<12>(-1.0, 1, 2, true) }, reduced * reduced);
    (alternating(value, k), value.abs() * MARGIN + turns.abs() * 1e-22)
}

/// For `|y| <= 1`. Halving the angle three times leaves a tangent `|t| <= 0.199`, where 12 terms of
/// the arctangent leave 6e-19. An argument below 1e-300 may underflow on the way.
#[inline(always)]
pub(super) fn asin<S: Simd>(y: f64x8<S>) -> f64x8<S> {
    let half = y / (((-y + 1.0) * (y + 1.0)).sqrt() + 1.0);
    let quarter = half / ((half * half + 1.0).sqrt() + 1.0);
    let eighth = quarter / ((quarter * quarter + 1.0).sqrt() + 1.0);
    eighth * 8.0 * polynomial(&const { series::<12>(-1.0, 1, 2, false) }, eighth * eighth)
}
