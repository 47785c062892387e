//! What every method does for whole variables: it rounds their sides, and cuts between two values.
//!
//! Soundness needs neither, since an equation of the system says that such a variable is whole.

use allroots_interval::Interval;
use allroots_model::System;
use allroots_model::step::{Cell, Contractor, Cut, NoSolution};
use allroots_search::Scale;

/// A real side is cut before a whole one only if it is this many times as large, and not tiny.
const REAL_FIRST_RATIO: f64 = 4.0;
const SMALLEST_REAL_FIRST: f64 = 1e-6;

/// The positions of the whole variables. As a contractor, it rounds their sides inward.
#[derive(Clone, Debug)]
pub(crate) struct WholeVariables(Vec<usize>);

impl WholeVariables {
    /// `None` if the system has none.
    pub(crate) fn of(system: &System) -> Option<Self> {
        let variables = system.variables();
        let positions: Vec<_> = (0..variables.len()).filter(|&j| variables[j].is_whole()).collect();
        (!positions.is_empty()).then_some(Self(positions))
    }

    /// Where to cut a rounded cell in which some whole variable has several values. Nothing can be proved there
    /// yet, so the method's own choice stands only if it leads toward fixing them.
    pub(crate) fn cut(&self, cell: &Cell, scale: &Scale) -> Option<Cut> {
        let bounds = cell.bounds();
        let size = |j: usize| scale.side(j, bounds[j]);
        let widest =
            self.0.iter().copied().filter(|&j| size(j) > 0.0).max_by(|&a, &b| size(a).total_cmp(&size(b)))?;
        let wanted = cell.cut.map(|cut| cut.coordinate).filter(|&j| j < bounds.len() && size(j) > 0.0);
        let wanted = wanted.unwrap_or_else(|| scale.widest(bounds).0);
        let is_whole = self.0.binary_search(&wanted).is_ok();
        if !is_whole && size(wanted) > SMALLEST_REAL_FIRST.max(REAL_FIRST_RATIO * size(widest)) {
            return Some(Cut::off_centre(wanted, bounds[wanted]));
        }
        let j = if is_whole { wanted } else { widest };
        Some(Cut::new(j, bounds[j].part_way(0.4871).floor().min(bounds[j].hi() - 1.0) + 0.5))
    }
}

impl Contractor for WholeVariables {
    fn contract(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
        self.0.iter().for_each(|&j| bounds[j] = bounds[j].whole_part());
        if self.0.iter().any(|&j| bounds[j].is_empty()) { Err(NoSolution) } else { Ok(()) }
    }
}
