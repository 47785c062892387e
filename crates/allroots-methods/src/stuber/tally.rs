//! The counters of the paper's Table 1. Its NIT is the search's count of nodes.

use allroots_model::step::Log;

/// SZ: boxes below the size tolerance that the prover settled.
pub(super) const SIZE: &str = "closed-by-size";
/// INCLT.
pub(super) const INCLUSION: &str = "closed-by-inclusion";
/// EXT: by the ranges of the residuals, or by the interval Newton operator.
pub(super) const EXCLUSION: &str = "closed-by-exclusion";
/// NSEXT.
pub(super) const NONSMOOTH: &str = "closed-by-nonsmooth-exclusion";
/// NWTF: runs of damped Newton that led to no proof.
pub(super) const NEWTON_FAILURES: &str = "newton-failures";
/// NITF: the nodes made before the first root was proved, or 0 if none was.
const FIRST_ROOT: &str = "nodes-to-first-root";
/// MSD.
const STACK_DEPTH: &str = "stack-depth";
/// Not in the paper: the points at which the relaxation was evaluated.
pub(super) const RELAXATIONS: &str = "relaxations";

/// Counts NITF and MSD. A step cannot see the driver's stack, so this rebuilds it from the depths of the
/// cells as they come. On several threads each sees only its own cells, and the counts are approximate.
#[derive(Debug, Default)]
pub(super) struct Tally {
    last_depth: Option<u32>,
    /// The depths of the cells that wait on the stack.
    waiting: Vec<u32>,
    deepest: usize,
    splits: u64,
}

impl Tally {
    /// To be called for each cell. One that is a level deeper than the last is the first half of a
    /// split, whose other half now waits.
    pub(super) fn take_up(&mut self, depth: u32, log: &mut Log) {
        let last = self.last_depth.replace(depth);
        if last.is_none() {
            let names = [SIZE, INCLUSION, EXCLUSION, NONSMOOTH, NEWTON_FAILURES, FIRST_ROOT, RELAXATIONS];
            names.into_iter().for_each(|name| log.count(name, 0));
        }
        self.waiting.truncate(self.waiting.partition_point(|&waiting| waiting < depth));
        if last.is_some_and(|last| depth == last + 1) {
            self.splits += 1;
            self.waiting.push(depth);
        }
        let height = self.waiting.len() + 1;
        log.count(STACK_DEPTH, height.saturating_sub(self.deepest) as u64);
        self.deepest = self.deepest.max(height);
    }

    /// To be called before a root joins the log.
    pub(super) fn note_root(&self, log: &mut Log) {
        if log.found.is_empty() && log.known.iter().all(|solution| solution.isolation.is_none()) {
            log.count(FIRST_ROOT, 1 + 2 * self.splits);
        }
    }
}
