//! The Bessel functions `J` and `Y`, for orders and arguments from 0 on.
//!
//! Orders 0 and 1 come from `pxfm`, and orders -½ and ½ are a sine and a cosine. The recurrence
//! `C_(k+1) = (2k/x) C_k - C_(k-1)` gives the rest. While `k <= x` both functions oscillate and it runs upward
//! on values. Beyond that it runs on ratios, upward for `Y` and downward for `J`.

use super::is_whole;
use super::ratios::ratio_product;
use crate::Interval;
use crate::function::support::{UNBOUNDED, from_library_near_zeros, hull_of_ends};
use crate::round::add_down;

/// A range takes so many unit steps at most. The second extreme of every order in use is nearer than that.
const MOST_STEPS: usize = 40;

/// `J` or `Y`, of a whole or half order that is not negative.
#[derive(Clone, Copy)]
pub(super) struct Cylinder {
    pub(super) is_first_kind: bool,
    pub(super) order: f64,
}

/// The function and its derivative at a point beyond [`Cylinder::monotone_until`].
#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    value: Interval,
    slope: Interval,
}

/// `√(2/(πx))`, which the amplitude of every order approaches.
fn amplitude(x: f64) -> Interval {
    (Interval::HALF_PI.sqrt() * Interval::point(x).sqrt()).recip()
}

fn from_pxfm(function: fn(f64) -> f64, x: f64) -> Interval {
    // None of the four has a zero between 0 and a half.
    from_library_near_zeros(function(x), if x > 0.5 { x.sqrt().recip() } else { 0.0 })
}

/// Takes `J` and `Y` from the orders `first - 1` and `first` to `last - 1` and `last`, where `last - 1 <= x`.
///
/// Intervals would grow exponentially here, as they cannot see errors cancel. So the recurrence runs in
/// floating point on `h = (J + iY) / amplitude`, whose Wronskian `Im(conj(h_k) h_(k+1))` is -1. An error `δ`
/// in `h_(k+1)` therefore reaches order `n` as `±δ Im(conj(h_k) h_n)`, and one in the very first value as
/// `±δ Im(conj(h_first) h_n)`. In all, `h_n` is off by at most `|h_n| Σ |δ| |h_k|`.
fn climb(j: [Interval; 2], y: [Interval; 2], first: f64, last: f64, x: f64) -> [[Interval; 2]; 2] {
    let amplitude = amplitude(x);
    let norm = |[real, imaginary]: [f64; 2]| (real * real + imaginary * imaginary).sqrt();
    let [(mut before, error_before), (mut now, error_now)] = [0, 1].map(|k| {
        let parts = [j[k] / amplitude, y[k] / amplitude];
        (parts.map(Interval::mid), norm(parts.map(|part| part.radius_from(part.mid()))))
    });
    let (mut k, mut size) = (first, norm(now));
    let mut drift = error_before * size + error_now * norm(before);
    while k < last {
        let factor = 2.0 * k / x;
        (before, now) = (now, [0, 1].map(|part| factor * now[part] - before[part]));
        // The factor and the product are rounded, and then the difference.
        let next_size = norm(now);
        drift += 0.5 * f64::EPSILON * (2.0 * factor * size + next_size) * size;
        (k, size) = (k + 1.0, next_size);
    }
    // While the drift is this small, a hundredth more covers the use of computed sizes for true ones, the
    // rounding of the bound itself, and underflow, since no size is far below 1.
    let drift = if drift < 1e-6 { 1.01 * drift } else { f64::INFINITY };
    [0, 1].map(|part| [before, now].map(|h| amplitude * (h[part] + Interval::symmetric(drift * norm(h)))))
}

impl Cylinder {
    /// Up to here it is monotone, and `J` is positive. For orders `ν > 0` the first zero of `J'` lies beyond
    /// `√(ν(ν + 2))` and before those of `J`, `Y` and `Y'`. At order 0, `Y` turns at 2.19 and `J` at 3.83.
    pub(super) fn monotone_until(self) -> f64 {
        (self.order + 0.5).max(1.0)
    }

    /// The values at the orders 0 and 1, or -½ and ½.
    fn lowest_pair(self, x: f64) -> [Interval; 2] {
        if is_whole(self.order) {
            let functions =
                if self.is_first_kind { [pxfm::f_j0, pxfm::f_j1] } else { [pxfm::f_y0, pxfm::f_y1] };
            return functions.map(|function| from_pxfm(function, x));
        }
        let (sine, cosine, amplitude) = (Interval::point(x).sin(), Interval::point(x).cos(), amplitude(x));
        (if self.is_first_kind { [cosine, sine] } else { [sine, -cosine] }).map(|wave| amplitude * wave)
    }

    /// An order `k`, and the values at `k - 1` and `k`. It is this function's order, or 1 for order 0, unless
    /// a lower one already exceeds `x`.
    fn oscillating_pair(self, x: f64) -> (f64, [Interval; 2]) {
        let first = if is_whole(self.order) { 1.0 } else { 0.5 };
        if first >= self.order || first > x {
            return (first, self.lowest_pair(x));
        }
        // The difference is exact wherever `x` is small enough to matter.
        let last = self.order.min(first + (x - first).floor() + 1.0);
        let [j, y] = [true, false].map(|is_first_kind| Self { is_first_kind, ..self }.lowest_pair(x));
        (last, climb(j, y, first, last, x)[usize::from(!self.is_first_kind)])
    }

