//! Choosing the reference box and the direction. Any choice is sound; a good one gives a large region.

use allroots_interval::{Interval, boxes};

use super::{Exclusion, Preconditioning, QuadraticBounds};
use crate::Unproved;
use crate::weights::{around, as_box};

/// The search for a direction stops once its trials have read this many matrix entries in all.
const MOST_WORK: usize = 1 << 20;

/// The reference box is fitted to within this factor.
const FIT: f64 = 1.01;

/// Which region is grown: its radius along a direction, under given bounds.
type Radius = fn(&QuadraticBounds, &[f64]) -> Option<f64>;

/// Bounds on a reference box that was chosen for them, and the direction to use them with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grown {
    /// The bounds.
    pub bounds: QuadraticBounds,
    /// The vector `v`.
    pub direction: Vec<f64>,
}

/// What stays fixed while a region grows.
struct Goal<'a> {
    centre: &'a [f64],
    limit: &'a [Interval],
    /// How far it is worth growing in each coordinate.
    reaches: Vec<f64>,
    preconditioning: Preconditioning<'a>,
    radius: Radius,
}

impl Goal<'_> {
    /// The logarithm of the volume of the useful part of `z ± radius * direction`.
    fn volume(&self, radius: f64, direction: &[f64]) -> f64 {
        direction.iter().zip(&self.reaches).map(|(v, &reach)| (radius * v).min(reach).ln()).sum()
    }

    /// A direction of locally greatest volume, by compass search on the logarithms of its entries.
    fn best_direction(&self, bounds: &QuadraticBounds) -> Vec<f64> {
        let volume = |v: &[f64]| (self.radius)(bounds, v).map_or(f64::MIN, |radius| self.volume(radius, v));
        let sized = |floor: f64| self.centre.iter().map(|z| z.abs().max(floor)).collect();
        let starts = [self.reaches.clone(), vec![1.0; self.centre.len()], sized(1.0), sized(1e-100)];
        let scored = starts.into_iter().map(|v: Vec<f64>| (volume(&v), v));
        let (mut best, mut direction) = scored.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let entries = bounds.quadratic.entry_count() + bounds.linear.entry_count();
        let mut trials = MOST_WORK / entries.max(1);
        for step in [64.0, 4.0, 4.0, 1.5, 1.5, 1.1] {
            for (j, factor) in (0..direction.len()).flat_map(|j| [(j, step), (j, 1.0 / step)]) {
                while trials > 0 {
                    trials -= 1;
                    let before = direction[j];
                    direction[j] *= factor;
                    let reached = volume(&direction);
                    if !(reached > best + 1e-3) {
                        direction[j] = before;
                        break;
                    }
                    best = reached;
                }
            }
        }
        direction
    }
}

impl Exclusion {
    /// Bounds for the largest [exclusion box](QuadraticBounds::around_root) that it finds around an
    /// approximate zero, within `limit`. Without a `direction` it chooses one for the greatest volume.
    ///
    /// # Errors
    /// If Theorem 4.3 holds on no box that it tries, or the arguments do not fit the system.
    pub fn grow_around_root(
        &mut self,
        centre: &[f64],
        direction: Option<&[f64]>,
        limit: &[Interval],
    ) -> Result<Grown, Unproved> {
        let radius: Radius = |bounds, v| Some(bounds.root_radii(v)?.1);
        self.grow(centre, direction, limit, Preconditioning::Inverse, radius)
    }

    /// The same for a box [that holds no zero](QuadraticBounds::around_point), around any point.
    ///
    /// # Errors
    /// If the point cannot be told from a zero, or the arguments do not fit the system.
    pub fn grow_around_point(
        &mut self,
        centre: &[f64],
        direction: Option<&[f64]>,
        limit: &[Interval],
    ) -> Result<Grown, Unproved> {
        self.grow(centre, direction, limit, Preconditioning::Excluding, QuadraticBounds::point_radius)
    }

    fn grow(
        &mut self,
        centre: &[f64],
        direction: Option<&[f64]>,
        limit: &[Interval],
        preconditioning: Preconditioning<'_>,
        radius: Radius,
    ) -> Result<Grown, Unproved> {
        let at_centre = self.expand(centre, &as_box(centre), preconditioning)?;
        if limit.len() != centre.len() {
            return Err(Unproved);
        }
        let reach = |(&z, side): (&f64, &Interval)| side.radius_from(z).clamp(1e-150, 1e6 * z.abs().max(1.0));
        let reaches = centre.iter().zip(limit).map(reach).collect();
        let goal = Goal { centre, limit, reaches, preconditioning, radius };
        if let Some(direction) = direction {
            return Ok(self.fit(&goal, &at_centre, direction.to_vec()).ok_or(Unproved)?.1);
        }
        // The curvature at the centre may be untypical, so the first region suggests a second shape.
        let first = self.fit(&goal, &at_centre, goal.best_direction(&at_centre)).ok_or(Unproved)?;
        let other = goal.best_direction(&first.1.bounds);
        let second = (other != first.1.direction).then(|| self.fit(&goal, &at_centre, other)).flatten();
        Ok(second.filter(|second| second.0 > first.0).unwrap_or(first).1)
    }

    /// Chooses the size of the reference box. A larger box gives looser bounds and so a smaller radius,
    /// and the region is cut down to the box; so it is largest where the two radii are equal. That point
    /// is found by bisection on a logarithmic scale. Returns the logarithm of the volume too.
    fn fit(
        &mut self,
        goal: &Goal<'_>,
        at_centre: &QuadraticBounds,
        direction: Vec<f64>,
    ) -> Option<(f64, Grown)> {
        let cover = goal.reaches.iter().zip(&direction).map(|(reach, v)| reach / v).fold(0.0, f64::max);
        let (mut low, mut high, mut best) = (0.0, (goal.radius)(at_centre, &direction)?.min(cover), None);
        let mut trial = high;
        for _ in 0..30 {
            let mut reference = around(goal.centre, trial, &direction);
            boxes::restrict(&mut reference, goal.limit);
            let bounds = self.expand(goal.centre, &reference, goal.preconditioning).ok();
            let allowed = bounds.as_ref().and_then(|bounds| (goal.radius)(bounds, &direction)).unwrap_or(0.0);
            high = high.min(allowed.max(trial));
            if allowed.min(trial) > low {
                (low, best) = (allowed.min(trial), bounds);
            }
            if high <= FIT * low {
                break;
            }
            trial = if low > 0.0 { low.sqrt() * high.sqrt() } else { high / 8.0 };
        }
        Some((goal.volume(low, &direction), Grown { bounds: best?, direction }))
    }
}
