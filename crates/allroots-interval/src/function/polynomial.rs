//! A polynomial as one function, with its exact range and inverse.
//!
//! Summing its terms one by one overestimates badly on wide intervals. Here the turning points are
//! located once, so that each stretch between them is monotone.

use super::algebra::Algebra;
use super::definition::{Definition, Inflections};
use super::regularity::Regularity;
use crate::Interval;
use crate::round::TINY;

/// A polynomial in one variable whose coefficients are known to lie in intervals.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial {
    /// From the constant upward.
    pub(crate) coefficients: Vec<Interval>,
    /// Disjoint and in order; they cover the line.
    pub(crate) pieces: Vec<Piece>,
    /// No root of the polynomial less its constant term lies much farther from 0.
    pub(crate) reach: f64,
    /// `None` for a line.
    derivative: Option<Box<Polynomial>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Piece {
    pub(crate) span: Interval,
    pub(crate) shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// The polynomial times this sign increases.
    Monotone(f64),
    /// The derivative may vanish, and the values lie in this interval.
    Turning(Interval),
}

impl Polynomial {
    /// The polynomial with these coefficients, from the constant upward. `None` unless there are
    /// two or more, all are finite, and the last is surely not zero.
    pub fn new(coefficients: &[Interval]) -> Option<Self> {
        let (&leading, lower) = coefficients.split_last()?;
        if lower.is_empty() || leading.contains(0.0) || !coefficients.iter().all(|c| c.is_finite()) {
            return None;
        }
        let degree = lower.len();
        let derivative = match degree {
            1 => None,
            _ => {
                let scaled: Vec<_> = (1..=degree).map(|k| k as f64 * coefficients[k]).collect();
                Some(Box::new(Self::new(&scaled)?))
            }
        };
        let reach = (1..degree).map(|k| (lower[k] / leading).magnitude().powf(1.0 / (degree - k) as f64));
        let reach = 2.0 * reach.fold(0.0, f64::max);
        let mut polynomial =
            Self { coefficients: coefficients.to_vec(), pieces: Vec::new(), reach, derivative };
        polynomial.pieces = polynomial.find_pieces();
        Some(polynomial)
    }

    /// The coefficients, from the constant upward.
    pub fn coefficients(&self) -> &[Interval] {
        &self.coefficients
    }

    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Between the zones that hold all its zeros, the derivative keeps the sign it has at any point.
    fn find_pieces(&self) -> Vec<Piece> {
        let mut zones: Vec<Interval> = Vec::new();
        if let Some(derivative) = &self.derivative {
            derivative.visit_solutions(
                Interval::ZERO,
                Interval::ENTIRE,
                &mut |zone| match zones.last_mut() {
                    Some(last) if last.meets(zone) => *last = last.hull(zone),
                    _ => zones.push(zone),
                },
            );
        }
        let turning = |span| Piece { span, shape: Shape::Turning(self.horner(span)) };
        let between = |lo: f64, hi: f64| {
            let span = Interval::new(lo, hi);
            match self.derivative(Interval::point(span.mid())) {
                slope if slope.lo > 0.0 => Piece { span, shape: Shape::Monotone(1.0) },
                slope if slope.hi < 0.0 => Piece { span, shape: Shape::Monotone(-1.0) },
                _ => turning(span),
            }
        };
        let mut pieces = Vec::new();
        let mut start = f64::NEG_INFINITY;
        for zone in zones {
            pieces.extend((start < zone.lo).then(|| between(start, zone.lo)));
            pieces.push(turning(zone));
            start = zone.hi;
        }
        pieces.extend((start < f64::INFINITY).then(|| between(start, f64::INFINITY)));
        pieces
    }

    fn horner(&self, x: Interval) -> Interval {
        let lower = &self.coefficients[..self.degree()];
        lower.iter().rev().fold(self.coefficients[self.degree()], |sum, &c| sum * x + c)
    }

    fn at(&self, x: f64) -> Interval {
        self.horner(Interval::point(x))
    }

    fn value_and_slope(&self, x: f64) -> (f64, f64) {
        self.coefficients
            .iter()
            .rev()
            .fold((0.0, 0.0), |(value, slope), c| (value * x + c.lo, slope * x + value))
    }

