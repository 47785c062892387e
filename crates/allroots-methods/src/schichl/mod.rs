//! Schichl and Neumaier 2003: a search that discards by exclusion regions.

mod regions;

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Cell, Log, NoSolution, Step, Verdict};
use allroots_model::{Evaluator, Solution, System};
use allroots_newton::{Exclusion, Preconditioning, Prover};
use allroots_search::Order;
pub use regions::ExclusionRegions;

use crate::box_tests::{has_shrunk, passes_range_test};
use crate::smear::MaximalSmear;
use crate::{Options, Recipe, Technique};

pub(crate) const TECHNIQUES: &[Technique] =
    &[Technique::RootExclusion, Technique::PointExclusion, Technique::CentredForm];

/// The tests are repeated on a box while some side loses this share of its width...
const LEAST_GAIN: f64 = 0.2;
/// ...but no more often than this.
const MOST_ROUNDS: usize = 30;

pub(crate) fn recipe(system: &System, options: &Options) -> Recipe {
    Recipe::assemble(system, options, Order::DepthFirst, MaximalSmear::new, |pipeline, system, options| {
        pipeline.then(Examine {
            system: system.clone(),
            options: options.clone(),
            ranges: Evaluator::new(system),
            exclusion: Exclusion::new(system),
            regions: ExclusionRegions::new(system),
            prover: Prover::new(system),
        })
    })
}

/// All that the method does with one box before it is split.
#[derive(Debug)]
struct Examine {
    system: System,
    options: Options,
    ranges: Evaluator<Interval>,
    exclusion: Exclusion,
    regions: ExclusionRegions,
    prover: Prover,
}

impl Examine {
    /// The tests that need no known root: the natural interval extension, Theorem 7.1, and Krawczyk's
    /// operator in the second-order form (19).
    fn shrink(&mut self, bounds: &mut [Interval], log: &mut Log) -> Result<(), NoSolution> {
        if !passes_range_test(&self.system, &mut self.ranges, bounds) {
            return Err(NoSolution);
        }
        let excludes = self.options.uses(Technique::PointExclusion);
        let contracts = self.options.uses(Technique::CentredForm);
        let preconditioning = if excludes { Preconditioning::Excluding } else { Preconditioning::Inverse };
        let expanded = (excludes || contracts)
            .then(|| self.exclusion.expand(&boxes::centre(bounds), bounds, preconditioning));
        let Some(Ok(quadratic)) = expanded else { return Ok(()) };
        if excludes && quadratic.excludes_reference() {
            log.count("excluded-around-a-point", 1);
            return Err(NoSolution);
        }
        match quadratic.image().filter(|_| contracts) {
            Some(image) if !boxes::restrict(bounds, &image) => Err(NoSolution),
            _ => Ok(()),
        }
    }

    /// Runs Newton's method from the middle of a cell that holds no known root.
    fn new_root(&mut self, bounds: &[Interval], log: &Log) -> Option<Solution> {
        let is_new =
            |region: &[Interval]| !log.known.iter().any(|known| boxes::meet(&known.enclosure, region));
        let root = is_new(bounds).then(|| self.prover.prove_near(&boxes::centre(bounds), bounds))?.ok()??;
        (root.isolation.is_some() && is_new(&root.enclosure)).then_some(root)
    }
}

impl Step for Examine {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        self.exclusion.stop_on(&log.stop);
        self.prover.stop_on(&log.stop);
        let uses_roots = self.options.uses(Technique::RootExclusion);
        for _ in 0..MOST_ROUNDS {
            let before = cell.bounds().to_vec();
            if (uses_roots && self.regions.apply(cell, log) == Verdict::Closed)
                || self.shrink(cell.bounds_mut(), log).is_err()
            {
                return Verdict::Closed;
            }
            if !has_shrunk(cell.bounds(), &before, LEAST_GAIN) || log.stop.is_raised() {
                break;
            }
        }
        if let Ok(root) = self.prover.settle(cell.bounds()) {
            log.found.extend(root);
            return Verdict::Closed;
        }
        let Some(root) = uses_roots.then(|| self.new_root(cell.bounds(), log)).flatten() else {
            return Verdict::Open;
        };
        let verdict = self.regions.remove_around(&root, cell, log);
        log.found.push(root);
        verdict
    }
}
