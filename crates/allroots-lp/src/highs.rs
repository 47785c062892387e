//! HiGHS as a back end.
//!
//! What this relies on, from the documentation and source of HiGHS 1.16:
//!
//! | matter | HiGHS | here |
//! | --- | --- | --- |
//! | duals | When minimising, positive at a row's lower bound and negative at its upper. | The same, so they pass unchanged. |
//! | rays | `Aᵀ y` is at most zero for a column at its lower bound. Presolve leaves no ray, and asking for a missing one solves again. | The same sign. Presolve is off, and only a known ray is fetched. |
//! | statuses | Neither optimal nor infeasible after a limit or numerical trouble. | [`Outcome::Unfinished`], with multipliers of zero. |
//! | infinities | A bound of 1e20 is infinite, an entry of 1e15 is refused, and tiny entries are dropped. Tolerances are absolute. | The program is centred and scaled first. |
//! | threads | One scheduler for each calling thread, by default with a worker for each core. | One thread, so it starts none. |
//!
//! None of it is trusted: the multipliers go through [`SafeBound`](crate::SafeBound) as any do.
#![allow(unsafe_code, reason = "the safe wrapper cannot change row ranges or fetch a ray")]

use std::ptr::null_mut;

use allroots_interval::Interval;
use highs::{Model, RowProblem};
use highs_sys as ffi;
use highs_sys::HighsInt;

use crate::{Backend, LinearProgram, Outcome};

/// The simplex solver of HiGHS, which keeps its basis until the next [`load`](Backend::load).
#[derive(Debug, Default)]
pub struct Highs {
    /// Made by the first load.
    model: Option<Instance>,
    /// Whether the model has the rows and columns of the vectors below.
    is_loaded: bool,
    /// A column of the program is its centre plus its unit times the column of HiGHS.
    centres: Vec<f64>,
    column_units: Vec<f64>,
    row_units: Vec<f64>,
    /// The ends of the columns and then of the rows, as HiGHS has them.
    lower: Vec<f64>,
    upper: Vec<f64>,
    costs: Vec<f64>,
    values: Vec<f64>,
    multipliers: Vec<f64>,
    entries: u64,
    pivots: u64,
    work: u64,
}

#[derive(Debug)]
struct Instance(Model);

// SAFETY: an instance owns all its state and is used through `&mut` only. The scheduler belongs to
// the calling thread, and each run looks it up anew.
unsafe impl Send for Instance {}

impl Instance {
    fn new() -> Option<Self> {
        let mut model = Model::try_new(RowProblem::default()).ok()?;
        model.try_set_option("solver", "simplex").ok()?;
        model.try_set_option("presolve", "off").ok()?;
        model.try_set_option("threads", 1).ok()?;
        model.try_set_option("simplex_scale_strategy", 0).ok()?;
        model.try_set_option("small_matrix_value", 1e-12).ok()?;
        model.try_set_option("primal_feasibility_tolerance", 1e-9).ok()?;
        model.try_set_option("dual_feasibility_tolerance", 1e-9).ok()?;
        Some(Self(model))
    }
}

fn unit(size: f64) -> f64 {
    if (1e-300..1e300).contains(&size) { size } else { 1.0 }
}

impl Highs {
    fn scale_bounds(&mut self, program: &LinearProgram) {
        self.centres.clear();
        self.centres.extend(program.bounds.iter().map(|range| range.mid()));
        let at_centre = |row| program.rows.row(row).map(|(j, entry)| entry * self.centres[j]).sum::<f64>();
        let rows =
            program.row_ranges.iter().enumerate().map(|(i, &range)| (range, at_centre(i), self.row_units[i]));
        let columns =
            (0..self.centres.len()).map(|j| (program.bounds[j], self.centres[j], self.column_units[j]));
        self.lower.clear();
        self.upper.clear();
        for (range, centre, unit) in columns.chain(rows) {
            // HiGHS takes a huge number for infinity, and refuses a lower bound of +inf or an upper one of
            // -inf.
            let scaled = Interval::new((range.lo() - centre) / unit, (range.hi() - centre) / unit);
            self.lower.push(scaled.lo().min(1e15));
            self.upper.push(scaled.hi().max(-1e15));
        }
    }

