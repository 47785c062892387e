//! Which combination of the equations narrows each variable. No proof depends on the choice.

use allroots_interval::Interval;
use allroots_model::SparseRows;

use allroots_model::step::Stop;

use crate::Expansion;
use crate::linear::{Factors, Square};

/// Gives a [`Sweep`](crate::Sweep) its preconditioner, one row at a time.
pub trait Preconditioner {
    /// Writes the weight of each equation in the row for `variable` into `weights`, which starts
    /// at zero. `bounds` is the box as narrowed so far. Returning `false` skips the variable.
    fn row(
        &mut self,
        variable: usize,
        expansion: &Expansion<'_>,
        bounds: &[Interval],
        weights: &mut [f64],
    ) -> bool;
}

/// A fixed matrix, with the row of one variable after another and a column for each equation.
impl Preconditioner for [f64] {
    fn row(&mut self, variable: usize, _: &Expansion<'_>, _: &[Interval], weights: &mut [f64]) -> bool {
        let Some(row) = self.chunks(weights.len().max(1)).nth(variable) else { return false };
        weights.iter_mut().zip(row).for_each(|(weight, &entry)| *weight = entry);
        true
    }
}

/// The inverse of the midpoint of an interval matrix.
///
/// If that is singular or not square, its largest well-conditioned square part is inverted, and
/// the variables outside that part are skipped.
#[derive(Debug, Default)]
pub struct MidpointInverse {
    midpoint: SparseRows<f64>,
    square: Square,
    factors: Factors,
    inverse: SparseRows<f64>,
    product: SparseRows<f64>,
}

impl MidpointInverse {
    /// Inverts the midpoint of the expansion's matrix. An unbounded entry counts as its member nearest
    /// to zero.
    pub fn prepare(&mut self, expansion: &Expansion<'_>) {
        self.midpoint.clear();
        for row in expansion.rows() {
            let entries = row.iter().map(|entry| entry.centre());
            self.midpoint
                .push_row(entries.enumerate().filter(|&(_, entry)| entry != 0.0 && entry.is_finite()));
        }
        let (equations, n) = (self.midpoint.row_count(), expansion.centre.len());
        if equations == n {
            self.square = Square::new((0..n).collect(), (0..n).collect(), n);
            if self.invert() {
                return;
            }
        }
        if self.midpoint.entry_count() > 0 {
            let rows: Vec<_> = (0..equations).collect();
            self.square = Square::best_conditioned(&self.midpoint, &rows, &vec![1.0; n], 1e-14, &Stop::new());
            if self.invert() {
                return;
            }
        }
        self.square = Square::default();
    }

    fn invert(&mut self) -> bool {
        if self.square.size() == 0 || !self.factors.factor(&self.midpoint, &self.square) {
            return false;
        }
        self.factors.invert(&self.midpoint, &self.square, &mut self.inverse, &mut self.product);
        (0..self.square.size()).all(|i| self.inverse.row(i).all(|(_, entry)| entry.is_finite()))
    }
}

impl Preconditioner for MidpointInverse {
    fn row(&mut self, variable: usize, _: &Expansion<'_>, _: &[Interval], weights: &mut [f64]) -> bool {
        let Some(&Some(position)) = self.square.positions.get(variable) else { return false };
        self.inverse.row(position).for_each(|(k, entry)| weights[self.square.rows[k]] = entry);
        true
    }
}
