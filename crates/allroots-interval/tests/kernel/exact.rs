//! The tightest results of the basic operations, decided in big integers. It shares no arithmetic with the
//! kernel, and unlike inari it builds for any processor.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

use allroots_interval::Interval;
use num_bigint::BigInt;
use num_traits::Float;

/// An interval whose operations give the smallest interval of doubles that holds every result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tightest(pub(crate) Interval);

/// How the exact sum of the products of these pairs of finite doubles compares with zero.
fn sign_of(products: &[(f64, f64)]) -> Ordering {
    let terms = products.iter().map(|&(a, b)| {
        let ((m, e, s), (n, f, t)) = (a.integer_decode(), b.integer_decode());
        (BigInt::from(i128::from(m) * i128::from(n) * i128::from(s * t)), e + f)
    });
    let terms: Vec<_> = terms.filter(|(mantissa, _)| *mantissa != BigInt::ZERO).collect();
    let least = terms.iter().map(|&(_, exponent)| exponent).min().unwrap_or(0);
    let sum: BigInt = terms.into_iter().map(|(mantissa, exponent)| mantissa << (exponent - least)).sum();
    sum.cmp(&BigInt::ZERO)
}

/// The doubles on either side of a real number, of which `rounded` is one. `compare` tells how the number
/// compares with a finite double.
fn neighbours(rounded: f64, compare: impl Fn(f64) -> Ordering) -> (f64, f64) {
    let near = rounded.clamp(f64::MIN, f64::MAX);
    let side = compare(near);
    let far = match side {
        Ordering::Less => near.next_down(),
        Ordering::Equal => return (near, near),
        Ordering::Greater => near.next_up(),
    };
    assert!(far.is_infinite() || compare(far) == side.reverse(), "{rounded:e} is no neighbour");
    (near.min(far), near.max(far))
}

/// Around `a*b + c`. An infinite end is a limit and no member, so zero times it is zero.
fn fused(a: f64, b: f64, c: f64) -> (f64, f64) {
    if a == 0.0 || b == 0.0 || c.is_infinite() {
        (c, c)
    } else if a.is_infinite() || b.is_infinite() {
        (a * b, a * b)
    } else {
        neighbours(a.mul_add(b, c), |x| sign_of(&[(a, b), (c, 1.0), (x, -1.0)]))
    }
}

/// Around `a/b`, for `b` from zero to infinity. At either end it is the limit with `a` held fixed.
fn quotient(a: f64, b: f64) -> (f64, f64) {
    if a == 0.0 || b.is_infinite() {
        (0.0, 0.0)
    } else if a.is_infinite() || b == 0.0 {
        (a * f64::INFINITY, a * f64::INFINITY)
    } else {
        neighbours(a / b, |x| sign_of(&[(a, 1.0), (x, -b)]))
    }
}

fn root(a: f64) -> (f64, f64) {
    if a.is_infinite() { (a, a) } else { neighbours(a.sqrt(), |x| sign_of(&[(a, 1.0), (x, -x)])) }
}

fn corners(a: Interval, b: Interval) -> [(f64, f64); 4] {
    [(a.lo(), b.lo()), (a.lo(), b.hi()), (a.hi(), b.lo()), (a.hi(), b.hi())]
}

fn hull(ranges: impl IntoIterator<Item = (f64, f64)>) -> Tightest {
    let nothing = (f64::INFINITY, f64::NEG_INFINITY);
    let (lo, hi) = ranges.into_iter().fold(nothing, |(lo, hi), (a, b)| (lo.min(a), hi.max(b)));
    Tightest(Interval::new(lo, hi))
}

impl Tightest {
    pub(crate) fn point(x: f64) -> Self {
        Self(Interval::point(x))
    }

    /// `self*factor + term`, rounded once. A product is least and greatest at corners.
    pub(crate) fn mul_add(self, factor: Self, term: Self) -> Self {
        hull(corners(self.0, factor.0).map(|(a, b)| (fused(a, b, term.0.lo()).0, fused(a, b, term.0.hi()).1)))
    }

    pub(crate) fn sqr(self) -> Self {
        let (lo, hi) = (self.0.lo(), self.0.hi());
        hull([lo, hi, 0f64.clamp(lo, hi)].map(|x| fused(x, x, 0.0)))
    }

    pub(crate) fn sqrt(self) -> Self {
        hull((self.0.hi() >= 0.0).then(|| (root(self.0.lo().max(0.0)).0, root(self.0.hi()).1)))
    }
}

impl Add for Tightest {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        other.mul_add(Self::point(1.0), self)
    }
}

impl Sub for Tightest {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        other.mul_add(Self::point(-1.0), self)
    }
}

impl Mul for Tightest {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.mul_add(other, Self::point(0.0))
    }
}

impl Div for Tightest {
    type Output = Self;

    /// The hull of the quotients by the positive and by the negative members of `other`.
    fn div(self, other: Self) -> Self {
        let halves = [(self.0, other.0), (-self.0, -other.0)].into_iter().filter(|(_, b)| b.hi() > 0.0);
        let ends = halves.flat_map(|(a, b)| corners(a, Interval::new(b.lo().max(0.0), b.hi())));
        hull(ends.map(|(a, b)| quotient(a, b)))
    }
}
