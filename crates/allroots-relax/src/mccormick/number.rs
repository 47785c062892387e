//! Relaxations as a number type.

use std::array;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use allroots_interval::{BinaryFunction, Function, Interval};

use super::affine::representative;
use super::envelope::Envelopes;
use super::rule::{Plane, Rule};
use super::{Affine, Relaxed};
use crate::rules::Side;

/// Encloses the coefficients of an affine function that is at most a signed function on the box.
/// Only the lower end of the constant matters.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Minorant<const N: usize> {
    constant: Interval,
    slopes: [Interval; N],
}

impl<const N: usize> Minorant<N> {
    fn flat(constant: Interval) -> Self {
        Self { constant, slopes: [Interval::ZERO; N] }
    }

    /// Adds a non-negative multiple of another.
    fn plus(self, weight: f64, other: &Self) -> Self {
        Self {
            constant: self.constant + weight * other.constant,
            slopes: array::from_fn(|j| self.slopes[j] + weight * other.slopes[j]),
        }
    }
}

/// A function of `N` variables on a box: its range, and at one point its convex and concave
/// relaxations with a subgradient of each. Write the function with the usual operators.
///
/// ```
/// use allroots_interval::Interval;
/// use allroots_relax::McCormick;
///
/// let bounds = [Interval::new(0.0, 2.0), Interval::new(-1.0, 3.0)];
/// let [x, y] = McCormick::variables(bounds, [1.0, 2.0]);
/// let f = x * y + y.powi(2) - 1.0;
/// assert_eq!((f.convex(), f.concave()), (4.0, 9.0));
/// assert_eq!(f.convex_subgradient(), [3.0, 6.0]);
///
/// // Proved: f >= -11 + 3x + 6y on the whole box.
/// let below = f.lower_bound(&bounds);
/// assert!((below.constant + 11.0).abs() < 1e-12 && below.slopes == [3.0, 6.0]);
/// ```
///
/// Everything holds at the points where the function is defined. An operation whose range holds a
/// pole or a jump, or is unbounded, is relaxed by that range alone. The type is `Copy`, and
/// allocates only for a polynomial with many bends. To evaluate at many points of one box, or with
/// many variables, [`Relaxation`](super::Relaxation) is faster.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct McCormick<const N: usize> {
    relaxed: Relaxed,
    minorants: [Minorant<N>; 2],
}

impl<const N: usize> McCormick<N> {
    /// The variables of a box, at its point nearest to `point`.
    pub fn variables(bounds: [Interval; N], point: [f64; N]) -> [Self; N] {
        array::from_fn(|j| Self::independent(j, Relaxed::variable(bounds[j], point[j])))
    }

    /// A constant that may be any member of `value`.
    pub fn constant(value: impl Into<Interval>) -> Self {
        let range = value.into();
        Self { relaxed: Relaxed::flat(range), minorants: [range, -range].map(Minorant::flat) }
    }

    pub(super) fn independent(index: usize, relaxed: Relaxed) -> Self {
        let mut minorants = [Minorant::flat(Interval::ZERO); 2];
        Side::BOTH.into_iter().for_each(|side| minorants[side as usize].slopes[index] = side.sign().into());
        Self { relaxed, minorants }
    }

    /// Encloses the function's values on the box.
    pub fn range(&self) -> Interval {
        self.relaxed.range
    }

    /// The convex relaxation at the point, in floating point.
    pub fn convex(&self) -> f64 {
        self.relaxed.convex
    }

    /// The concave relaxation at the point, in floating point.
    pub fn concave(&self) -> f64 {
        self.relaxed.concave
    }

    /// A subgradient of the convex relaxation at the point, in floating point.
    pub fn convex_subgradient(&self) -> [f64; N] {
        self.minorants[0].slopes.map(representative)
    }

    /// A supergradient of the concave relaxation at the point, in floating point.
    pub fn concave_subgradient(&self) -> [f64; N] {
        (-*self).convex_subgradient().map(|slope| -slope)
    }

    /// The plane that supports the convex relaxation at the point, lowered until it is proved to be
    /// at most the function on `bounds`, which is the variables' box or a part of it.
    pub fn lower_bound(&self, bounds: &[Interval; N]) -> Affine {
        let mut plane = Affine::default();
        plane.set_below(self.minorants[0].constant, self.minorants[0].slopes, bounds);
        plane
    }

    /// As [`lower_bound`](Self::lower_bound), for a plane that is at least the function.
    pub fn upper_bound(&self, bounds: &[Interval; N]) -> Affine {
        -(-*self).lower_bound(bounds)
    }

    /// Any function of one argument.
    pub fn apply(self, function: &Function) -> Self {
        let range = function.range(self.range());
        self.combine(
            self,
            Rule::Unary(function, Envelopes::new(function, self.range(), range).as_ref()),
            range,
        )
    }

    /// Any function of two arguments, of which this is the first. A power whose exponent is exactly
    /// one whole number allows any base, as [`powi`](Self::powi) does.
    pub fn apply_binary(self, function: BinaryFunction, second: impl Into<Self>) -> Self {
        let second = second.into();
        if let Some(exponent) = as_whole(second.range()).filter(|_| function == BinaryFunction::Pow) {
            return self.powi(exponent);
        }
        self.combine(second, Rule::Binary(function), function.range(self.range(), second.range()))
    }

