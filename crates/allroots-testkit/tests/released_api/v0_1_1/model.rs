//! What 0.1.1 adds to `allroots-model`.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Not, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::{Custom, Family, Interval};
use allroots_model::{
    BuildError, Builder, Complex, ComplexOperand, Condition, Constraint, Expr, Operand, Quantities, Stated,
    System, Variable,
};

mod build_error {
    use super::*;
    const _: BuildError = BuildError::BadStart;
    fn variant_bad_order(a: Family) -> BuildError { BuildError::BadOrder(a) }
    const _: BuildError = BuildError::NotAVariable;
    fn variant_no_derivative(a: String) -> BuildError { BuildError::NoDerivative(a) }
    const _: BuildError = BuildError::DeepDerivative;
    const _: BuildError = BuildError::HugeDerivative;
    const _: BuildError = BuildError::BadTable;
    const _: BuildError = BuildError::HugeTable;
    const _: BuildError = BuildError::NoSafeArgument;
    const _: BuildError = BuildError::BadRate;
    fn variant_second_rate(a: String) -> BuildError { BuildError::SecondRate(a) }
}

mod builder {
    use super::*;
    fn complex<'b>(this: &'b Builder, name: impl Into<String>, real: (impl Operand<'b>, impl Operand<'b>), imaginary: (impl Operand<'b>, impl Operand<'b>)) -> Complex<'b> { Builder::complex(this, name, real, imaginary) }
    fn im(this: &Builder) -> Complex<'_> { Builder::im(this) }
    fn equal_complex<'b>(this: &'b Builder, left: impl ComplexOperand<'b>, right: impl ComplexOperand<'b>) -> [Stated<'b>; 2] { Builder::equal_complex(this, left, right) }
    fn quantities<'b>(this: &'b Builder, named: impl IntoIterator<Item = (impl Into<String>, Expr<'b>)>) -> Result<Quantities, BuildError> { Builder::quantities(this, named) }
    fn rate<'b>(this: &'b Builder, variable: Expr<'b>, rate: impl Operand<'b>) -> Stated<'b> { Builder::rate(this, variable, rate) }
    fn integer<'b>(this: &'b Builder, name: impl Into<String>, lower: impl Operand<'b>, upper: impl Operand<'b>) -> Expr<'b> { Builder::integer(this, name, lower, upper) }
    fn start<'b>(this: &'b Builder, variable: Expr<'b>, value: impl Operand<'b>) { Builder::start(this, variable, value) }
}

