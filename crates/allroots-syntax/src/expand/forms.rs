//! Derivatives and tables.

use std::rc::Rc;

use allroots_model::{BuildError, Expr};

use super::{Expander, Value};
use crate::diagnostic::{Outcome, Remark, Span};
use crate::tree::{Form, Id, Kind, Slot};

impl<'b> Expander<'_, 'b> {
    pub(super) fn form(&mut self, form: Form, first: Id, span: Span) -> Outcome<Value<'b>> {
        match form {
            Form::Derivative => self.derivative(first, span),
            Form::Interpolation => self.interpolation(first, span),
            Form::Chi => self.chi(first, span),
            _ => self.value(first).and_then(|argument| self.part(form, &argument, span)),
        }
    }

    /// In Minibex it has a row for each entry of the expression, and a column for each variable.
    fn derivative(&mut self, first: Id, span: Span) -> Outcome<Value<'b>> {
        // The builder has the same limit, but would first take the inner derivatives.
        self.derivatives += 1;
        if self.derivatives > Expr::MOST_DERIVATIVES {
            return Err(Remark::new(span, BuildError::DeepDerivative.to_string()));
        }
        let subject = self.value(first)?;
        self.derivatives -= 1;
        let mut variables = Vec::new();
        for id in self.tree.list(first).skip(1) {
            let value = self.value(id)?;
            self.reserve(value.entries().len(), span)?;
            variables.extend_from_slice(value.entries());
        }
        self.matrix((subject.entries().len(), variables.len()), span, |this, i, j| {
            this.differentiate(&subject.entries()[i], &variables[j], span)
        })
    }

    fn differentiate(&mut self, subject: &Value<'b>, variable: &Value<'b>, span: Span) -> Outcome<Value<'b>> {
        let derivative = if subject.is_complex() || variable.is_complex() {
            let derivative = self.as_complex(subject, span)?.diff(self.as_complex(variable, span)?);
            self.checked_complex(derivative, span)
        } else {
            let derivative = self.as_scalar(subject, span)?.diff(self.as_scalar(variable, span)?);
            self.checked(derivative, span)
        };
        self.review.note_call(self.builder, span);
        derivative
    }

    fn interpolation(&mut self, first: Id, span: Span) -> Outcome<Value<'b>> {
        let second = self.tree.node(first).next;
        let (abscissas, values) = (self.column(first)?, self.column(second)?);
        if abscissas.len() != values.len() {
            let message =
                format!("this table has {} abscissas, but {} values", abscissas.len(), values.len());
            return Err(Remark::new(span, message));
        }
        let argument = self.scalar(self.tree.node(second).next)?;
        self.spend(values.len(), span)?;
        let result = argument.interp(abscissas.iter().copied().zip(values.iter().copied()));
        self.review.note_call(self.builder, span);
        self.checked(result, span)
    }

    fn column(&mut self, id: Id) -> Outcome<Rc<[Expr<'b>]>> {
        let tree = self.tree;
        match tree.node(id).kind {
            Kind::Array(slot) => self.array(slot, tree.span(id)),
            Kind::List(first) => tree.list(first).map(|entry| self.scalar(entry)).collect(),
            _ => Err(Remark::new(tree.span(id), "expected a list")),
        }
    }

    /// The elements that an array has so far, in the order of their indices.
    fn array(&mut self, slot: Slot, span: Span) -> Outcome<Rc<[Expr<'b>]>> {
        if let Some(known) = self.columns.get(&slot) {
            return Ok(known.clone());
        }
        self.spend(self.elements.len(), span)?;
        let mut elements: Vec<_> = self.elements.iter().filter(|(element, _)| element.0 == slot).collect();
        elements.sort_unstable_by_key(|&(element, _)| element);
        let column: Rc<[_]> =
            elements.iter().map(|(_, value)| self.as_scalar(value, span)).collect::<Outcome<_>>()?;
        self.columns.insert(slot, column.clone());
        Ok(column)
    }
}
