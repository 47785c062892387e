//! Closing the cells that lie where a reported root is proved to be alone.

use std::sync::Arc;

use allroots_interval::{Interval, boxes};
use allroots_model::step::Log;
use allroots_model::{Solution, Status};

/// The roots that the search has reported with an isolating box, as far as they have been read.
#[derive(Debug, Default)]
pub(crate) struct KnownRoots {
    /// Each with its position in [`Log::known`], the most recently useful last.
    roots: Vec<(usize, Arc<Solution>)>,
    seen: usize,
}

impl KnownRoots {
    /// Only this many are kept, so that a search with very many roots does not slow down.
    const MOST_ROOTS: usize = 64;

    /// Whether every solution in `region` is a root that the search has already reported.
    pub(crate) fn cover(&mut self, region: &[Interval], log: &Log) -> bool {
        self.find(log, |root| root.isolation.as_ref().is_some_and(|alone| boxes::is_subset(region, alone)))
            .is_some()
    }

    /// A reported root whose box meets `region`.
    pub(crate) fn meeting(&mut self, region: &[Interval], log: &Log) -> Option<&Solution> {
        self.find(log, |root| boxes::meet(&root.enclosure, region))
    }

    fn find(&mut self, log: &Log, accepts: impl Fn(&Solution) -> bool) -> Option<&Solution> {
        let is_root = |found: &Solution| matches!(found.status, Status::Unique | Status::Boundary);
        let unread = log.known.iter().enumerate().skip(self.seen);
        self.roots.extend(unread.filter(|(_, found)| is_root(found)).map(|(k, root)| (k, root.clone())));
        self.roots.drain(..self.roots.len().saturating_sub(Self::MOST_ROOTS));
        self.seen = log.known.len();
        // A search that resumes from other findings no longer reports the root.
        let is_reported =
            |k: usize, root| log.known.get(k).is_some_and(|reported| Arc::ptr_eq(reported, root));
        let position = self.roots.iter().rposition(|(k, root)| accepts(root) && is_reported(*k, root))?;
        self.roots[position..].rotate_left(1);
        self.roots.last().map(|(_, root)| &**root)
    }
}
