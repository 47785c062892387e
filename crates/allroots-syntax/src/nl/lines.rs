//! The lines of an `.nl` text, and the fields of a line.

use super::refusal::cut_short;
use crate::diagnostic::{Outcome, Remark, Span, shorten};

/// The lines that hold more than a comment.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    text: &'a str,
    position: usize,
    number: usize,
}

#[derive(Clone)]
pub(super) struct Line<'a> {
    rest: &'a str,
    pub(super) span: Span,
    pub(super) number: usize,
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        loop {
            let whole = self.text[self.position..].split_inclusive('\n').next()?;
            let unindented = whole.trim_start();
            let rest = unindented.split('#').next().unwrap_or_default().trim_end();
            self.position += whole.len();
            self.number += 1;
            if !rest.is_empty() {
                let start = self.position - unindented.len();
                return Some(Line { rest, span: Span::new(start, start + rest.len()), number: self.number });
            }
        }
    }
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, position: 0, number: 0 }
    }

    pub(super) fn required(&mut self) -> Outcome<Line<'a>> {
        let end = self.text.len();
        self.next().ok_or_else(|| cut_short(Span::new(end, end), "it ends within its header or a segment"))
    }

    /// Passes lines of numbers that are of no use here.
    pub(super) fn pass(&mut self, count: usize) -> Outcome<()> {
        (0..count).try_for_each(|_| self.required()?.whole().map(drop))
    }

    /// The next line, unless it starts with one of `letters`.
    pub(super) fn next_unless(&mut self, letters: &str) -> Option<Line<'a>> {
        self.clone().next().filter(|line| !letters.contains(line.clone().letter())).and_then(|_| self.next())
    }
}

impl<'a> Line<'a> {
    /// What has not been taken yet.
    pub(super) fn rest(&self) -> &'a str {
        self.rest.trim_start()
    }

    /// Takes the first character.
    pub(super) fn letter(&mut self) -> char {
        let mut characters = self.rest.chars();
        let letter = characters.next().unwrap_or_default();
        self.rest = characters.as_str();
        letter
    }

    pub(super) fn field(&mut self) -> Outcome<&'a str> {
        let rest = self.rest();
        let field;
        (field, self.rest) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        if field.is_empty() {
            Err(Remark::new(self.span, "a number is missing from this line"))
        } else {
            Ok(field)
        }
    }

    pub(super) fn whole(&mut self) -> Outcome<usize> {
        let field = self.field()?;
        let mistake =
            |_| Remark::new(self.span, format!("expected a count or an index, found `{}`", shorten(field)));
        field.parse().map_err(mistake)
    }

    /// The number of one of `count` constraints.
    pub(super) fn index(&mut self, count: usize) -> Outcome<usize> {
        match self.whole()? {
            index if index < count => Ok(index),
            _ => Err(Remark::new(self.span, format!("the header declares only {count} constraints"))),
        }
    }

    pub(super) fn finish(&self) -> Outcome<()> {
        match self.rest() {
            "" => Ok(()),
            rest => Err(Remark::new(self.span, format!("unexpected `{}`", shorten(rest)))),
        }
    }
}
