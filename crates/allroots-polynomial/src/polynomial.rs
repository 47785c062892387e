//! Sparse polynomials in several unknowns.

use std::ops::{Add, Mul, Sub};

use allroots_interval::Interval;
use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use crate::{Coefficient, Monomial};

/// A sum of terms with distinct monomials. The default is 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polynomial {
    /// Sorted by monomial. No coefficient is exactly zero.
    terms: Vec<(Monomial, Coefficient)>,
}

impl Polynomial {
    /// A polynomial without unknowns.
    pub fn constant(value: Coefficient) -> Self {
        Self::term(Monomial::default(), value)
    }

    /// One term, whose coefficient is 1.
    pub fn monomial(monomial: Monomial) -> Self {
        Self::term(monomial, Coefficient::ONE)
    }

    fn term(monomial: Monomial, coefficient: Coefficient) -> Self {
        Self { terms: (!coefficient.is_zero()).then_some((monomial, coefficient)).into_iter().collect() }
    }

    /// Its terms, in no order that has a meaning.
    pub fn terms(&self) -> &[(Monomial, Coefficient)] {
        &self.terms
    }

    /// The largest degree of a term. An enclosed coefficient counts even if it may be zero.
    pub fn degree(&self) -> u32 {
        self.terms.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    /// Whether every coefficient is a fraction.
    pub fn is_exact(&self) -> bool {
        self.terms.iter().all(|(_, coefficient)| coefficient.exact().is_some())
    }

    /// The terms of a positive multiple whose coefficients are whole and have no common factor. `None` unless
    /// it [is exact](Self::is_exact).
    #[doc(hidden)]
    pub fn whole_terms(&self) -> Option<Vec<(Monomial, IBig)>> {
        let mut common = UBig::ONE;
        for (_, coefficient) in &self.terms {
            let denominator = coefficient.exact()?.denominator();
            common *= denominator / (&common).gcd(denominator);
        }
        let mut terms = Vec::with_capacity(self.terms.len());
        let mut content = UBig::ZERO;
        for (monomial, coefficient) in &self.terms {
            let value = coefficient.exact()?;
            let whole = value.numerator() * IBig::from(&common / value.denominator());
            content = content.gcd((&whole).unsigned_abs());
            terms.push((monomial.clone(), whole));
        }
        let content = IBig::from(content);
        terms.iter_mut().for_each(|(_, whole)| *whole /= &content);
        Some(terms)
    }

    /// The enclosed terms of its product with a power of 2, which brings the largest coefficient near 1.
    #[doc(hidden)]
    pub fn enclosed_terms(&self) -> Vec<(Monomial, Interval)> {
        let logarithm = |coefficient: &Coefficient| match coefficient {
            Coefficient::Exact(x) => x.numerator().bit_len() as isize - x.denominator().bit_len() as isize,
            Coefficient::Enclosed(range) => range.magnitude().clamp(1e-300, 1e300).log2() as isize,
        };
        let largest = self.terms.iter().map(|(_, coefficient)| logarithm(coefficient)).max().unwrap_or(0);
        let scale = Coefficient::Exact(RBig::from(2).pow(-largest));
        self.terms.iter().map(|(monomial, c)| (monomial.clone(), (c * &scale).enclosure())).collect()
    }

    /// Encloses its values on a box.
    ///
    /// # Panics
    /// Unless the box has a side for each unknown that occurs.
    pub fn range(&self, region: &[Interval]) -> Interval {
        let value = |(monomial, coefficient): &(Monomial, Coefficient)| {
            monomial
                .powers()
                .fold(coefficient.enclosure(), |product, (j, n)| product * region[j].powi(n as i32))
        };
        self.terms.iter().map(value).fold(Interval::ZERO, |sum, term| sum + term)
    }

    /// Its value, if it has no unknown.
    pub fn as_constant(&self) -> Option<Coefficient> {
        match &self.terms[..] {
            [] => Some(Coefficient::ZERO),
            [(monomial, coefficient)] if monomial.degree() == 0 => Some(coefficient.clone()),
            _ => None,
        }
    }

    /// The largest monomial that divides all terms, and the quotient by it.
    pub(crate) fn without_common_monomial(&self) -> (Monomial, Self) {
        let monomials = self.terms.iter().map(|(monomial, _)| monomial.clone());
        let common = monomials.reduce(|a, b| a.gcd(&b)).unwrap_or_default();
        let rest = self.terms.iter().map(|(monomial, c)| (monomial.over(&common), c.clone())).collect();
        (common, rest)
    }

    /// The terms of the product, with like terms not yet added.
    pub(crate) fn products(&self, other: &Self) -> impl Iterator<Item = (Monomial, Coefficient)> {
        self.terms.iter().flat_map(|(m, a)| other.terms.iter().map(move |(n, b)| (m.times(n), a * b)))
    }

    /// The number of terms, with a long coefficient counted as several.
    pub(crate) fn weight(&self) -> u64 {
        self.terms.iter().map(|(_, coefficient)| 1 + coefficient.bits() as u64 / 512).sum()
    }
}

impl FromIterator<(Monomial, Coefficient)> for Polynomial {
    /// Adds the terms up.
    fn from_iter<I: IntoIterator<Item = (Monomial, Coefficient)>>(terms: I) -> Self {
        let mut sums = FxHashMap::<Monomial, Coefficient>::default();
        for (monomial, coefficient) in terms {
            sums.entry(monomial).and_modify(|sum| *sum = &*sum + &coefficient).or_insert(coefficient);
        }
        let mut terms: Vec<_> = sums.into_iter().filter(|(_, sum)| !sum.is_zero()).collect();
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Self { terms }
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        self.terms.iter().chain(&other.terms).cloned().collect()
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        let negated = other.terms.iter().map(|(monomial, coefficient)| (monomial.clone(), -coefficient));
        self.terms.iter().cloned().chain(negated).collect()
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        self.products(other).collect()
    }
}