    /// The value at a finite `x`, or the limit at 0.
    fn at(self, x: f64) -> Interval {
        if x == 0.0 {
            return if self.is_first_kind { f64::from(self.order == 0.0).into() } else { -UNBOUNDED };
        }
        if self.order == 0.0 {
            return from_pxfm(if self.is_first_kind { pxfm::f_j0 } else { pxfm::f_y0 }, x);
        }
        let (mut k, [before, mut value]) = self.oscillating_pair(x);
        if self.is_first_kind && k < self.order {
            // The fraction converges most slowly where the order is near `x`.
            return before * ratio_product(-1.0, k, self.order, 8.0 + 8.0 * pxfm::f_cbrt(x), x);
        }
        // `Y` has no zero at orders above `x`, so its ratios exist.
        let mut inverse_ratio = before / value;
        while k < self.order {
            let ratio = Interval::point(2.0 * k) / x - inverse_ratio;
            (value, inverse_ratio, k) = (value * ratio, ratio.recip(), k + 1.0);
        }
        value
    }

    fn sample(self, x: f64) -> Sample {
        let (_, [before, last]) = self.oscillating_pair(x);
        if self.order == 0.0 {
            return Sample { x, value: before, slope: -last };
        }
        Sample { x, value: last, slope: before - self.order * last / x }
    }

    /// The `q` of Bessel's equation, `C'' + C'/x + q C = 0`. It is positive at every sample.
    fn stiffness(self, x: f64) -> Interval {
        1.0 - (Interval::point(self.order) / x).sqr()
    }

    /// Encloses all values from the sample on. By Bessel's equation `C² + C'²/q` never rises (Sonine).
    fn envelope(self, from: Sample) -> Interval {
        Interval::symmetric((from.value.sqr() + from.slope.sqr() / self.stiffness(from.x)).sqrt().hi)
    }

    /// A bound on the extreme between two samples at most 1 apart, if there is one.
    ///
    /// The envelope from a distance `d` before the extreme overestimates it by about `d³`. So Newton's method
    /// proposes a point just before it, and the sign of the slope there confirms that.
    fn extreme(self, left: Sample, right: Sample) -> Interval {
        const NEAR: f64 = 1e-6;
        let span = Interval::raw(left.x, right.x);
        let mut anchor = left;
        if span.width() > NEAR {
            let mut t = span.mid();
            for _ in 0..5 {
                let Sample { value, slope, .. } = self.sample(t);
                let step = slope.mid() / (slope.mid() / t + self.stiffness(t).mid() * value.mid());
                t = span.clamp(t + step);
                if step.abs() < 100.0 * NEAR {
                    break;
                }
            }
            let candidate = self.sample(span.clamp(t - NEAR));
            if have_one_sign(candidate.slope, left.slope) {
                anchor = candidate;
            }
        }
        let envelope = self.envelope(anchor);
        match left.value {
            Interval { lo, .. } if lo > 0.0 => envelope.hi.into(),
            Interval { hi, .. } if hi < 0.0 => envelope.lo.into(),
            _ => envelope,
        }
    }

    /// The range over `x >= 0`.
    pub(super) fn range(self, x: Interval) -> Interval {
        let bend = self.monotone_until();
        let range = if x.is_point() || x.hi <= bend {
            hull_of_ends(|t| self.at(t), x)
        } else if x.lo < bend {
            self.at(x.lo).hull(self.oscillating_range(Interval::raw(bend, x.hi)))
        } else {
            self.oscillating_range(x)
        };
        let least_j = if x.hi <= bend { 0.0 } else { -1.0 };
        if self.is_first_kind { range.intersect(Interval::raw(least_j, 1.0)) } else { range }
    }

    /// Walks in unit steps until the envelope of the rest adds nothing.
    ///
    /// The angle `θ` with `tan θ = C/C'` has `θ' = cos²θ + q sin²θ + sin θ cos θ / x <= 3/2`, and passes each
    /// multiple of π/2 upward. So a step holds at most one zero or extreme. An extreme shows as a change in
    /// the sign of the slope, and has the sign of the values beside it.
    fn oscillating_range(self, x: Interval) -> Interval {
        let mut left = self.sample(x.lo);
        let mut range = left.value;
        for _ in 0..MOST_STEPS {
            let next = add_down(left.x, 1.0).min(x.hi);
            if next == left.x || left.x > x.lo && self.envelope(left).is_subset(range) {
                break;
            }
            let right = self.sample(next);
            range = range.hull(right.value);
            if !have_one_sign(left.slope, right.slope) {
                range = range.hull(self.extreme(left, right));
            }
            if next == x.hi {
                return range;
            }
            left = right;
        }
        range.hull(self.envelope(left))
    }
}

fn have_one_sign(a: Interval, b: Interval) -> bool {
    !a.hull(b).contains(0.0)
}
