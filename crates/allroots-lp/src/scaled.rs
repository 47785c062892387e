//! The program as both simplex methods see it: columns of radius 1, rows whose largest entry is 1,
//! and each row's activity as one more variable with two finite bounds.

use allroots_interval::Interval;
use allroots_linear::LinearProgram;
use allroots_model::step::Stop;

pub(crate) const FEASIBILITY_TOLERANCE: f64 = 1e-9;
pub(crate) const PIVOT_TOLERANCE: f64 = 1e-11;

/// When one solve gives up: after several pivots for each row, which only cycling needs, or after a
/// few seconds' worth of `operations` for each pivot.
pub(crate) fn most_pivots(rows: usize, operations: usize) -> usize {
    (50 + 4 * rows).min(10 + 4_000_000_000 / operations.max(1))
}

/// Whether a solve should end after this many pivots. Most solves are over before it looks at the clock.
#[inline]
pub(crate) fn is_stopped(pivots: usize, stop: &Stop) -> bool {
    pivots % 16 == 15 && stop.is_raised()
}

/// A column or an activity, multiplied by `scale`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scaled {
    pub(crate) scale: f64,
    pub(crate) middle: f64,
    pub(crate) radius: f64,
}

impl Scaled {
    fn new(size: f64, range: Interval) -> Self {
        Self { scale: if size > 1e-300 { 1.0 / size } else { 1.0 }, middle: 0.0, radius: 0.0 }.within(range)
    }

    fn within(self, range: Interval) -> Self {
        let (lo, hi) = (0.5 * range.lo(), 0.5 * range.hi());
        Self { middle: (lo + hi) * self.scale, radius: (hi - lo) * self.scale, ..self }
    }

    /// Overwrites `variables` with the columns, then the activities.
    pub(crate) fn all(program: &LinearProgram, variables: &mut Vec<Self>) {
        variables.clear();
        variables
            .extend(program.bounds.iter().map(|&range| Self::new(0.5 * (range.hi() - range.lo()), range)));
        for row in 0..program.rows.row_count() {
            let sizes = program.rows.row(row).map(|(column, entry)| entry.abs() / variables[column].scale);
            let size = sizes.fold(1e-3 * program.row_ranges[row].mignitude(), |largest, size| {
                if size > largest { size } else { largest }
            });
            variables.push(Self::new(size, finite_range(program, row)));
        }
    }

    /// Takes new bounds at the old scales. `false` if those no longer fit.
    pub(crate) fn update(program: &LinearProgram, variables: &mut [Self]) -> bool {
        let ranges = program
            .bounds
            .iter()
            .copied()
            .chain((0..program.rows.row_count()).map(|row| finite_range(program, row)));
        variables.iter_mut().zip(ranges).for_each(|(variable, range)| *variable = variable.within(range));
        (1e-3..1e3).contains(
            &variables
                .iter()
                .take(program.bounds.len())
                .fold(0.0, |largest, column| column.radius.max(largest)),
        )
    }

    #[inline]
    pub(crate) fn row<'a>(
        program: &'a LinearProgram,
        variables: &'a [Self],
        row: usize,
    ) -> impl Iterator<Item = (usize, f64)> + 'a {
        let scale = variables[program.bounds.len() + row].scale;
        program.rows.row(row).map(move |(column, entry)| (column, entry / variables[column].scale * scale))
    }
}

/// About the greatest magnitude of the row's activity, within the bounds of the columns.
pub(crate) fn reach_of(program: &LinearProgram, row: usize) -> f64 {
    program.rows.row(row).map(|(column, entry)| entry.abs() * program.bounds[column].magnitude()).sum()
}

/// The row's range. If an end is missing, each end that is far off is replaced by a nearer one that the activity
/// still cannot reach.
fn finite_range(program: &LinearProgram, row: usize) -> Interval {
    let range = program.row_ranges[row];
    if range.is_finite() {
        return range;
    }
    let reach = reach_of(program, row);
    Interval::new(range.clamp(-2.0 * reach), range.clamp(2.0 * reach))
}
