//! Work on the whole system that runs beside the search of its boxes, on a share of the effort.
//!
//! Local search proves roots long before the boxes around them are small. Shooting may settle a
//! chain of equations outright. Neither is sure to succeed, so each gets work in proportion to what
//! the search has done, and cannot slow it by more than that share.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Cell, Contractor, Log, Verdict};
use allroots_model::{Status, System, Variable};
use allroots_newton::{LocalSearch, Prover};
use allroots_propagate::{Propagator, Shooting};

use super::tuning::Tuning;
use crate::known_roots::KnownRoots;
use crate::{Options, Technique};

#[derive(Debug)]
pub(super) struct Shortcuts {
    system: System,
    tuning: Tuning,
    /// The work of one pass over the graph.
    pass: f64,
    local: Option<Local>,
    shooting: Chain,
    known: KnownRoots,
}

/// The local search of one thread.
#[derive(Debug)]
struct Local {
    /// Made on first use, which small problems never come to.
    search: Option<LocalSearch>,
    /// The start in the options, and whether there is one there or in the system.
    start: Vec<Option<f64>>,
    has_start: bool,
    /// The number of the next attempt, which the threads share so that none repeats another's.
    attempts: Arc<AtomicU64>,
    attempts_since_root: u64,
    /// How many reported boxes it has looked at, and how many of them were roots.
    seen: usize,
    roots: usize,
}

#[derive(Debug)]
enum Chain {
    NotExamined,
    Found(Box<Shooting>),
    /// The equations form no chain, or shooting has given up.
    None,
}

impl Shortcuts {
    /// `None` unless the system is square.
    pub(super) fn new(system: &System, options: &Options, attempts: Arc<AtomicU64>) -> Option<Self> {
        let (tuning, n) = (Tuning::new(options), system.variables().len());
        let start = options.start.clone();
        let has_start =
            system.variables().iter().map(Variable::start).chain(start.clone()).any(|x| x.is_some());
        let local =
            Local { search: None, start, has_start, attempts, attempts_since_root: 0, seen: 0, roots: 0 };
        let may_shoot = options.uses(Technique::Shooting) && n as f64 >= tuning.shortest_chain;
        (system.equations().len() == n).then(|| Self {
            system: system.clone(),
            tuning,
            pass: super::work_of_a_pass(system) as f64,
            local: options.uses(Technique::LocalSearch).then_some(local),
            shooting: if may_shoot { Chain::NotExamined } else { Chain::None },
            known: KnownRoots::default(),
        })
    }

    /// Does the work that is due once the search has done `searched`. After a new root the cell is
    /// deferred, so that the driver hears of the root at once.
    pub(super) fn take_turn(&mut self, cell: &Cell, log: &mut Log, searched: u64) -> Verdict {
        let has_worked = self.local.as_ref().is_some_and(|local| local.search.is_some());
        if has_worked && self.known.cover(cell.bounds(), log) {
            return Verdict::Closed;
        }
        loop {
            if let Chain::Found(shooting) = &self.shooting
                && let Some(narrow_boxes) = shooting.boxes()
            {
                return restrict_to(narrow_boxes, cell, log);
            }
            let [local, shooting] =
                [self.local_credit(searched as f64, log), self.shooting_credit(searched as f64)];
            if local.max(shooting) <= 0.0 || log.stop.is_raised() {
                return Verdict::Open;
            } else if local < shooting {
                self.shoot(log);
            } else if self.attempt(cell.bounds(), log) {
                log.deferred.push(cell.clone());
                return Verdict::Closed;
            }
        }
    }

    /// Whether the only solution in `region` is a known root, because the system is monotone there.
    pub(super) fn is_ruled_by_a_known_root(
        &mut self,
        region: &[Interval],
        prover: &mut Prover,
        log: &Log,
    ) -> bool {
        self.known.meeting(region, log).is_some_and(|root| {
            let mut hull = region.to_vec();
            boxes::extend(&mut hull, &root.enclosure);
            prover.is_diagonally_dominant(&hull)
        })
    }

