//! Errors and warnings, tied to a place in the text.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use unicode_normalization::UnicodeNormalization;

use crate::source::Source;

/// How many characters of a line are shown before the place, and how many from it on.
const CONTEXT: (usize, usize) = (60, 70);

/// How many characters of the text a message or a label quotes.
const QUOTED: usize = 60;

const MOST_WARNINGS: usize = 20;

/// A range of bytes of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// For what concerns the whole text.
    pub(crate) const START: Self = Self::new(0, 0);

    /// The limit on the size of a text keeps positions within 32 bits.
    pub(crate) const fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub(crate) type Outcome<T> = Result<T, Remark>;

/// An error or a warning that is not yet tied to its source. Boxed, to keep results small.
#[derive(Debug)]
pub(crate) struct Remark(Box<(Span, Words)>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Words {
    message: String,
    help: Option<String>,
}

impl Remark {
    #[cold]
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self(Box::new((span, Words { message: message.into(), help: None })))
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.0.1.help = Some(help.into());
        self
    }

    /// Adds to the end of the message.
    pub(crate) fn and(mut self, more: &str) -> Self {
        self.0.1.message.push_str(more);
        self
    }

    pub(crate) fn into_error(self, source: &Source) -> Diagnostic {
        self.locate(source, false)
    }

    fn locate(self, source: &Source, is_warning: bool) -> Diagnostic {
        let (span, words) = *self.0;
        let text = source.text();
        let (before, rest) = text.split_at_checked(span.range().start).unwrap_or(("", text));
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1;

        let mut excerpt = match before.char_indices().nth_back(CONTEXT.0) {
            Some((cut, _)) => format!("...{}", &before[cut..]),
            None => before.to_owned(),
        };
        let start = excerpt.len();
        let shown = rest.char_indices().nth(CONTEXT.1).map_or(rest, |(cut, _)| &rest[..cut]);
        excerpt.push_str(shown);
        let length = shown.get(..span.range().len()).map_or(shown.len(), str::len);
        excerpt.push_str(if shown.len() < rest.len() { "..." } else { "" });
        let (file, underlined) = (source.name().to_owned(), start..start + length);
        Diagnostic(Box::new(Located {
            is_warning,
            words,
            file,
            line,
            column,
            excerpt,
            underlined,
            setting: None,
        }))
    }
}

/// The first few warnings, one for each place however often a loop passes it.
#[derive(Default)]
pub(crate) struct Warnings(Vec<Remark>);

impl Warnings {
    pub(crate) fn push(&mut self, remark: Remark) {
        if self.0.len() < MOST_WARNINGS && self.0.iter().all(|known| known.0.0 != remark.0.0) {
            self.0.push(remark);
        }
    }

    pub(crate) fn into_diagnostics(mut self, source: &Source) -> Vec<Diagnostic> {
        self.0.sort_by_key(|remark| remark.0.0);
        self.0.into_iter().map(|remark| remark.locate(source, true)).collect()
    }
}

/// An error or a warning about a place in a source.
///
/// It displays as one line. [`render`](Self::render) also shows the text and how to mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Located>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Located {
    is_warning: bool,
    words: Words,
    file: String,
    line: usize,
    column: usize,
    excerpt: String,
    underlined: Range<usize>,
    setting: Option<usize>,
}

impl Diagnostic {
    pub(crate) fn in_setting(mut self, position: usize) -> Self {
        self.0.setting = Some(position);
        self
    }

    /// If the mistake is in a setting and not in the source, which call of
    /// [`Options::set`](crate::Options::set) gave it, from 0.
    pub fn setting(&self) -> Option<usize> {
        self.0.setting
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.0.words.message
    }

    /// How to mend it, if there is a likely way.
    pub fn help(&self) -> Option<&str> {
        self.0.words.help.as_deref()
    }

    /// The message, the place, the underlined text and the help, with no final line end.
    /// `colour` adds ANSI styles.
    pub fn render(&self, colour: bool) -> String {
        let Located { is_warning, file, line, column, excerpt, underlined, .. } = &*self.0;
        let level = if *is_warning { Level::WARNING } else { Level::ERROR };
        let title = Group::with_title(level.primary_title(self.message()));
        let group = if excerpt.is_empty() {
            title.element(Origin::path(file).line(*line).char_column(*column))
        } else {
            let underline = AnnotationKind::Primary.span(underlined.clone());
            title.element(Snippet::source(excerpt).path(file).line_start(*line).annotation(underline))
        };
        let group = group.elements(self.help().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        // The renderer counts columns in the excerpt, whose start may have been trimmed.
        let counted = excerpt[..underlined.start].chars().count() + 1;
        let place = |column| format!(":{line}:{column}\n");
        renderer.term_width(160).render(&[group]).replacen(&place(counted), &place(*column), 1)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}: {}", self.0.file, self.line(), self.column(), self.message())
    }
}

impl std::error::Error for Diagnostic {}

/// The start of a text on one line, with no control characters. It reads no further than it needs.
pub(crate) fn shorten(text: &str) -> String {
    let mut short = String::with_capacity(text.len().min(QUOTED + 3));
    let mut characters = text.chars();
    for c in characters.by_ref().take(QUOTED) {
        if !c.is_whitespace() && !c.is_control() {
            short.push(c);
        } else if !short.ends_with(' ') {
            short.push(' ');
        }
    }
    short.push_str(if characters.next().is_some() { "..." } else { "" });
    short
}

/// The name with each character in its plain form (NFKC), so that `ϕ`, `𝑞` and `l₁` are `φ`, `q` and `l1`.
pub(crate) fn plain(name: &str) -> String {
    name.nfkc().collect()
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let folded = |name: &str| plain(name).to_lowercase();
    let (name, allowed) = (folded(name), (name.chars().count() / 3).min(3));
    candidates
        .map(|candidate| (folded(candidate), candidate))
        .filter(|(folded, _)| folded.len().abs_diff(name.len()) <= allowed)
        .take(10_000)
        .map(|(folded, candidate)| (strsim::osa_distance(&name, &folded), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}
