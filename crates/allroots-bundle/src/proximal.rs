//! The proximal bundle method.
//!
//! Each iteration minimises the bundle plus `|step|^2 / 2t` over the box and calls the oracle
//! there. If the value falls by a fair share of what the bundle predicted, the centre moves (a
//! descent step); otherwise the new plane only improves the bundle (a null step).

use crate::Error;
use crate::model::{LARGEST_REACH, Model, Oracle};
use crate::subproblem::Subproblem;
use crate::vector::dot;

/// The share of the predicted decrease that makes a descent step (`m_L`).
const DESCENT: f64 = 0.1;
/// The share of the predicted decrease above which the step was too short (`m_R`).
const GOOD_DESCENT: f64 = 0.5;
/// The step size changes by at most this factor at a time.
const LARGEST_CHANGE: f64 = 10.0;
/// So many steps of one kind in a row call for another step size.
const LONG_STREAK: i32 = 3;
/// The length of the first step, as a fraction of a side of the box.
pub(crate) const FIRST_REACH: f64 = 0.25;

/// Proximity control after Kiwiel: safeguarded quadratic interpolation of the step size `t`.
#[derive(Clone, Copy, Debug)]
struct Proximity {
    step_size: f64,
    /// The descent steps (positive) or null steps (negative) in a row at this step size.
    streak: i32,
}

impl Proximity {
    /// The factor that takes the step to the minimum of the parabola that leaves the centre with
    /// the predicted slope and achieves `share` of the predicted decrease.
    fn interpolate(share: f64) -> f64 {
        (0.5 / (1.0 - share).max(0.0)).clamp(LARGEST_CHANGE.recip(), LARGEST_CHANGE)
    }

    fn scale(&mut self, factor: f64) {
        self.step_size *= factor;
        self.streak = self.streak.signum();
    }

    fn after_descent_step(&mut self, share: f64) {
        self.streak = self.streak.max(0).saturating_add(1);
        if share > GOOD_DESCENT {
            self.scale(Self::interpolate(share));
        } else if self.streak > LONG_STREAK {
            self.scale(2.0);
        }
    }

    /// `relative_error` is the new plane's error at the centre over the predicted decrease. When
    /// it is large, the step went too far to learn anything about the centre's neighbourhood.
    fn after_null_step(&mut self, share: f64, relative_error: f64) {
        self.streak = self.streak.min(0).saturating_sub(1);
        if relative_error > LARGEST_CHANGE && self.streak < -LONG_STREAK {
            self.scale(Self::interpolate(share));
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ProximalBundle {
    subproblem: Subproblem,
}

impl ProximalBundle {
    /// Iterates until the model has a verdict or no progress is possible. The first step along
    /// the centre's slope would have the length `reach`.
    pub(crate) fn run(
        &mut self,
        model: &mut Model,
        reach: f64,
        oracle: &mut Oracle<'_>,
    ) -> Result<(), Error> {
        self.subproblem.reset();
        let mut proximity = Proximity { step_size: reach / model.centre_cut.norm, streak: 0 };
        // A predicted decrease of this size has proved to be lost in rounding.
        let mut futile_decrease: f64 = 0.0;
        let (mut gap, mut idle_steps) = (model.gap(), 0);

        while model.verdict().is_none() && idle_steps < 100 + 20 * model.frame.dimension() {
            let largest_step_size = LARGEST_REACH / model.centre_cut.norm;
            proximity.step_size = proximity.step_size.min(largest_step_size);
            model.counts.iterations += 1;
            if !model.solve_bundle(&mut self.subproblem, proximity.step_size) {
                break;
            }
            let predicted = self.subproblem.predicted_decrease;
            model.test_threshold(predicted);
            if model.verdict().is_some() {
                break;
            }
            if !(predicted > model.least_decrease().max(futile_decrease)) {
                // The planes predict no useful decrease nearby, but the lower bound is still below the
                // value. So try a longer step.
                let can_grow = proximity.step_size > 0.0 && proximity.step_size < largest_step_size;
                if !can_grow || model.gap_is_rounding() {
                    break;
                }
                proximity.scale(LARGEST_CHANGE);
                continue;
            }

            let decrease = model.try_step(&self.subproblem.direction, 1.0, oracle)?;
            let share = decrease / predicted;
            if share >= DESCENT {
                model.descend();
                proximity.after_descent_step(share);
                futile_decrease = 0.0;
            } else if decrease > GOOD_DESCENT * (model.centre_value - model.lower_bound()) {
                // The predicted decrease was far too large, as happens on an exponential, but the step
                // closed most of the gap to the lower bound. So accept it, and rescale the step size so
                // that the next step is as long, although the slope is now smaller.
                let slope = model.centre_cut.norm;
                model.descend();
                proximity.scale(slope / model.centre_cut.norm);
            } else {
                let error = model.trial_cut.error(model.centre_value);
                proximity.after_null_step(share, error / predicted);
                // In exact arithmetic the new plane would cut the prediction to `share` of itself.
                if error - dot(&model.trial_cut.slope, &self.subproblem.direction) > GOOD_DESCENT * predicted
                {
                    futile_decrease = 2.0 * predicted;
                }
            }
            let slot = self.free_slot(model);
            model.store_trial_cut(slot);

            idle_steps = if share >= DESCENT || model.gap() < gap { 0 } else { idle_steps + 1 };
            gap = model.gap();
        }
        Ok(())
    }

    /// Makes room for a plane without losing the aggregate one, on which convergence rests: drops
    /// a plane that is not in use or, failing that, merges the two of least weight.
    fn free_slot(&mut self, model: &mut Model) -> usize {
        let weights = self.subproblem.weights();
        weights.clone().for_each(|(slot, _)| model.bundle.mark_used(slot));
        let slot = model.bundle.least_needed_slot();
        if weights.clone().all(|(used, _)| used != slot) {
            return slot;
        }
        let lightest_but = |excluded: Option<(usize, f64)>| {
            weights.clone().filter(|&other| Some(other) != excluded).min_by(|a, b| a.1.total_cmp(&b.1))
        };
        let freed = lightest_but(None);
        let pair = lightest_but(freed).zip(freed);
        drop(weights);
        let (kept, freed) = pair.expect("a full bundle has two planes, and all are in use");
        model.merge(kept, freed);
        self.subproblem.forget_cut(kept.0);
        self.subproblem.forget_cut(freed.0);
        freed.0
    }
}
