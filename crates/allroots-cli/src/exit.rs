//! How a command ends.

use std::io;
use std::process::ExitCode;

/// Why a command could not do its job. Either way the exit status is 2.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Ready to print.
    Message(String),
    Output(io::Error),
}

impl Failure {
    pub(crate) fn new(message: impl std::fmt::Display) -> Self {
        Self::Message(format!("error: {}", allroots_present::printable(&message.to_string())))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// 0 if the search did what was asked of it, and 3 if something is left.
pub(crate) fn status(is_done: bool) -> ExitCode {
    ExitCode::from(if is_done { 0 } else { 3 })
}
