//! The lower branch of Lambert's W.

use crate::function::lambert::Lambert;

#[expect(non_upper_case_globals, reason = "the table finds it by the name of its variant")]
pub(crate) const Lambertwm1: Lambert = Lambert::Lower;
