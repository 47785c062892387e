//! The two real branches of Lambert's W, the inverse of `w exp(w)`.
//!
//! Floating point proposes a value. Two numbers beside it are then proved to lie on either side of the
//! true one, since `w exp(w)` is monotone on each branch.

use std::f64::consts::E;

use super::algebra::Algebra;
use super::definition::{Definition, Inflections};
use super::regularity::Regularity;
use super::search::tangency_by_search;
use super::support::{UNBOUNDED, hull_of_ends};
use crate::Interval;
use crate::round::TINY;

/// The two doubles around `1/e`.
pub(super) const INVERSE_E: Interval = Interval::raw(0.367_879_441_171_442_3, 0.367_879_441_171_442_33);

/// The least double in the domain, which begins at `-1/e`.
const FIRST: f64 = -INVERSE_E.lo;

/// Below this, `W(x) = x - x² + ...` is within one step of `x`.
const NEGLIGIBLE: f64 = 1e-17;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lambert {
    /// It rises from -1.
    Principal,
    /// It falls from -1, to a pole at 0.
    Lower,
}

impl Lambert {
    fn values(self) -> Interval {
        match self {
            Self::Principal => Interval::raw(-1.0, f64::INFINITY),
            Self::Lower => Interval::raw(f64::NEG_INFINITY, -1.0),
        }
    }

    /// Newton's method on `w + ln|w| = ln|x|`, for a finite `x` in the domain.
    fn estimate(self, x: f64) -> f64 {
        let ln = |t: f64| pxfm::f_log(t.abs());
        let mut w = match self {
            _ if x < -0.25 => {
                let distance = (2.0 * (E * x + 1.0)).max(0.0).sqrt();
                let p = if self == Self::Principal { distance } else { -distance };
                let series = -1.0 + p * (1.0 + p * (-1.0 / 3.0 + p * (11.0 / 72.0)));
                // So near the branch point, rounding would spoil a step more than it gains.
                if distance < 1e-3 {
                    return series;
                }
                series
            }
            Self::Principal if x.abs() < NEGLIGIBLE => return x,
            Self::Principal => {
                let log = pxfm::f_log1p(x);
                log * (1.0 - pxfm::f_log1p(log) / (2.0 + log))
            }
            Self::Lower => ln(x) - ln(ln(x)),
        };
        for _ in 0..8 {
            let log_quotient = if w.abs() > 2.0 { ln(x) - ln(w) } else { ln(x / w) };
            let share = (log_quotient - w) / (1.0 + w);
            w += w * share;
            if share.abs() < 1e-11 {
                break;
            }
        }
        w
    }

    /// The value at `x`, or the limit at the nearer end of the domain if `x` is outside it.
    fn at(self, x: f64) -> Interval {
        // Logarithms are compared where `exp(w)` could overflow or underflow. `limits` holds the value,
        // and throughout it the difference increases with `w`.
        let (limits, compares_logarithms) = match self {
            _ if x < FIRST => return -Interval::ONE,
            Self::Lower if x >= 0.0 => return -UNBOUNDED,
            Self::Lower => (Interval::raw(-760.0, -1.0), true),
            Self::Principal if x == f64::INFINITY => return UNBOUNDED,
            Self::Principal if x == 0.0 => return Interval::ZERO,
            Self::Principal if x.abs() < NEGLIGIBLE => return Interval::raw(x.next_down(), x),
            Self::Principal if x > 3.0 => (Interval::raw(1.0, 710.0), true),
            Self::Principal => (Interval::raw(-1.0, 2.0), false),
        };
        let difference = |w: f64| {
            let w = Interval::point(w);
            if compares_logarithms {
                w + w.abs().ln() - Interval::point(x.abs()).ln()
            } else {
                w * w.exp() - x
            }
        };
        let estimate = limits.clamp(self.estimate(x));
        let bound = |direction: f64| {
            let mut margin =
                4.0 * f64::EPSILON * estimate.abs() / (1.0 + estimate).abs().clamp(1e-7, 1.0) + TINY;
            loop {
                let candidate = estimate + direction * margin;
                if !limits.contains(candidate) || (direction * difference(candidate)).lo >= 0.0 {
                    return limits.clamp(candidate);
                }
                margin *= 2.0;
            }
        };
        Interval::raw(bound(-1.0), bound(1.0))
    }
}

impl Definition for Lambert {
    fn value(&self, x: f64) -> f64 {
        if x.is_finite() && self.regularity(x.into()) == Regularity::Smooth {
            self.estimate(x)
        } else {
            f64::NAN
        }
    }

    fn range(&self, x: Interval) -> Interval {
        if x.hi < FIRST || *self == Self::Lower && x.lo >= 0.0 {
            return Interval::EMPTY;
        }
        hull_of_ends(|t| self.at(t), x)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        Regularity::smooth_or(x.lo >= FIRST && (*self == Self::Principal || x.hi < 0.0), Regularity::Partial)
    }

    fn preimage(&self, y: Interval, _: Interval) -> Interval {
        let w = y.intersect(self.values());
        if w.is_empty() {
            return w;
        }
        let inverse = |w: f64| w * Interval::point(w).exp();
        let (least, most) = if *self == Self::Principal { (w.lo, w.hi) } else { (w.hi, w.lo) };
        Interval::new(inverse(least).lo.max(-INVERSE_E.hi), inverse(most).hi)
    }

    fn derivative(&self, x: Interval) -> Interval {
        let w = self.range(x);
        (-w).exp() / (1.0 + w)
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        let w = self.range(x);
        -((-w).exp() / (1.0 + w)).sqr() * (1.0 + (1.0 + w).recip())
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        tangency_by_search(self, slope, x, visit);
    }

    fn inflections(&self) -> Inflections {
        match self {
            Self::Principal => Inflections::None,
            Self::Lower => Inflections::At(-2.0 / (E * E)),
        }
    }

    fn has_kinks(&self) -> bool {
        false
    }

    /// The usual `y / (x (1 + y))` would be undefined at 0.
    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A> {
        Some((-y).exp() / (x.whole(1) + y))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, _: inari::DecInterval) -> Option<inari::DecInterval> {
        None
    }
}
