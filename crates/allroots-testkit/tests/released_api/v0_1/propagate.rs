//! `allroots-propagate` 0.1.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::Interval;
use allroots_model::{NodeId, System};
use allroots_model::step::{Contractor, NoSolution};
use allroots_propagate::{Fixpoint, Propagator};

mod fixpoint {
    use super::*;
    fn ranges<'s>(this: &'s Fixpoint<'_>) -> &'s [Interval] { <Fixpoint<'_>>::ranges(this) }
    fn work(this: &Fixpoint<'_>) -> u64 { <Fixpoint<'_>>::work(this) }
    fn shave(this: &mut Fixpoint<'_>, node: NodeId) -> Result<f64, NoSolution> { <Fixpoint<'_>>::shave(this, node) }
    implements!(['a] Fixpoint<'a> => Send + Sync + Unpin + RefUnwindSafe + Debug);
}

mod propagator {
    use super::*;
    fn new(system: &System) -> Propagator { Propagator::new(system) }
    fn propagate<'a>(this: &'a mut Propagator, ranges: &'a mut Vec<Interval>) -> Result<Fixpoint<'a>, NoSolution> { Propagator::propagate(this, ranges) }
    fn work(this: &Propagator) -> u64 { Propagator::work(this) }
    implements!([] Propagator => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Contractor);
}
