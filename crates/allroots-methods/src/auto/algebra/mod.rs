//! Algebra on a polynomial system, beside the search of its boxes.
//!
//! A count of the complex roots settles the whole system at once, in a time that does not depend on
//! the box. The search may be far quicker or far slower, and neither can be foreseen. So the algebra gets
//! a [`budget`] that grows with the work of the search. Once it has a [`cover`] of all solutions, or
//! the [`exact`] solutions themselves, that closes each cell that is still open.
//!
//! The threads share one set of [`engines`], and each works for it between two of its cells. A turn is
//! short, so limits and checkpoints come as promptly as ever. Only what a cover has reported is saved.

mod budget;
mod cover;
mod engines;
mod exact;
mod judge;

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, Once, OnceLock};

use allroots_model::System;
use allroots_model::step::{Cell, Log, Step, Stop, Verdict};
use allroots_newton::Prover;
use allroots_polynomial::Refusal;
use budget::Budget;
use cover::Cover;
use engines::Engines;
use exact::Exact;
pub(super) use judge::ExactJudge;

use super::tuning::Tuning;
use crate::{Options, Technique};

/// The counters that add up to the work of the search, each with its weight, and what a cell costs apart from them.
const SEARCH_COUNTERS: [(&str, u64); 8] = [
    ("propagation work", 1),
    ("lp work", 1),
    ("reexpansion work", 1),
    ("local work", 1),
    ("shooting work", 1),
    ("work in more precision", 10),
    ("asymptotic work", 40),
    ("proof attempts", 1000),
];
const WORK_OF_A_CELL: u64 = 100;

/// What the threads of one search share.
#[derive(Debug)]
pub(super) struct Shared {
    system: System,
    options: Options,
    tuning: Tuning,
    /// The work of the search, with any credit, and the value at which the next turn is due.
    searched: AtomicU64,
    due: AtomicU64,
    /// The work of each failed attempt to multiply the system out. A thread holds it for the length of one.
    expansions: Mutex<Vec<u64>>,
    /// `None` once the system is known not to suit them.
    engines: OnceLock<Option<Engines>>,
    cover: OnceLock<Cover>,
    /// Whether the counters say that the exact solutions have ended the search.
    is_recorded: Once,
}

impl Shared {
    /// `None` if the options or the system rule all algebra out.
    pub(super) fn new(system: &System, options: &Options) -> Option<Arc<Self>> {
        let (tuning, n) = (Tuning::new(options), system.variables().len());
        let is_suitable = n <= allroots_homotopy::MOST_UNKNOWNS
            && system.equations().len() >= n
            && !system.has_parameters();
        (is_suitable && (options.uses(Technique::Homotopy) || options.uses(Technique::Elimination))).then(
            || {
                Arc::new(Self {
                    system: system.clone(),
                    options: options.clone(),
                    tuning,
                    searched: AtomicU64::new(0),
                    due: AtomicU64::new(budget::first_turn(system, &tuning)),
                    expansions: Mutex::default(),
                    engines: OnceLock::new(),
                    cover: OnceLock::new(),
                    is_recorded: Once::new(),
                })
            },
        )
    }

    /// The engines, which it tries to make if there are none yet. If that fails, it sets the next turn.
    fn engines(&self, searched: u64, log: &Log) -> Option<&Engines> {
        let engines = self.engines_within(budget::for_expansion(searched, &self.tuning), &log.stop);
        match engines {
            Ok(None) => self.due.store(u64::MAX, Relaxed),
            Err(_) if !log.stop.is_raised() => self.due.store(searched.saturating_mul(4).max(1), Relaxed),
            _ => {}
        }
        engines.ok()?
    }

    /// The engines, or `None` if the system does not suit them. It spends at most this work on making them.
    fn engines_within(&self, most_work: u64, stop: &Stop) -> Result<Option<&Engines>, Refusal> {
        if self.engines.get().is_none() {
            let mut failed = self.expansions.try_lock().or(Err(Refusal::TooLarge))?;
            if failed.iter().any(|&work| work >= most_work) {
                return Err(Refusal::TooLarge);
            }
            let engines = Engines::new(&self.system, &self.options, most_work, failed.iter().sum(), stop);
            failed.extend((engines.is_err() && !stop.is_raised()).then_some(most_work));
            drop(self.engines.set(engines?));
        }
        Ok(self.engines.get().and_then(Option::as_ref))
    }

    fn exact(&self) -> Option<&Exact> {
        self.engines.get()?.as_ref()?.exact.as_ref()
    }
}

/// The step of one thread.
#[derive(Debug)]
pub(super) struct Algebra {
    shared: Arc<Shared>,
    /// The sum of its search's counters when it last looked.
    counted: u64,
    /// Made on first use.
    prover: Option<Prover>,
}

impl Algebra {
    pub(super) fn new(shared: Arc<Shared>) -> Self {
        Self { shared, counted: 0, prover: None }
    }

    /// Adds this thread's work since its last cell to that of the search, and returns the total.
    fn note_search(&mut self, cell: &Cell, log: &Log) -> u64 {
        let weight =
            |name: &str| SEARCH_COUNTERS.iter().find(|known| known.0 == name).map_or(0, |known| known.1);
        let counted: u64 = log.counters.iter().map(|&(name, amount)| weight(name) * amount).sum();
        let more = counted.saturating_sub(std::mem::replace(&mut self.counted, counted)) + WORK_OF_A_CELL;
        let searched = self.shared.searched.fetch_add(more, Relaxed) + more;
        let credit = budget::credit_for(cell, &self.shared.tuning);
        if credit > searched {
            self.shared.searched.fetch_max(credit, Relaxed);
        }
        searched.max(credit)
    }

    fn take_turn(&mut self, searched: u64, log: &mut Log) {
        let shared = &*self.shared;
        let Some(engines) = shared.engines(searched, log) else { return };
        let budget = Budget::new(searched, engines.extent, &shared.tuning);
        let next_elimination = engines.eliminate(&budget, log);
        if shared.exact().is_some_and(|exact| exact.answer().is_some()) {
            return;
        }
        if let Some(cover) = engines.count(&budget, log) {
            let completeness = cover.completeness;
            if shared.cover.set(cover).is_ok() {
                completeness.counters().into_iter().for_each(|(name, amount)| log.count(name, amount));
            }
            return;
        }
        shared.due.store(engines.next_count(&budget).min(next_elimination), Relaxed);
        for region in engines.new_real_roots(shared.system.bounds()) {
            let prover = self.prover.get_or_insert_with(|| Prover::new(&shared.system));
            log.found.extend(cover::settle(&region, prover, &log.stop).ok().flatten());
        }
    }
}

impl Step for Algebra {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        if self.shared.cover.get().is_none() {
            let due = self.shared.due.load(Relaxed);
            if due < u64::MAX
                && let searched = self.note_search(cell, log)
                && searched >= due
            {
                self.take_turn(searched, log);
            }
        }
        if let Some(exact) = self.shared.exact()
            && let Some(solutions) = exact.solutions_for(cell.bounds())
        {
            self.shared.is_recorded.call_once(|| exact.record(log));
            log.found.extend(solutions);
            return Verdict::Closed;
        }
        let Some(cover) = self.shared.cover.get() else { return Verdict::Open };
        cover.replace(cell, self.prover.get_or_insert_with(|| Prover::new(&self.shared.system)), log)
    }
}
