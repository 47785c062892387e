//! Proofs for a box in which each whole variable has one value.
//!
//! They are made on the [slice](allroots_model::System::slice) of the system at those values. In it, an equation
//! in whole numbers alone has become `0 = 0` or false in exact arithmetic, and the rest may be square.

use allroots_interval::Interval;
use allroots_model::Solution;

use super::Prover;

/// The prover of the slice that was needed last.
#[derive(Debug)]
pub(super) struct Slice {
    values: Vec<(usize, f64)>,
    prover: Prover,
}

impl Prover {
    /// Runs `prove` on the slice, with the part of `region` that lies in it. `None` unless there are whole
    /// variables, and `region` leaves one value for each.
    pub(super) fn on_slice<T>(
        &mut self,
        region: &[Interval],
        prove: impl FnOnce(&mut Self, Vec<Interval>) -> T,
    ) -> Option<T> {
        let values = self.has_wholes.then(|| self.system.whole_values(region))??;
        let mut part = region.to_vec();
        values.iter().for_each(|&(j, value)| part[j] = value.into());
        if self.slice.as_ref().is_none_or(|slice| slice.values != values) {
            self.slice = Some(Box::new(Slice { prover: Self::new(&self.system.slice(&values)), values }));
        }
        let prover = &mut self.slice.as_mut()?.prover;
        prover.stop_on(&self.stop);
        Some(prove(prover, part))
    }

    /// What the last slice has reported, as a report on this system. The slice knows nothing of other whole
    /// values, so a root is alone only halfway to the next.
    pub(super) fn out_of_slice(&self, mut found: Solution) -> Solution {
        for &(j, value) in self.slice.iter().flat_map(|slice| &slice.values) {
            found.enclosure[j] = value.into();
            found.isolation.iter_mut().for_each(|alone| alone[j] = value + Interval::symmetric(0.5));
        }
        found
    }

    /// How many equations there are, without those that hold for all of `bounds` because it fixes the whole
    /// variables.
    #[doc(hidden)]
    pub fn equation_count(&mut self, bounds: &[Interval]) -> usize {
        let of_slice = self.on_slice(bounds, |slice, _| slice.system.equations().len());
        of_slice.unwrap_or(self.system.equations().len())
    }
}
