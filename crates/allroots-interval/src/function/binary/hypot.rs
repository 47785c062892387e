//! The distance of a point from the origin.

#[cfg(feature = "inari")]
use inari::DecInterval;

use super::Definition;
use crate::Interval;
use crate::function::algebra::Algebra;
use crate::function::regularity::Regularity;
use crate::function::support::{from_library, with_either_sign};

pub(super) struct Hypot;

fn at(a: f64, b: f64) -> Interval {
    if a == 0.0 || b == 0.0 { Interval::point(a + b) } else { from_library(pxfm::f_hypot(a, b)) }
}

/// The magnitudes of one side, given the hypotenuse and the other side. Nothing is squared, since that
/// could overflow or underflow.
fn cathetus(hypotenuse: Interval, other: Interval) -> Interval {
    let side = |c: f64, b: f64| (Interval::point(c) - b).sqrt() * (Interval::point(c) + b).sqrt();
    if hypotenuse.hi < other.mignitude() {
        return Interval::EMPTY;
    }
    let least =
        if hypotenuse.lo > other.magnitude() { side(hypotenuse.lo, other.magnitude()).lo } else { 0.0 };
    Interval::new(least, side(hypotenuse.hi, other.mignitude()).hi)
}

impl Definition for Hypot {
    const HAS_KINKS: bool = true;

    fn value(a: f64, b: f64) -> f64 {
        pxfm::f_hypot(a, b)
    }

    fn range(a: Interval, b: Interval) -> Interval {
        Interval::raw(at(a.mignitude(), b.mignitude()).lo.max(0.0), at(a.magnitude(), b.magnitude()).hi)
    }

    fn regularity(a: Interval, b: Interval) -> Regularity {
        Regularity::smooth_or(!a.contains(0.0) || !b.contains(0.0), Regularity::Continuous)
    }

    fn preimage(y: Interval, a: Interval, b: Interval) -> [Interval; 2] {
        [with_either_sign(cathetus(y, b), a), with_either_sign(cathetus(y, a), b)]
    }

    fn gradient(a: Interval, b: Interval) -> [Interval; 2] {
        let distance = Self::range(a, b);
        if distance.contains(0.0) {
            return [Interval::PLUS_MINUS_ONE; 2];
        }
        [a, b].map(|side| (side / distance).intersect(Interval::PLUS_MINUS_ONE))
    }

    fn hessian(a: Interval, b: Interval) -> [Interval; 3] {
        let ([cosine, sine], distance) = (Self::gradient(a, b), Self::range(a, b));
        [sine.sqr(), -cosine * sine, cosine.sqr()].map(|entry| entry / distance)
    }

    fn gradient_formula<A: Algebra>(a: A, b: A, value: A) -> Option<[A; 2]> {
        Some([a / value, b / value])
    }

    #[cfg(feature = "inari")]
    fn reference_range(a: DecInterval, b: DecInterval) -> DecInterval {
        (a.sqr() + b.sqr()).sqrt()
    }

    #[cfg(feature = "inari")]
    fn reference_gradient(a: DecInterval, b: DecInterval, value: DecInterval) -> [DecInterval; 2] {
        [a, b].map(|side| if value.inf() > 0.0 { side / value } else { Interval::PLUS_MINUS_ONE.into() })
    }
}
