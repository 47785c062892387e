//! Newton's method within the bounds, damped by Deuflhard's natural monotonicity test.
//!
//! A step is accepted if the Newton correction at its end, taken with the Jacobian of its beginning,
//! is shorter than the step's own. That test does not depend on how the equations are scaled.

use allroots_interval::{Interval, boxes};

use super::linearised::{Linearised, dot, largest, norm, plus};

/// The most steps that are damped. Full steps may go on for one more with each variable, since a
/// front in a stiff problem moves by one mesh point at a time.
const MOST_STEPS: usize = 60;

/// The point is near enough to a zero for the prover once the correction is below this share of
/// each variable's scale.
const CONVERGED: f64 = 1e-7;

/// A step that the test refuses even at this damping is taken all the same, a few times, since it
/// often leads past a nearly singular Jacobian or along a bound.
const LEAST_DAMPING: f64 = 1e-3;
const MOST_FORCED_STEPS: usize = 4;

/// A variable that a step would take across a bound keeps this share of its distance from it.
const KEPT_DISTANCE: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Damping {
    Monotone,
    /// A step is shortened only to stay where the system is defined. That suits convex equations,
    /// on which Newton's method converges although the test refuses its steps.
    None,
}

/// Iterates from `point` to an approximate zero other than the `deflated` ones.
pub(super) fn solve(
    linearised: &mut Linearised,
    mut point: Vec<f64>,
    rule: Damping,
    deflated: &[Vec<f64>],
) -> Option<Vec<f64>> {
    let mut residuals = linearised.residuals(&point)?;
    let (mut damping, mut damped_steps, mut forced_steps) = (1.0f64, 0, 0);
    // Steps that run into bounds are not converging, however full they are.
    let mut clipped_steps = 0;
    for _ in 0..MOST_STEPS + point.len() {
        damped_steps += usize::from(damping < 1.0);
        if damped_steps.max(clipped_steps) > MOST_STEPS {
            break;
        }
        linearised.factor()?;
        let (plain, scales) = (linearised.solve(residuals)?, linearised.scales_at(&point));
        if largest(&plain, &scales) < CONVERGED {
            return Some(point);
        }
        let deflation = Deflation::new(deflated, &point, &plain, &scales);
        let correction = deflation.correction(&point, &plain);
        let length = norm(&correction, &scales);
        damping = (4.0 * damping).min(1.0);
        clipped_steps += usize::from(!boxes::contains(linearised.bounds(), &plus(&point, -1.0, &correction)));
        (point, residuals) = loop {
            let trial = step_within(linearised.bounds(), &point, damping, &correction);
            let residuals = linearised.residuals(&trial);
            let next = residuals.clone().and_then(|residuals| linearised.solve(residuals));
            let is_shorter = next.is_some_and(|next| {
                norm(&deflation.correction(&trial, &next), &scales) < (1.0 - 0.25 * damping) * length
            });
            match residuals {
                Some(residuals) if is_shorter => break (trial, residuals),
                // So close to a zero, the test fails only because of rounding errors.
                _ if largest(&plain, &scales) < 100.0 * CONVERGED => return Some(point),
                Some(residuals) if rule == Damping::None => break (trial, residuals),
                _ if damping > LEAST_DAMPING => damping *= 0.3,
                _ if forced_steps == MOST_FORCED_STEPS => return None,
                _ => {
                    forced_steps += 1;
                    damping = (0.5 / largest(&correction, &scales)).min(1.0);
                    let trial = step_within(linearised.bounds(), &point, damping, &correction);
                    let residuals = linearised.residuals(&trial)?;
                    damping = damping.max(0.1);
                    break (trial, residuals);
                }
            }
        };
    }
    None
}

fn step_within(bounds: &[Interval], point: &[f64], damping: f64, correction: &[f64]) -> Vec<f64> {
    let step = |j: usize| {
        let wanted = point[j] - damping * correction[j];
        let allowed = bounds[j].clamp(wanted);
        if allowed == wanted { wanted } else { allowed + KEPT_DISTANCE * (point[j] - allowed) }
    };
    (0..point.len()).map(step).collect()
}

/// The deflation of Farrell, Birkisson and Funke: the residuals are multiplied by `m(x)`, the product
/// of `1 + 1/|x - zero|²` over the known zeros, so that the iteration is repelled by them. The
/// Jacobian changes by a matrix of rank one, which the formula of Sherman and Morrison inverts.
struct Deflation<'a> {
    zeros: &'a [Vec<f64>],
    scales: &'a [f64],
    /// At the point of the Jacobian: the plain correction, `ln m`, and its gradient.
    plain: &'a [f64],
    logarithm: f64,
    gradient: Vec<f64>,
}

impl<'a> Deflation<'a> {
    fn new(zeros: &'a [Vec<f64>], point: &[f64], plain: &'a [f64], scales: &'a [f64]) -> Self {
        let mut deflation = Self { zeros, scales, plain, logarithm: 0.0, gradient: vec![0.0; point.len()] };
        deflation.logarithm = deflation.logarithm_at(point);
        for zero in zeros {
            let offset = plus(point, -1.0, zero);
            let square = dot(&offset, &offset, scales);
            deflation.gradient = plus(&deflation.gradient, -2.0 / (square * (1.0 + square)), &offset);
        }
        deflation
    }

    fn logarithm_at(&self, point: &[f64]) -> f64 {
        let square = |zero: &Vec<f64>| norm(&plus(point, -1.0, zero), self.scales).powi(2);
        self.zeros.iter().map(|zero| square(zero).recip().ln_1p()).sum()
    }

    /// The deflated correction at `point`, from the plain one there.
    fn correction(&self, point: &[f64], plain: &[f64]) -> Vec<f64> {
        let along = |change| dot(&self.gradient, change, self.scales);
        let growth = (self.logarithm_at(point) - self.logarithm).exp();
        let corrected = plus(plain, -along(plain) / (1.0 + along(self.plain)), self.plain);
        corrected.into_iter().map(|entry| growth * entry).collect()
    }
}
