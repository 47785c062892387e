//! `allroots-reexpand` 0.1.1.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_model::System;
use allroots_reexpand::Reexpansion;
use allroots_step::step::{Contractor, Stop};

mod reexpansion {
    use super::*;
    fn new(system: &System, stop: &Stop) -> Option<Reexpansion> { Reexpansion::new(system, stop) }
    fn stop_on(this: &mut Reexpansion, stop: &Stop) { Reexpansion::stop_on(this, stop) }
    implements!([] Reexpansion => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Contractor);
}
