//! The statements of `.eqs`.

use super::Parser;
use super::foreign::TABLES;
use super::scope::{Binding, Role};
use crate::diagnostic::{Outcome, Remark, Span};
use crate::lexer::Symbol;
use crate::limits;
use crate::tree::{Extent, Function, Generator, Id, Level, Loops, Sort, Statement, Table, Target};

pub(super) const RESERVED: &[&str] =
    &["const", "var", "let", "for", "in", "by", "where", "if", "then", "else", "and", "or", "not"];

impl Parser<'_, '_> {
    pub(super) fn eqs_file(&mut self) -> Outcome<Vec<Statement>> {
        let mut statements = Vec::new();
        while !self.at(Symbol::End) {
            self.logical_line(&mut statements)?;
        }
        Ok(statements)
    }

    /// Statements separated by `;` up to the end of the line, and any block that the last one opens.
    fn logical_line(&mut self, statements: &mut Vec<Statement>) -> Outcome<()> {
        let indentation = self.indentation();
        self.rest_of_line(indentation, statements)
    }

    fn rest_of_line(&mut self, indentation: usize, statements: &mut Vec<Statement>) -> Outcome<()> {
        while !self.at(Symbol::End) && !self.eat(Symbol::Newline)? {
            if self.at_keyword("for") || self.at_keyword("if") {
                statements.push(self.compound(indentation)?);
                break;
            }
            if !self.eat(Symbol::Semicolon)? {
                self.simple(statements)?;
            }
        }
        Ok(())
    }

    fn simple(&mut self, statements: &mut Vec<Statement>) -> Outcome<()> {
        if let Some(sort) = self.sort()? {
            self.variables(sort, statements)?;
        } else if self.at_keyword("const") || self.at_keyword("let") {
            let is_constant = self.at_keyword("const");
            self.advance()?;
            statements.extend(self.definition(is_constant)?);
        } else {
            statements.push(self.constraint()?);
        }
        match self.token.symbol {
            Symbol::Semicolon | Symbol::Newline | Symbol::End => Ok(()),
            _ => Err(self.unexpected("the end of the line")),
        }
    }

    fn compound(&mut self, indentation: usize) -> Outcome<Statement> {
        self.nested(|parser| {
            if parser.eat_keyword("for")? {
                return Ok(Statement::For(parser.eqs_loops()?, parser.block(indentation)?));
            }
            let mut branches = Vec::new();
            loop {
                let condition =
                    parser.eat_keyword("if")?.then(|| parser.expression(Level::Or)).transpose()?;
                branches.push((condition, parser.block(indentation)?));
                let goes_on = condition.is_some() && parser.at_keyword("else");
                if !parser.advance_if(goes_on && parser.indentation() == indentation)? {
                    return Ok(Statement::If(branches));
                }
            }
        })
    }

    /// A colon, and then the rest of the line or else the lines indented further than `outer`.
    fn block(&mut self, outer: usize) -> Outcome<Vec<Statement>> {
        if self.at_keyword("then") {
            return Err(self
                .unexpected("`:`")
                .help("a value `if ... then ... else ...` that starts a line needs brackets"));
        }
        let colon = self.expect(Symbol::Colon, "`:`")?;
        let (mark, mut statements) = (self.scope.mark(), Vec::new());
        let mut inner = None;
        if !self.eat(Symbol::Newline)? {
            self.rest_of_line(outer, &mut statements)?;
        } else if self.indentation() > outer {
            inner = Some(self.indentation());
        }
        while !self.at(Symbol::End) && self.indentation() > outer {
            if Some(self.indentation()) != inner {
                return Err(Remark::new(self.token.span, "it is unclear which block this line belongs to")
                    .help("start a block on the line after the `:`, and indent its lines alike"));
            }
            self.logical_line(&mut statements)?;
        }
        if statements.is_empty() {
            return Err(Remark::new(colon, "nothing follows this `:`")
                .help("write a statement after it, or indent the next lines"));
        }
        self.scope.forget_since(mark);
        Ok(statements)
    }

    /// The width of the white space before the current token, which starts a line.
    fn indentation(&self) -> usize {
        let before = self.tree.text[..self.token.span.range().start].chars().rev();
        before.take_while(|&c| c != '\n' && c.is_whitespace()).map(|c| if c == '\t' { 8 } else { 1 }).sum()
    }

    /// `i in 1..n, j in 1..i where i != j`.
    pub(super) fn eqs_loops(&mut self) -> Outcome<Loops> {
        let mut generators = Vec::new();
        loop {
            if !self.at_generator()? {
                return Err(self.unexpected("an index and its range").help("write it as in `i in 1..n`"));
            }
            generators.push(self.generator()?);
            let mut ahead = self.lexer.clone();
            let more = self.at(Symbol::Comma)
                && ahead.next_token()?.symbol == Symbol::Name
                && self.is_keyword(ahead.next_token()?, "in");
            if !self.advance_if(more)? {
                return self.filtered(generators);
            }
        }
    }

