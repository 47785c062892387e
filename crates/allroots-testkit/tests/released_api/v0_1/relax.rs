//! `allroots-relax` 0.1.

use std::fmt::Debug;
use std::hash::Hash;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::{BinaryFunction, Function, Interval, Regularity};
use allroots_model::{SparseRows, System};
use allroots_model::step::NoSolution;
use allroots_relax::{
    Affine, Cuts, Family, LinearProgram, Linearizer, Logarithm, McCormick, Relaxation, Relaxed,
    ScaledVariable, Support, Underestimators,
};

mod family {
    use super::*;
    const _: Family = Family::Tightest;
    const _: Family = Family::Products;
    const _: Family = Family::Exponential;
    const _: Family = Family::AlphaBb;
    implements!([] Family => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default);
    implements!([] Family => PartialEq + Eq + Hash);
}

mod logarithm {
    use super::*;
    fn field_variable(this: Logarithm) -> usize { this.variable }
    fn field_shift(this: Logarithm) -> f64 { this.shift }
    implements!([] Logarithm => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod support {
    use super::*;
    fn field_constraint(this: Support) -> Option<usize> { this.constraint }
    fn field_sign(this: Support) -> f64 { this.sign }
    fn field_is_nonlinear_equation(this: Support) -> bool { this.is_nonlinear_equation }
    fn field_height(this: Support) -> f64 { this.height }
    fn field_slopes(this: Support) -> Vec<(usize, f64)> { this.slopes }
    implements!([] Support => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod underestimators {
    use super::*;
    fn new(system: &System, family: Family) -> Underestimators { Underestimators::new(system, family) }
    fn logarithms(this: &Underestimators) -> &[Logarithm] { Underestimators::logarithms(this) }
    fn coordinates(this: &Underestimators) -> &[Interval] { Underestimators::coordinates(this) }
    fn fit(this: &mut Underestimators, bounds: &[Interval]) -> Result<(), NoSolution> { Underestimators::fit(this, bounds) }
    fn supports(this: &mut Underestimators, point: &[f64]) -> Vec<Support> { Underestimators::supports(this, point) }
    implements!([] Underestimators => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod cuts {
    use super::*;
    const _: Cuts = Cuts::None;
    const _: Cuts = Cuts::Ranges;
    const _: Cuts = Cuts::McCormick;
    implements!([] Cuts => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Cuts => Eq);
}

mod linear_program {
    use super::*;
    fn field_rows(this: LinearProgram) -> SparseRows<f64> { this.rows }
    fn field_row_ranges(this: LinearProgram) -> Vec<Interval> { this.row_ranges }
    fn field_bounds(this: LinearProgram) -> Vec<Interval> { this.bounds }
    implements!([] LinearProgram => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
}

mod linearizer {
    use super::*;
    fn new(system: &System) -> Linearizer { Linearizer::new(system) }
    fn set_cuts(this: &mut Linearizer, cuts: Cuts) { Linearizer::set_cuts(this, cuts) }
    fn linearize(this: &mut Linearizer, ranges: &[Interval], constraints: &[usize]) { Linearizer::linearize(this, ranges, constraints) }
    fn program(this: &Linearizer) -> &LinearProgram { Linearizer::program(this) }
    fn variables(this: &Linearizer) -> &[ScaledVariable] { Linearizer::variables(this) }
    implements!([] Linearizer => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod scaled_variable {
    use super::*;
    fn field_variable(this: ScaledVariable) -> usize { this.variable }
    fn unscale(this: &ScaledVariable, column: Interval) -> Interval { ScaledVariable::unscale(this, column) }
    implements!([] ScaledVariable => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod affine {
    use super::*;
    fn field_constant(this: Affine) -> f64 { this.constant }
    fn field_slopes(this: Affine) -> Vec<f64> { this.slopes }
    fn range(this: &Affine, bounds: &[Interval]) -> Interval { Affine::range(this, bounds) }
    implements!([] Affine => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
    implements!([] Affine => Neg<Output = Affine>);
}

mod mc_cormick {
    use super::*;
    fn variables<const N: usize>(bounds: [Interval; N], point: [f64; N]) -> [McCormick<N>; N] { <McCormick<N>>::variables(bounds, point) }
    fn constant<const N: usize>(value: impl Into<Interval>) -> McCormick<N> { <McCormick<N>>::constant(value) }
    fn range<const N: usize>(this: &McCormick<N>) -> Interval { <McCormick<N>>::range(this) }
    fn convex<const N: usize>(this: &McCormick<N>) -> f64 { <McCormick<N>>::convex(this) }
    fn concave<const N: usize>(this: &McCormick<N>) -> f64 { <McCormick<N>>::concave(this) }
    fn convex_subgradient<const N: usize>(this: &McCormick<N>) -> [f64; N] { <McCormick<N>>::convex_subgradient(this) }
    fn concave_subgradient<const N: usize>(this: &McCormick<N>) -> [f64; N] { <McCormick<N>>::concave_subgradient(this) }
    fn lower_bound<const N: usize>(this: &McCormick<N>, bounds: &[Interval; N]) -> Affine { <McCormick<N>>::lower_bound(this, bounds) }
    fn upper_bound<const N: usize>(this: &McCormick<N>, bounds: &[Interval; N]) -> Affine { <McCormick<N>>::upper_bound(this, bounds) }
    fn apply<const N: usize>(this: McCormick<N>, function: &Function) -> McCormick<N> { <McCormick<N>>::apply(this, function) }
    fn apply_binary<const N: usize>(this: McCormick<N>, function: BinaryFunction, second: impl Into<McCormick<N>>) -> McCormick<N> { <McCormick<N>>::apply_binary(this, function, second) }
    fn powi<const N: usize>(this: McCormick<N>, exponent: i32) -> McCormick<N> { <McCormick<N>>::powi(this, exponent) }
    fn powf<const N: usize>(this: McCormick<N>, exponent: impl Into<Interval>) -> McCormick<N> { <McCormick<N>>::powf(this, exponent) }
    fn recip<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::recip(this) }
    fn sqrt<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::sqrt(this) }
    fn cbrt<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::cbrt(this) }
    fn exp<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::exp(this) }
    fn ln<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::ln(this) }
    fn log10<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::log10(this) }
    fn sin<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::sin(this) }
    fn cos<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::cos(this) }
    fn tan<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::tan(this) }
    fn asin<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::asin(this) }
    fn acos<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::acos(this) }
    fn atan<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::atan(this) }
    fn sinh<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::sinh(this) }
    fn cosh<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::cosh(this) }
    fn tanh<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::tanh(this) }
    fn asinh<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::asinh(this) }
    fn acosh<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::acosh(this) }
    fn atanh<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::atanh(this) }
    fn erf<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::erf(this) }
    fn abs<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::abs(this) }
    fn sign<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::sign(this) }
    fn floor<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::floor(this) }
    fn ceil<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::ceil(this) }
    fn pow<const N: usize>(this: McCormick<N>, second: impl Into<McCormick<N>>) -> McCormick<N> { <McCormick<N>>::pow(this, second) }
    fn atan2<const N: usize>(this: McCormick<N>, second: impl Into<McCormick<N>>) -> McCormick<N> { <McCormick<N>>::atan2(this, second) }
    fn min<const N: usize>(this: McCormick<N>, second: impl Into<McCormick<N>>) -> McCormick<N> { <McCormick<N>>::min(this, second) }
    fn max<const N: usize>(this: McCormick<N>, second: impl Into<McCormick<N>>) -> McCormick<N> { <McCormick<N>>::max(this, second) }
    implements!([const N: usize] McCormick<N> => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([const N: usize] McCormick<N> => Neg<Output = McCormick<N>> + Sum + From<f64>);
    implements!([const N: usize] McCormick<N> => From<Interval>);
    implements!([const N: usize, T: Into<McCormick<N>>] McCormick<N> => Add<T, Output = McCormick<N>> + Sub<T, Output = McCormick<N>> + Mul<T, Output = McCormick<N>>);
    implements!([const N: usize, T: Into<McCormick<N>>] McCormick<N> => Div<T, Output = McCormick<N>> + AddAssign<T> + SubAssign<T> + MulAssign<T> + DivAssign<T>);
    implements!([const N: usize] f64 => Add<McCormick<N>, Output = McCormick<N>> + Sub<McCormick<N>, Output = McCormick<N>>);
    implements!([const N: usize] f64 => Mul<McCormick<N>, Output = McCormick<N>> + Div<McCormick<N>, Output = McCormick<N>>);
    implements!([const N: usize] Interval => Add<McCormick<N>, Output = McCormick<N>> + Sub<McCormick<N>, Output = McCormick<N>>);
    implements!([const N: usize] Interval => Mul<McCormick<N>, Output = McCormick<N>> + Div<McCormick<N>, Output = McCormick<N>>);
}

