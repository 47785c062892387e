//! Small parts that several definitions use.

use super::definition::Definition;
use crate::Interval;
use crate::round::{TINY, library_down, library_up};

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

/// What stands for the limit at a pole in a hull of values.
pub(super) const UNBOUNDED: Interval = Interval::raw(f64::MAX, f64::INFINITY);

/// Encloses a value that `pxfm` computed and that may have underflowed.
pub(super) fn from_library(value: f64) -> Interval {
    match value {
        _ if value.is_nan() => Interval::ENTIRE,
        0.0 => Interval::symmetric(TINY),
        _ => Interval::raw(library_down(value), library_up(value)),
    }
}

/// As [`from_library`], for a function that crosses zero and is otherwise about as large as `size`.
///
/// Beside such a zero `pxfm` keeps only an absolute accuracy: at the double nearest to a zero of `lgamma`
/// it is off by thousands of units in the last place, which is below `1e-27`.
pub(super) fn from_library_near_zeros(value: f64, size: f64) -> Interval {
    from_library(value) + Interval::symmetric(size * (f64::EPSILON / 16.0))
}

/// The hull of the values at the ends of `x`, which is the range of a monotone function.
pub(super) fn hull_of_ends(at: impl Fn(f64) -> Interval, x: Interval) -> Interval {
    if x.is_point() { at(x.lo) } else { at(x.lo).hull(at(x.hi)) }
}

/// The floating-point value of a function that is computed only in intervals.
pub(super) fn value_from_range(f: &impl Definition, x: f64) -> f64 {
    match if x.is_nan() { Interval::EMPTY } else { f.range(x.into()) } {
        range if range.contains(0.0) && range.is_finite() => 0.0,
        range => 0.5 * range.lo + 0.5 * range.hi,
    }
}
