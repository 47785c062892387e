//! Expressions in prefix notation, one operator or operand to a line. There is no recursion, since
//! writers nest a long product as deep as it is long.

use allroots_model::{Condition, Expr};

use super::Reader;
use super::refusal::unsupported;
use crate::diagnostic::{Outcome, Remark, Span};
use crate::limits;
use crate::review::check_builder;

#[derive(Clone, Copy)]
enum Operator<'b> {
    Unary(fn(Expr<'b>) -> Expr<'b>),
    Binary(fn(Expr<'b>, Expr<'b>) -> Expr<'b>),
    /// The next line says how many operands follow.
    Repeated(fn(Expr<'b>, Expr<'b>) -> Expr<'b>),
    Power,
    Comparison(fn(Expr<'b>, Expr<'b>) -> Condition<'b>),
    Not,
    /// With the number of operands, unless the next line says that.
    Logical(fn(Condition<'b>, Condition<'b>) -> Condition<'b>, Option<usize>),
    /// If, then and else.
    Choice,
}

/// The value of an operator. As in AMPL, a condition is the number 1 or 0, and a number holds unless it is 0.
#[derive(Clone, Copy)]
enum Item<'b> {
    Number(Expr<'b>),
    Truth(Condition<'b>),
}

impl<'b> Item<'b> {
    fn number(self) -> Expr<'b> {
        match self {
            Self::Number(number) => number,
            Self::Truth(condition) => condition.select(1, 0),
        }
    }

    fn condition(self) -> Condition<'b> {
        match self {
            Self::Number(number) => !number.is_equal_to(0),
            Self::Truth(condition) => condition,
        }
    }
}

/// The operator with this number, or else what to call it in a refusal.
fn operator<'b>(code: usize) -> Result<Operator<'b>, &'static str> {
    use Operator::{Binary, Choice, Comparison, Logical, Not, Power, Repeated, Unary};
    Ok(match code {
        0 => Binary(|a, b| a + b),
        1 => Binary(|a, b| a - b),
        2 => Binary(|a, b| a * b),
        3 => Binary(|a, b| a / b),
        5 | 76 | 78 => Power,
        6 => Binary(|a, b| (a - b).max(0)),
        11 => Repeated(Expr::min),
        12 => Repeated(Expr::max),
        13 => Unary(Expr::floor),
        14 => Unary(Expr::ceil),
        15 => Unary(Expr::abs),
        16 => Unary(|a| -a),
        20 => Logical(Condition::or, Some(2)),
        21 => Logical(Condition::and, Some(2)),
        22 => Comparison(Expr::is_below),
        23 => Comparison(Expr::is_at_most),
        24 => Comparison(Expr::is_equal_to),
        28 => Comparison(Expr::is_at_least),
        29 => Comparison(Expr::is_above),
        30 => Comparison(|a, b| !a.is_equal_to(b)),
        34 => Not,
        35 | 72 => Choice,
        37 => Unary(Expr::tanh),
        38 => Unary(Expr::tan),
        39 => Unary(Expr::sqrt),
        40 => Unary(Expr::sinh),
        41 => Unary(Expr::sin),
        42 => Unary(Expr::log10),
        43 => Unary(Expr::ln),
        44 => Unary(Expr::exp),
        45 => Unary(Expr::cosh),
        46 => Unary(Expr::cos),
        47 => Unary(Expr::atanh),
        48 => Binary(Expr::atan2),
        49 => Unary(Expr::atan),
        50 => Unary(Expr::asinh),
        51 => Unary(Expr::asin),
        52 => Unary(Expr::acosh),
        53 => Unary(Expr::acos),
        54 => Repeated(|a, b| a + b),
        70 => Logical(Condition::and, None),
        71 => Logical(Condition::or, None),
        77 => Unary(|a| a.powi(2)),
        4 | 55 => return Err("`mod` and `div`"),
        56..=58 => return Err("`precision`, `round` and `trunc`"),
        65 => return Err("choices between strings"),
        64 => return Err("piecewise-linear terms"),
        59..=63 | 66..=69 | 73..=75 => return Err("counting operators, `iff` and `alldiff`"),
        _ => return Err("operators with this number"),
    })
}

/// How many operands the operator with this number takes, if it is supported and that is always the same.
pub(super) fn operand_count(code: usize) -> Option<usize> {
    match operator(code).ok()? {
        Operator::Unary(_) | Operator::Not => Some(1),
        Operator::Binary(_) | Operator::Power | Operator::Comparison(_) => Some(2),
        Operator::Choice => Some(3),
        Operator::Logical(_, count) => count,
        Operator::Repeated(_) => None,
    }
}

/// An operator that waits for operands.
struct Waiting<'b> {
    operator: Operator<'b>,
    /// Its operands so far, combined; for a choice, the last of them.
    left: Option<Item<'b>>,
    /// The condition of a choice.
    condition: Option<Box<Condition<'b>>>,
    missing: usize,
    span: Span,
}

impl<'b> Reader<'_, 'b> {
    pub(super) fn expression(&mut self) -> Outcome<Expr<'b>> {
        let mut stack = Vec::new();
        loop {
            let mut line = self.lines.required()?;
            let operand = match line.letter() {
                'n' | 's' | 'l' => Some(self.number(&mut line)?),
                'v' => Some(self.variable(&mut line)?),
                'o' => {
                    stack.push(self.waiting(line.whole()?, line.span)?);
                    limits::OPERATIONS.check(stack.len(), line.span).map(|()| None)?
                }
                'f' => return Err(unsupported(line.span, "external functions")),
                _ => return Err(Remark::new(line.span, "expected a number, a variable or an operator")),
            };
            line.finish()?;
            if let Some(operand) = operand
                && let Some(whole) = self.reduce(&mut stack, operand)?
            {
                return Ok(whole);
            }
        }
    }

    fn waiting(&mut self, code: usize, span: Span) -> Outcome<Waiting<'b>> {
        let operator = operator(code).map_err(|feature| unsupported(span, feature))?;
        let missing = operand_count(code).map_or_else(|| self.lines.required()?.whole(), Ok)?;
        if missing == 0 {
            return Err(Remark::new(span, "this operator has no operands"));
        }
        Ok(Waiting { operator, left: None, condition: None, missing, span })
    }

    /// Hands an operand to the innermost operator, and each finished result to the next. Returns the
    /// whole expression once none is left waiting.
    fn reduce(&mut self, stack: &mut Vec<Waiting<'b>>, operand: Expr<'b>) -> Outcome<Option<Expr<'b>>> {
        let mut operand = Item::Number(operand);
        while let Some(top) = stack.last_mut() {
            operand = self.apply(top, operand);
            self.review.note_call(self.builder, top.span);
            check_builder(self.builder, top.span)?;
            (top.left, top.missing) = (Some(operand), top.missing - 1);
            if top.missing > 0 {
                return Ok(None);
            }
            stack.pop();
        }
        Ok(Some(operand.number()))
    }

    /// What the operator has once it is given one more operand.
    fn apply(&mut self, top: &mut Waiting<'b>, operand: Item<'b>) -> Item<'b> {
        use Item::{Number, Truth};
        match (top.operator, top.left) {
            (Operator::Unary(apply), _) => Number(apply(operand.number())),
            (Operator::Not, _) => Truth(!operand.condition()),
            (Operator::Logical(..), None) => Truth(operand.condition()),
            (_, None) => operand,
            (Operator::Binary(apply) | Operator::Repeated(apply), Some(left)) => {
                Number(apply(left.number(), operand.number()))
            }
            (Operator::Power, Some(base)) => {
                Number(self.review.power(self.builder, base.number(), operand.number(), top.span))
            }
            (Operator::Comparison(compare), Some(left)) => Truth(compare(left.number(), operand.number())),
            (Operator::Logical(join, _), Some(left)) => Truth(join(left.condition(), operand.condition())),
            (Operator::Choice, Some(left)) => match top.condition.take() {
                Some(condition) => Number(condition.select(left.number(), operand.number())),
                None => {
                    top.condition = Some(Box::new(left.condition()));
                    operand
                }
            },
        }
    }
}
