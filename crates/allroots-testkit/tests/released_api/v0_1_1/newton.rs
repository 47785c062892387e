//! What 0.1.1 adds to `allroots-newton`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::Interval;
use allroots_model::System;
use allroots_newton::{Doubt, Exclusion, Inflation, LocalSearch};
use allroots_step::Solution;
use allroots_step::step::Stop;

mod doubt {
    use super::*;
    const _: Doubt = Doubt::Outside;
    const _: Doubt = Doubt::Irregular;
    const _: Doubt = Doubt::NoSolution;
    const _: Doubt = Doubt::NotIsolated;
    const _: Doubt = Doubt::NotEnclosed;
    const _: Doubt = Doubt::Unsupported;
    const _: Doubt = Doubt::Kink;
    const _: Doubt = Doubt::Complementarity;
    const _: Doubt = Doubt::Multiplicity;
    implements!([] Doubt => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Doubt => Eq + Error + Display);
}

mod exclusion {
    use super::*;
    fn stop_on(this: &mut Exclusion, stop: &Stop) { Exclusion::stop_on(this, stop) }
}

mod inflation {
    use super::*;
    fn stop_on(this: &mut Inflation, stop: &Stop) { Inflation::stop_on(this, stop) }
}

mod local_search {
    use super::*;
    fn new(system: &System, bounds: &[Interval]) -> LocalSearch { LocalSearch::new(system, bounds) }
    fn starting_at(this: LocalSearch, start: &[Option<f64>]) -> LocalSearch { LocalSearch::starting_at(this, start) }
    fn attempt(this: &mut LocalSearch, number: u64, open: &[Interval], stop: &Stop) -> Vec<Solution> { LocalSearch::attempt(this, number, open, stop) }
    implements!([] LocalSearch => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
}