    /// The share of its budget that local search has not used.
    fn local_credit(&self, searched: f64, log: &Log) -> f64 {
        let (Some(local), tuning) = (&self.local, &self.tuning) else { return 0.0 };
        let Some(spent) = local.search.as_ref().map(|search| search.work() as f64) else {
            let is_due = local.has_start || log.wants_one_solution || searched > tuning.warm_up_work;
            return if is_due { 2.0 } else { 0.0 };
        };
        let if_small = tuning.patient_attempts_if_small * (self.system.variables().len() as f64).powi(2);
        let patience = if log.wants_one_solution {
            tuning.patient_attempts
        } else {
            tuning.patient_attempts.min(if_small)
        };
        let is_promising =
            (local.attempts_since_root as f64) < patience && (local.roots as f64) < tuning.most_local_roots;
        // A search for one root gives it its full share from the beginning.
        let share = if is_promising { tuning.local_share } else { 0.0 };
        if log.wants_one_solution {
            return 1.0
                - (spent + 1.0)
                    / (tuning.low_share.max(share) * (searched + tuning.warm_up_work) + f64::MIN_POSITIVE);
        }
        self.credit(spent, searched, share)
    }

    /// The share of its budget that shooting has not used.
    fn shooting_credit(&self, searched: f64) -> f64 {
        let tuning = &self.tuning;
        let spent = match &self.shooting {
            Chain::Found(shooting) => shooting.work() as f64,
            Chain::NotExamined if searched > tuning.warm_up_work => 0.0,
            _ => return 0.0,
        };
        let is_promising = spent < tuning.patient_shooting_passes * self.pass;
        self.credit(spent, searched, if is_promising { tuning.shooting_share } else { 0.0 })
    }

    fn credit(&self, spent: f64, searched: f64, high_share: f64) -> f64 {
        let ramp = (searched / self.tuning.ramp_work).min(1.0).powi(2);
        1.0 - (spent + 1.0) / (self.tuning.low_share.max(ramp * high_share) * searched + f64::MIN_POSITIVE)
    }

    /// One attempt of the local search. Returns whether it has reported a root.
    fn attempt(&mut self, open: &[Interval], log: &mut Log) -> bool {
        let Some(local) = &mut self.local else { return false };
        let search = local.search.get_or_insert_with(|| {
            LocalSearch::new(&self.system, &propagated_bounds(&self.system)).starting_at(&local.start)
        });
        let unread = log.known.iter().skip(std::mem::replace(&mut local.seen, log.known.len()));
        for root in unread.filter(|found| matches!(found.status, Status::Unique | Status::Boundary)) {
            search.learn(root);
            local.roots += 1;
        }
        let before = search.work();
        let roots = search.attempt(local.attempts.fetch_add(1, Ordering::Relaxed), open, &log.stop);
        log.count("local attempts", 1);
        log.count("local work", search.work() - before);
        let has_found = !roots.is_empty();
        local.attempts_since_root = if has_found { 0 } else { local.attempts_since_root + 1 };
        log.found.extend(roots);
        has_found
    }

    fn shoot(&mut self, log: &mut Log) {
        if let Chain::Found(shooting) = &mut self.shooting {
            let before = shooting.work();
            shooting.advance(before + 1, &log.stop);
            log.count("shooting work", shooting.work() - before);
            if shooting.has_given_up() {
                self.shooting = Chain::None;
            }
        } else {
            let shooting = Shooting::new(&self.system, &propagated_bounds(&self.system));
            self.shooting = shooting.map_or(Chain::None, |shooting| Chain::Found(Box::new(shooting)));
        }
    }
}

/// A box that holds every solution. Propagation may bound a variable that has no bounds, and keeps
/// iterates away from where an exponential is huge.
pub(super) fn propagated_bounds(system: &System) -> Vec<Interval> {
    let mut bounds = system.bounds().to_vec();
    if Propagator::new(system).contract(&mut bounds).is_ok() { bounds } else { system.bounds().to_vec() }
}

/// Replaces the cell by what it shares with `narrow_boxes`, which hold every solution.
fn restrict_to(narrow_boxes: &[Vec<Interval>], cell: &Cell, log: &mut Log) -> Verdict {
    if narrow_boxes.iter().any(|narrow| boxes::is_subset(cell.bounds(), narrow)) {
        return Verdict::Open;
    }
    for narrow in narrow_boxes.iter().filter(|narrow| boxes::meet(cell.bounds(), narrow)) {
        let mut part = cell.clone();
        boxes::restrict(part.bounds_mut(), narrow);
        log.deferred.push(part);
    }
    Verdict::Closed
}
