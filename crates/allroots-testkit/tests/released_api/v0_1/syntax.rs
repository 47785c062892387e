//! `allroots-syntax` 0.1.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_model::System;
use allroots_syntax::{Diagnostic, Format, Options, Parsed, Source};

fn read(source: &Source, options: &Options) -> Result<Parsed, Diagnostic> { allroots_syntax::read(source, options) }

mod diagnostic {
    use super::*;
    fn setting(this: &Diagnostic) -> Option<usize> { Diagnostic::setting(this) }
    fn line(this: &Diagnostic) -> usize { Diagnostic::line(this) }
    fn column(this: &Diagnostic) -> usize { Diagnostic::column(this) }
    fn message(this: &Diagnostic) -> &str { Diagnostic::message(this) }
    fn help(this: &Diagnostic) -> Option<&str> { Diagnostic::help(this) }
    fn render(this: &Diagnostic, colour: bool) -> String { Diagnostic::render(this, colour) }
    implements!([] Diagnostic => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] Diagnostic => Display + Error);
}

mod format {
    use super::*;
    const _: Format = Format::Eqs;
    const _: Format = Format::Minibex;
    const _: Format = Format::Nl;
    implements!([] Format => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Format => Eq + Hash);
}

mod options {
    use super::*;
    fn new() -> Options { Options::new() }
    fn format(this: Options, format: Format) -> Options { Options::format(this, format) }
    fn set(this: Options, name: impl Into<String>, value: impl Into<String>) -> Options { Options::set(this, name, value) }
    fn variable_names(this: Options, col: impl Into<String>) -> Options { Options::variable_names(this, col) }
    fn constraint_names(this: Options, row: impl Into<String>) -> Options { Options::constraint_names(this, row) }
    implements!([] Options => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}

mod source {
    use super::*;
    fn from_parts<N: AsRef<str>, B: AsRef<str>>(variables: impl IntoIterator<Item = (N, B, B)>, constraints: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Source, Diagnostic> { Source::from_parts(variables, constraints) }
    fn with_lines(this: &Source, lines: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Source, Diagnostic> { Source::with_lines(this, lines) }
    const _: usize = Source::MOST_BYTES;
    fn new(name: impl Into<String>, text: impl Into<String>) -> Source { Source::new(name, text) }
    fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Result<Source, Diagnostic> { Source::from_bytes(name, bytes) }
    fn name(this: &Source) -> &str { Source::name(this) }
    fn text(this: &Source) -> &str { Source::text(this) }
    fn format(this: &Source) -> Format { Source::format(this) }
    implements!([] Source => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
}

mod parsed {
    use super::*;
    fn field_system(this: Parsed) -> System { this.system }
    fn field_warnings(this: Parsed) -> Vec<Diagnostic> { this.warnings }
    fn field_constants(this: Parsed) -> Vec<String> { this.constants }
    fn field_constant_arrays(this: Parsed) -> Vec<String> { this.constant_arrays }
    implements!([] Parsed => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}
