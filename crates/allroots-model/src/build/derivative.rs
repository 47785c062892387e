//! Derivatives as expressions, by the chain rule on the operations as they were written.

use allroots_interval::{Algebra, BinaryFunction, Function, Interval};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{BuildError, Builder, Condition, Expr, Operand, Raw};
use crate::graph::Unary;
use crate::number::Number;

/// A derivative is refused once the builder holds this many operations.
const MOST_OPERATIONS: usize = 5_000_000;

/// A derivative, or `None` for one that is zero everywhere.
type Rate<'b> = Option<Expr<'b>>;

impl<'b> Expr<'b> {
    /// How deep derivatives may nest. Each level can double the size of an expression.
    #[doc(hidden)]
    pub const MOST_DERIVATIVES: usize = 12;

    /// The partial derivative by `variable`. It is undefined wherever this expression is, and where any part of
    /// it has a vertical tangent, as `x*sqrt(x)` has at 0. Derivatives nest 12 deep at most.
    ///
    /// A function with pieces has the derivative of the piece that is taken. At a kink of `abs` or `interp`,
    /// that is the piece for larger arguments; for `min` and `max` of equal numbers, it is the first.
    #[must_use]
    pub fn diff(self, variable: Self) -> Self {
        let builder = self.builder;
        let variable = variable.into_expr(builder).written().map(|position| builder.raw(position));
        let Some(Raw::Variable(variable)) = variable else { return builder.fail(BuildError::NotAVariable) };
        let is_fixed = builder.0.borrow().variables[variable].fixed_value().is_some();
        if is_fixed && builder.0.borrow().has_folded_exponents {
            return builder.fail(BuildError::NotAVariable);
        }
        let Some(root) = self.written() else { return builder.constant(0) };
        let order = builder.0.borrow().traits[root].order + 1;
        if order > Self::MOST_DERIVATIVES {
            return builder.fail(BuildError::DeepDerivative);
        }
        // Earlier derivatives are reused, which is what keeps the growth of a nest down.
        let mut known = builder.0.borrow_mut().derivatives.remove(&variable).unwrap_or_default();
        for position in still_to_differentiate(builder, root, &known) {
            if builder.size() > MOST_OPERATIONS {
                return builder.fail(BuildError::HugeDerivative);
            }
            let rate = |operand: usize| known.get(&operand).map(|&value| Expr { builder, value });
            if let Some(rate) = differentiate(builder, position, variable, rate) {
                known.insert(position, rate.value);
            }
        }
        let rate = known.get(&root).map_or(builder.constant(0), |&value| Expr { builder, value });
        builder.0.borrow_mut().derivatives.insert(variable, known);
        let result = rate.with_domain_of(self);
        let Some(position) = result.written() else { return result };
        // The order is noted on an operation of its own, since the result may be a variable, say.
        let result = builder.push(Raw::Scale(Number::ONE, position));
        builder.0.borrow_mut().traits[result.position()].order = order;
        result
    }
}

/// The operations that the derivative of `root` needs, operands first. Conditions are not among them.
fn still_to_differentiate<T>(builder: &Builder, root: usize, known: &FxHashMap<usize, T>) -> Vec<usize> {
    let draft = &mut *builder.0.borrow_mut();
    let (mut found, mut open) = (FxHashSet::default(), vec![root]);
    while let Some(position) = open.pop() {
        match &draft.raw[position] {
            _ if known.contains_key(&position) || !found.insert(position) => {}
            Raw::Scale(Number::ZERO, _) => {}
            Raw::Choice([_, _, first, second]) => open.extend([first, second]),
            raw => open.extend(raw.operands()),
        }
    }
    draft.visits += found.len();
    let mut found = Vec::from_iter(found);
    found.sort_unstable();
    found
}

fn plus<'b>(a: Rate<'b>, b: Rate<'b>) -> Rate<'b> {
    a.into_iter().chain(b).reduce(|a, b| a + b)
}

fn times<'b>(factor: impl FnOnce() -> Expr<'b>, rate: Rate<'b>) -> Rate<'b> {
    let (rate, factor) = (rate?, factor());
    match (factor.as_whole(), rate.as_whole()) {
        (Some(0), _) => None,
        (Some(1), _) => Some(rate),
        (_, Some(1)) => Some(factor),
        _ => Some(factor * rate),
    }
}

fn selected<'b>(condition: impl FnOnce() -> Condition<'b>, first: Rate<'b>, second: Rate<'b>) -> Rate<'b> {
    let zero = first.or(second)?.builder.constant(0);
    Some(condition().select(first.unwrap_or(zero), second.unwrap_or(zero)))
}

