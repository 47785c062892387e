//! Which systems are better expanded again on each box than shaved and linearised, and the narrowing of their roots.

use allroots_interval::Interval;
use allroots_model::step::{Cell, Contractor, Log, Step, Stop, Verdict};
use allroots_model::{Op, Solution, Status, System};
use allroots_reexpand::Reexpansion;

use super::tuning::Tuning;
use crate::escalate::is_narrow;
use crate::{Options, Technique};

/// A dense array grows too fast with more unknowns.
const MOST_VARIABLES: usize = 4;

/// `None` unless the equations are dense polynomials of high degree in a few unknowns.
pub(super) fn if_dense(system: &System, options: &Options, stop: &Stop) -> Option<Reexpansion> {
    let (n, tuning) = (system.variables().len(), Tuning::new(options));
    let is_long = |count: usize| count as f64 >= tuning.fewest_dense_terms;
    let may_pay = n >= 2
        && n <= MOST_VARIABLES + named_products(system)
        && system.equations().len() >= n
        && is_long(system.nodes().len());
    // An uncertain root never comes to the small size at which a proof is tried.
    if !may_pay || system.has_parameters() || !options.uses(Technique::Reexpansion) {
        return None;
    }
    Reexpansion::new(system, stop).filter(|form| {
        let (free, terms) = (form.free_variables(), form.terms_per_equation());
        // A polynomial with all terms up to some total degree fills one part in n! of its array.
        let full_simplex = || form.array_size() as f64 / (1..=free).product::<usize>() as f64;
        (2..=MOST_VARIABLES).contains(&free)
            && is_long(terms)
            && terms as f64 >= tuning.least_density * full_simplex()
    })
}

/// How many equations look like `z = x*y`, without multiplying anything out.
fn named_products(system: &System) -> usize {
    let (nodes, n) = (system.nodes(), system.variables().len());
    let names_a_product = |&&row: &&usize| match &nodes[system.constraints()[row].node()] {
        Op::Sum(constant, terms) if *constant == Interval::ZERO => {
            matches!(&terms[..], [a, b] if (a.node < n) != (b.node < n))
        }
        _ => false,
    };
    system.equations().iter().filter(names_a_product).count()
}

/// Another step, whose roots it narrows. The terms of a dense polynomial cancel, so a proof on the system as written
/// leaves a wide box, and long numbers would take far more time to narrow it.
pub(super) struct NarrowingRoots<S> {
    step: S,
    /// The system and the options, until the first wide root.
    source: Option<(System, Options)>,
    reexpansion: Option<Reexpansion>,
}

impl<S> NarrowingRoots<S> {
    pub(super) fn new(step: S, system: &System, options: &Options) -> Self {
        Self { step, source: Some((system.clone(), options.clone())), reexpansion: None }
    }

    /// The root is a solution, so the contractor keeps it. Its isolating box stays true.
    fn narrow(&mut self, root: &mut Solution, stop: &Stop) {
        if let Some((system, options)) = self.source.take() {
            self.reexpansion = if_dense(&system, &options, stop);
        }
        let Some(reexpansion) = &mut self.reexpansion else { return };
        reexpansion.stop_on(stop);
        let mut narrowed = root.enclosure.clone();
        if reexpansion.contract(&mut narrowed).is_ok() {
            root.enclosure = narrowed;
        }
    }
}

impl<S: Step> Step for NarrowingRoots<S> {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let known = log.found.len();
        let verdict = self.step.apply(cell, log);
        let is_wide = |root: &&mut Solution| {
            root.status == Status::Unique
                && root.isolation.is_some()
                && root.precise.is_none()
                && !is_narrow(root)
        };
        for root in log.found.iter_mut().skip(known).filter(is_wide) {
            self.narrow(root, &log.stop);
        }
        verdict
    }
}
