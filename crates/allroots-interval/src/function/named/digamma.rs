//! The digamma function.

use crate::function::polygamma::Polygamma;

#[expect(non_upper_case_globals, reason = "the table finds it by the name of its variant")]
pub(crate) const Digamma: Polygamma = Polygamma(0);
