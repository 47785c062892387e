//! What must be known of a function of one argument.

use super::algebra::Algebra;
use super::regularity::Regularity;
use crate::Interval;

/// All that is known of one function. No method has a default, so none can be forgotten.
///
/// [`Function`](super::Function) documents the methods that it passes on, and never passes an empty
/// interval.
pub(super) trait Definition {
    fn value(&self, x: f64) -> f64;
    fn range(&self, x: Interval) -> Interval;
    fn regularity(&self, x: Interval) -> Regularity;
    /// May reach outside `x`.
    fn preimage(&self, y: Interval, x: Interval) -> Interval;
    /// The function is continuous on `x`.
    fn derivative(&self, x: Interval) -> Interval;
    /// The function is continuous on `x`.
    fn second_derivative(&self, x: Interval) -> Interval;
    /// Visits enclosures of the points inside `x` at which `f(t) - slope * t` can take its least or
    /// greatest value: kinks, and where the derivative equals `slope`. `f` is continuous on `x`.
    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval));
    fn inflections(&self) -> Inflections;
    fn has_kinks(&self) -> bool;
    fn derivative_formula<A: Algebra>(&self, x: A, y: A) -> Option<A>;
    /// It must call nothing of this crate's own arithmetic, so that each can check the other.
    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval>;
}

/// Where a function changes between convex and concave, on a stretch where it is continuous.
/// Relaxations choose their slopes by it. No proof depends on it.
#[derive(Clone, Copy, Debug)]
pub enum Inflections {
    /// Nowhere.
    None,
    /// At zero, if anywhere.
    AtZero,
    /// At this point.
    At(f64),
    /// At `(k + phase) * π` for every whole `k`.
    EveryPi {
        /// The first at or above zero, as a share of π.
        phase: f64,
    },
    /// At points that have to be searched for.
    Apart {
        /// No two are nearer to each other than this.
        gap: f64,
    },
    /// It is not known. Where the second derivative may change sign, a relaxation is only the range.
    Unknown,
}

/// Fermat: a continuous function is extreme at an end, at a kink or where its derivative vanishes.
pub(super) fn tilted_range(f: &impl Definition, slope: Interval, x: Interval) -> Interval {
    let tilted = |t: Interval| f.range(t) - slope * t;
    let mut range = tilted(Interval::point(x.lo)).hull(tilted(Interval::point(x.hi)));
    f.tangency(slope, x, &mut |zone| {
        let zone = zone.intersect(x);
        if zone.is_empty() {
            return;
        }
        let mut values = tilted(zone);
        // Near an inflection the point is poorly located, and the mean value form is far tighter.
        if zone.hi - zone.lo > 1e-13 * zone.magnitude() {
            let centre = Interval::point(zone.mid());
            let centred = tilted(centre) + (f.derivative(zone) - slope) * (zone - centre);
            values = if centred.is_empty() { values } else { values.intersect(centred) };
        }
        range = range.hull(values);
    });
    range
}
