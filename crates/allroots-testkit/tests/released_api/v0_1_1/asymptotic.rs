//! `allroots-asymptotic` 0.1.1.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_asymptotic::{Asymptotics, Failure};
use allroots_interval::Interval;
use allroots_model::System;
use allroots_step::step::{NoSolution, Stop};

mod failure {
    use super::*;
    const _: Failure = Failure::Undecided;
    const _: Failure = Failure::Exhausted;
    implements!([] Failure => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Failure => Eq);
}

mod asymptotics {
    use super::*;
    fn new(system: &System) -> Asymptotics { Asymptotics::new(system) }
    fn has_poles(system: &System) -> bool { Asymptotics::has_poles(system) }
    fn work(this: &Asymptotics) -> u64 { Asymptotics::work(this) }
    fn bound(this: &mut Asymptotics, bounds: &mut [Interval], work: u64, stop: &Stop) -> Result<Result<(), NoSolution>, Failure> { Asymptotics::bound(this, bounds, work, stop) }
    fn clear_poles(this: &mut Asymptotics, bounds: &[Interval], work: u64, stop: &Stop) -> Result<NoSolution, Failure> { Asymptotics::clear_poles(this, bounds, work, stop) }
    implements!([] Asymptotics => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}
