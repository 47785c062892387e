//! Floating-point work on the midpoint of a matrix. It proves nothing.

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, Side};

use crate::Matrix;

/// The iteration for the sign function takes this many steps at most.
const MOST_SIGN_STEPS: usize = 60;

fn inverse(matrix: &Mat<f64>) -> Mat<f64> {
    matrix.partial_piv_lu().inverse()
}

fn from_points(matrix: &Mat<f64>) -> Option<Matrix> {
    matrix
        .is_all_finite()
        .then(|| Matrix::from_fn(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)].into()))
}

impl Matrix {
    fn midpoint(&self) -> Option<Mat<f64>> {
        let (rows, columns) = self.shape();
        self.is_finite().then(|| Mat::from_fn(rows, columns, |i, j| self[(i, j)].mid()))
    }

    /// About the inverse of the midpoint of a square matrix, if that seems to have one.
    #[doc(hidden)]
    pub fn approximate_inverse(&self) -> Option<Self> {
        from_points(&inverse(&self.midpoint()?))
    }

    /// The row and the column that elimination with complete pivoting comes to last. Without them, or without
    /// the column alone if there is one more than there are rows, the midpoint is far from singular.
    #[doc(hidden)]
    pub fn last_pivot(&self) -> Option<(usize, usize)> {
        let factors = self.midpoint()?.full_piv_lu();
        Some((*factors.P().arrays().0.last()?, *factors.Q().arrays().0.last()?))
    }

    /// About the eigenvalues of the midpoint of a square matrix, as real and imaginary parts, from right to
    /// left. There are none if they cannot be computed.
    pub fn approximate_eigenvalues(&self) -> Vec<(f64, f64)> {
        let found = self.balanced().midpoint().and_then(|midpoint| midpoint.eigenvalues().ok());
        let mut values: Vec<_> =
            found.into_iter().flatten().map(|value| (value.re + 0.0, value.im + 0.0)).collect();
        values.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.total_cmp(&a.1)));
        if values.iter().all(|(re, im)| re.is_finite() && im.is_finite()) { values } else { Vec::new() }
    }

    /// Columns in which the midpoint is about diagonal, but for a block of two for each complex pair.
    pub(crate) fn eigenvector_basis(&self) -> Option<Self> {
        let decomposition = self.midpoint()?.eigen().ok()?;
        let (vectors, values) = (decomposition.U(), decomposition.S());
        // The vectors of a pair are conjugate, so one gives the real part and the other the imaginary part.
        let entry = |i, j: usize| if values[j].im < 0.0 { vectors[(i, j)].im } else { vectors[(i, j)].re };
        from_points(&Mat::from_fn(self.size(), self.size(), entry))
    }

    /// Columns in which a Lyapunov matrix of the midpoint `A` is diagonal, with entries 1 and -1. Unlike
    /// eigenvectors, they stay apart when eigenvalues meet.
    ///
    /// Newton's iteration `A <- (A + A^-1) / 2` tends to the sign function `S`. If `Q` goes along as
    /// `Q <- (Q + A^-T Q A^-1) / 2`, then `H A + A^T H = Q` stays true (Roberts). For a `Q` that makes the
    /// growing and the decaying subspaces orthogonal, the limit has the solution `H = Q S / 2`.
    pub(crate) fn lyapunov_basis(&self) -> Option<Self> {
        let (midpoint, n) = (self.midpoint()?, self.size());
        let iterate = |mut right_side: Mat<f64>| {
            let mut sign = midpoint.clone();
            for _ in 0..MOST_SIGN_STEPS {
                let inverse = inverse(&sign);
                let scale = (inverse.norm_l2() / sign.norm_l2()).sqrt();
                let mean = |a: &Mat<f64>, b: &Mat<f64>| {
                    Mat::from_fn(n, n, |i, j| 0.5 * (scale * a[(i, j)] + b[(i, j)] / scale))
                };
                right_side = mean(&right_side, &(inverse.transpose() * &right_side * &inverse));
                let next = mean(&sign, &inverse);
                let is_moving = (&next - &sign).norm_l2() > 1e-9 * next.norm_l2();
                sign = next;
                if !is_moving {
                    break;
                }
            }
            (sign, right_side)
        };
        let (sign, _) = iterate(Mat::identity(n, n));
        let (_, limit) = iterate(Mat::<f64>::identity(n, n) + sign.transpose() * &sign);
        let lyapunov = Some(limit * sign).filter(|lyapunov| lyapunov.is_all_finite())?;
        let decomposition = lyapunov.self_adjoint_eigen(Side::Lower).ok()?;
        from_points(&Mat::from_fn(n, n, |i, j| decomposition.U()[(i, j)] / decomposition.S()[j].abs().sqrt()))
    }
}
