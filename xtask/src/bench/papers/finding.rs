//! The verdict on one table of a paper.

use std::fmt;

/// A figure reproduces a printed one if it is within this factor of it.
const AGREEMENT: f64 = 1.5;

pub(super) fn agrees(ours: f64, printed: f64) -> bool {
    (1.0 / AGREEMENT..=AGREEMENT).contains(&(ours / printed))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Reproduced,
    Differs,
    NotAvailable,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reproduced => "reproduced",
            Self::Differs => "differs",
            Self::NotAvailable => "not available",
        })
    }
}

#[derive(Debug)]
pub(crate) struct Finding {
    /// A table, or a part of one.
    pub(crate) subject: String,
    pub(crate) verdict: Verdict,
    /// The measured figures beside the printed ones and, if they differ, why.
    pub(crate) evidence: String,
}

impl Finding {
    /// For a table that should be reproduced, so that no reason is known if it is not.
    pub(super) fn new(subject: impl Into<String>, is_reproduced: bool, evidence: impl Into<String>) -> Self {
        let verdict = if is_reproduced { Verdict::Reproduced } else { Verdict::Differs };
        Self { subject: subject.into(), verdict, evidence: evidence.into() }
    }

    pub(super) fn not_available(subject: impl Into<String>, why: impl Into<String>) -> Self {
        Self { subject: subject.into(), verdict: Verdict::NotAvailable, evidence: why.into() }
    }

    /// Adds the reason for a difference, if there is a difference.
    pub(super) fn or_because(mut self, why: &str) -> Self {
        if self.verdict == Verdict::Differs {
            self.evidence = format!("{} {why}", self.evidence);
        }
        self
    }

    /// An item of a list, in lines of a readable length.
    pub(crate) fn render(&self, is_markdown: bool) -> String {
        let bold = if is_markdown { "**" } else { "" };
        let item = format!("{bold}{}: {}.{bold} {}", self.subject, self.verdict, self.evidence);
        crate::table::wrapped(&item, "- ", "  ")
    }
}
