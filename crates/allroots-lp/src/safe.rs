//! Rigorous bounds from approximate multipliers.

use allroots_linear::LinearProgram;

use crate::scaled::reach_of;

/// The safe bounds of Neumaier and Shcherbina. It holds only working storage.
#[derive(Clone, Debug, Default)]
pub struct SafeBound {
    reduced_costs: Vec<f64>,
}

impl SafeBound {
    /// A number at or below the objective at every point of the program, whatever the multipliers.
    ///
    /// For any `y`, `c z = y (A z) + (c - y A) z`, and each of those terms has a known range. The
    /// sum is taken in midpoint-radius form: no term passes through more than `count` roundings, so
    /// the error is below `count * EPSILON` of the sum of all magnitudes.
    ///
    /// # Panics
    /// If the objective or a row names a column that has no bounds.
    pub fn lower_bound(
        &mut self,
        program: &LinearProgram,
        objective: &[(usize, f64)],
        multipliers: &[f64],
    ) -> f64 {
        let costs = &mut self.reduced_costs;
        costs.clear();
        costs.resize(program.bounds.len(), 0.0);
        let (mut bound, mut size) = (0.0, 0.0);
        for &(column, coefficient) in objective {
            costs[column] += coefficient;
            size += coefficient.abs() * program.bounds[column].magnitude();
        }
        for (row, (&y, range)) in multipliers.iter().zip(&program.row_ranges).enumerate() {
            let end = if y > 0.0 { range.lo() } else { range.hi() };
            // Leaving a row out is the same as a multiplier of zero. That is better where the end of an inequality is out
            // of reach, since the simplex has then worked with a nearer end, which the columns' bounds imply.
            let is_out_of_reach =
                || !range.is_finite() && y * end < 0.0 && end.abs() > reach_of(program, row);
            if y != 0.0 && y.is_finite() && end.is_finite() && !is_out_of_reach() {
                let mut row_size = end.abs();
                for (column, coefficient) in program.rows.row(row) {
                    costs[column] -= y * coefficient;
                    row_size += coefficient.abs() * program.bounds[column].magnitude();
                }
                bound += y * end;
                size += y.abs() * (row_size + f64::MIN_POSITIVE);
            }
        }
        let mut reach = 1.0;
        for (&cost, range) in costs.iter().zip(&program.bounds) {
            bound += cost * if cost > 0.0 { range.lo() } else { range.hi() };
            reach += range.magnitude();
        }
        let count = (objective.len() + 2 * multipliers.len() + costs.len() + 4) as f64;
        // An underflow in a reduced cost is magnified by its column's bounds.
        let safe = bound - count * (f64::EPSILON * size + f64::MIN_POSITIVE * reach);
        if safe.is_finite() { safe } else { f64::NEG_INFINITY }
    }

    /// Whether these multipliers prove that the program has no point (Farkas's lemma).
    ///
    /// # Panics
    /// If a row names a column that has no bounds.
    pub fn proves_infeasible(&mut self, program: &LinearProgram, ray: &[f64]) -> bool {
        self.lower_bound(program, &[], ray) > 0.0
    }
}
