//! `allroots-run` 0.1.1.

use allroots_run::Problem;
use allroots_syntax::{Diagnostic, Parsed};

mod problem {
    use super::*;
    fn read_showing(this: &Problem, names: &[String]) -> Result<Parsed, Diagnostic> { Problem::read_showing(this, names) }
}
