//! `allroots-model` 0.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use allroots_interval::{BinaryFunction, Function, Interval, Regularity};
use allroots_model::{
    Block, BuildError, Builder, Constraint, Evaluator, Expr, Hessian, NodeId, Op, Operand, Reason, Relation,
    Rewritten, Scalar, SecondSlopes, Slopes, Solution, SparseRows, Stated, Status, System, Term, Variable,
};
use allroots_model::step::{Cell, Contractor, Cut, Judge, Log, NoSolution, Splitter, Step, Stop, Verdict};

const _: fn(NodeId) -> usize = |same| same;

mod no_solution {
    use super::*;
    const _: NoSolution = NoSolution;
    implements!([] NoSolution => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] NoSolution => Eq + Error + Display);
}

mod contractor {
    use super::*;
    implements!([This: Contractor] This => Send);
    fn as_object(_: &dyn Contractor) {}
    fn contract<This: Contractor>(this: &mut This, bounds: &mut [Interval]) -> Result<(), NoSolution> { This::contract(this, bounds) }
    struct Mine;
    impl Contractor for Mine {
        fn contract(&mut self, _: &mut [Interval]) -> Result<(), NoSolution> { unreachable!() }
    }
    implements!([] Box<dyn Contractor> => Contractor);
}

mod verdict {
    use super::*;
    const _: Verdict = Verdict::Open;
    const _: Verdict = Verdict::Closed;
    fn is_exhaustive(this: Verdict) { match this { Verdict::Open | Verdict::Closed => {} } }
    implements!([] Verdict => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Verdict => Eq + From<Result<(), NoSolution>>);
}

mod step {
    use super::*;
    implements!([This: Step] This => Send);
    fn as_object(_: &dyn Step) {}
    fn apply<This: Step>(this: &mut This, cell: &mut Cell, log: &mut Log) -> Verdict { This::apply(this, cell, log) }
    struct Mine;
    impl Step for Mine {
        fn apply(&mut self, _: &mut Cell, _: &mut Log) -> Verdict { unreachable!() }
    }
    implements!([C: Contractor] C => Step);
    implements!([] Box<dyn Step> => Step);
}

