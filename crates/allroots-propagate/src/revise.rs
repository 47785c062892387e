//! The images and preimages of a batch of nodes, in eight boxes at once.
//!
//! The invariant: for every solution in a lane's box, the value of each node lies in that lane's
//! range of the node. An image or a preimage of ranges that hold the values holds the value too, so
//! intersecting with it keeps the invariant, and an empty result proves that the lane has no
//! solution. No step needs continuity.

use allroots_interval::Interval;
use allroots_interval::lanes::{LaneSet, Lanes, Pack, RunningSum, Simd};
use allroots_model::NodeId;

use crate::node_set::{Batch, NodeSet};
use crate::tape::{Instruction, Place, Summand, Tape};

/// In a sum of up to this many terms, narrowing them all is cheaper than a branch on which of them it would change.
const SHORT_SUM: usize = 8;

/// The part of a sweep's [`State`](crate::sweep::State) that the arithmetic works on, in a form that can stay in registers.
pub(crate) struct Reviser<'a, S: Simd> {
    pub(crate) simd: S,
    pub(crate) tape: &'a Tape,
    pub(crate) share: f64,
    pub(crate) ranges: &'a mut [Pack],
    pub(crate) alive: LaneSet,
    pub(crate) work: u64,
    pub(crate) touched: &'a mut NodeSet,
    pub(crate) partial_sums: &'a mut [Pack],
    pub(crate) narrowed: &'a mut [(Place, Place)],
    pub(crate) narrowed_count: usize,
}

