//! The built-in back end.

use allroots_linear::LinearProgram;
use allroots_model::step::Stop;

use crate::dense::DenseSimplex;
use crate::sparse::SparseSimplex;
use crate::{Backend, Outcome};

/// A bounded dual simplex method with bound flipping: on a dense tableau in SIMD or, for a large
/// sparse program, on the factors of the basis. If a column is unbounded, each solve is unfinished.
#[derive(Clone, Debug, Default)]
pub struct DualSimplex {
    dense: DenseSimplex,
    sparse: SparseSimplex,
    is_sparse: bool,
    is_bounded: bool,
}

impl DualSimplex {
    #[inline]
    fn chosen(&mut self) -> &mut dyn Backend {
        if self.is_sparse { &mut self.sparse } else { &mut self.dense }
    }
}

impl Backend for DualSimplex {
    fn load(&mut self, program: &LinearProgram) {
        // A sparse pivot spends about as long on one entry as a dense one on this many.
        const DENSE_PER_SPARSE: usize = 50;
        let (rows, columns) = (program.rows.row_count(), program.bounds.len());
        self.is_sparse = rows * columns > DENSE_PER_SPARSE * (program.rows.entry_count() + rows + 16);
        self.is_bounded = program.bounds.iter().all(|range| range.is_finite());
        self.chosen().load(program);
        // A scattered pattern fills its factors in, and is then no sparser than its tableau.
        if self.is_sparse && 8 * self.sparse.factor_size() > rows * columns {
            self.is_sparse = false;
            self.dense.load(program);
        }
    }

    fn update_bounds(&mut self, program: &LinearProgram) {
        if self.is_bounded && program.bounds.iter().all(|range| range.is_finite()) {
            self.chosen().update_bounds(program);
        } else {
            self.load(program);
        }
    }

    fn minimize(&mut self, objective: &[(usize, f64)]) -> Outcome {
        if self.is_bounded { self.chosen().minimize(objective) } else { Outcome::Unfinished }
    }

    fn reprice(&mut self, objective: &[(usize, f64)]) {
        self.chosen().reprice(objective);
    }

    fn multipliers(&mut self) -> &[f64] {
        self.chosen().multipliers()
    }

    #[inline]
    fn value(&self, column: usize) -> f64 {
        if self.is_sparse { self.sparse.value(column) } else { self.dense.value(column) }
    }

    fn stop_on(&mut self, stop: &Stop) {
        self.dense.stop_on(stop);
        self.sparse.stop_on(stop);
    }

    fn pivots(&self) -> u64 {
        self.dense.pivots() + self.sparse.pivots()
    }

    fn work(&self) -> u64 {
        self.dense.work() + self.sparse.work()
    }
}

#[cfg(test)]
mod tests {
    use allroots_interval::Interval;

    use super::*;
    use crate::SafeBound;

    #[test]
    fn an_unbounded_column_leaves_a_solve_unfinished_until_it_is_bounded() {
        let (mut program, mut simplex) = (LinearProgram::default(), DualSimplex::default());
        program.bounds = vec![Interval::NON_NEGATIVE];
        program.rows.push_row([(0, 2.0)]);
        program.row_ranges.push(Interval::ONE);
        simplex.load(&program);
        assert_eq!(simplex.minimize(&[(0, 1.0)]), Outcome::Unfinished);
        program.bounds[0] = Interval::new(0.0, 4.0);
        simplex.update_bounds(&program);
        assert_eq!((simplex.minimize(&[(0, 1.0)]), simplex.value(0)), (Outcome::Optimal, 0.5));
    }

    #[test]
    fn the_two_forms_prove_the_same_bounds() {
        let (mut optimal, mut infeasible) = (0, 0);
        for seed in 0..200 {
            let (mut rng, mut program) = (fastrand::Rng::with_seed(seed), LinearProgram::default());
            let (rows, columns) = (rng.usize(1..80), rng.usize(1..80));
            program.bounds = (0..columns).map(|_| Interval::new(-rng.f64(), rng.f64())).collect();
            for row in 0..rows {
                let first = row * columns / rows;
                program
                    .rows
                    .push_row((first..columns.min(first + 3)).map(|column| (column, rng.f64() - 0.5)));
                program.row_ranges.push(Interval::symmetric(0.05 * rng.f64()) + 0.06 * (rng.f64() - 0.5));
            }
            let mut forms: [Box<dyn Backend>; 2] =
                [Box::new(DenseSimplex::default()), Box::new(SparseSimplex::default())];
            forms.iter_mut().for_each(|form| form.load(&program));
            for objective in (0..columns).map(|column| [(column, if column % 2 == 0 { 1.0 } else { -1.0 })]) {
                let [dense, sparse] = forms.each_mut().map(|form| match form.minimize(&objective) {
                    Outcome::Infeasible
                        if SafeBound::default().proves_infeasible(&program, form.multipliers()) =>
                    {
                        None
                    }
                    _ => Some(SafeBound::default().lower_bound(&program, &objective, form.multipliers())),
                });
                assert!(
                    dense.zip(sparse).map_or(dense == sparse, |(a, b)| (a - b).abs() < 1e-6),
                    "seed {seed}: {dense:?}, {sparse:?}"
                );
                *(if dense.is_some() { &mut optimal } else { &mut infeasible }) += 1;
            }
        }
        assert!(optimal > 1000 && infeasible > 500, "{optimal} optimal, {infeasible} infeasible");
    }
}
