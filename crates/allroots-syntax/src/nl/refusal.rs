//! The two commonest reasons to refuse an `.nl` text.

use crate::diagnostic::{Remark, Span};

pub(super) fn cut_short(span: Span, evidence: &str) -> Remark {
    Remark::new(span, format!("the file is incomplete: {evidence}")).help("write it again from the model")
}

pub(super) fn unsupported(span: Span, feature: &str) -> Remark {
    Remark::new(span, format!("{feature} are not supported"))
}
