//! Narrowing the proved roots of dense polynomials, by expanding those again on each root's box.

use allroots_model::step::{Cell, Contractor, Log, Step, Stop, Verdict};
use allroots_model::{Solution, Status, System};
use allroots_reexpand::Reexpansion;

use super::reexpansion::if_dense;
use crate::Options;
use crate::escalate::is_narrow;

/// Another step, whose roots it narrows. The terms of a dense polynomial cancel, so a proof on the system as written
/// leaves a wide box, and long numbers would take far more time to narrow it.
pub(super) struct NarrowingRoots<S> {
    step: S,
    /// The system and the options, until the first wide root.
    source: Option<(System, Options)>,
    reexpansion: Option<Reexpansion>,
}

impl<S> NarrowingRoots<S> {
    pub(super) fn new(step: S, system: &System, options: &Options) -> Self {
        Self { step, source: Some((system.clone(), options.clone())), reexpansion: None }
    }

    /// The root is a solution, so the contractor keeps it. Its isolating box stays true.
    fn narrow(&mut self, root: &mut Solution, stop: &Stop) {
        if let Some((system, options)) = self.source.take() {
            self.reexpansion = if_dense(&system, &options, stop);
        }
        let Some(reexpansion) = &mut self.reexpansion else { return };
        reexpansion.stop_on(stop);
        let mut narrowed = root.enclosure.clone();
        if reexpansion.contract(&mut narrowed).is_ok() {
            root.enclosure = narrowed;
        }
    }
}

impl<S: Step> Step for NarrowingRoots<S> {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let known = log.found.len();
        let verdict = self.step.apply(cell, log);
        let is_wide = |root: &&mut Solution| {
            root.status == Status::Unique
                && root.isolation.is_some()
                && root.precise.is_none()
                && !is_narrow(root)
        };
        for root in log.found.iter_mut().skip(known).filter(is_wide) {
            self.narrow(root, &log.stop);
        }
        verdict
    }
}
