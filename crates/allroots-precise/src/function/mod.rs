//! The functions of the language: range and regularity here, and derivatives in [`taylor`].

pub mod binary;
mod table;
pub(crate) mod taylor;

use allroots_interval::Regularity::{Continuous, Defined, Partial, Smooth};
use allroots_interval::{Family, Function, Regularity, Signs};

use crate::special::bessel::Bessel;
use crate::special::{elliptic, gamma, lambert};
use crate::{BigInterval, Series};

/// A real function of one real argument, whose constants may be narrower than doubles can be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum BigFunction {
    /// One that has no such constants. A user's own has only the accuracy of doubles, and so has
    /// one of the kinds below if it is given in this way.
    Plain(Function),
    /// A power whose constant exponent lies in this interval, with the domain of [`Function::Powf`].
    Power(BigInterval),
    /// A polynomial, with one coefficient or more, from the constant upward.
    Polynomial(Vec<BigInterval>),
    /// Two points or more with rising abscissas, which are joined by straight lines.
    Table(Vec<[BigInterval; 2]>),
    /// The slopes of those lines.
    TableSlope(Vec<[BigInterval; 2]>),
}

impl From<Function> for BigFunction {
    fn from(function: Function) -> Self {
        Self::Plain(function)
    }
}

/// A range, and what is proved of the function on the whole argument. `None` if it is defined nowhere there.
type Range = Option<(BigInterval, Regularity)>;

fn smooth_or(is_smooth: bool, otherwise: Regularity) -> Regularity {
    if is_smooth { Smooth } else { otherwise }
}

/// For a function that is continuous from `lo` to `hi`, and smooth between them.
fn on_closed(x: &BigInterval, lo: f64, hi: f64, range: impl Fn(&BigInterval) -> BigInterval) -> Range {
    let domain = x.span(lo, hi);
    let is_inside = domain.lo < x.lo && (x.hi < domain.hi || hi == f64::INFINITY);
    let regularity = if x.is_subset(&domain) { smooth_or(is_inside, Continuous) } else { Partial };
    Some((range(&x.intersect(&domain)?), regularity))
}

/// For a function that is smooth between `lo` and `hi`, and undefined at them.
fn on_open(x: &BigInterval, lo: f64, hi: f64, range: impl Fn(&BigInterval) -> BigInterval) -> Range {
    let domain = x.span(lo, hi);
    let (range, regularity) = on_closed(x, lo, hi, range).filter(|_| domain.lo < x.hi && x.lo < domain.hi)?;
    Some((range, smooth_or(regularity == Smooth, Partial)))
}

fn ratio(dividend: &BigInterval, divisor: &BigInterval) -> Range {
    (!divisor.is_zero()).then(|| (dividend / divisor, smooth_or(!divisor.contains_zero(), Partial)))
}

/// For a function that is constant between its jumps.
fn steps(range: BigInterval) -> Range {
    let regularity = smooth_or(range.is_point(), Defined);
    Some((range, regularity))
}

/// For a function with the poles of the gamma function.
fn between_poles(x: &BigInterval, range: impl Fn(&BigInterval) -> BigInterval) -> Range {
    if gamma::has_pole(x) {
        (!x.is_point()).then(|| (BigInterval::entire(x.precision), Partial))
    } else {
        Some((range(x), Smooth))
    }
}

/// It falls from zero to its least value `-1/e` at `1/e`, which is between 0.36 and 0.37, and then rises.
fn xlogx(x: &BigInterval) -> BigInterval {
    let at = |t: &BigInterval| t * t.ln();
    let part = |lo: f64, hi: f64| x.intersect(&x.span(lo, hi));
    let parts = [
        part(0.0, 0.36).map(|x| (-x).rising([-1.0, 0.0], |negated| at(&-negated))),
        part(0.36, 0.37).map(|x| at(&x)),
        part(0.37, f64::INFINITY).map(|x| x.rising([-1.0, f64::INFINITY], at)),
    ];
    parts.into_iter().flatten().reduce(|a, b| a.hull(&b)).unwrap_or_else(|| x.clone())
}

