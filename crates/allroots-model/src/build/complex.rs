//! Complex expressions, as pairs of real ones.
//!
//! Every cut comes from `atan2` or from a condition, whose jumps the rest of the solver already respects.

use std::ops::{Add, Div, Mul, Neg, Sub};

use allroots_interval::Function;

use super::{Builder, Condition, Expr, Operand, Stated};

/// A complex expression. Its functions take their principal values. On a cut of `ln`, `sqrt` or a power, that
/// is the value from above, and the inverse functions follow from these.
///
/// ```
/// let builder = allroots_model::Builder::new();
/// let s = builder.complex("s", (-6, 2), (-60, 60));
/// builder.equal_complex(s + 0.5 + 2 * (-s).exp(), 0);
/// assert_eq!(builder.build()?.variables()[1].name(), "s.im");
/// # Ok::<(), allroots_model::BuildError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Complex<'b> {
    re: Expr<'b>,
    im: Expr<'b>,
}

/// What can stand in a complex expression: another one, or any real [`Operand`].
pub trait ComplexOperand<'b> {
    /// This as a complex expression of `builder`.
    fn into_complex(self, builder: &'b Builder) -> Complex<'b>;
}

impl<'b, T: Operand<'b>> ComplexOperand<'b> for T {
    fn into_complex(self, builder: &'b Builder) -> Complex<'b> {
        Complex::new(self.into_expr(builder), 0)
    }
}

impl<'b> ComplexOperand<'b> for Complex<'b> {
    fn into_complex(self, builder: &'b Builder) -> Self {
        Self::new(self.re.into_expr(builder), self.im)
    }
}

impl Builder {
    /// A new complex unknown in a rectangle. It is the two variables `name.re` and `name.im`.
    pub fn complex<'b>(
        &'b self,
        name: impl Into<String>,
        real: (impl Operand<'b>, impl Operand<'b>),
        imaginary: (impl Operand<'b>, impl Operand<'b>),
    ) -> Complex<'b> {
        let (name, index) = (name.into(), self.0.borrow().variables.len());
        let re = self.variable(format!("{name}.re"), real.0, real.1);
        self.0.borrow_mut().variables[index].is_real_part = true;
        Complex::new(re, self.variable(format!("{name}.im"), imaginary.0, imaginary.1))
    }

    /// The imaginary unit.
    pub fn im(&self) -> Complex<'_> {
        Complex::new(self.constant(0), 1)
    }

    /// States that `left = right`, as one equation for the real parts and one for the imaginary parts.
    pub fn equal_complex<'b>(
        &'b self,
        left: impl ComplexOperand<'b>,
        right: impl ComplexOperand<'b>,
    ) -> [Stated<'b>; 2] {
        let (left, right) = (left.into_complex(self), right.into_complex(self));
        [self.equal(left.re, right.re), self.equal(left.im, right.im)]
    }
}

impl<'b> Condition<'b> {
    /// As [`select`](Self::select), for complex expressions.
    pub fn select_complex(
        self,
        first: impl ComplexOperand<'b>,
        second: impl ComplexOperand<'b>,
    ) -> Complex<'b> {
        let (first, second) =
            (first.into_complex(self.holds.builder), second.into_complex(self.holds.builder));
        Complex::new(self.select(first.re, second.re), self.select(first.im, second.im))
    }
}

/// A product in which a zero factor leaves no more of the other than its domain.
fn times<'b>(a: Expr<'b>, b: Expr<'b>) -> Expr<'b> {
    match (a.as_whole(), b.as_whole()) {
        (Some(0), _) => a.with_domain_of(b),
        (_, Some(0)) => b.with_domain_of(a),
        _ => a * b,
    }
}

impl<'b> Complex<'b> {
    /// The number with these real and imaginary parts.
    pub fn new(re: Expr<'b>, im: impl Operand<'b>) -> Self {
        Self { re, im: im.into_expr(re.builder) }
    }

