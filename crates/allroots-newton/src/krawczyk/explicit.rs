//! The defect as an interval matrix, multiplied out for one box.

use allroots_interval::Interval;
use allroots_model::SparseRows;

use super::proves_contraction;
use crate::linear::{Factors, Square};

/// The first `n` rows of `product` less the identity. The diagonal is always stored.
pub(crate) fn minus_identity(product: &SparseRows<Interval>, n: usize) -> SparseRows<Interval> {
    let mut difference = SparseRows::default();
    for i in 0..n {
        let diagonal = product.row(i).find(|&(j, _)| j == i).map_or(Interval::ZERO, |(_, entry)| entry);
        difference.push_row(product.row(i).filter(|&(j, _)| j != i).chain([(i, diagonal - 1.0)]));
    }
    difference
}

/// An upper bound on row `i` of `|matrix| vector`, for a vector with no negative entry.
pub(crate) fn reach(matrix: &SparseRows<Interval>, i: usize, vector: &[f64]) -> f64 {
    matrix.row(i).map(|(j, entry)| entry.abs() * vector[j]).sum::<Interval>().magnitude().abs()
}

/// Whether the spectral radius of `B = |matrix|`, which stores its diagonal, is proved to be below 1.
///
/// The vectors tried are `guess`, and the solution of `(I - B) u = guess`, which serves unless the
/// radius is close to 1 or above it.
pub(crate) fn is_contraction(matrix: &SparseRows<Interval>, guess: &[f64]) -> bool {
    let n = guess.len();
    let shrinks = |u: &[f64]| proves_contraction((0..n).map(|i| (u[i], reach(matrix, i, u))));
    if (0..n).any(|i| matrix.row(i).any(|(j, entry)| j == i && entry.magnitude() >= 1.0)) {
        return false;
    }
    shrinks(guess) || {
        let (mut comparison, mut factors, mut u) =
            (SparseRows::default(), Factors::default(), guess.to_vec());
        for i in 0..n {
            comparison.push_row(matrix.row(i).map(|(j, entry)| (j, f64::from(i == j) - entry.magnitude())));
        }
        factors.factor(&comparison, &Square::new((0..n).collect(), (0..n).collect(), n)) && {
            factors.solve(&mut u);
            shrinks(&u)
        }
    }
}

/// The widths of the sides, made positive and finite, as a guess for [`is_contraction`].
pub(crate) fn positive_widths(region: &[Interval]) -> Vec<f64> {
    region.iter().map(|side| side.width().clamp(1e-150, 1e150)).collect()
}
