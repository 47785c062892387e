//! `allroots-precise` 0.1.1.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::{Function, Interval, Regularity};
use allroots_precise::{BigFunction, BigInterval};

mod big_function {
    use super::*;
    fn variant_plain(a: Function) -> BigFunction { BigFunction::Plain(a) }
    fn variant_power(a: BigInterval) -> BigFunction { BigFunction::Power(a) }
    fn variant_polynomial(a: Vec<BigInterval>) -> BigFunction { BigFunction::Polynomial(a) }
    fn variant_table(a: Vec<[BigInterval; 2]>) -> BigFunction { BigFunction::Table(a) }
    fn variant_table_slope(a: Vec<[BigInterval; 2]>) -> BigFunction { BigFunction::TableSlope(a) }
    fn range(this: &BigFunction, x: &BigInterval) -> Option<(BigInterval, Regularity)> { BigFunction::range(this, x) }
    implements!([] BigFunction => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + From<Function>);
}

mod big_interval {
    use super::*;
    fn scaled(this: &BigInterval, shift: i64) -> BigInterval { BigInterval::scaled(this, shift) }
    fn abs(this: &BigInterval) -> BigInterval { BigInterval::abs(this) }
    fn sqr(this: &BigInterval) -> BigInterval { BigInterval::sqr(this) }
    fn recip(this: &BigInterval) -> BigInterval { BigInterval::recip(this) }
    fn sqrt(this: &BigInterval) -> BigInterval { BigInterval::sqrt(this) }
    fn cbrt(this: &BigInterval) -> BigInterval { BigInterval::cbrt(this) }
    fn powi(this: &BigInterval, n: i64) -> BigInterval { BigInterval::powi(this, n) }
    fn floor(this: &BigInterval) -> BigInterval { BigInterval::floor(this) }
    fn ceil(this: &BigInterval) -> BigInterval { BigInterval::ceil(this) }
    fn round(this: &BigInterval) -> BigInterval { BigInterval::round(this) }
    fn sign(this: &BigInterval) -> BigInterval { BigInterval::sign(this) }
    fn min(this: &BigInterval, other: &BigInterval) -> BigInterval { BigInterval::min(this, other) }
    fn max(this: &BigInterval, other: &BigInterval) -> BigInterval { BigInterval::max(this, other) }
    fn from_decimal(text: &str, precision: usize) -> Option<BigInterval> { BigInterval::from_decimal(text, precision) }
    fn to_decimals(this: &BigInterval, digits: usize) -> Option<[String; 2]> { BigInterval::to_decimals(this, digits) }
    fn to_inner_decimals(this: &BigInterval, digits: usize) -> Option<[String; 2]> { BigInterval::to_inner_decimals(this, digits) }
    fn pi(precision: usize) -> BigInterval { BigInterval::pi(precision) }
    fn exp(this: &BigInterval) -> BigInterval { BigInterval::exp(this) }
    fn expm1(this: &BigInterval) -> BigInterval { BigInterval::expm1(this) }
    fn ln(this: &BigInterval) -> BigInterval { BigInterval::ln(this) }
    fn log1p(this: &BigInterval) -> BigInterval { BigInterval::log1p(this) }
    fn pow(this: &BigInterval, exponent: &BigInterval) -> BigInterval { BigInterval::pow(this, exponent) }
    fn sin_cos(this: &BigInterval) -> [BigInterval; 2] { BigInterval::sin_cos(this) }
    fn atan(this: &BigInterval) -> BigInterval { BigInterval::atan(this) }
    fn asin(this: &BigInterval) -> BigInterval { BigInterval::asin(this) }
    fn acos(this: &BigInterval) -> BigInterval { BigInterval::acos(this) }
    fn sinh(this: &BigInterval) -> BigInterval { BigInterval::sinh(this) }
    fn cosh(this: &BigInterval) -> BigInterval { BigInterval::cosh(this) }
    fn tanh(this: &BigInterval) -> BigInterval { BigInterval::tanh(this) }
    fn asinh(this: &BigInterval) -> BigInterval { BigInterval::asinh(this) }
    fn acosh(this: &BigInterval) -> BigInterval { BigInterval::acosh(this) }
    fn atanh(this: &BigInterval) -> BigInterval { BigInterval::atanh(this) }
    fn whole(n: i64, precision: usize) -> BigInterval { BigInterval::whole(n, precision) }
    fn entire(precision: usize) -> BigInterval { BigInterval::entire(precision) }
    fn new(x: Interval, precision: usize) -> BigInterval { BigInterval::new(x, precision) }
    fn enclosure(this: &BigInterval) -> Interval { BigInterval::enclosure(this) }
    fn inner_doubles(this: &BigInterval) -> Interval { BigInterval::inner_doubles(this) }
    fn precision(this: &BigInterval) -> usize { BigInterval::precision(this) }
    fn with_precision(this: &BigInterval, precision: usize) -> BigInterval { BigInterval::with_precision(this, precision) }
    fn rounded(this: &BigInterval, precision: usize) -> BigInterval { BigInterval::rounded(this, precision) }
    fn is_finite(this: &BigInterval) -> bool { BigInterval::is_finite(this) }
    fn is_point(this: &BigInterval) -> bool { BigInterval::is_point(this) }
    fn is_zero(this: &BigInterval) -> bool { BigInterval::is_zero(this) }
    fn is_positive(this: &BigInterval) -> bool { BigInterval::is_positive(this) }
    fn is_negative(this: &BigInterval) -> bool { BigInterval::is_negative(this) }
    fn contains_zero(this: &BigInterval) -> bool { BigInterval::contains_zero(this) }
    fn is_below(this: &BigInterval, other: &BigInterval) -> bool { BigInterval::is_below(this, other) }
    fn is_at_most(this: &BigInterval, other: &BigInterval) -> bool { BigInterval::is_at_most(this, other) }
    fn is_subset(this: &BigInterval, other: &BigInterval) -> bool { BigInterval::is_subset(this, other) }
    fn is_interior(this: &BigInterval, other: &BigInterval) -> bool { BigInterval::is_interior(this, other) }
    fn meets(this: &BigInterval, other: &BigInterval) -> bool { BigInterval::meets(this, other) }
    fn intersect(this: &BigInterval, other: &BigInterval) -> Option<BigInterval> { BigInterval::intersect(this, other) }
    fn hull(this: &BigInterval, other: &BigInterval) -> BigInterval { BigInterval::hull(this, other) }
    fn lower(this: &BigInterval) -> Option<BigInterval> { BigInterval::lower(this) }
    fn upper(this: &BigInterval) -> Option<BigInterval> { BigInterval::upper(this) }
    fn mid(this: &BigInterval) -> BigInterval { BigInterval::mid(this) }
    fn symmetric(this: &BigInterval) -> BigInterval { BigInterval::symmetric(this) }
    fn erf(this: &BigInterval) -> BigInterval { BigInterval::erf(this) }
    fn erfc(this: &BigInterval) -> BigInterval { BigInterval::erfc(this) }
    implements!([] BigInterval => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Add<&'static BigInterval, Output = BigInterval>);
    implements!([] BigInterval => Add<Output = BigInterval> + Sub<&'static BigInterval, Output = BigInterval> + Mul<&'static BigInterval, Output = BigInterval>);
    implements!([] BigInterval => Add<i64, Output = BigInterval> + Sub<Output = BigInterval> + Mul<Output = BigInterval>);
    implements!([] BigInterval => Sub<i64, Output = BigInterval> + Mul<i64, Output = BigInterval> + Div<&'static BigInterval, Output = BigInterval>);
    implements!([] BigInterval => Div<Output = BigInterval> + Neg<Output = BigInterval> + Debug + Clone + PartialEq);
    implements!([] BigInterval => Div<i64, Output = BigInterval>);
    implements!(['r] &'r BigInterval => Add<&'static BigInterval, Output = BigInterval> + Sub<&'static BigInterval, Output = BigInterval>);
    implements!(['r] &'r BigInterval => Add<BigInterval, Output = BigInterval> + Sub<BigInterval, Output = BigInterval> + Mul<&'static BigInterval, Output = BigInterval>);
    implements!(['r] &'r BigInterval => Add<i64, Output = BigInterval> + Sub<i64, Output = BigInterval> + Mul<BigInterval, Output = BigInterval>);
    implements!(['r] &'r BigInterval => Mul<i64, Output = BigInterval> + Div<&'static BigInterval, Output = BigInterval> + Neg<Output = BigInterval>);
    implements!(['r] &'r BigInterval => Div<BigInterval, Output = BigInterval>);
    implements!(['r] &'r BigInterval => Div<i64, Output = BigInterval>);
}
