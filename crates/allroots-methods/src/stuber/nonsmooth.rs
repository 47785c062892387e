//! Steps 7 and 8: minimise the relaxed 1-norm, for a starting point or a proof that there is no root.

use allroots_bundle::{Method, Problem, Settings, Solver};
use allroots_interval::Interval;
use allroots_model::System;
use allroots_model::step::{Log, NoSolution};
use allroots_relax::Relaxation;

use super::tally::RELAXATIONS;
use crate::NonsmoothSolver;

/// The test is skipped on larger systems, since the solvers' linear algebra is dense.
const MOST_VARIABLES: usize = 500;

#[derive(Debug)]
pub(super) struct NonsmoothTest {
    relaxation: Relaxation,
    solver: Solver,
    /// The point of each call of the oracle, one after another.
    visited: Vec<f64>,
    /// The constraints that the relaxation violates at the current point, each with its sign.
    active: Vec<(usize, f64)>,
}

impl NonsmoothTest {
    /// `None` if the system is too large for it.
    pub(super) fn new(system: &System, choice: NonsmoothSolver) -> Option<Self> {
        let n = Some(system.variables().len()).filter(|n| (1..=MOST_VARIABLES).contains(n))?;
        let mut settings = Settings::default();
        settings.method = match choice {
            NonsmoothSolver::VariableMetric => Method::VariableMetric,
            NonsmoothSolver::ProximalBundle => Method::ProximalBundle,
        };
        settings.max_oracle_calls = 100 + 20 * n;
        // The function is convex by construction, and no proof depends on its being so.
        settings.convexity_tolerance = f64::INFINITY;
        Some(Self {
            relaxation: Relaxation::new(system),
            solver: Solver::with_settings(settings).expect("the settings are in range"),
            visited: Vec::new(),
            active: Vec::new(),
        })
    }

    /// Writes the minimiser into `point`, unless the box is unbounded or the relaxation overflows.
    ///
    /// Each plane is proved to be at most the 1-norm of the violations on the box, and so at most
    /// zero at a solution. So is any sum of them with positive weights. If the sum with the solver's
    /// multipliers is positive on the whole box, there is no solution.
    pub(super) fn run(
        &mut self,
        bounds: &[Interval],
        point: &mut [f64],
        log: &mut Log,
    ) -> Result<(), NoSolution> {
        let Self { relaxation, solver, visited, active } = self;
        relaxation.fit(bounds);
        visited.clear();
        let (lower, upper): (Vec<_>, Vec<_>) = bounds.iter().map(|side| (side.lo(), side.hi())).unzip();
        let outcome = solver.minimize(Problem::new(&lower, &upper).threshold(0.0), |x, subgradient| {
            visited.extend_from_slice(x);
            relaxation.evaluate(x);
            let value = relaxation.violation(active);
            subgradient.copy_from_slice(relaxation.subgradient(active.iter().copied()));
            // A NaN makes the solver return at once, which is how it is stopped.
            if log.stop.is_raised() { f64::NAN } else { value }
        });
        let n = bounds.len();
        log.count(RELAXATIONS, (visited.len() / n) as u64);
        let Ok(outcome) = outcome else { return Ok(()) };
        point.copy_from_slice(outcome.point);
        if !(outcome.estimated_lower_bound > 0.0) {
            return Ok(());
        }
        let (mut constant, mut slopes) = (Interval::ZERO, vec![Interval::ZERO; n]);
        for multiplier in outcome.multipliers {
            relaxation.evaluate(&visited[multiplier.call * n..][..n]);
            relaxation.violation(active);
            let (plane, weight) =
                (relaxation.lower_bound(active.iter().copied()), Interval::point(multiplier.weight));
            constant += weight * plane.constant;
            slopes.iter_mut().zip(&plane.slopes).for_each(|(sum, &slope)| *sum += weight * slope);
        }
        let values =
            constant + slopes.iter().zip(bounds).map(|(&slope, &side)| slope * side).sum::<Interval>();
        if values.lo() > 0.0 { Err(NoSolution) } else { Ok(()) }
    }
}