mod cut {
    use super::*;
    fn field_coordinate(this: Cut) -> usize { this.coordinate }
    fn field_at(this: Cut) -> f64 { this.at }
    fn field_lower_first(this: Cut) -> bool { this.lower_first }
    fn new(coordinate: usize, at: f64) -> Cut { Cut::new(coordinate, at) }
    fn with_lower_first(this: Cut, lower_first: bool) -> Cut { Cut::with_lower_first(this, lower_first) }
    fn off_centre(coordinate: usize, range: Interval) -> Cut { Cut::off_centre(coordinate, range) }
    implements!([] Cut => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod splitter {
    use super::*;
    implements!([This: Splitter] This => Send);
    fn as_object(_: &dyn Splitter) {}
    fn choose<This: Splitter>(this: &mut This, cell: &Cell) -> Option<Cut> { This::choose(this, cell) }
    struct Mine;
    impl Splitter for Mine {
        fn choose(&mut self, _: &Cell) -> Option<Cut> { unreachable!() }
    }
}

mod judge {
    use super::*;
    implements!([This: Judge] This => Send);
    fn as_object(_: &dyn Judge) {}
    fn conclude<This: Judge>(this: &mut This, bounds: &[Interval]) -> Option<Solution> { This::conclude(this, bounds) }
    struct Mine;
    impl Judge for Mine {
        fn conclude(&mut self, _: &[Interval]) -> Option<Solution> { unreachable!() }
    }
}

mod cell {
    use super::*;
    fn field_depth(this: Cell) -> u32 { this.depth }
    fn field_priority(this: Cell) -> f64 { this.priority }
    fn field_point(this: Cell) -> Vec<f64> { this.point }
    fn field_cut(this: Cell) -> Option<Cut> { this.cut }
    fn new(bounds: &[Interval]) -> Cell { Cell::new(bounds) }
    fn bounds(this: &Cell) -> &[Interval] { Cell::bounds(this) }
    fn bounds_mut(this: &mut Cell) -> &mut [Interval] { Cell::bounds_mut(this) }
    implements!([] Cell => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + PartialEq + Clone);
}

mod stop {
    use super::*;
    fn new() -> Stop { Stop::new() }
    fn or_at(this: &Stop, deadline: Instant) -> Stop { Stop::or_at(this, deadline) }
    fn cancel(this: &Stop) { Stop::cancel(this) }
    fn is_cancelled(this: &Stop) -> bool { Stop::is_cancelled(this) }
    fn is_raised(this: &Stop) -> bool { Stop::is_raised(this) }
    implements!([] Stop => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + From<Arc<AtomicBool>>);
}

mod log {
    use super::*;
    fn field_found(this: Log) -> Vec<Solution> { this.found }
    fn field_deferred(this: Log) -> Vec<Cell> { this.deferred }
    fn field_known(this: Log) -> Vec<Arc<Solution>> { this.known }
    fn field_stop(this: Log) -> Stop { this.stop }
    fn count(this: &mut Log, name: &'static str, amount: u64) { Log::count(this, name, amount) }
    implements!([] Log => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Default);
}

mod build_error {
    use super::*;
    const _: BuildError = BuildError::NoVariables;
    fn variant_duplicate_name(a: String) -> BuildError { BuildError::DuplicateName(a) }
    fn variant_reversed_bounds(a: String) -> BuildError { BuildError::ReversedBounds(a) }
    fn variant_variable_bounds(a: String) -> BuildError { BuildError::VariableBounds(a) }
    const _: BuildError = BuildError::BadUncertainRange;
    const _: BuildError = BuildError::UndefinedConstant;
    fn variant_not_a_number(a: String) -> BuildError { BuildError::NotANumber(a) }
    const _: BuildError = BuildError::AmbiguousExponent;
    const _: BuildError = BuildError::HugeExponent;
    const _: BuildError = BuildError::ForeignExpression;
    implements!([] BuildError => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] BuildError => Error + Display);
}

mod builder {
    use super::*;
    fn new() -> Builder { Builder::new() }
    fn variable<'b>(this: &'b Builder, name: impl Into<String>, lower: impl Operand<'b>, upper: impl Operand<'b>) -> Expr<'b> { Builder::variable(this, name, lower, upper) }
    fn uncertain<'b>(this: &'b Builder, lower: impl Operand<'b>, upper: impl Operand<'b>) -> Expr<'b> { Builder::uncertain(this, lower, upper) }
    fn constant<'b>(this: &'b Builder, value: impl Operand<'b>) -> Expr<'b> { Builder::constant(this, value) }
    fn decimal<'s>(this: &'s Builder, numeral: &str) -> Expr<'s> { Builder::decimal(this, numeral) }
    fn pi(this: &Builder) -> Expr<'_> { Builder::pi(this) }
    fn sum<'b>(this: &'b Builder, terms: impl IntoIterator<Item = Expr<'b>>) -> Expr<'b> { Builder::sum(this, terms) }
    fn product<'b>(this: &'b Builder, factors: impl IntoIterator<Item = Expr<'b>>) -> Expr<'b> { Builder::product(this, factors) }
    fn equal<'b>(this: &'b Builder, left: impl Operand<'b>, right: impl Operand<'b>) -> Stated<'b> { Builder::equal(this, left, right) }
    fn at_most<'b>(this: &'b Builder, left: impl Operand<'b>, right: impl Operand<'b>) -> Stated<'b> { Builder::at_most(this, left, right) }
    fn at_least<'b>(this: &'b Builder, left: impl Operand<'b>, right: impl Operand<'b>) -> Stated<'b> { Builder::at_least(this, left, right) }
    fn constrain<'b>(this: &'b Builder, left: impl Operand<'b>, relation: Relation, right: impl Operand<'b>) -> Stated<'b> { Builder::constrain(this, left, relation, right) }
    fn error(this: &Builder) -> Option<BuildError> { Builder::error(this) }
    fn build(this: &Builder) -> Result<System, BuildError> { Builder::build(this) }
    implements!([] Builder => Send + Unpin + UnwindSafe + Debug + Default);
}

