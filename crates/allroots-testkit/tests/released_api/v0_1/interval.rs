//! `allroots-interval` 0.1.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use allroots_interval::{BinaryFunction, Function, Interval, Polynomial, Regularity};
use num_traits::{One, Zero};

fn contains(region: &[Interval], point: &[f64]) -> bool { allroots_interval::boxes::contains(region, point) }
fn is_subset(inner: &[Interval], outer: &[Interval]) -> bool { allroots_interval::boxes::is_subset(inner, outer) }
fn is_interior(inner: &[Interval], outer: &[Interval]) -> bool { allroots_interval::boxes::is_interior(inner, outer) }
fn meet(first: &[Interval], second: &[Interval]) -> bool { allroots_interval::boxes::meet(first, second) }
fn extend(region: &mut [Interval], other: &[Interval]) { allroots_interval::boxes::extend(region, other) }
fn restrict(region: &mut [Interval], other: &[Interval]) -> bool { allroots_interval::boxes::restrict(region, other) }

mod binary_function {
    use super::*;
    const _: BinaryFunction = BinaryFunction::Pow;
    const _: BinaryFunction = BinaryFunction::Atan2;
    const _: BinaryFunction = BinaryFunction::Min;
    const _: BinaryFunction = BinaryFunction::Max;
    fn value(this: BinaryFunction, a: f64, b: f64) -> f64 { BinaryFunction::value(this, a, b) }
    fn range(this: BinaryFunction, a: Interval, b: Interval) -> Interval { BinaryFunction::range(this, a, b) }
    fn regularity(this: BinaryFunction, a: Interval, b: Interval) -> Regularity { BinaryFunction::regularity(this, a, b) }
    fn preimage(this: BinaryFunction, y: Interval, a: Interval, b: Interval) -> [Interval; 2] { BinaryFunction::preimage(this, y, a, b) }
    fn gradient(this: BinaryFunction, a: Interval, b: Interval) -> [Interval; 2] { BinaryFunction::gradient(this, a, b) }
    fn hessian(this: BinaryFunction, a: Interval, b: Interval) -> [Interval; 3] { BinaryFunction::hessian(this, a, b) }
    implements!([] BinaryFunction => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] BinaryFunction => Eq + Hash);
}

