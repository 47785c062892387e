//! McCormick's rules for a product and for a composition, which every relaxation here rests on.
//!
//! They choose a plane or a line. Each relaxation then places it in its own arithmetic.

use allroots_interval::Interval;

/// Which relaxation is meant. The concave one of `f` is minus the convex one of `-f`, so each rule
/// is written once, as a lower bound on the *signed* function.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Convex,
    Concave,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Convex, Self::Concave];

    /// The relaxation of an operand that bounds `slope` times that operand from below.
    pub(crate) fn of(slope: f64) -> Self {
        if slope >= 0.0 { Self::Convex } else { Self::Concave }
    }

    pub(crate) const fn sign(self) -> f64 {
        if matches!(self, Self::Convex) { 1.0 } else { -1.0 }
    }

    pub(crate) fn signed(self, x: Interval) -> Interval {
        if self == Self::Convex { x } else { -x }
    }
}

/// A plane below one side of a product `a b`, which touches it along two edges of the box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CornerPlane {
    /// The values of `a` and `b` where those edges meet. They are infinite where the box is unbounded.
    pub(crate) corner: [f64; 2],
    /// The slopes on `a` and on `b`.
    pub(crate) slopes: [f64; 2],
}

/// The product rule: the two planes whose maximum is the convex envelope of one side of `a b`.
///
/// For a corner `(s, t)` of the box, `(a - s)(b - t)` keeps one sign. So `t a + s b - s t` lies below
/// `a b` for the lowest and the highest corner, and above it for the other two.
#[inline]
pub(crate) fn product_planes(side: Side, a: Interval, b: Interval) -> [CornerPlane; 2] {
    let [first, second] = if side == Side::Convex { [b.lo(), b.hi()] } else { [b.hi(), b.lo()] };
    let through = |s: f64, t: f64| CornerPlane { corner: [s, t], slopes: [side.sign() * t, side.sign() * s] };
    [through(a.lo(), first), through(a.hi(), second)]
}

/// The composition rule: where a convex envelope is least, among the values from `least` to `most`
/// that the relaxations of its argument allow, and the line that supports it there.
///
/// That is at `least` if the envelope does not fall there, and at `most` if it still falls there.
/// Otherwise it is at the envelope's own minimum, which the range already gives, and the result is
/// `None`. `support` gives the supporting line at a point, and `most` is `None` if the two coincide.
#[inline]
pub(crate) fn composition_line<L>(
    least: f64,
    most: Option<f64>,
    mut support: impl FnMut(f64) -> Option<L>,
    slope: impl Fn(&L) -> f64,
) -> Option<(f64, L)> {
    let first = support(least)?;
    match most {
        Some(most) if !(slope(&first) >= 0.0) => {
            support(most).filter(|line| slope(line) < 0.0).map(|line| (most, line))
        }
        _ => Some((least, first)),
    }
}