    /// A whole power, of any base.
    pub fn powi(self, exponent: i32) -> Self {
        self.apply(&Function::Powi(exponent))
    }

    /// A constant power, as [`Function::Powf`]; but exactly one whole number allows any base.
    pub fn powf(self, exponent: impl Into<Interval>) -> Self {
        let exponent = exponent.into();
        self.apply(&as_whole(exponent).map_or(Function::Powf(exponent), Function::Powi))
    }

    /// Applies [`BinaryFunction::Pow`].
    pub fn pow(self, second: impl Into<Self>) -> Self {
        self.apply_binary(BinaryFunction::Pow, second)
    }

    /// The reciprocal.
    pub fn recip(self) -> Self {
        self.powi(-1)
    }

    fn combine(self, other: Self, rule: Rule<'_>, range: Interval) -> Self {
        let operands = [self.relaxed, other.relaxed];
        let planes = rule.planes(range, operands);
        let minorants = Side::BOTH.map(|side| {
            let slopes = planes[side as usize].slopes;
            let terms = slopes.into_iter().zip([&self, &other]).filter(|&(slope, _)| slope != 0.0);
            terms.fold(Minorant::flat(rule.offset(side, slopes, range, operands)), |sum, (slope, operand)| {
                sum.plus(slope.abs(), &operand.minorants[Side::of(slope) as usize])
            })
        });
        Self { relaxed: Relaxed::from_signed(range, planes.map(|plane| plane.value)), minorants }
    }
}

fn as_whole(exponent: Interval) -> Option<i32> {
    Some(exponent.lo() as i32).filter(|&whole| exponent == Interval::point(whole.into()))
}

/// A composition of two operands, seen as one operation.
impl McCormick<2> {
    pub(super) fn plane(&self, side: Side) -> Plane {
        let slopes = self.minorants[side as usize].slopes.map(representative);
        Plane { value: self.relaxed.least(side.sign()), slopes }
    }

    pub(super) fn offset(&self, side: Side, slopes: [f64; 2], ranges: [Interval; 2]) -> Interval {
        let minorant = &self.minorants[side as usize];
        minorant.constant + (0..2).map(|j| (minorant.slopes[j] - slopes[j]) * ranges[j]).sum::<Interval>()
    }
}

macro_rules! unary_methods {
    ([] $($variant:ident $name:ident $doc:literal;)*) => {
        impl<const N: usize> McCormick<N> {$(
            #[doc = $doc]
            pub fn $name(self) -> Self {
                self.apply(&Function::$variant)
            }
        )*}
    };
}

macro_rules! binary_methods {
    ([] $($variant:ident $name:ident $doc:literal;)*) => {
        impl<const N: usize> McCormick<N> {$(
            #[doc = $doc]
            pub fn $name(self, second: impl Into<Self>) -> Self {
                self.apply_binary(BinaryFunction::$variant, second)
            }
        )*}
    };
}

allroots_interval::function_table!(unary_methods);
allroots_interval::binary_function_table!(binary_methods);

impl<const N: usize> Neg for McCormick<N> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { relaxed: self.relaxed.negated(), minorants: [self.minorants[1], self.minorants[0]] }
    }
}

impl<const N: usize, T: Into<Self>> Add<T> for McCormick<N> {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.into();
        let values =
            Side::BOTH.map(|side| self.relaxed.least(side.sign()) + other.relaxed.least(side.sign()));
        Self {
            relaxed: Relaxed::from_signed(self.range() + other.range(), values),
            minorants: array::from_fn(|side| self.minorants[side].plus(1.0, &other.minorants[side])),
        }
    }
}

impl<const N: usize, T: Into<Self>> Sub<T> for McCormick<N> {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self + -other.into()
    }
}

impl<const N: usize, T: Into<Self>> Mul<T> for McCormick<N> {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        let other = other.into();
        self.combine(other, Rule::Product, self.range() * other.range())
    }
}

impl<const N: usize, T: Into<Self>> Div<T> for McCormick<N> {
    type Output = Self;

    fn div(self, other: T) -> Self {
        Mul::mul(self, other.into().recip())
    }
}

impl<const N: usize> Sum for McCormick<N> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::constant(0.0), Add::add)
    }
}

impl<const N: usize> From<f64> for McCormick<N> {
    fn from(value: f64) -> Self {
        Self::constant(value)
    }
}

impl<const N: usize> From<Interval> for McCormick<N> {
    fn from(value: Interval) -> Self {
        Self::constant(value)
    }
}

macro_rules! derived_operators {
    ($($operator:ident $method:ident $assigning:ident $assign:ident;)*) => {$(
        derived_operators!(@after f64, $operator $method);
        derived_operators!(@after Interval, $operator $method);

        impl<const N: usize, T: Into<Self>> $assigning<T> for McCormick<N> {
            fn $assign(&mut self, other: T) {
                *self = self.$method(other);
            }
        }
    )*};
    (@after $constant:ty, $operator:ident $method:ident) => {
        impl<const N: usize> $operator<McCormick<N>> for $constant {
            type Output = McCormick<N>;

            fn $method(self, other: McCormick<N>) -> McCormick<N> {
                McCormick::constant(self).$method(other)
            }
        }
    };
}

derived_operators! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
}
