//! What the trigonometric functions share: ranges and solutions, period by period.

use std::f64::consts::FRAC_1_PI;

use crate::Interval;
use crate::round::{library_down, library_up};

/// Beyond this, doubles are too far apart to tell one half period from the next.
const FARTHEST: f64 = 1e14;

/// The whole numbers `k`, first and last, for which `(k + phase) * π` may lie in `x`.
pub(super) fn multiples_of_pi(x: Interval, phase: f64) -> (f64, f64) {
    let turns = x / Interval::PI - phase;
    (turns.lo.ceil(), turns.hi.floor())
}

/// A quick test that no `(k + phase) * π` lies in `x`. It may say no where there is none.
///
/// Below 1e6, the error of `x / π - phase` in floating point is less than a tenth of the margin.
fn is_clear_of_multiples(x: Interval, phase: f64) -> bool {
    const MARGIN: f64 = 1e-8;
    /// Adding this and taking it off again rounds to a whole number, with no call into the C library.
    const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
    let [lo, hi] = [x.lo, x.hi].map(|end| end * FRAC_1_PI - phase);
    let below = (lo - 0.5 + ROUNDER) - ROUNDER;
    x.magnitude() < 1e6 && lo - below > MARGIN && hi - below < 1.0 - MARGIN
}

fn is_even(k: f64) -> bool {
    k as i64 % 2 == 0
}

/// The range of a wave that is 1 at `(k + phase) * π` for even `k`, -1 for odd `k`, and monotone
/// in between.
pub(super) fn wave_range(wave: impl Fn(f64) -> f64, phase: f64, x: Interval) -> Interval {
    let at = |t: f64| {
        let value = wave(t);
        if t == 0.0 { Interval::point(value) } else { Interval::raw(library_down(value), library_up(value)) }
    };
    if x.is_point() {
        return at(x.lo).intersect(Interval::PLUS_MINUS_ONE);
    }
    let ends = || at(x.lo).hull(at(x.hi)).intersect(Interval::PLUS_MINUS_ONE);
    if is_clear_of_multiples(x, phase) {
        return ends();
    }
    let (first, last) = multiples_of_pi(x, phase);
    if first < last || x.magnitude() > FARTHEST {
        return Interval::PLUS_MINUS_ONE;
    }
    if first > last { ends() } else { ends().hull(Interval::point(if is_even(first) { 1.0 } else { -1.0 })) }
}

/// The solutions of a periodic equation. Branch `k` lies between `(k + phase) * π` and
/// `(k + 1 + phase) * π`, and `solutions(k)` encloses those in it.
pub(super) struct Branches<F> {
    phase: f64,
    solutions: F,
}

impl<F: Fn(f64) -> Interval> Branches<F> {
    /// The branches that cover `x` from one end, three at most: one in doubt because of rounding,
    /// one that holds the end, and one wholly past it.
    fn upward(&self, x: Interval) -> impl Iterator<Item = Interval> {
        let first = (Interval::point(x.lo) / Interval::PI - self.phase).lo.floor();
        (0..3).map(move |step| (self.solutions)(first + f64::from(step)))
    }

    fn downward(&self, x: Interval) -> impl Iterator<Item = Interval> {
        let last = (Interval::point(x.hi) / Interval::PI - self.phase).hi.floor();
        (0..3).map(move |step| (self.solutions)(last - f64::from(step)))
    }

    pub(super) fn hull_within(&self, x: Interval) -> Interval {
        if (self.solutions)(0.0).is_empty() {
            return Interval::EMPTY;
        }
        let first = (x.lo.abs() < FARTHEST).then(|| self.upward(x).find(|branch| branch.hi >= x.lo));
        let last = (x.hi.abs() < FARTHEST).then(|| self.downward(x).find(|branch| branch.lo <= x.hi));
        Interval::new(first.flatten().map_or(x.lo, Interval::lo), last.flatten().map_or(x.hi, Interval::hi))
    }

    /// Visits the solutions in the first and the last whole period of `x`. A periodic function
    /// minus a line changes by a constant from one period to the next, so those between them are
    /// never the extremes.
    pub(super) fn visit_outermost(&self, x: Interval, visit: &mut impl FnMut(Interval)) {
        if x.magnitude() > FARTHEST {
            return visit(x);
        }
        let (first, last) = multiples_of_pi(x, self.phase);
        let mut k = first - 1.0;
        while k <= last {
            visit((self.solutions)(k));
            k = if k < first + 2.0 { k + 1.0 } else { (k + 1.0).max(last - 3.0) };
        }
    }
}

pub(super) fn sine_branches(y: Interval) -> Branches<impl Fn(f64) -> Interval> {
    let arc = y.asin();
    Branches { phase: -0.5, solutions: move |k| k * Interval::PI + if is_even(k) { arc } else { -arc } }
}

pub(super) fn cosine_branches(y: Interval) -> Branches<impl Fn(f64) -> Interval> {
    let arc = y.acos();
    let solutions = move |k| if is_even(k) { k * Interval::PI + arc } else { (k + 1.0) * Interval::PI - arc };
    Branches { phase: 0.0, solutions }
}

pub(super) fn tangent_branches(y: Interval) -> Branches<impl Fn(f64) -> Interval> {
    let arc = y.atan();
    Branches { phase: -0.5, solutions: move |k| k * Interval::PI + arc }
}

pub(super) fn cotangent_branches(y: Interval) -> Branches<impl Fn(f64) -> Interval> {
    // Measuring from the nearer pole keeps the relative accuracy of a solution beside zero.
    let (pole, arc) = if y.contains(0.0) {
        (0.0, Interval::HALF_PI - y.atan())
    } else {
        (if y.lo > 0.0 { 0.0 } else { 1.0 }, y.recip().atan())
    };
    Branches { phase: 0.0, solutions: move |k| (k + pole) * Interval::PI + arc }
}

/// Whether `x` surely holds no multiple of π. Zero is the only one that is a double.
pub(super) fn avoids_multiples_of_pi(x: Interval) -> bool {
    let (first, last) = multiples_of_pi(x, 0.0);
    !x.contains(0.0) && (x.is_point() || first > last || x.magnitude() < 3.0)
}

/// The `s` in `[-1, 1]` with `s / (1 - s²) = slope`: the sine where the secant has that slope.
pub(super) fn sine_at_secant_slope(slope: Interval) -> Interval {
    slope / (0.5 + (0.25 + slope.sqr()).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_passes_no_multiple_of_pi_and_all_that_is_well_between_two() {
        let turns = (-40..=40).chain((0..26).flat_map(|power| [(1 << power) + 1, -(1 << power)]));
        for (k, phase) in turns.flat_map(|k| [0.0, 0.5].map(|phase| (f64::from(k), phase))) {
            let multiple = (k + phase) * Interval::PI;
            for (below, above) in [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (3.0, 3.0)] {
                assert!(!is_clear_of_multiples(multiple + Interval::new(-below, above), phase), "{k}");
            }
            let between = multiple + Interval::new(1e-6, std::f64::consts::PI - 1e-6);
            assert_eq!(is_clear_of_multiples(between, phase), between.magnitude() < 1e6, "{k}");
        }
    }
}
