//! Where a function is convex and where it is concave, in floating point.

use std::f64::consts::PI;

use allroots_interval::{Function, Inflections, Interval};
use smallvec::SmallVec;

/// Beyond this, doubles no longer locate the bends of a periodic function.
const FARTHEST: f64 = 1e12;

/// Inflections are searched for only on an interval narrower than this many of the gaps between them.
const MOST_GAPS: f64 = 12.0;

/// A stretch on which the curvature keeps its sign.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub(super) span: Interval,
    /// 1 where the function is convex, -1 where it is concave.
    pub(super) sign: f64,
}

type Points = SmallVec<[f64; 12]>;

/// The stretches that can touch an envelope of a continuous function on `x`, from left to right.
/// `None` if they are not known.
pub(super) fn stretches(function: &Function, x: Interval) -> Option<SmallVec<[Stretch; 12]>> {
    let second = function.second_derivative(x);
    if second.lo() >= 0.0 || second.hi() <= 0.0 {
        let sign = if second.lo() >= 0.0 { 1.0 } else { -1.0 };
        return Some([Stretch { span: x, sign }].into_iter().collect());
    }
    let mut ends = inflections(function, x)?;
    ends.retain(|point| x.lo() < *point && *point < x.hi());
    ends.insert(0, x.lo());
    ends.push(x.hi());
    let is_wave = matches!(function.inflections(), Inflections::EveryPi { .. });
    let spans = ends.windows(2).map(|pair| Interval::new(pair[0], pair[1]));
    let stretch = |span: Interval| {
        let second = function.second_derivative(span.mid().into());
        Stretch { span, sign: if second.hi() > -second.lo() { 1.0 } else { -1.0 } }
    };
    Some(spans.filter(|span| !is_wave || span.width() < 1.5 * PI).map(stretch).collect())
}

/// The inflections in `x`, from left to right. For a periodic function only those near the ends of `x` are
/// given, since one straight part of the envelope passes under all the troughs between.
fn inflections(function: &Function, x: Interval) -> Option<Points> {
    if let Function::Polynomial(polynomial) = function {
        return Some(sign_changes(polynomial.coefficients(), 2, x));
    }
    match function.inflections() {
        Inflections::None => Some(Points::new()),
        Inflections::AtZero => Some([0.0].into_iter().collect()),
        Inflections::At(point) => Some([point].into_iter().collect()),
        Inflections::Apart { gap } if x.width() < MOST_GAPS * gap => {
            Some(sampled_inflections(function, gap, x))
        }
        Inflections::EveryPi { phase } if x.magnitude() < FARTHEST => {
            let (first, last) = ((x.lo() / PI - phase).ceil() as i64, (x.hi() / PI - phase).floor() as i64);
            let turns = (first..=last.min(first + 3)).chain((last - 3).max(first + 4)..=last);
            Some(turns.map(|k| (k as f64 + phase) * PI).collect())
        }
        Inflections::EveryPi { .. } | Inflections::Apart { .. } | Inflections::Unknown => None,
    }
}

/// Where the second derivative changes sign, which it does at most once in any step of `gap`.
fn sampled_inflections(function: &Function, gap: f64, x: Interval) -> Points {
    let second = |t: f64| function.second_derivative(t.into()).mid();
    let steps = (x.width() / gap) as u32 + 1;
    // The second derivative may have no value at an end of the domain.
    let first = x.lo() + 1e-9 * x.width();
    let (mut changes, mut left, mut from) = (Points::new(), first, second(first));
    for right in (1..=steps).map(|k| x.clamp(x.lo() + x.width() * f64::from(k) / f64::from(steps))) {
        let to = second(right);
        if (from < 0.0) != (to < 0.0) {
            let sign = if from < 0.0 { 1.0 } else { -1.0 };
            changes.push(crossing(|t| sign * second(t), Interval::new(left, right)));
        }
        (left, from) = (right, to);
    }
    changes
}

/// Where a polynomial's derivative of this order changes sign. By Rolle's theorem it does so at
/// most once between two sign changes of the next.
fn sign_changes(coefficients: &[Interval], order: usize, x: Interval) -> Points {
    let mut changes = Points::new();
    if order + 1 >= coefficients.len() {
        return changes;
    }
    let derivative = |t: f64| {
        let falling = |k: usize| (k + 1 - order..=k).map(|factor| factor as f64).product::<f64>();
        (order..coefficients.len()).rev().fold(0.0, |sum, k| sum * t + falling(k) * coefficients[k].mid())
    };
    let mut left = x.lo();
    for right in sign_changes(coefficients, order + 1, x).into_iter().chain([x.hi()]) {
        let (from, to) = (derivative(left), derivative(right));
        if (from < 0.0) != (to < 0.0) {
            let sign = if from < 0.0 { 1.0 } else { -1.0 };
            changes.push(crossing(|t| sign * derivative(t), Interval::new(left, right)));
        }
        left = right;
    }
    changes
}

/// Where an increasing function passes zero in `span`, or the end nearest to that.
///
/// It is the Illinois form of false position, with a bisection whenever three steps in a row have
/// not halved the bracket.
pub(super) fn crossing(increasing: impl Fn(f64) -> f64, span: Interval) -> f64 {
    let mut ends = [span.lo(), span.hi()];
    if span.is_point() {
        return ends[0];
    }
    let mut values = ends.map(&increasing);
    if values[0] >= 0.0 || values[1] <= 0.0 {
        return ends[usize::from(!(values[0] >= 0.0))];
    }
    let (mut last_moved, mut widths) = (2, [f64::INFINITY; 3]);
    for step in 0..200 {
        let bracket = Interval::new(ends[0], ends[1]);
        let width = ends[1] - ends[0];
        if width <= 1e-10 * span.width().min(bracket.magnitude()) {
            break;
        }
        let secant = ends[0] + width * (values[0] / (values[0] - values[1]));
        let is_slow = width > 0.5 * std::mem::replace(&mut widths[step % 3], width);
        let t = if ends[0] < secant && secant < ends[1] && !is_slow { secant } else { bracket.part_way(0.5) };
        let value = increasing(t);
        if value == 0.0 || t == ends[0] || t == ends[1] {
            return t;
        }
        let moved = usize::from(value > 0.0);
        if std::mem::replace(&mut last_moved, moved) == moved {
            values[1 - moved] *= 0.5;
        }
        (ends[moved], values[moved]) = (t, value);
    }
    0.5 * ends[0] + 0.5 * ends[1]
}
