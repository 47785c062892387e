//! Continuation along the curve on which the residuals are a multiple of one vector, `f(x) = λ r`.
//!
//! Each point of the curve with `λ = 0` is a zero. The curve is followed by its arc length, so it is
//! followed around folds, where Newton's method stalls. From one steady state it so reaches the
//! others on the same S-shaped branch.

use fastrand::Rng;

use super::linearised::{Linearised, dot, largest, norm, plus};

const MOST_STEPS: usize = 150;
const MOST_CORRECTIONS: usize = 5;

/// The largest and the least change of one variable in a step, as shares of its scale.
const LONGEST_STEP: f64 = 0.2;
const SHORTEST_STEP: f64 = 1e-6;

/// The curve may leave the box by this share of a variable's scale, since it may come back.
const MARGIN: f64 = 0.1;

/// Points near further zeros, on a random curve through the zero `origin`.
pub(super) fn from_zero(linearised: &mut Linearised, origin: &[f64], rng: &mut Rng) -> Vec<Vec<f64>> {
    let (n, sign) = (origin.len(), if rng.bool() { 1.0 } else { -1.0 });
    let mut offset = vec![0.0; n];
    if rng.u8(..4) == 0 {
        offset.fill(sign)
    } else {
        offset[rng.usize(..n)] = sign
    }
    let mut crossings = Vec::new();
    Path { linearised, offset, point: origin.to_vec(), multiple: 0.0 }.follow(1.0, |crossing| {
        crossings.push(crossing);
        crossings.len() < 4
    });
    crossings
}

/// A point near a zero, on the curve through `start` (the Newton homotopy).
pub(super) fn to_zero(linearised: &mut Linearised, start: &[f64]) -> Option<Vec<f64>> {
    let (offset, mut end) = (linearised.residuals(start)?, None);
    Path { linearised, offset, point: start.to_vec(), multiple: 1.0 }.follow(-1.0, |crossing| {
        end = Some(crossing);
        false
    });
    end
}

struct Path<'a> {
    linearised: &'a mut Linearised,
    /// The vector `r`.
    offset: Vec<f64>,
    point: Vec<f64>,
    /// The value of `λ` at the point.
    multiple: f64,
}

/// A point of the curve, with the derivative of the variables by `λ` there.
struct Station {
    point: Vec<f64>,
    multiple: f64,
    tangent: Vec<f64>,
    corrections: usize,
}

impl Path<'_> {
    /// Sets out with `λ` changing in the sign of `direction`, and goes on for as long as `crossed`,
    /// which is given a point near each zero, returns `true`.
    fn follow(mut self, mut direction: f64, mut crossed: impl FnMut(Vec<f64>) -> bool) -> Option<()> {
        self.linearised.residuals(&self.point)?;
        self.linearised.factor()?;
        let (mut tangent, mut length) = (self.linearised.solve(self.offset.clone())?, 0.1 * LONGEST_STEP);
        for _ in 0..MOST_STEPS {
            let scales = self.linearised.scales_at(&self.point);
            let change = direction * length / largest(&tangent, &scales);
            let Some(next) = self.step(change, &tangent, &scales) else {
                length = Some(0.3 * length).filter(|&length| length > SHORTEST_STEP)?;
                continue;
            };
            let bounds = self.linearised.bounds();
            if self.multiple * next.multiple < 0.0 {
                let share = self.multiple / (self.multiple - next.multiple);
                let between =
                    |j: usize| bounds[j].clamp(self.point[j] + share * (next.point[j] - self.point[j]));
                crossed((0..bounds.len()).map(between).collect()).then_some(())?;
            }
            let is_near =
                |j: usize| (next.point[j] - bounds[j].clamp(next.point[j])).abs() <= MARGIN * scales[j];
            (0..bounds.len()).all(is_near).then_some(())?;
            // At a fold the derivative by λ turns around, and so must λ.
            direction *= dot(&next.tangent, &tangent, &scales).signum();
            length = (length * if next.corrections <= 2 { 2.0 } else { 1.1 }).min(LONGEST_STEP);
            (self.point, self.multiple, tangent) = (next.point, next.multiple, next.tangent);
        }
        None
    }

    /// Predicts along the tangent, for this change of `λ`, and corrects at right angles to it.
    fn step(&mut self, change: f64, tangent: &[f64], scales: &[f64]) -> Option<Station> {
        let (mut point, mut multiple) = (plus(&self.point, change, tangent), self.multiple + change);
        let mut residuals = self.linearised.residuals(&point)?;
        self.linearised.factor()?;
        let new_tangent = self.linearised.solve(self.offset.clone())?;
        let length = change.abs() * norm(tangent, scales);
        let mut allowed = 0.5 * length;
        for corrections in 1..=MOST_CORRECTIONS {
            let misfit = self.linearised.solve(plus(&residuals, -multiple, &self.offset))?;
            let shift = dot(&misfit, tangent, scales) / dot(&new_tangent, tangent, scales);
            let correction = plus(&misfit, -shift, &new_tangent);
            let size = Some(norm(&correction, scales)).filter(|&size| size < allowed)?;
            (point, multiple, allowed) = (plus(&point, -1.0, &correction), multiple + shift, 0.6 * size);
            if size < 3e-3 * length {
                return Some(Station { point, multiple, tangent: new_tangent, corrections });
            }
            residuals = self.linearised.residuals(&point)?;
        }
        None
    }
}
