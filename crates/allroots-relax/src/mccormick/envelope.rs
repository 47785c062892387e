//! The convex and concave envelopes of a function of one argument.
//!
//! The convex envelope follows the graph along parts of its convex stretches, and crosses the rest
//! by chords. The concave envelope is the convex one of the negated function.

use allroots_interval::{Function, Interval, Regularity};
use smallvec::SmallVec;

use super::curvature::{Stretch, crossing, stretches};
use crate::rules::Side;

/// The line through `(at, value)` with this slope.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    at: f64,
    value: f64,
    pub(super) slope: f64,
}

impl Line {
    pub(super) fn height(self, t: f64) -> f64 {
        self.value + self.slope * (t - self.at)
    }
}

/// A straight part of an envelope, from `line.at` to `end`.
#[derive(Clone, Copy, Debug)]
struct Chord {
    line: Line,
    end: f64,
}

type Chords = SmallVec<[Chord; 3]>;

/// Both envelopes of one function on one interval.
#[derive(Clone, Debug)]
pub(super) struct Envelopes {
    /// The part of the interval on which the function is defined.
    pub(super) domain: Interval,
    chords: [Chords; 2],
}

/// A function, or its negative.
#[derive(Clone, Copy)]
struct Curve<'a> {
    function: &'a Function,
    sign: f64,
}

impl Curve<'_> {
    fn value(self, t: f64) -> f64 {
        self.sign * self.function.value(t)
    }

    fn tangent(self, t: f64) -> Line {
        let value = self.function.value(t);
        let slope = match self.function {
            // The commonest cases, where an enclosure would cost most of an evaluation.
            Function::Powi(2) => 2.0 * t,
            Function::Exp => value,
            Function::Sin => Function::Cos.value(t),
            Function::Cos => -Function::Sin.value(t),
            // Only the cube root has a vertical tangent inside its domain, and it rises there.
            Function::Cbrt if t == 0.0 => f64::INFINITY,
            function => {
                Some(function.derivative(t.into())).filter(|d| d.is_finite()).map_or(f64::NAN, Interval::mid)
            }
        };
        Line { at: t, value: self.sign * value, slope: self.sign * slope }
    }

    /// The point of a convex arc whose tangent passes through the graph at `from`, outside the arc;
    /// or, if there is none, the end at which the lowest line from there meets the arc.
    fn touching_point(self, arc: Interval, from: f64) -> f64 {
        if arc.is_point() {
            return arc.lo();
        }
        let (target, direction) = (self.value(from), if from >= arc.hi() { 1.0 } else { -1.0 });
        let excess = |t: f64| {
            let line = self.tangent(t);
            // A vertical tangent at an end of the arc leans away from it.
            let vertical = if t < arc.mid() { f64::NEG_INFINITY } else { f64::INFINITY };
            if line.slope.is_nan() { vertical } else { direction * (line.height(from) - target) }
        };
        crossing(excess, arc)
    }

    /// The line that touches two convex arcs from below. Each end in turn moves to where a line
    /// from the other touches, which converges quadratically.
    fn bridge(self, left: Interval, right: Interval) -> Chord {
        let mut end = right.hi();
        let mut start = self.touching_point(left, end);
        for _ in 0..50 {
            let before = std::mem::replace(&mut end, self.touching_point(right, start));
            if (end - before).abs() <= 1e-9 * (end - start) {
                break;
            }
            start = self.touching_point(left, end);
        }
        let value = self.value(start);
        Chord { line: Line { at: start, value, slope: (self.value(end) - value) / (end - start) }, end }
    }

    /// The lower hull of the convex stretches and the two ends, by Graham's scan over arcs.
    fn chords(self, stretches: &[Stretch], domain: Interval) -> Chords {
        let is_convex = |stretch: &&Stretch| stretch.sign == self.sign;
        let end = |stretch: Option<&Stretch>, t: f64| stretch.filter(is_convex).is_none().then(|| t.into());
        let arcs = end(stretches.first(), domain.lo())
            .into_iter()
            .chain(stretches.iter().filter(is_convex).map(|stretch| stretch.span))
            .chain(end(stretches.last(), domain.hi()));
        let (mut hull, mut chords) = (SmallVec::<[Interval; 4]>::new(), Chords::new());
        for arc in arcs {
            if let Some(last) = hull.last_mut().filter(|last| last.hi() >= arc.lo()) {
                *last = last.hull(arc);
                continue;
            }
            while let Some(&last) = hull.last() {
                let chord = self.bridge(last, arc);
                if chords.last().is_none_or(|before| before.line.slope < chord.line.slope) {
                    chords.push(chord);
                    break;
                }
                hull.pop();
                chords.pop();
            }
            hull.push(arc);
        }
        chords
    }
}

impl Envelopes {
    /// `None` where only the range is used: across a pole or a jump, on an interval that is
    /// unbounded or a point, and where the values overflow.
    pub(super) fn new(function: &Function, x: Interval, range: Interval) -> Option<Self> {
        let is_partial = function.regularity(x) == Regularity::Partial;
        let domain = if is_partial { function.preimage(Interval::ENTIRE, x) } else { x };
        let is_bounded = domain.width().is_finite() && range.width().is_finite();
        if !is_bounded || domain.is_point() || !function.regularity(domain).is_continuous() {
            return None;
        }
        let stretches = stretches(function, domain)?;
        let chords = Side::BOTH.map(|side| Curve { function, sign: side.sign() }.chords(&stretches, domain));
        Some(Self { domain, chords })
    }

    /// A line that supports the convex envelope of the signed function at `t`, or at the nearest
    /// point of the domain. A vertical tangent is replaced by one from just inside.
    pub(super) fn support(&self, function: &Function, side: Side, t: f64) -> Line {
        let (curve, t) = (Curve { function, sign: side.sign() }, self.domain.clamp(t));
        if let Some(chord) =
            self.chords[side as usize].iter().find(|chord| chord.line.at <= t && t <= chord.end)
        {
            return chord.line;
        }
        let line = curve.tangent(t);
        if line.slope.is_finite() {
            return line;
        }
        let margin = (1e-12 * self.domain.width()).max(2.0 * f64::EPSILON * t.abs());
        curve.tangent(self.domain.clamp(if t < self.domain.mid() { t + margin } else { t - margin }))
    }
}