    fn filtered(&mut self, generators: Vec<Generator>) -> Outcome<Loops> {
        let filter = self.eat_keyword("where")?.then(|| self.expression(Level::Or)).transpose()?;
        Ok(Loops { generators, filter })
    }

    fn at_generator(&self) -> Outcome<bool> {
        Ok(self.at(Symbol::Name) && self.is_keyword(self.peek()?, "in"))
    }

    /// `i in 1..n by 2`, `1..n` or a single index. The caller restores the depth.
    fn generator(&mut self) -> Outcome<Generator> {
        self.descend(1)?;
        let start = self.token.span;
        let name = self.at_generator()?.then(|| self.new_name()).transpose()?;
        self.advance_if(name.is_some())?;
        let first = self.arithmetic()?;
        let (mut last, mut step) = (None, None);
        if name.is_some() || self.at(Symbol::Dots) {
            self.expect(Symbol::Dots, "`..`, as in `1..n`")?;
            last = Some(self.arithmetic()?);
            step = self.eat_keyword("by")?.then(|| self.arithmetic()).transpose()?;
        }
        let slot = name.map(|name| self.declare(name, Role::Local, false)).transpose()?;
        Ok(Generator { slot, first, last, step, span: start.to(self.previous.span) })
    }

    /// The brackets after the name of an array that is being declared, or given more elements.
    fn elements(&mut self, name: Span) -> Outcome<Target> {
        let open = self.advance()?;
        let mut generators = vec![self.generator()?];
        while self.eat(Symbol::Comma)? {
            generators.push(self.generator()?);
        }
        let role = Role::Array(generators.len());
        let loops = self.filtered(generators)?;
        let span = name.to(self.close(Symbol::CloseSquare, open)?);
        limits::INDICES.check(loops.generators.len(), span)?;
        let slot = match self.scope.get(self.tree.quote(name)) {
            Some(binding) if binding.role == role => binding.slot,
            Some(Binding { role: Role::Array(rank), .. }) => return Err(self.needs_indices(name, rank)),
            _ => self.declare(name, role, false)?,
        };
        Ok(Target::new(slot, span, Extent::Elements(loops)))
    }

    /// `x, y[1..n] in [0, 1] start 0.5, z`: a range and a start belong to all the names since the last.
    fn variables(&mut self, sort: Sort, statements: &mut Vec<Statement>) -> Outcome<()> {
        let is_top_level = self.depth == 0;
        let mut targets = Vec::new();
        loop {
            let clauses = self.nested(|parser| {
                targets.push(parser.variable(is_top_level)?);
                // Indices are in scope for the range and the start only if no other name shares them.
                if targets.len() > 1 { Ok(None) } else { parser.range_and_start(sort).map(Some) }
            })?;
            let (bounds, start) = clauses.map_or_else(|| self.range_and_start(sort), Ok)?;
            if bounds.is_none() && self.token.symbol.is_relation() {
                return Err(self.unexpected("`in`").help("give bounds as in `var x in [0, inf]`"));
            }
            if start.is_some() && self.at_keyword("in") {
                return Err(self
                    .unexpected("the end of the line")
                    .help("the start follows the range, as in `var x in [0, 1] start 0.5`"));
            }
            let more = self.eat(Symbol::Comma)?;
            if bounds.is_some() || start.is_some() || !more {
                statements
                    .extend(targets.drain(..).map(|target| Statement::Variable(target, sort, bounds, start)));
            }
            if !more {
                return Ok(());
            }
        }
    }

    /// No name can stand in this place, so `start` is still free as one.
    fn range_and_start(&mut self, sort: Sort) -> Outcome<(Option<Id>, Option<Id>)> {
        let range = if sort == Sort::Complex { Self::rectangle } else { Self::range };
        let bounds = self.eat_keyword("in")?.then(|| range(self)).transpose()?;
        if !self.eat_keyword("start")? {
            return Ok((bounds, None));
        }
        self.eat(Symbol::Equal)?;
        Ok((bounds, Some(self.arithmetic()?)))
    }

    fn variable(&mut self, is_top_level: bool) -> Outcome<Target> {
        let name = self.new_name()?;
        let target = if self.at(Symbol::OpenSquare) {
            self.elements(name)?
        } else if is_top_level {
            Target::new(self.declare(name, Role::Global, true)?, name, Extent::Single)
        } else {
            return Err(Remark::new(name, "a variable that is declared in a block needs an index")
                .help("write it as in `var x[i]`, or declare it before the block"));
        };
        self.scope.set_varies(self.tree.quote(name), true);
        Ok(target)
    }

