//! `allroots-spectrum` 0.1.1.

use std::fmt::Debug;
use std::ops::{Index, IndexMut};
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_interval::Interval;
use allroots_spectrum::Matrix;

mod matrix {
    use super::*;
    fn approximate_eigenvalues(this: &Matrix) -> Vec<(f64, f64)> { Matrix::approximate_eigenvalues(this) }
    fn unstable_directions(this: &Matrix) -> Option<usize> { Matrix::unstable_directions(this) }
    fn is_unstable(this: &Matrix) -> bool { Matrix::is_unstable(this) }
    fn has_no_imaginary_pair(this: &Matrix) -> bool { Matrix::has_no_imaginary_pair(this) }
    fn from_fn(rows: usize, columns: usize, entry: impl FnMut(usize, usize) -> Interval) -> Matrix { Matrix::from_fn(rows, columns, entry) }
    fn column(entries: impl IntoIterator<Item = Interval>) -> Matrix { Matrix::column(entries) }
    fn shape(this: &Matrix) -> (usize, usize) { Matrix::shape(this) }
    fn entries(this: &Matrix) -> &[Interval] { Matrix::entries(this) }
    fn is_finite(this: &Matrix) -> bool { Matrix::is_finite(this) }
    fn times(this: &Matrix, other: &Matrix) -> Matrix { Matrix::times(this, other) }
    fn minus(this: &Matrix, other: &Matrix) -> Matrix { Matrix::minus(this, other) }
    fn is_regular(this: &Matrix) -> bool { Matrix::is_regular(this) }
    fn solve(this: &Matrix, right: &Matrix) -> Option<Matrix> { Matrix::solve(this, right) }
    implements!([] Matrix => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Index<(usize, usize), Output = Interval>);
    implements!([] Matrix => IndexMut<(usize, usize)>);
}
