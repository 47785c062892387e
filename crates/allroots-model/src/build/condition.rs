//! Conditions on unknowns, and the choice between two expressions.
//!
//! A solution leaves *every* node defined, yet the branch that is not taken need not be. So in a branch,
//! each function that could fail is given its own argument only where the branch is taken, and elsewhere a
//! constant at which it is smooth. The choice itself is `holds * first + fails * second`, in which one
//! factor is 1 and the other 0. No algorithm needs to know of branches.

use std::ops::Not;

use allroots_interval::{BinaryFunction, Function, Interval, Regularity, Signs};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{BuildError, Expr, Operand, Raw};
use crate::graph::Unary;

/// A comparison of expressions, or several that are joined. `!` negates it.
///
/// ```
/// let builder = allroots_model::Builder::new();
/// let x = builder.variable("x", -9, 9);
/// builder.equal(x.is_above(0).select(x.ln(), (-x).sqrt()), 2);
/// # builder.build().unwrap();
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Condition<'b> {
    /// 1 where it holds and 0 elsewhere, and the reverse. Neither is computed from the other by a
    /// subtraction, whose rounding would let a little of the wrong branch through.
    pub(super) holds: Expr<'b>,
    pub(super) fails: Expr<'b>,
}

macro_rules! comparisons {
    ($($name:ident $doc:literal $signs:expr;)*) => {
        impl<'b> Expr<'b> {$(
            #[doc = $doc]
            pub fn $name(self, other: impl Operand<'b>) -> Condition<'b> {
                (self - other).has_sign($signs)
            }
        )*}
    };
}

comparisons! {
    is_below "The condition `self < other`." Signs::NEGATIVE;
    is_at_most "The condition `self <= other`." Signs::POSITIVE.complement();
    is_above "The condition `self > other`." Signs::POSITIVE;
    is_at_least "The condition `self >= other`." Signs::NEGATIVE.complement();
    is_equal_to "The condition `self == other`." Signs::ZERO;
}

impl<'b> Expr<'b> {
    fn has_sign(self, signs: Signs) -> Condition<'b> {
        let [holds, fails] = [signs, signs.complement()].map(|signs| self.unary(&Function::Indicator(signs)));
        Condition { holds, fails }
    }
}

impl Not for Condition<'_> {
    type Output = Self;

    fn not(self) -> Self {
        Self { holds: self.fails, fails: self.holds }
    }
}

impl<'b> Condition<'b> {
    /// Both hold. `other` need not be defined where this one fails.
    pub fn and(self, other: Self) -> Self {
        let other = [other.holds, other.fails].map(|part| part.into_expr(self.holds.builder));
        let [holds, fails] = self.guard(other, &self.needed());
        Self { holds: self.holds * holds, fails: self.fails + self.holds * fails }
    }

    /// One holds at least. `other` need not be defined where this one holds.
    pub fn or(self, other: Self) -> Self {
        !(!self).and(!other)
    }

    /// `first` where the condition holds, and `second` elsewhere. Each need be defined only where it is taken.
    #[must_use]
    pub fn select(self, first: impl Operand<'b>, second: impl Operand<'b>) -> Expr<'b> {
        let builder = self.holds.builder;
        let (first, second) = (first.into_expr(builder), second.into_expr(builder));
        if self.holds.as_whole().is_some() {
            return self.choice(first, second);
        }
        // What both branches read must be defined anyway. Guarding it twice would double the size of a
        // recurrence at each step.
        let mut needed = self.needed();
        let [in_first, in_second] = [first, second].map(|branch| delicate_parts(&[branch], &needed));
        needed.extend(in_first.intersection(&in_second));
        let ([first], [second]) = (self.guard([first], &needed), (!self).guard([second], &needed));
        self.choice(first, second)
    }

    /// As [`select`](Self::select), for branches that are already guarded.
    pub(super) fn choice(self, first: Expr<'b>, second: Expr<'b>) -> Expr<'b> {
        match self.holds.as_whole() {
            Some(0) => second,
            Some(_) => first,
            None => {
                first.builder.push(Raw::Choice([self.holds, self.fails, first, second].map(Expr::position)))
            }
        }
    }

    /// The delicate operations that the condition itself reads.
    fn needed(self) -> FxHashSet<usize> {
        delicate_parts(&[self.holds, self.fails], &FxHashSet::default())
    }

    /// Copies that equal `parts` where the condition holds, and can fail elsewhere only in `needed` operations.
    fn guard<const N: usize>(self, parts: [Expr<'b>; N], needed: &FxHashSet<usize>) -> [Expr<'b>; N] {
        let builder = self.holds.builder;
        let mut positions = Vec::from_iter(delicate_parts(&parts, needed));
        positions.sort_unstable();
        let mut copies = FxHashMap::default();
        for position in positions {
            let copy =
                builder.raw(position).with_operands(|operand| *copies.get(&operand).unwrap_or(&operand));
            let copy = if copy.is_delicate() { self.with_safe_operands(&copy) } else { copy };
            copies.insert(position, builder.push(copy).position());
        }
        parts.map(|part| {
            part.written().and_then(|position| copies.get(&position)).map_or(part, |&k| builder.at(k))
        })
    }

    fn with_safe_operands(self, raw: &Raw) -> Raw {
        let builder = self.holds.builder;
        // The base 1 allows any exponent, which so can still turn out to be a whole constant.
        if let Raw::Binary(BinaryFunction::Pow, base, exponent) = *raw {
            let base = self.choice(builder.at(base), builder.constant(1));
            return Raw::Binary(BinaryFunction::Pow, base.position(), exponent);
        }
        let safe = safe_argument(raw)
            .map_or_else(|| builder.fail(BuildError::NoSafeArgument), |x| builder.constant(x));
        raw.with_operands(|operand| self.choice(builder.at(operand), safe).position())
    }
}

/// The operations under `roots` that read a delicate one or are one, without passing through `excluded`.
fn delicate_parts(roots: &[Expr<'_>], excluded: &FxHashSet<usize>) -> FxHashSet<usize> {
    let draft = &mut *roots[0].builder.0.borrow_mut();
    let (mut found, mut open) =
        (FxHashSet::default(), Vec::from_iter(roots.iter().filter_map(|root| root.written())));
    while let Some(position) = open.pop() {
        if draft.traits[position].is_delicate && !excluded.contains(&position) && found.insert(position) {
            open.extend(draft.raw[position].operands());
        }
    }
    draft.visits += found.len();
    found
}

/// A number at which the function is smooth and finite, if that is given for each argument.
fn safe_argument(raw: &Raw) -> Option<f64> {
    let is_safe = |&x: &f64| {
        let x = Interval::point(x);
        let (regularity, range) = match raw {
            Raw::Unary(Unary::Named(function), _) => (function.0.regularity(x), function.0.range(x)),
            Raw::Binary(function, ..) => (function.regularity(x, x), function.range(x, x)),
            _ => return true,
        };
        regularity == Regularity::Smooth && range.is_finite()
    };
    if let Raw::Unary(Unary::Named(function), _) = raw
        && let Function::Table(table) = &function.0
    {
        return Some(table.inner_point());
    }
    // By turns further above and below 1, and with either sign.
    let sizes = (0..=60).flat_map(|k| [k, -k]).flat_map(|k| [0.75, 0.5].map(|size| size * 2f64.powi(k)));
    sizes.flat_map(|size| [size, -size]).find(is_safe)
}
