//! The sign: -1, 0 or 1.

use crate::Interval;
use crate::function::staircase::Staircase;

pub(crate) struct Sign;

impl Staircase for Sign {
    fn step(x: f64) -> f64 {
        if x == 0.0 { 0.0 } else { x.signum() }
    }

    fn treads(y: Interval) -> Interval {
        [(-1.0, Interval::NON_POSITIVE), (0.0, Interval::ZERO), (1.0, Interval::NON_NEGATIVE)]
            .into_iter()
            .filter(|&(value, _)| y.contains(value))
            .fold(Interval::EMPTY, |hull, (_, tread)| hull.hull(tread))
    }

    #[cfg(feature = "inari")]
    fn reference(x: inari::DecInterval) -> inari::DecInterval {
        x.sign()
    }
}