mod relaxation {
    use super::*;
    fn new(system: &System) -> Relaxation { Relaxation::new(system) }
    fn fit(this: &mut Relaxation, bounds: &[Interval]) -> Regularity { Relaxation::fit(this, bounds) }
    fn evaluate(this: &mut Relaxation, point: &[f64]) { Relaxation::evaluate(this, point) }
    fn residual(this: &Relaxation, constraint: usize) -> Relaxed { Relaxation::residual(this, constraint) }
    fn violation(this: &Relaxation, active: &mut Vec<(usize, f64)>) -> f64 { Relaxation::violation(this, active) }
    fn subgradient(this: &mut Relaxation, terms: impl IntoIterator<Item = (usize, f64)>) -> &[f64] { Relaxation::subgradient(this, terms) }
    fn lower_bound(this: &mut Relaxation, terms: impl IntoIterator<Item = (usize, f64)>) -> &Affine { Relaxation::lower_bound(this, terms) }
    implements!([] Relaxation => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod relaxed {
    use super::*;
    fn field_range(this: Relaxed) -> Interval { this.range }
    fn field_convex(this: Relaxed) -> f64 { this.convex }
    fn field_concave(this: Relaxed) -> f64 { this.concave }
    implements!([] Relaxed => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
}

mod re_exports {
    const _: fn(allroots_relax::Interval) -> allroots_interval::Interval = |same| same;
}