mod expr {
    use super::*;
    fn as_constant<'b>(this: Expr<'b>) -> Option<Interval> { <Expr<'b>>::as_constant(this) }
    fn as_whole<'b>(this: Expr<'b>) -> Option<i64> { <Expr<'b>>::as_whole(this) }
    fn powi<'b>(this: Expr<'b>, n: i32) -> Expr<'b> { <Expr<'b>>::powi(this, n) }
    fn pow<'b>(this: Expr<'b>, exponent: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::pow(this, exponent) }
    fn apply_named<'b>(this: Expr<'b>, name: &str) -> Option<Expr<'b>> { <Expr<'b>>::apply_named(this, name) }
    fn atan2<'b>(this: Expr<'b>, abscissa: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::atan2(this, abscissa) }
    fn min<'b>(this: Expr<'b>, other: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::min(this, other) }
    fn max<'b>(this: Expr<'b>, other: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::max(this, other) }
    fn sqrt(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::sqrt(this) }
    fn cbrt(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::cbrt(this) }
    fn exp(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::exp(this) }
    fn ln(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::ln(this) }
    fn log10(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::log10(this) }
    fn erf(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::erf(this) }
    fn sin(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::sin(this) }
    fn cos(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::cos(this) }
    fn tan(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::tan(this) }
    fn asin(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::asin(this) }
    fn acos(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::acos(this) }
    fn atan(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::atan(this) }
    fn sinh(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::sinh(this) }
    fn cosh(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::cosh(this) }
    fn tanh(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::tanh(this) }
    fn asinh(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::asinh(this) }
    fn acosh(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::acosh(this) }
    fn atanh(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::atanh(this) }
    fn abs(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::abs(this) }
    fn sign(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::sign(this) }
    fn floor(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::floor(this) }
    fn ceil(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::ceil(this) }
    implements!(['b] Expr<'b> => Unpin + Clone + Copy + Operand<'b>);
    implements!(['a] Expr<'a> => Debug + Neg<Output = Expr<'a>>);
    implements!(['b, T: Operand<'b>] Expr<'b> => Add<T, Output = Expr<'b>> + Sub<T, Output = Expr<'b>> + Mul<T, Output = Expr<'b>>);
    implements!(['b, T: Operand<'b>] Expr<'b> => Div<T, Output = Expr<'b>> + AddAssign<T> + SubAssign<T> + MulAssign<T> + DivAssign<T>);
    implements!(['b] f64 => Add<Expr<'b>, Output = Expr<'b>> + Sub<Expr<'b>, Output = Expr<'b>> + Mul<Expr<'b>, Output = Expr<'b>>);
    implements!(['b] f64 => Div<Expr<'b>, Output = Expr<'b>>);
    implements!(['b] i32 => Add<Expr<'b>, Output = Expr<'b>> + Sub<Expr<'b>, Output = Expr<'b>> + Mul<Expr<'b>, Output = Expr<'b>>);
    implements!(['b] i32 => Div<Expr<'b>, Output = Expr<'b>>);
}

mod operand {
    use super::*;
    fn as_object<'b>(_: &dyn Operand<'b>) {}
    fn into_expr<'b, This: Operand<'b>>(this: This, builder: &'b Builder) -> Expr<'b> { This::into_expr(this, builder) }
    struct Mine;
    impl<'b> Operand<'b> for Mine {
        fn into_expr(self, _: &'b Builder) -> Expr<'b> { unreachable!() }
    }
    implements!(['b] f64 => Operand<'b>);
    implements!(['b] i32 => Operand<'b>);
    implements!(['b] i64 => Operand<'b>);
    implements!(['b] u32 => Operand<'b>);
    implements!(['b] u64 => Operand<'b>);
    implements!(['b] usize => Operand<'b>);
}

mod stated {
    use super::*;
    fn label(this: Stated<'_>, label: impl Into<String>) { <Stated<'_>>::label(this, label) }
    implements!(['b] Stated<'b> => Unpin + Debug);
}

mod evaluator {
    use super::*;
    fn new<T: Scalar>(system: &System) -> Evaluator<T> { <Evaluator<T>>::new(system) }
    fn evaluate<T: Scalar>(this: &mut Evaluator<T>, x: &[T]) -> Regularity { <Evaluator<T>>::evaluate(this, x) }
    fn values<T: Scalar>(this: &Evaluator<T>) -> &[T] { <Evaluator<T>>::values(this) }
    fn residual<T: Scalar>(this: &Evaluator<T>, constraint: usize) -> T { <Evaluator<T>>::residual(this, constraint) }
    fn jacobian<T: Scalar>(this: &mut Evaluator<T>) -> &SparseRows<T> { <Evaluator<T>>::jacobian(this) }
    implements!([T: Send] Evaluator<T> => Send);
    implements!([T: Sync] Evaluator<T> => Sync);
    implements!([T: Unpin] Evaluator<T> => Unpin);
    implements!([T: UnwindSafe] Evaluator<T> => UnwindSafe);
    implements!([T: RefUnwindSafe] Evaluator<T> => RefUnwindSafe);
    implements!([T: Clone] Evaluator<T> => Clone);
    implements!([T: Debug] Evaluator<T> => Debug);
}

mod scalar {
    use super::*;
    implements!([This: Scalar] This => Copy + Add<Output = This> + Mul<Output = This>);
    implements!([] f64 => Scalar);
    implements!([] Interval => Scalar);
}

mod hessian {
    use super::*;
    fn new(nodes: &[Op], node: NodeId) -> Hessian { Hessian::new(nodes, node) }
    fn with_inputs(nodes: &[Op], node: NodeId, is_input: impl Fn(NodeId) -> bool) -> Hessian { Hessian::with_inputs(nodes, node, is_input) }
    fn inputs(this: &Hessian) -> &[NodeId] { Hessian::inputs(this) }
    fn evaluate(this: &mut Hessian, range: impl Fn(NodeId) -> Interval) -> Regularity { Hessian::evaluate(this, range) }
    fn value(this: &Hessian) -> Interval { Hessian::value(this) }
    fn gradient(this: &Hessian) -> &[Interval] { Hessian::gradient(this) }
    fn entry(this: &Hessian, i: usize, j: usize) -> Interval { Hessian::entry(this, i, j) }
    implements!([] Hessian => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod rewritten {
    use super::*;
    fn field_system(this: Rewritten) -> System { this.system }
    fn field_essential(this: Rewritten) -> usize { this.essential }
    implements!([] Rewritten => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod second_slopes {
    use super::*;
    fn new(system: &System) -> SecondSlopes { SecondSlopes::new(system) }
    fn evaluate(this: &mut SecondSlopes, centre: &[Interval], region: &[Interval]) -> Option<Regularity> { SecondSlopes::evaluate(this, centre, region) }
    fn at_centre(this: &SecondSlopes) -> &Evaluator<Interval> { SecondSlopes::at_centre(this) }
    fn linear(this: &SecondSlopes) -> &SparseRows<Interval> { SecondSlopes::linear(this) }
    fn quadratic(this: &SecondSlopes) -> &SparseRows<Interval> { SecondSlopes::quadratic(this) }
    fn pairs(this: &SecondSlopes) -> &[[usize; 2]] { SecondSlopes::pairs(this) }
    implements!([] SecondSlopes => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod slopes {
    use super::*;
    fn new(system: &System) -> Slopes { Slopes::new(system) }
    fn evaluate(this: &mut Slopes, centre: &[Interval], region: &[Interval]) -> Regularity { Slopes::evaluate(this, centre, region) }
    fn matrix(this: &Slopes) -> &SparseRows<Interval> { Slopes::matrix(this) }
    fn at_centre(this: &Slopes) -> &Evaluator<Interval> { Slopes::at_centre(this) }
    fn centred_range(this: &Slopes, constraint: usize) -> Interval { Slopes::centred_range(this, constraint) }
    implements!([] Slopes => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod reason {
    use super::*;
    const _: Reason = Reason::Singular;
    const _: Reason = Reason::Overdetermined;
    const _: Reason = Reason::Edge;
    const _: Reason = Reason::Coarse;
    const _: Reason = Reason::Uncertain;
    const _: Reason = Reason::Continuum;
    const _: Reason = Reason::Domain;
    const _: Reason = Reason::Overflow;
    fn name(this: Reason) -> &'static str { Reason::name(this) }
    implements!([] Reason => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Reason => Eq + Hash + PartialOrd + Ord + Display);
}

mod solution {
    use super::*;
    fn field_status(this: Solution) -> Status { this.status }
    fn field_enclosure(this: Solution) -> Vec<Interval> { this.enclosure }
    fn field_isolation(this: Solution) -> Option<Vec<Interval>> { this.isolation }
    fn field_free(this: Solution) -> Vec<usize> { this.free }
    fn new(status: Status, enclosure: Vec<Interval>) -> Solution { Solution::new(status, enclosure) }
    fn point(this: &Solution) -> Vec<f64> { Solution::point(this) }
    implements!([] Solution => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod status {
    use super::*;
    const _: Status = Status::Unique;
    const _: Status = Status::Exists;
    const _: Status = Status::Boundary;
    const _: Status = Status::Manifold;
    const _: Status = Status::Inner;
    fn variant_undecided(a: Reason) -> Status { Status::Undecided(a) }
    const _: Status = Status::Pending;
    fn name(this: Status) -> &'static str { Status::name(this) }
    fn proves_a_solution(this: Status) -> bool { Status::proves_a_solution(this) }
    implements!([] Status => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Status => Eq + Hash + Display);
}

mod sparse_rows {
    use super::*;
    fn clear<T: Copy>(this: &mut SparseRows<T>) { <SparseRows<T>>::clear(this) }
    fn push_row<T: Copy>(this: &mut SparseRows<T>, entries: impl IntoIterator<Item = (usize, T)>) { <SparseRows<T>>::push_row(this, entries) }
    fn row_count<T: Copy>(this: &SparseRows<T>) -> usize { <SparseRows<T>>::row_count(this) }
    fn entry_count<T: Copy>(this: &SparseRows<T>) -> usize { <SparseRows<T>>::entry_count(this) }
    fn row<T: Copy>(this: &SparseRows<T>, row: usize) -> impl ExactSizeIterator<Item = (usize, T)> + DoubleEndedIterator + Clone { <SparseRows<T>>::row(this, row) }
    fn row_mut<T: Copy>(this: &mut SparseRows<T>, row: usize) -> impl Iterator<Item = (usize, &mut T)> { <SparseRows<T>>::row_mut(this, row) }
    fn transpose_into<T: Copy>(this: &SparseRows<T>, columns: usize, transposed: &mut SparseRows<T>) { <SparseRows<T>>::transpose_into(this, columns, transposed) }
    implements!([T: Send] SparseRows<T> => Send);
    implements!([T: Sync] SparseRows<T> => Sync);
    implements!([T: Unpin] SparseRows<T> => Unpin);
    implements!([T: UnwindSafe] SparseRows<T> => UnwindSafe);
    implements!([T: RefUnwindSafe] SparseRows<T> => RefUnwindSafe);
    implements!([T: Debug] SparseRows<T> => Debug);
    implements!([T: PartialEq] SparseRows<T> => PartialEq);
    implements!([T] SparseRows<T> => Default);
    implements!([T: Clone] SparseRows<T> => Clone);
}

mod block {
    use super::*;
    fn field_equations(this: Block) -> Vec<usize> { this.equations }
    fn field_variables(this: Block) -> Vec<usize> { this.variables }
    implements!([] Block => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
    implements!([] Block => Eq);
}

mod constraint {
    use super::*;
    fn node(this: &Constraint) -> NodeId { Constraint::node(this) }
    fn relation(this: &Constraint) -> Relation { Constraint::relation(this) }
    fn label(this: &Constraint) -> &str { Constraint::label(this) }
    implements!([] Constraint => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod op {
    use super::*;
    fn variant_variable(a: usize) -> Op { Op::Variable(a) }
    fn variant_parameter(a: Interval) -> Op { Op::Parameter(a) }
    fn variant_sum(a: Interval, b: Box<[Term]>) -> Op { Op::Sum(a, b) }
    fn variant_product(a: NodeId, b: NodeId) -> Op { Op::Product(a, b) }
    fn variant_unary(a: Function, b: NodeId) -> Op { Op::Unary(a, b) }
    fn variant_binary(a: BinaryFunction, b: NodeId, c: NodeId) -> Op { Op::Binary(a, b, c) }
    fn is_exhaustive(this: Op) { match this { Op::Variable { .. } | Op::Parameter { .. } | Op::Sum { .. } | Op::Product { .. } | Op::Unary { .. } | Op::Binary { .. } => {} } }
    fn operands(this: &Op) -> impl Iterator<Item = NodeId> { Op::operands(this) }
    implements!([] Op => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod relation {
    use super::*;
    const _: Relation = Relation::Equal;
    const _: Relation = Relation::AtMost;
    const _: Relation = Relation::Below;
    fn is_exhaustive(this: Relation) { match this { Relation::Equal | Relation::AtMost | Relation::Below => {} } }
    fn allowed(this: Relation) -> Interval { Relation::allowed(this) }
    fn may_hold(this: Relation, residual: Interval) -> bool { Relation::may_hold(this, residual) }
    fn surely_holds(this: Relation, residual: Interval) -> bool { Relation::surely_holds(this, residual) }
    implements!([] Relation => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Relation => Eq + Hash);
}

mod system {
    use super::*;
    fn variables_of(this: &System, constraint: usize) -> impl Iterator<Item = usize> { System::variables_of(this, constraint) }
    fn rewritten(this: &System) -> Rewritten { System::rewritten(this) }
    fn blocks(this: &System, equations: &[usize]) -> Option<Vec<Block>> { System::blocks(this, equations) }
    fn variables(this: &System) -> &[Variable] { System::variables(this) }
    fn bounds(this: &System) -> &[Interval] { System::bounds(this) }
    fn nodes(this: &System) -> &[Op] { System::nodes(this) }
    fn constraints(this: &System) -> &[Constraint] { System::constraints(this) }
    fn equations(this: &System) -> &[usize] { System::equations(this) }
    fn has_parameters(this: &System) -> bool { System::has_parameters(this) }
    fn with_constraints(this: &System, keep: impl FnMut(usize) -> bool) -> System { System::with_constraints(this, keep) }
    implements!([] System => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod term {
    use super::*;
    fn field_node(this: Term) -> NodeId { this.node }
    fn field_coefficient(this: Term) -> Interval { this.coefficient }
    fn literal(this: Term) -> Term { Term { node: this.node, coefficient: this.coefficient } }
    implements!([] Term => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod variable {
    use super::*;
    fn name(this: &Variable) -> &str { Variable::name(this) }
    fn bounds(this: &Variable) -> Interval { Variable::bounds(this) }
    fn inner_bounds(this: &Variable) -> Interval { Variable::inner_bounds(this) }
    implements!([] Variable => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod re_exports {
    const _: fn(allroots_model::Interval) -> allroots_interval::Interval = |same| same;
}