    /// The real part, which is undefined wherever the number is.
    pub fn real(self) -> Expr<'b> {
        self.re.with_domain_of(self.im)
    }

    /// The imaginary part, which is undefined wherever the number is.
    pub fn imag(self) -> Expr<'b> {
        self.im.with_domain_of(self.re)
    }

    /// Both parts. Each may be defined where the other is not, so a caller must use both.
    #[doc(hidden)]
    pub fn parts(self) -> [Expr<'b>; 2] {
        [self.re, self.im]
    }

    /// The conjugate.
    pub fn conj(self) -> Self {
        Self::new(self.re, -self.im)
    }

    /// The absolute value.
    pub fn abs(self) -> Expr<'b> {
        if self.is_real() { self.re.abs() } else { self.squared_abs().sqrt() }
    }

    /// The angle, in (-π, π]. It is undefined at 0.
    pub fn arg(self) -> Expr<'b> {
        self.im.atan2(self.re)
    }

    fn is_real(self) -> bool {
        self.im.as_whole() == Some(0)
    }

    fn squared_abs(self) -> Expr<'b> {
        self.re.powi(2) + self.im.powi(2)
    }

    fn times_im(self) -> Self {
        Self::new(-self.im, self.re)
    }

    fn polar(length: Expr<'b>, angle: Expr<'b>) -> Self {
        let [re, im] = [Function::Cos, Function::Sin].map(|wave| {
            let exact = angle.number().and_then(|x| angle.builder.0.borrow().numbers.on_an_axis(&wave, x));
            times(length, exact.map_or_else(|| angle.unary(&wave), |value| angle.builder.number(value)))
        });
        Self::new(re, im)
    }

    /// π on the negative side of the real axis, and 0 on the rest of it.
    fn angle_on_the_axis(self) -> Expr<'b> {
        self.re.is_below(0).holds * self.re.builder.pi()
    }

    /// The exponential.
    pub fn exp(self) -> Self {
        Self::polar(self.re.exp(), self.im)
    }

    /// The natural logarithm. It is undefined at 0.
    pub fn ln(self) -> Self {
        if self.is_real() {
            return Self::new(self.re.abs().ln(), self.angle_on_the_axis());
        }
        Self::new(self.squared_abs().ln() / 2, self.arg())
    }

    /// The square root.
    pub fn sqrt(self) -> Self {
        self.pow(self.re.builder.constant(1) / 2)
    }

    /// A whole power. The power 0 is 1 wherever the base is defined.
    pub fn powi(self, n: i32) -> Self {
        if self.is_real() {
            return Self::new(self.re.powi(n), 0);
        }
        let Some(top) = n.unsigned_abs().checked_ilog2() else { return Self::new(self.real().powi(0), 0) };
        let base = if n < 0 { self.conj() * self.squared_abs().powi(-1) } else { self };
        (0..top).rev().fold(base, |Self { re, im }, bit| {
            let square = Self::new(re.powi(2) - im.powi(2), 2 * times(re, im));
            if n.unsigned_abs() >> bit & 1 == 1 { square * base } else { square }
        })
    }

    /// The power `exp(exponent * ln(self))`. The base may be 0 only if the exponent is a real constant that is
    /// not negative.
    pub fn pow(self, exponent: impl ComplexOperand<'b>) -> Self {
        let exponent = exponent.into_complex(self.re.builder);
        let power =
            exponent.is_real().then(|| exponent.re.as_fixed_exponent()).flatten().unwrap_or(exponent.re);
        if !exponent.is_real() || power.as_constant().is_none() {
            return (exponent * self.ln()).exp();
        }
        if let Some(Ok(n)) = power.as_whole().map(i32::try_from) {
            return self.powi(n);
        }
        if self.is_real() {
            let (length, sign) = (self.re.abs().pow(power), self.re.is_below(0));
            let turn = Self::polar(power.builder.constant(1), power * power.builder.pi());
            return Self::new(sign.fails + times(sign.holds, turn.re), times(sign.holds, turn.im)) * length;
        }
        // At 0 any angle will do, so that point is moved to where there is one.
        let squared = self.squared_abs();
        let angle = self.im.atan2(self.re + squared.is_at_most(0).holds);
        Self::polar(squared.pow(power / 2), power * angle)
    }

    /// The sine.
    pub fn sin(self) -> Self {
        Self::new(times(self.re.sin(), self.im.cosh()), times(self.re.cos(), self.im.sinh()))
    }

    /// The cosine.
    pub fn cos(self) -> Self {
        Self::new(times(self.re.cos(), self.im.cosh()), -times(self.re.sin(), self.im.sinh()))
    }

    /// The tangent.
    pub fn tan(self) -> Self {
        // A sum of squares does not cancel beside a pole, as `cos(2 re) + cosh(2 im)` would.
        let denominator = 2 * (self.re.cos().powi(2) + self.im.sinh().powi(2));
        Self::new((2 * self.re).sin(), (2 * self.im).sinh()) / denominator
    }

    /// The hyperbolic sine.
    pub fn sinh(self) -> Self {
        Self::new(times(self.re.sinh(), self.im.cos()), times(self.re.cosh(), self.im.sin()))
    }

    /// The hyperbolic cosine.
    pub fn cosh(self) -> Self {
        Self::new(times(self.re.cosh(), self.im.cos()), times(self.re.sinh(), self.im.sin()))
    }

    /// The hyperbolic tangent.
    pub fn tanh(self) -> Self {
        self.swapped().tan().swapped()
    }

    /// The mirror image in the diagonal, which is `im * conj(self)`.
    fn swapped(self) -> Self {
        Self::new(self.im, self.re)
    }

    /// The inverse sine, with cuts on the real axis beyond ±1.
    pub fn asin(self) -> Self {
        // This form and that of `acosh` do not cancel for a large argument, as their logarithms would.
        let (below, above) = ((1 - self).sqrt(), (1 + self).sqrt());
        Self::new(self.re.atan2((below * above).re), (below.conj() * above).im.asinh())
    }

    /// The inverse cosine, with the cuts of [`asin`](Self::asin).
    pub fn acos(self) -> Self {
        -self.asin() + self.re.builder.pi() / 2
    }

    /// The inverse tangent, with cuts on the imaginary axis beyond ±`im`.
    pub fn atan(self) -> Self {
        -self.times_im().atanh().times_im()
    }

    /// The inverse hyperbolic sine, with cuts on the imaginary axis beyond ±`im`.
    pub fn asinh(self) -> Self {
        -self.times_im().asin().times_im()
    }

    /// The inverse hyperbolic cosine, with a cut on the real axis below 1.
    pub fn acosh(self) -> Self {
        let (below, above) = ((self - 1).sqrt(), (self + 1).sqrt());
        Self::new((below.conj() * above).re.asinh(), 2 * below.im.atan2(above.re))
    }

    /// The inverse hyperbolic tangent, with cuts on the real axis beyond ±1.
    pub fn atanh(self) -> Self {
        ((1 + self).ln() - (1 - self).ln()) / 2
    }

    /// The function that real expressions have under this name, if complex ones have it too.
    #[doc(hidden)]
    pub fn apply_named(self, name: &str) -> Option<Self> {
        Some(match name {
            "sqrt" => self.sqrt(),
            "exp" => self.exp(),
            "expm1" => self.exp() - 1,
            "ln" => self.ln(),
            "log1p" => (self + 1).ln(),
            "log10" => self.ln() / self.re.builder.constant(10).ln(),
            "sin" => self.sin(),
            "cos" => self.cos(),
            "tan" => self.tan(),
            "cot" => self.cos() / self.sin(),
            "sec" => self.cos().powi(-1),
            "csc" => self.sin().powi(-1),
            "sinh" => self.sinh(),
            "cosh" => self.cosh(),
            "tanh" => self.tanh(),
            "asin" => self.asin(),
            "acos" => self.acos(),
            "atan" => self.atan(),
            "asinh" => self.asinh(),
            "acosh" => self.acosh(),
            "atanh" => self.atanh(),
            _ => return None,
        })
    }

    /// The derivative by a real or a complex unknown, as for [`Expr::diff`]. By a complex one it is Wirtinger's,
    /// `(d/dx - im d/dy) / 2`, which is the complex derivative wherever that exists.
    pub fn diff(self, variable: impl ComplexOperand<'b>) -> Self {
        let variable = variable.into_complex(self.re.builder);
        let by = |part: Expr<'b>| Self::new(self.re.diff(part), self.im.diff(part));
        if variable.is_real() { by(variable.re) } else { (by(variable.re) - by(variable.im).times_im()) / 2 }
    }
}

