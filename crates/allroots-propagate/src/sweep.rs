//! Forward and backward sweeps over eight boxes at once.
//!
//! The invariant: for every solution in a lane's box, the value of each node lies in that lane's
//! range of the node. An image or a preimage of ranges that hold the values holds the value too, so
//! intersecting with it keeps the invariant, and an empty result proves that the lane has no
//! solution. No step needs continuity.

use allroots_interval::Interval;
use allroots_interval::lanes::{Kernel, LaneSet, Lanes, Pack, RunningSum, Simd};
use allroots_model::NodeId;

use crate::node_set::NodeSet;
use crate::tape::{Instruction, Summand, Tape};

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// Never empty, not even in a lane that is no longer alive.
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
    fn run<S: Simd>(mut self, simd: S) -> f64 {
        let mut is_moving = true;
        while is_moving && self.state.alive != 0 && self.state.work < self.budget {
            is_moving = false;
            let mut cursor = 0;
            while let Some(node) = self.state.forward.pop_first(&mut cursor).filter(|_| self.state.alive != 0)
            {
                self.forward(simd, node);
            }
            cursor = 0;
            while let Some(node) = self.state.backward.pop_last(&mut cursor).filter(|_| self.state.alive != 0)
            {
                self.backward(simd, node);
                is_moving = true;
            }
        }
        self.state.forward.clear();
        self.state.backward.clear();
        self.gather(simd)
    }
}

