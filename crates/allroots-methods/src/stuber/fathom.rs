//! Steps 4 to 9: the tests that try to *fathom* a box, which is to close it without a split.

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Cell, Judge, Log, Step, Verdict};
use allroots_model::{Evaluator, Solution, System};
use allroots_newton::{DampedNewton, Image, IntervalNewton, NewtonOperator, Prover};
use allroots_search::Scale;

use super::divide::scaled_width;
use super::nonsmooth::NonsmoothTest;
use super::singular::SingularRoots;
use super::tally::{EXCLUSION, INCLUSION, NEWTON_FAILURES, NONSMOOTH, SIZE, Tally};
use crate::box_tests::passes_range_test;
use crate::{NonsmoothSolver, Operator, Options, Technique};

/// The paper's size tolerance. A smaller box goes to the prover, and is searched on if that fails.
const SIZE_TOLERANCE: f64 = 1e-4;

/// Residuals below this are about to be lost to underflow, as happens around a multiple root at zero.
const UNDERFLOW: f64 = 1e-280;

/// The inclusion test widens its box until every face is at least this far from the root, relative to
/// the size of the root.
const MARGIN: f64 = 1e-10;

/// `Err` names the counter of the test that closed the box.
type Tested = Result<(), &'static str>;

#[derive(Debug)]
pub(super) struct Fathom {
    system: System,
    uses_exclusion: bool,
    uses_contraction: bool,
    uses_inclusion: bool,
    scale: Scale,
    ranges: Evaluator<Interval>,
    operator: IntervalNewton,
    nonsmooth: Option<NonsmoothTest>,
    newton: DampedNewton,
    prover: Prover,
    /// The root proved last. The paper's solution flag is set for a cell whose point is this root.
    /// Only one root need be kept, since the half that holds it is always searched next.
    root: Option<Solution>,
    singular_roots: SingularRoots,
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
            uses_contraction: options.uses(Technique::NewtonContraction),
            uses_inclusion: options.uses(Technique::Inclusion),
            scale: Scale::new(system.bounds()),
            ranges: Evaluator::new(system),
            operator: IntervalNewton::new(system, operator),
            nonsmooth: NonsmoothTest::new(system, solver)
                .filter(|_| options.uses(Technique::NonsmoothExclusion)),
            newton: DampedNewton::new(system),
            prover: Prover::new(system),
            root: None,
            singular_roots: SingularRoots::default(),
            tally: Tally::default(),
        }
    }

    fn test(&mut self, cell: &mut Cell, log: &mut Log) -> Tested {
        let has_root = self.root.as_ref().is_some_and(|root| root.point() == cell.point);
        if !passes_range_test(&self.system, &mut self.ranges, cell.bounds()) {
            return Err(EXCLUSION);
        }
        if cell.bounds().iter().all(|&side| scaled_width(side) < SIZE_TOLERANCE) {
            self.test_small(cell.bounds(), log)?;
        }
        if has_root {
            return self.test_inclusion(cell, log);
        }
        if self.uses_exclusion && self.operator_excludes(cell.bounds_mut()) {
            return Err(EXCLUSION);
        }
        let mut start = boxes::centre(cell.bounds());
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
            // It is probably a singular root. The next cut avoids it, as it would a proved one.
            if converged.is_some() {
                cell.point = start;
            }
            return Ok(());
        };
        // A zero that breaks an inequality is not reported, but can still be the only one here.
        cell.point = found.as_ref().map_or(start, Solution::point);
        self.report(found.clone(), log);
        self.root = found;
        self.test_inclusion(cell, log)
    }

    /// The operator of step 6: whether its image misses the box.
    fn operator_excludes(&mut self, bounds: &mut [Interval]) -> bool {
        let image = if self.uses_contraction {
            self.operator.step(bounds)
        } else {
            self.operator.step(&mut bounds.to_vec())
        };
        image == Image::Empty
    }

    /// Step 4, which here drops no box. Either the prover settles it, or it is split further, or it
    /// is reported as it is: around a singular root at zero, or where an equation and its gradient
    /// both underflow. `self.ranges` must have been evaluated on `bounds`.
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
        let is_small_for_its_range = self.scale.size(bounds) < SIZE_TOLERANCE;
        if self.system.equations().iter().any(has_underflowed)
            || (is_small_for_its_range
                && self.system.equations().len() == bounds.len()
                && self.singular_roots.accept(bounds, &mut self.prover)
                && !log.stop.is_raised())
        {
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
        self.prover.stop_on(&log.stop);
        let Err(test) = self.test(cell, log) else { return Verdict::Open };
        log.count(test, 1);
        Verdict::Closed
    }
}
