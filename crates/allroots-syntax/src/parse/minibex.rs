//! The blocks, statements and matrix indices of Minibex.

use super::Parser;
use super::scope::Role;
use crate::diagnostic::{Outcome, Remark, Span};
use crate::lexer::Symbol;
use crate::review::ignored_objective;
use crate::tree::{Extent, Generator, Id, Kind, Loops, Slot, Sort, Statement, Target};

pub(super) const RESERVED: &[&str] =
    &["constants", "variables", "function", "return", "minimize", "constraints", "for", "end", "in"];

/// The assignments in a function, and its result.
pub(super) type Body = (Vec<(Slot, Id)>, Id);

/// A keyword other than `in` may also be written as `End` or `END`.
pub(super) fn is_capitalised(word: &str, keyword: &str) -> bool {
    keyword != "in"
        && word.eq_ignore_ascii_case(keyword)
        && (word[1..] == keyword[1..] || word.bytes().all(|byte| byte.is_ascii_uppercase()))
}

impl Parser<'_, '_> {
    pub(super) fn minibex_file(&mut self) -> Outcome<Vec<Statement>> {
        let mut statements = Vec::new();
        if self.eat_keyword("constants")? {
            while !self.at_reserved() {
                statements.push(self.minibex_constant()?);
            }
        }
        self.minibex_functions()?;
        self.expect_keyword("variables")?;
        while !self.at_reserved() {
            self.minibex_variables(&mut statements)?;
        }
        self.minibex_functions()?;
        if self.eat_keyword("minimize")? {
            let (keyword, objective) = (self.previous.span, self.arithmetic()?);
            if !matches!(self.tree.node(objective).kind, Kind::Whole(_) | Kind::Numeral) {
                self.warnings.push(ignored_objective(keyword));
            }
            self.eat(Symbol::Semicolon)?;
        }
        self.expect_keyword("constraints")?;
        statements.extend(self.constraints()?);
        self.eat(Symbol::Semicolon)?;
        self.expect(Symbol::End, "nothing after the last `end`")?;
        Ok(statements)
    }

    fn minibex_constant(&mut self) -> Outcome<Statement> {
        // A star marks a constant that a C++ program may change. Here any may be set.
        self.eat(Symbol::Star)?;
        let (span, extent) = (self.new_name()?, self.dimensions()?);
        if !self.eat_keyword("in")? {
            self.expect(Symbol::Equal, "`=` or `in`")?;
        }
        let value = self.arithmetic()?;
        self.semicolon()?;
        let slot = self.declare(span, Role::Global, false)?;
        let mut target = Target::new(slot, span, extent);
        self.tree.make_settable(&mut target);
        self.warn_of_own_pi(span, value);
        Ok(Statement::Define(target, value))
    }

    /// Declarations separated by commas, up to a semicolon.
    fn minibex_variables(&mut self, statements: &mut Vec<Statement>) -> Outcome<()> {
        let mut unbounded: Option<Span> = None;
        loop {
            let (span, extent) = (self.new_name()?, self.dimensions()?);
            let bounds = self.eat_keyword("in")?.then(|| self.arithmetic()).transpose()?;
            if bounds.is_none() {
                unbounded = Some(unbounded.unwrap_or(span).to(span));
            } else if let Some(earlier) = unbounded.take() {
                let message =
                    format!("in Minibex the range that follows bounds only `{}`", self.tree.quote(span));
                self.warnings.push(Remark::new(earlier, message).help("give each variable its own range"));
            }
            let slot = self.declare(span, Role::Global, true)?;
            statements.push(Statement::Variable(Target::new(slot, span, extent), Sort::Real, bounds, None));
            if !self.eat(Symbol::Comma)? {
                return self.semicolon();
            }
        }
    }

    /// `[rows]`, `[rows][columns]` or nothing.
    pub(super) fn dimensions(&mut self) -> Outcome<Extent> {
        let Some(rows) = self.dimension()? else { return Ok(Extent::Single) };
        let columns = self.dimension()?;
        if self.at(Symbol::OpenSquare) {
            return Err(Remark::new(self.token.span, "arrays of matrices are not supported in Minibex"));
        }
        Ok(Extent::Matrix(rows, columns))
    }

    fn dimension(&mut self) -> Outcome<Option<Id>> {
        let open = self.token.span;
        if !self.eat(Symbol::OpenSquare)? {
            return Ok(None);
        }
        let size = self.arithmetic()?;
        self.close(Symbol::CloseSquare, open).map(|_| Some(size))
    }

