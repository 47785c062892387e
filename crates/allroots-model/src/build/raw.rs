//! Operations as they were written.

use allroots_interval::{BinaryFunction, Function, Interval, Regularity};

use crate::graph::Unary;
use crate::number::Number;

/// An operation as it was written. Operands are earlier positions in the same list.
#[derive(Clone, Debug)]
pub(super) enum Raw {
    Variable(usize),
    Parameter(usize),
    Constant(Number),
    Add(usize, usize),
    Sub(usize, usize),
    Scale(Number, usize),
    Mul(usize, usize),
    Unary(Unary, usize),
    Binary(BinaryFunction, usize, usize),
    /// `holds * first + fails * second`, as `[holds, fails, first, second]`. See the module `condition`.
    Choice([usize; 4]),
}

/// What an operation has from itself or from any that it reads.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    /// See [`Raw::is_delicate`].
    pub(super) is_delicate: bool,
    /// How deep derivatives nest in it.
    pub(super) order: usize,
    /// Its value, if it reads only constants and fixed variables, and is surely defined.
    pub(super) fixed: Option<Number>,
}

impl Raw {
    pub(super) fn operands(&self) -> impl Iterator<Item = usize> + use<> {
        let (operands, count) = match *self {
            Self::Variable(_) | Self::Parameter(_) | Self::Constant(_) => ([0; 4], 0),
            Self::Scale(_, a) | Self::Unary(_, a) => ([a; 4], 1),
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) | Self::Binary(_, a, b) => ([a, b, 0, 0], 2),
            Self::Choice(operands) => (operands, 4),
        };
        operands.into_iter().take(count)
    }

    /// The same operation, reading `new(a)` in place of each operand `a`.
    pub(super) fn with_operands(&self, mut new: impl FnMut(usize) -> usize) -> Self {
        let mut raw = self.clone();
        match &mut raw {
            Self::Variable(_) | Self::Parameter(_) | Self::Constant(_) => {}
            Self::Scale(_, a) | Self::Unary(_, a) => *a = new(*a),
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) | Self::Binary(_, a, b) => {
                (*a, *b) = (new(*a), new(*b))
            }
            Self::Choice(operands) => *operands = operands.map(new),
        }
        raw
    }

    /// Whether it would do harm in a branch that is not taken: it may be undefined, jump, have a vertical
    /// tangent, or overflow for a moderate argument. The jumps of conditions are left to case analysis.
    pub(super) fn is_delicate(&self) -> bool {
        match self {
            Self::Unary(Unary::Powi(n), _) => !(0..=16).contains(n),
            Self::Unary(Unary::Named(function), _) => match &function.0 {
                Function::Abs | Function::Indicator(_) | Function::Sin | Function::Cos => false,
                Function::Exp | Function::Expm1 | Function::Sinh | Function::Cosh => true,
                function if function.name() == "besseli" => true,
                function => function.regularity(Interval::ENTIRE) < Regularity::Smooth,
            },
            Self::Unary(..) => true,
            Self::Binary(function, ..) => !matches!(function, BinaryFunction::Min | BinaryFunction::Max),
            _ => false,
        }
    }
}
