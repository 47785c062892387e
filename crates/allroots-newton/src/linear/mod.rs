//! Floating-point factorisations of Jacobians. Nothing here is rigorous.

mod dense;
mod elimination;
mod factors;

use allroots_model::SparseRows;
use allroots_model::step::Stop;
pub(crate) use elimination::Elimination;
pub(crate) use factors::Factors;
use faer::Mat;

/// Complete pivoting on a dense matrix with more entries than this would take too long.
const MOST_DENSE_ENTRIES: usize = 100_000;

/// Some constraints and as many variables: the square part of a Jacobian.
#[derive(Clone, Debug, Default)]
pub(crate) struct Square {
    pub(crate) rows: Vec<usize>,
    pub(crate) columns: Vec<usize>,
    /// For each variable, its position among the columns.
    pub(crate) positions: Vec<Option<usize>>,
}

impl Square {
    pub(crate) fn new(rows: Vec<usize>, columns: Vec<usize>, variables: usize) -> Self {
        let mut positions = vec![None; variables];
        columns.iter().enumerate().for_each(|(position, &variable)| positions[variable] = Some(position));
        Self { rows, columns, positions }
    }

    /// The largest well-conditioned part of `rows`, by complete pivoting, after each column is
    /// multiplied by its weight and each row scaled to 1. A large matrix is pivoted in sparse form,
    /// and gives a smaller part if `stop` is raised.
    pub(crate) fn best_conditioned(
        jacobian: &SparseRows<f64>,
        rows: &[usize],
        weights: &[f64],
        tolerance: f64,
        stop: &Stop,
    ) -> Self {
        if rows.len() * weights.len() > MOST_DENSE_ENTRIES {
            let mut matrix = SparseRows::default();
            rows.iter()
                .for_each(|&row| matrix.push_row(jacobian.row(row).filter(|(_, entry)| entry.is_finite())));
            let scale = |i| row_scale(matrix.row(i).map(|(j, entry)| (j, entry * weights[j])));
            let row_scales: Vec<_> = (0..rows.len()).map(scale).collect();
            let pivots = Elimination::new(&matrix, [&row_scales, weights], tolerance, stop).pivots;
            let (rows, columns) = pivots.iter().map(|pivot| (rows[pivot.row], pivot.column)).unzip();
            return Self::new(rows, columns, weights.len());
        }
        let mut matrix = Mat::<f64>::zeros(rows.len(), weights.len());
        for (i, &row) in rows.iter().enumerate() {
            let entries = jacobian.row(row).map(|(j, entry)| (j, entry * weights[j]));
            let scale = row_scale(entries.clone());
            entries
                .filter(|(_, entry)| entry.is_finite())
                .for_each(|(j, entry)| matrix[(i, j)] = entry * scale);
        }
        let lu = matrix.full_piv_lu();
        let rank =
            (0..rows.len().min(weights.len())).take_while(|&k| lu.U()[(k, k)].abs() > tolerance).count();
        let chosen_rows = lu.P().arrays().0[..rank].iter().map(|&i| rows[i]).collect();
        Self::new(chosen_rows, lu.Q().arrays().0[..rank].to_vec(), weights.len())
    }

    pub(crate) fn size(&self) -> usize {
        self.rows.len()
    }

    /// Row `i`, with its entries numbered by their positions among the columns.
    pub(crate) fn entries<'a>(
        &'a self,
        jacobian: &'a SparseRows<f64>,
        i: usize,
    ) -> impl Iterator<Item = (usize, f64)> + Clone + 'a {
        jacobian.row(self.rows[i]).filter_map(|(variable, entry)| Some((self.positions[variable]?, entry)))
    }
}

fn row_scale(entries: impl Iterator<Item = (usize, f64)>) -> f64 {
    1.0 / entries.fold(1e-300, |largest, (_, entry)| entry.abs().max(largest))
}
