//! More precision during the search, at a place where small boxes keep coming.

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Cell, Log, Step, Verdict};
use allroots_model::{Solution, System};
use allroots_search::Scale;

use super::{MOST_FAILURES, Provers, is_narrow};

/// An open box of this size or less counts toward a stall, and one of the second size counts eight times.
const SMALL: f64 = 1e-3;
const TINY: f64 = 1e-5;

/// The count at which a search first stalls. A system of `n` unknowns gets `n²` more.
const PATIENCE: usize = 128;

/// The radii of the neighbourhoods that are tried, relative to each variable's size. The wide ones serve only
/// where the Jacobian is regular, and merely too badly conditioned for doubles.
const WIDE_RADII: [f64; 2] = [10.0, 0.5];
const RADII: [f64; 5] = [0.06, 0.008, 1e-3, 1e-4, 1e-5];

/// Only this many neighbourhoods are remembered. A depth-first search seldom returns to others.
const MOST_REMEMBERED: usize = 32;

/// A box, and what was found in it.
type Decided = (Vec<Interval>, Vec<Solution>);

/// The step that ends a stall.
#[derive(Debug)]
pub(crate) struct Escalate {
    system: System,
    scale: Scale,
    provers: Option<Provers>,
    /// The weighted count of the small boxes in a row, since the last proof.
    stall: usize,
    failures: u64,
    /// How many reported boxes it has looked at.
    seen: usize,
    /// The most recent is last.
    decided: Vec<Decided>,
}

impl Escalate {
    pub(crate) fn new(system: &System) -> Self {
        let (system, scale) = (system.clone(), Scale::new(system.bounds()));
        Self { system, scale, provers: None, stall: 0, failures: 0, seen: 0, decided: Vec::new() }
    }

    /// Counts an open box, and says whether the search has stalled.
    fn has_stalled(&mut self, bounds: &[Interval], log: &Log) -> bool {
        let has_proved = log.known.iter().skip(self.seen).any(|found| found.is_root() && is_narrow(found));
        self.seen = log.known.len();
        self.stall = match self.scale.size(bounds) {
            size if has_proved || size > SMALL => 0,
            size => self.stall + if size > TINY { 1 } else { 8 },
        };
        self.failures < MOST_FAILURES && self.stall >> (2 * self.failures) >= PATIENCE + bounds.len().pow(2)
    }

    /// Decides the largest box around `bounds` in which the system reduces to one unknown, or else, after a
    /// longer stall, a small one.
    fn decide_around(&mut self, bounds: &[Interval], log: &mut Log) -> Option<Decided> {
        let provers = self.provers.get_or_insert_with(|| Provers::new(&self.system));
        provers.stop_on(&log.stop);
        let regular = provers.in_doubles.prove_near(&boxes::centre(bounds), bounds);
        if regular.is_ok_and(|root| root.is_some_and(|root| is_narrow(&root))) {
            return None;
        }
        let around = |radius: f64| -> Vec<_> {
            let side = |(&side, &whole): (&Interval, &Interval)| {
                let margin = radius * whole.width().min(side.mignitude().max(1.0));
                (side + Interval::symmetric(margin)).intersect(whole).hull(side)
            };
            bounds.iter().zip(self.system.bounds()).map(side).collect()
        };
        let resolver = provers.resolver()?;
        let before = resolver.work();
        let mut wide = WIDE_RADII.into_iter().skip(self.failures as usize / 2).map(around);
        let mut narrow = RADII.into_iter().skip(self.failures as usize / 2).map(around);
        let region = wide.find(|region| resolver.is_regular(region));
        let region = region.or_else(|| narrow.find(|region| resolver.is_tractable(region)));
        let region = region.or_else(|| (self.failures > 0).then(|| around(RADII[3])))?;
        // The work grows with the stall that it would end, and falls again once that too has been in vain.
        let divisor = (1 + self.failures.abs_diff(2)).pow(2);
        let solutions = provers.resolve(&region, divisor);
        log.count("work in more precision", provers.resolver()?.work() - before);
        Some((region, solutions?))
    }
}

impl Step for Escalate {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let bounds = cell.bounds();
        let is_around = |(region, _): &&Decided| boxes::is_subset(bounds, region);
        if !self.decided.iter().any(|decided| is_around(&decided)) && self.has_stalled(bounds, log) {
            self.stall = 0;
            match self.decide_around(bounds, log) {
                Some(decided) => {
                    self.decided.push(decided);
                    self.failures = self.failures.saturating_sub(1);
                }
                None => self.failures += u64::from(!log.stop.is_raised()),
            }
            self.decided.drain(..self.decided.len().saturating_sub(MOST_REMEMBERED));
        }
        // Each cell reports its own solutions, so that none depends on what another has reported.
        let Some((_, solutions)) = self.decided.iter().find(is_around) else { return Verdict::Open };
        log.found.extend(solutions.iter().filter(|found| boxes::meet(&found.enclosure, bounds)).cloned());
        Verdict::Closed
    }
}