impl Neg for Complex<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl<'b, T: ComplexOperand<'b>> $operator<T> for Complex<'b> {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                let ($a, $b) = (self, other.into_complex(self.re.builder));
                $result
            }
        }

        operators!(@ $operator $method: Expr<'b>, f64, i32);
    )*};
    (@ $operator:ident $method:ident: $($real:ty),*) => {$(
        impl<'b> $operator<Complex<'b>> for $real {
            type Output = Complex<'b>;

            fn $method(self, other: Complex<'b>) -> Complex<'b> {
                self.into_complex(other.re.builder).$method(other)
            }
        }
    )*};
}

operators! {
    Add add |a, b| Self::new(a.re + b.re, a.im + b.im);
    Sub sub |a, b| Self::new(a.re - b.re, a.im - b.im);
    Mul mul |a, b| product(a, b);
    Div div |a, b| quotient(a, b);
}

fn product<'b>(a: Complex<'b>, b: Complex<'b>) -> Complex<'b> {
    match (a.is_real(), b.is_real()) {
        (true, true) => Complex::new(a.re * b.re, 0),
        _ => Complex::new(times(a.re, b.re) - times(a.im, b.im), times(a.re, b.im) + times(a.im, b.re)),
    }
}

fn quotient<'b>(a: Complex<'b>, b: Complex<'b>) -> Complex<'b> {
    if b.is_real() { a * b.re.powi(-1) } else { a * b.conj() * b.squared_abs().powi(-1) }
}
