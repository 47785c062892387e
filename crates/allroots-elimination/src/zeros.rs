//! The real zeros of a polynomial form, as algebraic numbers that can be enclosed and compared exactly.

use std::sync::atomic::Ordering::Relaxed;

use allroots_interval::Interval;
use allroots_polynomial::PolynomialSystem;
use allroots_task::Meter;
use allroots_univariate::{Polynomial, RealRoot, real_roots};
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::Progress;
use crate::groebner::{Basis, MOST_UNKNOWNS, Monomial, Plan, Sparse};
use crate::quotient::{Parametrisation, parametrise};

/// In one unknown, no equation is tried whose terms differ by more in degree. Time and memory grow at least as the
/// square of that, however few the terms are.
const WIDEST_SPAN: usize = 4096;

/// Real points, among which is every real zero at which no denominator vanishes.
pub(crate) struct Zeros {
    pub(crate) points: Vec<RealRoot>,
    /// Its quantities are the unknowns, and then the further polynomials that were asked for.
    pub(crate) values: Parametrisation,
    /// The basis and the equations, unless each point is known to be a zero.
    unproved: Option<(Basis, Vec<Sparse<IBig>>)>,
}

impl Zeros {
    /// With one unknown, only the zeros whose value lies in `range` are sure to be listed.
    pub(crate) async fn new(
        form: &PolynomialSystem,
        further: &[&allroots_polynomial::Polynomial],
        range: Interval,
        progress: &Progress,
        meter: &Meter,
    ) -> Option<Self> {
        let terms = form.equations().iter().map(|equation| equation.terms().len()).sum::<usize>();
        meter.spend(20_000 + 500 * terms).await;
        if form.unknowns().len() == 1 {
            Self::on_a_line(form, further, range, progress, meter).await
        } else {
            Self::by_elimination(form, further, progress, meter).await
        }
    }

    async fn on_a_line(
        form: &PolynomialSystem,
        further: &[&allroots_polynomial::Polynomial],
        range: Interval,
        progress: &Progress,
        meter: &Meter,
    ) -> Option<Self> {
        progress.promise.get_or_init(|| ());
        let mut eliminant = Polynomial::default();
        for equation in form.equations() {
            let equation = dense(equation)?;
            if equation.coefficients().iter().skip_while(|c| c.is_zero()).count() > WIDEST_SPAN + 1 {
                return None;
            }
            eliminant = eliminant.gcd(&equation, meter).await;
        }
        progress.count.get_or_init(|| eliminant.degree());
        let ends = [range.lo(), range.hi()].map(|end| RBig::try_from(end).ok());
        let mut points = real_roots(&eliminant, &ends, meter).await;
        for denominator in form.denominators() {
            let denominator = dense(denominator)?;
            for k in (0..points.len()).rev() {
                if points[k].sign_of(&denominator, meter).await == 0 {
                    points.remove(k);
                }
            }
        }
        let mut numerators = vec![(Polynomial::from_iter([0, 1]), IBig::ONE)];
        for polynomial in further {
            numerators.push((dense(polynomial)?, IBig::ONE));
        }
        let values = Parametrisation { eliminant, denominator: Polynomial::from_iter([1]), numerators };
        Some(Self { points, values, unproved: None })
    }

    async fn by_elimination(
        form: &PolynomialSystem,
        further: &[&allroots_polynomial::Polynomial],
        progress: &Progress,
        meter: &Meter,
    ) -> Option<Self> {
        let given = form.unknowns().len();
        let unknowns = Some(given + form.denominators().len()).filter(|&all| all <= MOST_UNKNOWNS)?;
        let mut generators: Vec<_> = form.equations().iter().map(Sparse::of).collect::<Option<_>>()?;
        // By Rabinowitsch's trick, a new unknown with `u * d = 1` leaves out the zeros of a denominator.
        for (k, denominator) in form.denominators().iter().enumerate() {
            let Sparse { monomials, coefficients } = Sparse::of(denominator)?;
            let monomials =
                monomials.into_iter().map(|monomial| monomial.times(&Monomial::unknown(given + k)));
            generators.push(Sparse::new(monomials.zip(coefficients).chain([(Monomial::ONE, IBig::NEG_ONE)])));
        }
        generators.retain(|generator| !generator.monomials.is_empty());
        let mut quantities: Vec<_> =
            (0..given).map(|j| Sparse::new([(Monomial::unknown(j), IBig::ONE)])).collect();
        for polynomial in further {
            quantities.push(Sparse::of(polynomial)?);
        }
        let plan = Plan::new(generators.clone(), unknowns, meter).await?;
        progress.promise.get_or_init(|| ());
        let mut basis = plan.carry_out(|work| progress.forecast.store(work, Relaxed), meter).await?;
        progress.count.get_or_init(|| basis.standard.len());
        let values = parametrise(&mut basis, unknowns, &quantities, meter).await?;
        let points = real_roots(&values.eliminant, &[None, None], meter).await;
        Some(Self { points, values, unproved: Some((basis, generators)) })
    }

    /// Whether every point is known to be a zero.
    pub(crate) fn are_proved(&self) -> bool {
        self.unproved.is_none()
    }

    /// Tries to prove that every point is a zero. If the basis is complete, its ideal has as many zeros as there are
    /// standard monomials, with multiplicity. The form has that many eigenvalues, so each is its value at a zero. The
    /// conjugate of that zero has the same value if that is real, and so is the same zero.
    pub(crate) async fn prove(&self, meter: &Meter) -> bool {
        match &self.unproved {
            Some((basis, generators)) => basis.is_complete(generators, meter).await,
            None => true,
        }
    }
}

impl Parametrisation {
    /// The exact sign of a quantity at a point, less a fraction.
    pub(crate) async fn compare(
        &self,
        point: &mut RealRoot,
        quantity: usize,
        with: &RBig,
        meter: &Meter,
    ) -> i8 {
        let (numerator, divisor) = &self.numerators[quantity];
        let difference = numerator.combination(
            &with.denominator().clone().into(),
            &self.denominator,
            &(with.numerator() * divisor),
        );
        point.sign_of(&difference, meter).await * point.sign_of(&self.denominator, meter).await
    }

    /// Encloses the first `count` quantities at a point, each in a width of at most `2^-bits` of its magnitude.
    pub(crate) async fn enclose(
        &self,
        point: &mut RealRoot,
        count: usize,
        bits: usize,
        meter: &Meter,
    ) -> Vec<[RBig; 2]> {
        let (below, mut sides) = (point.enclose(&self.denominator, bits + 2, meter).await, Vec::new());
        for (numerator, divisor) in &self.numerators[..count] {
            let above = point.enclose(numerator, bits + 2, meter).await;
            let divisor = RBig::from(divisor.clone());
            let mut corners = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| &above[i] / &below[j] / &divisor);
            corners.sort();
            let [lo, _, _, hi] = corners;
            sides.push([lo, hi]);
            meter.spend(10_000).await;
        }
        sides
    }
}

/// A positive multiple of an exact polynomial in one unknown.
fn dense(polynomial: &allroots_polynomial::Polynomial) -> Option<Polynomial> {
    let mut coefficients = vec![IBig::ZERO; polynomial.degree() as usize + 1];
    for (monomial, coefficient) in polynomial.whole_terms()? {
        coefficients[monomial.degree() as usize] = coefficient;
    }
    Some(coefficients.into_iter().collect())
}