mod function {
    use super::*;
    fn variant_powi(a: i32) -> Function { Function::Powi(a) }
    fn variant_powf(a: Interval) -> Function { Function::Powf(a) }
    fn variant_polynomial(a: Arc<Polynomial>) -> Function { Function::Polynomial(a) }
    const _: Function = Function::Sqrt;
    const _: Function = Function::Cbrt;
    const _: Function = Function::Exp;
    const _: Function = Function::Ln;
    const _: Function = Function::Log10;
    const _: Function = Function::Sin;
    const _: Function = Function::Cos;
    const _: Function = Function::Tan;
    const _: Function = Function::Asin;
    const _: Function = Function::Acos;
    const _: Function = Function::Atan;
    const _: Function = Function::Sinh;
    const _: Function = Function::Cosh;
    const _: Function = Function::Tanh;
    const _: Function = Function::Asinh;
    const _: Function = Function::Acosh;
    const _: Function = Function::Atanh;
    const _: Function = Function::Erf;
    const _: Function = Function::Abs;
    const _: Function = Function::Sign;
    const _: Function = Function::Floor;
    const _: Function = Function::Ceil;
    const _: &[(&str, Function)] = Function::NAMED;
    fn value(this: &Function, x: f64) -> f64 { Function::value(this, x) }
    fn range(this: &Function, x: Interval) -> Interval { Function::range(this, x) }
    fn regularity(this: &Function, x: Interval) -> Regularity { Function::regularity(this, x) }
    fn preimage(this: &Function, y: Interval, x: Interval) -> Interval { Function::preimage(this, y, x) }
    fn derivative(this: &Function, x: Interval) -> Interval { Function::derivative(this, x) }
    fn second_derivative(this: &Function, x: Interval) -> Interval { Function::second_derivative(this, x) }
    fn tilted_range(this: &Function, slope: f64, x: Interval) -> Interval { Function::tilted_range(this, slope, x) }
    implements!([] Function => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod polynomial {
    use super::*;
    fn new(coefficients: &[Interval]) -> Option<Polynomial> { Polynomial::new(coefficients) }
    fn coefficients(this: &Polynomial) -> &[Interval] { Polynomial::coefficients(this) }
    implements!([] Polynomial => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
}

mod regularity {
    use super::*;
    const _: Regularity = Regularity::Partial;
    const _: Regularity = Regularity::Defined;
    const _: Regularity = Regularity::Continuous;
    const _: Regularity = Regularity::Smooth;
    fn is_exhaustive(this: Regularity) { match this { Regularity::Partial | Regularity::Defined | Regularity::Continuous | Regularity::Smooth => {} } }
    fn is_continuous(this: Regularity) -> bool { Regularity::is_continuous(this) }
    implements!([] Regularity => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Regularity => Eq + PartialOrd + Ord + Hash);
}

mod interval {
    use super::*;
    fn extended_div(this: Interval, factor: Interval) -> [Interval; 2] { Interval::extended_div(this, factor) }
    fn mul_preimage(this: Interval, factor: Interval, product: Interval) -> Interval { Interval::mul_preimage(this, factor, product) }
    fn recip(this: Interval) -> Interval { Interval::recip(this) }
    fn from_decimal(text: &str) -> Option<Interval> { Interval::from_decimal(text) }
    fn pow(this: Interval, exponent: Interval) -> Interval { Interval::pow(this, exponent) }
    fn sqr(this: Interval) -> Interval { Interval::sqr(this) }
    fn powi(this: Interval, n: i32) -> Interval { Interval::powi(this, n) }
    fn sqrt(this: Interval) -> Interval { Interval::sqrt(this) }
    fn cbrt(this: Interval) -> Interval { Interval::cbrt(this) }
    fn exp(this: Interval) -> Interval { Interval::exp(this) }
    fn ln(this: Interval) -> Interval { Interval::ln(this) }
    fn log10(this: Interval) -> Interval { Interval::log10(this) }
    fn erf(this: Interval) -> Interval { Interval::erf(this) }
    fn sin(this: Interval) -> Interval { Interval::sin(this) }
    fn cos(this: Interval) -> Interval { Interval::cos(this) }
    fn tan(this: Interval) -> Interval { Interval::tan(this) }
    fn asin(this: Interval) -> Interval { Interval::asin(this) }
    fn acos(this: Interval) -> Interval { Interval::acos(this) }
    fn atan(this: Interval) -> Interval { Interval::atan(this) }
    fn sinh(this: Interval) -> Interval { Interval::sinh(this) }
    fn cosh(this: Interval) -> Interval { Interval::cosh(this) }
    fn tanh(this: Interval) -> Interval { Interval::tanh(this) }
    fn asinh(this: Interval) -> Interval { Interval::asinh(this) }
    fn acosh(this: Interval) -> Interval { Interval::acosh(this) }
    fn atanh(this: Interval) -> Interval { Interval::atanh(this) }
    fn abs(this: Interval) -> Interval { Interval::abs(this) }
    fn sign(this: Interval) -> Interval { Interval::sign(this) }
    fn floor(this: Interval) -> Interval { Interval::floor(this) }
    fn ceil(this: Interval) -> Interval { Interval::ceil(this) }
    const _: Interval = Interval::EMPTY;
    const _: Interval = Interval::ENTIRE;
    const _: Interval = Interval::ZERO;
    const _: Interval = Interval::ONE;
    const _: Interval = Interval::PLUS_MINUS_ONE;
    const _: Interval = Interval::NON_NEGATIVE;
    const _: Interval = Interval::NON_POSITIVE;
    const _: Interval = Interval::PI;
    const _: Interval = Interval::HALF_PI;
    fn new(lo: f64, hi: f64) -> Interval { Interval::new(lo, hi) }
    fn point(x: f64) -> Interval { Interval::point(x) }
    fn symmetric(radius: f64) -> Interval { Interval::symmetric(radius) }
    fn lo(this: Interval) -> f64 { Interval::lo(this) }
    fn hi(this: Interval) -> f64 { Interval::hi(this) }
    fn is_empty(this: Interval) -> bool { Interval::is_empty(this) }
    fn is_point(this: Interval) -> bool { Interval::is_point(this) }
    fn is_finite(this: Interval) -> bool { Interval::is_finite(this) }
    fn contains(this: Interval, x: f64) -> bool { Interval::contains(this, x) }
    fn is_subset(this: Interval, other: Interval) -> bool { Interval::is_subset(this, other) }
    fn is_interior(this: Interval, other: Interval) -> bool { Interval::is_interior(this, other) }
    fn meets(this: Interval, other: Interval) -> bool { Interval::meets(this, other) }
    fn intersect(this: Interval, other: Interval) -> Interval { Interval::intersect(this, other) }
    fn hull(this: Interval, other: Interval) -> Interval { Interval::hull(this, other) }
    fn mid(this: Interval) -> f64 { Interval::mid(this) }
    fn part_way(this: Interval, fraction: f64) -> f64 { Interval::part_way(this, fraction) }
    fn radius_from(this: Interval, centre: f64) -> f64 { Interval::radius_from(this, centre) }
    fn width(this: Interval) -> f64 { Interval::width(this) }
    fn share_lost_from(this: Interval, wider: Interval) -> f64 { Interval::share_lost_from(this, wider) }
    fn magnitude(this: Interval) -> f64 { Interval::magnitude(this) }
    fn mignitude(this: Interval) -> f64 { Interval::mignitude(this) }
    fn clamp(this: Interval, x: f64) -> f64 { Interval::clamp(this, x) }
    implements!([] Interval => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Neg<Output = Interval> + Add<Output = Interval>);
    implements!([] Interval => Sub<Output = Interval> + Mul<Output = Interval> + Div<Output = Interval> + Add<f64, Output = Interval>);
    implements!([] Interval => Sub<f64, Output = Interval> + Mul<f64, Output = Interval> + Div<f64, Output = Interval>);
    implements!([] Interval => Sum + Zero + One + Clone + Copy + PartialEq + From<f64> + Display + Debug);
    implements!([] f64 => Add<Interval, Output = Interval> + Sub<Interval, Output = Interval> + Mul<Interval, Output = Interval>);
    implements!([] f64 => Div<Interval, Output = Interval>);
    implements!([] Interval => AddAssign<f64> + SubAssign<f64> + MulAssign<f64> + DivAssign<f64>);
    implements!([] Interval => AddAssign + SubAssign + MulAssign + DivAssign);
}
