//! Going on in more precision, only where doubles give up.
//!
//! That happens in two places. During the search, [`Escalate`] decides the whole neighbourhood of a place at
//! which small boxes keep coming, as they do where two curves nearly touch. After it, [`Escalation`] takes up each
//! box that is still not proved. Both count work, not time, and attempts in vain soon end.

mod judge;
mod stall;

use std::cell::OnceCell;

use allroots_decide::Resolver;
use allroots_interval::{Interval, boxes};
use allroots_model::step::Stop;
use allroots_model::{Solution, Status, System};
use allroots_newton::Prover;
pub(crate) use judge::Escalation;
pub(crate) use stall::Escalate;

/// After this many attempts in vain, there are no more.
const MOST_FAILURES: u64 = 12;

/// The two provers of a system. Most searches never need the one in more precision.
#[derive(Debug)]
struct Provers {
    system: System,
    in_doubles: Prover,
    resolver: OnceCell<Option<Resolver>>,
    stop: Stop,
}

impl Provers {
    fn new(system: &System) -> Self {
        Self {
            system: system.clone(),
            in_doubles: Prover::new(system),
            resolver: OnceCell::new(),
            stop: Stop::new(),
        }
    }

    fn stop_on(&mut self, stop: &Stop) {
        self.stop = stop.clone();
        self.in_doubles.stop_on(stop);
    }

    fn resolver(&mut self) -> Option<&mut Resolver> {
        self.resolver.get_or_init(|| Resolver::new(&self.system));
        let resolver = self.resolver.get_mut()?.as_mut()?;
        resolver.stop_on(&self.stop);
        Some(resolver)
    }

    /// Every solution in `bounds`, if the usual work over `divisor` is enough.
    fn resolve(&mut self, bounds: &[Interval], divisor: u64) -> Option<Vec<Solution>> {
        let resolver = self.resolver()?;
        let found = resolver.resolve(bounds, resolver.usual_work() / divisor);
        let mut solutions = found.is_finished.then_some(found.solutions)?;
        for open in solutions.iter_mut().filter(|found| matches!(found.status, Status::Undecided(_))) {
            boxes::restrict(&mut open.enclosure, bounds);
            open.status = Status::Undecided(self.in_doubles.diagnose(&open.enclosure));
        }
        Some(solutions)
    }
}

/// Whether doubles have enclosed a root about as well as they can.
pub(crate) fn is_narrow(root: &Solution) -> bool {
    let largest = root.enclosure.iter().map(|side| side.magnitude()).fold(1e-3, f64::max);
    root.enclosure.iter().all(|side| side.width() <= 1e-11 * largest)
}
