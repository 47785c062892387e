//! Running a search.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use allroots_methods::{Options, OptionsError, Recipe};
use allroots_model::System;
use allroots_model::step::{Step, Stop};
use allroots_report::Report;
use allroots_search::{Ending, Limits};

use crate::checkpoint::{Origin, State};
use crate::run::{Event, Run};

/// A search with its settings.
///
/// ```
/// use std::time::Duration;
/// # mod allroots { pub use {allroots_methods::Options, allroots_model::Builder, allroots_run::*}; }
/// use allroots::{Builder, Options, Solver};
///
/// let builder = Builder::new();
/// let x = builder.variable("x", 0, 13);
/// builder.equal(x.tan(), 1);
/// let report = Solver::new(&builder.build()?, &Options::default())?.time_limit(Duration::from_secs(60)).solve();
/// assert_eq!(report.solutions.len(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Solver {
    system: System,
    recipe: Recipe,
    threads: Option<NonZeroUsize>,
    time_limit: Option<Duration>,
    limits: Limits,
    explains: bool,
    origin: Option<(Origin, State)>,
}

impl Solver {
    /// Prepares the method that `options` names.
    ///
    /// # Errors
    /// If the options do not fit together.
    pub fn new(system: &System, options: &Options) -> Result<Self, OptionsError> {
        let recipe = Recipe::new(system, options)?;
        Ok(Self {
            system: system.clone(),
            recipe,
            threads: None,
            time_limit: None,
            limits: Limits::default(),
            explains: false,
            origin: None,
        })
    }

    /// Uses this many threads. With 0, the default, it uses one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Stops after this time, and reports what is left as pending.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops after this many nodes, not counting those in a checkpoint, and reports what is left as pending.
    pub fn node_limit(mut self, limit: u64) -> Self {
        self.limits.nodes = Some(limit);
        self
    }

    /// Stops as soon as one solution is proved.
    pub fn first(mut self) -> Self {
        self.limits.first = true;
        self
    }

    /// If there is no solution, names the constraints to blame in [`Report::conflict`]. Within the
    /// time limit, that may take half a second more, or a quarter of the search's time if that is longer.
    pub fn explain(self) -> Self {
        Self { explains: true, ..self }
    }

    /// Stops when a clone of `stop` is cancelled.
    pub fn stop_on(mut self, stop: Stop) -> Self {
        self.limits.stop = stop;
        self
    }

    /// Runs a step of your own, such as a [`Contractor`](allroots_model::step::Contractor), before the
    /// method's on every box. `make` is called once for each thread. The guarantee then rests on that
    /// step's losing no solution.
    pub fn with_step<S: Step + 'static>(self, make: impl Fn() -> S + Send + Sync + 'static) -> Self {
        Self { recipe: self.recipe.with_step(make), ..self }
    }

    /// Runs the search.
    pub fn solve(self) -> Report {
        let mut run = self.start();
        run.advance(Duration::MAX);
        run.report()
    }

    /// Runs the search, and tells `observe` of each root once, and of the progress about twenty times
    /// a second. It is called on this thread, while the search waits. `Break` cancels the search.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// # mod allroots { pub use {allroots_methods::Options, allroots_model::Builder, allroots_run::*}; }
    /// use allroots::{Builder, Event, Options, Solver};
    ///
    /// let builder = Builder::new();
    /// let x = builder.variable("x", 1, 10);
    /// builder.equal(x.sin(), 0);
    /// let mut roots = Vec::new();
    /// Solver::new(&builder.build()?, &Options::default())?.solve_with(|event| {
    ///     if let Event::Root(root) = event {
    ///         roots.push(root.point()[0]);
    ///     }
    ///     ControlFlow::Continue(())
    /// });
    /// assert_eq!(roots.len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solve_with(self, mut observe: impl FnMut(Event<'_>) -> ControlFlow<()>) -> Report {
        let mut run = self.start();
        loop {
            let ending = run.advance_to_a_finding(Duration::from_millis(50));
            let (roots, progress) = (run.new_roots(), run.progress());
            let mut events = roots.iter().map(Event::Root).chain([Event::Progress(progress)]);
            let is_cancelled = events.try_for_each(&mut observe).is_break();
            if ending.is_some() {
                return run.report();
            } else if is_cancelled {
                let mut report = run.report();
                report.ending = Ending::Cancelled;
                return report;
            }
        }
    }

    /// Sets the search up to be run in slices. The time limit counts from now.
    pub fn start(mut self) -> Run {
        if let Some(deadline) = self.time_limit.and_then(|limit| Instant::now().checked_add(limit)) {
            self.limits.stop = self.limits.stop.or_at(deadline);
        }
        let threads =
            self.threads.or_else(|| std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN);
        let search = self.recipe.into_search().threads(threads);
        Run::new(self.system, search, self.limits, self.explains, self.origin)
    }

    /// Goes on from a checkpoint of the same system.
    pub(crate) fn resuming(self, origin: Origin, state: State) -> Self {
        Self { origin: Some((origin, state)), ..self }
    }
}
