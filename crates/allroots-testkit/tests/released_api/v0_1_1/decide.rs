//! `allroots-decide` 0.1.1.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_decide::{MOST_BITS, Resolution, Resolver};
use allroots_interval::Interval;
use allroots_model::System;
use allroots_step::{Precise, Solution};
use allroots_step::step::Stop;

const _: usize = MOST_BITS;

mod resolution {
    use super::*;
    fn field_solutions(this: Resolution) -> Vec<Solution> { this.solutions }
    fn field_is_finished(this: Resolution) -> bool { this.is_finished }
    implements!([] Resolution => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod resolver {
    use super::*;
    fn new(system: &System) -> Option<Resolver> { Resolver::new(system) }
    fn stop_on(this: &mut Resolver, stop: &Stop) { Resolver::stop_on(this, stop) }
    fn work(this: &Resolver) -> u64 { Resolver::work(this) }
    fn usual_work(this: &Resolver) -> u64 { Resolver::usual_work(this) }
    fn resolve(this: &mut Resolver, bounds: &[Interval], work: u64) -> Resolution { Resolver::resolve(this, bounds, work) }
    fn digits(this: &mut Resolver, solution: &Solution, digits: usize) -> Option<Precise> { Resolver::digits(this, solution, digits) }
    implements!([] Resolver => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
}
