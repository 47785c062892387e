//! The revised dual simplex method, for large sparse programs.
//!
//! It takes the same steps as the dense one, on `A z - activity = 0`, but computes each row of the
//! tableau from the factors of the basis when it is needed.

mod basis;

use allroots_linear::LinearProgram;
use allroots_model::SparseRows;
use allroots_model::step::Stop;
use basis::Basis;

use crate::scaled::{FEASIBILITY_TOLERANCE, PIVOT_TOLERANCE, Scaled, is_stopped, most_pivots};
use crate::{Backend, Outcome};

const MOST_UPDATES: usize = 40;

/// A basis that magnifies a vector by this much leaves too few digits for the ratio test.
const ILL_CONDITIONED: f64 = 1e8;

/// The sum of the small costs that are added to an objective. Most of its own are zero, and among so
/// many ties the method would stall for thousands of pivots.
const PERTURBATION: f64 = 1e-6;

/// A nonbasic variable that can reduce a row's excess.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    ratio: f64,
    relief: f64,
    variable: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SparseSimplex {
    /// The columns of the program, then its rows.
    variables: Vec<Scaled>,
    /// The scaled matrix with a -1 for each activity, by row and by variable.
    rows: SparseRows<f64>,
    columns: SparseRows<f64>,
    basis: Basis,
    basic: Vec<usize>,
    positions: Vec<Option<usize>>,
    /// For each variable, its reduced cost and, unless it is basic, its offset from its middle.
    costs: Vec<f64>,
    offsets: Vec<f64>,
    /// The objective with its perturbation.
    perturbed: Vec<(usize, f64)>,
    /// For each basic variable, an estimate of the squared length of its row (Harris's Devex).
    weights: Vec<f64>,
    /// Minus the sum of the nonbasic columns times their values, and the basic values that follow.
    rhs: Vec<f64>,
    values: Vec<f64>,
    duals: Vec<f64>,
    pivot_row: Vec<f64>,
    entering: Vec<f64>,
    candidates: Vec<Candidate>,
    order: Vec<usize>,
    multipliers: Vec<f64>,
    stop: Stop,
    pivots: u64,
    work: u64,
}

fn zero(vector: &mut Vec<f64>, length: usize) {
    vector.clear();
    vector.resize(length, 0.0);
}

impl SparseSimplex {
    pub(crate) fn factor_size(&self) -> usize {
        self.basis.size()
    }

    fn structurals(&self) -> usize {
        self.variables.len() - self.rows.row_count()
    }

    /// Factors the basic variables, activities first and long columns last, and fills any gap
    /// with activities.
    fn refactor(&mut self) {
        let (structurals, size) = (self.structurals(), self.rows.row_count());
        std::mem::swap(&mut self.order, &mut self.basic);
        self.order.sort_unstable_by_key(|&variable| {
            (variable < structurals, self.columns.row(variable).len() / 32, variable)
        });
        self.basis.clear(size);
        self.basic.clear();
        self.positions.fill(None);
        let fillers = (0..size).map(|row| (structurals + row, Some(row)));
        for (variable, gap) in self.order.iter().map(|&variable| (variable, None)).chain(fillers) {
            if gap.is_none_or(|row| !self.basis.has_pivot_in(row))
                && self.basis.push(self.columns.row(variable), |row| self.rows.row(row).len())
            {
                self.positions[variable] = Some(self.basic.len());
                self.basic.push(variable);
            }
        }
        self.work += 2 * self.basis.size() as u64;
    }

    /// The duals of the present basis for this objective.
    fn solve_duals(&mut self, objective: &[(usize, f64)]) {
        zero(&mut self.duals, self.basic.len());
        for &(variable, coefficient) in objective {
            if let Some(position) = self.positions[variable] {
                self.duals[position] += coefficient / self.variables[variable].scale;
            }
        }
        self.basis.solve_transposed(&mut self.duals);
        self.work += self.basis.size() as u64 / 4;
    }

    /// `-duals * matrix`.
    fn price_out(rows: &SparseRows<f64>, duals: &[f64], sums: &mut Vec<f64>, length: usize) {
        zero(sums, length);
        for (row, &dual) in duals.iter().enumerate().filter(|&(_, &dual)| dual != 0.0) {
            rows.row(row).for_each(|(variable, entry)| sums[variable] -= dual * entry);
        }
    }

