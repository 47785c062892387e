//! The least whole number that is not below the argument.

use super::floor::Floor;
use crate::Interval;
use crate::function::staircase::Staircase;

pub(crate) struct Ceil;

impl Staircase for Ceil {
    fn step(x: f64) -> f64 {
        x.ceil()
    }

    fn treads(y: Interval) -> Interval {
        -Floor::treads(-y)
    }

    #[cfg(feature = "inari")]
    fn reference(x: inari::DecInterval) -> inari::DecInterval {
        x.ceil()
    }
}
