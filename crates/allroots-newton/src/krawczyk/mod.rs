//! Krawczyk's operator and the test for at most one zero, as every proof in this crate uses them.
//!
//! Let `f` be continuous on a box `X`, let `J` hold its slopes from a point `z` to the points of `X`,
//! and let `C` be any matrix. Every zero of `f` in `X` then lies in the image
//!
//! ```text
//! K(X) = z - C f(z) + (I - C J) (X - z).
//! ```
//!
//! If `X` is bounded and the image lies in its interior, `X` holds a zero. If the spectral radius of
//! `|I - C J|` is below 1, every member of `J` is regular.
//!
//! The matrix `I - C J` is the *defect*, and its product with `X - z` the *remainder*. There are two
//! ways to bound them. [`explicit`] multiplies the defect out in intervals for each box, which keeps
//! its signs. [`Operator`] bounds only its magnitudes, at the cost of two matrix-vector products.

pub(crate) mod explicit;
mod factored;
mod fixed;

use allroots_interval::Interval;
use allroots_model::{Evaluator, SparseRows};
pub(crate) use fixed::Operator;

/// Covers every underflow in a sum of products.
const UNDERFLOW: f64 = 1e-305;

/// Encloses each entry of `C f` for the residuals that `evaluator` holds. Column `k` of
/// `preconditioner` belongs to the constraint `equations[k]`.
pub(crate) fn preconditioned_residuals(
    preconditioner: &SparseRows<f64>,
    equations: &[usize],
    evaluator: &Evaluator<Interval>,
) -> impl Iterator<Item = Interval> {
    let term = |(k, weight): (usize, f64)| weight * evaluator.residual(equations[k]);
    (0..preconditioner.row_count()).map(move |i| preconditioner.row(i).map(term).sum())
}

/// One side of the image, from that entry of `z`, of the shift `-C f(z)` and of the remainder.
pub(crate) fn image_side(centre: f64, shift: Interval, remainder: Interval) -> Interval {
    centre + (shift + remainder)
}

/// Whether a square matrix `B` with no negative entry is proved to have a spectral radius below 1.
/// `pairs` has each entry of some vector `u`, with an upper bound on that entry of `B u`.
///
/// Perron and Frobenius: it has if `u > 0` and `B u < u`. Any way to find such a vector will do.
pub(crate) fn proves_contraction(pairs: impl IntoIterator<Item = (f64, f64)>) -> bool {
    pairs.into_iter().all(|(entry, product)| entry > 0.0 && entry.is_finite() && product < entry)
}
