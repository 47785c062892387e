//! What a floating-point LP solver must offer.

use allroots_linear::LinearProgram;
use allroots_model::step::Stop;

/// How a solve ended. None of these is a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The point is optimal, and the multipliers show it.
    Optimal,
    /// No point satisfies the rows, and the multipliers are a Farkas ray that shows it.
    Infeasible,
    /// It gave up. The multipliers may still give a bound.
    Unfinished,
}

/// A solver that keeps its basis from one solve to the next.
pub trait Backend: Send {
    /// Starts on a new program.
    ///
    /// # Panics
    /// It may if a row has no range, or names a column that has no bounds.
    fn load(&mut self, program: &LinearProgram);

    /// Takes new bounds and row ranges from a program with the same matrix as the loaded one.
    fn update_bounds(&mut self, program: &LinearProgram);

    /// Minimises the sum of these `(column, coefficient)` terms.
    ///
    /// # Panics
    /// It may if no program with these columns is loaded.
    fn minimize(&mut self, objective: &[(usize, f64)]) -> Outcome;

    /// Makes the multipliers those of the present basis for another objective. They are seldom the
    /// best, but cost no pivot. The point is then of no use. By default this is a whole solve.
    fn reprice(&mut self, objective: &[(usize, f64)]) {
        self.minimize(objective);
    }

    /// One multiplier `y` for each row, from the last solve. For every point `z`, the objective is
    /// `y * (A z)` plus the reduced costs times `z`; a ray has the same form with no objective.
    fn multipliers(&mut self) -> &[f64];

    /// The value of a column at the last point.
    fn value(&self, column: usize) -> f64;

    /// Makes long solves end as [`Outcome::Unfinished`] once `stop` is raised, if it can.
    fn stop_on(&mut self, _stop: &Stop) {}

    /// The number of pivots made so far, if it counts them.
    fn pivots(&self) -> u64 {
        0
    }

    /// The work done so far, in the units of the propagator's count. A method compares the two to decide
    /// how often to solve a program. The default of 0 makes it treat this back end as free.
    #[doc(hidden)]
    fn work(&self) -> u64 {
        0
    }
}
