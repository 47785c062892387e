//! The modified Bessel functions `I` and `K`, for arguments from 0 on.
//!
//! For orders from 0 on both are positive. `I` increases, and `K` decreases. They are computed with their
//! exponential factor taken out, which is put back in two halves so that it cannot overflow by itself.

use std::sync::OnceLock;

use super::ratios::ratio_product;
use super::{is_whole, parity};
use crate::Interval;
use crate::function::search::{convex_range, preimage_by_search};
use crate::function::support::{FROM_ONE, UNBOUNDED, from_library, hull_of_ends};

/// Beyond this, `I` of every order in use has overflowed.
const FARTHEST: f64 = 1000.0;

fn times_exp(scaled: Interval, exponent: f64) -> Interval {
    let half = (0.5 * Interval::point(exponent)).exp();
    (scaled * half * half).intersect(Interval::NON_NEGATIVE)
}

fn i_at(order: f64, x: f64) -> Interval {
    if x == 0.0 {
        return if order == 0.0 { Interval::ONE } else { Interval::ZERO };
    }
    if x > FARTHEST {
        return i_at(order, FARTHEST).hull(UNBOUNDED);
    }
    if order == 0.0 {
        return times_exp(from_library(pxfm::f_i0e(x)), x).intersect(FROM_ONE);
    }
    let (start, mut scaled) = if is_whole(order) {
        (1.0, from_library(pxfm::f_i1e(x)))
    } else {
        // I_½ = sinh(x) √(2/(πx)).
        let x = Interval::point(x);
        (0.5, -(-2.0 * x).expm1() / ((2.0 * Interval::PI).sqrt() * x.sqrt()))
    };
    if order > start {
        // The step at order k narrows the ratio by about exp(-2k/x).
        let depth = (order * order + 40.0 * x).sqrt() - order + 8.0;
        scaled *= ratio_product(1.0, start + 1.0, order, depth, x);
    }
    times_exp(scaled, x)
}

/// By `K_(k+1) = K_(k-1) + (2k/x) K_k`, in which nothing cancels.
fn k_at(order: f64, x: f64) -> Interval {
    match x {
        0.0 => return UNBOUNDED,
        f64::INFINITY => return Interval::ZERO,
        _ if order == 0.0 => return times_exp(from_library(pxfm::f_k0e(x)), -x),
        _ => {}
    }
    let (mut k, mut before, mut last) = if is_whole(order) {
        (1.0, from_library(pxfm::f_k0e(x)), from_library(pxfm::f_k1e(x)))
    } else {
        // K_½ = K_-½ = exp(-x) √(π/(2x)).
        let scaled = Interval::HALF_PI.sqrt() / Interval::point(x).sqrt();
        (0.5, scaled, scaled)
    };
    while k < order {
        (before, last) = (last, before + Interval::point(2.0 * k) / x * last);
        k += 1.0;
    }
    times_exp(last, -x)
}

/// The order is not negative.
pub(super) fn range_of_k(order: f64, x: Interval) -> Interval {
    hull_of_ends(|t| k_at(order, t), x)
}

/// A negative order must be a half one, `-ν = -n - ½`, for which `I_-ν = I_ν + (-1)^n (2/π) K_ν`.
///
/// For odd `n` both terms increase. For even `n` the function is convex, since its derivative is the mean
/// of its two neighbours, which increase.
pub(super) fn range_of_i(order: f64, x: Interval) -> Interval {
    if order >= 0.0 {
        return hull_of_ends(|t| i_at(order, t), x);
    }
    let at = |t: f64| i_at(-order, t) + parity(order) * k_at(-order, t) / Interval::HALF_PI;
    if parity(order) < 0.0 {
        return hull_of_ends(at, x);
    }
    let slope = |t: Interval| 0.5 * (range_of_i(order - 1.0, t) + range_of_i(order + 1.0, t));
    // Finding the least point costs dozens of values, so it is kept.
    static BOTTOMS: [OnceLock<Interval>; 128] = [const { OnceLock::new() }; 128];
    let find = || preimage_by_search(slope, Interval::ZERO, Interval::NON_NEGATIVE);
    let bottom = BOTTOMS.get((-0.5 * order) as usize).map_or(x, |slot| *slot.get_or_init(find));
    convex_range(at, slope, bottom, x).intersect(Interval::NON_NEGATIVE)
}
