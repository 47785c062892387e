//! Calls that are no function of real numbers: derivatives, tables, and the parts of a complex number.
//!
//! None of their words is reserved. Each has this meaning only where no declaration gives it another.

use super::Parser;
use super::scope::{Binding, Role};
use crate::builtin::look_up;
use crate::diagnostic::{Outcome, Remark, Span};
use crate::lexer::Symbol;
use crate::tree::{Claim, Form, Id, Kind, Sort};

/// With the number of arguments; `None` for two or more.
const IN_EQS: &[(&str, (Form, Option<usize>))] = &[
    ("diff", (Form::Derivative, Some(2))),
    ("interp", (Form::Interpolation, Some(3))),
    ("conj", (Form::Conjugate, Some(1))),
    ("real", (Form::RealPart, Some(1))),
    ("re", (Form::RealPart, Some(1))),
    ("imag", (Form::ImaginaryPart, Some(1))),
    ("im", (Form::ImaginaryPart, Some(1))),
    ("arg", (Form::Angle, Some(1))),
];

const IN_MINIBEX: &[(&str, (Form, Option<usize>))] =
    &[("diff", (Form::Derivative, None)), ("chi", (Form::Chi, Some(3)))];

const RECTANGLE: &str = "write it as in `complex z in [-1, 1] + [0, 2]*im`";

impl Parser<'_, '_> {
    /// What the undeclared name just passed stands for, if it is one of these words.
    pub(super) fn form(&mut self, name: Span) -> Outcome<Option<Kind>> {
        let word = self.tree.quote(name);
        if !self.at(Symbol::Open) {
            return Ok((self.is_eqs() && word.eq_ignore_ascii_case("im")).then_some(Kind::Imaginary));
        }
        Ok(match look_up(if self.is_eqs() { IN_EQS } else { IN_MINIBEX }, word) {
            Some((Form::Interpolation, _)) => Some(self.nested(Self::interpolation)?),
            Some((form, arity)) => Some(Kind::Form(form, self.call_arguments(name, arity)?)),
            None => None,
        })
    }

    /// `(xs, ys, x)`.
    fn interpolation(&mut self) -> Outcome<Kind> {
        let open = self.advance()?;
        let abscissas = self.column()?;
        let values = self.column()?;
        let argument = self.arithmetic()?;
        self.close(Symbol::Close, open)?;
        self.link(abscissas, Symbol::Comma, values);
        self.link(values, Symbol::Comma, argument);
        Ok(Kind::Form(Form::Interpolation, abscissas))
    }

    /// The name of an array or a list in square brackets, and a comma.
    fn column(&mut self) -> Outcome<Id> {
        let start = self.token.span;
        let kind = match self.scope.get(self.word()) {
            Some(binding @ Binding { role: Role::Array(1), .. }) => {
                self.scope.note_use(binding);
                self.advance().map(|_| Kind::Array(binding.slot))?
            }
            _ if self.at(Symbol::OpenSquare) => Kind::List(self.arguments(Symbol::CloseSquare)?.0),
            _ => {
                return Err(Remark::new(start, "expected the name of an array with one index, or a list")
                    .help("write it as in `interp(xs, ys, x)` or `interp([0, 1, 3], [5, 2, 4], x)`"));
            }
        };
        let column = self.push(kind, start)?;
        self.expect(Symbol::Comma, "`,`").map(|_| column)
    }

    /// Passes the word that begins a declaration of unknowns. `integer` and `complex` do so only before a name,
    /// where no expression could have them.
    pub(super) fn sort(&mut self) -> Outcome<Option<Sort>> {
        let sort = match self.word() {
            "var" => return self.advance().map(|_| Some(Sort::Real)),
            "integer" => Sort::Whole,
            "complex" => Sort::Complex,
            _ => return Ok(None),
        };
        let next = self.peek()?;
        let declares = next.symbol == Symbol::Name && !self.is_keyword(next, "in");
        Ok(self.advance_if(declares)?.then_some(sort))
    }

    /// `[a, b] + [c, d]*im`.
    pub(super) fn rectangle(&mut self) -> Outcome<Id> {
        let (start, real) = (self.token.span, self.range()?);
        if !self.eat(Symbol::Plus)? {
            return Err(self.unexpected("`+` and the range of the imaginary part").help(RECTANGLE));
        }
        let imaginary = self.range()?;
        if !(self.eat(Symbol::Star)? && self.eat_keyword("im")?) {
            return Err(self.unexpected("`*im`").help(RECTANGLE));
        }
        self.push(Kind::Rectangle(real, imaginary), start)
    }

    /// Minibex's constraint `integer(x)`, if that comes next.
    pub(super) fn whole_claim(&mut self) -> Outcome<Option<Claim>> {
        if self.is_eqs() || self.word() != "integer" || self.scope.get("integer").is_some() {
            return Ok(None);
        }
        let name = self.advance()?;
        self.call_arguments(name, Some(1)).map(|subject| Some(Claim::Whole(subject)))
    }
}
