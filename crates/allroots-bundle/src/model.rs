//! What is known about the function, for either method: its planes, its lowest value, the best
//! lower bound, and whether these settle the problem.

use crate::bundle::Bundle;
use crate::cut::Cut;
use crate::frame::Frame;
use crate::ledger::{Entry, Ledger};
use crate::metric::Metric;
use crate::subproblem::{Programme, Subproblem};
use crate::vector::{absolute_dot, dot, norm, set_zeros};
use crate::{Counts, Error, Outcome, Problem, Settings, Status};

pub(crate) type Oracle<'a> = dyn FnMut(&[f64], &mut [f64]) -> f64 + 'a;

/// If a step along the centre's slope would cross the box this many times, the quadratic term is
/// negligible, and the subproblem minimises the planes over the whole box.
pub(crate) const LARGEST_REACH: f64 = 1e14;
/// A difference of values means something once it is this many times their noise.
const SIGNAL_TO_NOISE: f64 = 4.0;

/// The highest lower bound so far.
#[derive(Clone, Copy, Debug, Default)]
struct Bound {
    /// The lowest value on the box of the plane, less `noise`.
    value: f64,
    noise: f64,
    entry: Entry,
}

impl Bound {
    fn of(cut: &Cut, frame: &Frame) -> Self {
        let noise = cut.noise_on_box();
        Self { value: cut.value - frame.largest_fall(&cut.slope) - noise, noise, entry: cut.entry }
    }

