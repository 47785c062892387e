//! How much algebra the search has paid for.
//!
//! Half a count is worth little, and its whole cost is known after a few paths. So, as in the problem
//! of renting or buying skis, the homotopy waits until the search has spent a fixed part of that cost,
//! and then runs to the end. Until then it has only a small share.
//!
//! The cost of an elimination cannot be foreseen, so it has a share throughout. That is larger once its run modulo
//! a prime has shown that the roots are few, unless its first exact rounds show that it could not yet end.

use allroots_interval::Interval;
use allroots_model::System;
use allroots_model::step::Cell;

use super::super::tuning::Tuning;
use super::exact::Progress;

/// A unit of the search's work is worth this many of the algebra's, which are about a nanosecond.
const EXCHANGE_RATE: f64 = 10.0;

/// The algebra's work for one product of terms, in multiplying the system out.
pub(super) const WORK_OF_A_PRODUCT: u64 = 100;

/// The most work in one turn, which is some tens of milliseconds.
pub(super) const TURN: u64 = 30_000_000;

/// The work of the search at which the algebra first looks at the system.
pub(super) fn first_turn(system: &System, tuning: &Tuning) -> u64 {
    let passes = tuning.algebra_warm_up_passes * super::super::work_of_a_pass(system) as f64;
    (tuning.algebra_warm_up_work + passes) as u64
}

/// The work that the search counts as having done, once it has come to this cell. So far out, or in
/// so tiny a box, it is about to give up, and only algebra can spare it an undecided box.
pub(super) fn credit_for(cell: &Cell, tuning: &Tuning) -> u64 {
    let is_far = |side: &Interval| !side.is_finite() && side.mignitude() > tuning.far_size;
    let is_tiny = |side: &Interval| side.width() <= 1e-4 * side.mignitude().max(1.0);
    if cell.bounds().iter().any(is_far) {
        tuning.far_credit as u64
    } else if cell.depth >= 10 && cell.bounds().len() <= 3 && cell.bounds().iter().all(is_tiny) {
        tuning.cluster_credit as u64
    } else {
        0
    }
}

/// The work of a short and of a long elimination, for a box of this many variables that would stay undecided.
pub(super) fn last_resorts(variables: usize, tuning: &Tuning) -> [u64; 2] {
    let long = EXCHANGE_RATE * tuning.last_resort_work;
    [if variables == 1 { long } else { long / 100.0 }, long].map(|work| work as u64)
}

/// The work in all to which an elimination may go on, if it is granted this much as a last resort.
pub(super) fn as_last_resort(granted: u64, progress: Progress) -> u64 {
    match progress {
        Progress { is_on_a_line: true, .. } if granted > 0 => u64::MAX,
        Progress { is_promising: true, .. } => granted,
        _ => granted / 10,
    }
}

/// The most work on one attempt to multiply the system out.
pub(super) fn for_expansion(searched: u64, tuning: &Tuning) -> u64 {
    (tuning.expansion_share * EXCHANGE_RATE * searched as f64) as u64
}

/// How wide the box is after propagation. In a wide one the search starts far behind, and an unbounded
/// one it may never finish.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Extent {
    Moderate,
    Wide,
    Unbounded,
}

impl Extent {
    pub(super) fn of(bounds: &[Interval], tuning: &Tuning) -> Self {
        match bounds.iter().map(|side| side.width()).fold(0.0, f64::max) {
            f64::INFINITY => Self::Unbounded,
            width if width > tuning.wide_range => Self::Wide,
            _ => Self::Moderate,
        }
    }
}

#[derive(Debug)]
pub(super) struct Budget {
    /// The work of the search, in the units of the algebra.
    searched: f64,
    eagerness: f64,
    extent: Extent,
    tuning: Tuning,
}

impl Budget {
    pub(super) fn new(searched: u64, extent: Extent, tuning: &Tuning) -> Self {
        Self {
            searched: EXCHANGE_RATE * searched as f64,
            eagerness: if extent == Extent::Moderate { tuning.eagerness } else { tuning.wide_eagerness },
            extent,
            tuning: *tuning,
        }
    }

    /// The work that the homotopy may do now, if it has done `spent` and asks this price for a count.
    pub(super) fn for_homotopy(&self, spent: u64, price: u64) -> u64 {
        if price as f64 <= self.eagerness * self.searched {
            TURN
        } else {
            ((self.tuning.low_share * self.searched) as u64).saturating_sub(spent).min(TURN)
        }
    }

    /// The work in all to which an elimination may go on in this turn.
    pub(super) fn for_elimination(&self, progress: Progress) -> u64 {
        let tuning = &self.tuning;
        let least = match self.extent {
            _ if progress.is_on_a_line || progress.bezout <= tuning.few_complex_roots => 1.0,
            Extent::Moderate => tuning.low_share,
            Extent::Wide => tuning.wide_elimination_start,
            Extent::Unbounded => 1.0,
        };
        let ramp =
            (self.searched / (EXCHANGE_RATE * tuning.elimination_ramp_work)).powi(2).max(least).min(1.0);
        let share = ramp * tuning.elimination_share * self.searched;
        let earned = match (progress.is_promising, self.extent) {
            (true, _) => share,
            (false, Extent::Unbounded) => share / 4.0,
            (false, _) => tapered(share / 4.0, EXCHANGE_RATE * tuning.doubtful_elimination_work),
        };
        let eagerly = earned.min(EXCHANGE_RATE * tuning.patient_elimination_work);
        // It could not end any sooner, and the search may end first.
        let eagerly = if progress.forecast as f64 > eagerly { 0.0 } else { eagerly };
        (eagerly.max(tuning.low_share * self.searched) as u64).min(progress.work + TURN)
    }

    /// The work of the search at which an elimination that has come this far may go on.
    pub(super) fn elimination_is_due(&self, progress: Progress) -> u64 {
        let growth = if self.for_elimination(progress) > progress.work { 1.0 } else { 1.1 };
        (growth * self.searched / EXCHANGE_RATE) as u64
    }

    /// The work of the search once that has doubled.
    pub(super) fn later(&self) -> u64 {
        (2.0 * self.searched / EXCHANGE_RATE) as u64
    }

    /// The work of the search at which the homotopy may go on, with a batch that is worth starting.
    pub(super) fn homotopy_is_due(&self, spent: u64, price: u64) -> u64 {
        let in_full = price as f64 / self.eagerness;
        (in_full.min(1.2 * spent as f64 / self.tuning.low_share) / EXCHANGE_RATE).ceil() as u64
    }
}

/// `work` itself up to `knee`, and beyond that the geometric mean of the two.
fn tapered(work: f64, knee: f64) -> f64 {
    work.min((work * knee).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn an_elimination_waits_until_its_share_covers_its_forecast() {
        let progress = |forecast| Progress {
            work: 100_000_000,
            is_promising: true,
            forecast,
            is_on_a_line: false,
            bezout: 1000.0,
            count: None,
        };
        let goes_on = |searched, forecast| {
            let budget = Budget::new(searched, Extent::Unbounded, &Tuning::new(&Options::default()));
            budget.for_elimination(progress(forecast)) > progress(forecast).work
        };
        assert!(goes_on(10_000_000, 200_000_000));
        assert!(!goes_on(10_000_000, 1_000_000_000));
        assert!(goes_on(100_000_000, 1_000_000_000));
    }
}
