//! The shift `-C f(z)` and the bound `|I - C J| r` on the remainder, for one preconditioner and many boxes.

use allroots_interval::Interval;
use allroots_model::{Evaluator, SparseRows};

use super::UNDERFLOW;
use super::factored::Factored;
use crate::linear::{Factors, Square};

/// From this size on, the preconditioner of a sparse system is held as factors.
const LEAST_FACTORED: usize = 150;

/// It is multiplied out all the same if the factors bound it this many times too loosely, unless the
/// system is too large for that.
const LARGEST_OVERESTIMATE: f64 = 1e3;
const MOST_INVERTED: usize = 4000;

/// A preconditioner `C`, made from a floating-point Jacobian `A`.
///
/// `I - C J = (I - C A) + C (A - J)`, and the first part does not depend on the box. So each new box
/// costs two products of a matrix and a vector, not one of two matrices.
#[derive(Debug, Default)]
pub(crate) struct Operator {
    approximate: SparseRows<f64>,
    /// If this is there, it stands for `C`, and the inverse and the defect are not used.
    factored: Option<Factored>,
    /// It lacks rows if its preparation was stopped. Every bound is then infinite.
    inverse: SparseRows<f64>,
    /// `|I - C A|` as computed, with a column for every variable.
    defect: SparseRows<f64>,
    row_spreads: Vec<f64>,
    /// The middle and the radius of each residual.
    residuals: Vec<(f64, f64)>,
}

impl Operator {
    /// `factors` should be those of `jacobian`, but no proof depends on it.
    pub(crate) fn prepare(&mut self, factors: &mut Factors, jacobian: &SparseRows<f64>, square: &Square) {
        self.approximate.clone_from(jacobian);
        let n = square.size();
        let is_wanted = factors.is_sparse() && n >= LEAST_FACTORED;
        self.factored = (is_wanted
            .then(|| Factored::new(jacobian, square, &factors.weights, factors.stop())))
        .flatten()
        .filter(|factored| n > MOST_INVERTED || factored.overestimate() <= LARGEST_OVERESTIMATE);
        if self.factored.is_some() || is_wanted && n > MOST_INVERTED {
            self.inverse.clear();
            return;
        }
        factors.invert(jacobian, square, &mut self.inverse, &mut self.defect);
        for (i, &diagonal) in square.columns.iter().enumerate().take(self.defect.row_count()) {
            self.defect.row_mut(i).for_each(|(j, entry)| *entry = (*entry - f64::from(j == diagonal)).abs());
        }
    }

    /// Encloses `-C f` for the residuals that `evaluator` holds.
    pub(crate) fn shifts(
        &mut self,
        evaluator: &Evaluator<Interval>,
        square: &Square,
        shifts: &mut Vec<Interval>,
    ) {
        shifts.clear();
        if let Some(factored) = &self.factored {
            let residuals: Vec<_> = square.rows.iter().map(|&row| -evaluator.residual(row)).collect();
            shifts.extend(factored.times(&residuals));
        } else if self.inverse.row_count() == square.size() {
            let residuals = square.rows.iter().map(|&row| evaluator.residual(row));
            self.residuals.clear();
            self.residuals.extend(residuals.map(|range| (range.mid(), range.radius_from(range.mid()))));
            shifts.extend((0..square.size()).map(|i| -self.preconditioned_residual(i)));
        } else {
            shifts.resize(square.size(), Interval::ENTIRE);
        }
    }

    /// Encloses entry `i` of `C f`, or is the whole line if some term is not finite.
    ///
    /// A sum of `n` products, in floating point, is off by less than `n * EPSILON` of the sum of their
    /// magnitudes, apart from underflow. That holds for the middle, and for the radius too.
    fn preconditioned_residual(&self, i: usize) -> Interval {
        let (mut middle, mut size, mut radius) = (0.0, 0.0, 0.0);
        for (k, weight) in self.inverse.row(i) {
            let (residual, doubt) = self.residuals[k];
            middle += weight * residual;
            size += (weight * residual).abs();
            radius += weight.abs() * doubt;
        }
        let rounding = (self.residuals.len() + 4) as f64 * f64::EPSILON;
        let radius = (radius + rounding * size + UNDERFLOW) * (1.0 + 2.0 * rounding);
        if (size + radius).is_finite() { middle + Interval::symmetric(radius) } else { Interval::ENTIRE }
    }

    /// An upper bound on `|I - C J| radii` for every `J` in `jacobian`, or NaN or infinity.
    ///
    /// The computed `C A` is off by at most `n * EPSILON * |C| |A|`. All else is a sum of at most
    /// that many non-negative products, which the last factor rounds up.
    pub(crate) fn spreads(
        &mut self,
        jacobian: &SparseRows<Interval>,
        square: &Square,
        radii: &[f64],
        spreads: &mut Vec<f64>,
    ) {
        spreads.clear();
        if let Some(factored) = &self.factored {
            return spreads.extend(self.factored_spreads(factored, jacobian, square, radii));
        }
        if self.inverse.row_count() != square.size() {
            return spreads.resize(square.size(), f64::INFINITY);
        }
        let rounding = (radii.len() + 4) as f64 * f64::EPSILON;
        let row_spread = |&row: &usize| {
            let entries = jacobian.row(row).zip(self.approximate.row(row));
            let doubt = |range: Interval, entry: f64| {
                if range.is_empty() {
                    f64::NAN
                } else {
                    range.radius_from(entry) + rounding * entry.abs() + UNDERFLOW
                }
            };
            entries.map(|((j, range), (_, entry))| doubt(range, entry) * radii[j]).sum::<f64>() + UNDERFLOW
        };
        self.row_spreads.clear();
        self.row_spreads.extend(square.rows.iter().map(row_spread));
        let floor = UNDERFLOW * (1.0 + radii.iter().sum::<f64>());
        let spread = |i| {
            let fixed: f64 = self.defect.row(i).map(|(j, entry)| entry * radii[j]).sum();
            let varying: f64 = self.inverse.row(i).map(|(k, entry)| entry.abs() * self.row_spreads[k]).sum();
            (fixed + varying + floor) * (1.0 + 4.0 * rounding)
        };
        spreads.extend((0..square.size()).map(spread));
    }

    /// `|I - C J| r ≤ |C| (|L U - A| + |A - J|) r`, where `A` is zero in the columns of free variables.
    fn factored_spreads(
        &self,
        factored: &Factored,
        jacobian: &SparseRows<Interval>,
        square: &Square,
        radii: &[f64],
    ) -> Vec<f64> {
        let row_spread = |&row: &usize| {
            let doubt = |((j, range), (_, entry)): ((usize, Interval), (usize, f64))| {
                let factored_entry = if square.positions[j].is_some() { entry } else { 0.0 };
                if range.is_empty() { f64::NAN } else { range.radius_from(factored_entry) * radii[j] }
            };
            let sum: f64 = jacobian.row(row).zip(self.approximate.row(row)).map(doubt).sum();
            sum * (1.0 + (jacobian.row(row).len() + 4) as f64 * f64::EPSILON) + UNDERFLOW
        };
        let mut sums: Vec<_> = square.rows.iter().map(row_spread).collect();
        factored.add_misfit(|position| radii[square.columns[position]], &mut sums);
        factored.magnify(&sums)
    }
}
