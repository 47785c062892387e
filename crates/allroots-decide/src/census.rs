//! Counting the solutions in a box whose ends are long numbers.

use allroots_precise::BigInterval;

use crate::Placement;
use crate::krawczyk::{is_subset, meet};
use crate::resolve::{MOST_BITS, Resolver};

/// How many solutions a box is proved to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Census {
    /// There is none.
    None,
    /// There is exactly one, which is regular.
    One,
    /// There are two or more.
    Several,
}

impl Resolver {
    /// Counts the solutions in `outer`. Each must be proved to lie in `inner`, which lies in `outer`. `None` if that
    /// fails, or something is left undecided.
    #[doc(hidden)]
    pub fn census(&mut self, outer: &[BigInterval], inner: &[BigInterval]) -> Option<Census> {
        self.search(&outer.iter().map(BigInterval::enclosure).collect::<Vec<_>>(), self.usual_work());
        self.evaluator.most_work = u64::MAX;
        let most_bits = inner.iter().map(BigInterval::precision).fold(MOST_BITS, usize::max);
        let (mut count, mut is_unclear) = (0, self.open.iter().any(|open| meet(&open.region, outer)));
        for mut root in std::mem::take(&mut self.roots) {
            while root.placement != Placement::Outside && meet(&root.enclosure, outer) {
                if root.placement == Placement::Inside && is_subset(&root.enclosure, inner) {
                    count += 1;
                    break;
                } else if root.precision >= most_bits || !self.refine(&mut root) {
                    is_unclear = true;
                    break;
                }
            }
        }
        match count {
            2.. => Some(Census::Several),
            _ if is_unclear => None,
            0 => Some(Census::None),
            _ => Some(Census::One),
        }
    }
}
