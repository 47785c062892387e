//! A source from separate strings.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Outcome, Remark, Span, Warnings};
use crate::lexer::{Dialect, Lexer, Symbol};
use crate::source::Source;
use crate::{limits, parse};

impl Source {
    /// An `.eqs` source with no file: each variable as its name, lower bound and upper bound, and
    /// each constraint as a string. Bounds are expressions such as `0.1`, `2*pi` or `-inf`.
    ///
    /// The source is called `<input>`. It has a line for each variable, and then the constraints.
    ///
    /// ```
    /// # use allroots_syntax::{Options, Source, read};
    /// let variables = [("x", "-6", "6"), ("y", "0", "inf")];
    /// let source = Source::from_parts(variables, ["x^2 + y = 11", "x + y^2 = 7"])?;
    /// assert_eq!(read(&source, &Options::new())?.system.equations().len(), 2);
    /// # Ok::<(), allroots_syntax::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// If a string is empty or would run into the next. [`read`](crate::read) finds other mistakes.
    pub fn from_parts<N: AsRef<str>, B: AsRef<str>>(
        variables: impl IntoIterator<Item = (N, B, B)>,
        constraints: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, Diagnostic> {
        let mut joined = Joined::default();
        for (name, lower, upper) in variables {
            joined.text += "var ";
            joined.push(name.as_ref(), "variable", " in [");
            joined.push(lower.as_ref(), "lower bound", ", ");
            joined.push(upper.as_ref(), "upper bound", "]\n");
        }
        joined.finish("<input>", constraints)
    }

    /// This `.eqs` source with further statements after its last line.
    ///
    /// # Errors
    /// If one of them is empty, or the text or one of them would run into the next.
    pub fn with_lines(&self, lines: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Diagnostic> {
        // The mark with which DOS programs end a file is allowed only there.
        let text = self.text().trim_end_matches('\u{1a}');
        // The parser is better at saying where a long text goes wrong.
        let precise =
            |remark| parse::file(text, Dialect::Eqs, &mut Warnings::default()).err().unwrap_or(remark);
        limits::FILE_BYTES
            .check(text.len(), Span::START)
            .and_then(|()| check(text, 0, "text", true).map_err(precise))
            .map_err(|remark| remark.into_error(self))?;
        let line_end = if text.ends_with('\n') { "" } else { "\n" };
        Joined { text: format!("{text}{line_end}"), parts: Vec::new() }.finish(self.name(), lines)
    }
}

/// The role of a part that may have several statements.
const CONSTRAINT: &str = "constraint";

/// A text, and the place and role of each string that went into it.
#[derive(Default)]
struct Joined {
    text: String,
    parts: Vec<(Range<usize>, &'static str)>,
}

impl Joined {
    fn push(&mut self, part: &str, role: &'static str, after: &str) {
        let start = self.text.len();
        self.text += Source::new("", part.trim()).text();
        self.parts.push((start..self.text.len(), role));
        self.text += after;
    }

    /// A mistake is placed in the whole text, as are those that reading finds later.
    fn finish(
        mut self,
        name: &str,
        constraints: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Source, Diagnostic> {
        constraints.into_iter().for_each(|constraint| self.push(constraint.as_ref(), CONSTRAINT, "\n"));
        let source = Source::new(name, self.text);
        let (text, in_source) = (source.text(), |remark: Remark| remark.into_error(&source));
        limits::FILE_BYTES.check(text.len(), Span::START).map_err(in_source)?;
        for (place, role) in self.parts {
            check(&text[..place.end], place.start, role, role == CONSTRAINT).map_err(in_source)?;
        }
        Ok(source)
    }
}

/// Makes sure that the text from `start` on means the same among its neighbours as alone.
fn check(text: &str, start: usize, role: &str, whole_lines: bool) -> Outcome<()> {
    let mut lexer = Lexer::new(text, start, Dialect::Eqs);
    let mut last = None;
    loop {
        let token = lexer.next_token()?;
        let outside = lexer.open_brackets() == 0;
        match token.symbol {
            Symbol::End => break,
            Symbol::Comma | Symbol::Semicolon | Symbol::Newline if outside && !whole_lines => {
                let remark = Remark::new(token.span, format!("expected a single {role}"));
                return Err(remark.help("if this is a decimal comma, write a point"));
            }
            Symbol::Newline => {}
            _ => last = Some(token),
        }
    }
    let Some(last) = last else {
        return Err(Remark::new(Span::new(start, start), format!("a {role} is empty")));
    };
    let rest = &text[last.span.range().end..];
    let runs_on =
        last.symbol.continues_line() || last.symbol == Symbol::Colon || rest.trim().starts_with('\\');
    if runs_on || lexer.open_brackets() != 0 || !(whole_lines || rest.is_empty()) {
        return Err(Remark::new(last.span, format!("this {role} is incomplete"))
            .help("check its brackets, and what follows here"));
    }
    Ok(())
}
