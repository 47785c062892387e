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
        let is_root = |found: &Solution| matches!(found.status, Status::Unique | Status::Boundary);
        let unread = log.known.iter().enumerate().skip(self.seen);
        self.roots.extend(unread.filter(|(_, found)| is_root(found)).map(|(k, root)| (k, root.clone())));
        self.roots.drain(..self.roots.len().saturating_sub(Self::MOST_ROOTS));
        self.seen = log.known.len();
        let covers = |(position, root): &(usize, Arc<Solution>)| {
            // A search that resumes from other findings no longer reports the root.
            root.isolation.as_ref().is_some_and(|alone| boxes::is_subset(region, alone))
                && log.known.get(*position).is_some_and(|reported| Arc::ptr_eq(reported, root))
        };
        let position = self.roots.iter().rposition(covers);
        position.inspect(|&position| self.roots[position..].rotate_left(1)).is_some()
    }
}
