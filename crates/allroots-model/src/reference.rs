//! The system in inari's IEEE 1788 arithmetic, for checking results independently.
//!
//! The constants are enclosed afresh from their exact form, and each derivative has a formula that
//! the search does not use. Only the graph is shared with the rest.

use std::collections::{BTreeMap, BTreeSet};

use allroots_interval::Function;
use inari::{DecInterval, Decoration, Interval};

use crate::graph::{Node, Unary};
use crate::number::{Number, reference_point as point};
use crate::{NodeId, System};

/// The value of a node over a box, and its derivative by each variable that it depends on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReferenceJet {
    /// Encloses the values.
    pub value: Interval,
    /// Encloses the difference quotients, by variable.
    pub gradient: BTreeMap<usize, Interval>,
}

/// A [`System`] that evaluates in inari.
#[derive(Clone, Debug)]
pub struct ReferenceSystem {
    system: System,
    symbols: Vec<DecInterval>,
}

fn bare(x: DecInterval) -> Interval {
    x.interval().unwrap_or(Interval::EMPTY)
}

impl ReferenceSystem {
    /// Encloses the constants of `system`.
    pub fn new(system: &System) -> Self {
        Self { symbols: system.0.source.graph.numbers.reference_symbols(), system: system.clone() }
    }

    /// The names of the functions in the system or its constants that inari cannot compute, in order.
    pub fn unsupported_functions(&self) -> Vec<String> {
        let graph = &self.system.0.source.graph;
        let in_nodes = graph.nodes.iter().filter_map(|node| match node {
            Node::Unary(Unary::Named(function), _) => Some(&function.0),
            _ => None,
        });
        let lacking = in_nodes.chain(graph.numbers.functions()).filter(|function| !function.has_reference());
        BTreeSet::from_iter(lacking.map(|function| function.name().to_owned())).into_iter().collect()
    }

    fn constant(&self, number: Number) -> DecInterval {
        number.reference(&self.symbols)
    }

    /// Whether all of `region` is proved to lie within the exact bounds.
    pub fn is_within_bounds(&self, region: &[Interval]) -> bool {
        self.system.variables().iter().zip(region).all(|(variable, side)| {
            let [lower, upper] = variable.exact.map(|bound| bound.map(|number| self.constant(number)));
            lower.is_none_or(|lower| lower.sup() <= side.inf())
                && upper.is_none_or(|upper| side.sup() <= upper.inf())
        })
    }

    /// The range of each uncertain constant.
    pub fn parameters(&self) -> Vec<Interval> {
        let range =
            |ends: &[Number; 2]| bare(self.constant(ends[0])).convex_hull(bare(self.constant(ends[1])));
        self.system.0.source.graph.parameters.iter().map(range).collect()
    }

    /// Each constraint's residual over `region` and `parameters`; `None` unless the whole system is
    /// proved to be defined and continuous there, with bounded slopes if the box is not a point.
    ///
    /// # Panics
    /// If a variable or an uncertain constant has no range.
    pub fn evaluate(&self, region: &[Interval], parameters: &[Interval]) -> Option<Vec<ReferenceJet>> {
        let source = &self.system.0.source;
        let roots = source.constraints.iter().map(|constraint| constraint.node);
        let used = source.graph.reachable(roots.clone().chain(source.guards.iter().copied()));
        let mut jets: Vec<Option<ReferenceJet>> = Vec::with_capacity(used.len());
        for (node, is_used) in source.graph.nodes.iter().zip(used) {
            jets.push(if is_used { Some(self.jet(node, &jets, region, parameters)?) } else { None });
        }
        roots.map(|root| jets[root].clone()).collect()
    }

    fn jet(
        &self,
        node: &Node,
        jets: &[Option<ReferenceJet>],
        region: &[Interval],
        parameters: &[Interval],
    ) -> Option<ReferenceJet> {
        let of = |operand: &NodeId| {
            DecInterval::new(jets[*operand].as_ref().map_or(Interval::EMPTY, |jet| jet.value))
        };
        let mut gradient = BTreeMap::new();
        let (value, partials) = match node {
            Node::Variable(j) => {
                gradient.extend((!region[*j].is_singleton()).then(|| (*j, bare(point(1.0)))));
                (DecInterval::new(region[*j]), Vec::new())
            }
            Node::Parameter(k) => (DecInterval::new(parameters[*k]), Vec::new()),
            Node::Sum(sum) => {
                let terms: Vec<_> =
                    sum.terms.iter().map(|&(operand, c)| (operand, self.constant(c))).collect();
                (
                    terms
                        .iter()
                        .fold(self.constant(sum.constant), |total, (operand, c)| total + *c * of(operand)),
                    terms,
                )
            }
            Node::Product(a, b) => (of(a) * of(b), vec![(*a, of(b)), (*b, of(a))]),
            Node::Unary(function, a) => {
                let (value, slope) = self.unary(function, of(a))?;
                (value, vec![(*a, slope)])
            }
            Node::Binary(function, a, b) => {
                let value = function.reference_range(of(a), of(b));
                (value, [*a, *b].into_iter().zip(function.reference_gradient(of(a), of(b), value)).collect())
            }
        };
        for (operand, partial) in partials {
            for (&j, &inner) in &jets[operand].as_ref()?.gradient {
                *gradient.entry(j).or_insert(bare(point(0.0))) += bare(partial) * inner;
            }
        }
        let is_regular = value.decoration() >= Decoration::Dac
            && gradient.values().all(|slope| slope.is_common_interval());
        is_regular.then(|| ReferenceJet { value: bare(value), gradient })
    }

    /// The value and the derivative.
    fn unary(&self, function: &Unary, x: DecInterval) -> Option<(DecInterval, DecInterval)> {
        let function = match function {
            Unary::Named(function) => &function.0,
            Unary::Powi(n) => &Function::Powi(*n),
            Unary::Powf(exponent) => {
                let p = self.constant(*exponent);
                return Some((x.pow(p), p * x.pow(p - point(1.0))));
            }
            // Only a rewritten system has these.
            Unary::Polynomial(_) => return None,
        };
        let y = function.reference_range(x);
        Some((y, function.derivative_formula(x, y)?))
    }
}
