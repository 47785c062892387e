//! Sparse matrices and linear programs as plain data. Relaxations write them and solvers read them,
//! so neither has to know the other.
//!
//! ```
//! use allroots_interval::Interval;
//! use allroots_linear::LinearProgram;
//!
//! // x + y = 1, with both in [0, 0.75].
//! let mut program = LinearProgram::default();
//! program.bounds = vec![Interval::new(0.0, 0.75); 2];
//! program.rows.push_row([(0, 1.0), (1, 1.0)]);
//! program.row_ranges.push(Interval::ONE);
//! assert_eq!((program.rows.row_count(), program.rows.entry_count()), (1, 2));
//! ```

mod program;
mod sparse;

pub use program::LinearProgram;
pub use sparse::SparseRows;
