//! Proofs on the [lifted](System::lifted) form of a system, whose Jacobian is sparse.
//!
//! The zeros of the two correspond one to one. So the lifted enclosure, without its further sides,
//! holds a zero of the system as written. That zero is alone in any box whose lift has no other.

use allroots_interval::{Interval, boxes};
use allroots_model::{Solution, System};

use super::{Prover, Unproved};

pub(super) fn lift_point(system: &System, point: &[f64]) -> Vec<f64> {
    boxes::centre(&system.lift(&point.iter().map(|&x| x.into()).collect::<Vec<_>>()))
}

impl Prover {
    /// The root of the system as written, proved to be alone in its own box and in `region`.
    pub(super) fn lower(&mut self, mut root: Solution, region: &[Interval]) -> Result<Solution, Unproved> {
        let mut needed = root.enclosure.clone();
        root.enclosure.truncate(self.system.variables().len());
        let mut isolation = root.enclosure.clone();
        boxes::extend(&mut isolation, region);
        boxes::extend(&mut needed, &self.system.lift(&isolation));
        let is_alone = root.isolation.as_ref().is_some_and(|proved| boxes::is_subset(&needed, proved))
            || self.lifted.as_mut().is_some_and(|lifted| lifted.is_injective(&needed));
        root.isolation = Some(isolation);
        if is_alone { Ok(root) } else { Err(Unproved) }
    }
}
