//! Exact elimination as one of the engines, and as the last resort of the judge.
//!
//! Unlike a count, it ends with the solutions themselves, so nothing goes back to the search.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use allroots_elimination::Elimination;
use allroots_interval::{Interval, boxes};
use allroots_model::step::{Log, Stop};
use allroots_model::{Solution, System};
use allroots_newton::Prover;
use allroots_polynomial::PolynomialSystem;
use allroots_search::{Argument, Completeness};

/// How far an elimination has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub(super) work: u64,
    /// Whether it is expected to end with an answer.
    pub(super) is_promising: bool,
    /// A low guess at the work in all that it needs.
    pub(super) forecast: u64,
    pub(super) is_on_a_line: bool,
    /// The product of the degrees.
    pub(super) bezout: f64,
    /// A bound on the complex roots.
    pub(super) count: Option<usize>,
}

/// An elimination that the threads take turns at.
#[derive(Debug)]
pub(super) struct Exact {
    elimination: Mutex<Elimination>,
    is_on_a_line: bool,
    bezout: f64,
    answer: OnceLock<Vec<Solution>>,
}

impl Exact {
    /// `None` if elimination does not suit the polynomials.
    pub(super) fn new(system: &System, polynomials: Arc<PolynomialSystem>) -> Option<Self> {
        let is_on_a_line = polynomials.unknowns().len() == 1;
        let bezout = polynomials.equations().iter().map(|equation| f64::from(equation.degree())).product();
        let (own_system, mut prover) = (system.clone(), None);
        // Krawczyk's test is far cheaper than Buchberger's, where doubles allow it.
        let confirm = move |root: &Solution| {
            let prover = prover.get_or_insert_with(|| Prover::new(&own_system));
            let found = prover.prove_near(&root.point(), root.isolation.as_ref().unwrap_or(&root.enclosure));
            found.is_ok_and(|found| found.is_some_and(|found| found.is_root() && root.isolates(&found)))
        };
        let elimination = Mutex::new(Elimination::new(system, polynomials, confirm)?);
        Some(Self { elimination, is_on_a_line, bezout, answer: OnceLock::new() })
    }

    /// Every solution of the system, once that is known.
    pub(super) fn answer(&self) -> Option<&[Solution]> {
        self.answer.get().map(Vec::as_slice)
    }

    /// Notes that the answer has ended the search, and reports again the roots that doubles had found, now with
    /// narrow boxes and their multiplicities.
    pub(super) fn record(&self, log: &mut Log) {
        let argument = if self.is_on_a_line { Argument::Descartes } else { Argument::Elimination };
        for (name, amount) in Completeness::new(argument, None).counters() {
            log.count(name, amount);
        }
        let is_known =
            |root: &&Solution| log.known.iter().any(|known| known.is_root() && known.isolates(root));
        log.found.extend(self.answer().unwrap_or_default().iter().filter(is_known).cloned());
    }

    /// Goes on until its work reaches what `allowed` gives, unless another thread is at it. Returns the work that
    /// it did, and how far it is if there is more to do.
    pub(super) fn take_turn(
        &self,
        allowed: impl Fn(Progress) -> u64,
        stop: &Stop,
    ) -> (u64, Option<Progress>) {
        self.elimination.try_lock().map_or((0, None), |elimination| self.advance(elimination, allowed, stop))
    }

    /// Goes on until its work reaches what `allowed` gives, and waits for any other thread.
    pub(super) fn insist(&self, allowed: impl Fn(Progress) -> u64, stop: &Stop) {
        // A panic on another thread poisons the lock, and still reaches that thread's caller.
        self.advance(self.elimination.lock().unwrap_or_else(PoisonError::into_inner), allowed, stop);
    }

    fn advance(
        &self,
        mut elimination: MutexGuard<'_, Elimination>,
        allowed: impl Fn(Progress) -> u64,
        stop: &Stop,
    ) -> (u64, Option<Progress>) {
        let progress = |elimination: &Elimination| Progress {
            work: elimination.work(),
            is_promising: elimination.is_promising(),
            forecast: elimination.forecast(),
            is_on_a_line: self.is_on_a_line,
            bezout: self.bezout,
            count: elimination.count(),
        };
        let before = progress(&elimination);
        elimination.advance(allowed(before), stop);
        let after = progress(&elimination);
        if after.is_promising != before.is_promising {
            elimination.advance(allowed(Progress { work: before.work, ..after }), stop);
        }
        if let Some(answer) = elimination.answer() {
            self.answer.get_or_init(|| answer.to_vec());
        }
        let goes_on = self.answer().is_none() && !elimination.has_given_up();
        (elimination.work() - before.work, goes_on.then(|| progress(&elimination)))
    }

    /// The solutions that meet a box, once they are known. Where one of them is multiple, the others come too, so
    /// that every root is listed with its multiplicity.
    pub(super) fn solutions_for(&self, bounds: &[Interval]) -> Option<Vec<Solution>> {
        let all = self.answer()?;
        let meeting: Vec<_> =
            all.iter().filter(|root| boxes::meet(&root.enclosure, bounds)).cloned().collect();
        Some(if meeting.iter().any(|root| root.multiplicity > Some(1)) { all.to_vec() } else { meeting })
    }
}
