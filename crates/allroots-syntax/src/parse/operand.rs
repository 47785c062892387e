//! What operators apply to: numbers, names, calls and brackets.

use super::Parser;
use super::foreign::CLOSED_RANGES;
use super::scope::{Binding, Role};
use crate::builtin::{self, Builtin};
use crate::diagnostic::{Outcome, Remark, Span};
use crate::lexer::Symbol;
use crate::tree::{Id, Kind, Level, Reduction, Slot};

const CONSTANTS: &[(&str, Kind)] = &[
    ("pi", Kind::Pi),
    ("π", Kind::Pi),
    ("inf", Kind::Infinity),
    ("infinity", Kind::Infinity),
    ("oo", Kind::Infinity),
    ("∞", Kind::Infinity),
];

/// With whether each is a product.
const REDUCTIONS: &[(&str, bool)] = &[("sum", false), ("prod", true), ("product", true)];

impl Parser<'_, '_> {
    pub(super) fn operand(&mut self) -> Outcome<Id> {
        let start = self.token.span;
        let kind = match self.token.symbol {
            Symbol::Numeral => self.numeral(),
            Symbol::Name => match self.scope.get(self.word()) {
                Some(binding) => self.declared(binding),
                None => self.undeclared(),
            },
            Symbol::Open => return self.nested(Self::bracketed),
            Symbol::OpenSquare if !self.is_eqs() => return self.range(),
            _ => Err(self.no_operand()),
        }?;
        self.push(kind, start)
    }

    fn numeral(&mut self) -> Outcome<Kind> {
        let kind = self.word().parse().map_or(Kind::Numeral, Kind::Whole);
        if self.previous.symbol == Symbol::Star {
            self.warn_of_raised_point();
        }
        if let Kind::Numeral = kind {
            self.warn_of_fortran_exponent();
        }
        self.advance().map(|_| kind)
    }

    fn declared(&mut self, binding: Binding) -> Outcome<Kind> {
        self.scope.note_use(binding);
        let name = self.advance()?;
        match binding.role {
            Role::Array(rank) => self.element(binding.slot, name, rank),
            Role::Function(function) => self.call(function, name),
            Role::Global | Role::Local if self.at(Symbol::Open) && !self.is_eqs() => self.entry(binding.slot),
            Role::Global | Role::Local => Ok(Kind::Name(binding.slot)),
        }
    }

    fn element(&mut self, slot: Slot, name: Span, rank: usize) -> Outcome<Kind> {
        if !self.at(Symbol::OpenSquare) {
            return Err(self.needs_indices(name, rank));
        }
        let (first, count) = self.arguments(Symbol::CloseSquare)?;
        if count == rank { Ok(Kind::Element(slot, first)) } else { Err(self.needs_indices(name, rank)) }
    }

    fn call(&mut self, function: u32, name: Span) -> Outcome<Kind> {
        let callee = &self.tree.functions[function as usize];
        let (arity, depth) = (callee.parameters.len(), callee.depth);
        self.descend(depth)?;
        self.depth -= depth;
        Ok(Kind::Call(function, self.call_arguments(name, Some(arity))?))
    }

    fn undeclared(&mut self) -> Outcome<Kind> {
        if self.is_eqs() && self.at_keyword("if") {
            return self.nested(Self::choice);
        }
        if self.is_eqs() && self.eat_keyword("not")? {
            return self.nested(|parser| parser.expression(Level::Relation)).map(Kind::Not);
        }
        if self.at_reserved() {
            return Err(self.no_operand());
        }
        let word = self.word();
        let name = self.advance()?;
        let on_range = || builtin::look_up(builtin::ON_RANGES, word).filter(|_| self.at(Symbol::Open));
        // Without brackets, `gamma` is far likelier to be a quantity that was not declared.
        let is_quantity = word.eq_ignore_ascii_case("gamma") && !self.at(Symbol::Open);
        if let Some(builtin) = Builtin::named(word).or_else(on_range).filter(|_| !is_quantity) {
            if builtin == Builtin::LambertW && self.at(Symbol::Open) {
                let (first, count) = self.arguments(Symbol::Close)?;
                return if count <= 2 {
                    Ok(Kind::Builtin(builtin, first))
                } else {
                    Err(self.wrong_arity(name, builtin.arity(), count))
                };
            }
            return Ok(Kind::Builtin(builtin, self.call_arguments(name, builtin.arity())?));
        }
        if let Some(form) = self.form(name)? {
            return Ok(form);
        }
        match builtin::look_up(REDUCTIONS, word) {
            Some(is_product) if self.at(Symbol::Open) => self.nested(|parser| parser.reduction(is_product)),
            _ => builtin::look_up(CONSTANTS, word).ok_or_else(|| self.unknown_name(name)),
        }
    }

