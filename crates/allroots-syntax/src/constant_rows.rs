//! Rows of an `.nl` file in which no unknown is left.
//!
//! A modelling tool folds fixed values in floating point, so `0.7 + 0.2 + 0.1 = 1` arrives as
//! `0 = 1.1e-16`. Taken at its word, that row would prove that a sound model has no solution. So a row
//! with no unknown is left out if it fails by no more than rounding, and never fails without a warning.

use allroots_interval::Interval;
use allroots_model::{Evaluator, Op, Relation, System};

use crate::diagnostic::{Remark, Span, Warnings};

/// A gap up to this, relative to the row's bounds or to 1, is put down to rounding. The file does not show
/// how large the folded numbers were, so it is far more than a few units in the last place.
const TOLERANCE: f64 = 1e-8;

/// What the system does not keep of its file.
#[derive(Default)]
pub(crate) struct Origins {
    /// For each variable, whether its bounds are equal.
    pub(crate) is_fixed: Vec<bool>,
    /// For each constraint.
    pub(crate) rows: Vec<Origin>,
}

pub(crate) struct Origin {
    pub(crate) name: String,
    pub(crate) span: Span,
    /// The magnitude of the bound that the row is compared with.
    pub(crate) scale: f64,
}

impl Origins {
    /// The system less its rows that have no unknown and hold only up to rounding.
    pub(crate) fn settle_constant_rows(&self, system: &System, warnings: &mut Warnings) -> System {
        let (mut rounded, mut failed) = (Vec::new(), Vec::new());
        for (row, residual) in self.constant_rows(system) {
            let relation = system.constraints()[row].relation();
            let gap = if relation == Relation::Equal { residual.magnitude() } else { residual.hi() };
            if residual.is_empty() {
                failed.push((row, "is undefined".to_owned()));
            } else if gap > 0.0 && gap <= TOLERANCE * self.rows[row].scale.max(1.0) {
                rounded.push((row, gap));
            } else if !relation.may_hold(residual) {
                failed.push((row, format!("fails by {gap:.1e}")));
            }
        }
        if let Some((row, fault)) = failed.first() {
            let remark = self.remark(*row, failed.len(), &format!("{fault}, so there is no solution"));
            warnings.push(remark.help("check the fixed values; if the gap is only rounding, remove the row"));
        }
        let Some(&(row, gap)) = rounded.first() else { return system.clone() };
        let remark =
            self.remark(row, rounded.len(), &format!("holds only to within {gap:.1e}, so it is left out"));
        warnings.push(remark.help("that is taken for rounding; if the gap is real, there is no solution"));
        system.with_constraints(|row| rounded.binary_search_by_key(&row, |&(row, _)| row).is_err())
    }

    /// Each constraint that depends on no variable but fixed ones, with the enclosure of its residual.
    fn constant_rows(&self, system: &System) -> Vec<(usize, Interval)> {
        if self.rows.is_empty() {
            return Vec::new();
        }
        let mut varies = Vec::with_capacity(system.nodes().len());
        for op in system.nodes() {
            varies.push(match *op {
                Op::Variable(index) => !self.is_fixed[index],
                _ => op.operands().any(|operand| varies[operand]),
            });
        }
        let mut ranges = Evaluator::<Interval>::new(system);
        ranges.evaluate(system.bounds());
        let rows = (0..self.rows.len()).filter(|&row| !varies[system.constraints()[row].node()]);
        rows.map(|row| (row, ranges.residual(row))).collect()
    }

    /// About the first of `count` rows that are alike.
    fn remark(&self, row: usize, count: usize, finding: &str) -> Remark {
        let Origin { name, span, .. } = &self.rows[row];
        let others =
            if count > 1 { format!(" ({count} constraints are of this kind)") } else { String::new() };
        Remark::new(*span, format!("`{name}` has no unknown and {finding}{others}"))
    }
}
