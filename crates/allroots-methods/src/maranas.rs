//! Maranas and Floudas: branch and bound on the least slack of a convex relaxation.

use allroots_interval::{Interval, Regularity};
use allroots_lp::{AnyBackend, SlackProblem};
use allroots_model::step::{Cell, Contractor, Cut, Log, NoSolution, Splitter, Step, Verdict};
use allroots_model::{Evaluator, Op, Relation, System};
use allroots_newton::Prover;
use allroots_propagate::Propagator;
use allroots_relax::{Family, Underestimators};
use allroots_search::{Order, Scale, is_splittable};

use crate::box_tests::has_shrunk;
use crate::{Estimators, Options, Recipe, Technique};

/// LP narrowing is not in the paper, and is off unless asked for.
pub(crate) const TECHNIQUES: &[Technique] = &[Technique::LpNarrowing];

/// With LP narrowing, a box is relaxed again while some side loses this share of its width...
const LEAST_GAIN: f64 = 0.2;
/// ...but no more often than this.
const MOST_ROUNDS: usize = 10;

/// Boxes below this size are searched depth first. On a continuum or around a multiple root, taking
/// the least bound next amounts to a breadth-first search, which would never reach boxes small enough
/// to be reported as undecided.
const DEPTH_FIRST_BELOW: f64 = 0.01;

/// A variable in no nonlinear term is split only once its side is this many times the longest other.
const LINEAR_LAG: f64 = 1e4;

pub(crate) fn recipe(system: &System, options: &Options) -> Recipe {
    let family = match options.estimators {
        Estimators::Tightest => Family::Tightest,
        Estimators::Products => Family::Products,
        Estimators::Exponential => Family::Exponential,
        Estimators::AlphaBb => Family::AlphaBb,
    };
    assemble(system, options, Underestimators::new(system, family))
}

impl Recipe {
    /// The method of Maranas and Floudas with one α for every term and box, as in their Tables 6 and 7.
    ///
    /// **It carries no guarantee.** A root that it proves is one, but if α is too small it loses others.
    /// It is there for the benchmark of those tables, and is no part of the API.
    #[doc(hidden)]
    pub fn maranas_with_unproved_alpha(system: &System, options: &Options, alpha: f64) -> Self {
        assemble(system, options, Underestimators::with_unproved_alpha(system, alpha))
    }
}

fn assemble(system: &System, options: &Options, estimators: Underestimators) -> Recipe {
    let is_nonlinear = in_nonlinear_terms(system);
    let narrows_all = options.with.contains(&Technique::LpNarrowing);
    let narrowed: Vec<_> = (0..is_nonlinear.len()).filter(|&j| narrows_all || !is_nonlinear[j]).collect();
    let mut shifts = vec![None; is_nonlinear.len()];
    estimators.logarithms().iter().for_each(|logarithm| shifts[logarithm.variable] = Some(logarithm.shift));
    let splitter = LongestSide {
        bounds: system.bounds().to_vec(),
        scale: Scale::new(system.bounds()),
        is_nonlinear,
        shifts,
    };
    Recipe::assemble(
        system,
        options,
        Order::BestFirst,
        move |_| splitter.clone(),
        move |pipeline, system, options| {
            pipeline.then(Bound {
                problem: SlackProblem::new(estimators.clone(), options.backend()),
                evaluator: Evaluator::new(system),
                propagator: Propagator::new(system),
                prover: Prover::new(system),
                scale: Scale::new(system.bounds()),
                narrows_all,
                narrowed: narrowed.clone(),
                is_strict: system.constraints().iter().any(|c| c.relation() == Relation::Below),
            })
        },
    )
}

/// For each variable, whether some nonlinear node depends on it.
fn in_nonlinear_terms(system: &System) -> Vec<bool> {
    let mut is_inside = vec![false; system.nodes().len()];
    for (node, op) in system.nodes().iter().enumerate().rev() {
        if is_inside[node] || !matches!(op, Op::Sum(..)) {
            op.operands().for_each(|operand| is_inside[operand] = true);
        }
    }
    is_inside.truncate(system.variables().len());
    is_inside
}

