//! Which estimators each node gets.

use allroots_model::{NodeId, Op, Relation, System};

use super::alpha::{Convexified, Rule};
use super::envelope::Envelope;
use super::regroup::Regrouped;
use super::signomial::Signomial;
use super::{Family, Logarithm};

/// A sum that multiplies out to more terms than this is transformed term by term.
const MOST_TERMS: usize = 128;

/// The estimators of one node. The rules for products always apply: they give the node's range, and
/// stand in on a box where the chosen family has nothing.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) node: NodeId,
    pub(super) envelope: Option<Envelope>,
    pub(super) convexified: Vec<Convexified>,
    pub(super) signomial: Option<Signomial>,
    /// Whether `convexified` and `signomial` replace the estimator from the product rules. If not, the
    /// highest of them all is taken.
    pub(super) is_forced: bool,
}

/// The parts in the order of their nodes, and the logarithms that their signomials are written in.
pub(super) fn plan(
    system: &System,
    graph: &Regrouped,
    family: Family,
    alpha: Rule,
) -> (Vec<Part>, Vec<Logarithm>) {
    let (nodes, variables) = (&graph.nodes, system.variables().len());
    let shift = |lo: f64| match family {
        Family::Tightest | Family::Exponential if lo > 0.0 => Some(0.0),
        Family::Exponential => Some(1.0 - lo).filter(|shift| shift + lo > 0.0),
        _ => None,
    };
    let shifts: Vec<_> = system.bounds().iter().map(|side| shift(side.lo())).collect();
    let mut signomials = Signomial::expand(nodes, &shifts, MOST_TERMS);
    // With one term at most no sum is merged, so the magnitudes agree on arguments of any sign.
    let monomials = Signomial::expand(nodes, &vec![Some(0.0); variables], 1);

    let [mut is_needed, mut is_term, mut is_inequality] = [(); 3].map(|()| vec![false; nodes.len()]);
    for (constraint, &node) in system.constraints().iter().zip(&graph.residuals) {
        (is_needed[node], is_term[node]) = (true, true);
        is_inequality[node] |= constraint.relation() != Relation::Equal;
    }
    let mut parts = Vec::new();
    for (node, op) in nodes.iter().enumerate().rev() {
        if !is_needed[node] {
            continue;
        }
        let (shape, argument) = (&graph.shapes[node], graph.argument(node));
        match argument {
            Some(argument) => is_needed[argument] = true,
            None => op.operands().for_each(|operand| is_needed[operand] = true),
        }
        let count = shape.variables.as_ref().map_or(usize::MAX, Vec::len);
        let is_sum = argument.is_none() && matches!(op, Op::Sum(..));
        let is_bilinear =
            graph.factors(node).is_some_and(|pair| pair.iter().all(|&factor| factor < variables));
        // The envelopes of univariate and bilinear terms cannot be bettered.
        let is_wanted = is_term[node]
            && !shape.is_linear
            && (family != Family::Tightest || (count > 1 && !is_bilinear && !is_sum));
        let signomial = signomials[node].take().filter(|_| is_wanted);
        if is_sum && is_term[node] && signomial.is_none() {
            op.operands().for_each(|operand| is_term[operand] = true);
        }
        let takes_alpha = is_wanted && !is_sum && matches!(family, Family::Tightest | Family::AlphaBb);
        let rule = match monomials[node].as_ref().map(|signomial| &signomial.0[..]) {
            Some([monomial]) if count > 1 && !is_sum => Rule::for_monomial(monomial),
            _ => None,
        };
        let rules = [
            rule,
            takes_alpha.then_some(alpha),
            (!takes_alpha && argument.is_none() && matches!(op, Op::Binary(..))).then_some(Rule::Computed),
            (!takes_alpha && is_inequality[node] && count > 1).then_some(Rule::ConvexOnly),
        ];
        let rules = rules.into_iter().flatten().filter(|_| shape.variables.is_some() && !shape.is_linear);
        parts.push(Part {
            node,
            envelope: argument.map(|argument| Envelope::new(nodes, node, argument)),
            convexified: rules.map(|rule| Convexified::new(nodes, node, rule)).collect(),
            is_forced: family != Family::Tightest && (takes_alpha || signomial.is_some()),
            signomial,
        });
    }
    parts.reverse();
    let logarithms = number_logarithms(&mut parts, &shifts);
    (parts, logarithms)
}

/// Gives a coordinate to the logarithm of each quantity in use, and renames it so in the signomials.
fn number_logarithms(parts: &mut [Part], shifts: &[Option<f64>]) -> Vec<Logarithm> {
    let (mut logarithms, mut coordinates) = (Vec::new(), vec![None; shifts.len()]);
    let monomials =
        parts.iter_mut().flat_map(|part| &mut part.signomial).flat_map(|signomial| &mut signomial.0);
    for (index, _) in monomials.flat_map(|monomial| &mut monomial.exponents) {
        let variable = *index;
        *index = *coordinates[variable].get_or_insert_with(|| {
            let shift = shifts[variable].expect("only a variable with a shift is expanded");
            logarithms.push(Logarithm { variable, shift });
            shifts.len() + logarithms.len() - 1
        });
    }
    logarithms
}
