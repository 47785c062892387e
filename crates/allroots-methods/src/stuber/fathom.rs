//! Steps 4 to 9: the tests on one box.

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Cell, Judge, Log, Step, Verdict};
use allroots_model::{Evaluator, Solution, System};
use allroots_newton::{DampedNewton, Image, IntervalNewton, NewtonOperator, Prover};

use super::divide::scaled_width;
use super::nonsmooth::NonsmoothTest;
use super::tally::{EXCLUSION, INCLUSION, NEWTON_FAILURES, NONSMOOTH, SIZE, Tally};
use crate::{NonsmoothSolver, Operator, Options, Technique};

/// The paper's size tolerance. A smaller box goes to the prover, and is searched on if that fails.
const SIZE_TOLERANCE: f64 = 1e-4;

/// Residuals below this are about to be lost to underflow, as happens around a multiple root at zero.
const UNDERFLOW: f64 = 1e-280;

/// The scaled distance that the inclusion test keeps between the root and each face.
const MARGIN: f64 = 1e-10;

/// `Err` names the counter of the test that closed the box.
type Tested = Result<(), &'static str>;

#[derive(Debug)]
pub(super) struct Fathom {
    system: System,
    uses_exclusion: bool,
    uses_inclusion: bool,
    ranges: Evaluator<Interval>,
    operator: IntervalNewton,
    nonsmooth: Option<NonsmoothTest>,
    newton: DampedNewton,
    prover: Prover,
    /// The root proved last. A cell whose point it is has the paper's solution flag set: the half
    /// that holds a root always comes next, so one is enough.
    root: Option<Solution>,
    tally: Tally,
}

impl Fathom {
    pub(super) fn new(system: &System, options: &Options) -> Self {
        let operator = match options.operator.unwrap_or(Operator::Switching) {
            Operator::Krawczyk => NewtonOperator::Krawczyk,
            Operator::GaussSeidel => NewtonOperator::GaussSeidel,
            Operator::Switching => NewtonOperator::Switching,
        };
        let solver = options.nonsmooth_solver.unwrap_or(NonsmoothSolver::VariableMetric);
        Self {
            system: system.clone(),
            uses_exclusion: options.uses(Technique::NewtonExclusion),
            uses_inclusion: options.uses(Technique::Inclusion),
            ranges: Evaluator::new(system),
            operator: IntervalNewton::new(system, operator),
            nonsmooth: NonsmoothTest::new(system, solver)
                .filter(|_| options.uses(Technique::NonsmoothExclusion)),
            newton: DampedNewton::new(system),
            prover: Prover::new(system),
            root: None,
            tally: Tally::default(),
        }
    }

    fn test(&mut self, cell: &mut Cell, log: &mut Log) -> Tested {
        let has_root = self.root.as_ref().is_some_and(|root| root.point() == cell.point);
        if !self.may_hold_solution(cell.bounds()) {
            return Err(EXCLUSION);
        }
        if cell.bounds().iter().all(|&side| scaled_width(side) < SIZE_TOLERANCE) {
            self.test_small(cell.bounds(), log)?;
        }
        if has_root {
            return self.test_inclusion(cell, log);
        }
        if self.uses_exclusion && self.operator.step(cell.bounds_mut()) == Image::Empty {
            return Err(EXCLUSION);
        }
        let mut start: Vec<_> = cell.bounds().iter().map(|side| side.centre()).collect();
        if let Some(nonsmooth) = &mut self.nonsmooth {
            nonsmooth.run(cell.bounds(), &mut start, log).map_err(|_| NONSMOOTH)?;
        }
        cell.point.clone_from(&start);
        if self.system.equations().len() != start.len() {
            return Ok(());
        }
        let converged = self.newton.solve(&mut start, cell.bounds()).ok();
        let Some(found) = converged.and_then(|_| self.prover.prove_near(&start, cell.bounds()).ok()) else {
            log.count(NEWTON_FAILURES, 1);
            return Ok(());
        };
        // A zero that breaks an inequality is not reported, but can still be the only one here.
        cell.point = found.as_ref().map_or(start, Solution::point);
        self.report(found.clone(), log);
        self.root = found;
        self.test_inclusion(cell, log)
    }

    /// A solution leaves every node defined, and each residual in its range.
    fn may_hold_solution(&mut self, bounds: &[Interval]) -> bool {
        self.ranges.evaluate(bounds);
        let mut constraints = self.system.constraints().iter().enumerate();
        !self.ranges.values().iter().any(|range| range.is_empty())
            && constraints.all(|(i, constraint)| constraint.relation().may_hold(self.ranges.residual(i)))
    }

    /// Step 4, which here drops no box: the prover settles it, or has the last word where splitting
    /// cannot help because an equation has neither a slope nor a value that doubles can hold.
    /// `self.ranges` must be on `bounds`.
    fn test_small(&mut self, bounds: &[Interval], log: &mut Log) -> Tested {
        if self.settle(bounds, log) {
            return Err(SIZE);
        }
        let has_underflowed = |&row: &usize| {
            let residual = self.ranges.residual(row);
            residual != Interval::ZERO
                && residual.magnitude() < UNDERFLOW
                && self.ranges.jacobian().row(row).all(|(_, slope)| slope.contains(0.0))
        };
        if self.system.equations().iter().any(has_underflowed) {
            log.found.extend(self.prover.conclude(bounds));
            return Err(SIZE);
        }
        Ok(())
    }

    /// Step 5. An image in the interior proves that the region holds exactly one zero, which is the
    /// known root if that lies in it. The region reaches just past the root, because no image is
    /// interior to a side that has shrunk to a point or ends at the root.
    fn test_inclusion(&mut self, cell: &mut Cell, log: &mut Log) -> Tested {
        if !self.uses_inclusion {
            return Ok(());
        }
        let around = |x: f64| x + Interval::symmetric(MARGIN * x.abs().max(1.0));
        let mut region: Vec<_> =
            cell.bounds().iter().zip(&cell.point).map(|(side, &x)| side.hull(around(x))).collect();
        let holds_root = self.root.as_ref().is_some_and(|root| boxes::is_subset(&root.enclosure, &region));
        let image = self.operator.step_from_root(&cell.point, &mut region);
        if image == Image::Empty || !boxes::restrict(cell.bounds_mut(), &region) {
            return Err(EXCLUSION);
        }
        if image == Image::Interior && (holds_root || self.settle(cell.bounds(), log)) {
            return Err(INCLUSION);
        }
        Ok(())
    }

    /// Whether the prover accounts for the whole box.
    fn settle(&mut self, bounds: &[Interval], log: &mut Log) -> bool {
        self.prover.settle(bounds).map(|root| self.report(root, log)).is_ok()
    }

    fn report(&self, root: Option<Solution>, log: &mut Log) {
        if root.as_ref().is_some_and(|root| root.isolation.is_some()) {
            self.tally.note_root(log);
        }
        log.found.extend(root);
    }
}

impl Step for Fathom {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        self.tally.take_up(cell.depth, log);
        self.operator.stop_on(&log.stop);
        let Err(test) = self.test(cell, log) else { return Verdict::Open };
        log.count(test, 1);
        Verdict::Closed
    }
}
