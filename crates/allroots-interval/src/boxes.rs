//! Boxes, as slices of intervals. Functions of two boxes look at the sides that both have.

use crate::Interval;

/// Whether `point` lies in `region`.
pub fn contains(region: &[Interval], point: &[f64]) -> bool {
    region.iter().zip(point).all(|(side, &x)| side.contains(x))
}

/// Whether `inner` lies in `outer`.
pub fn is_subset(inner: &[Interval], outer: &[Interval]) -> bool {
    inner.iter().zip(outer).all(|(a, &b)| a.is_subset(b))
}

/// Whether `inner` lies in `outer` and touches none of its faces.
pub fn is_interior(inner: &[Interval], outer: &[Interval]) -> bool {
    inner.iter().zip(outer).all(|(a, &b)| a.is_interior(b))
}

/// Whether the boxes have a point in common.
pub fn meet(first: &[Interval], second: &[Interval]) -> bool {
    first.iter().zip(second).all(|(a, &b)| a.meets(b))
}

/// A point to expand around: the middle of each side, or its member nearest to zero if it is unbounded.
#[doc(hidden)]
pub fn centre(region: &[Interval]) -> Vec<f64> {
    region.iter().map(|side| side.centre()).collect()
}

/// Grows `region` until it holds `other`.
pub fn extend(region: &mut [Interval], other: &[Interval]) {
    region.iter_mut().zip(other).for_each(|(a, &b)| *a = a.hull(b));
}

/// Shrinks `region` to what it shares with `other`. If that is nothing, it returns `false` and
/// leaves `region` as it was.
pub fn restrict(region: &mut [Interval], other: &[Interval]) -> bool {
    let shared = meet(region, other);
    if shared {
        region.iter_mut().zip(other).for_each(|(a, &b)| *a = a.intersect(b));
    }
    shared
}
