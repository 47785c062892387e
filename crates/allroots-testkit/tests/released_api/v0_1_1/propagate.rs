//! What 0.1.1 adds to `allroots-propagate`.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::Interval;
use allroots_model::System;
use allroots_propagate::Shooting;
use allroots_step::step::Stop;

mod shooting {
    use super::*;
    fn new(system: &System, bounds: &[Interval]) -> Option<Shooting> { Shooting::new(system, bounds) }
    fn advance(this: &mut Shooting, budget: u64, stop: &Stop) { Shooting::advance(this, budget, stop) }
    fn boxes(this: &Shooting) -> Option<&[Vec<Interval>]> { Shooting::boxes(this) }
    fn has_given_up(this: &Shooting) -> bool { Shooting::has_given_up(this) }
    fn work(this: &Shooting) -> u64 { Shooting::work(this) }
    implements!([] Shooting => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}
