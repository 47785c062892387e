//! The shift `-C f(z)` and the bound `|I - C J| r` on the remainder, for one preconditioner and many boxes.

use allroots_interval::Interval;
use allroots_model::{Evaluator, SparseRows};

use super::preconditioned_residuals;
use crate::linear::{Factors, Square};

/// Covers every underflow in a sum of products.
const UNDERFLOW: f64 = 1e-305;

/// A preconditioner `C`, made from a floating-point Jacobian `A`.
///
/// `I - C J = (I - C A) + C (A - J)`, and the first part does not depend on the box. So each new box
/// costs two products of a matrix and a vector, not one of two matrices.
#[derive(Debug, Default)]
pub(crate) struct Operator {
    approximate: SparseRows<f64>,
    inverse: SparseRows<f64>,
    /// `|I - C A|` as computed, with a column for every variable.
    defect: SparseRows<f64>,
    row_spreads: Vec<f64>,
}

impl Operator {
    /// `factors` should be those of `jacobian`, but no proof depends on it.
    pub(crate) fn prepare(&mut self, factors: &mut Factors, jacobian: &SparseRows<f64>, square: &Square) {
        self.approximate.clone_from(jacobian);
        factors.invert(jacobian, square, &mut self.inverse, &mut self.defect);
        for (i, &diagonal) in square.columns.iter().enumerate() {
            self.defect.row_mut(i).for_each(|(j, entry)| *entry = (*entry - f64::from(j == diagonal)).abs());
        }
    }

    /// Encloses `-C f` for the residuals that `evaluator` holds.
    pub(crate) fn shifts(
        &self,
        evaluator: &Evaluator<Interval>,
        square: &Square,
        shifts: &mut Vec<Interval>,
    ) {
        shifts.clear();
        shifts.extend(preconditioned_residuals(&self.inverse, &square.rows, evaluator).map(|entry| -entry));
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
        spreads.clear();
        spreads.extend((0..square.size()).map(spread));
    }
}