impl Sweeps<'_> {
    #[inline(always)]
    fn get<S: Simd>(&self, simd: S, node: NodeId) -> Lanes<S> {
        Lanes::load(simd, &self.state.ranges[node])
    }

    /// Stores `narrowed`, ends the lanes in which it is empty, and says whether it shrank notably.
    #[inline(always)]
    fn store<S: Simd>(&mut self, node: NodeId, old: Lanes<S>, narrowed: Lanes<S>) -> bool {
        if narrowed.inside(old) & self.state.alive == 0 {
            return false;
        }
        self.state.alive &= narrowed.non_empty();
        self.state.ranges[node] = narrowed.or(old).pack();
        self.state.touched.insert(node);
        narrowed.notably_inside(old, self.share) & self.state.alive != 0
    }

    #[inline(always)]
    fn forward<S: Simd>(&mut self, simd: S, node: NodeId) {
        let mut has_domain = false;
        self.state.work += 2;
        let image = match &self.tape.instructions[node] {
            Instruction::Leaf => return,
            Instruction::Sum(constant, summands) => {
                self.state.work += summands.len() as u64;
                let quick = self.running_sum(simd, *constant, summands);
                if quick.is_moderate() { quick.range() } else { self.careful_sum(simd, *constant, summands) }
            }
            Instruction::Product(a, b) => self.get(simd, *a) * self.get(simd, *b),
            Instruction::Unary(function, a, is_partial) => {
                has_domain = *is_partial;
                self.get(simd, *a).range(function, self.state.alive)
            }
            Instruction::Binary(function, a, b) => {
                has_domain = true;
                let (a, b) = (&self.state.ranges[*a], &self.state.ranges[*b]);
                Lanes::load(simd, &self.lane_by_lane(|lane| function.range(a.get(lane), b.get(lane))))
            }
        };
        let old = self.get(simd, node);
        let narrowed = old.intersect(image);
        if self.store(node, old, narrowed) {
            for (reader, ()) in self.tape.readers.row(node) {
                self.state.forward.insert(reader);
            }
        }
        if has_domain || narrowed.notably_inside(image, 0.2 * self.share) & self.state.alive != 0 {
            self.state.backward.insert(node);
        }
    }

    #[inline(always)]
    fn backward<S: Simd>(&mut self, simd: S, node: NodeId) {
        let (tape, value) = (self.tape, self.get(simd, node));
        match &tape.instructions[node] {
            Instruction::Leaf => {}
            Instruction::Sum(constant, summands) => {
                let quick = self.running_sum(simd, *constant, summands);
                self.state.work += summands.len() as u64;
                if quick.is_moderate() && summands.len() > 1 {
                    let slack = quick.slack(value);
                    for summand in summands {
                        let old = self.get(simd, summand.node);
                        if slack.restricts(old, &summand.weight) & self.state.alive != 0 {
                            self.narrow(summand.node, node, old, slack.restrict(old, &summand.weight));
                        }
                    }
                } else {
                    self.careful_backward_sum(node, value - Lanes::splat(simd, *constant), summands, simd);
                }
            }
            Instruction::Product(a, b) => {
                for (this, other) in [(*a, *b), (*b, *a)] {
                    let old = self.get(simd, this);
                    self.narrow(this, node, old, old.mul_preimage(self.get(simd, other), value));
                }
            }
            Instruction::Unary(function, a, _) => {
                let old = self.get(simd, *a);
                self.narrow(*a, node, old, old.preimage(function, value, self.state.alive));
            }
            Instruction::Binary(function, a, b) => {
                for (side, operand) in [*a, *b].into_iter().enumerate() {
                    let [y, a, b] = [node, *a, *b].map(|node| &self.state.ranges[node]);
                    let narrowed = self
                        .lane_by_lane(|lane| function.preimage(y.get(lane), a.get(lane), b.get(lane))[side]);
                    let old = self.get(simd, operand);
                    self.narrow(operand, node, old, old.intersect(Lanes::load(simd, &narrowed)));
                }
            }
        }
    }

    #[inline(always)]
    fn running_sum<S: Simd>(&self, simd: S, constant: Interval, summands: &[Summand]) -> RunningSum<S> {
        let mut sum = RunningSum::new(simd, constant);
        for summand in summands {
            sum.add(&self.state.ranges[summand.node], &summand.weight);
        }
        sum
    }

    #[inline(always)]
    fn careful_sum<S: Simd>(&self, simd: S, constant: Interval, summands: &[Summand]) -> Lanes<S> {
        let mut sum = Lanes::splat(simd, constant);
        for summand in summands {
            sum = sum + self.get(simd, summand.node) * &summand.factor;
        }
        sum
    }

    /// Each term lies in the total minus the terms before it and minus those after it.
    #[inline(always)]
    fn careful_backward_sum<S: Simd>(
        &mut self,
        node: NodeId,
        total: Lanes<S>,
        summands: &[Summand],
        simd: S,
    ) {
        let mut rest = total;
        for (summand, slot) in summands.iter().zip(&mut self.state.partial_sums) {
            *slot = rest.pack();
            rest = rest - Lanes::load(simd, &self.state.ranges[summand.node]) * &summand.factor;
        }
        let mut after = Lanes::splat(simd, Interval::ZERO);
        for (k, summand) in summands.iter().enumerate().rev() {
            let old = self.get(simd, summand.node);
            if let Some(reciprocal) = &summand.reciprocal {
                let allowed = (Lanes::load(simd, &self.state.partial_sums[k]) - after) * reciprocal;
                self.narrow(summand.node, node, old, old.intersect(allowed));
            }
            after = after + old * &summand.factor;
        }
    }

    #[inline(always)]
    fn narrow<S: Simd>(&mut self, operand: NodeId, by: NodeId, old: Lanes<S>, narrowed: Lanes<S>) {
        self.state.work += 3;
        if self.store(operand, old, narrowed) {
            self.state.backward.insert(operand);
            for (reader, ()) in self.tape.readers.row(operand) {
                if reader != by {
                    self.state.forward.insert(reader);
                }
            }
        }
    }

    #[inline(never)]
    fn lane_by_lane(&self, compute: impl Fn(usize) -> Interval) -> Pack {
        Pack::from_fn(|lane| if self.state.alive >> lane & 1 == 1 { compute(lane) } else { Interval::ENTIRE })
    }

    /// Every solution is in a surviving lane, so each node's value is in the hull of those.
    #[inline(always)]
    fn gather<S: Simd>(&mut self, simd: S) -> f64 {
        let (mut cursor, mut gain) = (0, 0.0);
        self.state.shrunk.clear();
        while let Some(node) = self.state.touched.pop_first(&mut cursor) {
            if self.state.alive != 0 {
                let hull = self.get(simd, node).hull_of(self.state.alive);
                if matches!(self.tape.instructions[node], Instruction::Leaf) {
                    let lost = hull.share_lost_from(self.hulls[node]);
                    gain += lost;
                    self.state.shrunk.extend((lost > self.share).then_some(node));
                }
                self.hulls[node] = hull;
                self.state.ranges[node] = Pack::splat(hull);
            }
        }
        gain
    }
}
