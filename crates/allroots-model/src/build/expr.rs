//! Expressions and their operators. Constants are folded exactly, on the spot.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use allroots_interval::{BinaryFunction, Custom, Function, Interval};

use super::{BuildError, Builder, Raw};
use crate::graph::Unary;
use crate::number::Number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Value {
    Constant(Number),
    /// Valid only as a bound, where it may also be negated.
    Infinite(f64),
    Raw(usize),
}

/// An expression in the variables of one [`Builder`].
#[derive(Clone, Copy)]
pub struct Expr<'b> {
    pub(super) builder: &'b Builder,
    pub(super) value: Value,
}

impl fmt::Debug for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Expr").field(&self.value).finish()
    }
}

/// What can stand in an expression: another one, an `f64` or an integer.
pub trait Operand<'b> {
    /// This as an expression of `builder`.
    fn into_expr(self, builder: &'b Builder) -> Expr<'b>;
}

impl<'b> Operand<'b> for Expr<'b> {
    fn into_expr(self, builder: &'b Builder) -> Expr<'b> {
        if std::ptr::eq(self.builder, builder) {
            return self;
        }
        self.builder.fail(BuildError::ForeignExpression);
        builder.fail(BuildError::ForeignExpression)
    }
}

impl<'b> Operand<'b> for f64 {
    fn into_expr(self, builder: &'b Builder) -> Expr<'b> {
        match self {
            _ if self.is_nan() => builder.fail(BuildError::NotANumber(self.to_string())),
            _ if self.is_infinite() => Expr { builder, value: Value::Infinite(self) },
            _ => builder.fold(|numbers| Some(numbers.double(self))),
        }
    }
}

impl<'b> Operand<'b> for i32 {
    fn into_expr(self, builder: &'b Builder) -> Expr<'b> {
        builder.number(Number::whole(self))
    }
}

macro_rules! wide_integers {
    ($($integer:ty)*) => {$(
        impl<'b> Operand<'b> for $integer {
            fn into_expr(self, builder: &'b Builder) -> Expr<'b> {
                builder.decimal(&self.to_string())
            }
        }
    )*};
}

wide_integers!(i64 u32 u64 usize);

impl<'b> Expr<'b> {
    /// Encloses its value, if it was written with no variable and no uncertain constant.
    pub fn as_constant(self) -> Option<Interval> {
        self.number().map(|number| self.builder.0.borrow().numbers.enclosure(number))
    }

    /// Its value, if it is a constant that is known to be whole and fits.
    pub fn as_whole(self) -> Option<i64> {
        self.number()?.as_whole()
    }

    pub(super) fn number(self) -> Option<Number> {
        match self.value {
            Value::Constant(number) => Some(number),
            Value::Infinite(_) | Value::Raw(_) => None,
        }
    }

    /// Its position in the list of operations, to which a constant is added now.
    pub(super) fn position(self) -> usize {
        match self.value {
            Value::Raw(position) => position,
            Value::Constant(number) => self.builder.push(Raw::Constant(number)).position(),
            Value::Infinite(infinity) => {
                self.builder.fail(BuildError::NotANumber(infinity.to_string())).position()
            }
        }
    }

    /// Its position in the list of operations, unless it is a constant.
    pub(super) fn written(self) -> Option<usize> {
        if let Value::Raw(position) = self.value { Some(position) } else { None }
    }

    /// The same, but undefined wherever `other` is.
    pub(super) fn with_domain_of(self, other: Self) -> Self {
        let is_delicate =
            other.written().is_some_and(|position| self.builder.0.borrow().traits[position].is_delicate);
        if is_delicate { self + other.scaled(Number::ZERO) } else { self }
    }

    /// How many points a table may have.
    #[doc(hidden)]
    pub const MOST_POINTS: usize = 100_000;

    /// The function of this that joins the `points` by straight lines, and is undefined outside them.
    ///
    /// Each point is an abscissa and a value, both constants. The abscissas must increase, and there may be
    /// 100,000 at most. An evaluation takes time in proportion to the logarithm of their number.
    #[must_use]
    pub fn interp(self, points: impl IntoIterator<Item = (impl Operand<'b>, impl Operand<'b>)>) -> Self {
        let builder = self.builder;
        let points = points.into_iter().take(Self::MOST_POINTS + 1);
        let exact =
            points.map(|(x, y)| Some([x.into_expr(builder).number()?, y.into_expr(builder).number()?]));
        let table = match exact.collect::<Option<Vec<_>>>() {
            Some(points) if points.len() > Self::MOST_POINTS => return builder.fail(BuildError::HugeTable),
            points => points.and_then(|points| builder.0.borrow_mut().numbers.table(&points)),
        };
        table.map_or_else(|| builder.fail(BuildError::BadTable), |table| self.unary(&Function::Table(table)))
    }

    fn scaled(self, factor: Number) -> Self {
        match self.number() {
            Some(number) => self.builder.fold(|numbers| Some(numbers.mul(number, factor))),
            None => self.builder.push(Raw::Scale(factor, self.position())),
        }
    }

    /// A whole power, of any base. The power 0 is 1 wherever the base is defined.
    #[must_use]
    pub fn powi(self, n: i32) -> Self {
        match self.number() {
            Some(base) => self.builder.fold(|numbers| numbers.powi(base, n)),
            None => self.builder.push(Raw::Unary(Unary::Powi(n), self.position())),
        }
    }

    /// A power. A constant whole exponent allows any base. Any other needs a positive base, or
    /// base 0 and a positive exponent.
    #[must_use]
    pub fn pow(self, exponent: impl Operand<'b>) -> Self {
        let exponent = exponent.into_expr(self.builder);
        let positive_base = self.as_constant().is_some_and(|base| base.lo() > 0.0);
        match (exponent.number(), exponent.as_constant()) {
            (Some(number), Some(enclosure)) => match number.as_whole().map(i32::try_from) {
                Some(Ok(n)) => self.powi(n),
                _ if positive_base => self.binary(BinaryFunction::Pow, exponent),
                _ if enclosure.magnitude() > f64::from(i32::MAX) => {
                    self.builder.fail(BuildError::HugeExponent)
                }
                _ if enclosure.lo().ceil() <= enclosure.hi() && !number.is_fraction() => {
                    self.builder.fail(BuildError::AmbiguousExponent)
                }
                _ if self.number().is_some() => self.binary(BinaryFunction::Pow, exponent),
                _ if enclosure == Interval::point(0.5) => self.sqrt(),
                _ => self.builder.push(Raw::Unary(Unary::Powf(number), self.position())),
            },
            // An exponent of fixed variables may yet turn out to be whole, and the power exact.
            _ if self.builder.0.borrow().has_fixed_variables => self.binary(BinaryFunction::Pow, exponent),
            _ if positive_base => (exponent * self.ln()).exp(),
            _ => self.binary(BinaryFunction::Pow, exponent),
        }
    }

    /// `function` must have no parameter that is only enclosed.
    pub(super) fn unary(self, function: &Function) -> Self {
        match self.number() {
            Some(number) => self.builder.fold(|numbers| numbers.apply(function, number)),
            None => self.builder.push(Raw::Unary(Unary::named(function), self.position())),
        }
    }

    /// A function of your own, of this.
    ///
    /// Of a constant it is an exact constant, like `ln(2)`, and a mistake unless the function is surely
    /// defined there. Of anything else, its domain restricts the solutions as that of `ln` does.
    #[must_use]
    pub fn apply(self, function: &Custom) -> Self {
        self.unary(&Function::Custom(function.clone()))
    }

    /// The function with this name in [`Function::NAMED`], if there is one.
    pub fn apply_named(self, name: &str) -> Option<Self> {
        Function::NAMED.iter().find(|(known, _)| *known == name).map(|(_, function)| self.unary(function))
    }

    pub(super) fn binary(self, function: BinaryFunction, other: impl Operand<'b>) -> Self {
        let other = other.into_expr(self.builder);
        match (self.number(), other.number()) {
            (Some(a), Some(b)) => self.builder.fold(|numbers| numbers.apply_binary(function, a, b)),
            _ => self.builder.push(Raw::Binary(function, self.position(), other.position())),
        }
    }

    /// The function with this name in [`BinaryFunction::NAMED`], if there is one, of this and `second`.
    #[doc(hidden)]
    pub fn apply_named_binary(self, name: &str, second: Self) -> Option<Self> {
        let row = BinaryFunction::NAMED.iter().find(|(known, _)| *known == name);
        row.map(|&(_, function)| self.binary(function, second))
    }
}

macro_rules! unary_methods {
    ([] $($variant:ident $name:ident $doc:literal;)*) => {
        impl Expr<'_> {$(
            #[doc = $doc]
            #[must_use]
            pub fn $name(self) -> Self {
                self.unary(&Function::$variant)
            }
        )*}
    };
}

macro_rules! binary_methods {
    ([] $($variant:ident $name:ident $doc:literal;)*) => {
        impl<'b> Expr<'b> {$(
            #[doc = $doc]
            #[must_use]
            pub fn $name(self, second: impl Operand<'b>) -> Self {
                self.binary(BinaryFunction::$variant, second)
            }
        )*}
    };
}

allroots_interval::function_table!(unary_methods);
allroots_interval::binary_function_table!(binary_methods);

impl Neg for Expr<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        match self.value {
            Value::Infinite(infinity) => Self { value: Value::Infinite(-infinity), ..self },
            _ => self.scaled(-Number::ONE),
        }
    }
}

