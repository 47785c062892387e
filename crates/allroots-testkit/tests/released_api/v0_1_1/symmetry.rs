//! `allroots-symmetry` 0.1.1.

use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use allroots_interval::Interval;
use allroots_model::System;
use allroots_step::step::{Step, Stop};
use allroots_symmetry::{Dominance, Symmetries, Symmetry};

mod dominance {
    use super::*;
    fn new(symmetries: Arc<Symmetries>) -> Dominance { Dominance::new(symmetries) }
    implements!([] Dominance => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Step);
}

mod symmetries {
    use super::*;
    fn of(system: &System, stop: &Stop) -> Symmetries { Symmetries::of(system, stop) }
    fn generators(this: &Symmetries) -> &[Symmetry] { Symmetries::generators(this) }
    fn elements(this: &Symmetries) -> &[Symmetry] { Symmetries::elements(this) }
    implements!([] Symmetries => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
}

mod symmetry {
    use super::*;
    fn image(this: &Symmetry, region: &[Interval]) -> Vec<Interval> { Symmetry::image(this, region) }
    implements!([] Symmetry => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    implements!([] Symmetry => Hash);
}
