//! A sparse preconditioner, and its products with enclosures, rounded outward.

use allroots_interval::Interval;
use allroots_model::step::Stop;
use allroots_model::{Evaluator, SparseRows, System};

use crate::Unproved;
use crate::krawczyk::preconditioned_residuals;
use crate::linear::{Factors, Square};

/// A product that takes more multiplications than this is given up.
const MOST_PRODUCTS: usize = 1 << 25;

/// A matrix `C` with a column for each equation. No proof depends on its entries.
#[derive(Debug)]
pub(crate) struct Weights {
    system: System,
    pub(crate) rows: SparseRows<f64>,
    real: Evaluator<f64>,
    factors: Factors,
    unused_product: SparseRows<f64>,
}

pub(crate) fn as_box(point: &[f64]) -> Vec<Interval> {
    point.iter().map(|&x| Interval::point(x)).collect()
}

/// A box that holds `centre ± scale * direction`.
pub(crate) fn around(centre: &[f64], scale: f64, direction: &[f64]) -> Vec<Interval> {
    centre.iter().zip(direction).map(|(&z, &v)| z + Interval::symmetric(scale) * v).collect()
}

impl Weights {
    pub(crate) fn new(system: &System) -> Self {
        Self {
            system: system.clone(),
            rows: SparseRows::default(),
            real: Evaluator::new(system),
            factors: Factors::default(),
            unused_product: SparseRows::default(),
        }
    }

    /// Makes inverting and multiplying fail once `stop` is raised.
    pub(crate) fn stop_on(&mut self, stop: &Stop) {
        self.factors.stop_on(stop);
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.factors.stop().is_raised()
    }

    /// Becomes an approximate inverse of the Jacobian at `point`, or is left with no rows.
    pub(crate) fn invert_at(&mut self, point: &[f64]) -> Result<(), Unproved> {
        let (equations, n) = (self.system.equations(), point.len());
        if equations.len() == n && n > 0 {
            let square = Square::new(equations.to_vec(), (0..n).collect(), n);
            self.real.evaluate(point);
            let jacobian = self.real.jacobian();
            if self.factors.factor(jacobian, &square) {
                self.factors.invert(jacobian, &square, &mut self.rows, &mut self.unused_product);
                if self.rows.row_count() == n
                    && (0..n).all(|i| self.rows.row(i).all(|(_, entry)| entry.is_finite()))
                {
                    return Ok(());
                }
            }
        }
        self.rows.clear();
        Err(Unproved)
    }

    /// Encloses `C F` for the residuals that `evaluator` holds.
    pub(crate) fn times_residuals(&self, evaluator: &Evaluator<Interval>) -> Vec<Interval> {
        preconditioned_residuals(&self.rows, self.system.equations(), evaluator).collect()
    }

    /// Encloses `C` times the equations' rows of `matrix`, which has a row for each constraint.
    pub(crate) fn times(
        &self,
        matrix: &SparseRows<Interval>,
        columns: usize,
    ) -> Result<SparseRows<Interval>, Unproved> {
        let factors = |i| {
            let used = self.rows.row(i).filter(|&(_, weight)| weight != 0.0);
            used.map(|(k, weight)| (weight, matrix.row(self.system.equations()[k])))
        };
        let rows = 0..self.rows.row_count();
        if rows.clone().flat_map(factors).map(|(_, row)| row.len()).sum::<usize>() > MOST_PRODUCTS {
            return Err(Unproved);
        }
        let (mut product, mut sums) = (SparseRows::default(), vec![Interval::ZERO; columns]);
        for i in rows {
            if i % 64 == 63 && self.is_stopped() {
                return Err(Unproved);
            }
            for (weight, row) in factors(i) {
                row.for_each(|(j, entry)| sums[j] += weight * entry);
            }
            let entries = sums.iter_mut().map(|sum| std::mem::replace(sum, Interval::ZERO)).enumerate();
            product.push_row(entries.filter(|&(_, entry)| entry != Interval::ZERO));
        }
        Ok(product)
    }
}
