//! The LU factors of a square part of a Jacobian, dense or sparse as its shape suggests.

use std::fmt;

use allroots_model::SparseRows;
use allroots_model::step::Stop;
use faer::linalg::matmul::matmul;
use faer::linalg::solvers::Solve;
use faer::sparse::linalg::solvers::{Lu, SymbolicLu};
use faer::sparse::{SparseColMat, Triplet};
use faer::{Accum, Mat, MatMut, Par};

use super::dense::{DenseLu, PANEL, reset};
use super::{Square, row_scale};

pub(crate) struct Factors {
    /// The size of each variable, by which the rows are scaled. If there are none, all are 1.
    pub(crate) weights: Vec<f64>,
    stop: Stop,
    row_scales: Vec<f64>,
    sparse: Option<Lu<usize, f64>>,
    /// The last sparse matrix with the analysis of its pattern, which the next one usually shares.
    analysed: Option<(SparseColMat<usize, f64>, SymbolicLu<usize>)>,
    dense: DenseLu,
    work: u64,
    /// Working matrices of [`invert`](Self::invert).
    matrices: [Mat<f64>; 3],
}

impl fmt::Debug for Factors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Factors").field("size", &self.row_scales.len()).finish_non_exhaustive()
    }
}

impl Default for Factors {
    fn default() -> Self {
        Self {
            weights: Vec::new(),
            stop: Stop::new(),
            row_scales: Vec::new(),
            sparse: None,
            analysed: None,
            dense: DenseLu::default(),
            work: 0,
            matrices: [Mat::new(), Mat::new(), Mat::new()],
        }
    }
}

impl Factors {
    /// Makes the factoring and the inverting of large matrices fail once `stop` is raised.
    pub(crate) fn stop_on(&mut self, stop: &Stop) {
        self.stop = stop.clone();
    }

    pub(crate) fn stop(&self) -> &Stop {
        &self.stop
    }

    pub(crate) fn is_sparse(&self) -> bool {
        self.sparse.is_some()
    }

    /// An estimate of the work of the last factoring, in the units of the propagator's count.
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// `false` if an entry is not finite or the pattern is singular. A matrix that is only
    /// numerically singular shows as solutions that are not finite.
    pub(crate) fn factor(&mut self, jacobian: &SparseRows<f64>, square: &Square) -> bool {
        let n = square.size();
        if !square.rows.iter().all(|&row| jacobian.row(row).all(|(_, entry)| entry.is_finite())) {
            return false;
        }
        let weighted =
            |(j, entry): (usize, f64)| (j, entry * self.weights.get(square.columns[j]).unwrap_or(&1.0));
        self.row_scales.clear();
        self.row_scales.extend((0..n).map(|i| row_scale(square.entries(jacobian, i).map(weighted))));
        let scales = &self.row_scales;
        let entries =
            (0..n).flat_map(|i| square.entries(jacobian, i).map(move |(j, entry)| (i, j, entry * scales[i])));
        if n > 64 && jacobian.entry_count() < n * n / 8 {
            self.work = 20 * jacobian.entry_count() as u64;
            let triplets: Vec<_> = entries.map(|(i, j, entry)| Triplet::new(i, j, entry)).collect();
            self.sparse = self.factor_sparse(n, &triplets);
            return self.sparse.is_some();
        }
        (self.sparse, self.work) = (None, 50 + (n * n * (100 + n)) as u64 / 200);
        self.dense.factor(n, entries, &self.stop)
    }

    fn factor_sparse(&mut self, n: usize, triplets: &[Triplet<usize, usize, f64>]) -> Option<Lu<usize, f64>> {
        let matrix = SparseColMat::try_new_from_triplets(n, n, triplets).ok()?;
        let symbolic = match self.analysed.take() {
            Some((last, symbolic))
                if (last.col_ptr(), last.row_idx()) == (matrix.col_ptr(), matrix.row_idx()) =>
            {
                symbolic
            }
            _ => SymbolicLu::try_new(matrix.symbolic()).ok()?,
        };
        let (matrix, symbolic) = self.analysed.insert((matrix, symbolic));
        Lu::try_new_with_symbolic(symbolic.clone(), matrix.as_ref()).ok()
    }