impl<S: Simd> Reviser<'_, S> {
    #[inline(always)]
    fn get(&self, place: Place) -> Lanes<S> {
        Lanes::load(self.simd, &self.ranges[place])
    }

    /// Stores `narrowed`, ends the lanes in which it is empty, and says whether it shrank notably. A lane that has
    /// ended may be given any range, so the place must be marked as touched, for `gather` to restore it.
    #[inline(always)]
    fn store(&mut self, place: Place, old: Lanes<S>, narrowed: Lanes<S>) -> bool {
        self.alive &= narrowed.non_empty();
        self.ranges[place] = narrowed.or(old).pack();
        narrowed.notably_inside(old, self.share) & self.alive != 0
    }

    /// Intersects each node with the image of its operands. Returns the nodes that shrank notably, and those that
    /// may narrow their operands.
    #[inline(always)]
    pub(crate) fn forward(&mut self, mut batch: Batch) -> (Batch, Batch) {
        let [mut shrunk, mut constrained] = [Batch { bits: 0, ..batch }; 2];
        while let Some(place) = batch.pop_first() {
            let mut has_domain = false;
            self.work += 2;
            let image = match &self.tape.instructions[place] {
                Instruction::Leaf => continue,
                Instruction::Sum(constant, summands) => {
                    self.work += summands.len() as u64;
                    let quick = self.running_sum(*constant, summands);
                    if quick.is_moderate() { quick.range() } else { self.careful_sum(*constant, summands) }
                }
                Instruction::Product(a, b) => self.get(*a) * self.get(*b),
                Instruction::Unary(function, a, is_partial) => {
                    has_domain = *is_partial;
                    self.get(*a).range(function, self.alive)
                }
                Instruction::Binary(function, a, b) => {
                    has_domain = true;
                    let (a, b) = (&self.ranges[*a], &self.ranges[*b]);
                    Lanes::load(
                        self.simd,
                        &lane_by_lane(self.alive, |lane| function.range(a.get(lane), b.get(lane))),
                    )
                }
            };
            let old = self.get(place);
            let narrowed = old.intersect(image);
            self.touched.insert(Batch::of(place));
            shrunk.insert_if(place, self.store(place, old, narrowed));
            let is_inside = narrowed.notably_inside(image, 0.2 * self.share) & self.alive != 0;
            constrained.insert_if(place, has_domain | is_inside);
        }
        (shrunk, constrained)
    }

    /// Intersects the operands of each node with its preimage. Returns those that shrank notably, each with that node.
    #[inline(always)]
    pub(crate) fn backward(&mut self, mut batch: Batch) -> &[(Place, Place)] {
        self.narrowed_count = 0;
        while let Some(place) = batch.pop_last() {
            match &self.tape.instructions[place] {
                // Only leaves are left, since they come first on the tape.
                Instruction::Leaf => break,
                Instruction::Sum(constant, summands) => self.backward_sum(place, *constant, summands),
                Instruction::Product(a, b) => {
                    let (x, y, value) = (self.get(*a), self.get(*b), self.get(place));
                    self.narrow(*a, place, x, x.mul_preimage(y, value));
                    self.narrow(*b, place, y, y.mul_preimage(x, value));
                }
                Instruction::Unary(function, a, _) => {
                    let old = self.get(*a);
                    self.narrow(*a, place, old, old.preimage(function, self.get(place), self.alive));
                }
                Instruction::Binary(function, a, b) => {
                    for (side, operand) in [*a, *b].into_iter().enumerate() {
                        let (y, a, b) = (&self.ranges[place], &self.ranges[*a], &self.ranges[*b]);
                        let narrowed = lane_by_lane(self.alive, |lane| {
                            function.preimage(y.get(lane), a.get(lane), b.get(lane))[side]
                        });
                        let old = self.get(operand);
                        self.narrow(operand, place, old, old.intersect(Lanes::load(self.simd, &narrowed)));
                    }
                }
            }
        }
        &self.narrowed[..self.narrowed_count]
    }

    #[inline(always)]
    fn running_sum(&self, constant: Interval, summands: &[Summand]) -> RunningSum<S> {
        let mut sum = RunningSum::new(self.simd, constant);
        for summand in summands {
            sum.add(&self.ranges[summand.place], &summand.weight);
        }
        sum
    }

    #[inline(always)]
    fn careful_sum(&self, constant: Interval, summands: &[Summand]) -> Lanes<S> {
        let mut sum = Lanes::splat(self.simd, constant);
        for summand in summands {
            sum = sum + self.get(summand.place) * &summand.factor;
        }
        sum
    }

    #[inline(always)]
    fn backward_sum(&mut self, place: Place, constant: Interval, summands: &[Summand]) {
        let (quick, value) = (self.running_sum(constant, summands), self.get(place));
        self.work += summands.len() as u64;
        if !(quick.is_moderate() && summands.len() > 1) {
            return self.careful_backward_sum(place, value - Lanes::splat(self.simd, constant), summands);
        }
        let slack = quick.slack(value);
        for summand in summands {
            let old = self.get(summand.place);
            let restricts = slack.restricts(old, &summand.weight) & self.alive != 0;
            if summands.len() <= SHORT_SUM || restricts {
                self.narrow(summand.place, place, old, slack.restrict(old, &summand.weight));
                self.work -= 3 * u64::from(!restricts);
            }
        }
    }

    /// Each term lies in the total minus the terms before it and minus those after it.
    #[inline(always)]
    fn careful_backward_sum(&mut self, place: Place, total: Lanes<S>, summands: &[Summand]) {
        let mut rest = total;
        for (summand, slot) in summands.iter().zip(&mut *self.partial_sums) {
            *slot = rest.pack();
            rest = rest - Lanes::load(self.simd, &self.ranges[summand.place]) * &summand.factor;
        }
        let mut after = Lanes::splat(self.simd, Interval::ZERO);
        for (k, summand) in summands.iter().enumerate().rev() {
            let old = self.get(summand.place);
            if let Some(reciprocal) = &summand.reciprocal {
                let allowed = (Lanes::load(self.simd, &self.partial_sums[k]) - after) * reciprocal;
                self.narrow(summand.place, place, old, old.intersect(allowed));
            }
            after = after + old * &summand.factor;
        }
    }

    #[inline(always)]
    fn narrow(&mut self, operand: Place, by: Place, old: Lanes<S>, narrowed: Lanes<S>) {
        self.work += 3;
        self.touched.insert(Batch::of(operand));
        self.narrowed[self.narrowed_count] = (operand, by);
        self.narrowed_count += usize::from(self.store(operand, old, narrowed));
    }

    /// Every solution is in a surviving lane, so each node's value is in the hull of those.
    #[inline(always)]
    pub(crate) fn gather(&mut self, hulls: &mut [Interval], shrunk: &mut Vec<NodeId>) -> f64 {
        let (mut cursor, mut gain) = (0, 0.0);
        shrunk.clear();
        while let Some(mut batch) = self.touched.take_first(&mut cursor, |_| u64::MAX) {
            while let Some(place) = batch.pop_first().filter(|_| self.alive != 0) {
                let (hull, node) = (self.get(place).hull_of(self.alive), self.tape.nodes[place]);
                if matches!(self.tape.instructions[place], Instruction::Leaf) {
                    let lost = hull.share_lost_from(hulls[node]);
                    gain += lost;
                    shrunk.extend((lost > self.share).then_some(node));
                }
                hulls[node] = hull;
                self.ranges[place] = Pack::splat(hull);
            }
        }
        gain
    }
}

#[inline(never)]
fn lane_by_lane(wanted: LaneSet, compute: impl Fn(usize) -> Interval) -> Pack {
    Pack::from_fn(|lane| if wanted >> lane & 1 == 1 { compute(lane) } else { Interval::ENTIRE })
}
