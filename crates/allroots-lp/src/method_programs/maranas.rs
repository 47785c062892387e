//! Problem (R) of Maranas and Floudas, solved to a rigorous bound by cutting planes.

use allroots_interval::Interval;
use allroots_model::step::{NoSolution, Stop};
use allroots_relax::{Support, Underestimators};

use crate::{Backend, LinearProgram, Narrower, Outcome, SafeBound};

/// A box is cut this often at most.
const MOST_ROUNDS: usize = 25;

/// The cutting ends once the bound is within the first share of the minimum, and each other
/// constraint is violated by less than the second share of its range.
const GAP: f64 = 0.1;
const VIOLATION: f64 = 1e-4;

/// A cut must remove this share of its own range over the box.
const LEAST_DEPTH: f64 = 1e-7;

/// Minimises a slack `s` over a box, subject to `ĥ ≤ s` for the convex estimators `ĥ` of both sides
/// of each nonlinear equation, and to `ĝ ≤ 0` for those of the other constraints. A solution has
/// `s = 0`, so a box whose minimum is positive holds none.
///
/// Each round solves the linear program of the [`Support`]s so far, and adds those that its minimiser
/// violates (Kelley's method). Every such program relaxes the convex one, so any round gives a bound.
///
/// ```
/// use allroots_lp::{DualSimplex, SlackProblem};
/// use allroots_model::Builder;
/// use allroots_model::step::Stop;
/// use allroots_relax::{Family, Underestimators};
///
/// // The line passes outside the circle.
/// let builder = Builder::new();
/// let (x, y) = (builder.variable("x", -2, 2), builder.variable("y", -2, 2));
/// builder.equal(x * x + y * y, 1);
/// builder.equal(x + y, 1.5);
/// let system = builder.build()?;
///
/// let mut problem = SlackProblem::new(Underestimators::new(&system, Family::Products), DualSimplex::default());
/// assert!(problem.lower_bound(system.bounds(), &Stop::new()).is_err());
/// # Ok::<(), allroots_model::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SlackProblem<B> {
    estimators: Underestimators,
    backend: B,
    safe: SafeBound,
    narrower: Narrower,
    /// A column for each coordinate's distance from its centre, and a last one for the slack.
    program: LinearProgram,
    centre: Vec<f64>,
    point: Vec<f64>,
    is_loaded: bool,
    solves: u64,
}

impl<B: Backend> SlackProblem<B> {
    /// The problem for these estimators, with the linear programs solved by `backend`.
    pub fn new(estimators: Underestimators, backend: B) -> Self {
        Self {
            estimators,
            backend,
            safe: SafeBound::default(),
            narrower: Narrower::default(),
            program: LinearProgram::default(),
            centre: Vec::new(),
            point: Vec::new(),
            is_loaded: false,
            solves: 0,
        }
    }

    /// A proved lower bound on the least slack in the box, at most zero and possibly `-inf`. It is
    /// weaker if `stop` is raised.
    ///
    /// # Errors
    /// If the box is proved to hold no solution.
    ///
    /// # Panics
    /// Unless `bounds` has one non-empty side for each variable.
    pub fn lower_bound(&mut self, bounds: &[Interval], stop: &Stop) -> Result<f64, NoSolution> {
        self.backend.stop_on(stop);
        self.is_loaded = false;
        self.estimators.fit(bounds)?;
        self.start();
        let objective = [(self.centre.len(), 1.0)];
        let (mut bound, mut slack) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
        for round in 0..MOST_ROUNDS {
            let supports = self.estimators.supports(&self.point);
            let (rows, mut is_far) = (self.program.row_ranges.len(), round == 0);
            for support in &supports {
                let reach = self.reach(support);
                let floor = (reach + support.height).lo();
                if floor > 0.0 {
                    return Err(NoSolution);
                }
                let level = if support.is_nonlinear_equation { slack } else { 0.0 };
                bound = if support.is_nonlinear_equation { bound.max(floor) } else { bound };
                let depth = support.height - level - LEAST_DEPTH * reach.width();
                if floor.is_finite() && !support.slopes.is_empty() && (round == 0 || depth > 0.0) {
                    self.add_row(support);
                    is_far |= depth
                        > if support.is_nonlinear_equation {
                            GAP * slack.abs()
                        } else {
                            VIOLATION * reach.width()
                        };
                }
            }
            // The slack is kept at or below zero, so a positive minimum shows as infeasibility.
            self.program.bounds[objective[0].0] =
                Interval::new(if bound.is_finite() { bound } else { 0.0 }, 0.0);
            if rows == self.program.row_ranges.len() {
                break;
            }
            self.is_loaded = false;
            if !is_far || stop.is_raised() {
                break;
            }
            self.backend.load(&self.program);
            (self.is_loaded, self.solves) = (true, self.solves + 1);
            let outcome = self.backend.minimize(&objective);
            let multipliers = self.backend.multipliers();
            if outcome == Outcome::Infeasible && self.safe.proves_infeasible(&self.program, multipliers) {
                return Err(NoSolution);
            }
            if outcome != Outcome::Optimal {
                break;
            }
            if bound.is_finite() {
                bound = bound.max(self.safe.lower_bound(&self.program, &objective, multipliers)).min(0.0);
            }
            slack = self.backend.value(objective[0].0);
            self.move_to_minimiser();
        }
        Ok(bound)
    }