    fn minibex_functions(&mut self) -> Outcome<()> {
        while self.eat_keyword("function")? {
            let name = self.new_name()?;
            self.function(name, Self::function_body)?;
        }
        Ok(())
    }

    fn function_body(&mut self) -> Outcome<Body> {
        let mut locals = Vec::new();
        while !self.eat_keyword("return")? {
            let (name, value) = self.assignment()?;
            self.semicolon()?;
            locals.push((self.declare_in_function(name)?, value));
        }
        let result = self.arithmetic()?;
        self.eat(Symbol::Semicolon)?;
        self.expect_keyword("end")?;
        Ok((locals, result))
    }

    fn assignment(&mut self) -> Outcome<(Span, Id)> {
        let name = self.new_name()?;
        self.expect(Symbol::Equal, "`=`")?;
        Ok((name, self.arithmetic()?))
    }

    /// Constraints, aliases and loops, and the `end` after them.
    fn constraints(&mut self) -> Outcome<Vec<Statement>> {
        let mut statements = Vec::new();
        while !self.eat_keyword("end")? {
            if self.at(Symbol::End) {
                return Err(self.unexpected("`end`"));
            } else if self.eat_keyword("for")? {
                statements.push(self.nested(|parser| {
                    let loops = parser.minibex_loop()?;
                    parser.semicolon()?;
                    Ok(Statement::For(loops, parser.constraints()?))
                })?);
            } else if !self.eat(Symbol::Semicolon)? {
                statements.push(if self.at_alias()? { self.alias() } else { self.constraint() }?);
                if !self.at_keyword("end") {
                    self.semicolon()?;
                }
            }
        }
        Ok(statements)
    }

    fn at_alias(&self) -> Outcome<bool> {
        let is_new = self.at(Symbol::Name) && self.scope.get(self.word()).is_none();
        Ok(is_new && !matches!(self.word(), "pi" | "π" | "oo") && self.peek()?.symbol == Symbol::Equal)
    }

    fn alias(&mut self) -> Outcome<Statement> {
        let (span, value) = self.assignment()?;
        let name = self.tree.quote(span);
        let message = format!("`{name}` is not declared, so this defines an alias and is not an equation");
        self.warnings.push(Remark::new(span, message).help(format!("for an equation, declare `{name}`")));
        let slot = self.declare(span, if self.depth == 0 { Role::Global } else { Role::Local }, true)?;
        Ok(Statement::Define(Target::new(slot, span, Extent::Single), value))
    }

    /// `i = 1:n`.
    pub(super) fn minibex_loop(&mut self) -> Outcome<Loops> {
        self.descend(1)?;
        let (name, first) = self.assignment()?;
        self.expect(Symbol::Colon, "`:`")?;
        let last = Some(self.arithmetic()?);
        let slot = Some(self.declare(name, Role::Local, false)?);
        let generator = Generator { slot, first, last, step: None, span: name.to(self.previous.span) };
        Ok(Loops { generators: vec![generator], filter: None })
    }

    /// A name before a round bracket: takes `(3)` with it, and leaves anything else for a selection.
    pub(super) fn entry(&mut self, slot: Slot) -> Outcome<Kind> {
        let Some((index, close)) = self.lexer.index_and_close() else { return Ok(Kind::Name(slot)) };
        self.token = close;
        self.advance().map(|_| Kind::Entry(slot, index))
    }

    /// Round brackets count from 1, and square ones from 0.
    pub(super) fn selection(&mut self, matrix: Id) -> Outcome<Kind> {
        let (close, origin) =
            if self.at(Symbol::Open) { (Symbol::Close, 1) } else { (Symbol::CloseSquare, 0) };
        self.nested(|parser| {
            let open = parser.advance()?;
            let selectors = parser.selector()?;
            let count = parser.rest_of_list(selectors, Symbol::Comma, Self::selector)?;
            let span = open.to(parser.close(close, open)?);
            if count > 2 {
                return Err(Remark::new(span, "a matrix has two indices"));
            }
            Ok(Kind::Select { matrix, selectors, origin })
        })
    }

    fn selector(&mut self) -> Outcome<Id> {
        let start = self.token.span;
        if self.eat(Symbol::Colon)? {
            return self.push(Kind::All, start);
        }
        let first = self.arithmetic()?;
        if !self.eat(Symbol::Colon)? {
            return Ok(first);
        }
        let last = self.arithmetic()?;
        self.push(Kind::Slice(first, last), start)
    }
}
