//! What 0.1.1 adds to `allroots-search`.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_search::{Argument, Completeness};

mod argument {
    use super::*;
    const _: Argument = Argument::Subdivision;
    const _: Argument = Argument::Bezout;
    const _: Argument = Argument::Bernstein;
    const _: Argument = Argument::Elimination;
    const _: Argument = Argument::Descartes;
    fn name(this: Argument) -> &'static str { Argument::name(this) }
    implements!([] Argument => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Argument => Eq);
}

mod completeness {
    use super::*;
    fn field_argument(this: Completeness) -> Argument { this.argument }
    fn field_complex_roots(this: Completeness) -> Option<u64> { this.complex_roots }
    implements!([] Completeness => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
    implements!([] Completeness => Eq);
}