    /// Computes the reduced costs, and puts each nonbasic variable where it costs least.
    fn price(&mut self, objective: &[(usize, f64)]) {
        self.solve_duals(objective);
        Self::price_out(&self.rows, &self.duals, &mut self.costs, self.variables.len());
        objective.iter().for_each(|&(variable, coefficient)| {
            self.costs[variable] += coefficient / self.variables[variable].scale
        });
        zero(&mut self.rhs, self.basic.len());
        for variable in 0..self.variables.len() {
            let (cost, Scaled { middle, radius, .. }) = (self.costs[variable], self.variables[variable]);
            if self.positions[variable].is_none() {
                self.offsets[variable] =
                    radius.copysign(if cost == 0.0 { self.offsets[variable] } else { -cost });
                self.shift(variable, middle + self.offsets[variable]);
            }
        }
    }

    /// Makes each nonbasic variable prefer its side a little more, each by another amount.
    fn perturb(&mut self, objective: &mut Vec<(usize, f64)>) {
        let size = PERTURBATION / self.variables.len() as f64;
        for variable in (0..self.variables.len()).filter(|&variable| self.positions[variable].is_none()) {
            let nudge = size * (1.0 + (variable as f64 * 0.618_033_988_749_895).fract());
            let nudge = nudge.copysign(-self.offsets[variable]);
            self.costs[variable] += nudge;
            objective.push((variable, nudge * self.variables[variable].scale));
        }
    }

    /// Pivots from the priced basis until no basic variable is outside its bounds.
    fn iterate(&mut self, objective: &[(usize, f64)]) -> Outcome {
        self.weights.clear();
        self.weights.resize(self.variables.len(), 1.0);
        for count in 0..most_pivots(self.basic.len(), 8 * (self.basis.size() + self.rows.entry_count())) {
            if is_stopped(count, &self.stop) {
                break;
            }
            self.work += (self.basis.size() + self.rows.entry_count()) as u64;
            let Some((position, excess)) = self.most_violated() else { return Outcome::Optimal };
            let Some(entering) = self.ratio_test(position, excess) else {
                self.duals.iter_mut().for_each(|dual| *dual *= excess.signum());
                return Outcome::Infeasible;
            };
            let is_stable = self.pivot(position, entering, excess);
            if !is_stable && self.basis.update_count() == 0 {
                break;
            }
            if !is_stable || self.basis.update_count() >= MOST_UPDATES {
                self.refactor();
                self.price(objective);
            }
        }
        Outcome::Unfinished
    }

    fn shift(&mut self, variable: usize, by: f64) {
        self.columns.row(variable).for_each(|(row, entry)| self.rhs[row] -= by * entry);
    }

    /// Computes the basic values. Returns the position farthest outside its bounds, for the length
    /// of its row, and by how much.
    fn most_violated(&mut self) -> Option<(usize, f64)> {
        self.values.clone_from(&self.rhs);
        self.basis.solve(&mut self.values);
        let (mut chosen, mut largest) = (None, 0.0);
        for (position, (&value, &variable)) in self.values.iter().zip(&self.basic).enumerate() {
            let Scaled { middle, radius, .. } = self.variables[variable];
            let excess = (value - middle).abs() - radius;
            if excess > FEASIBILITY_TOLERANCE && excess * excess >= largest * self.weights[variable] {
                chosen = Some((position, excess.copysign(value - middle)));
                largest = excess * excess / self.weights[variable];
            }
        }
        chosen
    }

    /// The long-step rule, by repeated halving of the candidates rather than by sorting them.
    fn ratio_test(&mut self, position: usize, excess: f64) -> Option<usize> {
        zero(&mut self.duals, self.basic.len());
        self.duals[position] = 1.0;
        self.basis.solve_transposed(&mut self.duals);
        Self::price_out(&self.rows, &self.duals, &mut self.pivot_row, self.variables.len());
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.clear();
        for (variable, &entry) in self.pivot_row.iter().enumerate() {
            let relief = entry * self.offsets[variable] * 2f64.copysign(excess);
            if relief > PIVOT_TOLERANCE && self.positions[variable].is_none() {
                candidates.push(Candidate {
                    ratio: (self.costs[variable].abs() + 1e-13) / entry.abs(),
                    relief,
                    variable,
                });
            }
        }
        let (mut left, mut rest) = (excess.abs() - 0.5 * FEASIBILITY_TOLERANCE, &mut candidates[..]);
        let mut entering = None;
        while entering.is_none() && !rest.is_empty() {
            let (cheaper, middle, dearer) =
                rest.select_nth_unstable_by(rest.len() / 2, |a, b| a.ratio.total_cmp(&b.ratio));
            let relief: f64 = cheaper.iter().map(|candidate| candidate.relief).sum();
            if relief >= left && !cheaper.is_empty() {
                rest = cheaper;
                continue;
            }
            left -= relief + middle.relief;
            entering = (left <= 0.0).then_some(middle.variable);
            for &Candidate { variable, .. } in cheaper.iter().chain(entering.is_none().then_some(&*middle)) {
                self.offsets[variable] = -self.offsets[variable];
                self.shift(variable, 2.0 * self.offsets[variable]);
            }
            rest = dearer;
        }
        self.candidates = candidates;
        entering
    }

