//! Sparse Gaussian elimination whose factors are fit for bounding the inverse.
//!
//! A bound on `|A⁻¹|` from the magnitudes of `L` and `U` ignores all cancellation, so it can grow by
//! a factor with each step that depends on an earlier one. Two choices keep that small, and no
//! general sparse LU makes them:
//!
//! - Each pivot is nearly the largest entry in both its row and its column (rook pivoting). In a
//!   matrix that is close to diagonally dominant that is the diagonal, and little cancels.
//! - Pivots are taken in rounds, many that do not touch each other at once (as Davis and Yew do). A
//!   chain of `n` equations then takes about `log n` rounds, as in cyclic reduction.

use allroots_model::SparseRows;
use allroots_model::step::Stop;

/// A pivot is the largest entry of its row, and at least this share of the largest in its column.
const THRESHOLD: f64 = 0.6;

/// A scaled entry below this is dropped. Those of a well damped chain would sink to subnormal numbers.
const NEGLIGIBLE: f64 = 1e-40;

/// The elimination ends early once the factors have this many entries.
const MOST_ENTRIES: usize = 30_000_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pivot {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) value: f64,
}

/// The row of step `k` is, to within rounding, `U[k] + Σ L[k][s] U[s]` over earlier steps `s`.
#[derive(Debug, Default)]
pub(crate) struct Elimination {
    /// One for each step.
    pub(crate) pivots: Vec<Pivot>,
    /// For each step, `(earlier step, multiplier)`.
    pub(crate) lower: SparseRows<f64>,
    /// For each step, `(column, entry)` without the pivot. These columns have later pivots, or none.
    pub(crate) upper: SparseRows<f64>,
}

/// What is left of the matrix.
struct Remainder {
    matrix: SparseRows<f64>,
    /// The original number of each of its rows.
    rows: Vec<usize>,
}

impl Elimination {
    /// Eliminates until no entry exceeds `tolerance` when multiplied by the `scales` of its row and
    /// of its column, or until `stop` is raised. The scales only choose the pivots.
    pub(crate) fn new(matrix: &SparseRows<f64>, scales: [&[f64]; 2], tolerance: f64, stop: &Stop) -> Self {
        let mut done = Self::default();
        let mut rest = Remainder { matrix: matrix.clone(), rows: (0..matrix.row_count()).collect() };
        let mut multipliers = vec![Vec::new(); matrix.row_count()];
        let mut step_of_column = vec![None; scales[1].len()];
        while !stop.is_raised() && done.upper.entry_count() + rest.matrix.entry_count() < MOST_ENTRIES {
            let chosen = rest.independent_pivots(scales, tolerance);
            if chosen.is_empty() {
                break;
            }
            let mut is_pivot_row = vec![false; rest.rows.len()];
            for pivot in chosen {
                let row = rest.rows[pivot.row];
                (is_pivot_row[pivot.row], step_of_column[pivot.column]) = (true, Some(done.pivots.len()));
                done.upper.push_row(rest.matrix.row(pivot.row).filter(|&(j, _)| j != pivot.column));
                done.lower.push_row(std::mem::take(&mut multipliers[row]));
                done.pivots.push(Pivot { row, ..pivot });
            }
            let mut next = Remainder { matrix: SparseRows::default(), rows: Vec::new() };
            let (mut sums, mut filled) = (vec![None; scales[1].len()], Vec::new());
            for (position, &row) in
                rest.rows.iter().enumerate().filter(|&(position, _)| !is_pivot_row[position])
            {
                let mut add = |j: usize, term: f64| {
                    *sums[j].get_or_insert_with(|| {
                        filled.push(j);
                        0.0
                    }) += term;
                };
                for (j, entry) in rest.matrix.row(position) {
                    if let Some(step) = step_of_column[j] {
                        let multiplier = entry / done.pivots[step].value;
                        multipliers[row].push((step, multiplier));
                        done.upper.row(step).for_each(|(k, above)| add(k, -multiplier * above));
                    } else {
                        add(j, entry);
                    }
                }
                let entries = filled.drain(..).filter_map(|j| Some((j, sums[j].take()?)));
                next.matrix.push_row(
                    entries.filter(|&(j, entry)| entry.abs() * scales[0][row] * scales[1][j] > NEGLIGIBLE),
                );
                next.rows.push(row);
            }
            rest = next;
        }
        done
    }

    /// Solves `L U x = rhs`, for a square matrix with a pivot in every row.
    pub(crate) fn solve(&self, rhs: &[f64]) -> Vec<f64> {
        let mut forward = Vec::with_capacity(rhs.len());
        for (step, pivot) in self.pivots.iter().enumerate() {
            forward.push(
                self.lower.row(step).fold(rhs[pivot.row], |rest, (s, entry)| rest - entry * forward[s]),
            );
        }
        let mut solution = vec![0.0; rhs.len()];
        for (step, pivot) in self.pivots.iter().enumerate().rev() {
            let rest =
                self.upper.row(step).fold(forward[step], |rest, (j, entry)| rest - entry * solution[j]);
            solution[pivot.column] = rest / pivot.value;
        }
        solution
    }
}

impl Remainder {
    /// Acceptable pivots that cause little fill (Markowitz), none of which has an entry in the row or
    /// the column of another. Their rows are positions in the remainder.
    fn independent_pivots(&self, [row_scales, column_scales]: [&[f64]; 2], tolerance: f64) -> Vec<Pivot> {
        let size = |position: usize, (j, entry): (usize, f64)| {
            entry.abs() * row_scales[self.rows[position]] * column_scales[j]
        };
        let mut columns = vec![(0.0f64, 0_usize); column_scales.len()];
        for position in 0..self.rows.len() {
            for entry in self.matrix.row(position) {
                let (largest, count) = &mut columns[entry.0];
                (*largest, *count) = (largest.max(size(position, entry)), *count + 1);
            }
        }
        let candidate = |row: usize| {
            let (column, value) =
                self.matrix.row(row).max_by(|&a, &b| size(row, a).total_cmp(&size(row, b)))?;
            let (size, (largest, count)) = (size(row, (column, value)), columns[column]);
            let fill = (self.matrix.row(row).len() - 1) * (count - 1);
            (size > tolerance && size >= THRESHOLD * largest).then_some((fill, Pivot { row, column, value }))
        };
        let mut candidates: Vec<_> = (0..self.rows.len()).filter_map(candidate).collect();
        candidates.sort_by_key(|&(fill, _)| fill);
        // The ends of a chain cause less fill than its inside, and must not be the only pivots.
        let typical = candidates.get(candidates.len() / 8).map_or(0, |&(fill, _)| fill);
        let (mut is_pivot_column, mut is_in_pivot_row) =
            (vec![false; columns.len()], vec![false; columns.len()]);
        let mut chosen = Vec::new();
        for (_, pivot) in candidates.into_iter().take_while(|&(fill, _)| fill <= 4 + typical + typical / 2) {
            if !is_in_pivot_row[pivot.column] && !self.matrix.row(pivot.row).any(|(j, _)| is_pivot_column[j])
            {
                is_pivot_column[pivot.column] = true;
                self.matrix.row(pivot.row).for_each(|(j, _)| is_in_pivot_row[j] = true);
                chosen.push(pivot);
            }
        }
        chosen
    }
}
