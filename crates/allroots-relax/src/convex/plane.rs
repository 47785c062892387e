//! Planes below a function, and what is known of one node at the current point.

use allroots_interval::Interval;

use crate::rules::Side;

/// The signs of the two sides of a node: the node itself, and its negative.
pub(super) const SIGNS: [f64; 2] = [Side::Convex.sign(), Side::Concave.sign()];

/// A plane below a function: wherever the function is defined in the box, it is at least some member
/// of `height + Σ slope * (coordinate - point)`. Intervals carry the rounding errors.
#[derive(Clone, Debug)]
pub(super) struct Plane {
    pub(super) height: Interval,
    pub(super) slopes: Vec<(usize, Interval)>,
}

impl Plane {
    pub(super) fn flat(height: Interval) -> Self {
        Self { height, slopes: Vec::new() }
    }

    /// A plane below `constant + Σ weight * node`.
    pub(super) fn combine<'a>(
        constant: Interval,
        terms: impl IntoIterator<Item = (Interval, &'a Estimate)>,
    ) -> Self {
        let mut sum = Self::flat(constant);
        for (weight, node) in terms {
            if weight.contains(0.0) {
                sum.height += weight * node.range;
            } else {
                let (plane, weight) = (&node.below[usize::from(weight.hi() < 0.0)], weight.abs());
                sum.height += weight * plane.height;
                sum.slopes.extend(plane.slopes.iter().map(|&(j, slope)| (j, weight * slope)));
            }
        }
        collect_like(&mut sum.slopes);
        sum
    }

    /// Keeps whichever is higher at the point. The greater of two convex functions is convex.
    pub(super) fn raise_to(&mut self, other: Self) {
        if other.height.lo() > self.height.lo() && other.is_finite() {
            *self = other;
        }
    }

    pub(super) fn is_finite(&self) -> bool {
        self.height.lo().is_finite() && self.slopes.iter().all(|(_, slope)| slope.is_finite())
    }
}

/// Sorts the entries by index, and adds those that share one.
pub(super) fn collect_like(entries: &mut Vec<(usize, Interval)>) {
    entries.sort_by_key(|&(index, _)| index);
    entries.dedup_by(|later, kept| {
        let is_alike = later.0 == kept.0;
        if is_alike {
            kept.1 += later.1;
        }
        is_alike
    });
    entries.retain(|&(_, value)| value != Interval::ZERO);
}

/// A node's range on the box, and a plane below each of its sides.
#[derive(Clone, Debug)]
pub(super) struct Estimate {
    pub(super) range: Interval,
    pub(super) below: [Plane; 2],
}

impl Estimate {
    /// What the range alone gives.
    pub(super) fn flat(range: Interval) -> Self {
        Self { range, below: [Plane::flat(range), Plane::flat(-range)] }
    }

    pub(super) fn coordinate(index: usize, range: Interval, at: f64) -> Self {
        let plane = |sign: f64| Plane { height: (sign * at).into(), slopes: vec![(index, sign.into())] };
        Self { range, below: SIGNS.map(plane) }
    }
}
