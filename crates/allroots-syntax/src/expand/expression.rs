//! The value of an expression.

use allroots_interval::{BinaryFunction, Function};
use allroots_model::{Builder, Expr};

use super::{Element, Expander, Value, as_index};
use crate::builtin::Builtin;
use crate::diagnostic::{Outcome, Remark, Span};
use crate::lexer::{MINUSES, Symbol};
use crate::tree::{Id, Kind, Level, Slot};

/// A sum or a product is remembered if it took this many steps.
const WORTH_REMEMBERING: usize = 16;

/// Infinity, as Minibex writes the bits of a double.
const INFINITY_BITS: &str = "#7ff0000000000000";

impl<'b> Expander<'_, 'b> {
    pub(super) fn value(&mut self, id: Id) -> Outcome<Value<'b>> {
        let node = self.tree.node(id);
        let span = node.span;
        self.spend(1, span)?;
        match node.kind {
            Kind::Whole(_) | Kind::Numeral | Kind::Pi | Kind::Infinity | Kind::Name(_) => self.leaf(id),
            Kind::Entry(slot, index) => self.entry(slot, index, span),
            Kind::Element(slot, indices) => self.element(slot, indices, span),
            Kind::Negate(operand) => self.negation(operand, span),
            Kind::Chain(Level::Sum | Level::Product | Level::Power, first) => self.chain(first, span),
            Kind::Builtin(builtin, first) => match builtin {
                Builtin::OfOrder(family) => self.of_order(family, first, span),
                Builtin::LambertW => self.lambertw(first, span),
                _ => self.builtin(builtin, first, span),
            }
            .inspect(|_| self.review.note_call(self.builder, span)),
            Kind::Call(function, first) => self.call(function, first),
            Kind::Reduction(reduction) => self.reduction(reduction, span),
            Kind::If(condition, first, second) => self.choice(condition, first, second, span),
            Kind::Imaginary => self.imaginary_unit(span),
            Kind::Form(form, first) => self.form(form, first, span),
            Kind::Array(_) | Kind::List(_) | Kind::Rectangle(..) => {
                Err(Remark::new(span, "expected a number"))
            }
            Kind::Range(lower, upper) => self.range(lower, upper, span),
            Kind::Select { matrix, selectors, origin } => self.select(matrix, selectors, origin, span),
            Kind::Row(first) => self.concatenate(first, true, span),
            Kind::Column(first) => self.concatenate(first, false, span),
            Kind::Transpose(operand) => self.transpose(operand, span),
            Kind::Chain(..) | Kind::Not(_) | Kind::Within(..) | Kind::Slice(..) | Kind::All => {
                Err(Remark::new(span, "expected a number, found a condition"))
            }
        }
    }

    fn leaf(&mut self, id: Id) -> Outcome<Value<'b>> {
        let node = self.tree.node(id);
        Ok(match node.kind {
            Kind::Name(slot) => self.slots[slot as usize].clone(),
            Kind::Whole(whole) => Value::Scalar(self.builder.constant(whole)),
            Kind::Pi => Value::Scalar(self.builder.pi()),
            Kind::Infinity => Value::Infinite(f64::INFINITY),
            _ if self.tree.quote(node.span).eq_ignore_ascii_case(INFINITY_BITS) => {
                Value::Infinite(f64::INFINITY)
            }
            _ => {
                let read = || numeral(self.builder, self.tree.quote(node.span));
                let number = *self.numerals.entry(id).or_insert_with(read);
                self.checked(number, node.span)?
            }
        })
    }

    #[inline]
    pub(super) fn checked(&self, result: Expr<'b>, span: Span) -> Outcome<Value<'b>> {
        self.check(span).map(|()| Value::Scalar(result))
    }

    fn element(&mut self, slot: Slot, indices: Id, span: Span) -> Outcome<Value<'b>> {
        let (mut element, mut rank): (Element, _) = ((slot, Default::default()), 0);
        for index in self.tree.list(indices) {
            element.1[rank] = as_index(self.whole(index)?, self.tree.span(index))?;
            rank += 1;
        }
        let found = self.elements.get(&element).cloned();
        found.ok_or_else(|| self.undefined_element(element, rank, span))
    }

    pub(super) fn element_name(&self, (slot, indices): Element, rank: usize) -> String {
        let indices: Vec<_> = indices[..rank].iter().map(i32::to_string).collect();
        format!("{}[{}]", self.tree.name(slot), indices.join(","))
    }

    fn undefined_element(&self, element: Element, rank: usize, span: Span) -> Remark {
        let name = self.element_name(element, rank);
        let known = || self.elements.keys().filter(|known| known.0 == element.0).copied();
        let remark = Remark::new(span, format!("`{name}` is not defined"));
        let extent = match (known().min(), known().max()) {
            (Some(first), Some(last)) if first != last => {
                format!(
                    "the array has `{}` to `{}`",
                    self.element_name(first, rank),
                    self.element_name(last, rank)
                )
            }
            (Some(only), _) if only.1[..rank].iter().any(|&index| index > 1) => {
                let ranges: Vec<_> = only.1[..rank].iter().map(|last| format!("1..{last}")).collect();
                let (array, only) = (self.tree.name(only.0), self.element_name(only, rank));
                return remark.help(format!(
                    "declaring `{only}` gives that one element, unlike in Minibex; for all up to it, declare `{array}[{}]`",
                    ranges.join(", ")
                ));
            }
            _ => format!("declare all its indices, as in `{}[1..n]`", self.tree.name(element.0)),
        };
        remark.help(format!("{extent}; give a boundary value as in `let {name} = 0`"))
    }

    fn negation(&mut self, operand: Id, span: Span) -> Outcome<Value<'b>> {
        match self.value(operand)? {
            Value::Infinite(infinity) => Ok(Value::Infinite(-infinity)),
            value => self.combine(&Value::Scalar(self.builder.constant(-1)), Symbol::Star, &value, span),
        }
    }

    fn chain(&mut self, first: Id, span: Span) -> Outcome<Value<'b>> {
        let mut result = self.value(first)?;
        for id in self.tree.list(first).skip(1) {
            let operand = self.value(id)?;
            result = self.combine(&result, self.tree.node(id).joint, &operand, span)?;
        }
        Ok(result)
    }

    /// Applies an arithmetic operator.
    pub(super) fn combine(
        &mut self,
        left: &Value<'b>,
        operator: Symbol,
        right: &Value<'b>,
        span: Span,
    ) -> Outcome<Value<'b>> {
        if matches!((left, right), (Value::Matrix(_), _) | (_, Value::Matrix(_))) {
            return self.combine_matrices(left, operator, right, span);
        }
        if left.is_complex() || right.is_complex() {
            return self.combine_complex(left, operator, right, span);
        }
        let (a, b) = (self.as_scalar(left, span)?, self.as_scalar(right, span)?);
        let result = match operator {
            Symbol::Plus => a + b,
            Symbol::Minus => a - b,
            Symbol::Star => a * b,
            Symbol::Slash => a / b,
            _ => self.review.power(self.builder, a, b, span),
        };
        self.checked(result, span)
    }

    fn builtin(&mut self, builtin: Builtin, first: Id, span: Span) -> Outcome<Value<'b>> {
        if builtin == Builtin::Modulo {
            return self.modulo(first, span);
        }
        let mut result = self.value(first)?;
        if builtin.arity() == Some(1) {
            return self.apply(builtin, &result, span);
        }
        for id in self.tree.list(first).skip(1) {
            let operand = self.value(id)?;
            result = self.apply_binary(builtin, &result, &operand, span)?;
        }
        Ok(result)
    }

    fn apply(&self, builtin: Builtin, argument: &Value<'b>, span: Span) -> Outcome<Value<'b>> {
        if let Value::Complex(z) = argument {
            return self.apply_complex(builtin, **z, span);
        }
        let result = match builtin {
            Builtin::Named(position) => {
                self.as_scalar(argument, span)?.apply_named(Function::NAMED[usize::from(position)].0)
            }
            Builtin::Square => Some(self.as_scalar(argument, span)?.powi(2)),
            Builtin::Lower => self.as_ends(argument, span)?[0],
            Builtin::Upper => self.as_ends(argument, span)?[1],
            _ => self.as_ends(argument, span).map(|[a, b]| Some((a? + b?) / 2))?,
        };
        self.checked(result.ok_or_else(|| Remark::new(span, "this needs a finite range"))?, span)
    }

    fn apply_binary(
        &mut self,
        builtin: Builtin,
        a: &Value<'b>,
        b: &Value<'b>,
        span: Span,
    ) -> Outcome<Value<'b>> {
        if builtin == Builtin::Power && (a.is_complex() || b.is_complex()) {
            return self.combine_complex(a, Symbol::Caret, b, span);
        }
        let (a, b) = (self.as_scalar(a, span)?, self.as_scalar(b, span)?);
        let result = match builtin {
            Builtin::NamedBinary(position) => {
                let (name, _) = BinaryFunction::NAMED[usize::from(position)];
                a.apply_named_binary(name, b).expect("the name is from the table")
            }
            _ => self.review.power(self.builder, a, b, span),
        };
        self.checked(result, span)
    }

    fn modulo(&mut self, first: Id, span: Span) -> Outcome<Value<'b>> {
        let (dividend, divisor) = (self.scalar(first)?, self.whole(self.tree.node(first).next)?);
        if divisor <= 0 {
            return Err(Remark::new(span, "the divisor of `mod` must be positive"));
        }
        if dividend.as_constant().is_none() {
            return self.checked(dividend - (dividend / divisor).floor() * divisor, span);
        }
        let dividend = dividend.as_whole().ok_or_else(|| self.not_whole(dividend, self.tree.span(first)))?;
        Ok(Value::Scalar(self.builder.constant(as_index(dividend.rem_euclid(divisor), span)?)))
    }

    fn call(&mut self, function: u32, first: Id) -> Outcome<Value<'b>> {
        let tree = self.tree;
        let function = &tree.functions[function as usize];
        // An argument may call the same function, so all are evaluated before any is bound.
        let mut arguments = Vec::with_capacity(function.parameters.len());
        for id in tree.list(first) {
            arguments.push((self.value(id)?, tree.span(id)));
        }
        for (parameter, (argument, span)) in function.parameters.iter().zip(arguments) {
            argument.require_shape(self.shape(&parameter.extent)?, span)?;
            self.slots[parameter.slot as usize] = argument;
        }
        for &(slot, value) in &function.locals {
            self.slots[slot as usize] = self.value(value)?;
        }
        self.value(function.result)
    }

    /// A sum or a product. One that a loop meets again with the same inputs is not expanded again, so
    /// `n` equations that share a sum of `n` terms take time and space in proportion to `n`.
    fn reduction(&mut self, position: u32, span: Span) -> Outcome<Value<'b>> {
        let reduction = &self.tree.reductions[position as usize];
        self.spend(reduction.inputs.len(), span)?;
        let key = self.whole_values(&reduction.inputs).map(|inputs| (position, inputs));
        if let Some(known) = key.as_ref().and_then(|key| self.reductions.get(key)) {
            return Ok(known.clone());
        }
        let (operator, empty) = if reduction.is_product { (Symbol::Star, 1) } else { (Symbol::Plus, 0) };
        let (steps, ranges, mut total) = (self.steps, self.ranges, None);
        self.for_each(&reduction.loops, &mut |this| {
            let term = this.value(reduction.body)?;
            total = Some(match &total {
                Some(total) => this.combine(total, operator, &term, span)?,
                None => term,
            });
            Ok(())
        })?;
        let total = total.unwrap_or(Value::Scalar(self.builder.constant(empty)));
        // A sum that has a range in it is not remembered, since each evaluation of a range makes a new
        // uncertain constant.
        if let Some(key) = key.filter(|_| self.steps - steps >= WORTH_REMEMBERING && self.ranges == ranges) {
            self.reserve(1, span)?;
            self.reductions.insert(key, total.clone());
        }
        Ok(total)
    }

    fn whole_values(&self, slots: &[Slot]) -> Option<Vec<i64>> {
        let whole = |&slot: &Slot| match self.slots[slot as usize] {
            Value::Scalar(value) => value.as_whole(),
            _ => None,
        };
        slots.iter().map(whole).collect()
    }
}

/// A decimal, or Minibex's `#` and the bits of a double.
fn numeral<'b>(builder: &'b Builder, text: &str) -> Expr<'b> {
    if let Some(Ok(bits)) = text.strip_prefix('#').map(|digits| u64::from_str_radix(digits, 16)) {
        builder.constant(f64::from_bits(bits))
    } else if text.is_ascii() && !text.contains(['d', 'D']) {
        builder.decimal(text)
    } else {
        builder.decimal(&text.replace(['d', 'D'], "e").replace(MINUSES, "-"))
    }
}
