//! Polynomials that lie in an ideal by construction, and are almost surely its Gröbner basis.

mod echelon;
mod matrix;
mod monomial;
mod pairs;
mod trace;

use allroots_task::Meter;
use allroots_univariate::make_primitive;
use dashu_int::IBig;
pub(crate) use echelon::{MOST_UNLUCKY_PRIMES, residue_work};
pub(crate) use matrix::Matrix;
use monomial::HIGHEST_DEGREE;
pub(crate) use monomial::{MOST_UNKNOWNS, Monomial, Sparse};
use pairs::Pairs;
use rustc_hash::FxHashSet;
use trace::{Trace, matrix};

/// A system with more complex zeros than this is not tried.
const MOST_ZEROS: usize = 1024;

/// Members of an ideal whose leading monomials leave finitely many others undivided.
///
/// Division by the members takes any polynomial to a combination of those standard monomials, without changing
/// its value at a zero of the ideal. Evaluations at distinct points are independent, so there are at most as many
/// zeros as standard monomials. That needs no Gröbner basis.
pub(crate) struct Basis {
    pub(crate) members: Vec<Sparse<IBig>>,
    /// In ascending order, so 1 comes first. There are none if 1 is a member.
    pub(crate) standard: Vec<Monomial>,
}

/// The way to a basis, as it was found modulo a prime.
pub(crate) struct Plan {
    generators: Vec<Sparse<IBig>>,
    trace: Trace,
    standard: Vec<Monomial>,
}

impl Plan {
    /// For the ideal of generators other than 0. `None` if its zeros seem to be infinitely or very many, or the
    /// computation grows too large.
    pub(crate) async fn new(generators: Vec<Sparse<IBig>>, unknowns: usize, meter: &Meter) -> Option<Self> {
        let trace = Trace::new(&generators, meter).await?;
        let standard = standard_monomials(&trace.leads, unknowns)?;
        meter.spend(standard.len() * unknowns * (30 + trace.leads.len())).await;
        Some(Self { generators, trace, standard })
    }

    /// Every new polynomial is an exact combination of multiples of earlier ones. The trace only chooses them.
    /// `None` if one has another leading monomial than modulo the prime.
    ///
    /// After a round, `foresee` is told what the meter will reach if the rounds to come are as much dearer than
    /// modulo the prime as that one was. The numbers only grow, so that is seldom too much.
    pub(crate) async fn carry_out(self, foresee: impl Fn(u64), meter: &Meter) -> Option<Basis> {
        let Self { generators: mut polynomials, trace, standard } = self;
        let mut to_come: u64 = trace.rounds.iter().map(|round| round.work).sum();
        for round in &trace.rounds {
            let before = meter.spent();
            let matrix = matrix(&polynomials, &round.products, &round.basis, meter).await?;
            let mut rows = Vec::new();
            for row in 0..round.products.len() {
                let (mut remainder, _) = matrix.remainder(row, meter).await;
                make_primitive(&mut remainder, meter).await;
                rows.push(remainder);
            }
            let monomials = matrix.irreducible;
            let column = |lead: &Monomial| monomials.binary_search_by(|other| lead.cmp(other)).ok();
            let pivots: Vec<_> = round.leads.iter().map(column).collect::<Option<_>>()?;
            for (row, lead) in
                echelon::exact_echelon(rows, &pivots, meter).await?.into_iter().zip(&round.leads)
            {
                let polynomial = Sparse::new(monomials.iter().copied().zip(row));
                polynomials.push(Some(polynomial).filter(|new| new.monomials.first() == Some(lead))?);
            }
            to_come -= round.work;
            // A round that is tiny says little about the others.
            let ratio = (meter.spent() - before) / round.work.max(to_come / 100).max(1);
            foresee(meter.spent().saturating_add(ratio.saturating_mul(to_come)));
        }
        Some(Basis { members: trace.basis.iter().map(|&k| polynomials[k].clone()).collect(), standard })
    }
}

impl Basis {
    /// Leaves only standard monomials behind the leading ones, which makes later divisions short.
    pub(crate) async fn reduce_tails(&mut self, meter: &Meter) -> Option<()> {
        self.members.sort_by_key(Sparse::lead);
        for k in 0..self.members.len() {
            let member = &self.members[k];
            if member.monomials[1..].iter().all(|monomial| self.standard.binary_search(monomial).is_ok()) {
                continue;
            }
            // No leading monomial divides another, so that of the member itself stays.
            let lower: Vec<_> = self.members[..k].iter().collect();
            let matrix = Matrix::new(&[(Monomial::ONE, member)], &lower, meter).await?;
            let (mut remainder, _) = matrix.remainder(0, meter).await;
            make_primitive(&mut remainder, meter).await;
            self.members[k] = Sparse::new(matrix.irreducible.into_iter().zip(remainder));
        }
        Some(())
    }

    /// Whether the members are a Gröbner basis of an ideal that holds the `generators`. The standard monomials are
    /// then independent modulo that ideal, and each of its zeros is a zero of the generators.
    ///
    /// This is Buchberger's criterion. Both halves of a pair are reduced by the same row at their common leading
    /// monomial, so if both end in zero, their difference has a standard representation.
    pub(crate) async fn is_complete(&self, generators: &[Sparse<IBig>], meter: &Meter) -> bool {
        let mut pairs = Pairs::default();
        for (position, member) in self.members.iter().enumerate() {
            meter.spend(pairs.add(position, member.lead())).await;
        }
        let members: Vec<_> = self.members.iter().collect();
        let mut products: Vec<_> = generators.iter().map(|generator| (Monomial::ONE, generator)).collect();
        loop {
            let Some(matrix) = Matrix::new(&products, &members, meter).await else { return false };
            for row in 0..products.len() {
                if !matrix.remainder(row, meter).await.0.iter().all(IBig::is_zero) {
                    return false;
                }
            }
            let Some(degree) = pairs.next_degree() else { return true };
            products =
                pairs.take(degree).into_iter().map(|(multiplier, k)| (multiplier, members[k])).collect();
        }
    }
}

/// The monomials that none of `leads` divides, in ascending order, unless they are too many.
fn standard_monomials(leads: &[Monomial], unknowns: usize) -> Option<Vec<Monomial>> {
    if !(0..unknowns).all(|j| leads.iter().any(|lead| lead.is_power_of(j))) {
        return None;
    }
    let (mut standard, mut seen, mut waiting) = (Vec::new(), FxHashSet::default(), vec![Monomial::ONE]);
    while let Some(monomial) = waiting.pop() {
        if seen.insert(monomial) && !leads.iter().any(|lead| lead.divides(&monomial)) {
            if standard.len() == MOST_ZEROS || monomial.degree() >= HIGHEST_DEGREE {
                return None;
            }
            standard.push(monomial);
            waiting.extend((0..unknowns).map(|j| monomial.times(&Monomial::unknown(j))));
        }
    }
    standard.sort_unstable();
    Some(standard)
}
