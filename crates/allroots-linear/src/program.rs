//! The feasible set of a linear program.

use allroots_interval::Interval;

use crate::sparse::SparseRows;

/// The points `z` of a box for which each row times `z` lies in that row's range.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LinearProgram {
    /// The matrix, with finite entries.
    pub rows: SparseRows<f64>,
    /// For each row, a non-empty range, which may be unbounded.
    pub row_ranges: Vec<Interval>,
    /// For each column, a finite range.
    pub bounds: Vec<Interval>,
}