    /// Visits, from left to right, enclosures of the members of `x` with a value in `y`.
    fn visit_solutions(&self, y: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        for piece in &self.pieces {
            let span = piece.span.intersect(x);
            let solutions = match piece.shape {
                _ if span.is_empty() => continue,
                _ if self.degree() == 1 => span.intersect((y - self.coefficients[0]) / self.coefficients[1]),
                Shape::Turning(values) if values.meets(y) => span,
                Shape::Monotone(sign) if self.at(span.lo).hull(self.at(span.hi)).meets(y) => {
                    let (entry, exit) = if sign > 0.0 { (y.lo, y.hi) } else { (y.hi, y.lo) };
                    Interval::new(
                        self.crossing(span, sign, entry, -1.0),
                        self.crossing(span, sign, exit, 1.0),
                    )
                }
                _ => continue,
            };
            if !solutions.is_empty() {
                visit(solutions);
            }
        }
    }

    /// A point of the monotone `span` beyond which, toward `side`, the polynomial has passed
    /// `level`; or the end of the span on that side. Newton proposes it and an enclosure confirms it.
    fn crossing(&self, span: Interval, sign: f64, level: f64, side: f64) -> f64 {
        let end = if side < 0.0 { span.lo } else { span.hi };
        if !level.is_finite() {
            return end;
        }
        let guess = span.clamp(self.approximate_crossing(span, sign, level));
        let mut margin = 4.0 * f64::EPSILON * guess.abs() + TINY;
        loop {
            let candidate = guess + side * margin;
            if !(span.lo < candidate && candidate < span.hi) {
                return end;
            }
            let excess = (self.at(candidate) - level) * (sign * side);
            if excess.lo > 0.0 {
                return candidate;
            }
            let needed = 2.0 * excess.magnitude() / self.value_and_slope(candidate).1.abs();
            margin = if needed < 1e-9 * guess.abs() { needed.max(4.0 * margin) } else { 16.0 * margin };
        }
    }

    /// Newton's method, kept inside a bracket that starts from Fujiwara's bound on the roots.
    fn approximate_crossing(&self, span: Interval, sign: f64, level: f64) -> f64 {
        let (mut lo, mut hi) = (span.lo, span.hi);
        if span.magnitude() > 4.0 * self.reach {
            let ratio = (level - self.coefficients[0].lo) / self.coefficients[self.degree()].lo;
            let bound = self.reach.max(2.0 * ratio.abs().powf(1.0 / self.degree() as f64));
            (lo, hi) = (span.clamp(-bound), span.clamp(bound));
        }
        let mut x = 0.5 * lo + 0.5 * hi;
        for _ in 0..60 {
            let (value, slope) = self.value_and_slope(x);
            *(if sign * (value - level) < 0.0 { &mut lo } else { &mut hi }) = x;
            let newton = x - (value - level) / slope;
            if (newton - x).abs() <= 1e-9 * x.abs() {
                return newton;
            }
            x = if lo <= newton && newton <= hi { newton } else { 0.5 * lo + 0.5 * hi };
        }
        x
    }
}

impl Definition for Polynomial {
    fn value(&self, x: f64) -> f64 {
        self.value_and_slope(x).0
    }

    fn range(&self, x: Interval) -> Interval {
        if x.is_point() {
            return self.horner(x);
        }
        self.pieces.iter().fold(self.at(x.lo).hull(self.at(x.hi)), |range, piece| match piece.shape {
            Shape::Turning(values) if piece.span.is_subset(x) => range.hull(values),
            Shape::Turning(_) if piece.span.meets(x) => range.hull(self.horner(piece.span.intersect(x))),
            _ => range,
        })
    }

    fn regularity(&self, _: Interval) -> Regularity {
        Regularity::Smooth
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        let mut hull = Interval::EMPTY;
        self.visit_solutions(y, x, &mut |solutions| hull = hull.hull(solutions));
        hull
    }

    fn derivative(&self, x: Interval) -> Interval {
        self.derivative.as_ref().map_or(self.coefficients[1], |derivative| derivative.range(x))
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        self.derivative.as_ref().map_or(Interval::ZERO, |derivative| derivative.derivative(x))
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        if let Some(derivative) = &self.derivative {
            derivative.visit_solutions(slope, x, visit);
        }
    }

    fn inflections(&self) -> Inflections {
        Inflections::Unknown
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, _: A, _: A) -> Option<A> {
        None
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, x: inari::DecInterval) -> Option<inari::DecInterval> {
        Some(
            self.coefficients
                .iter()
                .rev()
                .fold(Interval::ZERO.into(), |sum, &c| sum * x + inari::DecInterval::from(c)),
        )
    }
}
