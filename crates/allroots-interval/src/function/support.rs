//! Small parts that several definitions use.

use crate::Interval;
use crate::round::{library_down, library_up};

pub(super) const FROM_ONE: Interval = Interval::raw(1.0, f64::INFINITY);

/// Encloses a constant, given the double nearest to it.
pub(super) const fn around(nearest: f64) -> Interval {
    Interval::raw(nearest.next_down(), nearest.next_up())
}

/// The range over `x` of an increasing function that `pxfm` computes.
#[inline]
pub(super) fn increasing(f: impl Fn(f64) -> f64, x: Interval) -> Interval {
    if x.is_empty() {
        return x;
    }
    let first = f(x.lo);
    let last = if x.is_point() { first } else { f(x.hi) };
    Interval::new(library_down(first), library_up(last))
}

/// The members of `x` whose absolute value is in `magnitude`, for inverting an even function.
#[inline]
pub(super) fn with_either_sign(magnitude: Interval, x: Interval) -> Interval {
    magnitude.intersect(x).hull((-magnitude).intersect(x))
}

pub(super) fn visit_either_sign(magnitude: Interval, visit: &mut impl FnMut(Interval)) {
    visit(-magnitude);
    visit(magnitude);
}

/// The range of a logarithm to a base above 1.
pub(super) fn logarithm(log: impl Fn(f64) -> f64, x: Interval) -> Interval {
    if x.hi <= 0.0 {
        return Interval::EMPTY;
    }
    increasing(|t| if t > 0.0 { log(t) } else { f64::NEG_INFINITY }, x)
}
