//! Faugère's F4 modulo a prime. It proves nothing, but shows which few reductions are worth doing exactly.

use allroots_task::Meter;
use allroots_univariate::modular::Field;
use dashu_int::IBig;

use super::echelon::Echelon;
use super::pairs::{Pairs, Product};
use super::{HIGHEST_DEGREE, Matrix, Monomial, Sparse};

/// The polynomials of a trace may have this many terms in all.
const MOST_TERMS: usize = 1 << 21;

/// One matrix, cut down to the rows that gave new polynomials.
pub(super) struct Round {
    pub(super) products: Vec<Product>,
    pub(super) basis: Vec<usize>,
    /// The leading monomials of the new polynomials, which take the next positions.
    pub(super) leads: Vec<Monomial>,
    /// The work of those rows modulo the prime.
    pub(super) work: u64,
}

/// The generators have the first positions.
pub(super) struct Trace {
    pub(super) rounds: Vec<Round>,
    /// The positions and the leading monomials of the last basis.
    pub(super) basis: Vec<usize>,
    pub(super) leads: Vec<Monomial>,
}

/// The matrix that reduces these products by the polynomials at the positions in `basis`.
pub(super) async fn matrix<'a, C: Sync>(
    polynomials: &'a [Sparse<C>],
    products: &[Product],
    basis: &[usize],
    meter: &Meter,
) -> Option<Matrix<'a, C>> {
    let products: Vec<_> = products.iter().map(|&(multiplier, k)| (multiplier, &polynomials[k])).collect();
    let basis: Vec<_> = basis.iter().map(|&k| &polynomials[k]).collect();
    Matrix::new(&products, &basis, meter).await
}

impl Trace {
    /// `None` if the computation grows too large.
    pub(super) async fn new(generators: &[Sparse<IBig>], meter: &Meter) -> Option<Self> {
        let field = Field::nth(0);
        let image = |generator: &Sparse<IBig>| Sparse {
            monomials: generator.monomials.clone(),
            coefficients: field.residues(&generator.coefficients),
        };
        let mut polynomials: Vec<_> = generators.iter().map(image).collect();
        let mut unused: Vec<_> = (0..generators.len()).collect();
        let (mut pairs, mut rounds, mut terms) = (Pairs::default(), Vec::new(), 0);
        let degree_of = |k: usize| generators[k].lead().degree();
        while let Some(degree) = unused.iter().map(|&k| degree_of(k)).chain(pairs.next_degree()).min() {
            if degree > HIGHEST_DEGREE || terms > MOST_TERMS {
                return None;
            }
            let mut products: Vec<_> =
                unused.extract_if(.., |k| degree_of(*k) == degree).map(|k| (Monomial::ONE, k)).collect();
            products.extend(pairs.take(degree));
            let matrix = matrix(&polynomials, &products, &pairs.basis, meter).await?;
            let mut round =
                Round { products: Vec::new(), basis: pairs.basis.clone(), leads: Vec::new(), work: 0 };
            let mut echelon = Echelon::new(field);
            for row in 0..products.len() {
                let before = meter.spent();
                if echelon.insert(matrix.remainder(row, field, meter).await, meter).await {
                    round.work += meter.spent() - before;
                    round.products.push(products[row]);
                }
            }
            let monomials = matrix.irreducible;
            for (pivot, row) in echelon.reduced(meter).await {
                meter.spend(pairs.add(polynomials.len(), monomials[pivot])).await;
                round.leads.push(monomials[pivot]);
                let polynomial = Sparse::new(monomials.iter().copied().zip(row));
                terms += polynomial.monomials.len();
                polynomials.push(polynomial);
            }
            let has_found_one = round.leads.last() == Some(&Monomial::ONE);
            rounds.extend((!round.leads.is_empty()).then_some(round));
            if has_found_one {
                break;
            }
        }
        let leads = pairs.basis.iter().map(|&k| polynomials[k].lead()).collect();
        Some(Self { rounds, basis: pairs.basis, leads })
    }
}