fn elliptic_range(is_first_kind: bool, n: usize, m: &BigInterval) -> Range {
    let one = m.constant(1);
    let reaches_one = !is_first_kind && n == 0;
    let regularity =
        smooth_or(m.is_below(&one), if reaches_one && m.is_at_most(&one) { Continuous } else { Partial });
    let is_undefined = if reaches_one { one.is_below(m) } else { one.is_at_most(m) };
    (!is_undefined).then(|| (elliptic::series(is_first_kind, n, m, 0).0.remove(0), regularity))
}

fn lambert_range(x: &BigInterval, is_principal: bool) -> Range {
    let height = lambert::height(x);
    let is_undefined = height.is_negative() || !is_principal && !x.lo.is_negative();
    let regularity = smooth_or(height.is_positive() && (is_principal || x.is_negative()), Partial);
    (!is_undefined).then(|| (lambert::range(x, is_principal), regularity))
}

fn indicator(signs: Signs, x: &BigInterval) -> BigInterval {
    let present =
        Signs { negative: x.lo.is_negative(), zero: x.contains_zero(), positive: x.hi.is_positive() };
    x.span(f64::from(!present.meets(signs.complement())), f64::from(present.meets(signs)))
}

fn plain_range(function: &Function, x: &BigInterval) -> Range {
    let smooth = |range: BigInterval| Some((range, Smooth));
    let unbounded = f64::INFINITY;
    match function {
        Function::Powi(n) if *n < 0 => ratio(&x.constant(1), &x.powi(-i64::from(*n))),
        Function::Powi(n) => smooth(x.powi((*n).into())),
        Function::Sqrt => on_closed(x, 0.0, unbounded, BigInterval::sqrt),
        Function::Cbrt => Some((x.cbrt(), smooth_or(!x.contains_zero(), Continuous))),
        Function::Exp => smooth(x.exp()),
        Function::Expm1 => smooth(x.expm1()),
        Function::Ln => on_open(x, 0.0, unbounded, BigInterval::ln),
        Function::Log10 => on_open(x, 0.0, unbounded, |x| x.ln() / x.constant(10).ln()),
        Function::Log1p => on_open(x, -1.0, unbounded, BigInterval::log1p),
        Function::Xlogx => on_closed(x, 0.0, unbounded, xlogx),
        Function::Sin | Function::Cos | Function::Tan | Function::Cot | Function::Sec | Function::Csc => {
            let [sine, cosine] = x.sin_cos();
            match function {
                Function::Sin => smooth(sine),
                Function::Cos => smooth(cosine),
                Function::Tan => ratio(&sine, &cosine),
                Function::Cot => ratio(&cosine, &sine),
                Function::Sec => ratio(&x.constant(1), &cosine),
                _ => ratio(&x.constant(1), &sine),
            }
        }
        Function::Asin => on_closed(x, -1.0, 1.0, BigInterval::asin),
        Function::Acos => on_closed(x, -1.0, 1.0, BigInterval::acos),
        Function::Atan => smooth(x.atan()),
        Function::Sinh => smooth(x.sinh()),
        Function::Cosh => smooth(x.cosh()),
        Function::Tanh => smooth(x.tanh()),
        Function::Asinh => smooth(x.asinh()),
        Function::Acosh => on_closed(x, 1.0, unbounded, BigInterval::acosh),
        Function::Atanh => on_open(x, -1.0, 1.0, BigInterval::atanh),
        Function::Abs => Some((x.abs(), smooth_or(!x.contains_zero(), Continuous))),
        Function::Sign => steps(x.sign()),
        Function::Floor => steps(x.floor()),
        Function::Ceil => steps(x.ceil()),
        Function::Indicator(signs) => steps(indicator(*signs, x)),
        Function::Sawtooth if x.round().is_point() => smooth(x - x.round()),
        Function::Sawtooth => Some((x.span(-0.5, 0.5), Defined)),
        Function::Erf => smooth(x.erf()),
        Function::Erfc => smooth(x.erfc()),
        Function::Normcdf => {
            let argument = -x / BigInterval::whole(2, x.precision + 64).sqrt();
            smooth(argument.with_precision(x.precision).erfc().scaled(-1))
        }
        Function::Gamma => between_poles(x, gamma::gamma),
        Function::Lgamma => between_poles(x, gamma::lgamma),
        Function::Digamma => between_poles(x, |x| gamma::polygamma(0, x, 0).0.remove(0)),
        Function::Lambertw => lambert_range(x, true),
        Function::Lambertwm1 => lambert_range(x, false),
        Function::Ellipk => elliptic_range(true, 0, x),
        Function::Ellipe => elliptic_range(false, 0, x),
        Function::Elliptic(derivative) => {
            let (is_first_kind, n) = derivative.kind_and_order();
            elliptic_range(is_first_kind, n.into(), x)
        }
        _ => match Family::of(function) {
            Some((Family::Polygamma, n)) => {
                between_poles(x, |x| gamma::polygamma(n as usize, x, 0).0.remove(0))
            }
            Some((family, order)) => Bessel::new(family, order)?.range(x),
            None => {
                let (range, regularity) = (function.range(x.enclosure()), function.regularity(x.enclosure()));
                (!range.is_empty()).then(|| (BigInterval::new(range, x.precision), regularity))
            }
        },
    }
}

