//! Which systems are better expanded again on each box than shaved and linearised.

use allroots_interval::{Function, Interval};
use allroots_model::step::Stop;
use allroots_model::{Op, System};
use allroots_reexpand::Reexpansion;

use super::tuning::Tuning;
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
    let mut is_monomial = Vec::with_capacity(nodes.len());
    for op in nodes {
        let multiplies = matches!(op, Op::Variable(_) | Op::Product(..) | Op::Unary(Function::Powi(1..), _));
        is_monomial.push(multiplies && op.operands().all(|operand| is_monomial[operand]));
    }
    let names_a_product = |&&row: &&usize| match &nodes[system.constraints()[row].node()] {
        Op::Sum(constant, terms) if *constant == Interval::ZERO => {
            matches!(&terms[..], [a, b] if (a.node < n) != (b.node < n) && is_monomial[a.node] && is_monomial[b.node])
        }
        _ => false,
    };
    system.equations().iter().filter(names_a_product).count()
}
