//! **An unsound search**, which exists only to explain Table 6 of Maranas and Floudas.
//!
//! The printed steps drop a box once the minimiser of problem (R) is feasible to 1e-4 *and* the box is
//! smaller than 1e-4. The printed counts are too low for that. They fit a search that drops the box as
//! soon as the minimiser is feasible, whatever its size, and so loses any other root in it. Nothing
//! here is rigorous, and no method of allroots uses it.

use allroots::step::{Cell, Cut, Log, Splitter, Step, Verdict};
use allroots::{Interval, Reason, Solution, Status, System};
use allroots_lp::{Backend, DualSimplex, LinearProgram, Outcome};
use allroots_model::Evaluator;
use allroots_newton::Prover;
use allroots_relax::Underestimators;
use allroots_search::{Order, Pipeline, Search};

/// The paper's feasibility tolerance.
const FEASIBLE: f64 = 1e-4;

/// Problem (R) counts as solved once no estimator exceeds its limit by more than this...
const ACCURACY: f64 = 1e-7;
/// ...or after this many rounds of cuts.
const MOST_ROUNDS: usize = 100;

/// Its [`found`](Search::found) boxes are the points that it accepts as roots.
pub(super) fn search(system: &System, alpha: f64) -> Search {
    let shared = system.clone();
    Search::new(system.bounds(), Order::BestFirst, move || {
        Pipeline::new(HalveLongestSide, Prover::new(&shared)).then(DropWhenFeasible {
            system: shared.clone(),
            estimators: Underestimators::with_unproved_alpha(&shared, alpha),
            simplex: DualSimplex::default(),
        })
    })
}

/// Step 2, as printed.
struct HalveLongestSide;

impl Splitter for HalveLongestSide {
    fn choose(&mut self, cell: &Cell) -> Option<Cut> {
        let sides = cell.bounds().iter().enumerate().rev();
        let (variable, side) = sides.max_by(|a, b| a.1.width().total_cmp(&b.1.width()))?;
        Some(Cut::new(variable, side.mid()))
    }
}

struct DropWhenFeasible {
    system: System,
    estimators: Underestimators,
    simplex: DualSimplex,
}

impl DropWhenFeasible {
    /// The minimiser of (R) and its slack, by Kelley's cutting planes. `None` if the slack is positive.
    /// The solver of the method stops long before this, since it needs only a bound.
    fn minimise(&mut self, bounds: &[Interval]) -> Option<(Vec<f64>, f64)> {
        self.estimators.fit(bounds).ok()?;
        let (n, mut program) = (bounds.len(), LinearProgram::default());
        let (mut point, mut slack): (Vec<_>, _) = (bounds.iter().map(|side| side.mid()).collect(), f64::MIN);
        let mut least_slack = f64::MIN;
        for round in 0..MOST_ROUNDS {
            let rows = program.row_ranges.len();
            for support in self.estimators.supports(&point) {
                let limit = if support.is_nonlinear_equation { slack } else { 0.0 };
                if round > 0 && support.height <= limit + ACCURACY {
                    continue;
                }
                let slopes = support.slopes.iter().copied();
                if support.is_nonlinear_equation {
                    let rise: Interval =
                        slopes.clone().map(|(j, slope)| (bounds[j] - point[j]) * slope).sum();
                    least_slack = least_slack.max(support.height + rise.lo());
                }
                let at_point: f64 = slopes.clone().map(|(j, slope)| slope * point[j]).sum();
                program.rows.push_row(slopes.chain(support.is_nonlinear_equation.then_some((n, -1.0))));
                program.row_ranges.push(Interval::NON_POSITIVE + (at_point - support.height));
            }
            if least_slack > 0.0 {
                return None;
            }
            if program.row_ranges.len() == rows {
                break;
            }
            program.bounds = [bounds, &[Interval::new(least_slack, 0.0)]].concat();
            self.simplex.load(&program);
            match self.simplex.minimize(&[(n, 1.0)]) {
                Outcome::Optimal => {}
                Outcome::Infeasible => return None,
                _ => break,
            }
            point = (0..n).map(|j| bounds[j].clamp(self.simplex.value(j))).collect();
            slack = self.simplex.value(n);
        }
        Some((point, slack))
    }
}

impl Step for DropWhenFeasible {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let Some((point, slack)) = self.minimise(cell.bounds()) else { return Verdict::Closed };
        let mut residuals = Evaluator::<f64>::new(&self.system);
        residuals.evaluate(&point);
        if self.system.equations().iter().all(|&row| residuals.residual(row).abs() <= FEASIBLE) {
            let guess = point.into_iter().map(Interval::point).collect();
            log.found.push(Solution::new(Status::Undecided(Reason::Coarse), guess));
            return Verdict::Closed;
        }
        cell.priority = slack;
        Verdict::Open
    }
}
