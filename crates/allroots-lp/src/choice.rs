//! One type for whichever back end was asked for.

use std::fmt;

use allroots_model::SparseRows;
use allroots_model::step::Stop;

use crate::{Backend, DualSimplex, LinearProgram, Outcome};

/// The built-in simplex, HiGHS, or by default whichever is likely to be faster on the loaded program.
pub struct AnyBackend {
    /// The back end for most programs, and perhaps a second for those whose LU factors become dense.
    members: Vec<Box<dyn Backend>>,
    active: usize,
}

impl AnyBackend {
    /// The built-in simplex, for every program.
    pub fn simplex() -> Self {
        Self { members: vec![Box::new(DualSimplex::default())], active: 0 }
    }

    /// HiGHS, for every program; `None` in a build without the `highs` feature.
    pub fn highs() -> Option<Self> {
        #[cfg(feature = "highs")]
        return Some(Self { members: vec![Box::new(crate::Highs::default())], active: 0 });
        #[cfg(not(feature = "highs"))]
        None
    }

    fn active(&mut self) -> &mut dyn Backend {
        &mut *self.members[self.active]
    }
}

impl Default for AnyBackend {
    fn default() -> Self {
        let mut both = Self::simplex();
        both.members.extend(Self::highs().into_iter().flat_map(|highs| highs.members));
        both
    }
}

/// Whether the program is large and sparse, yet has no narrow band in any order of its rows. That is
/// where HiGHS wins (`cargo xtask bench lp`).
///
/// The levels of a breadth-first search through the rows are the band of the Cuthill-McKee order. A
/// few long rows and columns cost little in a factorisation, so the search leaves them out.
fn fills_in(program: &LinearProgram) -> bool {
    const LEAST_ROWS: usize = 300;
    const LONG: usize = 32;
    let (rows, mut columns) = (&program.rows, SparseRows::default());
    if rows.row_count().min(program.bounds.len()) < LEAST_ROWS {
        return false;
    }
    rows.transpose_into(program.bounds.len(), &mut columns);
    let mut is_seen: Vec<_> = (0..rows.row_count()).map(|row| rows.row(row).len() > LONG).collect();
    for start in 0..rows.row_count() {
        let mut level = Vec::from_iter((!std::mem::replace(&mut is_seen[start], true)).then_some(start));
        while !level.is_empty() {
            if 4 * level.len() > rows.row_count() {
                return true;
            }
            let through = level.iter().flat_map(|&row| rows.row(row)).map(|(column, _)| columns.row(column));
            let neighbours = through.filter(|column| column.len() <= LONG).flatten().map(|(row, _)| row);
            level = neighbours.filter(|&row| !std::mem::replace(&mut is_seen[row], true)).collect();
        }
    }
    false
}

impl fmt::Debug for AnyBackend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyBackend").field("active", &self.active).finish_non_exhaustive()
    }
}

impl Backend for AnyBackend {
    fn load(&mut self, program: &LinearProgram) {
        self.active = usize::from(self.members.len() > 1 && fills_in(program));
        self.active().load(program);
    }

    fn update_bounds(&mut self, program: &LinearProgram) {
        self.active().update_bounds(program);
    }

    fn minimize(&mut self, objective: &[(usize, f64)]) -> Outcome {
        self.active().minimize(objective)
    }

    fn reprice(&mut self, objective: &[(usize, f64)]) {
        self.active().reprice(objective);
    }

    fn multipliers(&mut self) -> &[f64] {
        self.active().multipliers()
    }

    fn value(&self, column: usize) -> f64 {
        self.members[self.active].value(column)
    }

    fn stop_on(&mut self, stop: &Stop) {
        self.members.iter_mut().for_each(|member| member.stop_on(stop));
    }

    fn pivots(&self) -> u64 {
        self.members.iter().map(|member| member.pivots()).sum()
    }

    fn work(&self) -> u64 {
        self.members.iter().map(|member| member.work()).sum()
    }
}

#[cfg(test)]
mod tests {
    use allroots_interval::Interval;

    use super::*;

    fn square(size: usize, mut columns: impl FnMut(usize) -> Vec<usize>) -> LinearProgram {
        let mut program = LinearProgram::default();
        (0..size).for_each(|row| program.rows.push_row(columns(row).into_iter().map(|j| (j % size, 1.0))));
        program.bounds = vec![Interval::PLUS_MINUS_ONE; size];
        program
    }

    #[test]
    fn only_a_large_program_without_a_band_fills_in() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut scattered = |row| vec![row, rng.usize(..), rng.usize(..), rng.usize(..), rng.usize(..)];
        assert!(fills_in(&square(400, &mut scattered)));
        assert!(!fills_in(&square(100, &mut scattered)));
        // A banded matrix with its rows shuffled, and one column that every row has.
        assert!(!fills_in(&square(400, |row| vec![0, 77 * row, 77 * (row + 1), 77 * (row + 2)])));
        assert!(!fills_in(&square(400, |row| vec![row, row + 1, row + 20, row + 399, row + 380])));
        assert!(!fills_in(&square(400, |_| (0..400).collect())));
    }
}
