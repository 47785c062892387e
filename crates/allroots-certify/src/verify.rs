//! Checking the roots of a report in independent arithmetic.

use allroots_interval::boxes;
use allroots_model::{Status, System};
pub use allroots_newton::Doubt;
use allroots_newton::Verifier;
use allroots_report::Report;

/// Why a report was not confirmed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// The report is of a system with other variables.
    #[error("the report's variables are not those of the problem")]
    OtherVariables,
    /// The solution at this position was not proved again.
    #[error("solution {}: {doubt}", position + 1)]
    Unconfirmed {
        /// Among the report's solutions, from 0.
        position: usize,
        /// What failed.
        doubt: Doubt,
    },
    /// The unique solutions at these positions overlap, so they may be one root listed twice.
    #[error("solutions {} and {} overlap", .0 + 1, .1 + 1)]
    Overlap(usize, usize),
    /// The system uses the function of this name, such as a user's own, which the independent
    /// arithmetic lacks. No root was checked.
    #[error("`{0}` cannot be checked, since the independent arithmetic has no such function")]
    UnsupportedFunction(String),
}

/// Proves every [`Status::Unique`] root of `report` again, in inari's IEEE 1788 arithmetic, and
/// returns how many there are.
///
/// It checks the roots, not completeness: it says nothing of roots that the report lacks, or of boxes
/// with any other status.
///
/// # Errors
/// Everything that could not be confirmed.
pub fn verify(system: &System, report: &Report) -> Result<usize, Vec<Rejection>> {
    if !system.variables().iter().map(|variable| variable.name()).eq(&report.variables) {
        return Err(vec![Rejection::OtherVariables]);
    }
    let verifier = Verifier::new(system);
    if !verifier.unsupported_functions().is_empty() {
        return Err(verifier
            .unsupported_functions()
            .iter()
            .cloned()
            .map(Rejection::UnsupportedFunction)
            .collect());
    }
    let roots: Vec<_> = report
        .solutions
        .iter()
        .enumerate()
        .filter(|(_, solution)| solution.status == Status::Unique)
        .collect();
    let mut rejections = Vec::new();
    for (k, &(position, root)) in roots.iter().enumerate() {
        rejections.extend(
            verifier.verify(&root.enclosure).err().map(|doubt| Rejection::Unconfirmed { position, doubt }),
        );
        let twin = roots[..k].iter().find(|(_, earlier)| boxes::meet(&earlier.enclosure, &root.enclosure));
        rejections.extend(twin.map(|&(earlier, _)| Rejection::Overlap(earlier, position)));
    }
    if rejections.is_empty() { Ok(roots.len()) } else { Err(rejections) }
}