mod complex {
    use super::*;
    fn new<'b>(re: Expr<'b>, im: impl Operand<'b>) -> Complex<'b> { <Complex<'b>>::new(re, im) }
    fn real<'b>(this: Complex<'b>) -> Expr<'b> { <Complex<'b>>::real(this) }
    fn imag<'b>(this: Complex<'b>) -> Expr<'b> { <Complex<'b>>::imag(this) }
    fn conj<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::conj(this) }
    fn abs<'b>(this: Complex<'b>) -> Expr<'b> { <Complex<'b>>::abs(this) }
    fn arg<'b>(this: Complex<'b>) -> Expr<'b> { <Complex<'b>>::arg(this) }
    fn exp<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::exp(this) }
    fn ln<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::ln(this) }
    fn sqrt<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::sqrt(this) }
    fn powi<'b>(this: Complex<'b>, n: i32) -> Complex<'b> { <Complex<'b>>::powi(this, n) }
    fn pow<'b>(this: Complex<'b>, exponent: impl ComplexOperand<'b>) -> Complex<'b> { <Complex<'b>>::pow(this, exponent) }
    fn sin<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::sin(this) }
    fn cos<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::cos(this) }
    fn tan<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::tan(this) }
    fn sinh<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::sinh(this) }
    fn cosh<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::cosh(this) }
    fn tanh<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::tanh(this) }
    fn asin<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::asin(this) }
    fn acos<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::acos(this) }
    fn atan<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::atan(this) }
    fn asinh<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::asinh(this) }
    fn acosh<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::acosh(this) }
    fn atanh<'b>(this: Complex<'b>) -> Complex<'b> { <Complex<'b>>::atanh(this) }
    fn diff<'b>(this: Complex<'b>, variable: impl ComplexOperand<'b>) -> Complex<'b> { <Complex<'b>>::diff(this, variable) }
    implements!(['b] Complex<'b> => Unpin + Clone + Copy + Debug + ComplexOperand<'b>);
    implements!(['a] Complex<'a> => Neg<Output = Complex<'a>>);
    implements!(['b, T: ComplexOperand<'b>] Complex<'b> => Add<T, Output = Complex<'b>> + Sub<T, Output = Complex<'b>> + Mul<T, Output = Complex<'b>>);
    implements!(['b, T: ComplexOperand<'b>] Complex<'b> => Div<T, Output = Complex<'b>>);
    implements!(['b] Expr<'b> => Add<Complex<'b>, Output = Complex<'b>> + Sub<Complex<'b>, Output = Complex<'b>> + Mul<Complex<'b>, Output = Complex<'b>>);
    implements!(['b] Expr<'b> => Div<Complex<'b>, Output = Complex<'b>>);
    implements!(['b] f64 => Add<Complex<'b>, Output = Complex<'b>> + Sub<Complex<'b>, Output = Complex<'b>> + Mul<Complex<'b>, Output = Complex<'b>>);
    implements!(['b] f64 => Div<Complex<'b>, Output = Complex<'b>>);
    implements!(['b] i32 => Add<Complex<'b>, Output = Complex<'b>> + Sub<Complex<'b>, Output = Complex<'b>> + Mul<Complex<'b>, Output = Complex<'b>>);
    implements!(['b] i32 => Div<Complex<'b>, Output = Complex<'b>>);
}

mod complex_operand {
    use super::*;
    fn as_object<'b>(_: &dyn ComplexOperand<'b>) {}
    fn into_complex<'b, This: ComplexOperand<'b>>(this: This, builder: &'b Builder) -> Complex<'b> { This::into_complex(this, builder) }
    struct Mine;
    impl<'b> ComplexOperand<'b> for Mine {
        fn into_complex(self, _: &'b Builder) -> Complex<'b> { unreachable!() }
    }
    implements!(['b, T: Operand<'b>] T => ComplexOperand<'b>);
}

mod condition {
    use super::*;
    fn select_complex<'b>(this: Condition<'b>, first: impl ComplexOperand<'b>, second: impl ComplexOperand<'b>) -> Complex<'b> { <Condition<'b>>::select_complex(this, first, second) }
    fn and<'b>(this: Condition<'b>, other: Condition<'b>) -> Condition<'b> { <Condition<'b>>::and(this, other) }
    fn or<'b>(this: Condition<'b>, other: Condition<'b>) -> Condition<'b> { <Condition<'b>>::or(this, other) }
    fn select<'b>(this: Condition<'b>, first: impl Operand<'b>, second: impl Operand<'b>) -> Expr<'b> { <Condition<'b>>::select(this, first, second) }
    implements!(['b] Condition<'b> => Unpin + Clone + Copy + Debug);
    implements!(['a] Condition<'a> => Not<Output = Condition<'a>>);
}

mod expr {
    use super::*;
    fn is_below<'b>(this: Expr<'b>, other: impl Operand<'b>) -> Condition<'b> { <Expr<'b>>::is_below(this, other) }
    fn is_at_most<'b>(this: Expr<'b>, other: impl Operand<'b>) -> Condition<'b> { <Expr<'b>>::is_at_most(this, other) }
    fn is_above<'b>(this: Expr<'b>, other: impl Operand<'b>) -> Condition<'b> { <Expr<'b>>::is_above(this, other) }
    fn is_at_least<'b>(this: Expr<'b>, other: impl Operand<'b>) -> Condition<'b> { <Expr<'b>>::is_at_least(this, other) }
    fn is_equal_to<'b>(this: Expr<'b>, other: impl Operand<'b>) -> Condition<'b> { <Expr<'b>>::is_equal_to(this, other) }
    fn diff<'b>(this: Expr<'b>, variable: Expr<'b>) -> Expr<'b> { <Expr<'b>>::diff(this, variable) }
    fn interp<'b>(this: Expr<'b>, points: impl IntoIterator<Item = (impl Operand<'b>, impl Operand<'b>)>) -> Expr<'b> { <Expr<'b>>::interp(this, points) }
    fn apply<'b>(this: Expr<'b>, function: &Custom) -> Expr<'b> { <Expr<'b>>::apply(this, function) }
    fn expm1(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::expm1(this) }
    fn log1p(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::log1p(this) }
    fn cot(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::cot(this) }
    fn sec(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::sec(this) }
    fn csc(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::csc(this) }
    fn erfc(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::erfc(this) }
    fn normcdf(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::normcdf(this) }
    fn xlogx(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::xlogx(this) }
    fn gamma(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::gamma(this) }
    fn lgamma(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::lgamma(this) }
    fn digamma(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::digamma(this) }
    fn lambertw(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::lambertw(this) }
    fn lambertwm1(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::lambertwm1(this) }
    fn ellipk(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::ellipk(this) }
    fn ellipe(this: Expr<'_>) -> Expr<'_> { <Expr<'_>>::ellipe(this) }
    fn atan2<'b>(this: Expr<'b>, second: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::atan2(this, second) }
    fn min<'b>(this: Expr<'b>, second: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::min(this, second) }
    fn max<'b>(this: Expr<'b>, second: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::max(this, second) }
    fn hypot<'b>(this: Expr<'b>, second: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::hypot(this, second) }
    fn xlogy<'b>(this: Expr<'b>, second: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::xlogy(this, second) }
    fn besselj<'b>(this: Expr<'b>, order: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::besselj(this, order) }
    fn bessely<'b>(this: Expr<'b>, order: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::bessely(this, order) }
    fn besseli<'b>(this: Expr<'b>, order: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::besseli(this, order) }
    fn besselk<'b>(this: Expr<'b>, order: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::besselk(this, order) }
    fn polygamma<'b>(this: Expr<'b>, order: impl Operand<'b>) -> Expr<'b> { <Expr<'b>>::polygamma(this, order) }
}

mod quantities {
    use super::*;
    fn names(this: &Quantities) -> &[String] { Quantities::names(this) }
    fn at(this: &Quantities, sides: &[Interval]) -> Vec<Option<Interval>> { Quantities::at(this, sides) }
    implements!([] Quantities => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}

mod constraint {
    use super::*;
    fn rate_of(this: &Constraint) -> Option<usize> { Constraint::rate_of(this) }
}

mod system {
    use super::*;
    fn has_rates(this: &System) -> bool { System::has_rates(this) }
}

mod variable {
    use super::*;
    fn is_fixed(this: &Variable) -> bool { Variable::is_fixed(this) }
    fn is_whole(this: &Variable) -> bool { Variable::is_whole(this) }
    fn is_real_part(this: &Variable) -> bool { Variable::is_real_part(this) }
    fn start(this: &Variable) -> Option<f64> { Variable::start(this) }
}

mod re_exports {
    const _: fn(allroots_model::SparseRows<f64>) -> allroots_linear::SparseRows<f64> = |same| same;
    const _: fn(allroots_model::Decimal) -> allroots_step::Decimal = |same| same;
    const _: fn(allroots_model::NotADecimal) -> allroots_step::NotADecimal = |same| same;
    const _: fn(allroots_model::Precise) -> allroots_step::Precise = |same| same;
    const _: fn(allroots_model::Stability) -> allroots_step::Stability = |same| same;
    use allroots_model::step;
}
