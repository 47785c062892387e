//! What the gamma function and its relatives share: a pole at 0 and at each negative whole number.

use super::regularity::Regularity;
use super::search::preimage_by_search;
use crate::Interval;

/// So many branches are looked at from either end of an interval.
const MOST_BRANCHES: u8 = 6;

/// Below this, doubles are too far apart to count the poles.
const FARTHEST: f64 = -1e15;

/// The stretch from this pole to the next, or from 0 on.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Branch(pub(super) f64);

impl Branch {
    /// The branch of the numbers just above `t`.
    pub(super) fn after(t: f64) -> Self {
        Self(t.floor().min(0.0))
    }

    fn before(t: f64) -> Self {
        Self((t.ceil() - 1.0).min(0.0))
    }

    /// With its poles.
    pub(super) fn span(self) -> Interval {
        Interval::raw(self.0, if self.is_positive() { f64::INFINITY } else { self.0 + 1.0 })
    }

    pub(super) fn is_positive(self) -> bool {
        self.0 == 0.0
    }

    /// Whether `t` is one of its poles, or infinite.
    pub(super) fn ends_at(self, t: f64) -> bool {
        t == self.span().lo || t == self.span().hi
    }
}

pub(super) fn regularity(x: Interval) -> Regularity {
    Regularity::smooth_or(x.lo.ceil() > x.hi.min(0.0), Regularity::Partial)
}

fn is_pole(x: Interval) -> bool {
    x.is_point() && regularity(x) == Regularity::Partial
}

/// The range over `x`, given the range over any part of one branch.
pub(super) fn range(on_branch: impl Fn(Branch, Interval) -> Interval, x: Interval) -> Interval {
    if is_pole(x) {
        return Interval::EMPTY;
    }
    let (first, last) = (Branch::after(x.lo), Branch::before(x.hi));
    if first == last && regularity(x) == Regularity::Smooth {
        return on_branch(first, x);
    }
    if x.lo < FARTHEST || last.0 - first.0 >= f64::from(MOST_BRANCHES) {
        return Interval::ENTIRE;
    }
    let branches = (0..=(last.0 - first.0) as u8).map(|step| Branch(first.0 + f64::from(step)));
    branches.fold(Interval::EMPTY, |hull, branch| match hull {
        Interval::ENTIRE => hull,
        _ => hull.hull(on_branch(branch, branch.span().intersect(x))),
    })
}

/// The preimage of `y` in `x`, given the range over any part of one branch.
pub(super) fn preimage(
    on_branch: impl Fn(Branch, Interval) -> Interval,
    y: Interval,
    x: Interval,
) -> Interval {
    if is_pole(x) {
        return Interval::EMPTY;
    }
    let within = |branch: Branch| preimage_by_search(|t| on_branch(branch, t), y, branch.span().intersect(x));
    let mut rest = x;
    for _ in 0..if x.lo < FARTHEST { 0 } else { MOST_BRANCHES } {
        let branch = Branch::after(rest.lo);
        let found = within(branch);
        if x.hi <= branch.span().hi {
            return found;
        }
        rest.lo = found.lo.min(branch.span().hi);
        if !found.is_empty() {
            break;
        }
    }
    for _ in 0..if x.hi < FARTHEST { 0 } else { MOST_BRANCHES } {
        let branch = Branch::before(rest.hi);
        let found = within(branch);
        rest.hi = found.hi.max(branch.span().lo);
        if !found.is_empty() || rest.is_empty() {
            break;
        }
    }
    Interval::new(rest.lo, rest.hi)
}
