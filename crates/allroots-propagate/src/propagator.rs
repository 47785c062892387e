//! Propagation of one box, and shaving.

use std::sync::Arc;

use allroots_interval::Interval;
use allroots_interval::lanes::{self, LaneSet, Pack, WIDTH};
use allroots_model::step::{Contractor, NoSolution};
use allroots_model::{NodeId, System};

use crate::node_set::Batch;
use crate::sweep::{State, Sweeps};
use crate::tape::Tape;

/// A node's neighbours are propagated again only if its range shrinks by at least this share.
const NOTABLE: f64 = 0.15;

/// One propagation may do the work of this many passes over the whole graph.
const MOST_PASSES: u64 = 100;

/// So may one shave. Slices that have not settled by then converge slowly, and another variable gains more.
const MOST_SHAVING_PASSES: u64 = 3;

/// Narrows the range of every node of a system, forward from the variables and backward from the
/// constraints, waking only what changed. Clones share the prepared graph.
#[derive(Clone, Debug)]
pub struct Propagator {
    tape: Arc<Tape>,
    state: State,
    variables: usize,
    /// The node ranges, for a caller that keeps none.
    own_ranges: Vec<Interval>,
}

impl Propagator {
    /// A propagator for `system`.
    pub fn new(system: &System) -> Self {
        let tape = Tape::new(system);
        Self {
            state: State::new(&tape),
            tape: Arc::new(tape),
            variables: system.variables().len(),
            own_ranges: Vec::new(),
        }
    }

    /// Narrows `ranges`, which holds what is known of the nodes at every solution in the box:
    /// the ranges of the variables and, if the caller has kept them from a larger box, of the other
    /// nodes. On return it has a range for each node.
    ///
    /// # Errors
    /// If the box is proved to hold no solution.
    pub fn propagate<'a>(&'a mut self, ranges: &'a mut Vec<Interval>) -> Result<Fixpoint<'a>, NoSolution> {
        ranges.resize(self.tape.allowed.len(), Interval::ENTIRE);
        for (node, (range, &allowed)) in ranges.iter_mut().zip(&self.tape.allowed).enumerate() {
            *range = range.intersect(allowed);
            if range.is_empty() {
                return Err(NoSolution);
            }
            let place = self.tape.places[node];
            self.state.ranges[place] = Pack::splat(*range);
            self.state.forward.insert(Batch::of(place));
        }
        let mut fixpoint = Fixpoint { tape: &self.tape, state: &mut self.state, ranges };
        fixpoint.sweep(1, MOST_PASSES)?;
        Ok(fixpoint)
    }

    /// A count of the work done so far, in units that serve only to compare efforts.
    pub fn work(&self) -> u64 {
        self.state.work
    }
}

impl Contractor for Propagator {
    fn contract(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
        assert_eq!(bounds.len(), self.variables, "a box needs one side for each variable");
        let mut ranges = std::mem::take(&mut self.own_ranges);
        ranges.clear();
        ranges.extend_from_slice(bounds);
        let result = self.propagate(&mut ranges).map(drop);
        bounds.copy_from_slice(&ranges[..bounds.len()]);
        self.own_ranges = ranges;
        result
    }
}

/// Node ranges that propagation has finished with, ready for shaving.
#[derive(Debug)]
pub struct Fixpoint<'a> {
    tape: &'a Tape,
    state: &'a mut State,
    ranges: &'a mut [Interval],
}

impl Fixpoint<'_> {
    /// The range of each node.
    pub fn ranges(&self) -> &[Interval] {
        self.ranges
    }

    /// The variables that the last propagation or shaving shrank notably.
    #[doc(hidden)]
    pub fn shrunk(&self) -> &[NodeId] {
        &self.state.shrunk
    }

    /// As [`Propagator::work`].
    pub fn work(&self) -> u64 {
        self.state.work
    }

    /// Cuts the range of `node` into slices, propagates them side by side, and keeps for
    /// every node the hull of what is left of it. Returns the gain: the sum over the variables of the
    /// share of its width that each lost.
    ///
    /// # Errors
    /// If no slice is left. The fixpoint is then of no further use, and may lose anything.
    ///
    /// # Panics
    /// If there is no such node.
    pub fn shave(&mut self, node: NodeId) -> Result<f64, NoSolution> {
        let range = self.ranges[node];
        let mut cuts = [range.lo(); WIDTH + 1];
        for k in 1..WIDTH {
            cuts[k] = range.part_way(k as f64 / WIDTH as f64).max(cuts[k - 1]);
        }
        cuts[WIDTH] = range.hi();
        let place = self.tape.places[node];
        self.state.ranges[place] = Pack::from_fn(|lane| Interval::new(cuts[lane], cuts[lane + 1]));
        self.state.touched.insert(Batch::of(place));
        self.state.backward.insert(Batch::of(place));
        self.tape.readers(place).for_each(|readers| self.state.forward.insert(readers));
        self.sweep(LaneSet::MAX, MOST_SHAVING_PASSES)
    }

    fn sweep(&mut self, lanes: LaneSet, most_passes: u64) -> Result<f64, NoSolution> {
        self.state.alive = lanes;
        let pass = 4 * self.tape.size as u64;
        let budget = self.state.work + most_passes * pass;
        let gain = lanes::run(Sweeps {
            tape: self.tape,
            state: self.state,
            hulls: self.ranges,
            share: NOTABLE,
            budget,
        });
        if self.state.alive == 0 { Err(NoSolution) } else { Ok(gain) }
    }
}