    /// Becomes the bound that `cut` gives if that is higher, and says whether it was.
    fn raise(&mut self, cut: &Cut, frame: &Frame) -> bool {
        let other = Self::of(cut, frame);
        let is_higher = other.value > self.value;
        if is_higher {
            *self = other;
        }
        is_higher
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Model {
    pub(crate) frame: Frame,
    pub(crate) bundle: Bundle,
    pub(crate) ledger: Ledger,
    pub(crate) counts: Counts,
    pub(crate) centre_value: f64,
    /// The plane made at the centre.
    pub(crate) centre_cut: Cut,
    /// The plane made at the trial point.
    pub(crate) trial_cut: Cut,
    trial_value: f64,
    trial_noise: f64,
    best_point: Vec<f64>,
    best_value: f64,
    bound: Bound,
    /// Minimises the bundle over the whole box.
    bounding: Subproblem,
    settings: Settings,
    stop_above: f64,
    stop_at_or_below: f64,
    /// The variation of the first plane over the box.
    first_variation: f64,
    aggregate: Cut,
    subgradient: Vec<f64>,
}

impl Model {
    /// Starts a solve of a valid problem with the first oracle call.
    pub(crate) fn start(
        &mut self,
        problem: &Problem<'_>,
        settings: Settings,
        oracle: &mut Oracle<'_>,
    ) -> Result<(), Error> {
        self.frame.reset(problem);
        self.bundle.reset(settings.bundle_size.unwrap_or(2 * self.frame.dimension() + 20));
        self.ledger.clear();
        self.bounding.reset();
        self.counts = Counts::default();
        self.settings = settings;
        (self.stop_above, self.stop_at_or_below) = (problem.stop_above, problem.stop_at_or_below);
        self.best_value = f64::INFINITY;

        self.call(oracle)?;
        self.first_variation = self.trial_cut.variation;
        self.bound = Bound::of(&self.trial_cut, &self.frame);
        self.move_centre();
        self.store_trial_cut(0);
        Ok(())
    }

    /// Calls the oracle at `length * direction` from the centre. Returns how far the value there
    /// lies below the centre's.
    pub(crate) fn try_step(
        &mut self,
        direction: &[f64],
        length: f64,
        oracle: &mut Oracle<'_>,
    ) -> Result<f64, Error> {
        self.frame.place_trial(direction, length);
        self.call(oracle)?;
        self.check_convexity()?;
        self.bound.raise(&self.trial_cut, &self.frame);
        Ok(self.centre_value - self.trial_value)
    }

    /// Calls the oracle at the trial point and makes its plane.
    fn call(&mut self, oracle: &mut Oracle<'_>) -> Result<(), Error> {
        let (frame, cut, call) = (&self.frame, &mut self.trial_cut, self.counts.oracle_calls);
        self.counts.oracle_calls += 1;
        set_zeros(&mut self.subgradient, frame.trial.len());
        let value = oracle(&frame.trial, &mut self.subgradient);
        if !value.is_finite() {
            return Err(Error::NonFiniteValue { call, value });
        }

        // The oracle's own rounding is unknown. Take it to be that of evaluating its plane.
        let mut noise = f64::EPSILON * value.abs();
        cut.slope.clear();
        for side in &frame.sides {
            let entry = self.subgradient[side.variable];
            if !entry.is_finite() {
                return Err(Error::NonFiniteSubgradient { call, variable: side.variable });
            }
            noise += (f64::EPSILON * entry * frame.trial[side.variable]).abs();
            cut.slope.push(entry * side.width());
        }
        cut.variation = cut.slope.iter().map(|entry| entry.abs()).sum();
        if !(value.abs() + cut.variation + noise).is_finite() {
            return Err(Error::Overflow { call });
        }
        cut.norm = norm(&cut.slope);
        cut.value = value - dot(&cut.slope, &frame.step);
        cut.noise = noise + f64::EPSILON * absolute_dot(&cut.slope, &frame.step);
        cut.entry = self.ledger.record_call(call);

        (self.trial_value, self.trial_noise) = (value, noise);
        if value < self.best_value {
            self.best_value = value;
            self.best_point.clone_from(&frame.trial);
        }
        Ok(())
    }

    /// Checks the new plane against the centre's value, and the new value against every plane.
    fn check_convexity(&self) -> Result<(), Error> {
        let check = |excess: f64, noise: f64| {
            // Near a smooth minimum with the value 0, all terms of a plane are tiny, but the oracle's
            // rounding errors need not be. So the tolerance has an absolute part.
            let size = 1.0 + noise / f64::EPSILON;
            let allowed = self.settings.convexity_tolerance * size
                + SIGNAL_TO_NOISE * f64::EPSILON * self.first_variation;
            if excess > allowed {
                Err(Error::NotConvex { call: self.counts.oracle_calls - 1, excess })
            } else {
                Ok(())
            }
        };
        check(self.trial_cut.value - self.centre_value, self.trial_cut.noise + self.centre_cut.noise)?;
        for cut in self.bundle.cuts() {
            let excess = cut.value_at(&self.frame.step) - self.trial_value;
            if excess > 0.0 {
                check(excess, cut.noise_at(&self.frame.step) + self.trial_noise)?;
            }
        }
        Ok(())
    }

    /// Makes the trial point the centre.
    pub(crate) fn descend(&mut self) {
        self.counts.descent_steps += 1;
        self.bundle.shift(&self.frame.step);
        self.move_centre();
    }

    fn move_centre(&mut self) {
        self.frame.move_centre();
        self.centre_value = self.trial_value;
        (self.trial_cut.value, self.trial_cut.noise) = (self.trial_value, self.trial_noise);
        self.centre_cut.copy_from(&self.trial_cut);
    }

    pub(crate) fn store_trial_cut(&mut self, slot: usize) {
        self.bounding.forget_cut(slot);
        self.bundle.store(slot, &self.trial_cut);
    }

    /// Replaces the plane in the first slot by its weighted mean with that in the second.
    pub(crate) fn merge(&mut self, (kept, weight): (usize, f64), (freed, other_weight): (usize, f64)) {
        let share = if weight > 0.0 { weight / (weight + other_weight) } else { 0.0 };
        let weights = [(kept, share), (freed, 1.0 - share)].into_iter();
        self.aggregate.combine(self.bundle.cuts(), weights.clone());
        self.aggregate.entry = self.ledger.record_combination(self.bundle.cuts(), weights);
        self.bounding.forget_cut(kept);
        self.bundle.store(kept, &self.aggregate);
        self.counts.aggregations += 1;
    }

    /// The subproblem at the centre for these planes.
    pub(crate) fn programme<'a>(
        &'a self,
        cuts: &'a [Cut],
        metric: Option<&'a Metric>,
        step_size: f64,
    ) -> Programme<'a> {
        Programme {
            cuts,
            frame: &self.frame,
            centre_value: self.centre_value,
            centre_cut: &self.centre_cut,
            metric,
            step_size,
        }
    }

