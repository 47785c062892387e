//! Variables whose two bounds are equal. Each is a constant wherever it is read, and keeps its place
//! among the unknowns through one more equation, `x = value`.

use std::cell::RefCell;

use allroots_interval::BinaryFunction;

use super::{Builder, Draft, Expr, Raw};
use crate::{Constraint, Relation};

/// The draft with its fixed variables folded in as constants, if it has any.
pub(super) fn with_fixed_variables_folded(draft: &Draft) -> Option<Draft> {
    draft.variables.iter().find_map(|variable| variable.fixed_value())?;
    let builder = Builder(RefCell::new(Draft {
        numbers: draft.numbers.clone(),
        variables: draft.variables.clone(),
        parameters: draft.parameters.clone(),
        ..Draft::default()
    }));
    let mut values = Vec::with_capacity(draft.raw.len());
    for raw in &draft.raw {
        values.push(replay(raw, &values, &builder));
    }
    let restate = |stated: &Constraint| Constraint { node: values[stated.node].position(), ..stated.clone() };
    let constraints = draft.constraints.iter().map(restate).collect();
    builder.0.borrow_mut().constraints = constraints;

    // With inequalities alone, a box can be proved to consist of solutions. An equation would
    // prevent that, so it is added only if a double cannot stand for the value.
    let has_equations = draft.constraints.iter().any(|stated| stated.relation == Relation::Equal);
    for (index, variable) in draft.variables.iter().enumerate() {
        if let Some(value) = variable.fixed_value().filter(|_| has_equations || !variable.outer.is_point()) {
            let equation = builder.equal(builder.push(Raw::Variable(index)), builder.number(value));
            equation.label(format!("the bounds of {}", variable.name));
        }
    }
    Some(builder.0.into_inner())
}

/// Applies one operation to the new values of its operands. A constant that may be undefined, as
/// `1/p` is at 0, stays an operation: such a system has no solution, which is no mistake in it.
fn replay<'b>(raw: &Raw, values: &[Expr<'b>], builder: &'b Builder) -> Expr<'b> {
    match *raw {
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
            let has_failed = builder.0.borrow_mut().error.take().is_some();
            if has_failed { builder.push(Raw::Binary(function, a.position(), b.position())) } else { folded }
        }
    }
}
