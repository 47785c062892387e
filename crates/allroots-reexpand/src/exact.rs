//! Expanding the polynomials on a box in whole numbers, where doubles would cancel.

use allroots_interval::Interval;
use allroots_model::step::Stop;
use allroots_polynomial::{Coefficient, Polynomial};
use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::expansion::{Axis, Expansion};
use crate::tensor::{ABSOLUTE_ERROR, ROUND_UP, Tensor};

/// The ends of a box are rounded outward to a grid that is this many bits finer than its width.
const GRID_BITS: i32 = 8;

/// The coefficients are cut to this many bits below the largest before they become doubles.
const KEPT_BITS: usize = 500;

/// The polynomials in whole numbers.
#[derive(Clone, Debug)]
pub(crate) struct Exact {
    /// For each unknown, one more than its degree.
    pub(crate) lengths: Vec<usize>,
    equations: Vec<Whole>,
}

/// A positive multiple of one polynomial, as dense arrays that are laid out as a [`Tensor`] is.
#[derive(Clone, Debug)]
struct Whole {
    coefficients: Vec<IBig>,
    /// How far each true coefficient may be from that, if some are no fractions.
    doubts: Option<Vec<IBig>>,
}

impl Whole {
    /// `None` if a coefficient overflows.
    fn new(polynomial: &Polynomial, lengths: &[usize]) -> Option<Self> {
        let terms = polynomial.terms();
        let parts: Vec<_> = terms.iter().map(|(_, c)| middle_and_radius(c)).collect::<Option<_>>()?;
        let denominators = parts.iter().flatten().map(RBig::denominator);
        let common = denominators.fold(UBig::ONE, |common, next| next / (&common).gcd(next) * common);
        let dense = |which: usize| {
            let mut array = vec![IBig::ZERO; lengths.iter().product()];
            for ((monomial, _), part) in terms.iter().zip(&parts) {
                let axes = lengths.iter().enumerate();
                let index = axes.fold(0, |index, (j, length)| index * length + monomial.exponent(j) as usize);
                array[index] = part[which].numerator() * IBig::from(&common / part[which].denominator());
            }
            array
        };
        Some(Self { coefficients: dense(0), doubts: (!polynomial.is_exact()).then(|| dense(1)) })
    }
}

fn middle_and_radius(coefficient: &Coefficient) -> Option<[RBig; 2]> {
    if let Some(value) = coefficient.exact() {
        return Some([value.clone(), RBig::ZERO]);
    }
    let range = coefficient.enclosure();
    Some([RBig::try_from(range.mid()).ok()?, RBig::try_from(range.radius_from(range.mid())).ok()?])
}

/// The side `2^exponent * (centre + radius * t)`, for `t` from -1 to 1.
#[derive(Clone, Copy)]
struct Dyadic {
    exponent: i32,
    centre: i64,
    radius: i64,
}

impl Dyadic {
    /// About `side`, whose ends must be below 1e100. The centre and the radius have at most 53 bits.
    fn around(side: Interval) -> Self {
        let size = side.width().max(side.magnitude() * 1e-12).max(1e-60);
        let exponent = size.log2().floor() as i32 - GRID_BITS;
        let steps = |end: f64| end / power_of_two(exponent);
        let (lower, upper) = (steps(side.lo()).floor() as i64, steps(side.hi()).ceil() as i64);
        Self { exponent: exponent - 1, centre: lower + upper, radius: (upper - lower).max(1) }
    }

    fn axis(&self) -> Axis {
        let scaled = |whole: i64| Interval::point(whole as f64 * power_of_two(self.exponent));
        Axis { centre: scaled(self.centre), radius: scaled(self.radius) }
    }

    /// Turns coefficients of powers of `x` into those of `t`, times a power of two that depends only on their number.
    fn substitute(&self, line: &mut [IBig]) {
        let (degree, step) = (line.len() - 1, self.exponent.unsigned_abs() as usize);
        let Some(top) = line.iter().rposition(|c| !c.is_zero()) else { return };
        for (k, c) in line.iter_mut().enumerate() {
            *c <<= step * if self.exponent < 0 { degree - k } else { k };
        }
        // Horner's scheme, once for each coefficient.
        for k in (0..top).filter(|_| self.centre != 0).flat_map(|done| (done..top).rev()) {
            let carried = &line[k + 1] * self.centre;
            line[k] += carried;
        }
        let mut power = IBig::ONE;
        for c in &mut line[..=top] {
            *c *= &power;
            power *= self.radius;
        }
    }
}

/// For an exponent in the range of normal doubles.
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

impl Exact {
    /// `None` if a coefficient overflows.
    pub(crate) fn new(polynomials: &[Polynomial], lengths: Vec<usize>) -> Option<Self> {
        let equations = polynomials.iter().map(|p| Whole::new(p, &lengths)).collect::<Option<_>>()?;
        Some(Self { equations, lengths })
    }

    pub(crate) fn equation_count(&self) -> usize {
        self.equations.len()
    }

    /// The expansion on about this box, with no error but the doubts and that of rounding each coefficient once.
    /// `None` if it is stopped.
    ///
    /// Each new coefficient is a sum of old ones times powers of the centres and radii. The same sum of the doubts,
    /// with the centres made positive, bounds its error.
    pub(crate) fn expanded_on(&self, region: &[Interval], stop: &Stop) -> Option<Expansion> {
        let sides: Vec<_> = region.iter().map(|&side| Dyadic::around(side)).collect();
        let mirrored: Vec<_> =
            sides.iter().map(|side| Dyadic { centre: side.centre.abs(), ..*side }).collect();
        let expand = |equation: &Whole| {
            let doubt = match &equation.doubts {
                Some(doubts) => self.substituted(doubts, &mirrored, stop)?.into_iter().sum(),
                None => IBig::ZERO,
            };
            Some(rounded(&self.substituted(&equation.coefficients, &sides, stop)?, &doubt))
        };
        let axes = sides.iter().map(Dyadic::axis).collect();
        let equations = self.equations.iter().map(expand).collect::<Option<_>>()?;
        Some(Expansion { region: region.to_vec(), axes, equations })
    }

    fn substituted(&self, array: &[IBig], sides: &[Dyadic], stop: &Stop) -> Option<Vec<IBig>> {
        let mut coefficients = array.to_vec();
        for (side, &length) in sides.iter().zip(&self.lengths) {
            // The first axis is changed and becomes the last.
            let lines = coefficients.len() / length;
            let moved = (0..coefficients.len())
                .map(|k| std::mem::take(&mut coefficients[k % length * lines + k / length]));
            coefficients = moved.collect();
            for line in coefficients.chunks_mut(length) {
                if stop.is_raised() {
                    return None;
                }
                side.substitute(line);
            }
        }
        Some(coefficients)
    }
}

/// A multiple of the polynomial whose largest coefficient is near 1, unless `doubt` is larger still. That bounds the
/// sum of the errors in `whole`.
fn rounded(whole: &[IBig], doubt: &IBig) -> Tensor {
    let bits = whole.iter().chain([doubt]).map(BitTest::bit_len).max().unwrap_or(0);
    let (dropped, scale) = (bits.saturating_sub(KEPT_BITS), power_of_two(-(bits.min(KEPT_BITS) as i32)));
    let scaled = |c: &IBig| (c >> dropped).to_f64().value() * scale;
    let mut tensor = Tensor { coefficients: whole.iter().map(scaled).collect(), error: 0.0 };
    tensor.error = f64::EPSILON * tensor.norm() + ROUND_UP * scaled(doubt) + ABSOLUTE_ERROR;
    tensor
}
