//! The search for a count, which runs in slices and on any number of threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

use allroots_interval::Interval;
use allroots_model::step::Stop;
use allroots_polynomial::PolynomialSystem;

use crate::census::Domain;
use crate::count::Count;
use crate::mixed_cells::HIGHEST_DEGREE;
use crate::plan::{Plan, Task};

/// The most unknowns. One step of a path takes time in proportion to the cube of their number.
pub const MOST_UNKNOWNS: usize = 64;

/// The most terms, in all equations together.
const MOST_TERMS: usize = 20_000;

/// Finds the complex roots of a square system, and proves that they are all.
///
/// Work is counted in units that take about a nanosecond. On one thread, the same calls always give
/// the same results, on any processor.
#[derive(Debug)]
pub struct Solver {
    plan: Mutex<Plan>,
}

impl Solver {
    /// A solver that tries no count above `most_paths`.
    ///
    /// `None` unless there are as many equations as unknowns and none is constant; or if the system has
    /// more than 64 unknowns or 20,000 terms, or a degree above 1024.
    pub fn new(system: &PolynomialSystem, most_paths: usize) -> Option<Self> {
        let (equations, n) = (system.equations(), system.unknowns().len());
        let all = || equations.iter().chain(system.denominators());
        let is_suitable = equations.len() == n
            && (1..=MOST_UNKNOWNS).contains(&n)
            && equations.iter().all(|equation| equation.degree() > 0)
            && all().all(|polynomial| polynomial.degree() <= HIGHEST_DEGREE)
            && all().map(|polynomial| polynomial.terms().len()).sum::<usize>() <= MOST_TERMS;
        is_suitable.then(|| Self { plan: Mutex::new(Plan::new(system, most_paths.min(u32::MAX as usize))) })
    }

    /// A panic on another thread poisons the lock, and still reaches that thread's caller.
    fn plan(&self) -> MutexGuard<'_, Plan> {
        self.plan.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Works until a count is reached that [holds no poles](Count::may_hold_poles), nothing is left to try, or `stop` is raised.
    pub fn solve(&self, stop: &Stop) -> Option<Count> {
        while self.count().is_none_or(|count| count.may_hold_poles)
            && self.price().is_some()
            && !stop.is_raised()
        {
            self.advance(1 << 24, stop);
        }
        self.count()
    }

    /// Does one task, of about this much work at most. Threads may call it at once, and then share the paths.
    /// Returns the work that it took.
    pub fn advance(&self, work: u64, stop: &Stop) -> u64 {
        let mut plan = self.plan();
        let (Some(offer), before) = (plan.cheapest(), plan.work) else { return 0 };
        let Some(mut task) = plan.accept(offer, work, stop) else { return plan.work - before };
        drop(plan);
        let done = match &mut task {
            Task::Paths(batch) => batch.run(stop),
            Task::Cells { enumeration, most_volume, progress, .. } => {
                // An enumeration gets dearer as it goes on, so its price is looked at each time that it has doubled.
                let before = enumeration.work;
                *progress = enumeration.advance(work.min(before + 50_000), *most_volume, stop);
                enumeration.work - before
            }
        };
        self.plan().collect(offer, task, done);
        done
    }

    /// Tells it that at most this many distinct complex zeros make no denominator vanish. It believes that,
    /// unless it proves more.
    pub fn limit_to(&self, roots: usize) {
        self.plan().limit_to(roots);
    }

    /// How many distinct complex roots are proved so far at which no denominator vanishes.
    pub fn proved_roots(&self) -> usize {
        self.plan().forms.iter().map(|form| form.census.count(Domain::OffPoles)).max().unwrap_or(0)
    }

    /// The work that it has done.
    pub fn work(&self) -> u64 {
        self.plan().work
    }

    /// What a count is expected to cost in all: the work so far and that of the most promising way, each piece
    /// times a guess at the odds against it. `None` if there is nothing to do, at least until other threads return.
    #[doc(hidden)]
    pub fn price(&self) -> Option<u64> {
        let plan = self.plan();
        plan.cheapest().map(|offer| (plan.charged + offer.price) as u64)
    }

    /// The proof that all roots are found, once there is one.
    pub fn count(&self) -> Option<Count> {
        let plan = self.plan();
        let unrefuted = plan.ceilings.iter().filter(|ceiling| ceiling.shortfall(&plan.forms).is_some());
        unrefuted.filter_map(|ceiling| ceiling.reached(&plan.forms)).min_by_key(|count| count.may_hold_poles)
    }

    /// Boxes of the unknowns around the roots that may be real and that no earlier call gave. One root may
    /// come again, from another form of the equations.
    #[doc(hidden)]
    pub fn new_real_roots(&self) -> Vec<Vec<Interval>> {
        let mut boxes = Vec::new();
        for form in &mut self.plan().forms {
            let skipped = std::mem::replace(&mut form.handed_out, form.census.real_count());
            boxes.extend(form.census.real_roots(skipped, Domain::OffPoles).map(|disc| form.real_box(disc)));
        }
        boxes
    }
}
