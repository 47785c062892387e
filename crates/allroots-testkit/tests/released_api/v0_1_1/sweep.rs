//! `allroots-sweep` 0.1.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use allroots_interval::Interval;
use allroots_methods::{Options, OptionsError};
use allroots_model::System;
use allroots_report::Report;
use allroots_run::Problem;
use allroots_step::Stability;
use allroots_step::step::Stop;
use allroots_sweep::{
    Branch, Case, CaseError, CaseTable, DecimalMark, Diagram, Family, Kind, Obstacle, Settings, SpecialPoint,
    Stretch, TableError,
};
use allroots_syntax::{Diagnostic, Parsed};

const _: fn(Case) -> Vec<(String, String)> = |same| same;
fn solve_cases(problem: &Problem, cases: &[Case], settings: &Settings, progress: impl FnMut(usize)) -> Vec<Result<Report, CaseError>> { allroots_sweep::solve_cases(problem, cases, settings, progress) }
fn steps(from: f64, to: f64, steps: u32, is_logarithmic: bool) -> Vec<f64> { allroots_sweep::steps(from, to, steps, is_logarithmic) }

mod case_error {
    use super::*;
    fn variant_unreadable(a: Diagnostic) -> CaseError { CaseError::Unreadable(a) }
    fn variant_options(a: OptionsError) -> CaseError { CaseError::Options(a) }
    fn variant_missing(a: String) -> CaseError { CaseError::Missing(a) }
    const _: CaseError = CaseError::Stopped;
    implements!([] CaseError => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Error + Display);
    implements!([] CaseError => From<Diagnostic>);
    implements!([] CaseError => From<OptionsError>);
}

mod case_table {
    use super::*;
    fn field_columns(this: CaseTable) -> Vec<String> { this.columns }
    fn field_is_constant(this: CaseTable) -> Vec<bool> { this.is_constant }
    fn field_rows(this: CaseTable) -> Vec<Vec<String>> { this.rows }
    fn field_lines(this: CaseTable) -> Vec<usize> { this.lines }
    fn read(bytes: &[u8], parsed: &Parsed, mark: Option<DecimalMark>) -> Result<CaseTable, TableError> { CaseTable::read(bytes, parsed, mark) }
    fn cases(this: &CaseTable) -> Vec<Case> { CaseTable::cases(this) }
    implements!([] CaseTable => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

mod decimal_mark {
    use super::*;
    const _: DecimalMark = DecimalMark::Point;
    const _: DecimalMark = DecimalMark::Comma;
    fn is_exhaustive(this: DecimalMark) { match this { DecimalMark::Point | DecimalMark::Comma => {} } }
    implements!([] DecimalMark => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] DecimalMark => Eq);
}

mod table_error {
    use super::*;
    fn is_about_decimal_mark(this: &TableError) -> bool { TableError::is_about_decimal_mark(this) }
    implements!([] TableError => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] TableError => Error + Display);
}

mod branch {
    use super::*;
    fn field_values(this: Branch) -> Vec<f64> { this.values }
    fn field_points(this: Branch) -> Vec<Vec<f64>> { this.points }
    fn field_stability(this: Branch) -> Option<Stability> { this.stability }
    implements!([] Branch => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod diagram {
    use super::*;
    fn field_points(this: Diagram) -> Vec<SpecialPoint> { this.points }
    fn field_stretches(this: Diagram) -> Vec<Stretch> { this.stretches }
    fn range(this: &Diagram) -> Interval { Diagram::range(this) }
    fn has_rates(this: &Diagram) -> bool { Diagram::has_rates(this) }
    fn proves_counts(this: &Diagram) -> bool { Diagram::proves_counts(this) }
    fn proves_stability(this: &Diagram) -> bool { Diagram::proves_stability(this) }
    fn branches(this: &Diagram) -> Vec<Branch> { Diagram::branches(this) }
    fn to_json(this: &Diagram) -> String { Diagram::to_json(this) }
    implements!([] Diagram => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod kind {
    use super::*;
    const _: Kind = Kind::Fold;
    const _: Kind = Kind::Hopf;
    const _: Kind = Kind::Singular;
    const _: Kind = Kind::Edge;
    const _: Kind = Kind::Nonsmooth;
    const _: Kind = Kind::Unbounded;
    const _: Kind = Kind::Stability;
    const _: Kind = Kind::Undecided;
    const _: Kind = Kind::UnknownStability;
    fn name(this: Kind) -> &'static str { Kind::name(this) }
    fn may_change_count(this: Kind) -> bool { Kind::may_change_count(this) }
    implements!([] Kind => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Kind => Eq + Hash);
}

mod special_point {
    use super::*;
    fn field_kind(this: SpecialPoint) -> Kind { this.kind }
    fn field_value(this: SpecialPoint) -> Interval { this.value }
    fn field_enclosure(this: SpecialPoint) -> Vec<Interval> { this.enclosure }
    fn field_unstable_directions(this: SpecialPoint) -> Option<[usize; 2]> { this.unstable_directions }
    fn field_frequency(this: SpecialPoint) -> Option<f64> { this.frequency }
    implements!([] SpecialPoint => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod stretch {
    use super::*;
    fn field_values(this: Stretch) -> Interval { this.values }
    fn field_count(this: Stretch) -> usize { this.count }
    fn field_unstable_directions(this: Stretch) -> Option<Vec<usize>> { this.unstable_directions }
    fn stable(this: &Stretch) -> Option<usize> { Stretch::stable(this) }
    implements!([] Stretch => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod family {
    use super::*;
    fn new(system: &System, parameter: usize) -> Result<Family, Obstacle> { Family::new(system, parameter) }
    fn read(problem: &Problem, constant: &str, from: f64, to: f64) -> Result<Family, Obstacle> { Family::read(problem, constant, from, to) }
    fn diagram(this: &Family, settings: &Settings) -> Diagram { Family::diagram(this, settings) }
    implements!([] Family => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod obstacle {
    use super::*;
    fn variant_not_continuous(a: String) -> Obstacle { Obstacle::NotContinuous(a) }
    const _: Obstacle = Obstacle::BadRange;
    const _: Obstacle = Obstacle::NotSquare;
    const _: Obstacle = Obstacle::Exponent;
    const _: Obstacle = Obstacle::TooLarge;
    implements!([] Obstacle => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] Obstacle => Error + Display);
}

mod settings {
    use super::*;
    fn field_options(this: Settings) -> Options { this.options }
    fn field_threads(this: Settings) -> usize { this.threads }
    fn field_time_limit(this: Settings) -> Option<Duration> { this.time_limit }
    fn field_node_limit(this: Settings) -> Option<u64> { this.node_limit }
    fn field_first(this: Settings) -> bool { this.first }
    fn field_shown(this: Settings) -> Vec<String> { this.shown }
    fn field_stop(this: Settings) -> Stop { this.stop }
    implements!([] Settings => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}