impl<'b, T: Operand<'b>> Add<T> for Expr<'b> {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.into_expr(self.builder);
        match (self.number(), other.number()) {
            (Some(a), Some(b)) => self.builder.fold(|numbers| Some(numbers.add(a, b))),
            _ => self.builder.push(Raw::Add(self.position(), other.position())),
        }
    }
}

impl<'b, T: Operand<'b>> Sub<T> for Expr<'b> {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        let other = other.into_expr(self.builder);
        match other.number() {
            Some(_) => self + -other,
            None => self.builder.push(Raw::Sub(self.position(), other.position())),
        }
    }
}

impl<'b, T: Operand<'b>> Mul<T> for Expr<'b> {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        let other = other.into_expr(self.builder);
        match (self.number(), other.number()) {
            (Some(factor), _) => other.scaled(factor),
            (_, Some(factor)) => self.scaled(factor),
            _ => self.builder.push(Raw::Mul(self.position(), other.position())),
        }
    }
}

impl<'b, T: Operand<'b>> Div<T> for Expr<'b> {
    type Output = Self;

    fn div(self, other: T) -> Self {
        let other = other.into_expr(self.builder);
        match (self.number(), other.number()) {
            (Some(a), Some(b)) => self.builder.fold(|numbers| numbers.div(a, b)),
            _ => self * other.powi(-1),
        }
    }
}

macro_rules! assignments {
    ($($assignment:ident $method:ident $operation:ident;)*) => {$(
        impl<'b, T: Operand<'b>> std::ops::$assignment<T> for Expr<'b> {
            fn $method(&mut self, other: T) {
                *self = self.$operation(other);
            }
        }
    )*};
}

assignments! {
    AddAssign add_assign add;
    SubAssign sub_assign sub;
    MulAssign mul_assign mul;
    DivAssign div_assign div;
}

// A second integer type here would leave the type of `2 * x` ambiguous.
macro_rules! number_on_the_left {
    ($($number:ty: $($operator:ident $method:ident)*;)*) => {$($(
        impl<'b> $operator<Expr<'b>> for $number {
            type Output = Expr<'b>;

            fn $method(self, other: Expr<'b>) -> Expr<'b> {
                self.into_expr(other.builder).$method(other)
            }
        }
    )*)*};
}

number_on_the_left! {
    f64: Add add Sub sub Mul mul Div div;
    i32: Add add Sub sub Mul mul Div div;
}
