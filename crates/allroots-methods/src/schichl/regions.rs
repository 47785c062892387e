//! A step that removes what lies in the exclusion region of a known root.

use std::collections::VecDeque;
use std::sync::Arc;

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Cell, Contractor, Log, Step, Verdict};
use allroots_model::{Solution, System};
use allroots_newton::{Exclusion, Polytope};

use crate::complement::{complement, overlaps};

/// Only the regions that were made or used last are kept. A depth-first search seldom needs others.
const MOST_REGIONS: usize = 64;

/// With more variables a region costs more than the cells that it saves.
const MOST_VARIABLES: usize = 200;

#[derive(Debug)]
struct Region {
    /// Holds no zero but a reported one.
    exclusion: Vec<Interval>,
    polytope: Option<Polytope>,
}

/// Grows an exclusion region around each root in [`Log::known`]. It closes a cell that lies in one,
/// trims a cell that sticks out on one side only, and shrinks a cell by the root's polytope.
///
/// It can run anywhere in any method, and does nothing unless the system is square.
#[derive(Debug)]
pub struct ExclusionRegions {
    exclusion: Exclusion,
    is_applicable: bool,
    /// The most recently used is first.
    regions: VecDeque<Region>,
    /// How many entries of [`Log::known`] it has read, and the last of them.
    seen: usize,
    last: Option<Arc<Solution>>,
}

impl ExclusionRegions {
    /// The step for `system`.
    pub fn new(system: &System) -> Self {
        let n = system.variables().len();
        Self {
            exclusion: Exclusion::new(system),
            is_applicable: system.equations().len() == n && n <= MOST_VARIABLES,
            regions: VecDeque::new(),
            seen: 0,
            last: None,
        }
    }

    /// Removes the region of a root that was just found in this cell, and so is not yet in
    /// [`Log::known`].
    pub(super) fn remove_around(&mut self, root: &Solution, cell: &mut Cell, log: &mut Log) -> Verdict {
        self.grow(root, log).map_or(Verdict::Open, |mut region| region.remove_from(cell.bounds_mut(), log))
    }

    fn grow(&mut self, root: &Solution, log: &Log) -> Option<Region> {
        let (exclusion, grown) =
            (self.is_applicable && !log.stop.is_raised()).then(|| self.exclusion.isolate(root))?.ok()?;
        Some(Region { exclusion, polytope: grown.bounds.perron_polytope(&grown.direction) })
    }

    /// Grows a region for each root that has joined [`Log::known`] since the last call.
    fn catch_up(&mut self, log: &mut Log) {
        // A search that resumes from another's state has a new list, which may lack the old roots.
        let is_same_list = |last| log.known.get(self.seen - 1).is_some_and(|known| Arc::ptr_eq(known, last));
        if !self.last.as_ref().is_none_or(is_same_list) {
            self.regions.clear();
            (self.seen, self.last) = (0, None);
        }
        self.seen = self.seen.max(log.known.len().saturating_sub(MOST_REGIONS));
        while let Some(root) = log.known.get(self.seen).cloned() {
            let is_new = root.isolation.is_some()
                && !self.regions.iter().any(|region| boxes::is_subset(&root.enclosure, &region.exclusion));
            if is_new && let Some(region) = self.grow(&root, log) {
                self.regions.truncate(MOST_REGIONS - 1);
                self.regions.push_front(region);
            }
            (self.seen, self.last) = (self.seen + 1, Some(root));
        }
    }
}

impl Region {
    fn remove_from(&mut self, bounds: &mut [Interval], log: &mut Log) -> Verdict {
        if self.polytope.as_mut().is_some_and(|polytope| polytope.contract(bounds).is_err()) {
            return Verdict::Closed;
        }
        if overlaps(bounds, &self.exclusion) {
            match &complement(bounds, &self.exclusion)[..] {
                [] => return Verdict::Closed,
                [rest] => {
                    log.count("trimmed-near-a-root", 1);
                    bounds.copy_from_slice(rest);
                }
                _ => {}
            }
        }
        Verdict::Open
    }
}

impl Step for ExclusionRegions {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        if !self.is_applicable {
            return Verdict::Open;
        }
        self.exclusion.stop_on(&log.stop);
        self.catch_up(log);
        let closes = |region: &mut Region| region.remove_from(cell.bounds_mut(), log) == Verdict::Closed;
        let Some(position) = self.regions.iter_mut().position(closes) else { return Verdict::Open };
        self.regions.make_contiguous()[..=position].rotate_right(1);
        log.count("excluded-near-a-root", 1);
        Verdict::Closed
    }
}