    /// `false`, with nothing changed, if the row and the column disagree about the pivot.
    fn pivot(&mut self, position: usize, entering: usize, excess: f64) -> bool {
        zero(&mut self.entering, self.basic.len());
        self.columns.row(entering).for_each(|(row, entry)| self.entering[row] += entry);
        self.basis.solve(&mut self.entering);
        let pivot = self.pivot_row[entering];
        if !((self.entering[position] + pivot).abs() <= 1e-6 * pivot.abs()) {
            return false;
        }
        let unit = (self.weights[self.basic[position]] / (pivot * pivot)).min(1e100);
        for (&variable, entry) in self.basic.iter().zip(&self.entering) {
            self.weights[variable] = self.weights[variable].max(entry * entry * unit);
        }
        self.weights[entering] = unit.max(1.0);
        self.basis.update(position, &self.entering);
        let step = self.costs[entering] / pivot;
        self.costs.iter_mut().zip(&self.pivot_row).for_each(|(cost, entry)| *cost -= step * entry);
        let leaving = std::mem::replace(&mut self.basic[position], entering);
        (self.positions[entering], self.positions[leaving]) = (Some(position), None);
        self.offsets[leaving] = self.variables[leaving].radius.copysign(excess);
        self.shift(entering, -self.variables[entering].middle - self.offsets[entering]);
        self.shift(leaving, self.variables[leaving].middle + self.offsets[leaving]);
        self.pivots += 1;
        true
    }
}

impl Backend for SparseSimplex {
    /// Starts from the basis of the first columns, which for a square system is Newton's, or from
    /// that of the activities if the first is ill conditioned.
    fn load(&mut self, program: &LinearProgram) {
        let (size, structurals) = (program.rows.row_count(), program.bounds.len());
        Scaled::all(program, &mut self.variables);
        self.rows.clear();
        for row in 0..size {
            let entries = Scaled::row(program, &self.variables, row);
            self.rows.push_row(entries.chain([(structurals + row, -1.0)]));
        }
        self.rows.transpose_into(self.variables.len(), &mut self.columns);
        self.positions.resize(self.variables.len(), None);
        zero(&mut self.offsets, self.variables.len());
        zero(&mut self.values, size);
        zero(&mut self.duals, size);
        self.basic.clear();
        self.basic.extend(0..structurals.min(size));
        self.refactor();
        self.values.fill(1.0);
        self.basis.solve(&mut self.values);
        if !self.values.iter().all(|value| value.abs() < ILL_CONDITIONED) {
            self.basic.clear();
            self.refactor();
        }
    }

    fn update_bounds(&mut self, program: &LinearProgram) {
        if !Scaled::update(program, &mut self.variables) {
            self.load(program);
        }
    }

    fn minimize(&mut self, objective: &[(usize, f64)]) -> Outcome {
        self.price(objective);
        let mut perturbed = std::mem::take(&mut self.perturbed);
        objective.clone_into(&mut perturbed);
        self.perturb(&mut perturbed);
        let outcome = self.iterate(&perturbed);
        self.perturbed = perturbed;
        if outcome != Outcome::Infeasible {
            self.solve_duals(objective);
        }
        outcome
    }

    fn reprice(&mut self, objective: &[(usize, f64)]) {
        self.solve_duals(objective);
    }

    fn multipliers(&mut self) -> &[f64] {
        let activities = &self.variables[self.structurals()..];
        self.multipliers.clear();
        self.multipliers
            .extend(self.duals.iter().zip(activities).map(|(dual, activity)| dual * activity.scale));
        &self.multipliers
    }

    fn value(&self, column: usize) -> f64 {
        let Scaled { scale, middle, .. } = self.variables[column];
        self.positions[column].map_or(middle + self.offsets[column], |position| self.values[position]) / scale
    }

    fn stop_on(&mut self, stop: &Stop) {
        self.stop = stop.clone();
    }

    fn pivots(&self) -> u64 {
        self.pivots
    }

    fn work(&self) -> u64 {
        self.work
    }
}
