//! The digamma function and its derivatives.
//!
//! For `n >= 1`, the `n`-th derivative is `(-1)^(n+1) n! Σ (x + k)^-(n+1)` over all `k >= 0`. So one of odd
//! order is positive. Hence, between poles, one of even order increases and one of odd order is convex.

use std::sync::OnceLock;

use super::Function;
use super::algebra::Algebra;
use super::definition::{Definition, Inflections};
use super::gamma_branches::{self, Branch};
use super::regularity::Regularity;
use super::search::{convex_range, preimage_by_search, tangency_by_search};
use super::support::{UNBOUNDED, from_library_near_zeros, hull_of_ends, value_from_range};
use crate::Interval;

/// Formulas for derivatives end at this order, well before its factorial overflows.
const MOST_DERIVED_ORDER: u8 = 100;

/// The Bernoulli numbers `B_2` to `B_18`, as fractions.
const BERNOULLI: [(f64, f64); 9] = [
    (1.0, 6.0),
    (-1.0, 30.0),
    (1.0, 42.0),
    (-1.0, 30.0),
    (5.0, 66.0),
    (-691.0, 2730.0),
    (7.0, 6.0),
    (-3617.0, 510.0),
    (43867.0, 798.0),
];

/// The derivative of this order of the digamma function.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Polygamma(pub(super) u8);

/// Hurwitz's `ζ(s, a) = Σ (a + k)^-s`, for `s >= 2` and `a > 0`.
///
/// The first terms are added up, and the rest is the Euler-Maclaurin series. All even derivatives of
/// `t^-s` are positive, so the remainder of that series lies between zero and the first term left out.
fn hurwitz_zeta(s: i32, mut a: Interval) -> Interval {
    let (mut head, exponent) = (Interval::ZERO, f64::from(s));
    while a.lo < 10.0 + 1.5 * exponent {
        head += a.recip().powi(s);
        a += 1.0;
    }
    let (inverse, mut corrections) = (a.recip(), Interval::ZERO);
    // It is `s (s + 1) ... (s + n - 2) / (n! a^n)` for the Bernoulli number `B_n`.
    let (mut factor, mut n) = (0.5 * exponent * inverse.sqr(), 2.0);
    for (position, (numerator, denominator)) in BERNOULLI.into_iter().enumerate() {
        let term = factor * numerator / denominator;
        corrections += if position + 1 < BERNOULLI.len() { term } else { term.hull(Interval::ZERO) };
        factor *= inverse.sqr() * ((exponent + n - 1.0) * (exponent + n)) / ((n + 1.0) * (n + 2.0));
        n += 2.0;
    }
    head + inverse.powi(s - 1) * (Interval::ONE / (exponent - 1.0) + (0.5 * inverse + corrections))
}

impl Polygamma {
    fn is_even(self) -> bool {
        self.0.is_multiple_of(2)
    }

    fn next(self) -> Self {
        Self(self.0 + 1)
    }

    /// The value at `t`, or the limit if the branch ends there.
    pub(super) fn at(self, branch: Branch, t: f64) -> Interval {
        if t == f64::INFINITY && self.0 > 0 {
            return Interval::ZERO;
        }
        if branch.ends_at(t) {
            return if t == branch.0 && self.is_even() { -UNBOUNDED } else { UNBOUNDED };
        }
        if self.0 == 0 {
            return from_library_near_zeros(pxfm::f_digamma(t), 1.0);
        }
        let (s, t) = (i32::from(self.0) + 1, Interval::point(t));
        let positive_terms = hurwitz_zeta(s, t - branch.0);
        // The magnitudes of the negative `t + k` run from the distance to the next pole up to `-t`.
        let negative_terms = if branch.is_positive() {
            Interval::ZERO
        } else {
            hurwitz_zeta(s, branch.span().hi - t) - hurwitz_zeta(s, 1.0 - t)
        };
        let sum =
            if self.is_even() { negative_terms - positive_terms } else { negative_terms + positive_terms };
        (2..=self.0).fold(sum, |product, k| product * f64::from(k))
    }

    /// Encloses the zero on this branch of a function of even order, where the one before it is least.
    ///
    /// Finding it costs dozens of values, so the commonest are kept. For the others this is the whole branch.
    pub(super) fn zero(self, branch: Branch) -> Interval {
        static ZEROS: [[OnceLock<Interval>; 64]; 12] = [const { [const { OnceLock::new() }; 64] }; 12];
        let slot = ZEROS.get(usize::from(self.0 / 2)).and_then(|zeros| zeros.get(-branch.0 as usize));
        let find = || preimage_by_search(|t| self.on_branch(branch, t), Interval::ZERO, branch.span());
        slot.map_or(branch.span(), |slot| *slot.get_or_init(find))
    }

    pub(super) fn on_branch(self, branch: Branch, x: Interval) -> Interval {
        let at = |t: f64| self.at(branch, t);
        if self.is_even() || branch.is_positive() {
            return hull_of_ends(at, x);
        }
        convex_range(at, |t| hull_of_ends(|t| self.next().at(branch, t), t), self.next().zero(branch), x)
    }
}

impl Definition for Polygamma {
    fn value(&self, x: f64) -> f64 {
        if self.0 == 0 { pxfm::f_digamma(x) } else { value_from_range(self, x) }
    }

    fn range(&self, x: Interval) -> Interval {
        let range = gamma_branches::range(|branch, t| self.on_branch(branch, t), x);
        if self.is_even() { range } else { range.intersect(Interval::NON_NEGATIVE) }
    }

    fn regularity(&self, x: Interval) -> Regularity {
        gamma_branches::regularity(x)
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        gamma_branches::preimage(|branch, t| self.on_branch(branch, t), y, x)
    }

    fn derivative(&self, x: Interval) -> Interval {
        self.next().range(x)
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        self.next().next().range(x)
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        tangency_by_search(self, slope, x, visit);
    }

    fn inflections(&self) -> Inflections {
        if self.is_even() { Inflections::Apart { gap: 1.0 } } else { Inflections::None }
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        (self.0 < MOST_DERIVED_ORDER).then(|| x.apply(&Function::Polygamma(self.next())))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, _: inari::DecInterval) -> Option<inari::DecInterval> {
        None
    }
}
