//! LP narrowing over the linear relaxation with shared errors.

use allroots_interval::Interval;
use allroots_lp::{AnyBackend, Backend, Narrower};
use allroots_model::System;
use allroots_model::step::{Log, NoSolution};
use allroots_relax::{Cuts, Linearizer};

use super::tuning::Tuning;
use crate::{Options, Technique};

#[derive(Debug)]
pub(super) struct Narrowing {
    linearizer: Linearizer,
    backend: AnyBackend,
    narrower: Narrower,
    /// The work of recent runs.
    pub(super) usual_work: u64,
    runs: u64,
    variables: u64,
    /// The work of one pass over the graph.
    pass: u64,
}

impl Narrowing {
    pub(super) fn new(system: &System, options: &Options) -> Self {
        let mut linearizer = Linearizer::new(system);
        linearizer.set_cuts(match options.uses(Technique::RangeCuts) {
            _ if options.with.contains(&Technique::McCormickCuts) => Cuts::McCormick,
            true => Cuts::Ranges,
            false => Cuts::None,
        });
        let variables = system.variables().len() as u64;
        Self {
            linearizer,
            backend: options.backend(),
            narrower: Narrower::default(),
            usual_work: (Tuning::new(options).expected_lp_work * (variables * variables) as f64).min(1e18)
                as u64,
            runs: 0,
            variables,
            pass: super::work_of_a_pass(system),
        }
    }

    /// The work of all runs so far. Each linearisation counts as a pass over the graph.
    pub(super) fn work(&self) -> u64 {
        self.backend.work() + self.runs * self.pass
    }

    /// What the next run is likely to cost. The first takes some pivots for each end of every variable.
    pub(super) fn upcoming_work(&self) -> u64 {
        if self.runs == 0 { 8 * self.variables * self.pass } else { self.usual_work }
    }

    pub(super) fn run(
        &mut self,
        ranges: &mut [Interval],
        rows: &[usize],
        log: &mut Log,
    ) -> Result<(), NoSolution> {
        self.linearizer.linearize(ranges, rows);
        let (program, variables) = (self.linearizer.program(), self.linearizer.variables());
        let (pivots, work) = (self.backend.pivots(), self.backend.work());
        self.backend.load(program);
        let narrowed = self.narrower.narrow(&mut self.backend, program, variables.len(), &log.stop);
        self.usual_work = (self.usual_work + self.backend.work() - work) / 2;
        self.runs += 1;
        log.count("linear programs", 1);
        log.count("pivots", self.backend.pivots() - pivots);
        for (scaled, &column) in variables.iter().zip(narrowed?) {
            let range = &mut ranges[scaled.variable];
            *range = range.intersect(scaled.unscale(column));
            if range.is_empty() {
                return Err(NoSolution);
            }
        }
        Ok(())
    }
}
