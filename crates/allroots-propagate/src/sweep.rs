//! Forward and backward sweeps over eight boxes at once.
//!
//! Whether a range has shrunk is known only at the end of a long chain of arithmetic, and is hard to predict. So the
//! nodes of one level are taken as a batch, in which nothing branches on that, and their neighbours are woken after it.

use allroots_interval::Interval;
use allroots_interval::lanes::{Kernel, LaneSet, Pack, Simd};
use allroots_model::NodeId;

use crate::node_set::{Batch, NodeSet};
use crate::revise::Reviser;
use crate::tape::{Instruction, Place, Tape};

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The range at each place. Never empty, not even in a lane that is no longer alive.
    pub(crate) ranges: Vec<Pack>,
    /// The lanes that may still hold a solution.
    pub(crate) alive: LaneSet,
    /// Nodes with an operand that has shrunk.
    pub(crate) forward: NodeSet,
    /// Nodes whose range is narrower than their operands imply, so that it may narrow those in turn.
    pub(crate) backward: NodeSet,
    /// Nodes that were written to.
    pub(crate) touched: NodeSet,
    /// The leaves that the last sweeps shrank notably.
    pub(crate) shrunk: Vec<NodeId>,
    /// Operands visited, as a measure of effort.
    pub(crate) work: u64,
    /// Room for the partial sums of the longest sum.
    partial_sums: Vec<Pack>,
    /// Room for the operands that one batch shrinks notably, each with the node that did so. It has an entry to
    /// spare, since each is written before it is known to be kept.
    narrowed: Vec<(Place, Place)>,
}

impl State {
    pub(crate) fn new(tape: &Tape) -> Self {
        let count = tape.instructions.len();
        let lengths = tape
            .instructions
            .iter()
            .map(|instruction| if let Instruction::Sum(_, terms) = instruction { terms.len() } else { 0 });
        Self {
            ranges: vec![Pack::splat(Interval::ENTIRE); count],
            alive: 0,
            forward: NodeSet::new(count),
            backward: NodeSet::new(count),
            touched: NodeSet::new(count),
            shrunk: Vec::new(),
            work: 0,
            partial_sums: vec![Pack::splat(Interval::ZERO); lengths.max().unwrap_or(0)],
            narrowed: vec![(0, 0); tape.size - count + 1],
        }
    }
}

/// Sweeps until nothing shrinks by `share` of its width or the work reaches `budget`, then writes
/// the hull of the surviving lanes to `hulls` and to every lane.
pub(crate) struct Sweeps<'a> {
    pub(crate) tape: &'a Tape,
    pub(crate) state: &'a mut State,
    pub(crate) hulls: &'a mut [Interval],
    pub(crate) share: f64,
    pub(crate) budget: u64,
}

impl Kernel for Sweeps<'_> {
    /// The sum over the leaves of the share of its width that each lost.
    type Output = f64;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> f64 {
        let Self { tape, state, hulls, share, budget } = self;
        let State { ranges, forward, backward, touched, shrunk, partial_sums, narrowed, .. } = state;
        let (alive, work) = (state.alive, state.work);
        let mut reviser = Reviser {
            simd,
            tape,
            share,
            ranges,
            alive,
            work,
            touched,
            partial_sums,
            narrowed,
            narrowed_count: 0,
        };
        let peers = |place: Place| tape.peers[place];
        let mut is_moving = true;
        while is_moving && reviser.alive != 0 && reviser.work < budget {
            is_moving = false;
            let mut cursor = 0;
            while let Some(batch) = forward.take_first(&mut cursor, peers).filter(|_| reviser.alive != 0) {
                let (mut shrunk, constrained) = reviser.forward(batch);
                backward.insert(constrained);
                while let Some(place) = shrunk.pop_first() {
                    tape.readers(place).for_each(|readers| forward.insert(readers));
                }
            }
            cursor = 0;
            while let Some(batch) = backward.take_last(&mut cursor, peers).filter(|_| reviser.alive != 0) {
                for &(operand, by) in reviser.backward(batch) {
                    backward.insert(Batch::of(operand));
                    tape.readers(operand).for_each(|readers| forward.insert(readers.without(Batch::of(by))));
                }
                is_moving = true;
            }
        }
        forward.clear();
        backward.clear();
        let gain = reviser.gather(hulls, shrunk);
        (state.alive, state.work) = (reviser.alive, reviser.work);
        gain
    }
}