/// Steps 1 and 3 of the paper, with a proof in place of its tolerances.
#[derive(Debug)]
struct Bound {
    problem: SlackProblem<AnyBackend>,
    evaluator: Evaluator<Interval>,
    propagator: Propagator,
    prover: Prover,
    scale: Scale,
    /// Whether every box is propagated, and every variable narrowed.
    narrows_all: bool,
    /// The variables that the linear program narrows. Those in no nonlinear term are always among
    /// them: they are not split, so nothing else would shrink them.
    narrowed: Vec<usize>,
    /// Whether some inequality is strict. A relaxation cannot tell it from one that is not.
    is_strict: bool,
}

impl Bound {
    /// A lower bound on the least slack. Narrowing shrinks the box, which makes the estimators tighter,
    /// so the two alternate while that gains enough.
    fn lower_bound(&mut self, bounds: &mut [Interval], log: &Log) -> Result<f64, NoSolution> {
        if !self.narrows_all {
            return self.relax(bounds, log);
        }
        let mut bound = f64::NEG_INFINITY;
        for _ in 0..MOST_ROUNDS {
            let before = bounds.to_vec();
            bound = self.relax(bounds, log)?;
            if !has_shrunk(bounds, &before, LEAST_GAIN) || log.stop.is_raised() {
                break;
            }
        }
        Ok(bound)
    }

    /// Solves problem (R), and narrows the box by its cuts.
    ///
    /// Every solution in the box satisfies the cuts with a slack of zero. So it lies between the least
    /// and the greatest value that they allow each variable, which the safe bounds of Neumaier and
    /// Shcherbina prove.
    fn relax(&mut self, bounds: &mut [Interval], log: &Log) -> Result<f64, NoSolution> {
        if self.narrows_all || !self.is_as_the_paper_assumes(bounds) {
            self.propagator.contract(bounds)?;
        }
        let bound = self.problem.lower_bound(bounds, &log.stop)?;
        self.problem.narrow(bounds, &self.narrowed, &log.stop)?;
        Ok(bound)
    }

    /// Whether the functions are smooth and bounded on the box, and no inequality is strict. If not, the
    /// relaxation may discard nothing, and propagation has to.
    fn is_as_the_paper_assumes(&mut self, bounds: &[Interval]) -> bool {
        self.evaluator.evaluate(bounds) == Regularity::Smooth
            && !self.is_strict
            && !self.evaluator.values().iter().any(|range| range.magnitude() > 1e100)
    }
}

impl Step for Bound {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        self.prover.stop_on(&log.stop);
        let solves = self.problem.solves();
        let result = self.lower_bound(cell.bounds_mut(), log);
        log.count("linear programs", self.problem.solves() - solves);
        let Ok(bound) = result else { return Verdict::Closed };
        if let Ok(root) = self.prover.settle(cell.bounds()) {
            log.found.extend(root);
            return Verdict::Closed;
        }
        cell.priority =
            if self.scale.size(cell.bounds()) < DEPTH_FIRST_BELOW { f64::NEG_INFINITY } else { bound };
        Verdict::Open
    }
}

/// Step 2: halves the longest side among the variables in nonlinear terms. Each side is measured
/// against the variable's whole range.
#[derive(Clone, Debug)]
struct LongestSide {
    bounds: Vec<Interval>,
    scale: Scale,
    is_nonlinear: Vec<bool>,
    /// Under the exponential transformation, a side is that of `ln(variable + shift)`.
    shifts: Vec<Option<f64>>,
}

impl LongestSide {
    /// The length of a side, and where to cut it.
    fn measure(&self, variable: usize, side: Interval) -> (f64, Cut) {
        let cut = Cut::off_centre(variable, side);
        if let Some(shift) = self.shifts[variable].filter(|_| is_splittable(side)) {
            let span = |side: Interval| (side.width() / (side.lo() + shift)).ln_1p();
            let at = (side.lo() + shift) * (0.4871 * span(side)).exp() - shift;
            if side.lo() < at && at < side.hi() {
                return (
                    span(side) / span(self.bounds[variable]).min(20.0),
                    Cut::new(cut.coordinate, at).with_lower_first(cut.lower_first),
                );
            }
        }
        let weight = if self.is_nonlinear[variable] { 1.0 } else { 1.0 / LINEAR_LAG };
        (weight * self.scale.side(variable, side), cut)
    }
}

impl Splitter for LongestSide {
    fn choose(&mut self, cell: &Cell) -> Option<Cut> {
        let sides = cell.bounds().iter().enumerate().map(|(j, &side)| self.measure(j, side));
        let (length, cut) = sides.rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
        (length > 0.0).then_some(cut)
    }
}
