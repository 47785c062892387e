//! Variables whose two bounds are equal. Each is a constant wherever it is read, and keeps its place
//! among the unknowns through one more equation, `x = value`, where a proof needs that.

use std::cell::RefCell;

use allroots_interval::BinaryFunction;

use super::{BuildError, Builder, Condition, Draft, Expr, Raw};
use crate::number::Number;
use crate::{Constraint, Relation};

impl Draft {
    /// The value of an operation that reads only constants and fixed variables, if it is surely defined.
    pub(super) fn fixed_value(&mut self, raw: &Raw) -> Option<Number> {
        let (traits, numbers) = (&self.traits, &mut self.numbers);
        let of = |operand: usize| traits[operand].fixed;
        match *raw {
            Raw::Constant(number) => Some(number),
            _ if !self.has_fixed_variables || raw.operands().any(|operand| of(operand).is_none()) => None,
            Raw::Variable(index) => self.variables[index].fixed_value(),
            Raw::Parameter(_) => None,
            Raw::Add(a, b) => Some(numbers.add(of(a)?, of(b)?)),
            Raw::Sub(a, b) => Some(numbers.add(of(a)?, -of(b)?)),
            Raw::Scale(factor, a) => Some(numbers.mul(factor, of(a)?)),
            Raw::Mul(a, b) => Some(numbers.mul(of(a)?, of(b)?)),
            Raw::Unary(ref function, a) => function.at(of(a)?, numbers),
            Raw::Binary(function, a, b) => numbers.apply_binary(function, of(a)?, of(b)?),
            Raw::Choice([holds, _, first, second]) => {
                of(if of(holds)?.as_whole()? == 0 { second } else { first })
            }
        }
    }
}

impl Expr<'_> {
    /// The constant that it stands for, if it reads fixed variables and no others.
    pub(super) fn fixed(self) -> Option<Number> {
        self.builder.0.borrow().traits[self.written()?].fixed
    }

    /// That constant, for an exponent whose being constant decides the form of a power.
    pub(super) fn as_fixed_exponent(self) -> Option<Self> {
        let value = self.fixed()?;
        self.builder.0.borrow_mut().has_folded_exponents = true;
        Some(self.builder.number(value))
    }
}

/// A draft with its fixed variables folded in as constants.
pub(super) struct Folded {
    pub(super) draft: Draft,
    /// Whether that made the exponent of some power a constant, whose base is not surely positive.
    pub(super) has_fixed_exponents: bool,
}

pub(super) fn folded(draft: &Draft) -> Result<Folded, BuildError> {
    let builder = Builder(RefCell::new(Draft {
        numbers: draft.numbers.clone(),
        variables: draft.variables.clone(),
        parameters: draft.parameters.clone(),
        ..Draft::default()
    }));
    let mut values = Vec::with_capacity(draft.raw.len());
    for raw in &draft.raw {
        values.push(replay(raw, &values, &builder)?);
    }
    let has_fixed_exponents = draft.raw.iter().any(|raw| {
        matches!(*raw, Raw::Binary(BinaryFunction::Pow, a, b)
            if values[b].number().is_some() && values[a].as_constant().is_none_or(|base| base.lo() <= 0.0))
    });
    let restate = |stated: &Constraint| Constraint { node: values[stated.node].position(), ..stated.clone() };
    let constraints = draft.constraints.iter().map(restate).collect();
    builder.0.borrow_mut().constraints = constraints;

    // The proof of an isolated root needs an equation for each unknown. A paving does not: to it, a
    // variable that a double can stand for is just a side of no width.
    let equations = draft.constraints.iter().filter(|stated| stated.relation == Relation::Equal).count();
    let unknowns = draft.variables.iter().filter(|variable| variable.fixed_value().is_none()).count();
    let is_paved = equations < unknowns;
    for (index, variable) in draft.variables.iter().enumerate() {
        if let Some(value) = variable.fixed_value().filter(|_| !is_paved || !variable.outer.is_point()) {
            let equation = builder.equal(builder.push(Raw::Variable(index)), builder.number(value));
            equation.label(format!("the bounds of {}", variable.name));
        }
    }
    Ok(Folded { draft: builder.0.into_inner(), has_fixed_exponents })
}

/// Applies one operation to the new values of its operands. A constant that may be undefined, as
/// `1/p` is at 0, stays an operation: such a system has no solution, which is no mistake in it.
fn replay<'b>(raw: &Raw, values: &[Expr<'b>], builder: &'b Builder) -> Result<Expr<'b>, BuildError> {
    Ok(match *raw {
        Raw::Variable(index) => {
            let value = builder.0.borrow().variables[index].fixed_value();
            value.map_or_else(|| builder.push(raw.clone()), |value| builder.number(value))
        }
        Raw::Parameter(_) => builder.push(raw.clone()),
        Raw::Constant(number) => builder.number(number),
        Raw::Add(a, b) => values[a] + values[b],
        Raw::Sub(a, b) => values[a] - values[b],
        Raw::Scale(factor, a) => builder.number(factor) * values[a],
        Raw::Mul(a, b) => values[a] * values[b],
        Raw::Choice([holds, fails, first, second]) => {
            Condition { holds: values[holds], fails: values[fails] }.choice(values[first], values[second])
        }
        Raw::Unary(ref function, a) => {
            let folded = values[a].number().and_then(|x| function.at(x, &mut builder.0.borrow_mut().numbers));
            match folded {
                Some(number) => builder.number(number),
                None => builder.push(Raw::Unary(function.clone(), values[a].position())),
            }
        }
        Raw::Binary(function, a, b) => {
            let (a, b) = (values[a], values[b]);
            let folded = if function == BinaryFunction::Pow { a.pow(b) } else { a.binary(function, b) };
            let error = builder.0.borrow_mut().error.take();
            match error {
                None => folded,
                // It matters whether the exponent is whole, and that cannot be told.
                Some(error) if error != BuildError::UndefinedConstant && may_be_negative(a, builder) => {
                    return Err(error);
                }
                Some(_) => builder.push(Raw::Binary(function, a.position(), b.position())),
            }
        }
    })
}

fn may_be_negative(base: Expr<'_>, builder: &Builder) -> bool {
    let position = base.position();
    let draft = builder.0.borrow();
    match draft.raw[position] {
        Raw::Variable(index) => draft.variables[index].outer.lo() < 0.0,
        Raw::Constant(number) => draft.numbers.enclosure(number).lo() < 0.0,
        _ => true,
    }
}
