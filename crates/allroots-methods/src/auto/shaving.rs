//! Whether to shave, which variables, and for how long.

use std::collections::VecDeque;

use allroots_model::step::{NoSolution, Stop};
use allroots_propagate::Fixpoint;

use super::focus::is_tight;
use super::tuning::Tuning;

/// Shaves for as long as the gain pays for the work.
///
/// In a small dense system each shave touches the whole graph, so a poor one ends the round. In a
/// long sparse one a shave is local and cheap, so the round can try every variable, and follows a
/// gain to the neighbours that it changed.
#[derive(Clone, Debug)]
pub(super) struct Shaving {
    tuning: Tuning,
    /// The work of one pass over the graph, and that of recent rounds.
    pass: f64,
    pub(super) usual_work: f64,
    /// Of the recent boxes that it took over from LP narrowing, the share that was closed without a split.
    closed_share: f64,
    /// The boxes that it has been left out of since the last of those, and whether this box is one.
    skipped: f64,
    has_taken_over: bool,
    queue: VecDeque<usize>,
    is_urgent: Vec<bool>,
}

impl Shaving {
    pub(super) fn new(tuning: Tuning, pass: u64) -> Self {
        Self {
            tuning,
            pass: pass as f64,
            usual_work: tuning.expected_shaving_passes * pass as f64,
            closed_share: 0.5,
            skipped: 0.0,
            has_taken_over: false,
            queue: VecDeque::new(),
            is_urgent: Vec::new(),
        }
    }

    /// Whether to shave a box on which LP narrowing has stalled.
    ///
    /// Half of all boxes are closed and half are split. If nearly all that come here are split, LP narrowing closes
    /// the others by itself, and shaving only trims what the next linear program would trim too.
    pub(super) fn takes_over(&mut self) -> bool {
        let is_idle = self.closed_share < self.tuning.least_closed_share;
        self.has_taken_over |= !is_idle || self.skipped >= self.tuning.idle_shaving_pause;
        self.skipped = if self.has_taken_over { 0.0 } else { self.skipped + 1.0 };
        self.has_taken_over
    }

    /// Notes what has become of a box.
    pub(super) fn end_box(&mut self, is_closed: bool) {
        if std::mem::take(&mut self.has_taken_over) {
            self.closed_share += (f64::from(is_closed) - self.closed_share) / 16.0;
        }
    }

    /// `variables` come best first. Returns the number of shaves, also when it proves the box empty.
    pub(super) fn run(
        &mut self,
        fixpoint: &mut Fixpoint<'_>,
        variables: &[usize],
        stop: &Stop,
    ) -> (u64, Result<(), NoSolution>) {
        let before = fixpoint.work();
        let outcome = self.shave_in_turn(fixpoint, variables, stop);
        self.usual_work += ((fixpoint.work() - before) as f64 - self.usual_work) / 5.0;
        outcome
    }

    fn shave_in_turn(
        &mut self,
        fixpoint: &mut Fixpoint<'_>,
        variables: &[usize],
        stop: &Stop,
    ) -> (u64, Result<(), NoSolution>) {
        self.queue.clear();
        self.queue.extend(variables);
        self.is_urgent.clear();
        self.is_urgent.resize(fixpoint.ranges().len(), false);
        let (pass, tuning) = (self.pass, &self.tuning);
        let most_shaves = (tuning.shaves_per_variable * variables.len() as f64) as u64;
        let price = tuning.shaving_price * pass * (10.0 / variables.len() as f64).min(1.0).sqrt();
        let (mut credit, mut shaves) = (pass, 0);
        while let Some(variable) = self.queue.pop_front().filter(|_| credit > 0.0 && shaves < most_shaves) {
            self.is_urgent[variable] = false;
            if is_tight(fixpoint.ranges()[variable], tuning.narrow_width) && shaves > 0 {
                continue;
            }
            let before = fixpoint.work();
            shaves += 1;
            let Ok(gain) = fixpoint.shave(variable) else { return (shaves, Err(NoSolution)) };
            credit = (credit + gain * price - (fixpoint.work() - before) as f64)
                .min(tuning.most_shaving_credit * pass);
            // A gain that stayed local is followed up where it happened.
            if 4 * fixpoint.shrunk().len() < variables.len() {
                for &neighbour in fixpoint.shrunk().iter().rev().filter(|&&node| node != variable) {
                    if !std::mem::replace(&mut self.is_urgent[neighbour], true) {
                        self.queue.push_front(neighbour);
                    }
                }
            }
            if (shaves % 64 == 0 || pass > 1e5) && stop.is_raised() {
                break;
            }
        }
        (shaves, Ok(()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn shaving_that_closes_no_box_is_mostly_left_out_until_it_does() {
        let mut shaving = Shaving::new(Tuning::new(&Options::default()), 100);
        let mut shaved_of_100 = |closes: bool| {
            let is_shaved = |_: &u32| {
                let takes_over = shaving.takes_over();
                shaving.end_box(takes_over && closes);
                takes_over
            };
            (0..100).filter(is_shaved).count()
        };
        assert_eq!(shaved_of_100(true), 100);
        assert!(shaved_of_100(false) < 60);
        assert_eq!(shaved_of_100(false), 20);
        assert!(shaved_of_100(true) > 70);
    }
}
