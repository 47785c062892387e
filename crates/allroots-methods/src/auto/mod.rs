//! The default method: propagate, shave, narrow by linear programs, prove, and split.
//!
//! It prunes a rewritten form of the system and proves roots on the system as written. All choices
//! of effort count work, not time, so a search on one thread is reproducible. The numbers behind
//! those choices are all in [`tuning`].

mod algebra;
mod blame;
mod far_field;
mod focus;
mod meeting_cases;
mod narrow_roots;
mod narrowing;
mod prune;
mod reexpansion;
mod shaving;
mod shortcuts;
mod symmetry;
mod tuning;

use std::sync::atomic::AtomicU64;
use std::sync::{Arc, OnceLock};

use algebra::{Algebra, ExactJudge};
use allroots_model::step::{Cell, Log, Step, Stop, Verdict};
use allroots_model::{Rewritten, System};
use allroots_search::{Order, Pipeline, Scale, Widest};
use allroots_symbolic::without_positive_factors;
use far_field::FarField;
use meeting_cases::MeetingCases;
use narrow_roots::NarrowingRoots;
use prune::Prune;
use shortcuts::Shortcuts;
use symmetry::WhenSymmetric;
pub(crate) use tuning::Tuning;

use crate::{ExclusionRegions, Options, Recipe, Technique};

pub(crate) const TECHNIQUES: &[Technique] = &[
    Technique::Rewriting,
    Technique::Blocks,
    Technique::Shaving,
    Technique::LpNarrowing,
    Technique::RangeCuts,
    Technique::Reexpansion,
    Technique::Symmetry,
    Technique::McCormickCuts,
    Technique::RootExclusion,
    Technique::LocalSearch,
    Technique::Shooting,
    Technique::Homotopy,
    Technique::Elimination,
    Technique::FarField,
];

pub(crate) fn recipe(system: &System, options: &Options) -> Recipe {
    let system = &searched(system, options);
    let (rewritten, attempts) = (Arc::new(OnceLock::new()), Arc::new(AtomicU64::new(0)));
    let algebra = algebra::Shared::new(system, options);
    let symmetries = Arc::new(OnceLock::new());
    let steps = move |mut pipeline: Pipeline, system: &System, options: &Options| {
        if let Some(shared) = &algebra {
            pipeline = pipeline.then(NarrowingRoots::new(Algebra::new(shared.clone()), system, options));
            if options.uses(Technique::Elimination) {
                pipeline = pipeline.with_judge(|judge| ExactJudge::new(judge, shared.clone()));
            }
        }
        if options.with.contains(&Technique::RootExclusion) {
            pipeline = pipeline.then(ExclusionRegions::new(system));
        }
        if options.uses(Technique::Symmetry) {
            pipeline = pipeline.then(WhenSymmetric::new(system, options, symmetries.clone()));
        }
        let shortcuts = Shortcuts::new(system, options, attempts.clone());
        if !options.uses(Technique::Rewriting) {
            let reexpansion = reexpansion::if_dense(system, options, &Stop::new());
            let prune = Prune::as_written(system, options).with(shortcuts, reexpansion);
            return pipeline.then(NarrowingRoots::new(prune, system, options));
        }
        let rewritten = rewritten.clone();
        let prune = AsRewritten {
            system: system.clone(),
            options: options.clone(),
            rewritten,
            shortcuts,
            prune: None,
        };
        let as_written = NarrowingRoots::new(AsWritten::new(system, options), system, options);
        pipeline.then(NarrowingRoots::new(prune, system, options)).then(as_written)
    };
    let steps = move |pipeline: Pipeline, system: &System, options: &Options| {
        let far_field =
            options.uses(Technique::FarField).then(|| FarField::new(system, Tuning::new(options)));
        let pipeline = far_field.into_iter().fold(steps(pipeline, system, options), Pipeline::then);
        MeetingCases::new(system).into_iter().fold(pipeline, Pipeline::then)
    };
    Recipe::assemble(system, options, Order::DepthFirst, |system| Widest::new(system.bounds()), steps)
}

/// The system without the positive factors that would underflow. It has the same solutions.
fn searched(system: &System, options: &Options) -> System {
    let divided = options.uses(Technique::FarField).then(|| without_positive_factors(system)).flatten();
    divided.unwrap_or_else(|| system.clone())
}

/// The form of the system that is pruned, if that has further variables. A cell has a range for each
/// of its nodes, and so first for each of its variables.
pub(crate) fn extended_system(system: &System, options: &Options) -> Option<System> {
    let system = searched(system, options);
    let is_extended = options.uses(Technique::Rewriting) && system.is_rewritten_with_more_variables();
    is_extended.then(|| system.rewritten().system)
}

/// Prunes the rewritten system. It is rewritten when the first cell comes, so that the limits of the
/// search hold for that work too.
struct AsRewritten {
    system: System,
    options: Options,
    /// Shared by the threads.
    rewritten: Arc<OnceLock<Rewritten>>,
    /// These pass to `prune` when that is made.
    shortcuts: Option<Shortcuts>,
    prune: Option<Prune>,
}

impl Step for AsRewritten {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        if let Some(prune) = &mut self.prune {
            return prune.apply(cell, log);
        }
        let upcoming =
            (Tuning::new(&self.options).rewriting_passes * work_of_a_pass(&self.system) as f64) as u64;
        if self
            .shortcuts
            .as_mut()
            .is_some_and(|shortcuts| shortcuts.take_turn(cell, log, upcoming) == Verdict::Closed)
        {
            return Verdict::Closed;
        }
        if self.rewritten.get().is_none()
            && let Some(rewritten) = self.system.rewritten_until(&log.stop)
        {
            self.rewritten.get_or_init(|| rewritten);
        }
        let Some(Rewritten { system: working, essential, .. }) = self.rewritten.get() else {
            return Verdict::Open;
        };
        let reexpansion = reexpansion::if_dense(&self.system, &self.options, &log.stop);
        let prune = Prune::new(&self.system, working, *essential, &self.options)
            .with(self.shortcuts.take(), reexpansion);
        self.prune.insert(prune).apply(cell, log)
    }
}

/// The work of propagating forward and backward through every node once.
fn work_of_a_pass(system: &System) -> u64 {
    system.nodes().iter().map(|op| 4 * (1 + op.operands().count() as u64)).sum()
}

/// Prunes very small boxes on the system as written too. Rewriting can cancel digits, as completing
/// a square does near zero, and that must not leave a box undecided.
struct AsWritten {
    system: System,
    options: Options,
    scale: Scale,
    largest_size: f64,
    /// Made on first use, which most searches never come to.
    prune: Option<Prune>,
    cell: Cell,
}

impl AsWritten {
    fn new(system: &System, options: &Options) -> Self {
        let (scale, cell) = (Scale::new(system.bounds()), Cell::new(system.bounds()));
        let largest_size = Tuning::new(options).as_written_size;
        Self { system: system.clone(), options: options.clone(), scale, largest_size, prune: None, cell }
    }
}

impl Step for AsWritten {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        if self.scale.size(cell.bounds()) > self.largest_size || log.stop.is_raised() {
            return Verdict::Open;
        }
        let prune = self.prune.get_or_insert_with(|| Prune::as_written(&self.system, &self.options));
        self.cell.node_ranges_mut().clear();
        self.cell.node_ranges_mut().extend_from_slice(cell.bounds());
        self.cell.depth = cell.depth;
        let verdict = prune.apply(&mut self.cell, log);
        cell.bounds_mut().copy_from_slice(self.cell.bounds());
        cell.cut = self.cell.cut;
        verdict
    }
}
