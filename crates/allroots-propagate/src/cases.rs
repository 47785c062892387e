//! Propagation on each side of a jump apart.

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Contractor, NoSolution};
use allroots_model::{Evaluator, Switch, System};

use crate::Propagator;

/// A box is taken apart at this many switches at most, each of which has two or three sides.
const MOST_SWITCHES: usize = 3;

/// Contracts a box across which a condition changes, or through which a branch cut runs.
///
/// Every solution lies on one side, so it lies in the hull of what propagation leaves of each side.
#[derive(Clone, Debug)]
pub struct CaseAnalysis {
    switches: Vec<Switch>,
    evaluator: Evaluator<Interval>,
    propagator: Propagator,
}

impl CaseAnalysis {
    /// The contractor for `system`.
    pub fn new(system: &System) -> Self {
        Self {
            switches: system.switches(),
            evaluator: Evaluator::new(system),
            propagator: Propagator::new(system),
        }
    }

    /// Extends `hull` by every solution within these ranges of the nodes.
    fn explore(&mut self, mut ranges: Vec<Interval>, depth: usize, hull: &mut [Interval]) {
        if self.propagator.propagate(&mut ranges).is_err() {
            return;
        }
        let open = self.switches.iter().position(|switch| switch.is_open(&ranges));
        let Some(k) = open.filter(|_| depth < MOST_SWITCHES) else { return boxes::extend(hull, &ranges) };
        for side in self.switches[k].sides() {
            let mut narrowed = ranges.clone();
            self.switches[k].assume(side, &mut narrowed);
            self.explore(narrowed, depth + 1, hull);
        }
    }
}

impl Contractor for CaseAnalysis {
    fn contract(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
        self.evaluator.evaluate(bounds);
        let ranges = self.evaluator.values();
        if !self.switches.iter().any(|switch| switch.is_open(ranges)) {
            return Ok(());
        }
        let ranges = ranges.to_vec();
        bounds.fill(Interval::EMPTY);
        self.explore(ranges, 0, bounds);
        if bounds[0].is_empty() { Err(NoSolution) } else { Ok(()) }
    }
}