    /// `if condition then a else b`.
    fn choice(&mut self) -> Outcome<Kind> {
        self.advance()?;
        let condition = self.expression(Level::Or)?;
        self.expect_keyword("then")?;
        let chosen = self.arithmetic()?;
        self.expect_keyword("else")?;
        Ok(Kind::If(condition, chosen, self.arithmetic()?))
    }

    /// The brackets after `sum` or `prod`.
    fn reduction(&mut self, is_product: bool) -> Outcome<Kind> {
        let (first_inner, first_use) = (self.tree.names.len() as Slot, self.scope.used_locals.len());
        let open = self.advance()?;
        let loops = if self.is_eqs() { self.eqs_loops() } else { self.minibex_loop() }?;
        self.expect(Symbol::Comma, "`,` and the term")?;
        let body = self.arithmetic()?;
        self.close(Symbol::Close, open)?;

        let mut inputs = self.scope.used_locals.split_off(first_use);
        inputs.retain(|&slot| slot < first_inner);
        inputs.sort_unstable();
        inputs.dedup();
        self.scope.used_locals.extend(&inputs);
        self.tree.reductions.push(Reduction { is_product, loops, body, inputs });
        Ok(Kind::Reduction(self.tree.reductions.len() as u32 - 1))
    }

    /// The arguments of the function at `name`. An `arity` of `None` stands for two or more.
    pub(super) fn call_arguments(&mut self, name: Span, arity: Option<usize>) -> Outcome<Id> {
        if !self.at(Symbol::Open) {
            return Err(self.needs_arguments(name));
        }
        let (first, count) = self.arguments(Symbol::Close)?;
        if arity.map_or(count < 2, |arity| count != arity) {
            return Err(self.wrong_arity(name, arity, count));
        }
        if arity.is_none() {
            self.warn_of_decimal_comma(first);
        }
        Ok(first)
    }

    /// A list in brackets, and its length.
    pub(super) fn arguments(&mut self, close: Symbol) -> Outcome<(Id, usize)> {
        self.descend(1)?;
        let open = self.advance()?;
        let first = self.arithmetic()?;
        let count = self.rest_of_list(first, Symbol::Comma, Self::arithmetic)?;
        self.close(close, open)?;
        self.depth -= 1;
        Ok((first, count))
    }

    /// Links further items to `first`, and returns how many there are in all.
    pub(super) fn rest_of_list(
        &mut self,
        first: Id,
        separator: Symbol,
        item: fn(&mut Self) -> Outcome<Id>,
    ) -> Outcome<usize> {
        let (mut last, mut count) = (first, 1);
        while self.eat(separator)? {
            let next = item(self)?;
            (last, count) = (self.link(last, separator, next), count + 1);
        }
        Ok(count)
    }

    /// A group, or in Minibex a vector.
    fn bracketed(&mut self) -> Outcome<Id> {
        let open = self.advance()?;
        let first = self.expression(Level::Or)?;
        if !self.is_eqs() && self.eat_keyword("in")? {
            let range = self.arithmetic()?;
            self.close(Symbol::Close, open)?;
            return self.push(Kind::Within(first, range), open);
        }
        let separator = self.token.symbol;
        if self.is_eqs() || !matches!(separator, Symbol::Comma | Symbol::Semicolon) {
            return self.close(Symbol::Close, open).map(|_| first);
        }
        if let Kind::Chain(Level::Relation, _) = self.tree.node(first).kind {
            return Err(self.unclosed(Symbol::Close, open));
        }
        self.rest_of_list(first, separator, Self::arithmetic)?;
        self.close(Symbol::Close, open)?;
        self.push(if separator == Symbol::Comma { Kind::Row(first) } else { Kind::Column(first) }, open)
    }

    /// `[lower, upper]`.
    pub(super) fn range(&mut self) -> Outcome<Id> {
        let open = self.token.span;
        if !self.at(Symbol::OpenSquare) {
            let help = if self.at(Symbol::Open) { CLOSED_RANGES } else { "write it as in `[0, inf]`" };
            return Err(self.unexpected("a range").help(help));
        }
        self.descend(1)?;
        self.advance()?;
        let lower = self.arithmetic()?;
        let count = self.rest_of_list(lower, Symbol::Comma, Self::arithmetic)?;
        self.refuse_open_end()?;
        if count == 1 {
            self.refuse_foreign_separator(false)?;
        }
        self.close(Symbol::CloseSquare, open)?;
        self.depth -= 1;
        match count {
            2 => self.push(Kind::Range(lower, self.tree.node(lower).next), open),
            _ => {
                let message = format!("a range has two ends, but this has {count}");
                let help = "write it as in `[0.5, 2]`, with a point and not a comma in each number";
                Err(Remark::new(open.to(self.previous.span), message).help(help))
            }
        }
    }
}
