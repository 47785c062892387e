//! A search for points at which the methods of a user's function contradict each other.
//!
//! What a method claims of an interval is held against the enclosures of the values at its members.
//! Faults hide at poles, jumps and kinks, so each sampled interval is halved again and again toward
//! the place where the function changes most.

use std::fmt;

use super::{Custom, CustomFunction};
use crate::{Interval, Regularity};

/// How many points are sampled beside the round ones, and how often an interval is halved.
const SAMPLES: usize = 400;
const HALVINGS: usize = 64;

/// How far the floating-point value may lie from its enclosure, relative to its size or to 1.
const VALUE_TOLERANCE: f64 = 1e-9;

/// A step in the values counts as a jump if this many halvings of the interval do not cut it to a quarter.
const JUMP_HALVINGS: usize = 24;

/// A claim of a [`CustomFunction`] that [`Custom::check`] found to be false.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The name of the method that made the claim.
    pub method: &'static str,
    /// The interval that it was given.
    pub argument: Interval,
    evidence: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` is wrong on {}: {}", self.method, self.argument, self.evidence)
    }
}

impl std::error::Error for Violation {}

type Outcome = Result<(), Violation>;

fn require(holds: bool, method: &'static str, argument: Interval, evidence: fmt::Arguments<'_>) -> Outcome {
    if holds { Ok(()) } else { Err(Violation { method, argument, evidence: evidence.to_string() }) }
}

impl Custom {
    /// Tests the function's methods against each other, on tens of thousands of intervals in `domain`.
    ///
    /// The intervals are always the same. They have every size, and include the ends of the domain,
    /// small whole numbers and halves. Passing is evidence, not proof. It cannot see an error of a few
    /// units in the last place, nor one that all the methods share.
    ///
    /// # Errors
    /// The first contradiction that it finds.
    pub fn check(&self, domain: Interval) -> Result<(), Violation> {
        if domain.is_empty() {
            return Ok(());
        }
        let (function, points) = (&*self.0, sample_points(domain));
        for (k, &point) in points.iter().enumerate() {
            check_interval(function, point.into())?;
            for tail in [Interval::new(domain.lo, point), Interval::new(point, domain.hi)] {
                check_interval(function, tail)?;
            }
            let far = points[(k * 7 + 3) % points.len()];
            let reach = 0.25 * point.abs().max(1.0);
            for other in [far, domain.clamp(point - reach), domain.clamp(point + reach)] {
                check_halves(function, Interval::point(point).hull(other.into()))?;
            }
        }
        check_interval(function, domain)
    }
}

/// Round numbers, where kinks and poles tend to lie, then points spread by value and by magnitude.
fn sample_points(domain: Interval) -> Vec<f64> {
    let finite = domain.intersect(Interval::symmetric(f64::MAX));
    let round = (-8..=8).map(|k| f64::from(k) / 2.0).chain([finite.lo, finite.hi]);
    let spread = (1..=SAMPLES).map(|k| {
        // Multiples of the golden ratio fill the unit interval evenly.
        let share = (k as f64 * 0.618_033_988_749_895).fract();
        let sign = if k % 8 < 4 { 1.0 } else { -1.0 };
        match k % 4 {
            0 => finite.part_way(share),
            1 => finite.lo * (1.0 - share) + finite.hi * share,
            2 => sign * 10f64.powf(24.0 * share - 12.0),
            _ => sign * 10.0 * share,
        }
    });
    round.chain(spread).filter(|&point| finite.contains(point)).collect()
}

/// Checks `x`, then the half of it across which the values differ more, and so on.
fn check_halves(function: &dyn CustomFunction, mut x: Interval) -> Outcome {
    let step = |x: Interval| {
        let difference = function.range(x.hi.into()) - function.range(x.lo.into());
        if difference.is_empty() { f64::INFINITY } else { difference.mignitude() }
    };
    let mut steps = Vec::new();
    for _ in 0..HALVINGS {
        check_interval(function, x)?;
        steps.push(step(x));
        check_for_jump(function, x, &steps)?;
        let middle = x.mid();
        if middle == x.lo || middle == x.hi {
            break;
        }
        let (left, right) = (Interval::new(x.lo, middle), Interval::new(middle, x.hi));
        x = if step(left) > step(right) { left } else { right };
    }
    Ok(())
}

/// An unbounded derivative allows any chord, so a jump has to be recognised as such: the values still
/// differ across a tiny interval, and halving it has not helped. `steps` ends with that difference on `x`.
fn check_for_jump(function: &dyn CustomFunction, x: Interval, steps: &[f64]) -> Outcome {
    let Some(&[earlier, .., last]) = steps.last_chunk::<JUMP_HALVINGS>() else { return Ok(()) };
    // Far from zero the doubles are too sparse to tell a jump from an oscillation.
    let is_tiny = x.width() < 1e-13 * x.magnitude().clamp(1.0, 1e6);
    let noise = VALUE_TOLERANCE * function.range(x.lo.into()).magnitude().max(1.0);
    let jumps = is_tiny && last > noise && last > 0.25 * earlier;
    let evidence = format_args!("it claims continuity, but the values seem to jump by {last:e}");
    require(!jumps || !function.regularity(x).is_continuous(), "regularity", x, evidence)
}

fn check_interval(function: &dyn CustomFunction, x: Interval) -> Outcome {
    let finite = x.intersect(Interval::symmetric(f64::MAX));
    let members = [finite.lo, finite.part_way(0.3), finite.mid(), finite.clamp(0.0), finite.hi];
    let samples = members.map(|t| (t, function.range(t.into())));
    let regularity = function.regularity(x);
    for (t, value) in samples {
        check_member(function, x, regularity, t, value)?;
    }
    if regularity.is_continuous() {
        check_derivatives(function, x, regularity, &samples)?;
    }
    Ok(())
}

/// `value` is the range at the member `t` alone.
fn check_member(
    function: &dyn CustomFunction,
    x: Interval,
    regularity: Regularity,
    t: f64,
    value: Interval,
) -> Outcome {
    let plain = function.value(t);
    let near = plain + Interval::symmetric(VALUE_TOLERANCE * plain.abs().max(1.0));
    // An infinite value may be a pole or an overflow, and says nothing.
    require(
        !plain.is_finite() || value.meets(near),
        "range",
        t.into(),
        format_args!("it is {value}, but `value` gives {plain:?}"),
    )?;
    if plain.is_nan() || value.is_empty() {
        let evidence = format_args!("it is {regularity:?}, but the function has no value at {t:?}");
        return require(regularity == Regularity::Partial, "regularity", x, evidence);
    }
    // Only then is the function known to be defined at `t`.
    if !plain.is_finite() && function.regularity(t.into()) == Regularity::Partial {
        return Ok(());
    }
    let range = function.range(x);
    require(value.meets(range), "range", x, format_args!("it is {range}, but at {t:?} it is {value}"))?;
    for y in
        [value, value.hull(Interval::ZERO), value + Interval::NON_NEGATIVE, value + Interval::NON_POSITIVE]
    {
        let preimage = function.preimage(y, x);
        let evidence = format_args!("that of {y} is {preimage}, but the value at {t:?} lies in {value}");
        require(preimage.contains(t), "preimage", x, evidence)?;
    }
    Ok(())
}

/// The mean value theorem and Taylor's, between each two of the `samples`.
fn check_derivatives(
    function: &dyn CustomFunction,
    x: Interval,
    regularity: Regularity,
    samples: &[(f64, Interval)],
) -> Outcome {
    // The solver takes an empty derivative for the whole line.
    let or_entire = |enclosure: Interval| if enclosure.is_empty() { Interval::ENTIRE } else { enclosure };
    let first = or_entire(function.derivative(x));
    let second = (regularity == Regularity::Smooth).then(|| or_entire(function.second_derivative(x)));
    for &(from, start) in samples {
        let tangent = or_entire(function.derivative(from.into()));
        for &(to, end) in samples.iter().filter(|&&(to, _)| to != from) {
            let distance = Interval::point(to) - from;
            let chord = (end - start) / distance;
            let evidence =
                format_args!("it is {first}, but the chord from {from:?} to {to:?} has the slope {chord}");
            require(chord.meets(first), "derivative", x, evidence)?;
            let Some(second) = second else { continue };
            let needed = 2.0 * (chord - tangent) / distance;
            let evidence = format_args!(
                "it is {second}, but the slope at {from:?} and the chord to {to:?} need a member of {needed}; \
                 if there is a kink, `regularity` must not say Smooth"
            );
            require(needed.meets(second), "second_derivative", x, evidence)?;
        }
    }
    Ok(())
}
