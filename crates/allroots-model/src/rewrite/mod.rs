//! A second form of a system, which every solution satisfies, and on which interval methods work better.
//!
//! All arithmetic on constants is exact, so each new constraint is an identity away from the old
//! ones. Only pruning should use the result: its rounding errors differ from those of the system as
//! written, and may be larger.

mod curves;
mod derive;
mod differences;
mod expansion;
mod factor;
mod squares;

use expansion::Expansion;

use crate::build::LONG_SUM;
use crate::graph::{Graph, Node, Sum};
use crate::number::Number;
use crate::step::Stop;
use crate::system::Source;
use crate::{Constraint, NodeId, Relation, System, Variable};

/// From this many terms on, the range of an operand is far wider than the equations allow, and is
/// worth narrowing and splitting for itself. Naming shorter ones loses more between related terms.
const LONG_OPERAND: usize = 5;

/// The result of [`System::rewritten`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// Its first variables are those of the original. Each further one stands for a difference or a
    /// long sum, so every solution of the original extends to one of this.
    pub system: System,
    /// How many of the constraints, from the first, restate the original ones and define the new
    /// variables. The rest follow from these, and only help propagation.
    pub essential: usize,
}

impl System {
    /// Names the differences in a network and long sums, gathers the terms in one variable into one
    /// polynomial or one sine wave, and adds equations that elimination, factoring and completing
    /// squares derive.
    pub fn rewritten(&self) -> Rewritten {
        self.rewritten_until(&Stop::new()).expect("nothing raises this signal")
    }

    /// As [`rewritten`](Self::rewritten), which can take seconds for a very large system, but it gives
    /// up once `stop` is raised.
    #[doc(hidden)]
    pub fn rewritten_until(&self, stop: &Stop) -> Option<Rewritten> {
        let is_bounded = self.bounds().iter().all(|side| side.is_finite());
        differences::with_differences_named(self, stop)
            .as_ref()
            .unwrap_or(self)
            .with_derived_rows(is_bounded, stop)
    }

    /// Whether [`rewritten`](Self::rewritten) has further variables, found with less work than that takes.
    #[doc(hidden)]
    pub fn is_rewritten_with_more_variables(&self) -> bool {
        let source = &self.0.source;
        let roots: Vec<_> = source.constraints.iter().map(Constraint::node).collect();
        !sums_to_name(&source.graph, &roots).is_empty() || differences::forms_to_name(self).is_some()
    }

    fn with_derived_rows(&self, is_bounded: bool, stop: &Stop) -> Option<Rewritten> {
        let source = &self.0.source;
        let (old, n) = (&*source.graph, self.variables().len());
        let roots: Vec<_> = source.constraints.iter().map(|constraint| constraint.node).collect();
        let named = sums_to_name(old, &roots);
        let mut graph = Graph::new(n + named.len(), old.parameters.clone(), old.numbers.clone());
        let copies =
            curves::copy(old, roots.iter().chain(&source.guards).copied(), &named, &mut graph, stop)?;

        let mut rows: Vec<_> =
            source.constraints.iter().map(|c| (copies.value(c.node), c.relation)).collect();
        for (k, &sum) in named.iter().enumerate() {
            let mut definition = copies.definition(sum);
            definition.terms.push((n + k, -Number::ONE));
            rows.push((definition, Relation::Equal));
        }
        let essential = rows.len();
        rows.iter_mut().for_each(|(row, _)| row.collect(&mut graph.numbers));
        let derived = derive::eliminated(&rows, !is_bounded, &mut graph, stop);
        rows.extend(derived.into_iter().map(|row| (row, Relation::Equal)));
        for k in 0..rows.len() {
            if stop.is_raised() {
                return None;
            }
            let (row, relation) = rows[k].clone();
            let expansion = Expansion::of(&row, &mut graph);
            let squares = expansion.as_ref().and_then(|expansion| squares::completed(expansion, &mut graph));
            let waves = curves::with_waves_merged(&row, &mut graph);
            let factored = expansion.and_then(|expansion| factor::factored(&row, expansion, &mut graph));
            rows.extend([waves, factored, squares].into_iter().flatten().map(|row| (row, relation)));
        }

        let constraints = rows
            .into_iter()
            .map(|(row, relation)| Constraint {
                node: graph.sum(row),
                relation,
                label: String::new(),
                rate_of: None,
            })
            .collect();
        let guards = source.guards.iter().map(|&guard| graph.sum(copies.value(guard))).collect();
        let name_of_sum = |k| Variable::unbounded(format!("sum {k}"));
        let variables = self.variables().iter().cloned().chain((1..=named.len()).map(name_of_sum)).collect();
        Some(Rewritten {
            system: Self::freeze(variables, Source::new(graph, constraints, guards)),
            essential,
        })
    }
}

/// The sums that become variables, in order: long ones that three or more nodes read, and all but
/// short ones under a nonlinear node.
pub(crate) fn sums_to_name(graph: &Graph, roots: &[NodeId]) -> Vec<NodeId> {
    let used = graph.reachable(roots.iter().copied());
    let is_operand = graph.nonlinear_operands(&used);
    let mut readers = vec![0; used.len()];
    (0..used.len())
        .filter(|&node| used[node])
        .for_each(|node| graph.nodes[node].for_each_operand(|operand| readers[operand] += 1));
    let is_named = |&node: &NodeId| match &graph.nodes[node] {
        Node::Sum(Sum { terms, .. }) if is_operand[node] => terms.len() >= LONG_OPERAND,
        Node::Sum(Sum { terms, .. }) => terms.len() >= LONG_SUM && readers[node] >= 3,
        _ => false,
    };
    (0..used.len()).filter(is_named).collect()
}