    /// Overwrites `rhs` with the solution.
    pub(crate) fn solve(&mut self, rhs: &mut [f64]) {
        let n = rhs.len();
        rhs.iter_mut().zip(&self.row_scales).for_each(|(entry, scale)| *entry *= scale);
        let column = MatMut::from_column_major_slice_mut(rhs, n, 1);
        match &self.sparse {
            Some(lu) => lu.solve_in_place(column),
            None => self.dense.solve(column, false),
        }
    }

    /// Writes an approximate inverse `C`, and `C` times the square's whole rows of the Jacobian as
    /// floating-point sums of products in some order. If it is stopped, both lack their last rows.
    pub(crate) fn invert(
        &mut self,
        jacobian: &SparseRows<f64>,
        square: &Square,
        inverse: &mut SparseRows<f64>,
        product: &mut SparseRows<f64>,
    ) {
        inverse.clear();
        product.clear();
        if self.sparse.is_some() {
            self.invert_sparse(jacobian, square, inverse, product)
        } else {
            self.invert_dense(jacobian, square, inverse, product)
        }
    }

    /// A panel of rows at a time, each held as a column.
    fn invert_dense(
        &mut self,
        jacobian: &SparseRows<f64>,
        square: &Square,
        inverse: &mut SparseRows<f64>,
        product: &mut SparseRows<f64>,
    ) {
        let (n, variables) = (square.size(), square.positions.len());
        let [block, transposed, result] = &mut self.matrices;
        reset(transposed, variables, n);
        for (k, &row) in square.rows.iter().enumerate() {
            jacobian.row(row).for_each(|(j, entry)| transposed[(j, k)] = entry);
        }
        for first in (0..n).step_by(PANEL).take_while(|&first| first == 0 || !self.stop.is_raised()) {
            let count = PANEL.min(n - first);
            reset(block, n, count);
            reset(result, variables, count);
            (0..count).for_each(|k| block[(first + k, k)] = 1.0);
            self.dense.solve(block.as_mut(), true);
            for k in 0..count {
                block
                    .col_as_slice_mut(k)
                    .iter_mut()
                    .zip(&self.row_scales)
                    .for_each(|(entry, scale)| *entry *= scale);
            }
            matmul(result.as_mut(), Accum::Replace, transposed.as_ref(), block.as_ref(), 1.0, Par::Seq);
            for k in 0..count {
                inverse.push_row(block.col_as_slice(k).iter().copied().enumerate());
                product.push_row(result.col_as_slice(k).iter().copied().enumerate());
            }
        }
    }

    /// A block of rows at a time, dropping negligible entries, so that a banded system whose inverse
    /// decays needs little memory.
    fn invert_sparse(
        &mut self,
        jacobian: &SparseRows<f64>,
        square: &Square,
        inverse: &mut SparseRows<f64>,
        product: &mut SparseRows<f64>,
    ) {
        const BLOCK: usize = 32;
        let (Some(lu), [block, ..]) = (&self.sparse, &mut self.matrices) else { return };
        let n = square.size();
        let mut sums = vec![0.0; square.positions.len()];
        for first in (0..n).step_by(BLOCK).take_while(|_| !self.stop.is_raised()) {
            reset(block, n, BLOCK.min(n - first));
            (0..block.ncols()).for_each(|k| block[(first + k, k)] = 1.0);
            lu.solve_transpose_in_place(block.as_mut());
            for offset in 0..block.ncols() {
                let row = block.col_as_slice(offset);
                let negligible = 1e-25 * row.iter().fold(0.0, |largest, entry| entry.abs().max(largest));
                let kept = row.iter().enumerate().filter(|(_, entry)| !(entry.abs() <= negligible));
                inverse.push_row(kept.map(|(k, entry)| (k, entry * self.row_scales[k])));
                for (k, weight) in inverse.row(first + offset) {
                    jacobian.row(square.rows[k]).for_each(|(j, entry)| sums[j] += weight * entry);
                }
                let diagonal = square.columns[first + offset];
                product.push_row(
                    sums.iter_mut()
                        .map(std::mem::take)
                        .enumerate()
                        .filter(|&(j, sum)| sum != 0.0 || j == diagonal),
                );
            }
        }
    }
}
