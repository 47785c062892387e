//! Which constraints are to blame when a box holds no solution.
//!
//! A deletion filter: constraints are left out, a block at a time, for as long as a new search proves
//! that the rest still have no solution. So the result is itself proved, whatever the first method.

use std::time::{Duration, Instant};

use allroots_interval::Interval;
use allroots_methods::Options;
use allroots_model::step::{Contractor, NoSolution, Stop};
use allroots_model::{Constraint, Op, System};
use allroots_report::{Conflict, Report};
use allroots_search::Statistics;

use crate::Solver;

/// All the searches together may take this long, or this share of the first search if that is more.
const LEAST_ALLOWANCE: Duration = Duration::from_millis(500);
const SHARE: f64 = 0.25;

/// Fixes the variables that no expression reads, so that no search splits them. Whether there is a
/// solution does not depend on their values.
#[derive(Clone)]
struct FixUnused(Vec<bool>);

impl FixUnused {
    fn new(system: &System) -> Self {
        let mut is_used = vec![false; system.nodes().len()];
        let residuals = system.constraints().iter().map(Constraint::node);
        system.nodes().iter().flat_map(Op::operands).chain(residuals).for_each(|node| is_used[node] = true);
        Self(is_used)
    }
}

impl Contractor for FixUnused {
    fn contract(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
        for (side, _) in bounds.iter_mut().zip(&self.0).filter(|(_, is_used)| !**is_used) {
            *side = side.part_way(0.5).into();
        }
        Ok(())
    }
}

struct Filter<'a> {
    system: &'a System,
    /// Constraints that are proved to have no solution, in order.
    kept: Vec<usize>,
    stop: Stop,
    time_for_each: Duration,
}

impl Filter<'_> {
    fn search(&self, constraints: &[usize], nodes: u64) -> Option<Report> {
        let part = self.system.with_constraints(|i| constraints.binary_search(&i).is_ok());
        let unused = FixUnused::new(&part);
        let solver = Solver::new(&part, &Options::default()).ok()?.with_step(move || unused.clone());
        let limited = solver.stop_on(self.stop.clone()).time_limit(self.time_for_each).node_limit(nodes);
        Some(limited.threads(1).first().solve())
    }

    /// Tries to drop ever smaller blocks, with this many nodes for each search. Returns whether every
    /// constraint that stays is proved to be needed.
    fn pass(&mut self, nodes: u64) -> bool {
        let (mut block, mut is_minimal) = (2 * self.kept.len(), true);
        while block > 1 {
            block = block.div_ceil(2).min(self.kept.len());
            // From the end, so that of two conflicts the one stated earlier is named.
            let mut end = self.kept.len();
            while end > 0 {
                if self.stop.is_raised() {
                    return false;
                }
                let start = end.saturating_sub(block);
                let rest = [&self.kept[..start], &self.kept[end..]].concat();
                match self.search(&rest, nodes) {
                    Some(report) if report.proves_none() => self.kept = rest,
                    Some(report) if report.solutions.iter().any(|found| found.status.proves_a_solution()) => {
                    }
                    _ => is_minimal &= block > 1,
                }
                end = start;
            }
        }
        is_minimal
    }
}

/// `system` is proved to have no solution, at the cost `first`.
pub(crate) fn find_conflict(system: &System, first: &Statistics, stop: &Stop) -> Conflict {
    let allowance = LEAST_ALLOWANCE.max(Duration::from_secs_f64(SHARE * first.seconds));
    let mut filter = Filter {
        system,
        kept: (0..system.constraints().len()).collect(),
        stop: stop.or_at(Instant::now() + allowance),
        time_for_each: allowance / 4,
    };
    // The first pass allows one node for each search. That is enough for most mistakes in a model, and a
    // search that proves nothing uses all the nodes that it is allowed.
    let is_minimal = filter.pass(1) || filter.pass(2 * first.nodes + 500);
    let label = |&i: &usize| match system.constraints()[i].label() {
        "" => format!("constraint {}", i + 1),
        label => label.to_owned(),
    };
    let labels = filter.kept.iter().map(label).collect();
    Conflict::new(filter.kept, labels, is_minimal)
}
