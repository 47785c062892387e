//! Conversion to and from inari, the IEEE 1788 reference arithmetic, and what the functions need to
//! compute their ranges in it.
//!
//! Nothing here calls the kernel, so that each can check the other.

use inari::{DecInterval, Decoration};
use rug::Float;
use rug::float::Round;

use crate::{Algebra, Function, Interval};

impl From<inari::Interval> for Interval {
    fn from(x: inari::Interval) -> Self {
        Self::new(x.inf(), x.sup())
    }
}

impl From<Interval> for inari::Interval {
    fn from(x: Interval) -> Self {
        // Only the empty set has ends that inari refuses.
        Self::try_from((x.lo(), x.hi())).unwrap_or(Self::EMPTY)
    }
}

impl From<Interval> for DecInterval {
    fn from(x: Interval) -> Self {
        Self::new(x.into())
    }
}

impl Algebra for DecInterval {
    fn whole(self, n: i32) -> Self {
        Interval::point(n.into()).into()
    }

    fn pi(self) -> Self {
        Self::PI
    }

    fn apply(self, function: &Function) -> Self {
        match function {
            // inari has these without a call to MPFR.
            Function::Powi(2) => self.sqr(),
            Function::Powi(-1) => self.recip(),
            _ => function.reference_range(self),
        }
    }
}

/// The result that claims nothing: any value, or none.
pub(crate) fn unknown() -> DecInterval {
    DecInterval::set_dec(inari::Interval::ENTIRE, Decoration::Trv)
}

/// A continuous, increasing function that inari lacks, straight from MPFR.
pub(crate) fn increasing(apply: fn(&mut Float, Round) -> std::cmp::Ordering, x: DecInterval) -> DecInterval {
    let end = |argument: f64, direction: Round| {
        let mut value = Float::with_val(f64::MANTISSA_DIGITS, argument);
        apply(&mut value, direction);
        value.to_f64_round(direction)
    };
    match inari::Interval::try_from((end(x.inf(), Round::Down), end(x.sup(), Round::Up))) {
        Ok(range) => DecInterval::set_dec(range, x.decoration()),
        Err(_) => DecInterval::set_dec(inari::Interval::EMPTY, Decoration::Trv),
    }
}
