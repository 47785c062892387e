//! `allroots-bundle` 0.1.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_bundle::{Counts, Error, Method, Multiplier, Outcome, Problem, Settings, Solver, Status};

mod error {
    use super::*;
    fn variant_invalid_setting(name: &'static str, requirement: &'static str) -> Error { Error::InvalidSetting { name, requirement } }
    fn variant_dimension_mismatch(expected: usize, found: usize) -> Error { Error::DimensionMismatch { expected, found } }
    fn variant_invalid_box(variable: usize, lower: f64, upper: f64) -> Error { Error::InvalidBox { variable, lower, upper } }
    fn variant_invalid_start(variable: usize) -> Error { Error::InvalidStart { variable } }
    const _: Error = Error::InvalidThreshold;
    fn variant_non_finite_value(call: usize, value: f64) -> Error { Error::NonFiniteValue { call, value } }
    fn variant_non_finite_subgradient(call: usize, variable: usize) -> Error { Error::NonFiniteSubgradient { call, variable } }
    fn variant_overflow(call: usize) -> Error { Error::Overflow { call } }
    fn variant_not_convex(call: usize, excess: f64) -> Error { Error::NotConvex { call, excess } }
    implements!([] Error => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Error => std::error::Error + Display);
}

mod counts {
    use super::*;
    fn field_oracle_calls(this: Counts) -> usize { this.oracle_calls }
    fn field_iterations(this: Counts) -> usize { this.iterations }
    fn field_descent_steps(this: Counts) -> usize { this.descent_steps }
    fn field_aggregations(this: Counts) -> usize { this.aggregations }
    fn field_closing_calls(this: Counts) -> usize { this.closing_calls }
    implements!([] Counts => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default);
    implements!([] Counts => PartialEq + Eq);
}

mod multiplier {
    use super::*;
    fn field_call(this: Multiplier) -> usize { this.call }
    fn field_weight(this: Multiplier) -> f64 { this.weight }
    implements!([] Multiplier => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod outcome {
    use super::*;
    fn field_status<'a>(this: Outcome<'a>) -> Status { this.status }
    fn field_point<'a>(this: Outcome<'a>) -> &'a [f64] { this.point }
    fn field_value<'a>(this: Outcome<'a>) -> f64 { this.value }
    fn field_estimated_lower_bound<'a>(this: Outcome<'a>) -> f64 { this.estimated_lower_bound }
    fn field_multipliers<'a>(this: Outcome<'a>) -> &'a [Multiplier] { this.multipliers }
    fn field_counts<'a>(this: Outcome<'a>) -> Counts { this.counts }
    implements!(['a] Outcome<'a> => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod status {
    use super::*;
    const _: Status = Status::Converged;
    const _: Status = Status::AboveThreshold;
    const _: Status = Status::AtOrBelowThreshold;
    const _: Status = Status::Stalled;
    const _: Status = Status::CallLimit;
    implements!([] Status => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Status => Eq + Hash);
}

mod problem {
    use super::*;
    fn new<'a>(lower: &'a [f64], upper: &'a [f64]) -> Problem<'a> { <Problem<'a>>::new(lower, upper) }
    fn start<'a>(this: Problem<'a>, point: &'a [f64]) -> Problem<'a> { <Problem<'a>>::start(this, point) }
    fn threshold<'a>(this: Problem<'a>, threshold: f64) -> Problem<'a> { <Problem<'a>>::threshold(this, threshold) }
    fn stop_above<'a>(this: Problem<'a>, threshold: f64) -> Problem<'a> { <Problem<'a>>::stop_above(this, threshold) }
    fn stop_at_or_below<'a>(this: Problem<'a>, threshold: f64) -> Problem<'a> { <Problem<'a>>::stop_at_or_below(this, threshold) }
    implements!(['a] Problem<'a> => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
}

mod method {
    use super::*;
    const _: Method = Method::ProximalBundle;
    const _: Method = Method::VariableMetric;
    implements!([] Method => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default);
    implements!([] Method => PartialEq + Eq + Hash);
}

mod settings {
    use super::*;
    fn field_method(this: Settings) -> Method { this.method }
    fn field_tolerance(this: Settings) -> f64 { this.tolerance }
    fn field_max_oracle_calls(this: Settings) -> usize { this.max_oracle_calls }
    fn field_bundle_size(this: Settings) -> Option<usize> { this.bundle_size }
    fn field_convexity_tolerance(this: Settings) -> f64 { this.convexity_tolerance }
    fn field_close_gap(this: Settings) -> bool { this.close_gap }
    implements!([] Settings => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Settings => Default);
}

mod solver {
    use super::*;
    fn new(method: Method) -> Solver { Solver::new(method) }
    fn with_settings(settings: Settings) -> Result<Solver, Error> { Solver::with_settings(settings) }
    fn minimize<'s>(this: &'s mut Solver, problem: Problem<'_>, oracle: impl FnMut(&[f64], &mut [f64]) -> f64) -> Result<Outcome<'s>, Error> { Solver::minimize(this, problem, oracle) }
    implements!([] Solver => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}
