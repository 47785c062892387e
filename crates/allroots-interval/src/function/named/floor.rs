//! The greatest whole number that is not above the argument.

use crate::Interval;
use crate::function::staircase::Staircase;

pub(crate) struct Floor;

impl Staircase for Floor {
    fn step(x: f64) -> f64 {
        x.floor()
    }

    fn treads(y: Interval) -> Interval {
        Interval::new(y.lo.ceil(), y.hi.floor()) + Interval::raw(0.0, 1.0)
    }

    #[cfg(feature = "inari")]
    fn reference(x: inari::DecInterval) -> inari::DecInterval {
        x.floor()
    }
}
