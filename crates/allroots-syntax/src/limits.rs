//! How much input is accepted. Together the limits bound time, memory and the depth of the stack.

use crate::diagnostic::{Outcome, Remark, Span};

pub(crate) struct Limit {
    pub(crate) most: usize,
    what: &'static str,
}

pub(crate) const FILE_BYTES: Limit = Limit { most: 64_000_000, what: "bytes of text" };
/// Chosen so that an unoptimised build fits a stack of 2 MB.
pub(crate) const NESTING: Limit = Limit { most: 200, what: "levels of nesting" };
pub(crate) const WRITTEN: Limit = Limit { most: 10_000_000, what: "written operands and operations" };
pub(crate) const OPERATIONS: Limit = Limit { most: 5_000_000, what: "operations and array elements" };
pub(crate) const STEPS: Limit = Limit { most: 50_000_000, what: "steps to expand loops, sums and calls" };
pub(crate) const VISITS: Limit = Limit { most: 50_000_000, what: "steps to expand derivatives and branches" };
pub(crate) const VARIABLES: Limit = Limit { most: 1_000_000, what: "variables" };
pub(crate) const CONSTRAINTS: Limit = Limit { most: 1_000_000, what: "constraints" };
pub(crate) const INDICES: Limit = Limit { most: 4, what: "indices on an array" };
pub(crate) const NAME_BYTES: Limit = Limit { most: 255, what: "bytes in a name" };

impl Limit {
    #[inline]
    pub(crate) fn check(&self, count: usize, span: Span) -> Outcome<()> {
        if count <= self.most { Ok(()) } else { Err(self.exceeded(span)) }
    }

    #[cold]
    pub(crate) fn exceeded(&self, span: Span) -> Remark {
        Remark::new(span, format!("this exceeds the limit of {} {}", self.most, self.what))
    }
}
