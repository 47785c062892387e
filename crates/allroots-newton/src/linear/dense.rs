//! Dense LU factors, computed a panel at a time so that a stop signal is soon noticed.

use allroots_model::step::Stop;
use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::lu::partial_pivoting::{factor, solve};
use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_lower_triangular_in_place;
use faer::perm::PermRef;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, Mat, MatMut, Par};

/// The columns that are eliminated, or solved for, between two looks at the stop signal.
pub(super) const PANEL: usize = 128;

pub(super) struct DenseLu {
    matrix: Mat<f64>,
    /// The order of the rows, and its inverse.
    permutation: [Vec<usize>; 2],
    scratch: MemBuffer,
}

impl Default for DenseLu {
    fn default() -> Self {
        Self { matrix: Mat::new(), permutation: Default::default(), scratch: MemBuffer::new(StackReq::EMPTY) }
    }
}

pub(super) fn reset(matrix: &mut Mat<f64>, rows: usize, columns: usize) {
    matrix.resize_with(rows, columns, |_, _| 0.0);
    matrix.fill(0.0);
}

impl DenseLu {
    /// Factors the matrix with these `(row, column, value)` entries. `false` if it was stopped.
    pub(super) fn factor(
        &mut self,
        n: usize,
        entries: impl Iterator<Item = (usize, usize, f64)>,
        stop: &Stop,
    ) -> bool {
        if self.matrix.nrows() != n {
            let width = n.min(PANEL);
            let needs = factor::lu_in_place_scratch::<usize, f64>(n, width, Par::Seq, Default::default());
            self.scratch =
                MemBuffer::new(needs.or(solve::solve_in_place_scratch::<usize, f64>(n, width, Par::Seq)));
            self.permutation = [vec![0; n], vec![0; n]];
        }
        reset(&mut self.matrix, n, n);
        entries.for_each(|(i, j, entry)| self.matrix[(i, j)] = entry);
        let [order, inverse] = &mut self.permutation;
        let stack = MemStack::new(&mut self.scratch);
        if n <= PANEL {
            factor::lu_in_place(self.matrix.as_mut(), order, inverse, Par::Seq, stack, Default::default());
            return true;
        }
        (0..n).for_each(|row| order[row] = row);
        let is_whole = (0..n).step_by(PANEL).all(|first| {
            !stop.is_raised() && {
                eliminate_panel(&mut self.matrix, first, order, stack);
                true
            }
        });
        (0..n).for_each(|position| inverse[order[position]] = position);
        is_whole
    }

    /// Overwrites up to [`PANEL`] columns with the solutions, for the matrix or for its transpose.
    pub(super) fn solve(&mut self, columns: MatMut<'_, f64>, is_transposed: bool) {
        let (lu, stack) = (self.matrix.as_ref(), MemStack::new(&mut self.scratch));
        let rows = PermRef::new_checked(&self.permutation[0], &self.permutation[1], lu.nrows());
        if is_transposed {
            solve::solve_transpose_in_place(lu, lu, rows, columns, Par::Seq, stack);
        } else {
            solve::solve_in_place(lu, lu, rows, columns, Par::Seq, stack);
        }
    }
}

/// One step of the right-looking block algorithm, from row and column `first` on.
fn eliminate_panel(matrix: &mut Mat<f64>, first: usize, order: &mut [usize], stack: &mut MemStack) {
    let n = matrix.nrows();
    let (height, width) = (n - first, PANEL.min(n - first));
    let (mut moves, mut inverse) = (vec![0_usize; height], vec![0; height]);
    let panel = matrix.as_mut().submatrix_mut(first, first, height, width);
    factor::lu_in_place(panel, &mut moves, &mut inverse, Par::Seq, stack, Default::default());

    let moved: Vec<_> = (0..height).filter(|&row| moves[row] != row).collect();
    reorder(&mut order[first..], &moved, &moves);
    for column in (0..first).chain(first + width..n) {
        reorder(&mut matrix.col_as_slice_mut(column)[first..], &moved, &moves);
    }
    let rest = matrix.as_mut().submatrix_mut(first, first, height, height);
    let (diagonal, mut right, below, remainder) = rest.split_at_mut(width, width);
    solve_unit_lower_triangular_in_place(diagonal.rb(), right.rb_mut(), Par::Seq);
    matmul(remainder, Accum::Add, below.rb(), right.rb(), -1.0, Par::Seq);
}

/// Gives each `moved` position the entry that `moves` names for it.
fn reorder<T: Copy>(entries: &mut [T], moved: &[usize], moves: &[usize]) {
    let values: Vec<_> = moved.iter().map(|&row| entries[moves[row]]).collect();
    moved.iter().zip(values).for_each(|(&row, value)| entries[row] = value);
}