    /// `None` if the program is too large for the integers of HiGHS, or is refused.
    fn pass(&mut self, program: &LinearProgram) -> Option<()> {
        let (mut starts, mut indices, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        self.row_units.clear();
        for row in 0..program.rows.row_count() {
            let mut scaled: Vec<_> =
                program.rows.row(row).map(|(j, entry)| (j, entry * self.column_units[j])).collect();
            scaled.sort_by_key(|&(j, _)| j);
            let row_unit = unit(scaled.iter().fold(0.0, |largest, (_, entry)| entry.abs().max(largest)));
            starts.push(HighsInt::try_from(entries.len()).ok()?);
            for repeats in scaled.chunk_by(|a, b| a.0 == b.0) {
                indices
                    .push(HighsInt::try_from(repeats[0].0).ok().filter(|_| repeats[0].0 < self.costs.len())?);
                entries.push(repeats.iter().map(|(_, entry)| entry / row_unit).sum::<f64>());
            }
            self.row_units.push(row_unit);
        }
        self.scale_bounds(program);
        let (columns, rows) = (self.costs.len(), self.row_units.len());
        if columns == 0
            || self.lower.len() != columns + rows
            || !entries.iter().all(|entry| entry.is_finite())
        {
            return None;
        }
        if self.model.is_none() {
            self.model = Instance::new();
        }
        let Instance(model) = self.model.as_mut()?;
        model
            .try_set_option("simplex_iteration_limit", HighsInt::try_from(200 + 10 * (rows + columns)).ok()?)
            .ok()?;
        // SAFETY: each array has the length that the counts say, and HiGHS copies them all.
        let status = unsafe {
            ffi::Highs_passLp(
                model.as_mut_ptr(),
                columns as HighsInt,
                rows as HighsInt,
                HighsInt::try_from(entries.len()).ok()?,
                ffi::MATRIX_FORMAT_ROW_WISE,
                ffi::OBJECTIVE_SENSE_MINIMIZE,
                0.0,
                self.costs.as_ptr(),
                self.lower.as_ptr(),
                self.upper.as_ptr(),
                self.lower[columns..].as_ptr(),
                self.upper[columns..].as_ptr(),
                starts.as_ptr(),
                indices.as_ptr(),
                entries.as_ptr(),
            )
        };
        (status != ffi::STATUS_ERROR).then_some(())
    }

    /// Solves with the scaled costs, and fetches the scaled point and multipliers.
    fn run(&mut self) -> Outcome {
        let Some(Instance(model)) = self.model.as_mut().filter(|_| self.is_loaded) else {
            return Outcome::Unfinished;
        };
        let (highs, mut pivots, mut has_ray) = (model.as_mut_ptr(), 0, 0);
        // SAFETY: the model is loaded, so `costs` and `values` have one entry for each of its columns
        // and `multipliers` one for each row. HiGHS skips the outputs that are null.
        unsafe {
            let last = self.costs.len() as HighsInt - 1;
            if ffi::Highs_changeColsCostByRange(highs, 0, last, self.costs.as_ptr()) == ffi::STATUS_ERROR
                || ffi::Highs_run(highs) == ffi::STATUS_ERROR
            {
                ffi::Highs_clearSolver(highs);
                return Outcome::Unfinished;
            }
            ffi::Highs_getIntInfoValue(highs, c"simplex_iteration_count".as_ptr(), &raw mut pivots);
            self.pivots += pivots.max(0) as u64;
            self.work += 10_000 + self.entries * (4 + pivots.max(0) as u64);
            let (values, multipliers) = (self.values.as_mut_ptr(), self.multipliers.as_mut_ptr());
            match ffi::Highs_getModelStatus(highs) {
                ffi::MODEL_STATUS_OPTIMAL => {
                    ffi::Highs_getSolution(highs, values, null_mut(), null_mut(), multipliers);
                    Outcome::Optimal
                }
                ffi::MODEL_STATUS_INFEASIBLE => {
                    ffi::Highs_getDualRay(highs, &raw mut has_ray, null_mut());
                    if has_ray != 0 {
                        ffi::Highs_getDualRay(highs, &raw mut has_ray, multipliers);
                    }
                    Outcome::Infeasible
                }
                _ => Outcome::Unfinished,
            }
        }
    }
}

impl Backend for Highs {
    fn load(&mut self, program: &LinearProgram) {
        self.column_units.clear();
        self.column_units.extend(program.bounds.iter().map(|range| unit(0.5 * range.width())));
        self.costs = vec![0.0; program.bounds.len()];
        self.values = vec![0.0; program.bounds.len()];
        self.multipliers = vec![0.0; program.rows.row_count()];
        self.entries = program.rows.entry_count() as u64;
        self.is_loaded = self.pass(program).is_some();
    }

    /// Starts afresh once the box is far smaller or larger than the one that it was scaled for.
    fn update_bounds(&mut self, program: &LinearProgram) {
        let (columns, rows) = (self.costs.len(), self.multipliers.len());
        let sizes = program.bounds.iter().zip(&self.column_units).map(|(range, unit)| range.width() / unit);
        let fits = (program.bounds.len(), program.row_ranges.len()) == (columns, rows);
        if !(self.is_loaded && fits && (1e-4..1e4).contains(&sizes.fold(0.0, f64::max))) {
            return self.load(program);
        }
        self.scale_bounds(program);
        let Some(Instance(model)) = &mut self.model else { return };
        let (highs, (lower, upper)) = (model.as_mut_ptr(), (&self.lower, &self.upper));
        // SAFETY: both lists have an entry for each column of the loaded model, then one for each row.
        let statuses = unsafe {
            [
                ffi::Highs_changeColsBoundsByRange(
                    highs,
                    0,
                    columns as HighsInt - 1,
                    lower.as_ptr(),
                    upper.as_ptr(),
                ),
                ffi::Highs_changeRowsBoundsByRange(
                    highs,
                    0,
                    rows as HighsInt - 1,
                    lower[columns..].as_ptr(),
                    upper[columns..].as_ptr(),
                ),
            ]
        };
        self.is_loaded = !statuses.contains(&ffi::STATUS_ERROR);
    }

    fn minimize(&mut self, objective: &[(usize, f64)]) -> Outcome {
        self.costs.fill(0.0);
        objective.iter().for_each(|&(j, coefficient)| self.costs[j] += coefficient * self.column_units[j]);
        let cost_unit = unit(self.costs.iter().fold(0.0, |largest, cost| cost.abs().max(largest)));
        self.costs.iter_mut().for_each(|cost| *cost /= cost_unit);
        self.multipliers.fill(0.0);
        let outcome =
            if self.costs.iter().all(|cost| cost.is_finite()) { self.run() } else { Outcome::Unfinished };
        self.multipliers.iter_mut().zip(&self.row_units).for_each(|(y, unit)| *y *= cost_unit / unit);
        outcome
    }

    fn multipliers(&mut self) -> &[f64] {
        &self.multipliers
    }

    fn value(&self, column: usize) -> f64 {
        self.centres
            .get(column)
            .map_or(f64::NAN, |centre| centre + self.values[column] * self.column_units[column])
    }

    fn pivots(&self) -> u64 {
        self.pivots
    }

    fn work(&self) -> u64 {
        self.work
    }
}
