//! Conditions, and the choices that they make. One on constants is decided exactly, on the spot.

use std::cmp::Ordering;

use allroots_model::{Condition, Expr};

use super::{Expander, Value};
use crate::diagnostic::{Outcome, Remark, Span};
use crate::lexer::Symbol;
use crate::tree::{Id, Kind, Level};

enum Truth<'b> {
    Known(bool),
    /// It depends on a variable or an uncertain constant. The box keeps the frames of a deep nest small.
    Open(Box<Condition<'b>>),
}

impl<'b> Truth<'b> {
    fn open(condition: Condition<'b>) -> Self {
        Self::Open(Box::new(condition))
    }
}

impl<'b> Expander<'_, 'b> {
    /// Decides a condition that chooses statements or indices.
    pub(super) fn holds(&mut self, id: Id) -> Outcome<bool> {
        match self.truth(id)? {
            Truth::Known(holds) => Ok(holds),
            Truth::Open(_) => {
                let message = "this condition cannot depend on a variable or an uncertain constant";
                Err(Remark::new(self.tree.span(id), message)
                    .help("choose between two values instead, as in `y = if x > 0 then x else 0`"))
            }
        }
    }

    /// `if condition then first else second`.
    pub(super) fn choice(&mut self, condition: Id, first: Id, second: Id, span: Span) -> Outcome<Value<'b>> {
        let truth = self.truth(condition)?;
        self.choose(truth, first, second, span)
    }

    /// Minibex's `chi(a, b, c)`, which is `b` if `a <= 0`, and otherwise `c`.
    pub(super) fn chi(&mut self, test: Id, span: Span) -> Outcome<Value<'b>> {
        let (first, value) = (self.tree.node(test).next, self.value(test)?);
        let truth = self.compare(&value, Symbol::AtMost, &Value::Scalar(self.builder.constant(0)), span)?;
        self.choose(truth, first, self.tree.node(first).next, span)
    }

    fn choose(&mut self, truth: Truth<'b>, first: Id, second: Id, span: Span) -> Outcome<Value<'b>> {
        let condition = match truth {
            Truth::Known(holds) => return self.value(if holds { first } else { second }),
            Truth::Open(condition) => condition,
        };
        // The base of a power in a branch may well be negative where that branch is not taken.
        let bases = self.review.bases.len();
        let branches = [self.value(first)?, self.value(second)?];
        self.review.bases.truncate(bases);
        self.select_branch(&condition, &branches, span)
    }

    fn select_branch(
        &mut self,
        condition: &Condition<'b>,
        [a, b]: &[Value<'b>; 2],
        span: Span,
    ) -> Outcome<Value<'b>> {
        let result = if a.is_complex() || b.is_complex() {
            self.checked_complex(
                condition.select_complex(self.as_complex(a, span)?, self.as_complex(b, span)?),
                span,
            )
        } else {
            self.checked(condition.select(self.as_scalar(a, span)?, self.as_scalar(b, span)?), span)
        };
        self.review.note_call(self.builder, span);
        result
    }

    fn truth(&mut self, id: Id) -> Outcome<Truth<'b>> {
        let tree = self.tree;
        let span = tree.span(id);
        self.spend(1, span)?;
        match tree.node(id).kind {
            Kind::Not(operand) => Ok(match self.truth(operand)? {
                Truth::Known(holds) => Truth::Known(!holds),
                Truth::Open(condition) => Truth::open(!*condition),
            }),
            Kind::Chain(level @ (Level::And | Level::Or), first) => {
                let is_or = level == Level::Or;
                let mut truth = Truth::Known(!is_or);
                for operand in tree.list(first) {
                    let next = self.truth(operand)?;
                    if self.join(&mut truth, is_or, next, span)? {
                        break;
                    }
                }
                Ok(truth)
            }
            Kind::Chain(Level::Relation, first) => self.relations(first, span),
            _ => Err(Remark::new(span, "expected a condition").help("compare two values, as in `i != 1`")),
        }
    }

    /// Joins `next` to what came before it in a chain of `or` or of `and`. Returns whether that ends the chain.
    fn join(&mut self, truth: &mut Truth<'b>, is_or: bool, next: Truth<'b>, span: Span) -> Outcome<bool> {
        let is_decisive = matches!(next, Truth::Known(holds) if holds == is_or);
        let Truth::Open(earlier) = truth else {
            *truth = next;
            return Ok(is_decisive);
        };
        // Even where a constant decides, what came before it must be defined.
        let next = match next {
            Truth::Known(holds) => self.builder.constant(i32::from(holds)).is_above(0),
            Truth::Open(next) => *next,
        };
        **earlier = if is_or { earlier.or(next) } else { earlier.and(next) };
        self.review.note_call(self.builder, span);
        self.check(span).map(|()| is_decisive)
    }

    fn relations(&mut self, first: Id, span: Span) -> Outcome<Truth<'b>> {
        let (mut truth, mut left) = (Truth::Known(true), self.value(first)?);
        for id in self.tree.list(first).skip(1) {
            let right = self.value(id)?;
            let next = self.compare(&left, self.tree.node(id).joint, &right, span)?;
            if self.join(&mut truth, false, next, span)? {
                break;
            }
            left = right;
        }
        Ok(truth)
    }

    fn compare(
        &self,
        left: &Value<'b>,
        relation: Symbol,
        right: &Value<'b>,
        span: Span,
    ) -> Outcome<Truth<'b>> {
        let is_complex = left.is_complex() || right.is_complex();
        let difference = if is_complex && matches!(relation, Symbol::Equal | Symbol::Unequal) {
            let [re, im] = (self.as_complex(left, span)? - self.as_complex(right, span)?).parts();
            re.abs() + im.abs()
        } else {
            self.as_scalar(left, span)? - self.as_scalar(right, span)?
        };
        self.check(span)?;
        compare_with_zero(difference, relation, span)
    }
}

fn compare_with_zero(difference: Expr<'_>, relation: Symbol, span: Span) -> Outcome<Truth<'_>> {
    let Some(constant) = difference.as_constant() else {
        return Ok(Truth::open(match relation {
            Symbol::Less => difference.is_below(0),
            Symbol::AtMost => difference.is_at_most(0),
            Symbol::Greater => difference.is_above(0),
            Symbol::AtLeast => difference.is_at_least(0),
            Symbol::Unequal => !difference.is_equal_to(0),
            _ => difference.is_equal_to(0),
        }));
    };
    let order: Ordering = match (constant.lo().partial_cmp(&0.0), constant.hi().partial_cmp(&0.0)) {
        (Some(low), Some(high)) if low == high => low,
        _ => return Err(Remark::new(span, "these values are too close to tell whether the condition holds")),
    };
    Ok(Truth::Known(match relation {
        Symbol::Less => order.is_lt(),
        Symbol::AtMost => order.is_le(),
        Symbol::Greater => order.is_gt(),
        Symbol::AtLeast => order.is_ge(),
        Symbol::Unequal => order.is_ne(),
        _ => order.is_eq(),
    }))
}
