//! Small tests on a box that the methods of several papers share.

use allroots_interval::Interval;
use allroots_model::{Evaluator, System};

/// The natural interval extension: `false` if a node is undefined, or a constraint fails, on the
/// whole box. It leaves `ranges` evaluated on `bounds`.
pub(crate) fn passes_range_test(
    system: &System,
    ranges: &mut Evaluator<Interval>,
    bounds: &[Interval],
) -> bool {
    ranges.evaluate(bounds);
    !ranges.values().iter().any(|value| value.is_empty())
        && system.constraints().iter().enumerate().all(|(i, c)| c.relation().may_hold(ranges.residual(i)))
}

/// Whether some side has lost more than `share` of its width.
pub(crate) fn has_shrunk(after: &[Interval], before: &[Interval], share: f64) -> bool {
    after.iter().zip(before).any(|(new, &old)| new.share_lost_from(old) > share)
}
