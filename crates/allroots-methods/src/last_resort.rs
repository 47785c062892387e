//! The last attempt on a box that the search leaves at a kink, on an edge, at a pole or at infinity.

use allroots_asymptotic::Asymptotics;
use allroots_cases::CaseProver;
use allroots_interval::{Interval, Regularity};
use allroots_model::step::{Judge, Stop};
use allroots_model::{Evaluator, Solution, Status, System};
use allroots_symbolic::with_far_field_rows;

use crate::continuum;

/// The work on orders of growth for one box, and for all the boxes on which it fails.
const WORK_FOR_A_BOX: u64 = 30_000;
const MOST_WASTED_WORK: u64 = 100_000;

/// A box that is not far out is tried as if it were only until this much work is wasted.
const WORK_NEARBY: u64 = 5000;

/// After this many boxes in a row with no sign of a continuum, no more are examined.
const MOST_VAIN_PROBES: u32 = 60;

/// Cases are taken apart only in a box that is at most this wide, for its distance from zero or for 1.
const WIDEST_CASE: f64 = 1e-4;

/// A judge that [resolves](Judge::resolve) such boxes and looks for evidence of a continuum. It leaves all else to another.
#[derive(Debug)]
pub(crate) struct LastResort<J> {
    judge: J,
    system: System,
    /// These are made on first use, which most searches never come to.
    cases: Option<CaseProver>,
    asymptotics: Option<Asymptotics>,
    wasted: u64,
    vain_probes: u32,
    stop: Stop,
}

impl<J> LastResort<J> {
    pub(crate) fn new(system: &System, judge: J) -> Self {
        Self {
            judge,
            system: system.clone(),
            cases: None,
            asymptotics: None,
            wasted: 0,
            vain_probes: 0,
            stop: Stop::new(),
        }
    }

    /// Whether orders of growth show that there is no solution in `bounds`.
    fn is_empty(&mut self, bounds: &[Interval]) -> bool {
        if self.wasted > MOST_WASTED_WORK {
            return false;
        }
        let asymptotics = self.asymptotics.get_or_insert_with(|| {
            Asymptotics::new(with_far_field_rows(&self.system).as_ref().unwrap_or(&self.system))
        });
        let before = asymptotics.work();
        // A wide box nearby may lie where a function such as `tanh` has all but reached its limit. Most are on a continuum.
        let is_wide = bounds.iter().any(|side| side.width() > 1e-6 * side.mignitude().max(1.0));
        let is_far = bounds.iter().any(|side| side.magnitude() > 1e6);
        let work = if is_far {
            WORK_FOR_A_BOX
        } else {
            WORK_NEARBY.saturating_sub(self.wasted) * u64::from(is_wide)
        };
        let is_empty = asymptotics.clear_poles(bounds, WORK_FOR_A_BOX, &self.stop).is_ok()
            || work > 0 && matches!(asymptotics.bound(&mut bounds.to_vec(), work, &self.stop), Ok(Err(_)));
        self.wasted += if is_empty { 0 } else { asymptotics.work() - before };
        is_empty
    }

    /// What taking the cases apart proves of a small box.
    fn by_cases(&mut self, bounds: &[Interval]) -> Option<Option<Solution>> {
        bounds.iter().all(|side| side.width() <= WIDEST_CASE * side.mignitude().max(1.0)).then_some(())?;
        let cases = self.cases.get_or_insert_with(|| CaseProver::new(&self.system));
        cases.stop_on(&self.stop);
        cases.settle(bounds).ok()
    }
}

impl<J: Judge> LastResort<J> {
    /// Whether the system is smooth on the box, and the other judge proves one root there.
    fn has_regular_root(&mut self, bounds: &[Interval]) -> bool {
        Evaluator::<Interval>::new(&self.system).evaluate(bounds) == Regularity::Smooth
            && self.judge.conclude(bounds).is_some_and(|root| root.status == Status::Unique)
    }
}

impl<J: Judge> Judge for LastResort<J> {
    fn conclude(&mut self, bounds: &[Interval]) -> Option<Solution> {
        self.judge.conclude(bounds)
    }

    fn resolve(&mut self, bounds: &[Interval]) -> Option<Vec<Solution>> {
        // Such a root is here only for its width. On a large system, the algebra below would cost more than its search.
        if self.has_regular_root(bounds) {
            return self.judge.resolve(bounds);
        }
        match self.by_cases(bounds) {
            Some(Some(root)) if root.status != Status::Unique => {
                let is_decided = |found: &Vec<Solution>| found.iter().all(Solution::is_isolated);
                self.judge.resolve(bounds).filter(is_decided).or(Some(vec![root]))
            }
            Some(found) => Some(Vec::from_iter(found)),
            None if self.is_empty(bounds) => Some(Vec::new()),
            None => self.judge.resolve(bounds),
        }
    }

    fn sees_continuum(&mut self, bounds: &[Interval]) -> bool {
        let is_seen =
            self.vain_probes < MOST_VAIN_PROBES && continuum::is_seen(&self.system, bounds, &self.stop);
        self.vain_probes = if is_seen { 0 } else { self.vain_probes + 1 };
        is_seen
    }

    fn stop_on(&mut self, stop: &Stop) {
        // This is called before each result is put together, and each must get the same effort.
        (self.stop, self.wasted, self.vain_probes) = (stop.clone(), 0, 0);
        self.judge.stop_on(stop);
    }
}

#[cfg(test)]
mod tests {
    use allroots_model::Builder;
    use allroots_newton::Prover;

    use super::*;

    #[test]
    fn no_algebra_is_prepared_for_a_root_that_is_only_wide() {
        let builder = Builder::new();
        let x = builder.variable("x", -3, 3);
        builder.equal(x.powi(3) * (x - 1), 0);
        let system = builder.build().unwrap();
        let mut judge = LastResort::new(&system, Prover::new(&system));
        judge.resolve(&[Interval::symmetric(1e-9) + 1.0]);
        assert!(judge.cases.is_none() && judge.asymptotics.is_none());
        judge.resolve(&[Interval::symmetric(1e-9)]);
        assert!(judge.cases.is_some());
    }
}
