//! Any system as `P g(x) + Q x = r`, the form of Suda and Yamamura.

use allroots_interval::Interval;
use allroots_model::step::NoSolution;
use allroots_model::{Evaluator, NodeId, Op, SparseRows, System, Term};

use crate::LinearProgram;

/// A range beyond this is as good as unbounded, and would overflow in a back end.
const HUGE: f64 = 1e150;

/// The linear program in which each nonlinear term is a variable of its own, bounded by its range.
///
/// The columns are the variables, then the terms. A long sum that several constraints share is a
/// column too, with a row that defines it. The matrix is the same for every box.
#[derive(Clone, Debug)]
pub struct SeparableForm {
    system: System,
    evaluator: Evaluator<Interval>,
    /// The node of each column.
    nodes: Vec<NodeId>,
    /// For each entry of the matrix, the exact coefficient less the entry.
    doubts: SparseRows<Interval>,
    /// What each row must equal, with its exact coefficients.
    targets: Vec<Interval>,
    program: LinearProgram,
}

impl SeparableForm {
    /// The form of `system`, to be [`fit`](Self::fit) to a box.
    pub fn new(system: &System) -> Self {
        let (ops, variables) = (system.nodes(), system.variables().len());
        let mut nodes: Vec<_> = (0..variables).collect();
        let mut columns: Vec<_> = (0..ops.len()).map(|node| (node < variables).then_some(node)).collect();
        let (mut program, mut doubts, mut targets) =
            (LinearProgram::default(), SparseRows::default(), Vec::new());
        // A node, the range that it must lie in, and the column to subtract from it.
        let mut rows: Vec<_> =
            system.constraints().iter().map(|c| (c.node(), c.relation().allowed(), None)).collect();
        while let Some(&(node, allowed, own_column)) = rows.get(targets.len()) {
            let alone = [Term { node, coefficient: Interval::ONE }];
            let (constant, terms) = match &ops[node] {
                Op::Sum(constant, terms) => (*constant, &terms[..]),
                _ => (Interval::ZERO, &alone[..]),
            };
            let mut entries = Vec::from_iter(own_column.map(|column| (column, -Interval::ONE)));
            for term in terms {
                let column = *columns[term.node].get_or_insert_with(|| {
                    if matches!(ops[term.node], Op::Sum(..)) {
                        rows.push((term.node, Interval::ZERO, Some(nodes.len())));
                    }
                    nodes.push(term.node);
                    nodes.len() - 1
                });
                entries.push((column, term.coefficient));
            }
            let entry = |exact: Interval| if exact.magnitude() < HUGE { exact.mid() } else { 0.0 };
            program.rows.push_row(entries.iter().map(|&(column, exact)| (column, entry(exact))));
            doubts.push_row(entries.iter().map(|&(column, exact)| (column, exact - entry(exact))));
            targets.push(allowed - constant);
        }
        program.bounds.resize(nodes.len(), Interval::ZERO);
        program.row_ranges.resize(targets.len(), Interval::ENTIRE);
        Self { system: system.clone(), evaluator: Evaluator::new(system), nodes, doubts, targets, program }
    }

    /// Sets the program's ranges so that each solution in `bounds`, with the values of its terms, is
    /// a point of it. A column that is not [bounded](Self::is_bounded) is fixed at zero instead, and
    /// its rows are widened by its range.
    ///
    /// # Errors
    /// If the range of a residual excludes a solution, or some node is defined nowhere in the box.
    ///
    /// # Panics
    /// If `bounds` has fewer sides than there are variables.
    pub fn fit(&mut self, bounds: &[Interval]) -> Result<(), NoSolution> {
        self.evaluator.evaluate(bounds);
        let ranges = self.evaluator.values();
        if ranges.iter().any(|range| range.is_empty())
            || !self.system.constraints().iter().all(|c| c.relation().may_hold(ranges[c.node()]))
        {
            return Err(NoSolution);
        }
        for (column, &node) in self.program.bounds.iter_mut().zip(&self.nodes) {
            *column = if ranges[node].magnitude() < HUGE { ranges[node] } else { Interval::ZERO };
        }
        for (row, target) in self.program.row_ranges.iter_mut().enumerate() {
            *target = self.targets[row];
            for ((column, entry), (_, doubt)) in self.program.rows.row(row).zip(self.doubts.row(row)) {
                let range = ranges[self.nodes[column]];
                if range.magnitude() >= HUGE {
                    *target -= (doubt + entry) * range;
                } else if doubt != Interval::ZERO {
                    *target -= doubt * range;
                }
            }
        }
        Ok(())
    }

    /// The program for the last box.
    pub fn program(&self) -> &LinearProgram {
        &self.program
    }

    /// Whether a column stood for its variable or term in the last box.
    ///
    /// # Panics
    /// If there is no such column.
    pub fn is_bounded(&self, column: usize) -> bool {
        self.evaluator.values()[self.nodes[column]].magnitude() < HUGE
    }
}
