//! What `auto` does with one cell: rounds of contraction for as long as they gain, with a proof as
//! soon as the box is collapsing onto a point.

use allroots_interval::Interval;
use allroots_model::System;
use allroots_model::step::{Cell, Cut, Log, NoSolution, Step, Verdict};
use allroots_newton::Prover;
use allroots_propagate::Propagator;
use allroots_relax::Cuts;
use allroots_search::{Scale, is_splittable};

use super::blame::Blame;
use super::focus::{Focus, is_tight};
use super::narrowing::Narrowing;
use super::shaving::Shaving;
use crate::{Options, Technique};

/// The cell needs no more work: it has no solution, or its one solution is reported.
struct Done;

impl From<NoSolution> for Done {
    fn from(_: NoSolution) -> Self {
        Self
    }
}

#[derive(Debug)]
pub(super) struct Prune {
    propagator: Propagator,
    /// The work of one pass over the graph.
    pass: u64,
    focus: Focus,
    blame: Blame,
    shaving: Option<Shaving>,
    narrowing: Option<Narrowing>,
    prover: Prover,
    is_uncertain: bool,
    scale: Scale,
    /// The box at the start of the round, and at the last attempt at a proof.
    before: Vec<Interval>,
    tried: Vec<Interval>,
}

impl Prune {
    /// Prunes `working`, whose first `essential` constraints restate `written`.
    pub(super) fn new(written: &System, working: &System, essential: usize, options: &Options) -> Self {
        let cuts = match options.uses(Technique::RangeCuts) {
            _ if options.with.contains(&Technique::McCormickCuts) => Cuts::McCormick,
            true => Cuts::Ranges,
            false => Cuts::None,
        };
        Self {
            propagator: Propagator::new(working),
            pass: working.nodes().iter().map(|op| 4 * (1 + op.operands().count() as u64)).sum(),
            focus: Focus::new(working, essential, options.uses(Technique::Blocks)),
            blame: Blame::new(working),
            shaving: options.uses(Technique::Shaving).then(Shaving::default),
            narrowing: options
                .uses(Technique::LpNarrowing)
                .then(|| Narrowing::new(working, cuts, options.backend())),
            prover: Prover::new(written),
            is_uncertain: written.has_parameters(),
            scale: Scale::new(written.bounds()),
            before: Vec::new(),
            tried: Vec::new(),
        }
    }

    pub(super) fn as_written(system: &System, options: &Options) -> Self {
        Self::new(system, system, system.constraints().len(), options)
    }

    fn contract(&mut self, cell: &mut Cell, log: &mut Log) -> Result<(), Done> {
        self.tried.clear();
        for _ in 0..100 + 20 * self.focus.block_count() {
            self.before.clear();
            self.before.extend_from_slice(cell.bounds());
            let work = self.propagator.work();
            self.propagate(cell, log)?;
            // Where linear programs are dear, they wait until propagation and shaving have stalled.
            let is_dear =
                self.narrowing.as_ref().is_some_and(|lp| lp.usual_work > 2 * (self.propagator.work() - work));
            if is_dear {
                self.prove(cell, log)?;
            }
            if !(is_dear && self.has_gained(cell))
                && let Some(narrowing) = &mut self.narrowing
            {
                narrowing.run(&mut cell.ranges, &self.focus.rows, log)?;
            }
            self.prove(cell, log)?;
            if !self.has_gained(cell) || log.stop.is_raised() {
                break;
            }
        }
        // A box never collapses onto an uncertain root, which is as wide as its travel.
        if self.is_uncertain && self.tried.is_empty() {
            self.settle(cell.bounds(), log)?;
        }
        Ok(())
    }

    fn propagate(&mut self, cell: &mut Cell, log: &mut Log) -> Result<(), NoSolution> {
        let mut fixpoint = self.propagator.propagate(&mut cell.ranges)?;
        self.focus.update(fixpoint.ranges());
        let Some(shaving) = &mut self.shaving else { return Ok(()) };
        self.blame.rank(fixpoint.ranges(), &self.focus.rows, &mut self.focus.variables);
        let (shaves, result) = shaving.run(&mut fixpoint, &self.focus.variables, self.pass, &log.stop);
        log.count("shaves", shaves);
        result
    }

    /// Whether this round did enough for another to be better than a split: about the whole range
    /// of one variable, or less in a small block and more in a large one.
    fn has_gained(&self, cell: &Cell) -> bool {
        let open = cell.bounds().iter().zip(&self.before).filter(|&(_, &old)| !is_tight(old, 1e-11));
        let (count, gain) =
            open.fold((0, 0.0), |(count, gain), (new, &old)| (count + 1, gain + new.share_lost_from(old)));
        let count = self.focus.variables.len().min(count) as f64;
        gain >= (0.3 * count).clamp(0.3, 1.0).max(0.02 * count)
    }

    fn prove(&mut self, cell: &Cell, log: &mut Log) -> Result<(), Done> {
        let bounds = cell.bounds();
        let is_collapsing = bounds
            .iter()
            .zip(&self.before)
            .all(|(&new, &old)| new.share_lost_from(old) > 0.7 || is_tight(new, 1e-3));
        let is_new = || {
            self.tried.is_empty()
                || bounds.iter().zip(&self.tried).any(|(new, &old)| new.share_lost_from(old) > 0.9)
        };
        if is_collapsing && is_new() { self.settle(bounds, log) } else { Ok(()) }
    }

    fn settle(&mut self, bounds: &[Interval], log: &mut Log) -> Result<(), Done> {
        if !log.stop.is_raised() {
            self.tried.clear();
            self.tried.extend_from_slice(bounds);
            log.count("proof attempts", 1);
            self.prover.stop_on(&log.stop);
            if let Ok(root) = self.prover.settle(bounds) {
                log.found.extend(root);
                return Err(Done);
            }
        }
        Ok(())
    }

    /// The variable most to blame. Beside a pole that would be the same one for ever, so every few
    /// levels a variable that has fallen far behind gets its turn.
    fn choose_cut(&mut self, cell: &Cell) -> Option<Cut> {
        self.focus.update(&cell.ranges);
        self.blame.rank(&cell.ranges, &self.focus.rows, &mut self.focus.variables);
        let mut candidates = self.focus.variables.iter().copied().filter(|&j| is_splittable(cell.ranges[j]));
        let best = candidates.next().filter(|&j| self.blame.of(j) > 0.0)?;
        let size = |j: usize| {
            if j < cell.bounds().len() {
                self.scale.side(j, cell.ranges[j]).min(1.0)
            } else {
                cell.ranges[j].width().min(1e-3)
            }
        };
        let starved =
            cell.depth.is_multiple_of(4).then(|| candidates.find(|&j| size(j) > 1e7 * size(best))).flatten();
        let coordinate = starved.unwrap_or(best);
        Some(Cut::off_centre(coordinate, cell.ranges[coordinate]))
    }
}

impl Step for Prune {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let work = self.propagator.work();
        let result = self.contract(cell, log);
        log.count("propagation work", self.propagator.work() - work);
        cell.cut = if result.is_ok() { self.choose_cut(cell) } else { None };
        if result.is_ok() { Verdict::Open } else { Verdict::Closed }
    }
}