    /// What follows `const` or `let`. A function leaves no statement.
    fn definition(&mut self, is_constant: bool) -> Outcome<Option<Statement>> {
        let name = self.new_name()?;
        if self.at(Symbol::Open) {
            return self.eqs_function(name).map(|()| None);
        }
        self.scope.used_variable = false;
        let statement = if self.at(Symbol::OpenSquare) {
            self.nested(|parser| {
                let mut target = parser.elements(name)?;
                if is_constant {
                    parser.tree.make_settable(&mut target);
                }
                if parser.at(Symbol::Equal) && parser.peek()?.symbol == Symbol::OpenSquare {
                    parser.advance()?;
                    return Ok(Statement::Table(target, parser.table()?));
                }
                Ok(Statement::Define(target, parser.defining_value(is_constant)?))
            })?
        } else {
            let value = self.defining_value(is_constant)?;
            let role = if self.depth == 0 { Role::Global } else { Role::Local };
            let mut target = Target::new(self.declare(name, role, false)?, name, Extent::Single);
            if is_constant && role == Role::Global {
                self.tree.make_settable(&mut target);
            }
            self.warn_of_own_pi(name, value);
            Statement::Define(target, value)
        };
        if is_constant && self.scope.used_variable {
            return Err(
                Remark::new(name, "a constant cannot depend on a variable").help("define it with `let`")
            );
        }
        self.scope.set_varies(self.tree.quote(name), self.scope.used_variable);
        Ok(Some(statement))
    }

    fn defining_value(&mut self, is_constant: bool) -> Outcome<Id> {
        if is_constant && self.eat_keyword("in")? {
            return self.range();
        }
        self.expect(Symbol::Equal, "`=`")?;
        if self.at(Symbol::OpenSquare) {
            let help = format!("{TABLES}, and an uncertain constant as `const k in [3, 4]`");
            return Err(self.unexpected("a single value").help(help));
        }
        self.arithmetic()
    }

    /// A list of values, or of tables that all have one shape. A comma may end it.
    fn table(&mut self) -> Outcome<Table> {
        self.descend(1)?;
        let open = self.advance()?;
        let (mut row_shape, mut entries, mut rows) = (None, Vec::new(), 0);
        while !self.at(Symbol::CloseSquare) {
            let row = if self.at(Symbol::OpenSquare) {
                self.table()?
            } else {
                let entry = self.arithmetic()?;
                Table { shape: Vec::new(), entries: vec![entry], span: self.tree.span(entry) }
            };
            self.refuse_foreign_separator(true)?;
            if *row_shape.get_or_insert_with(|| row.shape.clone()) != row.shape {
                return Err(Remark::new(row.span, "this row of the table differs in size from the first"));
            }
            entries.extend(row.entries);
            rows += 1;
            if !self.eat(Symbol::Comma)? {
                break;
            }
        }
        let span = open.to(self.close(Symbol::CloseSquare, open)?);
        self.depth -= 1;
        Ok(Table { shape: [vec![rows], row_shape.unwrap_or_default()].concat(), entries, span })
    }

    /// `(a, b) = expression`, after the name.
    fn eqs_function(&mut self, name: Span) -> Outcome<()> {
        if self.depth > 0 {
            return Err(Remark::new(name, "a function cannot be defined in a block").help("define it before"));
        }
        self.function(name, |parser| {
            parser.expect(Symbol::Equal, "`=`")?;
            Ok((Vec::new(), parser.arithmetic()?))
        })
    }

    /// The parameters of a function of either dialect, and its `body`. The name is declared last, so
    /// the function cannot call itself.
    pub(super) fn function(
        &mut self,
        name: Span,
        body: fn(&mut Self) -> Outcome<super::minibex::Body>,
    ) -> Outcome<()> {
        (self.deepest, self.scope.used_variable) = (0, false);
        let function = self.nested(|parser| {
            let open = parser.expect(Symbol::Open, "`(`")?;
            let mut parameters = Vec::new();
            while parameters.is_empty() || parser.eat(Symbol::Comma)? {
                let span = parser.new_name()?;
                let extent = if parser.is_eqs() { Extent::Single } else { parser.dimensions()? };
                parameters.push(Target::new(parser.declare_in_function(span)?, span, extent));
            }
            parser.close(Symbol::Close, open)?;
            let (locals, result) = body(parser)?;
            Ok(Function { parameters, locals, result, depth: parser.deepest })
        })?;
        self.declare(name, Role::Function(self.tree.functions.len() as u32), self.scope.used_variable)?;
        self.tree.functions.push(function);
        Ok(())
    }
}
