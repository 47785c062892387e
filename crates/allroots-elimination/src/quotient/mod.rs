//! From a basis to polynomials in one unknown, by linear algebra on the standard monomials.
//!
//! Let row `k` of the matrix `M` be the remainder of a linear form times standard monomial `k`. At any zero, the
//! values of the standard monomials make an eigenvector of `M`, and the value of the form is its eigenvalue. This
//! is Stickelberger's observation, and it needs only that the members of the basis vanish at the zero.

mod form;
mod operator;
mod recurrence;

use allroots_task::Meter;
use allroots_univariate::{Polynomial, make_primitive};
use dashu_int::IBig;
use form::Choice;
use operator::{Operator, Row};

use crate::groebner::{Basis, Matrix, Monomial, Plan, Sparse};

/// Each zero belongs to one root of the eliminant, at which the quantities that were asked for have the values
/// `numerator / denominator`. No two zeros belong to one root, and the denominator vanishes at no root.
pub(crate) struct Parametrisation {
    pub(crate) eliminant: Polynomial,
    pub(crate) denominator: Polynomial,
    /// For each quantity a polynomial, and a positive number that divides it.
    pub(crate) numerators: Vec<(Polynomial, IBig)>,
}

/// Parametrises the zeros of a basis, with these polynomials as the quantities. Where zeros are multiple, the basis
/// is replaced by one with the same zeros, all simple.
pub(crate) async fn parametrise(
    basis: &mut Basis,
    unknowns: usize,
    quantities: &[Sparse<IBig>],
    meter: &Meter,
) -> Option<Parametrisation> {
    let mut random = fastrand::Rng::with_seed(1);
    while !basis.standard.is_empty() {
        basis.reduce_tails(meter).await?;
        let start: Vec<_> = basis.standard.iter().map(|_| random.u64(1..1 << 24)).collect();
        match form::choose(basis, unknowns, &start, meter).await? {
            Choice::Separating(weights) => return by_form(basis, &weights, quantities, &start, meter).await,
            Choice::Repeating(repeating) => {
                let mut generators = basis.members.clone();
                for (unknown, degree) in repeating {
                    generators.push(square_free_eliminant(basis, unknown, degree, &start, meter).await?);
                }
                let smaller = Plan::new(generators, unknowns, meter).await?.carry_out(|_| (), meter).await?;
                *basis = (smaller.standard.len() < basis.standard.len()).then_some(smaller)?;
            }
        }
    }
    let one = Polynomial::from_iter([1]);
    Some(Parametrisation { eliminant: one.clone(), denominator: one, numerators: Vec::new() })
}

/// Let `f` be square-free, of the size of `M` in degree, with `f(M) v = 0`. The steps of Horner's rule are the
/// coefficients of a vector `w(t)` with `M w(t) = t w(t)` at each root `t` of `f`. If its first entry vanishes
/// at no root, the roots are all the eigenvalues, and each has only the multiples of `w(t)` as eigenvectors.
/// So at a zero, the standard monomials have the values `w(t)` over that first entry.
async fn by_form(
    basis: &Basis,
    weights: &[u64],
    quantities: &[Sparse<IBig>],
    start: &[u64],
    meter: &Meter,
) -> Option<Parametrisation> {
    let form =
        Sparse::new(weights.iter().enumerate().map(|(j, &weight)| (Monomial::unknown(j), weight.into())));
    let (operator, size) = (multiplication(basis, &form, meter).await?, basis.standard.len());
    let eliminant = operator.minimal_polynomial(start, size, meter).await?;
    let one = Sparse::new([(Monomial::ONE, IBig::ONE)]);
    let products: Vec<_> =
        quantities.iter().chain([&one]).map(|quantity| (Monomial::ONE, quantity)).collect();
    let (probes, divisors): (Vec<_>, Vec<_>) = remainders(basis, &products, meter).await?.into_iter().unzip();
    let start: Vec<_> = start.iter().map(|&x| IBig::from(x)).collect();
    let (rest, mut readings) = operator.horner(&eliminant, &start, &probes, meter).await;
    let denominator = readings.pop()?;
    let is_proved = eliminant.degree() == size
        && rest.iter().all(IBig::is_zero)
        && eliminant.gcd(&eliminant.derivative(), meter).await.degree() == 0
        && eliminant.gcd(&denominator, meter).await.degree() == 0;
    let numerators = readings.into_iter().zip(divisors).collect();
    is_proved.then_some(Parametrisation { eliminant, denominator, numerators })
}

/// A polynomial that vanishes at every zero: the remainder of the square-free part of a polynomial in one unknown,
/// whose own remainder is checked to be 0. By Seidenberg's lemma, such polynomials make all zeros simple.
async fn square_free_eliminant(
    basis: &Basis,
    unknown: usize,
    degree: usize,
    start: &[u64],
    meter: &Meter,
) -> Option<Sparse<IBig>> {
    let operator =
        multiplication(basis, &Sparse::new([(Monomial::unknown(unknown), IBig::ONE)]), meter).await?;
    let eliminant = operator.minimal_polynomial(start, degree, meter).await?;
    let one: Vec<_> = (0..start.len()).map(|k| IBig::from(k == 0)).collect();
    let on_polynomials = operator.transposed();
    if !on_polynomials.horner(&eliminant, &one, &[], meter).await.0.iter().all(IBig::is_zero) {
        return None;
    }
    let (mut remainder, _) =
        on_polynomials.horner(&eliminant.square_free_part(meter).await, &one, &[], meter).await;
    make_primitive(&mut remainder, meter).await;
    Some(Sparse::new(basis.standard.iter().copied().zip(remainder)))
        .filter(|found| !found.monomials.is_empty())
}

/// The matrix `M` of a form.
async fn multiplication(basis: &Basis, form: &Sparse<IBig>, meter: &Meter) -> Option<Operator> {
    let products: Vec<_> = basis.standard.iter().map(|&monomial| (monomial, form)).collect();
    Some(Operator::new(remainders(basis, &products, meter).await?, meter).await)
}

/// The remainder of each product, as a row over the standard monomials and a positive denominator.
async fn remainders(
    basis: &Basis,
    products: &[(Monomial, &Sparse<IBig>)],
    meter: &Meter,
) -> Option<Vec<(Row<IBig>, IBig)>> {
    let members: Vec<_> = basis.members.iter().collect();
    let matrix = Matrix::new(products, &members, meter).await?;
    let (columns, mut rows) = (positions(&matrix.irreducible, &basis.standard)?, Vec::new());
    for row in 0..products.len() {
        let (mut entries, denominator) = matrix.remainder(row, meter).await;
        entries.push(denominator);
        make_primitive(&mut entries, meter).await;
        let denominator = entries.pop()?;
        rows.push((columns.iter().copied().zip(entries).collect(), denominator));
    }
    Some(rows)
}

/// The place of each monomial among the standard ones.
fn positions(monomials: &[Monomial], standard: &[Monomial]) -> Option<Vec<usize>> {
    monomials.iter().map(|monomial| standard.binary_search(monomial).ok()).collect()
}
