//! When to expand, and from what.

use allroots_interval::{Interval, boxes};
use allroots_model::System;
use allroots_model::step::{Contractor, NoSolution, Stop};
use allroots_polynomial::{Polynomial, PolynomialSystem};

use crate::exact::Exact;
use crate::expansion::Expansion;
use crate::linear::{most_influential, narrowed_cube};
use crate::products::without_named_products;
use crate::tensor::Basis;

/// The size of all the dense arrays together, and of one axis, at most.
const MOST_COEFFICIENTS: usize = 200_000;
const LARGEST_DEGREE: usize = 150;

/// A system with more variables than this is refused, counting those that name a product.
const MOST_VARIABLES: usize = 256;

/// The products of terms that multiplying out may take.
const MOST_EXPANDING_WORK: u64 = 2_000_000;

/// A box that reaches beyond this is left as it is.
const FARTHEST: f64 = 1e30;

/// Convergence is quadratic, so few rounds reach the last digit.
const MOST_ROUNDS: usize = 12;

/// The expansions that are kept for the boxes still to come.
const MOST_KEPT: usize = 64;

/// A [`Contractor`] that expands polynomial equations again on each box.
///
/// It is quickest if each box lies in a recent one, as in a depth-first search: an expansion is then made from the
/// last in doubles, and from the exact coefficients only where those have cancelled.
#[derive(Clone, Debug)]
pub struct Reexpansion {
    /// The variables that the polynomials are written in.
    free: Vec<usize>,
    exact: Exact,
    terms: usize,
    chebyshev: Vec<Basis>,
    /// On boxes that each lie in the one before.
    nested: Vec<Expansion>,
    most_influential: Option<usize>,
    work: u64,
    stop: Stop,
}

impl Reexpansion {
    /// `None` unless the equations are polynomials, or quotients of such, in at most 256 variables, whose dense
    /// arrays have at most 200,000 entries in all and degrees up to 150. A variable that only names a product
    /// of others is substituted, and its own range is left as it is.
    pub fn new(system: &System, stop: &Stop) -> Option<Self> {
        let (form, n) =
            (PolynomialSystem::new(system, MOST_EXPANDING_WORK, stop).ok()?, system.variables().len());
        if form.unknowns().len() > n || n > MOST_VARIABLES {
            return None;
        }
        let (free, equations) = without_named_products(form.equations(), n, stop)?;
        let monomials = || equations.iter().flat_map(Polynomial::terms).map(|(monomial, _)| monomial);
        let length = |j: usize| monomials().map(|monomial| monomial.exponent(j) as usize + 1).max();
        let lengths: Vec<_> = (0..free.len()).map(length).collect::<Option<_>>()?;
        let size = lengths.iter().try_fold(equations.len(), |size, &length| size.checked_mul(length))?;
        if size > MOST_COEFFICIENTS || *lengths.iter().max()? > LARGEST_DEGREE + 1 {
            return None;
        }
        Some(Self {
            terms: monomials().count(),
            chebyshev: lengths.iter().map(|&length| Basis::chebyshev(length)).collect(),
            exact: Exact::new(&equations, lengths)?,
            free,
            nested: Vec::new(),
            most_influential: None,
            work: 0,
            stop: stop.clone(),
        })
    }

    /// Makes it leave boxes as they are once `stop` is raised, in place of the signal that it was made with.
    pub fn stop_on(&mut self, stop: &Stop) {
        self.stop = stop.clone();
    }

    /// The variables that are left once named products are substituted.
    #[doc(hidden)]
    pub fn free_variables(&self) -> usize {
        self.free.len()
    }

    /// The mean number of terms in an equation, once multiplied out.
    #[doc(hidden)]
    pub fn terms_per_equation(&self) -> usize {
        self.terms / self.exact.equation_count()
    }

    /// The number of entries in the dense array of one equation.
    #[doc(hidden)]
    pub fn array_size(&self) -> usize {
        self.exact.lengths.iter().product()
    }

    /// The variable that is best split in the box that it last contracted. `None` if that was too large or too thin to expand on.
    #[doc(hidden)]
    pub fn most_influential(&self) -> Option<usize> {
        self.most_influential.map(|j| self.free[j])
    }

    /// What it has done, in units of about one operation on the graph.
    #[doc(hidden)]
    pub fn work(&self) -> u64 {
        self.work
    }

    fn expanded_on(&mut self, region: &[Interval]) -> Option<Expansion> {
        let (lengths, pass) = (&self.exact.lengths, (self.terms * region.len()) as u64);
        while self.nested.pop_if(|wider| !boxes::is_subset(region, &wider.region)).is_some() {}
        self.work += 2 * pass;
        let derived = self.nested.last().and_then(|wider| wider.restricted_to(region, lengths));
        derived.filter(|derived| !derived.is_blurred()).or_else(|| {
            self.work += 30 * pass;
            self.exact.expanded_on(region, &self.stop)?.restricted_to(region, lengths)
        })
    }

    /// `bounds` has a side for each free variable.
    fn contract_free(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
        self.most_influential = None;
        for _ in 0..MOST_ROUNDS {
            let is_a_point = bounds.iter().all(|side| side.width() <= 1e-14 * side.magnitude().max(1e-20));
            if is_a_point || bounds.iter().any(|side| side.magnitude() > FARTHEST) {
                break;
            }
            let Some(expansion) = self.expanded_on(bounds) else { break };
            let series: Vec<_> =
                expansion.equations.iter().map(|equation| equation.in_bases(&self.chebyshev)).collect();
            let cube = narrowed_cube(&series, &self.exact.lengths)?;
            let narrowed: Vec<_> = expansion.axes.iter().zip(cube).map(|(axis, t)| axis.at(t)).collect();
            if !boxes::restrict(bounds, &narrowed) {
                return Err(NoSolution);
            }
            let gain: f64 =
                bounds.iter().zip(&expansion.region).map(|(new, &old)| new.share_lost_from(old)).sum();
            self.most_influential = most_influential(&series, &self.exact.lengths);
            if self.nested.len() == MOST_KEPT {
                self.nested.remove(0);
            }
            self.nested.push(expansion);
            if gain < 0.5 {
                break;
            }
        }
        Ok(())
    }
}

impl Contractor for Reexpansion {
    fn contract(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
        let mut sides: Vec<_> = self.free.iter().map(|&j| bounds[j]).collect();
        self.contract_free(&mut sides)?;
        self.free.iter().zip(sides).for_each(|(&j, side)| bounds[j] = side);
        Ok(())
    }
}
