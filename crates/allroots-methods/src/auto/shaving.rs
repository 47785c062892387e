//! Which variables to shave, and for how long.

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
    queue: VecDeque<usize>,
    is_urgent: Vec<bool>,
}

impl Shaving {
    pub(super) fn new(tuning: Tuning) -> Self {
        Self { tuning, queue: VecDeque::new(), is_urgent: Vec::new() }
    }

    /// `variables` come best first, and `pass` is the work of one pass over the graph. Returns the
    /// number of shaves, also when it proves the box empty.
    pub(super) fn run(
        &mut self,
        fixpoint: &mut Fixpoint<'_>,
        variables: &[usize],
        pass: u64,
        stop: &Stop,
    ) -> (u64, Result<(), NoSolution>) {
        self.queue.clear();
        self.queue.extend(variables);
        self.is_urgent.clear();
        self.is_urgent.resize(fixpoint.ranges().len(), false);
        let (pass, tuning) = (pass as f64, &self.tuning);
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
