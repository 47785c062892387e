//! A caller's step inside one of the methods.

use allroots_interval::Interval;
use allroots_model::step::{Cell, Log, Step, Verdict};

/// Keeps a method's node ranges from a caller's step, and the step's from the method.
///
/// The method may work on a rewritten system, whose nodes are not the caller's. If either took the
/// other's ranges for its own, it could lose solutions.
pub(crate) struct AddedStep<S> {
    step: S,
    /// The method's ranges after those of the variables, while the step runs.
    set_aside: Vec<Interval>,
}

impl<S> AddedStep<S> {
    pub(crate) fn new(step: S) -> Self {
        Self { step, set_aside: Vec::new() }
    }
}

impl<S: Step> Step for AddedStep<S> {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let (variables, deferred) = (cell.bounds().len(), log.deferred.len());
        self.set_aside.clear();
        self.set_aside.extend(cell.node_ranges_mut().drain(variables..));
        let verdict = self.step.apply(cell, log);
        // A deferred cell stands for a part of this one, so the same ranges hold for it.
        for part in log.deferred.iter_mut().skip(deferred).chain([cell]) {
            part.node_ranges_mut().truncate(variables);
            part.node_ranges_mut().extend_from_slice(&self.set_aside);
            part.cut = part.cut.filter(|cut| cut.coordinate < variables);
        }
        verdict
    }
}
