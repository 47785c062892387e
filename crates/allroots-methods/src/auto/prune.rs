//! What `auto` does with one cell: rounds of contraction for as long as they gain, with a proof as
//! soon as the box is collapsing onto a point.

use allroots_interval::Interval;
use allroots_model::System;
use allroots_model::step::{Cell, Contractor, Cut, Log, NoSolution, Step, Verdict};
use allroots_newton::Prover;
use allroots_propagate::Propagator;
use allroots_reexpand::Reexpansion;
use allroots_search::{Scale, is_splittable};

use super::blame::Blame;
use super::focus::{Focus, is_tight};
use super::narrowing::Narrowing;
use super::shaving::Shaving;
use super::shortcuts::Shortcuts;
use super::tuning::Tuning;
use crate::{Options, Technique};

/// The cell needs no more work: each solution that it has is in a box that was reported or deferred.
struct Done;

impl From<NoSolution> for Done {
    fn from(_: NoSolution) -> Self {
        Self
    }
}

#[derive(Debug)]
pub(super) struct Prune {
    tuning: Tuning,
    propagator: Propagator,
    /// The work of one pass over the graph.
    pass: u64,
    focus: Focus,
    blame: Blame,
    shaving: Option<Shaving>,
    narrowing: Option<Narrowing>,
    reexpansion: Option<Reexpansion>,
    shortcuts: Option<Shortcuts>,
    prover: Prover,
    is_uncertain: bool,
    scale: Scale,
    /// The number of variables of the system that is pruned, named sums and differences included.
    variables: usize,
    /// Their ranges at the start of the round, and the box at the last attempt at a proof.
    before: Vec<Interval>,
    tried: Vec<Interval>,
}

impl Prune {
    /// Prunes `working`, whose first `essential` constraints restate `written`.
    pub(super) fn new(written: &System, working: &System, essential: usize, options: &Options) -> Self {
        let (tuning, pass) = (Tuning::new(options), super::work_of_a_pass(working));
        Self {
            tuning,
            propagator: Propagator::new(working),
            pass,
            focus: Focus::new(working, essential, options.uses(Technique::Blocks), &tuning),
            blame: Blame::new(working),
            shaving: options.uses(Technique::Shaving).then(|| Shaving::new(tuning, pass)),
            narrowing: options.uses(Technique::LpNarrowing).then(|| Narrowing::new(working, options)),
            reexpansion: None,
            shortcuts: None,
            prover: Prover::new(written),
            is_uncertain: written.has_parameters(),
            scale: Scale::new(written.bounds()),
            variables: working.variables().len(),
            before: Vec::new(),
            tried: Vec::new(),
        }
    }

    pub(super) fn as_written(system: &System, options: &Options) -> Self {
        Self::new(system, system, system.constraints().len(), options)
    }

    pub(super) fn with(self, shortcuts: Option<Shortcuts>, reexpansion: Option<Reexpansion>) -> Self {
        Self { shortcuts, reexpansion, ..self }
    }