    /// Shrinks the sides of these variables to what the cuts allow. `bounds` must be the box of the
    /// last [`lower_bound`](Self::lower_bound), which must have succeeded.
    ///
    /// # Errors
    /// If the box is proved to hold no solution.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn narrow(
        &mut self,
        bounds: &mut [Interval],
        variables: &[usize],
        stop: &Stop,
    ) -> Result<(), NoSolution> {
        let Some(&last) = variables.iter().max().filter(|_| !self.program.row_ranges.is_empty()) else {
            return Ok(());
        };
        if !std::mem::replace(&mut self.is_loaded, true) {
            self.backend.load(&self.program);
        }
        let distances = self.narrower.narrow(&mut self.backend, &self.program, last + 1, stop)?;
        for &j in variables.iter().filter(|&&j| has_column(self.estimators.coordinates()[j])) {
            bounds[j] = bounds[j].intersect(distances[j] + self.centre[j]);
            if bounds[j].is_empty() {
                return Err(NoSolution);
            }
        }
        Ok(())
    }

    /// The number of rounds so far in which a linear program was solved.
    pub fn solves(&self) -> u64 {
        self.solves
    }

    fn start(&mut self) {
        let ranges = self.estimators.coordinates();
        self.centre.clear();
        self.centre.extend(
            ranges.iter().map(|&range| if has_column(range) { range.mid() } else { range.clamp(0.0) }),
        );
        self.point.clone_from(&self.centre);
        let distance = |(&range, &centre): (&Interval, &f64)| {
            if has_column(range) { range - centre } else { Interval::ZERO }
        };
        self.program.bounds.clear();
        self.program.bounds.extend(ranges.iter().zip(&self.centre).map(distance).chain([Interval::ZERO]));
        self.program.rows.clear();
        self.program.row_ranges.clear();
    }

    fn move_to_minimiser(&mut self) {
        for (j, &range) in self.estimators.coordinates().iter().enumerate() {
            let x = self.centre[j] + self.backend.value(j);
            self.point[j] = if x.is_finite() { range.clamp(x) } else { self.centre[j] };
        }
    }

    /// The range of a support over the box, less its height.
    fn reach(&self, support: &Support) -> Interval {
        let ranges = self.estimators.coordinates();
        support.slopes.iter().map(|&(j, slope)| (ranges[j] - self.point[j]) * slope).sum()
    }

    /// A coordinate without a column is replaced by its range.
    fn add_row(&mut self, support: &Support) {
        let ranges = self.estimators.coordinates();
        let origin = |j: usize| if has_column(ranges[j]) { self.centre[j].into() } else { ranges[j] };
        let shift: Interval =
            support.slopes.iter().map(|&(j, slope)| (origin(j) - self.point[j]) * slope).sum();
        let entries = support.slopes.iter().copied().filter(|&(j, _)| has_column(ranges[j]));
        self.program
            .rows
            .push_row(entries.chain(support.is_nonlinear_equation.then_some((ranges.len(), -1.0))));
        self.program.row_ranges.push(Interval::NON_POSITIVE - (shift + support.height));
    }
}

fn has_column(range: Interval) -> bool {
    range.magnitude() < 1e150
}
