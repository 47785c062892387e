//! Suda and Yamamura: the Krawczyk-Moore algorithm, with the LP test and LP narrowing.

use allroots_interval::Interval;
use allroots_lp::{AnyBackend, Backend, SeparableLp};
use allroots_model::System;
use allroots_model::step::{Cell, Log, Step, Verdict};
use allroots_newton::{Image, IntervalNewton, NewtonOperator, Prover};
use allroots_search::{Order, Scale, Widest};

use crate::{Options, Recipe, Technique};

/// With narrowing switched off, each box gets the LP test instead.
pub(crate) const TECHNIQUES: &[Technique] = &[Technique::LpNarrowing];

/// Krawczyk's image cannot lie in the interior of a box that has a root on its face, or a side of no
/// width. So a box also goes to the prover if every side has lost this share of its width...
const CONVERGING: f64 = 0.5;
/// ...or is below this share of its variable's range.
const TINY: f64 = 1e-6;

/// A componentwise Krawczyk step takes one interval product for each variable and each entry of the
/// Jacobian. Above this many it costs far more than the linear programs, which shrink the box anyway,
/// so only the prover's Krawczyk test is run. That multiplies the matrices in floating point.
const MOST_PRODUCTS: usize = 1_000_000;

pub(crate) fn recipe(system: &System, options: &Options) -> Recipe {
    let splitter = |system: &System| Widest::new(system.bounds());
    Recipe::assemble(system, options, Order::DepthFirst, splitter, |pipeline, system, options| {
        pipeline
            .then(LpStep {
                programs: SeparableLp::new(system, options.backend()),
                narrows: options.uses(Technique::LpNarrowing),
            })
            .then(KrawczykStep {
                newton: (!options.uses(Technique::LpNarrowing) || is_sweep_affordable(system))
                    .then(|| IntervalNewton::new(system, NewtonOperator::Krawczyk)),
                prover: Prover::new(system),
                scale: Scale::new(system.bounds()),
                before: Vec::new(),
            })
    })
}

fn is_sweep_affordable(system: &System) -> bool {
    let entries: usize = system.equations().iter().map(|&row| system.variables_of(row).count()).sum();
    entries.saturating_mul(system.variables().len()) <= MOST_PRODUCTS
}

#[derive(Debug)]
struct LpStep {
    programs: SeparableLp<AnyBackend>,
    narrows: bool,
}

impl Step for LpStep {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let (solves, pivots) = (self.programs.solves(), self.programs.backend().pivots());
        let result = if self.narrows {
            self.programs.narrow(cell.bounds_mut(), &log.stop)
        } else {
            self.programs.test(cell.bounds())
        };
        log.count("linear programs", self.programs.solves() - solves);
        log.count("pivots", self.programs.backend().pivots() - pivots);
        result.into()
    }
}

#[derive(Debug)]
struct KrawczykStep {
    newton: Option<IntervalNewton>,
    prover: Prover,
    scale: Scale,
    before: Vec<Interval>,
}

impl Step for KrawczykStep {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        if log.stop.is_raised() {
            return Verdict::Open;
        }
        self.prover.stop_on(&log.stop);
        let mut may_be_provable = true;
        if let Some(newton) = &mut self.newton {
            self.before.clear();
            self.before.extend_from_slice(cell.bounds());
            let image = newton.step(cell.bounds_mut());
            if image == Image::Empty {
                return Verdict::Closed;
            }
            let is_converging =
                cell.bounds().iter().zip(&self.before).enumerate().all(|(j, (&side, &before))| {
                    side.share_lost_from(before) > CONVERGING || self.scale.side(j, side) < TINY
                });
            may_be_provable = image == Image::Interior || is_converging;
        }
        if may_be_provable && let Ok(root) = self.prover.settle(cell.bounds()) {
            log.found.extend(root);
            return Verdict::Closed;
        }
        Verdict::Open
    }
}
