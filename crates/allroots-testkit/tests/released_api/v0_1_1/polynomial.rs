//! `allroots-polynomial` 0.1.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FromIterator;
use std::ops::{Add, Mul, Neg, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::Interval;
use allroots_model::{NodeId, System};
use allroots_polynomial::{Coefficient, Monomial, Polynomial, PolynomialSystem, Refusal, Unknown};
use allroots_step::step::Stop;
use dashu_ratio::RBig;

mod coefficient {
    use super::*;
    fn variant_exact(a: RBig) -> Coefficient { Coefficient::Exact(a) }
    fn variant_enclosed(a: Interval) -> Coefficient { Coefficient::Enclosed(a) }
    fn is_exhaustive(this: Coefficient) { match this { Coefficient::Exact { .. } | Coefficient::Enclosed { .. } => {} } }
    const _: Coefficient = Coefficient::ZERO;
    const _: Coefficient = Coefficient::ONE;
    fn exact(this: &Coefficient) -> Option<&RBig> { Coefficient::exact(this) }
    fn enclosure(this: &Coefficient) -> Interval { Coefficient::enclosure(this) }
    fn is_zero(this: &Coefficient) -> bool { Coefficient::is_zero(this) }
    fn reciprocal(this: &Coefficient) -> Option<Coefficient> { Coefficient::reciprocal(this) }
    implements!([] Coefficient => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
    implements!(['r] &'r Coefficient => Add<Output = Coefficient> + Mul<Output = Coefficient> + Neg<Output = Coefficient>);
}

mod monomial {
    use super::*;
    fn power(unknown: usize, exponent: u32) -> Monomial { Monomial::power(unknown, exponent) }
    fn powers(this: &Monomial) -> impl Iterator<Item = (usize, u32)> + Clone { Monomial::powers(this) }
    fn exponent(this: &Monomial, unknown: usize) -> u32 { Monomial::exponent(this, unknown) }
    fn degree(this: &Monomial) -> u32 { Monomial::degree(this) }
    fn times(this: &Monomial, other: &Monomial) -> Monomial { Monomial::times(this, other) }
    implements!([] Monomial => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
    implements!([] Monomial => Eq + Hash + PartialOrd + Ord + FromIterator<(usize, u32)>);
}

mod polynomial {
    use super::*;
    fn constant(value: Coefficient) -> Polynomial { Polynomial::constant(value) }
    fn monomial(monomial: Monomial) -> Polynomial { Polynomial::monomial(monomial) }
    fn terms(this: &Polynomial) -> &[(Monomial, Coefficient)] { Polynomial::terms(this) }
    fn degree(this: &Polynomial) -> u32 { Polynomial::degree(this) }
    fn is_exact(this: &Polynomial) -> bool { Polynomial::is_exact(this) }
    fn range(this: &Polynomial, region: &[Interval]) -> Interval { Polynomial::range(this, region) }
    fn as_constant(this: &Polynomial) -> Option<Coefficient> { Polynomial::as_constant(this) }
    implements!([] Polynomial => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
    implements!([] Polynomial => FromIterator<(Monomial, Coefficient)>);
    implements!(['r] &'r Polynomial => Add<Output = Polynomial> + Sub<Output = Polynomial> + Mul<Output = Polynomial>);
}

mod polynomial_system {
    use super::*;
    fn new(system: &System, most_work: u64, stop: &Stop) -> Result<PolynomialSystem, Refusal> { PolynomialSystem::new(system, most_work, stop) }
    fn unknowns(this: &PolynomialSystem) -> &[Unknown] { PolynomialSystem::unknowns(this) }
    fn bounds(this: &PolynomialSystem) -> &[Interval] { PolynomialSystem::bounds(this) }
    fn equations(this: &PolynomialSystem) -> &[Polynomial] { PolynomialSystem::equations(this) }
    fn denominators(this: &PolynomialSystem) -> &[Polynomial] { PolynomialSystem::denominators(this) }
    fn is_exact(this: &PolynomialSystem) -> bool { PolynomialSystem::is_exact(this) }
    fn work(this: &PolynomialSystem) -> u64 { PolynomialSystem::work(this) }
    fn preimages(this: &PolynomialSystem, zero: &[Interval], within: &[Interval], most: usize) -> Option<Vec<Vec<Interval>>> { PolynomialSystem::preimages(this, zero, within, most) }
    implements!([] PolynomialSystem => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod refusal {
    use super::*;
    const _: Refusal = Refusal::NotPolynomial;
    const _: Refusal = Refusal::TooLarge;
    implements!([] Refusal => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Refusal => Eq + Error + Display);
}

mod unknown {
    use super::*;
    fn variant_variable(a: usize) -> Unknown { Unknown::Variable(a) }
    fn variant_cosine(a: usize) -> Unknown { Unknown::Cosine(a) }
    fn variant_sine(a: usize) -> Unknown { Unknown::Sine(a) }
    fn variant_root(node: NodeId, index: u32) -> Unknown { Unknown::Root { node, index } }
    fn variant_magnitude(a: NodeId) -> Unknown { Unknown::Magnitude(a) }
    implements!([] Unknown => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Unknown => Eq);
}
