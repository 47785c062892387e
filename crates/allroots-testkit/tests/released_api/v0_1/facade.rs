//! `allroots` 0.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use allroots::{
    Certificate, Checkpoint, CheckpointError, Conflict, Event, Problem, Progress, Refusal, Report,
    ReportError, Run, Solver,
};
use allroots_methods::{Options, OptionsError};
use allroots_model::{Reason, Solution, System};
use allroots_model::step::{Step, Stop};
use allroots_search::{Ending, Statistics};
use allroots_syntax::{Diagnostic, Format, Parsed, Source};

fn certify(system: &System, point: &[f64]) -> Result<Certificate, Refusal> { allroots::certify(system, point) }
fn certify_within(system: &System, point: &[f64], tolerance: f64) -> Result<Certificate, Refusal> { allroots::certify_within(system, point, tolerance) }
fn solve(system: &System) -> Report { allroots::solve(system) }

mod certificate {
    use super::*;
    fn field_variables(this: Certificate) -> Vec<String> { this.variables }
    fn field_root(this: Certificate) -> Solution { this.root }
    fn field_distance(this: Certificate) -> f64 { this.distance }
    const _: f64 = Certificate::DEFAULT_TOLERANCE;
    fn to_json(this: &Certificate) -> String { Certificate::to_json(this) }
    implements!([] Certificate => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod refusal {
    use super::*;
    fn variant_input(a: String) -> Refusal { Refusal::Input(a) }
    const _: Refusal = Refusal::NoRoot;
    fn variant_too_far(distance: f64) -> Refusal { Refusal::TooFar { distance } }
    fn variant_too_wide(distance: f64) -> Refusal { Refusal::TooWide { distance } }
    const _: Refusal = Refusal::Infeasible;
    const _: Refusal = Refusal::Underdetermined;
    fn variant_unproved(a: Reason) -> Refusal { Refusal::Unproved(a) }
    fn to_json(this: &Refusal) -> String { Refusal::to_json(this) }
    implements!([] Refusal => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Error);
    implements!([] Refusal => Display);
}

mod checkpoint {
    use super::*;
    fn new(problem: Problem, options: Options) -> Result<Checkpoint, Diagnostic> { Checkpoint::new(problem, options) }
    fn problem(this: &Checkpoint) -> &Problem { Checkpoint::problem(this) }
    fn parsed(this: &Checkpoint) -> &Parsed { Checkpoint::parsed(this) }
    fn options(this: &Checkpoint) -> &Options { Checkpoint::options(this) }
    fn is_finished(this: &Checkpoint) -> bool { Checkpoint::is_finished(this) }
    fn part_name(this: &Checkpoint) -> Option<String> { Checkpoint::part_name(this) }
    fn gaps(this: &Checkpoint) -> Vec<String> { Checkpoint::gaps(this) }
    fn solver(this: &Checkpoint) -> Result<Solver, OptionsError> { Checkpoint::solver(this) }
    fn report(this: &Checkpoint) -> Result<Report, OptionsError> { Checkpoint::report(this) }
    fn split(this: &Checkpoint, count: NonZeroUsize, stop: &Stop) -> Result<Vec<Checkpoint>, OptionsError> { Checkpoint::split(this, count, stop) }
    fn merge(checkpoints: impl IntoIterator<Item = Checkpoint>) -> Result<Checkpoint, CheckpointError> { Checkpoint::merge(checkpoints) }
    fn to_bytes(this: &Checkpoint) -> Vec<u8> { Checkpoint::to_bytes(this) }
    fn from_bytes(bytes: &[u8]) -> Result<Checkpoint, CheckpointError> { Checkpoint::from_bytes(bytes) }
    implements!([] Checkpoint => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod checkpoint_error {
    use super::*;
    const _: CheckpointError = CheckpointError::NotACheckpoint;
    fn variant_unknown_format(a: u32) -> CheckpointError { CheckpointError::UnknownFormat(a) }
    const _: CheckpointError = CheckpointError::Damaged;
    fn variant_invalid(a: String) -> CheckpointError { CheckpointError::Invalid(a) }
    fn variant_different_search(a: usize) -> CheckpointError { CheckpointError::DifferentSearch(a) }
    const _: CheckpointError = CheckpointError::NothingToMerge;
    implements!([] CheckpointError => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] CheckpointError => Error + Display);
}

mod conflict {
    use super::*;
    fn field_constraints(this: Conflict) -> Vec<usize> { this.constraints }
    fn field_labels(this: Conflict) -> Vec<String> { this.labels }
    fn field_is_minimal(this: Conflict) -> bool { this.is_minimal }
    implements!([] Conflict => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] Conflict => Display);
}

mod report_error {
    use super::*;
    implements!([] ReportError => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] ReportError => Error + Display);
}

mod problem {
    use super::*;
    fn field_source(this: Problem) -> Source { this.source }
    fn field_format(this: Problem) -> Format { this.format }
    fn field_settings(this: Problem) -> Vec<(String, String)> { this.settings }
    fn field_variable_names(this: Problem) -> Option<String> { this.variable_names }
    fn field_constraint_names(this: Problem) -> Option<String> { this.constraint_names }
    fn new(source: Source) -> Problem { Problem::new(source) }
    fn read(this: &Problem) -> Result<Parsed, Diagnostic> { Problem::read(this) }
    implements!([] Problem => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

mod report {
    use super::*;
    fn field_variables(this: Report) -> Vec<String> { this.variables }
    fn field_ending(this: Report) -> Ending { this.ending }
    fn field_solutions(this: Report) -> Vec<Solution> { this.solutions }
    fn field_statistics(this: Report) -> Statistics { this.statistics }
    fn field_conflict(this: Report) -> Option<Conflict> { this.conflict }
    fn to_json(this: &Report) -> String { Report::to_json(this) }
    fn from_json(text: &str) -> Result<Report, ReportError> { Report::from_json(text) }
    fn is_complete(this: &Report) -> bool { Report::is_complete(this) }
    fn summary(this: &Report) -> String { Report::summary(this) }
    implements!([] Report => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod event {
    use super::*;
    fn variant_root<'a>(a: &'a Solution) -> Event<'a> { Event::Root(a) }
    fn variant_progress<'a>(a: Progress) -> Event<'a> { Event::Progress(a) }
    implements!(['a] Event<'a> => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
}

mod progress {
    use super::*;
    fn field_share(this: Progress) -> f64 { this.share }
    fn field_roots(this: Progress) -> usize { this.roots }
    fn field_nodes(this: Progress) -> u64 { this.nodes }
    fn field_seconds(this: Progress) -> f64 { this.seconds }
    implements!([] Progress => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod run {
    use super::*;
    fn advance(this: &mut Run, slice: Duration) -> Option<Ending> { Run::advance(this, slice) }
    fn new_roots(this: &mut Run) -> Vec<Solution> { Run::new_roots(this) }
    fn progress(this: &mut Run) -> Progress { Run::progress(this) }
    fn report(this: &mut Run) -> Report { Run::report(this) }
    fn checkpoint(this: &Run) -> Option<Checkpoint> { Run::checkpoint(this) }
    implements!([] Run => Send + Unpin + Debug);
}

mod solver {
    use super::*;
    fn new(system: &System, options: &Options) -> Result<Solver, OptionsError> { Solver::new(system, options) }
    fn threads(this: Solver, threads: usize) -> Solver { Solver::threads(this, threads) }
    fn time_limit(this: Solver, limit: Duration) -> Solver { Solver::time_limit(this, limit) }
    fn node_limit(this: Solver, limit: u64) -> Solver { Solver::node_limit(this, limit) }
    fn first(this: Solver) -> Solver { Solver::first(this) }
    fn explain(this: Solver) -> Solver { Solver::explain(this) }
    fn stop_on(this: Solver, stop: Stop) -> Solver { Solver::stop_on(this, stop) }
    fn with_step<S: Step + 'static>(this: Solver, make: impl Fn() -> S + Send + Sync + 'static) -> Solver { Solver::with_step(this, make) }
    fn solve(this: Solver) -> Report { Solver::solve(this) }
    fn solve_with(this: Solver, observe: impl FnMut(Event<'_>) -> ControlFlow<()>) -> Report { Solver::solve_with(this, observe) }
    fn start(this: Solver) -> Run { Solver::start(this) }
    implements!([] Solver => Send + Sync + Unpin + Debug);
}

mod re_exports {
    use allroots::interval;
    const _: fn(allroots::Interval) -> allroots_interval::Interval = |same| same;
    const _: fn(allroots::Estimators) -> allroots_methods::Estimators = |same| same;
    const _: fn(allroots::KearfottSettings) -> allroots_methods::KearfottSettings = |same| same;
    const _: fn(allroots::LpBackend) -> allroots_methods::LpBackend = |same| same;
    const _: fn(allroots::Method) -> allroots_methods::Method = |same| same;
    const _: fn(allroots::NonsmoothSolver) -> allroots_methods::NonsmoothSolver = |same| same;
    const _: fn(allroots::Operator) -> allroots_methods::Operator = |same| same;
    const _: fn(allroots::Options) -> allroots_methods::Options = |same| same;
    const _: fn(allroots::OptionsError) -> allroots_methods::OptionsError = |same| same;
    const _: fn(allroots::Technique) -> allroots_methods::Technique = |same| same;
    use allroots::model;
    const _: fn(allroots::Stop) -> allroots_model::step::Stop = |same| same;
    const _: fn(allroots::BuildError) -> allroots_model::BuildError = |same| same;
    const _: fn(allroots::Builder) -> allroots_model::Builder = |same| same;
    const _: fn(allroots::Constraint) -> allroots_model::Constraint = |same| same;
    const _: fn(allroots::Expr<'static>) -> allroots_model::Expr<'static> = |same| same;
    use allroots::Operand;
    const _: fn(allroots::Reason) -> allroots_model::Reason = |same| same;
    const _: fn(allroots::Relation) -> allroots_model::Relation = |same| same;
    const _: fn(allroots::Solution) -> allroots_model::Solution = |same| same;
    const _: fn(allroots::Stated<'static>) -> allroots_model::Stated<'static> = |same| same;
    const _: fn(allroots::Status) -> allroots_model::Status = |same| same;
    const _: fn(allroots::System) -> allroots_model::System = |same| same;
    const _: fn(allroots::Variable) -> allroots_model::Variable = |same| same;
    use allroots::step;
    const _: fn(allroots::Ending) -> allroots_search::Ending = |same| same;
    const _: fn(allroots::Statistics) -> allroots_search::Statistics = |same| same;
    use allroots::syntax;
}
