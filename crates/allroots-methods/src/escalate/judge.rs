//! More precision after the search, for each box that is still not proved.

use std::collections::HashMap;

use allroots_interval::Interval;
use allroots_model::step::{Judge, Stop};
use allroots_model::{Reason, Solution, System};

use super::{MOST_FAILURES, Provers};

/// The judge of every method: a [`Prover`], and more precision for what that leaves.
#[derive(Debug)]
pub(crate) struct Escalation {
    provers: Provers,
    /// The attempts in vain on smooth boxes, and on others. Many poles must not use up the turns of a cluster.
    failures: [u64; 2],
    /// The result is asked for more than once.
    answers: HashMap<Vec<[u64; 2]>, Option<Vec<Solution>>>,
}

impl Escalation {
    pub(crate) fn new(system: &System) -> Self {
        Self { provers: Provers::new(system), failures: [0; 2], answers: HashMap::new() }
    }
}

impl Judge for Escalation {
    fn conclude(&mut self, bounds: &[Interval]) -> Option<Solution> {
        self.provers.in_doubles.conclude(bounds)
    }

    fn resolve(&mut self, bounds: &[Interval]) -> Option<Vec<Solution>> {
        self.provers.resolver().filter(|_| bounds.iter().all(|side| side.is_finite()))?;
        let key: Vec<_> = bounds.iter().map(|side| [side.lo(), side.hi()].map(f64::to_bits)).collect();
        if let Some(answer) = self.answers.get(&key) {
            return answer.clone();
        }
        let is_rough = matches!(self.provers.in_doubles.diagnose(bounds), Reason::Domain | Reason::Overflow);
        let divisor = if is_rough { 16 } else { 1 };
        let failures = &mut self.failures[usize::from(is_rough)];
        let answer = (*failures < MOST_FAILURES)
            .then(|| self.provers.resolve(bounds, divisor * (1 + *failures).pow(2)))
            .flatten();
        if !self.provers.stop.is_raised() {
            *failures +=
                u64::from(answer.as_ref().is_none_or(|found| !found.iter().all(Solution::is_isolated)));
            self.answers.insert(key, answer.clone());
        }
        answer
    }

    fn stop_on(&mut self, stop: &Stop) {
        self.provers.stop_on(stop);
    }
}