fn differentiate<'b>(
    builder: &'b Builder,
    position: usize,
    variable: usize,
    rate: impl Fn(usize) -> Rate<'b>,
) -> Rate<'b> {
    let (at, value) = (|position| builder.at(position), builder.at(position));
    match builder.raw(position) {
        Raw::Variable(index) => (index == variable).then(|| builder.constant(1)),
        Raw::Parameter(_) | Raw::Constant(_) => None,
        Raw::Add(a, b) => plus(rate(a), rate(b)),
        Raw::Sub(a, b) => plus(rate(a), rate(b).map(|rate| -rate)),
        Raw::Scale(factor, a) => times(|| builder.number(factor), rate(a)),
        Raw::Mul(a, b) => plus(times(|| at(b), rate(a)), times(|| at(a), rate(b))),
        Raw::Unary(function, a) => times(|| slope(&function, at(a), value), rate(a)),
        Raw::Binary(BinaryFunction::Min, a, b) => selected(|| at(a).is_at_most(at(b)), rate(a), rate(b)),
        Raw::Binary(BinaryFunction::Max, a, b) => selected(|| at(a).is_at_least(at(b)), rate(a), rate(b)),
        Raw::Binary(function, a, b) => {
            let by = |side: usize| partial(function, at(a), at(b), value, side);
            plus(times(|| by(0), rate(a)), times(|| by(1), rate(b)))
        }
        Raw::Choice([holds, fails, first, second]) => {
            selected(|| Condition { holds: at(holds), fails: at(fails) }, rate(first), rate(second))
        }
    }
}

/// The derivative of `function` at `x`, where its value is `y`.
fn slope<'b>(function: &Unary, x: Expr<'b>, y: Expr<'b>) -> Expr<'b> {
    let builder = x.builder;
    let formula = match *function {
        Unary::Powi(n @ (0 | 1)) => Some(builder.constant(n)),
        Unary::Powi(2) => Some(2 * x),
        Unary::Powi(n) => n.checked_sub(1).map(|lower| n * x.powi(lower)),
        Unary::Powf(exponent) => Some(builder.number(exponent) * x.pow(builder.number(exponent) - 1)),
        // The sign, which is 0 at the kink, would make every kink a stationary point.
        Unary::Named(ref function) if function.0 == Function::Abs => Some(x.is_at_least(0).select(1, -1)),
        Unary::Named(ref function) => function.0.derivative_formula(x, y),
        Unary::Polynomial(_) => None,
    };
    formula.unwrap_or_else(|| {
        let name = if let Unary::Named(function) = function { function.0.name() } else { "pow" };
        builder.fail(BuildError::NoDerivative(name.to_owned()))
    })
}

/// The derivative of `function` by its first argument if `side` is 0, and otherwise by its second.
fn partial<'b>(function: BinaryFunction, a: Expr<'b>, b: Expr<'b>, value: Expr<'b>, side: usize) -> Expr<'b> {
    match (function, side) {
        // These three are defined where the base or the argument is 0, and the general formulas are not.
        (BinaryFunction::Pow, 0) if b.fixed() == Some(Number::ZERO) => b.as_fixed_exponent().unwrap_or(b),
        (BinaryFunction::Pow, 1) if a.as_constant().is_none() => value.binary(BinaryFunction::Xlogy, a),
        (BinaryFunction::Xlogy, 1) if a.as_whole() == Some(0) => a,
        (BinaryFunction::Pow, 0) => b * a.pow(b - 1),
        (BinaryFunction::Pow, _) => value * a.ln(),
        _ => function.gradient_formula(a, b, value).map_or_else(
            || a.builder.fail(BuildError::NoDerivative(format!("{function:?}").to_lowercase())),
            |gradient| gradient[side],
        ),
    }
}

#[doc(hidden)]
impl Algebra for Expr<'_> {
    fn whole(self, n: i32) -> Self {
        self.builder.constant(n)
    }

    fn pi(self) -> Self {
        self.builder.pi()
    }

    fn apply(self, function: &Function) -> Self {
        match function {
            Function::Powi(n) => Expr::powi(self, *n),
            Function::Powf(exponent) if exponent.is_point() => self.pow(Interval::lo(*exponent)),
            // Their parameters are only enclosed, so they cannot stand in an exact expression.
            Function::Powf(_) | Function::Polynomial(_) => {
                self.builder.fail(BuildError::NoDerivative(function.name().to_owned()))
            }
            _ => self.unary(function),
        }
    }
}
