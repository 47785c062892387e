//! How well a function behaves.

use crate::Interval;

/// What is proved about a function on a whole interval or box. Each level includes those below it,
/// so the level of a composition is the minimum over its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Regularity {
    /// It may be undefined somewhere: a pole or the edge of its domain.
    Partial,
    /// It is defined everywhere, but may jump.
    Defined,
    /// It is continuous, but may have a kink or a vertical tangent.
    Continuous,
    /// It has derivatives of every order.
    Smooth,
}

impl Regularity {
    /// Whether the mean value and intermediate value theorems may be used.
    pub fn is_continuous(self) -> bool {
        self >= Self::Continuous
    }

    pub(super) fn smooth_or(smooth: bool, otherwise: Self) -> Self {
        if smooth { Self::Smooth } else { otherwise }
    }

    /// For a function that is continuous on the closed `domain` and smooth inside it.
    pub(super) fn on_closed(domain: Interval, x: Interval) -> Self {
        if !x.is_subset(domain) {
            return Self::Partial;
        }
        Self::smooth_or(x.lo > domain.lo && (x.hi < domain.hi || domain.hi.is_infinite()), Self::Continuous)
    }
}
