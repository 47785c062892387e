//! The Bessel functions of whole and half orders.
//!
//! This file reduces negative orders and arguments to positive ones. [`cylinder`] then encloses `J` and `Y`,
//! and [`modified`] encloses `I` and `K`.

mod cylinder;
mod modified;
mod ratios;

use super::Function;
use super::algebra::Algebra;
use super::definition::{Definition, Inflections};
use super::regularity::Regularity;
use super::search::{preimage_by_search, tangency_by_search};
use super::support::value_from_range;
use crate::Interval;
use cylinder::Cylinder;

/// Formulas for derivatives end at this order.
const MOST_DERIVED_ORDER: f64 = 300.0;

/// On an interval wider than this, `J` and `Y` turn too often for a search for tangents to pay.
const WIDEST_SEARCH: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    J,
    Y,
    I,
    K,
}

/// A Bessel function of one order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bessel {
    pub(super) kind: Kind,
    /// A multiple of a half, so that sums with it are exact.
    pub(super) order: f64,
}

fn is_whole(order: f64) -> bool {
    order.fract() == 0.0
}

/// `(-1)^n`, for the whole part `n` of the order.
fn parity(order: f64) -> f64 {
    if order.trunc() % 2.0 == 0.0 { 1.0 } else { -1.0 }
}

impl Bessel {
    pub(super) fn name(self) -> &'static str {
        match self.kind {
            Kind::J => "besselj",
            Kind::Y => "bessely",
            Kind::I => "besseli",
            Kind::K => "besselk",
        }
    }

    /// A sign, and a function that this one equals when it is multiplied by it. Only `I` of a half order
    /// keeps a negative order.
    fn reduced(self) -> (f64, Self) {
        let (sign, kind) = match self.kind {
            _ if self.order >= 0.0 => return (1.0, self),
            Kind::J | Kind::Y if is_whole(self.order) => (parity(self.order), self.kind),
            Kind::J => (-parity(self.order), Kind::Y),
            Kind::Y => (parity(self.order), Kind::J),
            Kind::I if !is_whole(self.order) => return (1.0, self),
            Kind::I | Kind::K => (1.0, self.kind),
        };
        (sign, Self { kind, order: -self.order })
    }

    /// Whether it is defined for negative arguments too, where it is even or odd as its order is.
    fn is_entire(self) -> bool {
        matches!(self.kind, Kind::J | Kind::I) && is_whole(self.order)
    }

    fn has_pole(self) -> bool {
        let (_, reduced) = self.reduced();
        matches!(reduced.kind, Kind::Y | Kind::K) || reduced.order < 0.0
    }

    /// The range of a reduced function over `x >= 0`, with the limit at a pole.
    fn range_from_zero(self, x: Interval) -> Interval {
        match self.kind {
            _ if x.is_empty() => x,
            Kind::J | Kind::Y => self.cylinder().range(x),
            Kind::I => modified::range_of_i(self.order, x),
            Kind::K => modified::range_of_k(self.order, x),
        }
    }

    /// The preimage under a reduced function, within `x >= 0`.
    fn preimage_from_zero(self, y: Interval, x: Interval) -> Interval {
        // A value that underflowed is still positive, which its enclosure cannot show.
        let maybe_not_positive = match self.kind {
            Kind::J => Interval::raw(self.cylinder().monotone_until(), f64::INFINITY),
            Kind::I | Kind::K if self.order >= 0.0 => Interval::EMPTY,
            _ => x,
        };
        let candidates = if y.hi <= 0.0 { x.intersect(maybe_not_positive) } else { x };
        let found = preimage_by_search(|t| self.range_from_zero(t), y, candidates);
        if x.lo == 0.0 && self.range(Interval::ZERO).meets(y) { found.hull(Interval::ZERO) } else { found }
    }

    fn cylinder(self) -> Cylinder {
        Cylinder { is_first_kind: self.kind == Kind::J, order: self.order }
    }

    fn shifted(self, step: f64) -> Self {
        Self { order: self.order + step, ..self }
    }

    /// The derivative, from what `of` gives for the neighbouring orders. It does not divide by the argument.
    fn differentiate<A: Algebra>(self, of: impl Fn(Self) -> A) -> A {
        let above = of(self.shifted(1.0));
        let above = if self.kind == Kind::I { above } else { -above };
        if self.order == 0.0 {
            return above;
        }
        let below = of(self.shifted(-1.0));
        (if self.kind == Kind::K { above - below } else { above + below }) / above.whole(2)
    }
}

impl Definition for Bessel {
    fn value(&self, x: f64) -> f64 {
        value_from_range(self, x)
    }

    fn range(&self, x: Interval) -> Interval {
        if x.hi <= 0.0 && self.has_pole() {
            return Interval::EMPTY;
        }
        let (sign, reduced) = self.reduced();
        let half = |x: Interval| reduced.range_from_zero(x.intersect(Interval::NON_NEGATIVE));
        let negative =
            if self.is_entire() && x.lo < 0.0 { parity(self.order) * half(-x) } else { Interval::EMPTY };
        sign * half(x).hull(negative)
    }

    fn regularity(&self, x: Interval) -> Regularity {
        if self.is_entire() || x.lo > 0.0 {
            Regularity::Smooth
        } else if x.lo < 0.0 || self.has_pole() {
            Regularity::Partial
        } else {
            Regularity::Continuous
        }
    }

    fn preimage(&self, y: Interval, x: Interval) -> Interval {
        let (sign, reduced) = self.reduced();
        let half = |y: Interval, x: Interval| {
            reduced.preimage_from_zero(sign * y, x.intersect(Interval::NON_NEGATIVE))
        };
        let negative =
            if self.is_entire() && x.lo < 0.0 { -half(parity(self.order) * y, -x) } else { Interval::EMPTY };
        half(y, x).hull(negative)
    }

    fn derivative(&self, x: Interval) -> Interval {
        self.differentiate(|neighbour| neighbour.range(x))
    }

    fn second_derivative(&self, x: Interval) -> Interval {
        self.differentiate(|neighbour| neighbour.derivative(x))
    }

    fn tangency(&self, slope: Interval, x: Interval, visit: &mut impl FnMut(Interval)) {
        if matches!(self.kind, Kind::J | Kind::Y) && x.width() > WIDEST_SEARCH {
            return visit(x);
        }
        tangency_by_search(self, slope, x, visit);
    }

    fn inflections(&self) -> Inflections {
        if self.kind == Kind::K { Inflections::None } else { Inflections::Apart { gap: 1.0 } }
    }

    fn has_kinks(&self) -> bool {
        false
    }

    fn derivative_formula<A: Algebra>(&self, x: A, _: A) -> Option<A> {
        (self.order.abs() < MOST_DERIVED_ORDER)
            .then(|| self.differentiate(|neighbour| x.apply(&Function::Bessel(neighbour))))
    }

    #[cfg(feature = "inari")]
    fn reference_range(&self, _: inari::DecInterval) -> Option<inari::DecInterval> {
        None
    }
}