    /// Solves the subproblem for the bundle, and takes the bound that its aggregate plane gives.
    #[must_use]
    pub(crate) fn solve_bundle(&mut self, subproblem: &mut Subproblem, step_size: f64) -> bool {
        let cuts = self.bundle.cuts();
        if !subproblem.solve(&self.programme(cuts, None, step_size)) {
            return false;
        }
        self.aggregate.combine(cuts, subproblem.weights());
        if self.bound.raise(&self.aggregate, &self.frame) {
            self.bound.entry = self.ledger.record_combination(cuts, subproblem.weights());
        }
        subproblem.weights().for_each(|(slot, _)| self.bundle.mark_used(slot));
        true
    }

    /// Takes the bound that a plane outside the bundle gives.
    pub(crate) fn offer_bound(&mut self, cut: &Cut) {
        self.bound.raise(cut, &self.frame);
    }

    /// Raises the bound to the best that the bundle can give, with no oracle call.
    pub(crate) fn tighten_bound(&mut self) {
        let mut bounding = std::mem::take(&mut self.bounding);
        // If this fails, the bound stays as it was.
        let _ = self.solve_bundle(&mut bounding, LARGEST_REACH / self.centre_cut.norm);
        self.bounding = bounding;
    }

    /// Tightens the lower bound, if it could then exceed the threshold. It cannot while the maximum of the
    /// planes is at or below the threshold at some point. `decrease` is how far that maximum falls from the
    /// centre to one such trial point.
    pub(crate) fn test_threshold(&mut self, decrease: f64) {
        if self.centre_value - decrease > self.stop_above && self.verdict().is_none() {
            self.tighten_bound();
        }
    }

    /// How far the best value is above the bound.
    pub(crate) fn gap(&self) -> f64 {
        self.best_value - self.bound.value
    }

    pub(crate) fn lower_bound(&self) -> f64 {
        self.bound.value.min(self.best_value)
    }

    /// Whether rounding explains the gap, and planes made near the centre would be no sharper.
    pub(crate) fn gap_is_rounding(&self) -> bool {
        let local_noise = SIGNAL_TO_NOISE * self.centre_cut.noise_on_box();
        self.gap() <= SIGNAL_TO_NOISE * self.bound.noise.min(local_noise)
    }

    fn tolerated_gap(&self) -> f64 {
        self.settings.tolerance * (self.best_value.abs() + self.first_variation.min(1.0))
    }

    /// A decrease below this is within the tolerance or lost in rounding.
    pub(crate) fn least_decrease(&self) -> f64 {
        f64::max(0.25 * self.tolerated_gap(), SIGNAL_TO_NOISE * self.centre_cut.noise)
    }

    /// The reason to stop, if there is one.
    pub(crate) fn verdict(&self) -> Option<Status> {
        // The caller proves the bound again in interval arithmetic, which loses a few roundings for each
        // plane and each variable. The margin leaves room for that.
        let margin = SIGNAL_TO_NOISE * (self.frame.dimension() + 2) as f64 * self.bound.noise;
        if self.best_value <= self.stop_at_or_below {
            Some(Status::AtOrBelowThreshold)
        } else if self.lower_bound() - margin > self.stop_above {
            Some(Status::AboveThreshold)
        } else if self.gap() <= self.tolerated_gap() {
            Some(Status::Converged)
        } else if self.centre_cut.norm == 0.0 {
            Some(Status::Stalled)
        } else {
            (self.counts.oracle_calls >= self.settings.max_oracle_calls).then_some(Status::CallLimit)
        }
    }

    /// Ends the solve.
    pub(crate) fn finish(&mut self) -> Outcome<'_> {
        if matches!(self.verdict(), None | Some(Status::CallLimit)) {
            self.tighten_bound();
        }
        Outcome {
            status: self.verdict().unwrap_or(Status::Stalled),
            point: &self.best_point,
            value: self.best_value,
            estimated_lower_bound: self.lower_bound(),
            multipliers: self.ledger.expand(self.bound.entry),
            counts: self.counts,
        }
    }
}