impl BigFunction {
    /// Encloses the values at the members of `x` where the function is defined, and says how well it behaves on
    /// all of `x`. `None` if it is proved to be defined at no member.
    pub fn range(&self, x: &BigInterval) -> Option<(BigInterval, Regularity)> {
        match self {
            Self::Plain(function) => plain_range(function, x),
            Self::Power(exponent) => binary::power(x, exponent),
            Self::Polynomial(coefficients) => Some((
                coefficients.iter().rev().fold(x.constant(0), |sum, coefficient| sum * x + coefficient),
                Smooth,
            )),
            Self::Table(points) => table::range(points, x),
            Self::TableSlope(points) => table::slopes(points, x),
        }
    }

    /// The Taylor coefficients up to this order, at every member of `x`. `range` is what [`range`](Self::range) gave,
    /// with [`Smooth`](Regularity::Smooth). A coefficient that is not known is the whole line.
    #[doc(hidden)]
    pub fn series(&self, x: &BigInterval, range: &BigInterval, order: usize) -> Series {
        let mut series = match self {
            _ if order == 0 => Series(vec![range.clone()]),
            Self::Plain(function) => taylor::series(function, x, range, order),
            Self::Power(exponent) => taylor::power(x, range, exponent, order),
            Self::Polynomial(coefficients) => Series(coefficients.clone()).shifted(x),
            Self::Table(_) => Series(vec![range.clone(), self.slope(x, range, Continuous)]),
            Self::TableSlope(_) => Series(vec![range.clone()]),
        };
        series.0.resize(order + 1, x.constant(0));
        series.0[0] = range.clone();
        series
    }

    /// Encloses the slope of every chord on `x`, across kinks too. The other arguments are what
    /// [`range`](Self::range) gave. It is the whole line unless the function is continuous on `x`.
    #[doc(hidden)]
    pub fn slope(&self, x: &BigInterval, range: &BigInterval, regularity: Regularity) -> BigInterval {
        let slope = match self {
            _ if !regularity.is_continuous() => None,
            Self::Table(points) => table::slopes(points, x).map(|(slopes, _)| slopes),
            _ if regularity == Smooth => self.series(x, range, 1).0.pop(),
            Self::Plain(Function::Abs) if x.is_zero() => Some(x.span(-1.0, 1.0)),
            Self::Plain(Function::Abs) => Some(x.span(
                if x.lo.is_negative() { -1.0 } else { 1.0 },
                if x.hi.is_positive() { 1.0 } else { -1.0 },
            )),
            Self::Plain(custom @ Function::Custom(_)) => {
                Some(BigInterval::new(custom.derivative(x.enclosure()), x.precision))
            }
            Self::Power(exponent) => Some(binary::power_slope(x, exponent)),
            _ => None,
        };
        slope.unwrap_or_else(|| BigInterval::entire(x.precision))
    }
}
