//! `allroots-cases` 0.1.1.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_cases::CaseProver;
use allroots_interval::Interval;
use allroots_model::System;
use allroots_newton::Unproved;
use allroots_step::Solution;
use allroots_step::step::Stop;

mod case_prover {
    use super::*;
    fn new(system: &System) -> CaseProver { CaseProver::new(system) }
    fn stop_on(this: &mut CaseProver, stop: &Stop) { CaseProver::stop_on(this, stop) }
    fn settle(this: &mut CaseProver, bounds: &[Interval]) -> Result<Option<Solution>, Unproved> { CaseProver::settle(this, bounds) }
    implements!([] CaseProver => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
}