    fn contract(&mut self, cell: &mut Cell, log: &mut Log) -> Result<(), Done> {
        self.tried.clear();
        self.take_shortcuts(cell, log, 0)?;
        if self.reexpand(cell, log)? {
            return Ok(());
        }
        let rounds = self.tuning.most_rounds + self.tuning.rounds_per_block * self.focus.block_count() as f64;
        for _ in 0..(rounds as usize).max(1) {
            self.before.clear();
            self.before.extend(cell.node_ranges().iter().take(self.variables));
            if self.is_lp_cheap() {
                self.narrow_then_shave(cell, log)?;
            } else {
                self.shave_then_narrow(cell, log)?;
            }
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

    fn lp_work(&self) -> f64 {
        self.narrowing.as_ref().map_or(0.0, |narrowing| narrowing.usual_work as f64)
    }

    fn is_lp_cheap(&self) -> bool {
        let most = |shaving: &Shaving| self.tuning.cheap_lp_ratio * shaving.usual_work;
        self.narrowing.is_some()
            && self
                .shaving
                .as_ref()
                .is_some_and(|shaving| self.lp_work() + (self.pass as f64) < most(shaving))
    }

    /// A round in which shaving waits until LP narrowing has stalled.
    fn narrow_then_shave(&mut self, cell: &mut Cell, log: &mut Log) -> Result<(), Done> {
        self.focus.update(self.propagator.propagate(cell.node_ranges_mut())?.ranges());
        self.narrow(cell, log)?;
        self.prove(cell, log)?;
        let has_stalled = !self.has_gained(cell) && !log.stop.is_raised();
        if has_stalled && self.shaving.as_mut().is_some_and(Shaving::takes_over) {
            self.shave(cell, log)?;
            self.prove(cell, log)?;
        }
        Ok(())
    }

    /// A round in which LP narrowing follows shaving and, if it is dear, waits until that has stalled.
    fn shave_then_narrow(&mut self, cell: &mut Cell, log: &mut Log) -> Result<(), Done> {
        let work = self.propagator.work();
        self.shave(cell, log)?;
        let is_dear = self.lp_work() > self.tuning.dear_lp_ratio * (self.propagator.work() - work) as f64;
        if is_dear {
            self.prove(cell, log)?;
        }
        if !(is_dear && self.has_gained(cell)) {
            self.narrow(cell, log)?;
        }
        self.prove(cell, log)
    }

    /// Contracts the cell by expanding the polynomials on it. Returns whether that has chosen a cut, in which case
    /// shaving and linear programs would add little.
    fn reexpand(&mut self, cell: &mut Cell, log: &mut Log) -> Result<bool, Done> {
        let Some(reexpansion) = &mut self.reexpansion else { return Ok(false) };
        reexpansion.stop_on(&log.stop);
        let before = reexpansion.work();
        let contracted = reexpansion.contract(cell.bounds_mut());
        log.count("reexpansion work", reexpansion.work() - before);
        contracted?;
        let best = reexpansion.most_influential();
        if self.scale.size(cell.bounds()) < self.tuning.least_reexpanded_size {
            self.settle(cell.bounds(), log)?;
        } else if let Some(j) = best {
            self.propagator.propagate(cell.node_ranges_mut())?;
            cell.cut = is_splittable(cell.bounds()[j]).then(|| Cut::off_centre(j, cell.bounds()[j]));
        }
        Ok(cell.cut.is_some())
    }

    /// Gives the shortcuts their share of the work so far, and of what is `upcoming`.
    fn take_shortcuts(&mut self, cell: &Cell, log: &mut Log, upcoming: u64) -> Result<(), Done> {
        let searched = self.propagator.work()
            + self.narrowing.as_ref().map_or(0, Narrowing::work)
            + self.reexpansion.as_ref().map_or(0, Reexpansion::work);
        match self
            .shortcuts
            .as_mut()
            .map(|shortcuts| shortcuts.take_turn(cell, log, searched.saturating_add(upcoming)))
        {
            Some(Verdict::Closed) => Err(Done),
            _ => Ok(()),
        }
    }

    /// Propagates, and shaves if that is switched on.
    fn shave(&mut self, cell: &mut Cell, log: &mut Log) -> Result<(), NoSolution> {
        let mut fixpoint = self.propagator.propagate(cell.node_ranges_mut())?;
        self.focus.update(fixpoint.ranges());
        let Some(shaving) = &mut self.shaving else { return Ok(()) };
        self.blame.rank(fixpoint.ranges(), &self.focus.rows, &mut self.focus.variables);
        let (shaves, result) = shaving.run(&mut fixpoint, &self.focus.variables, &log.stop);
        log.count("shaves", shaves);
        result
    }

    /// LP narrowing. On a large system one run can take minutes, so all that might spare it comes
    /// first, and the shortcuts get their turns while it runs.
    fn narrow(&mut self, cell: &mut Cell, log: &mut Log) -> Result<(), Done> {
        let Some(narrowing) = &self.narrowing else { return Ok(()) };
        if self.lp_work() > self.tuning.very_dear_lp_passes * self.pass as f64 {
            let passes = if narrowing.has_run() { 0.0 } else { self.tuning.first_lp_passes };
            self.take_shortcuts(cell, log, (passes * self.pass as f64) as u64)?;
            self.prover.stop_on(&log.stop);
            if let Some(shortcuts) = &mut self.shortcuts
                && shortcuts.is_ruled_by_a_known_root(cell.bounds(), &mut self.prover, log)
            {
                return Err(Done);
            }
            if self.scale.size(cell.bounds()) < self.tuning.narrow_width && self.is_new(cell.bounds()) {
                self.settle(cell.bounds(), log)?;
            }
        }
        let Some(narrowing) = self.narrowing.as_mut().filter(|_| !log.stop.is_raised()) else {
            return Ok(());
        };
        let mut verdict = Verdict::Open;
        narrowing.run(cell, &self.focus.rows, log, |cell, log, work| {
            let searched = work + self.propagator.work();
            verdict =
                self.shortcuts.as_mut().map_or(verdict, |shortcuts| shortcuts.take_turn(cell, log, searched));
            verdict == Verdict::Open
        })?;
        if verdict == Verdict::Open { Ok(()) } else { Err(Done) }
    }

    /// Whether this round did enough for another to be better than a split.
    fn has_gained(&self, cell: &Cell) -> bool {
        let tuning = &self.tuning;
        let open = cell
            .node_ranges()
            .iter()
            .zip(&self.before)
            .filter(|&(_, &old)| !is_tight(old, tuning.converged_width));
        let (count, gain) =
            open.fold((0, 0.0), |(count, gain), (new, &old)| (count + 1, gain + new.share_lost_from(old)));
        let count = self.focus.variables.len().min(count).max(1) as f64;
        gain >= (tuning.gain_per_variable * count)
            .min(tuning.enough_gain)
            .max(tuning.gain_per_variable_if_large * count)
    }

    /// Tries a proof if the box is collapsing onto a point.
    fn prove(&mut self, cell: &Cell, log: &mut Log) -> Result<(), Done> {
        let (bounds, tuning) = (cell.bounds(), &self.tuning);
        let is_collapsing = bounds.iter().zip(&self.before).all(|(&new, &old)| {
            new.share_lost_from(old) > tuning.collapse_share || is_tight(new, tuning.narrow_width)
        });
        if is_collapsing && self.is_new(bounds) { self.settle(bounds, log) } else { Ok(()) }
    }

    /// Whether the box has shrunk enough since the last attempt at a proof to be worth another.
    fn is_new(&self, bounds: &[Interval]) -> bool {
        self.tried.is_empty()
            || bounds
                .iter()
                .zip(&self.tried)
                .any(|(new, &old)| new.share_lost_from(old) > self.tuning.retry_share)
    }

    fn settle(&mut self, bounds: &[Interval], log: &mut Log) -> Result<(), Done> {
        if log.stop.is_raised() {
            return Ok(());
        }
        self.tried.clear();
        self.tried.extend_from_slice(bounds);
        log.count("proof attempts", 1);
        self.prover.stop_on(&log.stop);
        let Ok(root) = self.prover.settle(bounds) else { return Ok(()) };
        log.found.extend(root);
        Err(Done)
    }

    /// The variable most to blame, or at some levels one that has fallen far behind.
    fn choose_cut(&mut self, cell: &Cell) -> Option<Cut> {
        self.focus.update(cell.node_ranges());
        self.blame.rank(cell.node_ranges(), &self.focus.rows, &mut self.focus.variables);
        let mut candidates =
            self.focus.variables.iter().copied().filter(|&j| is_splittable(cell.node_ranges()[j]));
        let best = candidates.next().filter(|&j| self.blame.of(j) > 0.0)?;
        let size = |j: usize| {
            if j < cell.bounds().len() {
                self.scale.side(j, cell.node_ranges()[j]).min(1.0)
            } else {
                cell.node_ranges()[j].width().min(self.tuning.largest_named_side)
            }
        };
        let starved = cell
            .depth
            .is_multiple_of(self.tuning.starvation_period as u32)
            .then(|| candidates.find(|&j| size(j) > self.tuning.starvation_ratio * size(best)))
            .flatten();
        let coordinate = starved.unwrap_or(best);
        Some(Cut::off_centre(coordinate, cell.node_ranges()[coordinate]))
    }
}

impl Step for Prune {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let work = self.propagator.work();
        cell.cut = None;
        let result = self.contract(cell, log);
        self.shaving.iter_mut().for_each(|shaving| shaving.end_box(result.is_err()));
        log.count("propagation work", self.propagator.work() - work);
        cell.cut = if result.is_ok() { cell.cut.or_else(|| self.choose_cut(cell)) } else { None };
        if result.is_ok() { Verdict::Open } else { Verdict::Closed }
    }
}
