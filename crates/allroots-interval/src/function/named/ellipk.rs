//! The complete elliptic integral of the first kind.

use crate::function::elliptic::Elliptic;

#[expect(non_upper_case_globals, reason = "the table finds it by the name of its variant")]
pub(crate) const Ellipk: Elliptic = Elliptic::K;
