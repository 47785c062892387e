//! An approximate root finder. Nothing here is rigorous.

use allroots_interval::Interval;
use allroots_model::{Evaluator, SparseRows, System};

use crate::linear::{Factors, Square};

/// Powell's hybrid method for a square system: in a trust region, each step follows the dogleg from
/// steepest descent to Newton's step. It also converges, slowly, to many singular zeros.
#[derive(Debug)]
pub struct Dogleg {
    square: Square,
    evaluator: Evaluator<f64>,
    jacobian: SparseRows<f64>,
    factors: Factors,
    evaluations: u64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The point of the path from 0 through `descent` to `newton` that lies at `radius`, or its end.
fn along_dogleg(descent: &[f64], newton: Option<&[f64]>, radius: f64) -> Vec<f64> {
    let room = radius * radius - dot(descent, descent);
    match newton {
        Some(newton) if dot(newton, newton) <= radius * radius => newton.to_vec(),
        Some(newton) if room > 0.0 => {
            let leg: Vec<_> = newton.iter().zip(descent).map(|(end, start)| end - start).collect();
            let lean = dot(descent, &leg);
            let share = room / (lean + (lean * lean + room * dot(&leg, &leg)).sqrt());
            descent.iter().zip(leg).map(|(start, step)| start + share * step).collect()
        }
        _ => {
            let share = (radius / dot(descent, descent).sqrt()).min(1.0);
            descent.iter().map(|step| share * step).collect()
        }
    }
}

impl Dogleg {
    /// The root finder for the equations of `system`.
    pub fn new(system: &System) -> Self {
        let n = system.variables().len();
        Self {
            square: Square::new(system.equations().to_vec(), (0..n).collect(), n),
            evaluator: Evaluator::new(system),
            jacobian: SparseRows::default(),
            factors: Factors::default(),
            evaluations: 0,
        }
    }

    /// The number of points at which it has evaluated the system.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// Starts from the middle of `region`, and returns a point at which Newton's step is negligible.
    /// `None` if it stalls or strays far from `region`, or if the system is not square.
    pub fn find(&mut self, region: &[Interval]) -> Option<Vec<f64>> {
        let n = self.square.columns.len();
        if self.square.size() != n || region.len() != n {
            return None;
        }
        let mut point: Vec<_> = region.iter().map(|side| side.part_way(0.5)).collect();
        // Lengths are in units of the box, and each residual in units of its first gradient.
        let unit = |(side, x): (&Interval, &f64)| {
            side.width().clamp(1e-8 * x.abs() + 1e-150, 1e3 * x.abs().max(1.0))
        };
        let units: Vec<_> = region.iter().zip(&point).map(unit).collect();
        let mut residuals = self.residuals(&point);
        self.jacobian.clone_from(self.evaluator.jacobian());
        let size = |i| {
            self.gradient(i, &units)
                .fold(residuals[i].abs().max(1e-300), |most, (_, entry)| entry.abs().max(most))
        };
        let scales: Vec<_> = (0..n).map(|i| 1.0 / size(i)).collect();
        let merit =
            |residuals: &[f64]| residuals.iter().zip(&scales).map(|(f, s)| (f * s).powi(2)).sum::<f64>();
        let (mut radius, mut setbacks, mut error) = (1.0, 0, f64::INFINITY);
        for _ in 0..200 {
            if residuals.iter().all(|&residual| residual == 0.0) {
                return Some(point);
            }
            let newton = self.newton(&residuals, &units);
            let mut is_exact = false;
            if let Some(newton) = &newton {
                let relative =
                    |j: usize| (newton[j] * units[j]).abs() / point[j].abs().max(units[j].min(1.0));
                error = (0..n).map(relative).fold(0.0, f64::max);
                // Near zero the test is relative to the point itself, so that tiny roots close together are
                // told apart.
                is_exact = (0..n).all(|j| (newton[j] * units[j]).abs() <= 1e-15 * point[j].abs());
            }
            if is_exact || setbacks > 5 {
                break;
            }
            let step = along_dogleg(&self.descent(&residuals, &scales, &units), newton.as_deref(), radius);
            let trial: Vec<_> = (0..n).map(|j| point[j] + step[j] * units[j]).collect();
            let (length, reached) = (dot(&step, &step).sqrt(), self.residuals(&trial));
            let ratio = merit(&reached) / merit(&residuals);
            setbacks += usize::from(!(ratio < 0.8));
            if ratio < 1.0 {
                (point, residuals, radius) = (trial, reached, f64::max(radius, 2.0 * length));
                self.jacobian.clone_from(self.evaluator.jacobian());
            } else if error < 1e-8 {
                break;
            } else {
                radius = 0.25 * length;
            }
            if (0..n).any(|j| (point[j] - region[j].clamp(point[j])).abs() > 2.0 * units[j]) {
                return None;
            }
        }
        (error < 1e-8 && point.iter().all(|x| x.is_finite())).then_some(point)
    }

    fn residuals(&mut self, point: &[f64]) -> Vec<f64> {
        self.evaluations += 1;
        self.evaluator.evaluate(point);
        self.square.rows.iter().map(|&row| self.evaluator.residual(row)).collect()
    }

    fn gradient<'a>(&'a self, i: usize, units: &'a [f64]) -> impl Iterator<Item = (usize, f64)> + 'a {
        self.jacobian.row(self.square.rows[i]).map(|(j, entry)| (j, entry * units[j]))
    }

    fn newton(&mut self, residuals: &[f64], units: &[f64]) -> Option<Vec<f64>> {
        let mut step = residuals.to_vec();
        self.factors.factor(&self.jacobian, &self.square).then(|| self.factors.solve(&mut step))?;
        step.iter_mut().zip(units).for_each(|(entry, unit)| *entry /= -unit);
        step.iter().all(|entry| entry.is_finite()).then_some(step)
    }

    /// Cauchy's step: to the least value of the linear model in the direction of steepest descent.
    fn descent(&self, residuals: &[f64], scales: &[f64], units: &[f64]) -> Vec<f64> {
        let mut down = vec![0.0; units.len()];
        for (i, (residual, scale)) in residuals.iter().zip(scales).enumerate() {
            self.gradient(i, units).for_each(|(j, entry)| down[j] -= (entry * scale) * (residual * scale));
        }
        let change =
            |i: usize| scales[i] * self.gradient(i, units).map(|(j, entry)| entry * down[j]).sum::<f64>();
        let length = dot(&down, &down) / (0..units.len()).map(|i| change(i).powi(2)).sum::<f64>().max(1e-300);
        down.into_iter().map(|entry| length * entry).collect()
    }
}
