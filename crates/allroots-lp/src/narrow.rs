//! LP narrowing: the least and greatest value of each column.

use allroots_interval::Interval;
use allroots_linear::LinearProgram;
use allroots_model::step::{NoSolution, Stop};

use crate::{Backend, Outcome, SafeBound};

/// An end is not solved for once a feasible point has come within this share of the range from it.
const NEAR_ENOUGH: f64 = 0.1;

/// From this many columns on, most of them borrow the basis of a neighbour.
const MANY_COLUMNS: usize = 40;
const MOST_BORROWERS: usize = 32;

/// A column, and 1 for its lower end or -1 for its upper. It is also the objective for that end.
type End = (usize, f64);

/// Shrinks the bounds of a program's columns to what its rows allow, leaving out the solves that
/// promise little.
#[derive(Clone, Debug, Default)]
pub struct Narrower {
    safe: SafeBound,
    /// The ends still to be tried.
    ends: Vec<End>,
    narrowed: Vec<Interval>,
}

impl Narrower {
    /// Ranges for the first `columns` columns that hold every point of `program`, which must be the
    /// one loaded in `backend`. On a large program it returns early if `stop` is raised.
    ///
    /// # Errors
    /// If the program is proved to have no point.
    ///
    /// # Panics
    /// If the program has fewer columns than that.
    pub fn narrow(
        &mut self,
        backend: &mut (impl Backend + ?Sized),
        program: &LinearProgram,
        columns: usize,
        stop: &Stop,
    ) -> Result<&[Interval], NoSolution> {
        self.narrow_while(backend, program, columns, stop, &mut |_| true)
    }

    /// As [`narrow`](Self::narrow). Between the columns of a large program it gives `goes_on` the
    /// back end's [work](Backend::work), and returns early if the answer is `false`.
    #[doc(hidden)]
    pub fn narrow_while(
        &mut self,
        backend: &mut (impl Backend + ?Sized),
        program: &LinearProgram,
        columns: usize,
        stop: &Stop,
        goes_on: &mut dyn FnMut(u64) -> bool,
    ) -> Result<&[Interval], NoSolution> {
        backend.stop_on(stop);
        self.narrowed.clear();
        self.narrowed.extend_from_slice(&program.bounds[..columns]);
        if columns < MANY_COLUMNS {
            self.nearest_first(backend, program)?
        } else {
            self.in_order(backend, program, &mut |work| !stop.is_raised() && goes_on(work))?
        };
        Ok(&self.narrowed)
    }

    /// The end nearest to the current point is likely to be the fewest pivots away.
    fn nearest_first(
        &mut self,
        backend: &mut (impl Backend + ?Sized),
        program: &LinearProgram,
    ) -> Result<(), NoSolution> {
        self.ends.clear();
        self.ends.extend(
            [1.0, -1.0]
                .into_iter()
                .flat_map(|sign| (0..self.narrowed.len()).map(move |column| (column, sign))),
        );
        let mut next = 0;
        while next < self.ends.len() {
            let end = self.ends.swap_remove(next);
            if self.solve(backend, program, end)?.is_none() {
                break;
            }
            let (mut kept, mut nearest) = (0, f64::INFINITY);
            for k in 0..self.ends.len() {
                let gap = distance(backend, program, self.ends[k]);
                if gap > NEAR_ENOUGH {
                    (next, nearest) = if gap < nearest { (kept, gap) } else { (next, nearest) };
                    self.ends[kept] = self.ends[k];
                    kept += 1;
                }
            }
            self.ends.truncate(kept);
        }
        Ok(())
    }

    /// In a large model, neighbouring columns tend to behave alike. So the basis of the last solve
    /// serves for as long as it gains nearly as much, and where solves gain nothing it skips ahead.
    fn in_order(
        &mut self,
        backend: &mut (impl Backend + ?Sized),
        program: &LinearProgram,
        goes_on: &mut dyn FnMut(u64) -> bool,
    ) -> Result<(), NoSolution> {
        let columns = self.narrowed.len();
        for sign in [1.0, -1.0] {
            let (mut step, mut stride, mut solved_gain, mut borrowed) = (0, 1, 0.0, usize::MAX);
            while step < columns {
                if !goes_on(backend.work()) {
                    return Ok(());
                }
                let end = (if sign > 0.0 { step } else { columns - 1 - step }, sign);
                let mut gain = 0.0;
                if borrowed < MOST_BORROWERS {
                    backend.reprice(&[end]);
                    gain = self.tighten(backend, program, end)?;
                    borrowed += 1;
                }
                if gain <= 0.8 * solved_gain {
                    let Some(found) = self.solve(backend, program, end)? else { return Ok(()) };
                    (solved_gain, borrowed) = (found, if found > 0.01 { 0 } else { usize::MAX });
                    stride = if found > 0.01 { 1 } else { (2 * stride).min(columns / 16) };
                }
                step += stride.max(1);
            }
        }
        Ok(())
    }

    /// The share of the range that this end gains, or `None` if the back end failed.
    fn solve(
        &mut self,
        backend: &mut (impl Backend + ?Sized),
        program: &LinearProgram,
        end: End,
    ) -> Result<Option<f64>, NoSolution> {
        match backend.minimize(&[end]) {
            Outcome::Infeasible if self.safe.proves_infeasible(program, backend.multipliers()) => {
                Err(NoSolution)
            }
            Outcome::Infeasible => Ok(None),
            Outcome::Unfinished => self.tighten(backend, program, end).map(|_| None),
            Outcome::Optimal if distance(backend, program, end) > 1e-3 => {
                self.tighten(backend, program, end).map(Some)
            }
            Outcome::Optimal => Ok(Some(0.0)),
        }
    }

    fn tighten(
        &mut self,
        backend: &mut (impl Backend + ?Sized),
        program: &LinearProgram,
        end: End,
    ) -> Result<f64, NoSolution> {
        let bound =
            Interval::new(self.safe.lower_bound(program, &[end], backend.multipliers()), f64::INFINITY);
        let (allowed, whole) = (if end.1 > 0.0 { bound } else { -bound }, program.bounds[end.0]);
        let range = &mut self.narrowed[end.0];
        *range = range.intersect(allowed);
        if range.is_empty() { Err(NoSolution) } else { Ok(whole.intersect(allowed).share_lost_from(whole)) }
    }
}

/// How far the current point is from one end of a column, as a share of the column's range.
fn distance(backend: &(impl Backend + ?Sized), program: &LinearProgram, (column, sign): End) -> f64 {
    let (value, range) = (backend.value(column), program.bounds[column]);
    (if sign > 0.0 { value - range.lo() } else { range.hi() - value }) / (range.hi() - range.lo())
}
