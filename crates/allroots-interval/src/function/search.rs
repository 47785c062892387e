//! Preimages, least values and tangents of functions that have no inverse in closed form.
//!
//! Floating point chooses where to cut. A piece is dropped only if an enclosure over all of it says so.

use super::definition::Definition;
use crate::Interval;

/// Encloses the members of `x` with a value in `y`, given the function's `range` over any part of `x`.
pub(super) fn preimage_by_search(range: impl Fn(Interval) -> Interval, y: Interval, x: Interval) -> Interval {
    if x.is_empty() {
        return x;
    }
    let whole = range(x);
    if !whole.meets(y) {
        return Interval::EMPTY;
    }
    if whole.is_subset(y) {
        return x;
    }
    let rest = Interval::raw(first_reaching(&range, y, x, whole), x.hi);
    let whole = if rest == x { whole } else { range(rest) };
    Interval::new(rest.lo, -first_reaching(&|t| range(-t), y, -rest, whole))
}

/// A member of `x` below which no member has a value in `y`. `whole` is the range over `x`.
///
/// The nearest that the function comes to `y` between `x.lo` and `t` is monotone in `t`, however the
/// function itself winds. The Illinois form of false position finds where it arrives, with a bisection
/// whenever three steps have not halved the bracket.
fn first_reaching(range: &dyn Fn(Interval) -> Interval, y: Interval, x: Interval, whole: Interval) -> f64 {
    let start = range(Interval::point(x.lo));
    if start.is_empty() || start.meets(y) {
        return x.lo;
    }
    let is_below = start.hi < y.lo;
    let level = if is_below { y.lo } else { y.hi };
    let nearest = |values: Interval| if is_below { values.hi } else { values.lo };
    let (mut ends, mut heights, mut weights) = ([x.lo, x.hi], [nearest(start), nearest(whole)], [1.0; 2]);
    let (mut last_moved, mut widths) = (2, [f64::INFINITY; 3]);
    for step in 0..64 {
        let bracket = Interval::raw(ends[0], ends[1]);
        let (width, grain) = (bracket.width(), 2.0 * f64::EPSILON * bracket.mignitude());
        if width <= 2.0 * grain {
            break;
        }
        // In a tail, or beside a pole, the logarithm is far straighter than the function.
        let has_one_sign = heights.iter().all(|height| height / level > 0.0);
        let gaps =
            heights.map(|height| if has_one_sign { pxfm::f_log(height / level) } else { height - level });
        let [before, after] = [weights[0] * gaps[0], weights[1] * gaps[1]];
        let secant = ends[0] + width * (before / (before - after));
        let is_slow = width > 0.5 * std::mem::replace(&mut widths[step % 3], width);
        let inside = secant.max(ends[0] + grain).min(ends[1] - grain);
        let is_usable = secant.is_finite() && after.is_finite() && ends[0] < inside && inside < ends[1];
        let t = if is_usable && !is_slow { inside } else { bracket.part_way(0.5) };
        let values = range(Interval::raw(ends[0], t));
        let moved = usize::from(values.meets(y));
        if std::mem::replace(&mut last_moved, moved) == moved {
            weights[1 - moved] *= 0.5;
        }
        (ends[moved], heights[moved], weights[moved]) = (t, nearest(values), 1.0);
    }
    ends[0]
}

/// The range over `x` of a convex function, from its values `at` points and the range of its `slope`.
/// The slope has no zero outside `bottom`. An end of `x` may be a pole, where both must be unbounded.
pub(super) fn convex_range(
    at: impl Fn(f64) -> Interval,
    slope: impl Fn(Interval) -> Interval,
    bottom: Interval,
    x: Interval,
) -> Interval {
    if x.is_point() {
        return at(x.lo);
    }
    let ends = at(x.lo).hull(at(x.hi));
    let bottom = preimage_by_search(&slope, Interval::ZERO, bottom.intersect(x));
    if bottom.is_empty() {
        return ends;
    }
    let mean_value_form = at(bottom.lo) + slope(bottom) * (bottom - bottom.lo);
    ends.hull(Interval::point(mean_value_form.lo))
}

/// [`Definition::tangency`] of a function that is smooth inside `x`, by interval Newton steps on its
/// derivative and by bisection.
pub(super) fn tangency_by_search(
    f: &impl Definition,
    slope: Interval,
    x: Interval,
    visit: &mut impl FnMut(Interval),
) {
    const MOST_STEPS: usize = 60;
    // The error of a tilted range goes with the square of a zone's width, if the derivative is bounded there.
    let (fine, finest) = (1e-6 * x.width(), 1e-9 * x.magnitude());
    // A formula gives the empty set at the one point of a vertical tangent.
    let or_entire = |found: Interval| if found.is_empty() { Interval::ENTIRE } else { found };
    let mut zones = std::collections::VecDeque::from([x]);
    for _ in 0..MOST_STEPS {
        let Some(zone) = zones.pop_front() else { return };
        let slopes = if zone.is_empty() { zone } else { or_entire(f.derivative(zone)) };
        if !slopes.meets(slope) {
            continue;
        }
        if zone.width() <= finest || zone.width() <= fine && slopes.is_finite() {
            visit(zone);
            continue;
        }
        let centre = zone.mid();
        let change = slope - or_entire(f.derivative(centre.into()));
        let steps = (zone - centre).mul_preimage(or_entire(f.second_derivative(zone)), change);
        let rest = (centre + steps).intersect(zone);
        if rest.width() < 0.5 * zone.width() {
            zones.push_back(rest);
        } else {
            zones.extend([Interval::raw(rest.lo, rest.mid()), Interval::raw(rest.mid(), rest.hi)]);
        }
    }
    zones.into_iter().for_each(visit);
}
